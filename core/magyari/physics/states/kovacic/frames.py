"""From a question as it was typed to a chart, the ends of the range in it, and the waves to search."""

from __future__ import annotations

from dataclasses import replace
from functools import partial
from math import prod
from typing import Any

from flint import fmpq

from magyari.physics.potentials.domains import Boundary, Domain
from magyari.physics.potentials.formulas import Formula, tree_text
from magyari.physics.potentials.question import Question
from magyari.physics.potentials.waves import waves_of
from magyari.physics.states.algebraic.constraints import number_value
from magyari.physics.states.algebraic.field import RealField
from magyari.physics.states.algebraic.scalar import Scalar
from magyari.physics.states.kovacic.charting import chart_of
from magyari.physics.states.kovacic.charts import Chart, OutOfReachError
from magyari.physics.states.kovacic.expansion import Expansion
from magyari.physics.states.kovacic.intervals import ChartInterval, End
from magyari.physics.states.kovacic.pieces import Piece, mirrored, plain_number
from magyari.physics.states.kovacic.regions import is_singular
from magyari.physics.states.kovacic.singular_points import SingularPoint, squarefree_factors
from magyari.physics.wave_functions.nodes import count_roots
from magyari.runtime.context import Context
from magyari.runtime.errors import InputError
from magyari.syntax.calculus import Tree, product_of, untyped
from magyari.syntax.functions import HYPERBOLIC
from magyari.syntax.tree import MINUS_ONE, Call, Product, Variable, parts_of

_ORIGIN, _INFINITY = Boundary(fmpq(0)), Boundary(None)


class Frame:
    """The `interval` is None on the line and for a radius, and for states with a parity it is the right half.

    One that lies to the left is reflected, and its chart is one of -x.
    """

    def __init__(self, question: Question, context: Context) -> None:
        if question.coefficients:
            raise OutOfReachError("exact states are sought for a rational kinetic factor and the weight 1")
        if question.domain and question.domain.is_periodic:
            raise OutOfReachError("exact states are not sought between periodic ends")
        self._potential, self._context, x = question.potential, context, question.potential.variable
        is_radial = question.dimension != 1
        low, high, _ = question.domain or Domain(_ORIGIN if is_radial else _INFINITY, _INFINITY)
        V, self._direction = untyped(question.potential.tree), 1
        if high.place is not None and (low.place is None or _side(high.place) <= 0):
            V, self._direction, low, high = mirrored(V, x), -1, _reflected(high), _reflected(low)
        is_crossing = low.place is None or _side(low.place) < 0
        is_natural = high.place is None and (
            low.place is None or (is_radial and low.slope is None and not _side(low.place))
        )
        ends = [] if is_natural else [low, high]
        right = Piece(V, x, partial(self._sign, _ORIGIN if is_crossing else low, high))
        left, obstacle = self._left(V, right, low) if is_crossing else (None, None)
        _check_exponentials(right.tree, x, ends or [low], self._direction)
        self.expansion = Expansion(replace(self._potential, tree=right.tree), context, left, _constants(ends))
        chart = replace(chart_of(self.expansion, context, is_crossing), direction=self._direction)
        if is_crossing and question.domain and (is_singular(chart) or chart.symmetry == "half"):
            fault = "has a pole at" if is_singular(chart) else "is not real on both sides of"
            raise InputError(f"the potential {fault} {x} = 0, which is inside the interval")
        if is_crossing and not is_singular(chart) and (obstacle or chart.symmetry == "split"):
            raise obstacle or OutOfReachError(
                "V is another function on each side of 0, and not an even one of powers or exponentials"
            )
        self.interval = self._interval(ends, is_crossing, self.expansion) if ends else None
        symmetry = chart.symmetry
        if self.interval:
            if symmetry == "even" and self.interval.is_symmetric:
                self.interval = self.interval.right_half
            elif is_crossing and not chart.is_analytic:
                raise OutOfReachError("V changes its formula at 0, and the interval is not symmetric about 0")
            elif question.L and not is_radial:
                raise InputError("on this interval the states have no parity: leave out -L")
            else:
                symmetry = "uneven"
        self.waves = waves_of(symmetry, not ends and is_singular(chart), question.dimension, question.L)
        self.chart = self.interval.fitted(chart) if self.interval else chart

    def _left(self, V: Tree, right: Piece, low: Boundary) -> tuple[Tree | None, OutOfReachError | None]:
        """V(-x) for x > 0, unless the formula on the right holds on the left too. Or why there is none."""
        x, may_branch = self._potential.variable, right.may_branch
        if not (right.signs or may_branch):
            return None, None
        try:
            left = Piece(V, x, lambda tree: self._sign(_ORIGIN, _reflected(low), mirrored(tree, x)))
        except OutOfReachError as obstacle:
            return None, obstacle
        return None if left.signs == right.signs and not may_branch else mirrored(left.tree, x), None

    def _interval(self, ends: list[Boundary], is_crossing: bool, expansion: Expansion) -> ChartInterval:
        constants = iter(expansion.constants)

        def end_of(end: Boundary) -> End:
            x, slope = next(constants), None if end.slope is None else next(constants)
            if slope is not None and slope.unit:
                raise OutOfReachError("the number in a boundary condition is not algebraic")
            return End(x, slope and slope.factor, _text(end, self._direction))

        low, high = ends
        return ChartInterval(
            end_of(low), None if high.place is None else end_of(high), is_crossing, expansion.scalars
        )

    def _sign(self, low: Boundary, high: Boundary, tree: Tree) -> int | None:
        """The sign that the tree keeps between two ends, of which neither is negative."""
        x = self._potential.variable
        if (number := plain_number(tree)) is not None:
            return int(number > 0) - int(number < 0)
        if isinstance(tree, Variable) and tree.name == x:
            return 1
        if isinstance(tree, Product) and all(isinstance(factor, fmpq | Variable) for factor in tree.factors):
            signs = [self._sign(low, high, factor) for factor in tree.factors]
            return None if None in signs else prod(sign or 0 for sign in signs)
        # Where the ends have no value in the chart, all x > 0 may serve.
        for ends in [Boundary(low.place), Boundary(high.place)], []:
            try:
                own = replace(self._potential, tree=tree)
                expansion = Expansion(own, self._context, None, _constants(ends))
                assumed = len(expansion.scalars.positive)
                chart = chart_of(expansion, self._context, False)
                if len(expansion.scalars.positive) > assumed:  # the chart has chosen the sign of a symbol
                    return None
                if not chart.V.has_z:
                    return expansion.scalars.sign(chart.V)
                if ends:
                    interval = self._interval(ends, False, expansion)
                    chart = interval.fitted(chart)
                    return _sign_between(chart.V, interval.places(chart), expansion.scalars)
                return _sign_between(chart.V, _whole_range(chart), expansion.scalars)
            except (OutOfReachError, InputError):
                continue
        return None


