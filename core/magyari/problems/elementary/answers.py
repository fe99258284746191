"""The answer of `solve` to a problem with elementary functions or constants."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import partial
from typing import Any

from flint import fmpq

from magyari.algebra.ring import Ring
from magyari.algebra.system import System
from magyari.checking.chains import check_chains
from magyari.checking.questions import WrittenProblem
from magyari.inputs.reading import Reading
from magyari.numbers.chains import ChainList, SolutionChain
from magyari.problems.elementary.coefficients import AlgebraicForm, Requirement
from magyari.problems.elementary.expressions import Expression, name, number
from magyari.problems.elementary.formulas import ChainTranslator, InterleavedError
from magyari.problems.elementary.inversion import ElementaryProblem
from magyari.problems.elementary.reduction import TranscendentalError, has_inequality, problems_of, reduced
from magyari.problems.elementary.solving import ElementarySolver
from magyari.problems.elementary.spelling import text_of
from magyari.problems.elementary.substitution import Substitution
from magyari.problems.elementary.values import value_of
from magyari.problems.generic.branches import Generic
from magyari.problems.parametric import GenericSolutions, generic_solutions
from magyari.problems.problem import Problem
from magyari.runtime.context import Context
from magyari.runtime.errors import InputError, LimitError
from magyari.runtime.settings import Settings
from magyari.syntax.source import Place, Source

Reduction = tuple[ElementaryProblem, Substitution]


class ElementaryFormulas(GenericSolutions):
    """Solutions with parameters whose chains hold elementary functions. They have no branches."""

    _problems: Sequence[ElementaryProblem]
    _real_roots: bool

    @property
    def has_components(self) -> bool:
        return False

    @property
    def _by_branches(self) -> Generic | LimitError:  # type: ignore[override]
        return LimitError("a problem with elementary functions has no branches")

    def _unasked(self) -> ElementaryFormulas:
        return self

    @property
    def degree(self) -> int | None:
        return self.distinct

    @property
    def distinct(self) -> int | None:
        return None if self.dimension > 0 else sum(each.degree for each in self.chains or () if not each._relations)

    def _task_at(self, numbers: Mapping[str, fmpq]) -> Callable[[Context], Any]:
        problems = [problem.with_parameters({x: number(each) for x, each in numbers.items()}) for problem in self._problems]
        return partial(_answer, problems, self._real_roots, False)


def elementary_answer(reading: Reading, isolated: bool, context: Context) -> Any:
    problems = list(problems_of(reading, context))
    reading.tell_assumptions()
    return _answer(problems, has_inequality(reading), isolated, context)


def _answer(problems: Sequence[ElementaryProblem], real_roots: bool, isolated: bool, context: Context) -> Any:
    settings, first = replace(context.settings, progress=None, executor=None), problems[0]
    if first.parameters:
        if isolated:
            raise InputError("isolated solutions are not listed with parameters: give those values")
        return _with_parameters(problems, real_roots, settings, context)
    solver = ElementarySolver(first.unknowns, real_roots, context, isolated)
    answer = solver.solutions(problems)
    if answer.dimension <= 0:
        return answer
    find_chains = partial(_chains_of_set, solver.reductions, first.unknowns, real_roots, settings)
    periods = _periods(solver.reductions)
    return replace(answer, periods={x: value_of(each) for x, each in periods.items()}, _find_chains=find_chains)


def _with_parameters(
    problems: Sequence[ElementaryProblem], real_roots: bool, settings: Settings, context: Context
) -> ElementaryFormulas:
    unknowns, parameters = problems[0].unknowns, problems[0].parameters
    try:
        reductions = [found for problem in problems if (found := reduced(problem, context))]
    except TranscendentalError as error:
        raise error.refusal from None
    parts = [_chains(*each, (*unknowns, *parameters), real_roots, context) for each in reductions]
    chains = tuple(chain for found, _ in parts for chain in found.chains)
    are_known = all(found.exceptions is not None for found, _ in parts)
    exceptions = tuple(text for found, _ in parts for text in found.exceptions or ()) if are_known else None
    generic = [chain.free for chain in chains if not chain._relations]
    free, proved = max(generic, key=len, default=()), all(is_proved for _, is_proved in parts)
    answer = ElementaryFormulas(
        *(unknowns, parameters, len(free) if generic else -1, free, None, None, proved),
        *(Problem.plain(System(Ring((*unknowns, *parameters)), [])), settings, context.record),
        _chains=ChainList(chains, exceptions),
    )
    answer._problems, answer._real_roots = problems, real_roots
    answer.periods = {x: text_of(each) for x, each in _periods(reductions).items()}
    return answer


def _periods(reductions: Sequence[Reduction]) -> dict[str, Expression]:
    """Those that all the parts of a problem share."""
    parts = [
        {x: phase.turn / phase.rate for x, phase in substitution.phases.items() if phase.family == "angle" or not problem.functions.is_real}
        for problem, substitution in reductions
    ]
    if any(part != parts[0] for part in parts):
        raise LimitError("the solutions repeat with different periods; solve for one case at a time")
    return parts[0] if parts else {}


def _chains(
    problem: ElementaryProblem, substitution: Substitution, names: tuple[str, ...], real_roots: bool, context: Context
) -> tuple[ChainList, bool]:
    """The chains, and whether they are proved."""
    for x, value in problem.definitions.items():
        for angle in _periods([(problem, substitution)]).keys() & substitution.image(value).names:
            raise LimitError(f"{x} changes with each period of {angle}; write {x} in terms of {angle}, and solve for that")
    requirements, unknowns = list(substitution.algebraic), substitution.unknowns
    place = problem.requirements[0].place if problem.requirements else Place(Source(""))
    if not unknowns:
        unknowns, requirements = ["(zero)"], [*requirements, Requirement(name("(zero)"), "=", place)]
    form = AlgebraicForm(requirements, problem.parameters)
    stated = form.problem(unknowns, real_roots or problem.functions.is_real)
    translator = ChainTranslator(problem, substitution, form, names)
    for first in _blocks_to_eliminate(substitution):
        found = generic_solutions(stated, context, first=frozenset(map(unknowns.index, first)))
        with suppress(InterleavedError):
            if found._chains is not None:
                return translator.translated(found._chains), found.proved
    raise LimitError("no formulas for the angles were found within the budget; give some parameters values")


def _blocks_to_eliminate(substitution: Substitution) -> Iterator[list[str]]:
    """Choices of unknowns to come last, in the hope that each cosine then stays beside its sine."""
    angles = [phase.names for phase in substitution.phases.values() if phase.family == "angle"]
    yield []
    if angles:
        others = [x for x in substitution.unknowns if not any(x in pair for pair in angles)]
        yield from filter(None, [others, *([*others, *pair] for pair in angles), *angles])


def _chains_of_set(
    reductions: Sequence[Reduction],
    unknowns: tuple[str, ...],
    real_roots: bool,
    settings: Settings,
    question: WrittenProblem | None = None,
) -> tuple[SolutionChain, ...] | None:
    context = Context(replace(settings, timeout=None))
    try:
        chains = tuple(c for each in reductions for c in _chains(*each, unknowns, real_roots, context)[0].chains)
    except (LimitError, InputError):
        return None
    if question:
        check_chains(question, chains, unknowns, context)
    return chains
