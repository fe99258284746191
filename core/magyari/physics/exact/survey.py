"""All exact states of a potential, as far as N is searched."""

from __future__ import annotations

from dataclasses import replace
from decimal import Decimal
from functools import partial

from flint import fmpq

from magyari.physics import DEFAULT_LEVELS, DEFAULT_MAX_N, DEFAULT_TABULATED_N
from magyari.physics.exact.assembly import function_of
from magyari.physics.exact.charts import OutOfReachError
from magyari.physics.exact.descriptions import boundary_texts, class_text, doubt_text
from magyari.physics.exact.results import Failure, State, States
from magyari.physics.exact.search import Findings, Search
from magyari.physics.model import check_numbers
from magyari.physics.parameters import whole
from magyari.physics.potentials.normal_forms import normal_form
from magyari.physics.potentials.question import Question
from magyari.physics.potentials.waves import origin_of, waves_of
from magyari.problems.algebraic.constraints import number_value
from magyari.runtime.context import Context
from magyari.runtime.locks import cached_property

_SOME_NUMBER = fmpq(1009, 613)


class Survey:
    """`search` is None if no chart fits.

    Where N has no end it goes up to `last_N`. Of states that have no end, the lowest `levels` are kept.
    """

    def __init__(self, question: Question, levels: int | None, max_n: int | None, context: Context) -> None:
        potential, self._context = question.potential, context
        self.levels = DEFAULT_LEVELS if levels is None else whole(levels, "levels", 1)
        usual = DEFAULT_TABULATED_N if potential.symbols else DEFAULT_MAX_N
        self.last_N = usual if max_n is None else whole(max_n, "max-n", 1)
        self.question, self._obstacle = question, ""
        try:
            self.search: Search | None = Search(question, context)
            self.waves = self.search.waves
        except OutOfReachError as error:
            self.search, self._obstacle = None, str(error)
            V = potential.formula.at(dict.fromkeys(potential.symbols, _SOME_NUMBER))
            self.waves = waves_of(*origin_of(normal_form(V.tree, V.variable)), question.dimension, question.L)

    @cached_property
    def blank(self) -> States:
        """The answer without its states."""
        question, search, potential = self.question, self.search, self.question.potential
        blank = States(potential.formula, question.dimension, tuple(self.waves), record=self._context.record)
        blank = replace(blank, kinetic=question.kinetic, symbols=potential.symbols, question=question)
        if search is None:
            failure = Failure(f"No class of states could be searched, since {self._obstacle}.")
            return replace(blank, note="Exact states of other kinds may exist.", failure=failure)
        if not potential.symbols:
            shown = function_of(potential, search.chart, partial(number_value, search.scalars), {})
            blank = replace(blank, potential=shown)
        return replace(blank, searched=class_text(search), remarks=boundary_texts(search))

    def states(self, *, formulas: bool = True) -> States:
        if (search := self.search) is None:
            return self.blank
        findings, asked, symbols = Findings(), self.question.N, self.question.potential.symbols
        possible = [search.possible_N(trials) for trials in search.trials]
        endless = [trials.form for trials, own in zip(search.trials, possible) if own is None]
        may_cut = bool(endless) and not (symbols or asked)
        is_solvable = may_cut and all(form.has_no_rows for form in endless)
        last_N = self.levels + 1 if is_solvable else self.last_N
        if may_cut:
            check_numbers(self._context, last_N**2 * max(1, *(form.recurrence.shift for form in endless)))
        wanted = self.levels * (len(search.waves) if self.question.dimension != 1 else 1)
        for N, round in search.rounds(range(1, last_N + 1)):
            has_enough = may_cut and len(findings.states) > wanted
            for trials in round:
                search.add(findings, trials, N, formulas=formulas)
            if has_enough:
                break
        found, notes = findings.states if symbols else _lowest_first(findings.states), [doubt_text(search)]
        if may_cut and len(found) > wanted:
            every = "Every bound state of this potential is exact" if is_solvable else "There are more"
            notes.append(f"{every}; these are the lowest {wanted} (--levels gives more).")
            del found[wanted:]
        elif asked and any(own is None or {*own} - {*asked} for own in possible):
            notes.append("Only the N asked for were searched.")
        elif endless and not is_solvable:
            option = "-N chooses others" if symbols else "--max-n searches further"
            notes.append(f"N was searched up to {last_N}; a larger N may give further states ({option}).")
        note = " ".join(filter(None, notes)) or None
        return replace(
            self.blank,
            states=tuple(found),
            families=tuple(findings.families),
            note=note,
            proved=findings.proved,
        )


def _lowest_first(states: list[State]) -> list[State]:
    """With one boundary condition, or the two parities of a well, more nodes mean a higher energy."""
    partial_waves = {state.L for state in states if state.domain == "radial"}
    if len(partial_waves) <= 1 and all(state.domain != "periodic" for state in states):
        return sorted(states, key=lambda state: state.nodes)
    return sorted(states, key=lambda state: (Decimal(state.energy.decimal(60)), state.L or 0))
