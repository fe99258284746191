"""Scales of growth in a variable u that tends to infinity, such as u^2 log(u) or exp(-u^2 + 3u)."""

from __future__ import annotations

from fractions import Fraction
from functools import lru_cache
from typing import Any, TypeAlias

from flint import arb, fmpq

from magyari.physics.potentials.enclosures.evaluation import ball_of
from magyari.physics.potentials.enclosures.expressions import Expression, Node
from magyari.physics.potentials.enclosures.intervals import INFINITY, Interval

# The exponential of a sum of k b(u), as pairs (order, k) by falling order. For a positive order b is
# u^order, for 0 it is log(u), and for -1 log(log(u)). Rationals are Python's, which hash far quicker.
Scale: TypeAlias = tuple[tuple[Any, Any], ...]

FLAT: Scale = ()
LOGARITHM: Scale = ((-1, 1),)


class TooNearError(Exception):
    """What is asked does not hold from this u on, but it may from a larger one."""


def plain(number: Expression) -> Any:
    """An exact number as it stands in a scale."""
    if isinstance(number, fmpq):
        return int(number.p) if number.q == 1 else Fraction(int(number.p), int(number.q))
    return number


def exact(k: Any) -> Expression:
    """The inverse of `plain`."""
    return k if isinstance(k, Node) else fmpq(k.numerator, k.denominator)


def power_scale(exponent: Any) -> Scale:
    return ((0, exponent),) if exponent else FLAT


def exponent_of(scale: Scale) -> Any:
    """The rational p if the scale is u^p, else None."""
    if not scale:
        return 0
    (order, k), *rest = scale
    return None if order or rest or isinstance(k, Node) else k


def times(first: Scale, second: Scale) -> Scale:
    if not first or not second:
        return first or second
    merged = dict(first)
    for order, k in second:
        own = merged.get(order, 0)
        merged[order] = plain(exact(own) + exact(k)) if Node in (type(own), type(k)) else own + k
    return tuple((order, merged[order]) for order in sorted(merged, reverse=True) if merged[order])


def raised(scale: Scale, exponent: Any) -> Scale:
    return tuple((order, k * exact(exponent) if isinstance(k, Node) else k * exponent) for order, k in scale)


@lru_cache(maxsize=1024)
def rank(scale: Scale) -> tuple[float, ...]:
    """A key that sorts scales by growth. Bounds do not rest on it."""
    sizes = ((order, float(ball_of(k) if isinstance(k, Node) else k)) for order, k in scale)
    return (*(x for order, k in sizes for x in (float(order + 2) * (1 if k > 0 else -1), k)), 0.0)


def grows(scale: Scale) -> bool:
    return rank(scale)[0] > 0


def span(scale: Scale, start: arb) -> Interval:
    """Bounds on a scale for u >= start."""
    if not scale:
        return Interval.of(1)
    if grows(scale):
        return Interval(1 / _highest(raised(scale, -1), start), INFINITY)
    return Interval(arb(), _highest(scale, start))


def _highest(scale: Scale, start: arb) -> arb:
    """The value of a scale at the start, if it falls from there on.

    In u times the slope of its logarithm, each later term only shrinks against the first.
    """
    logarithm = start.log()
    if scale[-1][0] < 0 and not logarithm > 0:
        raise TooNearError
    total, slopes = arb(), []
    for order, k in scale:
        weight = ball_of(exact(k))
        basis = start ** arb(exact(order)) if order > 0 else logarithm if order == 0 else logarithm.log()
        total += weight * basis
        slopes.append(weight * (basis * exact(order) if order > 0 else 1 if order == 0 else 1 / logarithm))
    if not sum((slope.nonnegative_part() for slope in slopes[1:]), slopes[0]) < 0:
        raise TooNearError
    return Interval.of(total).rising("exp").high
