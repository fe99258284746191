"""Exact points of the line, and how a potential behaves beside one at which it may be singular."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import suppress
from fractions import Fraction
from typing import NamedTuple

from flint import arb, ctx, fmpq

from magyari.numbers.balls import sign
from magyari.physics.potentials.enclosures.asymptotics import Expansions, Germ, NoExpansionError, Truncation
from magyari.physics.potentials.enclosures.evaluation import ball_of, taylor, value_at
from magyari.physics.potentials.enclosures.expressions import (
    OSCILLATING,
    PI,
    Expression,
    X,
    nodes_of,
    quarter_period,
)
from magyari.physics.potentials.enclosures.scales import FLAT, TooNearError, power_scale
from magyari.physics.potentials.enclosures.segments import newton
from magyari.runtime.errors import require

# A point is proposed from a place that is known to about so many bits.
_KNOWN_BITS = 48
_SHORT_DENOMINATOR = 10_000


class RealPoint(NamedTuple):
    """The x at which `part` has the exact `value`: for a part other than x, a simple root beside `near`."""

    value: Expression
    part: Expression = X
    near: arb | None = None

    def ball(self) -> arb:
        if self.near is None:
            return ball_of(self.value)
        equation, gap = self.part + -self.value, (abs(self.near) * arb(2) ** (16 - ctx.prec)).mid()
        zero = newton(equation, self.near, gap, arb.neg_inf(), arb.pos_inf())
        ends = [] if zero is None else [sign(value_at(equation, zero + way * gap)) for way in (-1, 1)]
        require(sorted(ends) == [-1, 1], "a singular point of the potential could not be enclosed")
        assert zero is not None
        return zero + arb(0, gap)

    def germ(self, function: Expression, side: int, reach: arb, length: int) -> Germ | None:
        """The expansion at x = point + side/u, up to that distance, or None if none reaches so far."""
        place = self.value if self.near is None else self.ball()
        x = Germ(Truncation((1 / reach).lower(), length), [(FLAT, place), (power_scale(-1), fmpq(side))])
        with suppress(TooNearError, NoExpansionError):
            return Expansions(x, {self.part: self.value}).germ(function)
        return None

    def first_germ(self, function: Expression, side: int) -> Germ | None:
        """A short one, however near it holds."""
        germs = (self.germ(function, side, arb(2) ** -bits, 4) for bits in (8, 40, 400))
        return next((germ for germ in germs if germ is not None), None)


ORIGIN = RealPoint(fmpq(0))


def points_near(function: Expression, place: arb) -> Iterator[RealPoint]:
    """Exact points that the place may stand for: a short number, a multiple of pi, or a zero of a part."""
    x, gap = place.mid(), (abs(place) * arb(2) ** -_KNOWN_BITS).mid() + place.rad() * 2**10
    for unit in fmpq(1), PI:
        short = Fraction(float(x / ball_of(unit))).limit_denominator(_SHORT_DENOMINATOR)
        if abs(ball_of(value := unit * fmpq(short.numerator, short.denominator)) - x) <= gap:
            yield RealPoint(value)
    around = x + arb(0, 4 * gap)
    for node in nodes_of(function):
        part, value = node, fmpq(0)
        if node.name in OSCILLATING:
            part, quarter = node.parts[0], quarter_period(node.name, *node.parts[1:])
            turns = (value_at(part, x) / ball_of(quarter) + 0.5).mid().floor()
            value = quarter * turns.fmpq() if turns.is_finite() else value
        change, slope = taylor(part + -value, around, 2)
        if part != X and sign(slope) and abs(change.mid()) < abs(slope) * gap:
            yield RealPoint(value, part, x)
