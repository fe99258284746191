"""Finds the forms that fit a potential, and goes through their N."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field

from flint import fmpq

from magyari.models.oscillator import check_numbers
from magyari.numbers.balls import midpoint
from magyari.physics.potentials.potential import ENERGY
from magyari.physics.potentials.question import Question
from magyari.physics.potentials.waves import Wave
from magyari.physics.states.algebraic.constraints import number_value, numbers_of
from magyari.physics.states.algebraic.scalar import Scalar
from magyari.physics.states.assembly import Assembly, has_pole
from magyari.physics.states.families import families_of
from magyari.physics.states.kovacic.ansatz import Form, forms_of
from magyari.physics.states.kovacic.charts import OutOfReachError
from magyari.physics.states.kovacic.frames import Frame
from magyari.physics.states.kovacic.regions import Region
from magyari.physics.states.results import State, StateFamily
from magyari.physics.states.trials import Trials
from magyari.runtime.context import Context
from magyari.runtime.errors import InputError
from magyari.runtime.locks import cached_property

# For each L, or for None without a parity: the two bounds of each level, the lowest first.
Enclosures = Mapping[int | None, Sequence[tuple[fmpq, fmpq]]]


@dataclass
class Findings:
    """What a search has found. `degree` is the most complex solutions that one trial had."""

    states: list[State] = field(default_factory=list)
    families: list[StateFamily] = field(default_factory=list)
    proved: bool = True
    degree: int = 0


class StateSearch:
    """The search through all forms.

    `regions` has one for each wave, and then those for states at the threshold. Some allow no form. A wave
    whose barrier does not fit the chart has no region. `skipped` has the reason for each such L.
    """

    def __init__(self, question: Question, context: Context) -> None:
        self.question, self._context, frame = question, context, Frame(question, context)
        self.expansion, self.chart, self.interval = frame.expansion, frame.chart, frame.interval
        self.scalars, self.waves, V = frame.expansion.scalars, frame.waves, frame.chart.V
        self.regions: list[Region] = []
        self._trials: dict[Form, Trials] = {}
        self.skipped: dict[int | None, str] = {}
        for wave in self.waves:
            try:
                self.regions.append(self._region(wave, self.scalars.variable(ENERGY)))
            except OutOfReachError as error:
                self.skipped[wave.L] = str(error)
        if not self.regions:
            raise OutOfReachError(self.skipped[self.waves[0].L])
        self.main_regions = list(self.regions)
        if self.chart.kind == "power" and V.degree <= 0:  # at the threshold, psi may fall like a power
            threshold = V.lead if V and not V.degree else V * 0
            for region in self.main_regions:
                self.regions.append(self._region(region.wave, threshold))
        self._refuse_poles(self.regions[0])
        check_numbers(context, max(region.rank for region in self.regions) ** 2)

    @cached_property
    def forms(self) -> list[Form]:
        return [form for region in self.regions if region.has_forms for form in forms_of(region)]

    @cached_property
    def trials(self) -> list[Trials]:
        return [trials for form in self.forms if (trials := self._trials_of(form)).base]

    def is_hypergeometric(self, wave: Wave) -> bool:
        """Whether each bound state of the wave is exact, with N = 1, 2, 3 and so on without a gap."""
        forms = [form for form in self.forms if form.wave == wave and form.region in self.main_regions]
        return bool(forms) and not forms[0].region.doubtful and all(form.has_no_rows for form in forms)

    def possible_N(self, trials: Trials) -> Sequence[int] | None:
        """The N that the highest power in the equation allows, or None if it allows any."""
        if (fitting := trials.fitting_N) is not None:
            N = fitting.rational
            return [int(N)] if N is not None and N.q == 1 and N >= 1 else []
        if (highest := trials.highest_degree) is not None:
            return range(1, int(midpoint(number_value(self.scalars, highest).to_arb()).floor()) + 2)
        return None

    def rounds(self, open_ended: Sequence[int]) -> Iterator[tuple[int, list[Trials]]]:
        """The rising N, each with its trials. Those that allow any N get the `open_ended` ones."""
        asked, by_N = self.question.N, dict[int, list[Trials]]()
        for trials in self.trials:
            possible = self.possible_N(trials)
            if possible and not asked:
                self._context.check_size(possible[-1], "coefficients in each wave function")
            for N in asked or (open_ended if possible is None else possible):
                if possible is None or N in possible:
                    by_N.setdefault(N, []).append(trials)
        return iter(sorted(by_N.items(), key=lambda pair: pair[0]))

    def rounds_among(self, among: Enclosures, last_N: int) -> Iterator[tuple[int, list[Trials]]]:
        """The rounds with only the N that one of these levels can have.

        Where all are exact, one more N shows whether there is a further level.
        """
        by_N = dict[int, list[Trials]]()
        for form in self.forms:
            L = form.wave.L
            energies = [
                each for own, listed in among.items() if None in (L, own) or own == L for each in listed
            ]
            if self.is_hypergeometric(form.wave):
                sizes: Iterable[int] = range(1, min(len(energies) + 1, last_N) + 1)
            else:
                sizes = form.sizes_at(energies, last_N)
            for N in sizes:
                by_N.setdefault(N, []).append(self._trials_of(form))
        return iter(sorted(by_N.items(), key=lambda pair: pair[0]))

    def add(self, findings: Findings, trials: Trials, N: int, *, formulas: bool = True) -> None:
        """Add the states of one N. Without `formulas`, infinitely many solutions are passed over."""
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
            states = Assembly(trial, found, self.question).states(context) if found.points else []
            findings.states += [
                state for state in states if not any(_is_same(state, s) for s in findings.states)
            ]
        elif (
            formulas
            and trial.constraints.has_room(context)
            and (trial := Trials(trials.form, self.expansion, formulas=True).at(N))
        ):
            findings.families += [
                f for f in families_of(trial, self.question, context) if f not in findings.families
            ]

    def _trials_of(self, form: Form) -> Trials:
        if form not in self._trials:
            self._trials[form] = Trials(form, self.expansion)
        return self._trials[form]

    def _region(self, wave: Wave, energy: Scalar) -> Region:
        """The region of a wave, in the halved chart if that helps.

        Where the origin is a regular singular point of a power chart, it cannot: psi is a power of x times
        a series in z, so it has no square root of z.
        """
        chart, interval = self.chart, self.interval
        for known in self.regions if wave.domain in ("even", "odd") else ():
            if not known.energy - energy:
                return known.with_wave(wave)
        rest = (interval, wave, self.question.dimension, self.question.kinetic, energy, self.scalars)
        region = Region(chart, *rest)
        if not region.odd_places:
            return region
        if chart.kind != "power":
            helps = bool(interval) or not (chart.is_circular and region.ends[1].end == "wall")
        elif interval and not interval.low.is_origin:
            helps = not interval.is_crossing
        else:
            helps = not region.is_whole_line and region.equation.order(region.places[0]) > 0
        return Region(chart.divided(2), *rest) if helps else region

    def _refuse_poles(self, region: Region) -> None:
        if not region.poles:
            return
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
                "give an --interval that ends at the pole or before it"
            )


def _is_same(first: State, second: State) -> bool:
    """Whether two states are one. At special values of the symbols, two forms can give the same."""
    return (first.nodes, first.L, first.parameters, first.energy) == (
        second.nodes,
        second.L,
        second.parameters,
        second.energy,
    ) and (first.domain != "periodic" or first.wave_function.text() == second.wave_function.text())
