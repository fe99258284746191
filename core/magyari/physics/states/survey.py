"""All exact states of a potential, as far as N is searched."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import replace
from decimal import Decimal
from functools import partial

from flint import fmpq

from magyari.models.oscillator import check_numbers
from magyari.models.parameters import whole
from magyari.physics import DEFAULT_LEVELS, DEFAULT_MAX_N, DEFAULT_TABULATED_N
from magyari.physics.potentials.enclosures.normal_forms import normal_form
from magyari.physics.potentials.question import Question
from magyari.physics.potentials.waves import Wave, waves_in
from magyari.physics.states.algebraic.constraints import number_value
from magyari.physics.states.assembly import function_of
from magyari.physics.states.descriptions import boundary_texts, class_text, doubt_text, skipped_text
from magyari.physics.states.kovacic.charts import OutOfReachError
from magyari.physics.states.results import Failure, State, States
from magyari.physics.states.search import Enclosures, Findings, StateSearch
from magyari.physics.states.trials import Trials
from magyari.physics.states.verifying import check_findings
from magyari.runtime.context import Context
from magyari.runtime.locks import cached_property

_SOME_NUMBER = fmpq(1009, 613)


class Survey:
    """The survey of one question.

    `search` is None if no chart fits. Where N has no end it goes up to `last_N`. Where N has no end it goes
    up to `last_N`. Of states that have no end, the lowest `levels` are kept. After `states`, `totals` has the
    number of bound states of each L of which all are proved to be found.
    """

    def __init__(self, question: Question, levels: int | None, max_n: int | None, context: Context) -> None:
        potential, self._context = question.potential, context
        self.levels = DEFAULT_LEVELS if levels is None else whole(levels, "levels", 1)
        usual = DEFAULT_TABULATED_N if potential.symbols else DEFAULT_MAX_N
        self.last_N = usual if max_n is None else whole(max_n, "max-n", 1)
        self.question, self._obstacle = question, ""
        self.totals: dict[int | None, int] = {}
        try:
            self.search: StateSearch | None = StateSearch(question, context)
            self.waves = self.search.waves
        except OutOfReachError as error:
            self.search, self._obstacle = None, str(error)
            V = potential.formula.at(dict.fromkeys(potential.symbols, _SOME_NUMBER))
            self.waves = waves_in(question, normal_form(V.tree, V.variable))

    @cached_property
    def blank(self) -> States:
        """The answer without its states."""
        question, search, potential = self.question, self.search, self.question.potential
        blank = States(potential.formula, question.dimension, tuple(self.waves), record=self._context.record)
        blank = replace(blank, kinetic=question.kinetic, symbols=potential.symbols, question=question)
        if search is None:
            failure = Failure(f"No class of states could be searched, since {self._obstacle}.")
            return replace(
                blank, note="Exact states of other kinds may exist.", failure=failure, proved=False
            )
        if not potential.symbols:
            shown = function_of(question, search.chart, partial(number_value, search.scalars), {})
            blank = replace(blank, potential=shown)
        return replace(blank, searched=class_text(search), remarks=boundary_texts(search))

    def states(self, *, formulas: bool = True, among: Enclosures | None = None) -> States:
        """The exact states. With `among` and no symbols, only those that can be one of these levels count."""
        if (search := self.search) is None:
            return self.blank
        if among is None:
            findings, note = self._all(search, formulas)
        else:
            findings = self._found(search, search.rounds_among(among, self.last_N))
            note = f"Only the levels listed were searched, with N up to {self.last_N}."
        check_findings(self.question, findings, self._context)
        return replace(
            self.blank,
            states=tuple(findings.states),
            families=tuple(findings.families),
            note=" ".join(filter(None, [doubt_text(search), skipped_text(search), note])) or None,
            proved=findings.proved,
        )

    def _all(self, search: StateSearch, formulas: bool) -> tuple[Findings, str | None]:
        """All findings, with a note on what may lie beyond them."""
        asked, symbols, levels = self.question.N, self.question.potential.symbols, self.levels
        possible = [search.possible_N(trials) for trials in search.trials]
        endless = [trials.form for trials, own in zip(search.trials, possible) if own is None]
        may_cut = bool(endless) and not (symbols or asked)
        is_solvable = may_cut and all(form.has_no_rows for form in endless)
        last_N = levels + 1 if is_solvable else self.last_N
        if may_cut:
            check_numbers(self._context, last_N**2 * max(1, *(form.recurrence.shift for form in endless)))
        findings = self._found(search, search.rounds(range(1, last_N + 1)), formulas, may_cut)
        for wave in search.waves:
            if all(form.wave != wave for form in endless):
                self._count(search, findings, wave)
        series = [self._series(findings, wave) for wave in search.waves]
        if beyond := {id(state) for states in series for state in states[levels:] if may_cut}:
            findings.states = [state for state in findings.states if id(state) not in beyond]
            self.totals = {}
            every = "Every bound state of this potential is exact" if is_solvable else "There are more"
            each = " of each L" * (self.question.dimension != 1 and len(series) > 1)
            note = f"{every}; these are the lowest {levels}{each} (--levels gives more)."
            if is_solvable or all(len(states) > levels for states in series):
                return findings, note
            return findings, f"{note} N was searched up to {last_N}."
        if asked and any(own is None or {*own} - {*asked} for own in possible):
            return findings, "Only the N asked for were searched."
        if endless and not is_solvable:
            option = "-N chooses others" if symbols else "--max-n searches further"
            return findings, f"N was searched up to {last_N}; a larger N may give further states ({option})."
        return findings, None

    def _found(
        self,
        search: StateSearch,
        rounds: Iterable[tuple[int, list[Trials]]],
        formulas: bool = False,
        may_cut: bool = False,
    ) -> Findings:
        """The findings of the rounds.

        If it `may_cut`, a wave gets one more round once it has enough states.
        """
        findings, finished, self.totals = Findings(), set[Wave](), {}
        for N, round in rounds:
            waves = {trials.form.wave for trials in round} - finished
            finished |= {
                wave for wave in waves if may_cut and len(self._series(findings, wave)) > self.levels
            }
            for trials in round:
                if trials.form.wave in waves:
                    search.add(findings, trials, N, formulas=formulas)
            for wave in waves:
                has_a_gap = sum(state.L == wave.L for state in findings.states) < N
                if has_a_gap and self._count(search, findings, wave):
                    finished.add(wave)
        if not self.question.potential.symbols:
            findings.states = _lowest_first(findings.states)
        return findings

    def _series(self, findings: Findings, wave: Wave) -> list[State]:
        """The states that are cut off together: those of one L, or on the line all."""
        return [state for state in findings.states if self.question.dimension == 1 or state.L == wave.L]

    def _count(self, search: StateSearch, findings: Findings, wave: Wave) -> bool:
        """Note the total of a wave whose N have come to an end, if it can have no other bound state."""
        if self.question.N or self.question.potential.symbols or not search.is_hypergeometric(wave):
            return False
        self.totals[wave.L] = sum(state.L == wave.L for state in findings.states)
        return True


def _lowest_first(states: list[State]) -> list[State]:
    """The states by energy. With one boundary condition, or a well's two parities, that is by nodes."""
    partial_waves = {state.L for state in states if state.domain == "radial"}
    if len(partial_waves) <= 1 and all(state.domain != "periodic" for state in states):
        return sorted(states, key=lambda state: state.nodes)
    return sorted(states, key=lambda state: (Decimal(state.energy.decimal(60)), state.L or 0))
