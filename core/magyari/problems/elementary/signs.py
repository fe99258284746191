"""Decides whether a constant is zero, and its sign.

Balls show nearly every nonzero constant as such. A zero needs a reason: that algebra cancels it, or that it
is a sum of logarithms or of angles whose exponential is 1. With neither, `IndependenceError` is raised.
"""

from __future__ import annotations

from fractions import Fraction
from math import prod
from typing import Any

from flint import arb, fmpq

from magyari.numbers.balls import midpoint, precision
from magyari.numbers.quadratic import Quadratic
from magyari.numbers.value import Value
from magyari.problems.elementary.coefficients import AlgebraicForm, Requirement, cosine_of, functions_in
from magyari.problems.elementary.enclosures import FIRST_BITS, enclosure, first_clear, nonzero_sign
from magyari.problems.elementary.expressions import (
    ANGLES,
    PI,
    Atom,
    Expression,
    Pair,
    complex_parts,
    linear_combination,
    name,
    number,
    numerator,
    plain,
    ratio,
    root,
)
from magyari.problems.elementary.specialization import solve_specialized
from magyari.runtime.context import Context
from magyari.runtime.settings import Settings
from magyari.syntax.source import Place, Source

_CLOSE_BITS = 256
_MOST_DENOMINATOR, _MOST_WEIGHT = 10**6, 200
_MOST_PARTS = 180  # of pi, up to which exact arithmetic with a cosine is quick: whole degrees


def is_zero(constant: Expression) -> bool:
    if not constant:
        return True
    if not all(enclosure(constant, bits).contains(0) for bits in (FIRST_BITS, _CLOSE_BITS)):
        return False
    if _is_proved_zero(numerator(constant)):
        return True
    first_clear(lambda bits: enclosure(constant, bits), lambda ball: not ball.contains(0))
    return False


def sign_of(constant: Expression) -> int | None:
    """The sign, or None if the constant is not real."""
    if not is_real(constant):
        return None
    return 0 if is_zero(constant) else nonzero_sign(constant)


def is_real(constant: Expression) -> bool:
    imaginary = enclosure(constant, FIRST_BITS).imag
    if imaginary.is_zero() or not imaginary.contains(0):
        return bool(imaginary.is_zero())
    if (parts := real_parts(constant)) is not None:
        return is_zero(parts[1])
    if (value := algebraic(constant)) is not None:
        return value.is_real
    first_clear(lambda bits: enclosure(constant, bits), lambda ball: not ball.imag.contains(0))
    return False


def real_parts(constant: Expression) -> Pair | None:
    """The real and the imaginary part, if no atom but the imaginary unit is other than real."""
    parts = complex_parts(constant)
    atoms = {atom for part in parts for atom in part.atoms}
    return parts if all(enclosure(atom**1, _CLOSE_BITS).imag.is_zero() for atom in atoms) else None


def nearby_fraction(constant: Expression) -> fmpq | None:
    """A short fraction that the constant may be equal to. It proves nothing."""
    ball = enclosure(constant, 2 * FIRST_BITS)
    if not (ball.is_finite() and ball.imag.contains(0) and ball.abs_upper() < 2**FIRST_BITS):
        return None
    middle = midpoint(ball.real) if ball.abs_lower() > 2**-FIRST_BITS else fmpq()
    near = Fraction(int(middle.p), int(middle.q)).limit_denominator(_MOST_DENOMINATOR)
    with precision(_CLOSE_BITS):
        guess = fmpq(near.numerator, near.denominator)
        return guess if ball.real.overlaps(arb(guess)) else None


def algebraic(constant: Expression) -> Value | None:
    """The same number as a `Value`, if all its atoms are plainly algebraic."""
    values: dict[Atom, Any] = {}
    for atom in constant.atoms:
        values[atom] = _algebraic_atom(atom)
        if values[atom] is None:
            return None
    terms = (
        prod((values[atom] ** k for atom, k in m), start=Quadratic(c)) for m, c in constant.terms.items()
    )
    return sum(terms, Quadratic(fmpq()))


def _algebraic_atom(atom: Atom) -> Any:
    if (share := _share_of_cosine(atom)) is not None:
        return cosine_of(share) if share.q <= _MOST_PARTS else None
    if atom.kind in ("sum", "root", "abs") and (inner := algebraic(atom.argument)) is not None:
        return abs(inner) if atom.kind == "abs" else inner ** fmpq(1, atom.label or 1)
    return atom.label if atom.kind == "value" else None


def _share_of_cosine(atom: Atom) -> fmpq | None:
    """The rational q for which the atom is cos(q pi), if it is plainly so."""
    share = ratio(atom.argument, PI) if atom.kind in ("cos", "sin") else None
    return fmpq(1, 2) - share if share is not None and atom.kind == "sin" else share


def _in_first_octant(constant: Expression) -> Expression:
    """The constant with each cosine and sine of a rational multiple of pi at an angle from 0 to pi/4."""

    def image(atom: Atom) -> Expression:
        if (share := _share_of_cosine(atom)) is not None:
            turns = (share + fmpq(1, 2)).floor()
            rest = abs(share - turns)
            cosine = _circular(PI * rest)[0] if 4 * rest <= 1 else _circular(PI * (fmpq(1, 2) - rest))[1]
            return -cosine if turns % 2 else cosine
        if atom.kind in ("sum", "root"):
            inner = _in_first_octant(atom.argument)
            return root(inner, atom.label) if atom.kind == "root" else inner
        return atom**1

    return constant.mapped(image)


def _is_proved_zero(constant: Expression) -> bool:
    """Whether there is a reason for a constant to be zero, which balls do not tell from that."""
    parts = constant.collected(lambda atom: _algebraic_atom(atom) is None)
    constant -= sum(
        (
            Expression([(monomial, fmpq(1))]) * part
            for monomial, part in parts.items()
            if algebraic(part) == 0
        ),
        number(0),
    )
    if not constant or algebraic(constant) is not None:
        return not constant
    if (pair := real_parts(constant)) and pair[1]:
        return all(map(is_zero, pair))
    for kinds in ("log",), ANGLES:
        form = linear_combination(
            constant.collected({a for a in constant.atoms if a.kind in kinds}.__contains__), kinds
        )
        if form and max(map(abs, form.weights.values())) <= _MOST_WEIGHT:
            witness = form.sine(_circular) if kinds is ANGLES else form.exponentiated(_exp)
            if enclosure(form.unscaled, _CLOSE_BITS).abs_upper() < 1 and _cancels(witness):
                return True
    return _cancels(constant)


def _cancels(constant: Expression) -> bool:
    """Whether it is zero by algebra, and by the laws among the multiples of an angle or an exponent."""
    if (value := algebraic(constant)) is not None:
        return bool(value == 0)
    if not (constant := _in_first_octant(constant)):
        return True
    if any(atom.kind == "opaque" for atom in functions_in(constant)):
        return False
    form = AlgebraicForm([Requirement(name("y") - constant, "=", Place(Source("")))])
    if not form.meanings:
        return False
    context = Context(Settings(complex=True, certify=True))
    found = solve_specialized(form.problem(["y"], False), form.meanings, context)
    return [solution["y"].rational for solution in found.solutions] == [0]


def _circular(angle: Expression) -> Pair:
    return (plain("cos", angle), plain("sin", angle)) if angle else (number(1), number(0))


def _exp(exponent: Expression) -> Expression:
    return plain("exp", exponent) if exponent else number(1)
