"""A form and the coefficients of its P, as a function of x."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping, Sequence
from typing import Any

from flint import fmpq

from magyari.physics.potentials.formulas import Formula
from magyari.physics.potentials.power_sums import PowerSum
from magyari.physics.states.algebraic.field import RealField
from magyari.physics.states.algebraic.scalar import Scalar
from magyari.physics.states.kovacic.ansatz import Form
from magyari.physics.states.kovacic.charts import Chart, laurent
from magyari.physics.states.kovacic.singular_points import Behaviour
from magyari.physics.wave_functions.wave_function import WaveFunction
from magyari.runtime.locks import cached_property
from magyari.syntax.calculus import Tree, power_of, product_of, sum_of
from magyari.syntax.tree import MINUS_ONE, Absolute, Call, Reciprocal, Variable, rebuilt

_HALF = fmpq(1, 2)


class KnownFactor:
    """What all wave functions of one form share. Its numbers are scalars, which each state gives values."""

    def __init__(self, form: Form) -> None:
        self._chart, zero = form.chart, form.chart.z * 0
        plain = [b for b in form.behaviours if b.place.is_infinite or not b.place.u - form.chart.z]
        self._others = [b for b in form.behaviours if all(b is not own for own in plain)]
        self._scalars = form.region.scalars
        self._power = sum((behaviour.exponent for behaviour in plain), zero)
        essential = sum((behaviour.essential for behaviour in plain), zero)
        self._essential = laurent(essential) if essential else {}

    def wave_function(self, coefficients: Sequence[Any], value: Callable[[Scalar], Any]) -> WaveFunction:
        chart = self._chart

        def formula(tree: Tree) -> Formula:
            return Formula(chart.variable, with_values(tree, value))

        terms = dict(reversed(list(enumerate(coefficients))))
        factor = formula(product_of(*self._factors)) if self._factors else None
        if chart.kind == "power" and chart.direction > 0:
            polynomial = PowerSum(chart.variable, {chart.k * j: c for j, c in terms.items()})
            exponent = PowerSum(chart.variable, {chart.k * j: value(c) for j, c in self._essential.items()})
            return WaveFunction(value(self._power * chart.k), polynomial, exponent, factor)
        linear = [chart.angle(self._power)] if chart.kind == "exp" else []
        exponent_tree = sum_of(*linear, _series(self._essential, chart))
        return WaveFunction(
            value(self._power * 0), formula(_series(terms, chart)), formula(exponent_tree), factor
        )

    @cached_property
    def _factors(self) -> list[Tree]:
        chart = self._chart
        own = []
        if self._power and chart.kind == "power" and chart.direction < 0:
            own = [power_of(product_of(MINUS_ONE, Variable(chart.variable)), self._power * chart.k)]
        elif self._power and chart.kind not in ("power", "exp"):
            own = [power_of(chart.power(), self._power)]
        return [*own, *(tree for each in self._others for tree in _factors_at(each, chart, self._scalars))]


def with_values(tree: Tree, value: Callable[[Scalar], Any]) -> Tree:
    return rebuilt(tree, lambda part: value(part) if isinstance(part, Scalar) else None)


def function_of_z(function: Scalar, chart: Chart) -> Tree:
    """A rational function."""
    if not function:
        return fmpq(0)
    above, below = function.halves()
    above, below = (_series(laurent(part / below.lead), chart) for part in (above, below))
    return product_of(above, Reciprocal(below)) if function.halves()[1].has_z else above


def _series(coefficients: Mapping[int, Any], chart: Chart) -> Tree:
    return sum_of(*[product_of(coefficient, chart.power(j)) for j, coefficient in coefficients.items()])


def _factors_at(behaviour: Behaviour, chart: Chart, scalars: RealField) -> Iterator[Tree]:
    u, exponent = behaviour.place.u, behaviour.exponent
    if exponent.has_z:  # at the two zeros of a quadratic, the exponents differ
        slope = u.derivative()
        twist, discriminant = exponent // slope, behaviour.place.reduced(slope**2)
        exponent -= twist * slope
        if scalars.sign(discriminant) == -1:
            root = scalars.root(-discriminant)
            yield Call("exp", product_of(-2 * twist * root, Call("atan", function_of_z(slope / root, chart))))
        else:
            root = scalars.root(discriminant)
            yield power_of(Absolute(function_of_z((slope - root) / (slope + root), chart)), twist * root)
    if half_angle := _half_angle(u, chart):
        yield power_of(half_angle, 2 * exponent)
    else:
        yield power_of(function_of_z(u, chart), exponent)
    yield Call("exp", function_of_z(behaviour.essential, chart))


def _half_angle(u: Scalar, chart: Chart) -> Tree | None:
    """A multiple of the square root of u, where that has one. It changes sign at a mirror, as psi must."""
    if chart.kind in ("power", "exp") or u.degree != 1 or abs((u.at(u * 0) / u.lead).rational or 0) != 1:
        return None
    is_at_one = not u.at(u**0)
    sine, cosine = (Call(name + "h" * (chart.kind == "cosh"), chart.angle(_HALF)) for name in ("sin", "cos"))
    if chart.kind == "sin":
        return sum_of(cosine, product_of(MINUS_ONE, sine) if is_at_one else sine)
    return sine if is_at_one else cosine
