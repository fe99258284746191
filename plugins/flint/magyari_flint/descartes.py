"""Real root isolation by Descartes' rule of signs and bisection.

An interval is first looked at exactly, by Taylor shifts in FLINT. From there the kernel halves it in
fixed-point arithmetic with error bounds, for as long as these decide every sign that matters.
"""

from __future__ import annotations

from collections.abc import Iterable
from itertools import pairwise
from typing import NamedTuple

from flint import fmpq, fmpq_poly, fmpz_poly

from magyari.modular import kernel, kernel_missing
from magyari.plugin import Context

_SHIFT = fmpz_poly([1, 1])
_KERNEL_DEGREE = 16  # below, exact arithmetic is as quick


class Piece(NamedTuple):
    low: fmpq
    high: fmpq
    margin: int  # bits kept below the smallest coefficient
    bernstein: kernel.Bernstein | None = None


def real_roots(polynomial: fmpz_poly, context: Context) -> list[tuple[fmpq, fmpq]]:
    roots = {(fmpq(0), fmpq(0))} if polynomial[0] == 0 else set()
    polynomial = polynomial.right_shift(len(roots))
    roots |= _positive_roots(polynomial, context)
    mirrored = fmpz_poly([-c if power % 2 else c for power, c in enumerate(polynomial.coeffs())])
    roots |= {(-high, -low) for low, high in _positive_roots(mirrored, context)}
    return sorted(roots)


def _positive_roots(polynomial: fmpz_poly, context: Context) -> set[tuple[fmpq, fmpq]]:
    coefficients = list(map(int, polynomial.coeffs()))
    variations = _variations(coefficients)
    if variations == 0:
        return set()
    if variations == 1:
        return {(1 / _root_bound(coefficients[::-1]), _root_bound(coefficients))}
    roots: set[tuple[fmpq, fmpq]] = set()
    pieces = [Piece(fmpq(0), _root_bound(coefficients), margin=polynomial.degree() + 64)]
    while pieces:
        context.report(f"{len(roots)} roots isolated")
        low, high, margin, bernstein = pieces.pop()
        count = bernstein.variations() if bernstein else None
        if count is None:
            coefficients = _on_interval(polynomial, low, high)
            if bernstein:  # it ran out of bits, or met an exact zero that no margin would show
                margin = min(2 * margin, max(map(int.bit_length, coefficients)) + polynomial.degree() + 64)
            roots |= {
                (end, end) for end, value in ((low, coefficients[0]), (high, coefficients[-1])) if not value
            }
            count = _variations(coefficients)
            bernstein = _fixed_point(coefficients, margin) if count > 1 else None
        if count == 1:
            roots.add((low, high))
        elif count > 1:
            middle = (low + high) / 2
            left, right = bernstein.halves(context.check) if bernstein else (None, None)
            pieces += [Piece(low, middle, margin, left), Piece(middle, high, margin, right)]
    return roots


def _variations(coefficients: Iterable[int]) -> int:
    return sum(left != right for left, right in pairwise(c > 0 for c in coefficients if c))


def _root_bound(coefficients: list[int]) -> fmpq:
    """A power of two above every positive root (Kioustelidis, J. Comput. Appl. Math. 16, 1986)."""
    *rest, leading = coefficients
    exponents = (
        -((leading.bit_length() - 1 - coefficient.bit_length()) // (len(rest) - power))
        for power, coefficient in enumerate(rest)
        if coefficient and (coefficient > 0) != (leading > 0)
    )
    return fmpq(2) ** (max(exponents) + 1)


def _on_interval(polynomial: fmpz_poly, low: fmpq, high: fmpq) -> list[int]:
    """The Bernstein coefficients on the interval, each times its binomial coefficient and a constant."""
    size = polynomial.degree() + 1
    on_unit_interval = fmpq_poly(polynomial)(fmpq_poly([low, high - low])).numer()
    transformed = fmpz_poly(on_unit_interval.coeffs()[::-1])(_SHIFT)
    return [int(transformed[power]) for power in reversed(range(size))]


def _fixed_point(coefficients: list[int], margin: int) -> kernel.Bernstein | None:
    if kernel_missing() or len(coefficients) <= _KERNEL_DEGREE:
        return None
    # A root at an end is divided out, for rounded coefficients could never show its zero.
    coefficients = coefficients[not coefficients[0] : len(coefficients) - (not coefficients[-1])]
    degree, binomials = len(coefficients) - 1, [1]
    for k in range(degree):
        binomials.append(binomials[-1] * (degree - k) // (k + 1))
    shift = margin - min(c.bit_length() - b.bit_length() for c, b in zip(coefficients, binomials) if c)
    scaled = [(c << shift if shift > 0 else c >> -shift) // b for c, b in zip(coefficients, binomials)]
    limb = kernel.Bernstein.LIMB_BITS
    bits = (max(map(int.bit_length, scaled)) // limb + 1) * limb
    biased = b"".join((value + (1 << bits - 1)).to_bytes(bits // 8, "little") for value in scaled)
    return kernel.Bernstein(biased, len(scaled), margin)
