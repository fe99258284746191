"""Chains for a problem with elementary functions that has parameters, or infinitely many solutions."""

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
from magyari.numbers.chains import ChainList, SolutionChain
from magyari.problems.elementary.coefficients import AlgebraicForm, Requirement
from magyari.problems.elementary.expressions import name, number
from magyari.problems.elementary.formulas import ChainTranslator, InterleavedError
from magyari.problems.elementary.inversion import ElementaryProblem
from magyari.problems.elementary.reduction import Reduction, TranscendentalError, periods_of, reduced
from magyari.problems.elementary.spelling import text_of
from magyari.problems.elementary.substitution import PhaseSubstitution
from magyari.problems.generic.branches import Generic
from magyari.problems.parametric import GenericSolutions, generic_solutions
from magyari.problems.problem import Problem
from magyari.runtime.context import Context
from magyari.runtime.errors import InputError, LimitError
from magyari.runtime.settings import Settings
from magyari.syntax.source import Place, Source


class ElementaryFormulas(GenericSolutions):
    """Solutions with parameters whose chains hold elementary functions. They have no branches."""

    _problems: Sequence[ElementaryProblem]
    _solve: Callable[[Sequence[ElementaryProblem], Context], Any]

    @property
    def has_components(self) -> bool:
        return False

    @property
    def _by_branches(self) -> Generic | LimitError:
        return LimitError("a problem with elementary functions has no branches")

    def _unasked(self) -> ElementaryFormulas:
        return self

    @property
    def degree(self) -> int | None:
        return self.distinct

    @property
    def distinct(self) -> int | None:
        return (
            None
            if self.dimension > 0
            else sum(each.degree for each in self.chains or () if not each._relations)
        )

    def _task_at(self, numbers: Mapping[str, fmpq]) -> Callable[[Context], Any]:
        problems = [
            problem.with_parameters({x: number(each) for x, each in numbers.items()})
            for problem in self._problems
        ]
        return partial(self._solve, problems)


def with_parameters(
    problems: Sequence[ElementaryProblem], real_roots: bool, solve: Callable[..., Any], context: Context
) -> ElementaryFormulas:
    """The formulas. `solve` answers the same problems once some parameters have values."""
    settings = replace(context.settings, progress=None, executor=None)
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
    answer._problems, answer._solve, answer.real_only = problems, solve, problems[0].functions.is_real
    answer.periods = {x: text_of(each) for x, each in periods_of(reductions).items()}
    return answer


def _chains(
    problem: ElementaryProblem,
    substitution: PhaseSubstitution,
    names: tuple[str, ...],
    real_roots: bool,
    context: Context,
) -> tuple[ChainList, bool]:
    """The chains, and whether they are proved."""
    for x, value in problem.definitions.items():
        for angle in periods_of([(problem, substitution)]).keys() & substitution.image(value).names:
            raise LimitError(
                f"{x} changes with each period of {angle}; write {x} in terms of {angle}, and solve for that"
            )
    requirements, unknowns = list(substitution.algebraic), substitution.unknowns
    place = problem.requirements[0].place if problem.requirements else Place(Source(""))
    if not unknowns:
        unknowns, requirements = ["(zero)"], [*requirements, Requirement(name("(zero)"), "=", place)]
    if problem.functions.is_real:
        requirements.append(Requirement(name(unknowns[0]), "real", place))
    form = AlgebraicForm(requirements, problem.parameters)
    stated = form.problem(unknowns, real_roots or problem.functions.is_real)
    translator = ChainTranslator(problem, substitution, form, names)
    for first in _blocks_to_eliminate(substitution):
        found = generic_solutions(stated, context, first=frozenset(map(unknowns.index, first)))
        with suppress(InterleavedError):
            if found._chains is not None:
                return translator.translated(found._chains), found.proved
    raise LimitError("no formulas for the angles were found within the budget; give some parameters values")


def _blocks_to_eliminate(substitution: PhaseSubstitution) -> Iterator[list[str]]:
    """Choices of unknowns to come last, in the hope that each cosine then stays beside its sine."""
    angles = [phase.names for phase in substitution.phases.values() if phase.family == "angle"]
    equations = [each.expression for each in substitution.algebraic if each.sign == "="]
    yield [x for pair in angles for x in pair if sum(x in each.names for each in equations) == 1]
    if angles:
        others = [x for x in substitution.unknowns if not any(x in pair for pair in angles)]
        yield from [others, *([*others, *pair] for pair in angles), *angles]


def chains_of_set(
    reductions: Sequence[Reduction],
    unknowns: tuple[str, ...],
    real_roots: bool,
    settings: Settings,
    question: WrittenProblem | None = None,
) -> tuple[SolutionChain, ...] | None:
    context = Context(replace(settings, timeout=None))
    try:
        chains = tuple(
            c for each in reductions for c in _chains(*each, unknowns, real_roots, context)[0].chains
        )
    except (LimitError, InputError):
        return None
    if question:
        check_chains(question, chains, unknowns, context)
    return chains
