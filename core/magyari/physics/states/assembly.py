"""From the finitely many solutions of a trial to its states."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import partial
from operator import call
from typing import Any, cast

from flint import fmpq

from magyari.models.ansatz import Ansatz
from magyari.numbers.mappings import NamedValues
from magyari.numbers.point import Point
from magyari.numbers.solutions import Solution, Solutions
from magyari.numbers.value import Value
from magyari.physics.potentials.formulas import Formula
from magyari.physics.potentials.potential import ENERGY
from magyari.physics.potentials.power_sums import PowerSum
from magyari.physics.potentials.question import Question
from magyari.physics.states.algebraic.constraints import Finite
from magyari.physics.states.algebraic.scalar import Scalar
from magyari.physics.states.kovacic.ansatz import Form
from magyari.physics.states.kovacic.charts import Chart
from magyari.physics.states.kovacic.regions import Region
from magyari.physics.states.results import State
from magyari.physics.states.trials import Trial
from magyari.physics.states.wave_functions import KnownFactor
from magyari.physics.wave_functions.moments import Extent
from magyari.physics.wave_functions.nodes import count_between
from magyari.pipeline.sorting import arranged
from magyari.runtime.context import Context
from magyari.syntax.calculus import product_of
from magyari.syntax.tree import Variable


class Assembly:
    def __init__(self, trial: Trial, found: Finite, question: Question) -> None:
        self._trial, self._found, self._question, self._potential = trial, found, question, question.potential
        self._region, self._factor = trial.form.region, KnownFactor(trial.form)
        self._substituted: dict[Scalar, Scalar] = {}
        ansatz = Ansatz(trial.form.recurrence, trial.N - 1, trial.given)
        functions = ansatz.mapped(lambda number: found.function(self._known(number)))
        self._coefficients = partial(functions.coefficients_at, call)

    def states(self, context: Context) -> list[State]:
        """The states, sorted by the values of the symbols and then by the energy."""
        names = (*self._potential.symbols, ENERGY)
        variables = {name: self._region.scalars.variable(name) for name in names}
        solutions = tuple(
            Solution({name: self._value(point, own) for name, own in variables.items()}, point=point)
            for point in self._found.points
            if not has_pole(self._region, self._found, point, self._known)
        )
        # N states with fewer than N zeros each have 0, 1, 2, ... by Sturm's theorem, which spares counting.
        is_full = len(names) == 1 and len(solutions) == self._trial.N
        states = []
        for index, solution in enumerate(arranged(Solutions(names, 0, None, None, solutions))):
            context.check()
            states.append(self._state(solution, index if is_full else None))
        return states

    def _state(self, solution: Solution, zeros: int | None) -> State:
        form, point, energy = self._trial.form, cast(Point, solution.point), solution[ENERGY]
        value = partial(self._value, point)
        h = point.derive(self._coefficients, short_forms=all(v.exact for v in solution.values.values()))
        h = (*h, value(form.w**0))
        if zeros is None:
            region = self._region
            known = h if not region.low and region.high is None else ()
            zeros = count_between(
                lambda at: [*self._coefficients(at), at[0] * 0 + 1], point, _ends(region, self._found), known
            )
        parameters = NamedValues((name, solution[name]) for name in self._potential.symbols)
        return State(
            energy,
            self._factor.wave_function(h, value),
            form.nodes(zeros),
            self._trial.N,
            form.wave.L,
            domain_of(form),
            function_of(self._question, form.chart, value, parameters),
            h,
            parameters,
            cell_of(self._question, self._region, value),
        )

    def _known(self, scalar: Scalar) -> Scalar:
        if scalar not in self._substituted:
            self._substituted[scalar] = self._trial.constraints.value(scalar)
        return self._substituted[scalar]

    def _value(self, point: Point, scalar: Scalar) -> Value:
        return self._found.value(point, self._known(scalar))


def has_pole(region: Region, found: Finite, point: Point, known: Any) -> bool:
    """Whether V has one in the region. A pole at an end, or a double one, must have been ruled out."""
    for pole in region.poles:
        parts = [found.function(known(coefficient)) for coefficient in pole.u.coefficients()]
        if count_between(partial(_all_at, parts), point, _ends(region, found)):
            return True
    return False


def _ends(region: Region, found: Finite) -> list[Any]:
    return [found.function(end) for end in (region.low, region.high) if end is not None]


def _all_at(functions: Sequence[Any], coordinates: Sequence[Any]) -> list[Any]:
    return [function(coordinates) for function in functions]


def function_of(question: Question, chart: Chart, value: Any, parameters: Any) -> Formula:
    """The potential as a sum of powers if it is one and that loses nothing, else as it was typed."""
    potential = question.potential
    is_plain = chart.is_analytic or (chart.symmetry == "half" and not question.domain)
    terms = {exponent: value(c) for exponent, c in (chart.powers or {}).items() if is_plain}
    if terms and (parameters or all(coefficient.exact for coefficient in terms.values())):
        return PowerSum(potential.variable, terms)
    return potential.formula.at(parameters)


def domain_of(form: Form) -> str:
    if form.region.interval or not form.chart.is_circular:
        return form.wave.domain
    return "cell" if any(place.end == "wall" for place in form.region.places) else "periodic"


def cell_of(question: Question, region: Region, value: Callable[[Scalar], Any]) -> Extent | None:
    """The interval that was given, or that of a circular chart."""
    if region.interval and question.domain:
        return Extent(question.domain.low.place, question.domain.high.place)
    if not (chart := region.chart).is_circular:
        return None
    first, second = (place.end for place in region.ends)
    angles = (-1, 1) if first == "mirror" else (0, 1) if second == "wall" else (0, 2)
    ends = sorted(fmpq(1, 2) - angle if chart.kind == "sin" else fmpq(angle) for angle in angles)
    return Extent(*(product_of(value(end / (chart.rate * chart.k)), Variable("pi")) for end in ends))
