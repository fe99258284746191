"""Algebraic numbers as SymPy numbers."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from flint import acb, arb, fmpq, fmpz_poly

from magyari.numbers.balls import magnitude, midpoint, precision, root_boxes


def root_of(polynomial: fmpz_poly, ball: Callable[[int], acb]) -> Any:
    """The root of an irreducible polynomial that the balls close in on."""
    import sympy

    bits = 64
    while True:
        boxes = root_boxes(polynomial, bits)
        matches = [box for box in boxes if box.overlaps(ball(bits))]
        if len(matches) == 1:
            break
        bits *= 2
    (own,) = matches
    radicals = polynomial.degree() <= 2
    symbolic = sympy.Poly([int(c) for c in reversed(polynomial.coeffs())], sympy.Symbol("x"))
    # SymPy numbers the real roots first, rising. Its order of the others is only roughly this one.
    boxes.sort(
        key=lambda box: (
            not box.imag.is_zero(),
            midpoint(box.real),
            abs(midpoint(box.imag)),
            midpoint(box.imag),
        )
    )
    place = next(k for k, box in enumerate(boxes) if box is own)
    if own.imag.is_zero():
        return sympy.CRootOf(symbolic, place, radicals=radicals)
    gap = min((own - box).abs_lower() for box in boxes if box is not own)
    digits = max(0, magnitude(midpoint(own.abs_upper() / gap))) // 3 + 15
    for index in sorted(range(len(boxes)), key=lambda k: abs(k - place)):
        root = sympy.CRootOf(symbolic, index, radicals=radicals)
        with precision(4 * digits + bits):
            if (as_ball(root.evalf(digits)) - ball(4 * digits)).abs_upper() < gap / 2:
                return root
    raise AssertionError("SymPy lists every root")


def as_ball(number: Any) -> acb:
    import sympy

    real, imaginary = (sympy.Rational(part) for part in number.as_real_imag())
    return acb(arb(fmpq(real.p, real.q)), arb(fmpq(imaginary.p, imaginary.q)))