def _check_exponentials(V: Tree, x: str, ends: list[Boundary], direction: int) -> None:
    """Declines before anything is multiplied out, if V has the exponential of a rational at an end."""
    calls = [part for part in parts_of(V) if isinstance(part, Call) and part.function in ("exp", *HYPERBOLIC)]
    for end in ends if calls else ():
        if end.place is not None and plain_number(Formula(x, calls[0].argument).at({x: end.place}).tree):
            raise OutOfReachError(
                f"V has `{tree_text(mirrored(calls[0], x) if direction < 0 else calls[0])}`, "
                f"which is not algebraic at the end `{x} = {_text(end, direction)}`"
            )


def _text(end: Boundary, direction: int) -> str:
    """The place of an end as it was typed."""
    return tree_text(product_of(fmpq(direction), end.place))


def _whole_range(chart: Chart) -> list[SingularPoint]:
    """The ends of the range that holds the z of every x > 0."""
    if chart.is_circular:
        return [SingularPoint(1 - chart.z), SingularPoint(1 + chart.z)]
    return [SingularPoint(chart.z if chart.offset else chart.origin)]


def _sign_between(function: Scalar, ends: list[SingularPoint], scalars: RealField) -> int | None:
    """The sign between the ends: mapped to z > 0, the coefficients or a count of roots show it."""
    z, (first, *second) = scalars.z, (end.zero for end in ends)
    moved = function.at((first + second[0] * z) / (1 + z) if second else first + z)
    scalars.assume_positive(z)
    product = scalars.scalar(moved.numerator * moved.denominator)
    if (sign := scalars.sign(product)) or not all(map(scalars.is_constant, product.coefficients())):
        return sign
    for factor in squarefree_factors(product):
        values = [number_value(scalars, number) for number in factor.coefficients()]
        if SingularPoint(factor).order(product) % 2 and count_roots(values):
            return None
    return scalars.sign(product.lead)


def _constants(ends: list[Boundary]) -> list[Tree]:
    return [tree for end in ends for tree in end if tree is not None]


def _reflected(end: Boundary) -> Boundary:
    return Boundary(*(None if tree is None else product_of(MINUS_ONE, tree) for tree in end))


def _side(end: Tree) -> int:
    """The sign of a constant."""
    value: Any = plain_number(end)
    if value is None:
        value = Formula("x", end).balls([0])[0]
    if not (value > 0 or value < 0 or value == 0):
        raise OutOfReachError(f"the end `{tree_text(end)}` cannot be told from 0")
    return int(value > 0) - int(value < 0)
