"""Mirror symmetry and periods, shown from the normal form."""

from __future__ import annotations

from functools import reduce

from flint import fmpq

from magyari.physics.potentials.enclosures.evaluation import ball_of
from magyari.physics.potentials.enclosures.expressions import (
    OSCILLATING,
    Expression,
    Node,
    X,
    add,
    call,
    factors_of,
    is_constant,
    multiply,
    name_of,
    nodes_of,
    power,
    quarter_period,
    rebuilt,
    substituted,
)


def mirrored(function: Expression) -> Expression:
    return substituted(function, -X)


def is_even(function: Expression) -> bool:
    return bool(mirrored(function) == function)


def oscillates(function: Expression) -> bool:
    return any(node.name in OSCILLATING for node in nodes_of(function))


def period_of(function: Expression) -> Expression | None:
    """The shortest period that the expression shows, if x stands only in commensurate angles."""
    rates = _rates(function)
    if not rates:
        return None
    first = next(iter(rates.values()))
    ratios = {node: multiply(rate, power(first, -1)) for node, rate in rates.items()}
    if not all(isinstance(ratio, fmpq) for ratio in ratios.values()):
        return None
    unit = reduce(fmpq.gcd, ratios.values(), fmpq(0))

    def shifted(quarters: int) -> Expression:
        """The function shifted by so many quarter periods of an angle that turns at the common rate."""

        def turned(node: Node) -> Expression | None:
            if node not in ratios:
                return None
            angle, *more = node.parts
            shift = quarter_period(node.name, *more) * (ratios[node] / unit * quarters)
            return call(node.name, angle + shift, *more)

        return rebuilt(function, turned)

    quarters = next(count for count in (1, 2, 4) if count == 4 or shifted(count) == function)
    period = power(first * unit, -1) * fmpq(quarters)
    return period if ball_of(period) > 0 else -period


def _rates(function: Expression) -> dict[Node, Expression] | None:
    """The quarter periods of each angle in a unit of x, or None if x stands anywhere else."""
    if is_constant(function):
        return {}
    if function.name in OSCILLATING and (slope := slope_of(function.parts[0])) is not None:
        return {function: slope * power(quarter_period(function.name, *function.parts[1:]), -1)}
    inner = list(map(_rates, function.parts))
    if function.name == "variable" or None in inner:
        return None
    return {node: rate for rates in inner for node, rate in (rates or {}).items()}


def slope_of(function: Expression) -> Expression | None:
    """The slope of a linear function, or None for another."""
    if is_constant(function) or function == X:
        return fmpq(function == X)
    if name_of(function) == "sum":
        slopes = list(map(slope_of, function.parts))
        return None if None in slopes else add(*slopes)
    first, *others = (factor for factor in factors_of(function) if not is_constant(factor))
    slope = None if others or first == function else slope_of(first)
    return None if slope is None else multiply(slope, *filter(is_constant, function.parts))
