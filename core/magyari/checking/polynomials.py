"""Tests a polynomial, as it is printed, against the differential equation as it was typed."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from random import Random
from typing import Any, NamedTuple

from flint import acb, acb_poly, fmpq

from magyari.checking.calculus import CalculusEvaluator, as_printed, random_points
from magyari.numbers.balls import precision
from magyari.runtime.errors import require
from magyari.syntax.calculus import Tree

_BITS = 256


class Differential(NamedTuple):
    """The `tree` is zero. `orders` has the names of the function and its derivatives, and `units` those of i.

    `numbers` are the values that some constants were given later.
    """

    tree: Tree
    variable: str
    orders: Mapping[str, int]
    units: tuple[str, ...]
    numbers: Mapping[str, Any]


def check_polynomial(
    equation: Differential,
    polynomial: str,
    values: Mapping[str, str],
    random: Random,
    parameters: tuple[str, ...] = (),
    roots: Sequence[tuple[str, str]] = (),
) -> None:
    """Test a polynomial at a random point.

    The texts may hold `parameters`, and `roots`, each with its name and equation.
    """
    with precision(_BITS):
        known = {**dict.fromkeys(("I", *equation.units), acb(0, 1)), **equation.numbers}
        steps = [(name, as_printed(text)) for name, text in roots]
        for point in random_points(parameters, steps, random, known):
            balls, z = (
                CalculusEvaluator(point, is_real=False),
                acb(fmpq(random.randrange(1, 2**20), 2**19 + 1)),
            )
            y = acb_poly([0]) + CalculusEvaluator({**point, equation.variable: acb_poly([0, 1])}, False)(
                as_printed(polynomial)
            )
            at = {**point, **{name: acb(balls(as_printed(text))) for name, text in values.items()}}
            for order in range(max(equation.orders.values()) + 1):
                at |= {name: y(z) for name, own in equation.orders.items() if own == order}
                y = y.derivative()
            residual = acb(CalculusEvaluator({**at, equation.variable: z}, is_real=False)(equation.tree))
            require(
                residual.contains(0) or not residual.is_finite(), "a polynomial does not solve its equation"
            )
            return
