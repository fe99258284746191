"""Counts the nodes of a wave function, with proof: Descartes' rule of signs in ball arithmetic."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from itertools import accumulate
from operator import mul
from typing import Any

from flint import arb, arb_poly

from magyari.algebra.univariate import on_interval, sign_changes, taylor_shift
from magyari.numbers.balls import precision
from magyari.numbers.evaluation import Function
from magyari.numbers.point import Point
from magyari.numbers.value import Value
from magyari.runtime.errors import CheckFailedError

_FIRST_BITS, _DOUBLINGS = 80, 14

Number = Callable[[Sequence[Any]], Any]


def count_roots(coefficients: Sequence[Value], side: int = 1) -> int:
    """The number of positive roots of a real polynomial or, on side -1, of negative ones.

    Those roots must be simple, as they are for a solution of a second-order equation.
    """
    for doubling in range(_DOUBLINGS):
        bits = _FIRST_BITS << doubling
        balls = [coefficient.ball(bits).real for coefficient in coefficients]
        while balls[0].is_zero():
            del balls[0]
        with precision(bits + 32 + 2 * len(balls)):
            try:
                return _positive_roots(balls if side > 0 else arb_poly(balls)(arb_poly([0, -1])).coeffs())
            except ArithmeticError:
                continue
    raise CheckFailedError("the nodes of a wave function could not be told apart")


def _positive_roots(coefficients: list[arb]) -> int:
    """Splits (0, oo) at a point s, and maps both halves back onto it, until each has one root at most."""
    total, pending = 0, [(coefficients, sign_changes(coefficients))]
    while pending:
        coefficients, changes = pending.pop()
        if changes < 2:
            total += changes
            continue
        split = _typical_root(coefficients)
        above = arb_poly(coefficients)(arb_poly([split, split])).coeffs()
        changes_above = sign_changes(above)
        pending.append((above, changes_above))
        if changes - changes_above < 2:  # Budan's theorem spares the second substitution
            total += changes - changes_above
        else:
            below = on_interval(arb_poly(coefficients), 0, split)
            pending.append((below, sign_changes(below)))
    return total


def _typical_root(coefficients: list[arb]) -> arb:
    """A point near the geometric mean of the roots' sizes. A factor pi keeps it off algebraic numbers."""
    return (
        abs(coefficients[0].mid() / coefficients[-1].mid()).root(len(coefficients) - 1).mid() * arb.pi() / 3
    )


def count_between(
    coefficients: Function, point: Point, ends: Sequence[Number], known: Sequence[Value] = ()
) -> int:
    """The roots on the line, above one end, or between two. None may be at an end.

    `coefficients` and the ends are functions of the point's coordinates. The values of the first may be
    `known` already, and then serve for the line or for an end at 0.
    """

    def moved(coordinates: Sequence[Any]) -> Sequence[Any]:
        low, *high = [end(coordinates) for end in ends] or [0]
        shifted = taylor_shift(coefficients(coordinates), low)
        if not high:
            return shifted
        widths = accumulate([high[0] - low] * (len(shifted) - 1), mul, initial=1)
        return taylor_shift([c * width for c, width in zip(shifted, widths)][::-1], 1)

    values = known or point.derive(moved, short_forms=False)
    below = 0 if ends else count_roots(values, -1) + values[0].ball(8).is_zero()
    return count_roots(values) + below
