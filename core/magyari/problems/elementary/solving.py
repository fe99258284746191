"""The solutions of a problem with elementary functions and without parameters."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping
from contextlib import suppress
from dataclasses import replace
from itertools import product
from math import prod
from typing import NamedTuple

from flint import fmpq

from magyari.numbers.solutions import Solution, Solutions
from magyari.pipeline.sorting import arranged
from magyari.problems.elementary.coefficients import AlgebraicForm, Requirement, functions_in
from magyari.problems.elementary.enclosures import IndependenceError
from magyari.problems.elementary.expressions import Atom, Expression, name
from magyari.problems.elementary.functions import Functions
from magyari.problems.elementary.inversion import ElementaryProblem, lone_quantity
from magyari.problems.elementary.periods import Progression, choices
from magyari.problems.elementary.reduction import Reduction, TranscendentalError, holds, reduced
from magyari.problems.elementary.specialization import solve_specialized
from magyari.problems.elementary.substitution import Phase, PhaseSubstitution
from magyari.problems.elementary.values import expression_of, value_of
from magyari.problems.solving import solve_problem
from magyari.runtime.context import Context
from magyari.runtime.errors import LimitError


class _Listed(NamedTuple):
    """One solution. `repeats` has the period of each unknown that repeats, and the sides to which it does."""

    values: dict[str, Expression]
    multiplicity: int
    repeats: dict[str, tuple[Expression, tuple[int, ...]]]


class ElementarySolver:
    """Gathers the solutions of problems that share none. Roots must be real if they are `real_roots`."""

    def __init__(
        self, unknowns: tuple[str, ...], real_roots: bool, context: Context, isolated: bool = False
    ) -> None:
        self._unknowns, self._real_roots, self._context, self._isolated = (
            unknowns,
            real_roots,
            context,
            isolated,
        )
        self._members: list[_Listed] = []
        self._free: tuple[str, ...] = ()
        self._witness: _Listed | None = None
        self.reductions: list[Reduction] = []
        self._unlisted_degree = self._unlisted_distinct = 0  # those that are not real
        self._proved, self._real_only = True, False

    def solutions(self, problems: Iterable[ElementaryProblem]) -> Solutions:
        for problem in problems:
            self._add(problem)
        record, unknowns = self._context.record, self._unknowns
        blank = Solutions(
            unknowns, -1, 0, 0, (), self._proved, (), 1, record, self._real_only, has_components=False
        )
        if self._free:
            return replace(
                blank,
                dimension=len(self._free),
                degree=None,
                distinct=None,
                free_variables=self._free,
                witness=self._witness and _solution(self._witness, unknowns),
            )
        with self._context.stage("coordinates"):
            found = [_solution(member, unknowns) for member in self._members]
            counted = [each for each in found if each.real or not self._real_only]
            degree = sum(each.multiplicity for each in counted) + self._unlisted_degree * (
                not self._real_only
            )
            distinct = len(counted) + self._unlisted_distinct * (not self._real_only)
            listed = tuple(each for each in counted if each.real or self._context.settings.complex)
            repeats = self._shared_repeats() if listed else {}
            return arranged(
                replace(
                    blank,
                    dimension=0 if distinct else -1,
                    degree=degree,
                    distinct=distinct,
                    solutions=listed,
                    periods={x: value_of(period) for x, (period, _) in repeats.items()},
                    directions={x: sides[0] for x, (_, sides) in repeats.items() if len(sides) == 1},
                )
            )

    def _shared_repeats(self) -> dict[str, tuple[Expression, tuple[int, ...]]]:
        first, *others = (member.repeats for member in self._members)
        if any(other != first for other in others):
            raise LimitError("the solutions repeat with different periods; bound each angle on both sides")
        return {x: first[x] for x in self._unknowns if x in first}

    def _add(self, problem: ElementaryProblem) -> None:
        self._real_only |= problem.functions.is_real
        try:
            found = reduced(problem, self._context)
        except TranscendentalError as error:
            for case in self._cases(error):
                self._add(case)
        else:
            if found:
                self.reductions.append(found)
                self._add_algebraic(*found)

    def _cases(self, error: TranscendentalError) -> Iterator[ElementaryProblem]:
        """One problem for each value of a function, or of an unknown, that has an equation to itself."""
        problem = error.problem
        for equation in problem.equations:
            quantity, own = lone_quantity(equation.expression, problem) or (None, equation.expression)
            if quantity is not None and own.collected(lambda atom: bool(atom.names)).keys() - {
                (),
                *name("").terms,
            }:
                break
        else:
            raise error.refusal from None
        functions = Functions(not self._context.settings.complex)
        self._real_only |= functions.is_real
        inner = ElementarySolver(("",), self._real_roots, self._context)
        inner._add(ElementaryProblem(("",), (equation._replace(expression=own),), functions))
        if inner._free:
            raise error.refusal from None
        self._proved &= inner._proved
        for values, multiplicity, _ in inner._members:
            case = problem.restated(equation, [(quantity - values[""], "=")])
            yield replace(case, functions=functions, multiplicity=problem.multiplicity * multiplicity)

    def _add_algebraic(self, problem: ElementaryProblem, substitution: PhaseSubstitution) -> None:
        definitions = {x: substitution.image(value) for x, value in problem.definitions.items()}
        found, deferred = self._solved(problem, substitution)
        self._proved &= found.proved
        self._real_only |= found.real_only
        phases = substitution.phases.values()

        def members(solution: Solution, halved: list[str]) -> Iterator[_Listed]:
            known = {name(x).atoms[0]: expression_of(solution[x]) for x in substitution.unknowns}
            turns = {each: _turns(each, known, each.unknown in halved, problem.functions) for each in phases}
            if any(turns[each].central_index() for each in phases if each.unknown in halved):
                return  # it is half a turn from another solution
            progressions = {each.unknown: _of_the_unknown(each, turns[each]) for each in phases}
            for each in phases:
                if each.family == "exponent" and problem.functions.is_real:
                    known[name(each.unknown).atoms[0]] = progressions.pop(each.unknown).start
            for values, repeats in self._in_range(
                known, progressions, deferred, definitions, problem.functions
            ):
                yield _Listed(values, solution.multiplicity * problem.multiplicity, repeats)

        if found.dimension > 0:
            self._note_infinite(found.free_variables, problem, substitution, deferred)
            with suppress(LimitError):
                if found.witness and not self._witness:
                    self._witness = next(members(found.witness, []), None)
            return
        halved = [each.unknown for each in phases if substitution.has_half_period(each, definitions.values())]
        for member in (member for solution in found for member in members(solution, halved)):
            self._members.append(member)
            self._context.check_size(len(self._members), "solutions in this range")
        if unlisted := (found.distinct or 0) - len(found):
            self._real_only |= bool(deferred)  # which cannot be tested on what is not listed
            self._unlisted_distinct += unlisted >> len(halved)
            self._unlisted_degree += ((found.degree or 0) - sum(s.multiplicity for s in found)) >> len(halved)

    def _solved(
        self, problem: ElementaryProblem, substitution: PhaseSubstitution
    ) -> tuple[Solutions, list[Requirement]]:
        """The algebraic part's answer, and the conditions that it has left to be tested."""
        requirements, deferred, unknowns = (
            substitution.algebraic,
            substitution.deferred,
            substitution.unknowns,
        )
        if not unknowns:
            return Solutions((), 0, 1, 1, (Solution({}),), True), deferred
        if not any(functions_in(each.expression) for each in requirements if each.sign == "="):
            deferred = [*deferred, *(each for each in requirements if functions_in(each.expression))]
            requirements = [each for each in requirements if not functions_in(each.expression)]
        if problem.functions.is_real and problem.requirements:
            requirements = [
                *requirements,
                Requirement(name(unknowns[0]), "real", problem.requirements[0].place),
            ]
        return self._algebraic_answer(
            requirements, unknowns, self._real_roots or problem.functions.is_real
        ), deferred

    def _algebraic_answer(
        self, requirements: list[Requirement], unknowns: list[str], real_roots: bool
    ) -> Solutions:
        form = AlgebraicForm(requirements)
        problem = form.problem(unknowns, real_roots)
        if not form.meanings:
            return solve_problem(problem, self._context, isolated=self._isolated, tries_shortcut=True)
        # Each algebraic constant multiplies the generic solutions by its degree, mostly for nothing.
        radicals = (added for added in problem.added_over(problem.parameters) if added.kind != "inverse")
        if prod(added.order if added.kind == "root" else 3 for added in radicals) > 2:
            loose = AlgebraicForm(requirements, is_loose=True)
            with suppress(IndependenceError):
                return solve_specialized(loose.problem(unknowns, real_roots), loose.meanings, self._context)
        return solve_specialized(problem, form.meanings, self._context)

    def _note_infinite(
        self,
        free: tuple[str, ...],
        problem: ElementaryProblem,
        substitution: PhaseSubstitution,
        deferred: list[Requirement],
    ) -> None:
        for each in deferred:
            raise each.place.error(
                "the equations have infinitely many solutions, and a condition with this function or "
                "constant is tested only among finitely many",
                LimitError,
            )
        sources = {new: x for x, phase in substitution.phases.items() for new in phase.names}
        sources |= {f"log({x})": x for x in problem.definitions}
        names = {sources.get(sources.get(new, new), sources.get(new, new)) for new in free}
        self._free = max(self._free, tuple(x for x in self._unknowns if x in names), key=len)

    def _in_range(
        self,
        known: dict[Atom, Expression],
        progressions: Mapping[str, Progression],
        deferred: list[Requirement],
        definitions: Mapping[str, Expression],
        functions: Functions,
    ) -> Iterator[tuple[dict[str, Expression], dict[str, tuple[Expression, tuple[int, ...]]]]]:
        """The values of all unknowns at which the deferred conditions hold, and how they repeat."""
        conditions = still_open(deferred, known, functions)
        if conditions is None:
            return
        dependent = frozenset().union(*(each.names for each in definitions.values()))
        chosen = choices(progressions, conditions, dependent, self._context)
        repeats = {x: (progressions[x].period, each.repeats) for x, each in chosen.items() if each.repeats}
        for values in product(*(each.values for each in chosen.values())):
            self._context.check()
            images = {name(x).atoms[0]: value for x, value in zip(chosen, values)}
            if still_open(conditions, images, functions) is not None:
                images |= known
                defined = {x: functions.replaced(each, images) for x, each in definitions.items()}
                yield {atom.label: value for atom, value in images.items()} | defined, repeats


def still_open(
    conditions: list[Requirement], images: Mapping[Atom, Expression], functions: Functions
) -> list[Requirement] | None:
    """The conditions that these values leave open, or None if one fails or is not defined there."""
    try:
        placed = [
            each._replace(expression=functions.replaced(each.expression, images)) for each in conditions
        ]
    except ZeroDivisionError:
        return None
    if all(holds(each) for each in placed if not each.expression.names):
        return [each for each in placed if each.expression.names]
    return None


def _turns(
    phase: Phase, known: Mapping[Atom, Expression], is_halved: bool, functions: Functions
) -> Progression:
    """The values of the phase."""
    values = [known[name(each).atoms[0]] for each in phase.names]
    start = functions.argument_of(*values) if phase.family == "angle" else functions.log(*values)
    return Progression(start, phase.turn * fmpq(1, 1 + is_halved))


def _of_the_unknown(phase: Phase, turns: Progression) -> Progression:
    return Progression((turns.start - phase.shift) / phase.rate, turns.period / phase.rate)


def _solution(member: _Listed, unknowns: tuple[str, ...]) -> Solution:
    values = {x: value_of(member.values[x]) for x in unknowns}
    return Solution(values, member.multiplicity, all(value.is_real for value in values.values()))
