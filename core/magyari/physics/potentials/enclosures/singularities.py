"""Finds the points at which a potential is not bounded, and tells their kinds."""

from __future__ import annotations

import math
from collections.abc import Iterator
from contextlib import suppress
from fractions import Fraction
from itertools import pairwise
from typing import NamedTuple

from flint import acb, arb, fmpq

from magyari.physics.potentials.enclosures.asymptotics import Germ
from magyari.physics.potentials.enclosures.evaluation import Discs, ball_of
from magyari.physics.potentials.enclosures.expressions import Expression, nodes_of
from magyari.physics.potentials.enclosures.intervals import Interval
from magyari.physics.potentials.enclosures.points import RealPoint, points_near
from magyari.physics.potentials.enclosures.scales import exact, exponent_of, power_scale
from magyari.physics.potentials.enclosures.segments import NotRealError, Segment
from magyari.physics.potentials.enclosures.tails import Tail
from magyari.runtime.context import Context

# A segment is halved down to this share of its distance from 0, or of the range where it touches 0.
_FINEST_BITS, _MOST_SEGMENTS = 64, 20_000
_FAR = 2**12


class UnboundedError(Exception):
    """No bound on the function was found around the ball that is the argument, nor an expansion there."""


class Singularity(NamedTuple):
    """A point beside which enclosures show no bound on the function, with its `germs` on each side."""

    point: RealPoint
    germs: tuple[Germ, Germ]

    @property
    def is_integrable(self) -> bool:
        return all(order_of(germ) < 1 for germ in self.germs)


def order_of(germ: Germ) -> Fraction:
    """Nearly the least p for which the germ is within a multiple of u^p. An exponential has +-1000."""
    scale = germ.lead[0]
    if not germ.terms or (scale and scale[0][0] > 0):
        return Fraction(-1000 if germ.decays else 1000)
    if (exponent := exponent_of(scale)) is not None:
        return Fraction(exponent)
    return Fraction(math.floor(float(ball_of(exact(dict(scale).get(0, 0)))) * 64 + 1e-9) + 1, 64)


def has_frobenius(germ: Germ) -> bool:
    """Whether it is c u^2 with a constant c, and terms of a lower order."""
    square = power_scale(2)
    return not isinstance(germ.terms.get(square), Interval) and order_of(germ.without(square)) < 2


def singularities(
    function: Expression, first: RealPoint, last: RealPoint, context: Context
) -> Iterator[Singularity]:
    """The singular points between two points, from the first on. It raises where the function is not real."""
    way = 1 if first.ball() < last.ball() else -1
    reach = abs(last.ball() - first.ball()) / 4
    start, end = (
        point.ball() if is_bounded_beside(function, point, side) else _beyond(function, point, side, reach)
        for point, side in ((first, way), (last, -way))
    )
    while (end - start) * way > 0 and (place := _first_unbounded(function, start, end, context)) is not None:
        yield (found := singularity_at(function, place))
        start = _beyond(function, found.point, way, abs(end - place) / 2)


def singularities_beyond(
    function: Expression, first: RealPoint, side: int, tail: Tail, context: Context
) -> Iterator[Singularity]:
    """The singular points on one side of a point. A pole far out may be why the tail has no expansion."""
    distance = tail.start * (_FAR if tail.is_searched else 1)
    # A singular point at the very end would be passed over, and no expansion could hold from there.
    return singularities(function, first, RealPoint(distance.fmpq() * fmpq(side * 1025, 1024)), context)


def singularity_at(function: Expression, place: arb) -> Singularity:
    for point in points_near(function, place):
        left, right = (point.first_germ(function, side) for side in (-1, 1))
        if left is not None and right is not None:
            return Singularity(point, (left, right))
        if not all(is_real_beside(function, point, side) for side in (-1, 1)):
            raise NotRealError(place)
    raise UnboundedError(place)


def is_real_beside(function: Expression, point: RealPoint, side: int) -> bool:
    """Whether the function may be real there: False only if a value is shown not to be."""
    try:
        _beside(point, side, 1).bounds(function)
    except NotRealError:
        return False
    return True


def is_bounded_beside(function: Expression, point: RealPoint, side: int) -> bool:
    """Values that are not real do not count."""
    with suppress(NotRealError):
        return _beside(point, side).bounds(function).is_finite or not is_real_beside(function, point, side)
    return True


def is_analytic_beside(function: Expression, point: RealPoint, side: int) -> bool:
    """Whether its branch on that side goes on through the point. A Python function is taken to."""
    segment = _beside(point, side)
    segment(function)
    reach = arb(0, 2 * (segment.high - segment.low))
    is_sampled = any(node.name == "function" for node in nodes_of(function))
    return is_sampled or bool(
        acb(Discs(acb(point.ball() + reach, reach), segment.signs)(function)).is_finite()
    )


def _beside(point: RealPoint, side: int, skipped: int = 0) -> Segment:
    place = point.ball()
    step = side * (abs(place) + arb(2) ** -_FINEST_BITS).mid() * arb(2) ** -40
    return Segment(*[place + skipped * step, place + (skipped + 1) * step][::side])


def _beyond(function: Expression, point: RealPoint, side: int, reach: arb) -> arb:
    """A place up to which an expansion about the point holds."""
    reach = min(reach.mid(), arb(2) ** -4)
    for _ in range(_FINEST_BITS):
        if reach > 0 and point.germ(function, side, reach, 4) is not None:
            return (point.ball() + side * reach / 2).mid()
        reach = (reach / 64).mid()
    raise UnboundedError(point.ball())


def _first_unbounded(function: Expression, start: arb, end: arb, context: Context) -> arb | None:
    way, floor = (1 if start < end else -1), abs(end - start) * arb(2) ** -_FINEST_BITS
    waiting = [(start, end)[::way]]
    for _ in range(_MOST_SEGMENTS):
        if not waiting:
            return None
        context.check()
        segment = Segment(*waiting.pop())
        is_bounded, place = segment.bounds(function).is_finite, segment.low.union(segment.high)
        if is_bounded and segment.is_real:
            continue
        if segment.high - segment.low > max(abs(place).upper(), floor.upper()) * arb(2) ** -_FINEST_BITS:
            cuts = [segment.low, *segment.cuts(), segment.high]
            waiting += list(pairwise(cuts))[::-way]
        elif not is_bounded:
            return place
    raise UnboundedError(place)
