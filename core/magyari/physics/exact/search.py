"""Finds the forms that fit a potential, and goes through their N."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field

from magyari.numbers.balls import midpoint
from magyari.physics.exact.assembly import Assembly, has_pole
from magyari.physics.exact.charting import chart_of
from magyari.physics.exact.charts import Chart, OutOfReachError
from magyari.physics.exact.expansion import Expansion
from magyari.physics.exact.families import families_of
from magyari.physics.exact.forms import forms_of
from magyari.physics.exact.regions import Region, is_singular
from magyari.physics.exact.results import Family, State
from magyari.physics.exact.trials import Trials
from magyari.physics.model import check_numbers
from magyari.physics.potentials.potential import ENERGY
from magyari.physics.potentials.question import Question
from magyari.physics.potentials.waves import Wave, waves_of
from magyari.problems.algebraic.constraints import number_value, numbers_of
from magyari.problems.algebraic.scalar import Scalar
from magyari.runtime.context import Context
from magyari.runtime.errors import InputError
from magyari.runtime.locks import cached_property


@dataclass
class Findings:
    """`degree` is the largest number of complex solutions that one trial had."""

    states: list[State] = field(default_factory=list)
    families: list[Family] = field(default_factory=list)
    proved: bool = True
    degree: int = 0


class Search:
    """`regions` has one for each wave, and then those for states at the threshold. Some allow no form."""

    def __init__(self, question: Question, context: Context) -> None:
        if question.coefficients:
            raise OutOfReachError("exact states are sought for a rational kinetic factor and the weight 1")
        if question.domain:
            raise OutOfReachError("exact states are not sought on an interval")
        self.question, self._context = question, context
        self.expansion = expansion = Expansion(question.potential, context)
        self.scalars, self.chart = expansion.scalars, chart_of(expansion, context)
        chart, V = self.chart, self.chart.V
        if chart.symmetry == "split" and question.dimension == 1 and not is_singular(chart):
            raise OutOfReachError("V is not even, and is another function on each side of 0")
        self.waves = waves_of(chart.symmetry, is_singular(chart), question.dimension, question.L)
        energies = [self.scalars.variable(ENERGY)]
        if chart.kind == "power" and V.degree <= 0:  # at the threshold, psi may fall like a power
            energies.append(V.lead if V and not V.degree else V * 0)
        self.regions = [self._region(chart, wave, energy) for energy in energies for wave in self.waves]
        self._refuse_poles(self.regions[0])
        check_numbers(context, max(region.rank for region in self.regions) ** 2)

    @cached_property
    def trials(self) -> list[Trials]:
        forms = [form for region in self.regions if region.has_forms for form in forms_of(region)]
        return [trials for form in forms if (trials := Trials(form, self.expansion)).base]

    def possible_N(self, trials: Trials) -> Sequence[int] | None:
        """Those that the highest power in the equation allows, or None if it allows any."""
        if (fitting := trials.fitting_N) is not None:
            N = fitting.rational
            return [int(N)] if N is not None and N.q == 1 and N >= 1 else []
        if (highest := trials.highest_degree) is not None:
            return range(1, int(midpoint(number_value(self.scalars, highest).to_arb()).floor()) + 2)
        return None

    def rounds(self, open_ended: Sequence[int]) -> Iterator[tuple[int, list[Trials]]]:
        """Each N, rising, with the trials to make. Those that allow any N get the `open_ended` ones."""
        asked, by_N = self.question.N, dict[int, list[Trials]]()
        for trials in self.trials:
            possible = self.possible_N(trials)
            if possible and not asked:
                self._context.check_size(possible[-1], "coefficients in each wave function")
            for N in asked or (open_ended if possible is None else possible):
                if possible is None or N in possible:
                    by_N.setdefault(N, []).append(trials)
        return iter(sorted(by_N.items(), key=lambda pair: pair[0]))

    def add(self, findings: Findings, trials: Trials, N: int, *, formulas: bool = True) -> None:
        """Without `formulas`, infinitely many solutions are passed over."""
        context, potential, rows = self._context, self.question.potential, trials.form.recurrence.shift
        context.report(f"N = {N}")
        context.check_size(N, "coefficients in each wave function")
        check_numbers(context, N * (N + rows) * rows)
        if (trial := trials.at(N)) is None:
            return
        # Without symbols the systems are small, and a proof costs little.
        if found := trial.constraints.solved(context if potential.symbols else context.varied(certify=True)):
            findings.proved &= found.proved
            findings.degree = max(findings.degree, found.degree)
            states = Assembly(trial, found, potential).states(context) if found.points else []
            findings.states += [
                state for state in states if not any(_is_same(state, s) for s in findings.states)
            ]
        elif (
            formulas
            and trial.constraints.has_room(context)
            and (trial := Trials(trials.form, self.expansion, formulas=True).at(N))
        ):
            findings.families += [
                f for f in families_of(trial, potential, context) if f not in findings.families
            ]

    def _region(self, chart: Chart, wave: Wave, energy: Scalar) -> Region:
        """In the halved chart if that helps.

        Where the origin is a regular singular point of a power chart, it cannot: psi is a power of x times
        a series in z, so it has no square root of z.
        """
        dimension, kinetic = self.question.dimension, self.question.kinetic
        region = Region(chart, wave, dimension, kinetic, energy, self.scalars)
        first, second = region.places[0], region.places[min(1, len(region.places) - 1)]
        if chart.kind == "power":
            helps = wave.domain != "line" and region.equation.order(first) > 0
        else:
            helps = not (chart.is_circular and second.end == "wall")
        if region.odd_places and helps:
            return Region(chart.halved(), wave, dimension, kinetic, energy, self.scalars)
        return region

    def _refuse_poles(self, region: Region) -> None:
        scalars = self.scalars
        held = scalars.names_in(
            part for pole in region.poles for part in (pole.u.numerator, pole.u.denominator)
        )
        if not held <= {scalars.ring.variables[0], *scalars.constants}:
            return
        passes_an_end = any(bound.sign == ">" and scalars.sign(bound.value) != 1 for bound in region.bounds)
        if passes_an_end or has_pole(region, numbers_of(scalars), scalars.tower.point, lambda scalar: scalar):
            raise InputError(
                "the potential has a pole inside its range, and that cuts the range in two; "
                f"it may be singular at {self.chart.variable} = 0 only"
            )


def _is_same(first: State, second: State) -> bool:
    """At special values of the symbols, two forms can give one state."""
    return (first.nodes, first.L, first.parameters, first.energy) == (
        second.nodes,
        second.L,
        second.parameters,
        second.energy,
    ) and (first.domain != "periodic" or first.wave_function.text() == second.wave_function.text())
