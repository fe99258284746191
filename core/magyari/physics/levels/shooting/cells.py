"""Cells: the equation on a short segment, with polynomials that enclose its coefficients."""

from __future__ import annotations

import math
from fractions import Fraction
from typing import Any, NamedTuple

from flint import acb, arb, arb_poly

from magyari.numbers.balls import log2
from magyari.physics.levels.shooting.native import native
from magyari.physics.potentials.enclosures.asymptotics import Germ, enclosed
from magyari.physics.potentials.enclosures.evaluation import (
    MOST_DEGREE,
    Discs,
    exact_taylor,
    taylor,
    value_at,
)
from magyari.physics.potentials.enclosures.expressions import Expression, Node, nodes_of
from magyari.physics.potentials.enclosures.intervals import Interval
from magyari.physics.potentials.enclosures.scales import exact, exponent_of, power_scale
from magyari.physics.potentials.enclosures.segments import Segment
from magyari.physics.potentials.enclosures.singularities import order_of
from magyari.runtime.locks import cached_property

_SPARE_TERMS = 24
_ZERO = arb(0)


class Polynomial(NamedTuple):
    """A function of t in [-1, 1] that is within `slack` of the polynomial."""

    coefficients: list[arb]
    slack: arb = _ZERO

    @classmethod
    def trimmed(cls, coefficients: list[arb], slack: arb, room: arb) -> Polynomial:
        """The polynomial without its last terms, as far as they add no more than `room` to the slack."""
        dropped = _ZERO
        while len(coefficients) > 1 and (more := dropped + coefficients[-1].abs_upper()) <= room:
            dropped = more
            coefficients.pop()
        return cls(coefficients, (slack + dropped).upper())

    def half(self, side: int) -> Polynomial:
        """Half of the function, on its left half (side -1) or its right (side 1) stretched to [-1, 1]."""
        shifted = arb_poly(self.coefficients)(arb_poly([side / 2, 0.5])) * arb(0.5)
        return Polynomial.trimmed(shifted.coeffs() or [_ZERO], self.slack / 2, self.slack / 16)

    def in_doubles(self, is_wide: bool) -> tuple[list[tuple[float, float]], float]:
        """The polynomial for the kernel.

        Each coefficient is the sum of two doubles, of which the second may be 0.
        """
        highs = list(map(float, self.coefficients))
        is_wide |= self.slack == 0 and len(highs) > 1  # the terms of a long exact cell may cancel
        lows = (
            [float(c - high) for c, high in zip(self.coefficients, highs)] if is_wide else [0.0] * len(highs)
        )
        slack = float(sum(map(arb.rad, self.coefficients), self.slack))
        rounding = sum(map(abs, highs)) * 2.0 ** (-103 if is_wide else -52)
        return list(zip(highs, lows)), (slack + rounding) * (1 + 2**-40)


class Cell:
    """psi' = a phi and phi' = (v - E w) psi in t, where x = `centre` + `radius` t and phi is p dpsi/dx."""

    def __init__(self, centre: arb, radius: arb, a: Polynomial, v: Polynomial, w: Polynomial) -> None:
        self.centre, self.radius, self.a, self.v, self.w = centre, radius, a, v, w
        self._native: Any = None

    @cached_property
    def halves(self) -> list[Cell]:
        radius, parts = self.radius / 2, (self.a, self.v, self.w)
        return [Cell(self.centre + side * radius, radius, *(p.half(side) for p in parts)) for side in (-1, 1)]

    def native(self, is_wide: bool) -> Any:
        if self._native is None:
            self._native = native.Cell(*(part.in_doubles(is_wide) for part in (self.a, self.v, self.w)))
        return self._native


def fitted(function: Expression, segment: Segment, bits: int, allowance: arb) -> Polynomial | None:
    """The function times the segment's radius, to 2^-bits of its own size plus the allowance.

    None if the segment is too long for that, or has a break point that matters.
    """
    centre, radius = (segment.low + segment.high) / 2, (segment.high - segment.low) / 2
    if not isinstance(function, Node) or function.is_constant:
        return Polynomial([radius * segment(function)])
    if not (values := segment.bounds(function)).is_finite:
        return None
    flat, tolerance = values.ball * radius, (allowance + abs(values).low * radius) * arb(2) ** -bits
    if terms := exact_taylor(function, centre, radius, segment.signs):
        return Polynomial([c * radius for c in terms])
    if flat.rad() < tolerance:
        return Polynomial([flat.mid()], flat.rad())
    for ratio in 4, 2:
        # Cauchy's estimate: term k is at most `size`/ratio^k.
        reach = arb(0, ratio * radius)
        disc = Discs(acb(centre + reach, reach), segment.signs)(function)
        if not disc.is_finite():
            continue
        size = disc.rad() * radius
        tolerance = tolerance.max(abs(disc).lower() * radius * arb(2) ** -bits)
        length = max(1, math.ceil((log2(size / tolerance) + 2) / math.log2(ratio)))
        if length <= bits + _SPARE_TERMS:
            terms = [c * radius for c in taylor(function, centre, length, radius, segment.signs)]
            return Polynomial.trimmed(terms, 2 * size / arb(ratio) ** length, tolerance / 2)
    return _estimated(function, centre, radius, tolerance)


def beside_a_point(germ: Germ, width: arb, side: int) -> Polynomial:
    """A polynomial that encloses a function on one side of a point at which it can be integrated.

    The slack is twice the integral of what the polynomial leaves out. That serves in a cell that is one step.
    """
    terms = {
        scale: (-int(exponent), enclosed(c).ball)
        for scale, c in germ.terms.items()
        if (exponent := exponent_of(scale)) in range(-MOST_DEGREE, 1) and not isinstance(c, Interval)
    }
    distance = arb_poly([width / 2, side * width / 2])
    polynomial = sum((distance**degree * c for degree, c in terms.values()), arb_poly()) * (width / 2)
    rest = germ.without(*terms)
    order = (max(order_of(rest), Fraction(0)) + 1) / 2
    size = abs(rest.scaled(power_scale(-order)).bounds((1 / width).lower())).high
    slack = 2 * size * width ** arb(exact(1 - order)) / exact(1 - order)
    return Polynomial(polynomial.coeffs() or [_ZERO], slack)


def _estimated(function: Expression, centre: arb, radius: arb, tolerance: arb) -> Polynomial | None:
    """An estimated fit, for an expression that holds a Python function."""
    sampled = [node.data for node in nodes_of(function) if node.name == "function"]
    if not sampled:
        return None
    coefficients, error = sampled[0].fitted(
        lambda x: float(value_at(function, arb(x))), float(centre), float(radius)
    )
    return Polynomial([c * radius for c in coefficients]) if error * radius < tolerance else None
