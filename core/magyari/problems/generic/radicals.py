"""Solutions in radicals, for equations of degree 1 or 2 in a power of their root."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace
from math import gcd, prod

from flint import fmpq

from magyari.algebra.ring import Polynomial, Ring
from magyari.algebra.ring_maps import collected
from magyari.numbers.quadratic import split_square
from magyari.problems.generic.rational_functions import RationalFunction

_HIGHEST_ROOT = 12


def in_radicals(
    ring: Ring, polynomial: Polynomial, fractions: Mapping[str, RationalFunction]
) -> list[dict[str, str]] | None:
    """The fractions at each root of the polynomial, which is the ring's first variable."""
    coefficients = {power: value for (power,), value in collected(polynomial, [0]).items()}
    degree, step = max(coefficients), gcd(*coefficients)
    if degree == 2:
        spelled, roots = _quadratic(ring, *(coefficients.get(power, polynomial * 0) for power in range(3)))
        return [{name: _at(value, root).text(spelled) for name, value in fractions.items()} for root in roots]
    if degree > 2 * step or step > _HIGHEST_ROOT:
        return None
    if degree == step:
        spelled, powers = ring, [RationalFunction.reduced(-coefficients[0], coefficients[degree])]
    else:
        spelled, powers = _quadratic(ring, *(coefficients[power] for power in (0, step, degree)))
    texts = (root_text(power.text(spelled), step, turn) for power in powers for turn in range(step))
    return [{name: _text_at(value, ring, text) for name, value in fractions.items()} for text in texts]


def _quadratic(
    ring: Ring, constant: Polynomial, linear: Polynomial, square: Polynomial
) -> tuple[Ring, list[RationalFunction]]:
    """The two roots, in a ring whose first variable is the square root that they need."""
    content, factors = (linear**2 - 4 * square * constant).factor_squarefree()
    outer, inner = split_square(content.p * content.q)
    one = square**0
    outside = prod((factor ** (power // 2) for factor, power in factors), start=one) * fmpq(outer, content.q)
    inside = prod((factor for factor, power in factors if power % 2), start=one) * inner
    radical = outside * ring.gens[0]
    roots = [RationalFunction.reduced(-linear + sign * radical, 2 * square) for sign in (-1, 1)]
    return _naming(ring, f"sqrt({RationalFunction(inside, one).text(ring)})"), roots


def _at(value: RationalFunction, root: RationalFunction) -> RationalFunction:
    """The value at the root, for parts of degree at most 1 in the first variable."""

    def scaled(part: Polynomial) -> Polynomial:
        return part.subs({0: 0}) * root.denominator + part.derivative(0) * root.numerator

    return RationalFunction.reduced(*map(scaled, value))


def root_text(radicand: str, order: int, turn: int, imaginary_unit: str = "sqrt(-1)") -> str:
    """The principal root, times the root of unity of that number."""
    angle = fmpq(2 * turn, order)
    sign, angle = ("-", angle - 1) if angle >= 1 else ("", angle)
    unit = "" if not angle else f"{imaginary_unit}*" if angle.q == 2 else f"(-1)^({angle})*"
    base = radicand if radicand.isidentifier() else f"({radicand})"
    return sign + unit + (f"sqrt({radicand})" if order == 2 else f"{base}^(1/{order})")


def _text_at(value: RationalFunction, ring: Ring, root: str) -> str:
    is_root = value.numerator == value.denominator * ring.gens[0]
    return root if is_root else value.text(_naming(ring, f"({root})"))


def _naming(ring: Ring, root: str) -> Ring:
    return replace(ring, variables=(f"({root})" if root in ring.variables else root, *ring.variables[1:]))
