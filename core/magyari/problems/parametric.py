"""The answer of `solve` to a problem with parameters."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping
from copy import copy
from dataclasses import replace
from functools import partial
from types import MappingProxyType
from typing import Any, Self

from flint import fmpq

from magyari.algebra.symbols import symbol_of
from magyari.checking.chains import check_chains
from magyari.checking.questions import WrittenProblem
from magyari.extensions import registry
from magyari.numbers.chains import ChainList, SolutionChain
from magyari.numbers.solutions import Solutions, infinitely_many
from magyari.pipeline.launching import launched
from magyari.problems.asking import checked_solutions, with_chains
from magyari.problems.chains.solving import exact_chains
from magyari.problems.chains.statement import ClearedProblem
from magyari.problems.generic.branches import Branch, Generic
from magyari.problems.moduli import with_real_absolutes
from magyari.problems.problem import Problem
from magyari.problems.solving import solve_problem
from magyari.runtime.context import Context, Record
from magyari.runtime.errors import InputError, LimitError, TimeLimitError
from magyari.runtime.lazy import lazy_function
from magyari.runtime.locks import cached_property
from magyari.runtime.processes import is_stoppable
from magyari.runtime.results import Result
from magyari.runtime.settings import DEFAULT_MAX_TERMS, Settings
from magyari.runtime.terminal import notice
from magyari.syntax.expressions import parse_number
from magyari.syntax.floats import exact_text
from magyari.syntax.source import excerpt

WORK = 250_000  # that exact elimination may take, before the formulas are interpolated instead
_PATIENCE = 20  # times as much for many cases of short polynomials, which interpolation takes badly
_UNASKED_TERMS, _UNASKED_RATIO = 10_000, 100  # a document omits branches beyond both

_solve_generically = lazy_function("magyari.problems.generic.solving", "solve_generically")
_check_branches = lazy_function("magyari.problems.generic.sampling", "check_branches")
_at_random = lazy_function("magyari.problems.generic.symbols", "at_random")
_interpolated_chains = lazy_function("magyari.problems.chains.interpolated", "interpolated_chains")


class GenericSolutions(Result):
    """The solutions for generic values of the parameters, as `chains` and as a sequence of `Branch`es.

    The chains hold all solutions unless a polynomial in `complete_unless` is zero. That is None if they are
    known to be complete only generically. The branches are worked out when they are first asked for.

    Attributes
    ----------
    variables, parameters : tuple of str
        The names of the unknowns, and of the symbols in the formulas.
    dimension : int
        -1 with no solution, 0 with finitely many, and else that of the solution set.
    free_variables : tuple of str
        Unknowns that are independent on an infinite set.
    periods : mapping of str to str
        A formula for the period of each unknown that repeats.
    real_only : bool
        Whether only real solutions count, because of an exponential or a logarithm.
    proved : bool
        Whether the chains are. Branches are proved if they are short, or with `certify`.

    Examples
    --------
    >>> answer = magyari.solve("a*x^2 = 1", parameters="a")
    >>> answer.distinct, answer.conditions
    (2, ('a',))
    >>> answer.subs(a=4).to_sympy()
    [{x: -1/2}, {x: 1/2}]
    """

    variables: tuple[str, ...]
    parameters: tuple[str, ...]
    dimension: int
    free_variables: tuple[str, ...]
    periods: Mapping[str, str] = MappingProxyType({})
    real_only: bool = False
    proved: bool = False
    record: Record = Record()
    _may_miss_some = False  # those at which a root under abs is not real

    def __init__(
        self,
        variables: tuple[str, ...],
        parameters: tuple[str, ...],
        dimension: int,
        free_variables: tuple[str, ...],
        branches: tuple[Branch, ...] | None,
        conditions: tuple[str, ...] | None,
        proved: bool,
        _problem: Problem,
        _settings: Settings,
        record: Record | None = None,
        *,
        _chains: ChainList | None = None,
    ) -> None:
        self.variables, self.parameters = variables, parameters
        self.dimension, self.free_variables = dimension, free_variables
        self.proved, self.record = proved, record or Record()
        self._problem, self._settings, self._chains = _problem, _settings, _chains
        self._question: WrittenProblem | None = None
        self._known = (
            None if branches is None else Generic(dimension, free_variables, branches, conditions, proved)
        )

    @property
    def chains(self) -> tuple[SolutionChain, ...] | None:
        """Each unknown in terms of earlier ones. None for an infinite set that passed the budget of work.

        If generic parameters leave no solution, these are the solutions under a relation that they provide.
        """
        return self._chains and self._chains.chains

    @property
    def complete_unless(self) -> tuple[str, ...] | None:
        """Polynomials in the parameters. Where none is zero, every solution is in one of the chains."""
        return self._chains and self._chains.exceptions

    @property
    def branches(self) -> tuple[Branch, ...] | None:
        """The solutions by one root. None if they pass `max_terms`, or if roots make a special case."""
        found = self._by_branches
        return None if isinstance(found, LimitError) else found.branches

    @cached_property
    def conditions(self) -> tuple[str, ...] | None:
        """Where none of these is zero, the branches give each solution once. None if they are not known."""
        found = self._by_branches
        if isinstance(found, LimitError):
            return None
        late: tuple[str, ...] | None = found.late_conditions and self._run(
            found.late_conditions, self._settings.max_terms
        )
        return found.conditions if late is None else late

    @property
    def degree(self) -> int | None:
        """The number of solutions with multiplicity, or None if they are infinitely many."""
        if self.dimension:
            return None if self.dimension > 0 else 0
        if self.branches is not None:
            return sum(branch.degree * branch.multiplicity for branch in self.branches)
        return self._member_degree

    @property
    def distinct(self) -> int | None:
        """The number of solutions, or None if they are infinitely many."""
        if self.dimension:
            return None if self.dimension > 0 else 0
        parts = self.chains if self._problem.is_rational or self.branches is None else self.branches
        return sum(part.degree for part in parts or ())

    @property
    def has_components(self) -> bool:
        """Whether `components=True` takes the same problem."""
        return self._problem.has_components

    @property
    def formulas(self) -> list[dict[str, str]] | None:
        """Every solution in radicals, if all are short, and no branch holds only `provided` something."""
        if self.dimension > 0 or self.branches is None:
            return None
        parts = [None if branch.provided else branch.formulas for branch in self.branches]
        return [each for part in parts for each in part or ()] if all(parts) else None

    @cached_property
    def _by_branches(self) -> Generic | LimitError:
        if self._known and self.dimension != 0:
            return self._known._replace(branches=())
        return self._known or self._branched(self._settings.max_terms)

    def _unasked(self) -> Self:
        """The answer for a document, with no branches that are very long and far longer than the chains."""
        terms = sum(step.equation.count(" ") // 2 + 1 for chain in self.chains or () for step in chain.steps)
        most = max(_UNASKED_TERMS, _UNASKED_RATIO * terms)
        if self._known or "_by_branches" in vars(self) or self._settings.max_terms != DEFAULT_MAX_TERMS:
            return self
        other = copy(self)
        if self.dimension == 0 and self._chains and self._chains.branch_terms > most:
            other._by_branches = LimitError("the branches are too long")
        else:
            other._by_branches = self._branched(min(most, DEFAULT_MAX_TERMS))
        return other

    def _branched(self, most_terms: int) -> Generic | LimitError:
        poles = self._chains.poles if self._chains and self.dimension == 0 else ()
        try:
            found: Generic = self._run(partial(_solve_generically, self._problem, poles=poles), most_terms)
        except TimeLimitError:
            raise
        except LimitError as refusal:
            return refusal if self.dimension == 0 else Generic(self.dimension, proved=True)
        if self._question:
            _check_branches(self._question, self._problem, found.branches, Context(self._settings))
        return found if self.dimension == 0 else found._replace(branches=())

    @property
    def _are_branches_proved(self) -> bool:
        return isinstance(self._by_branches, Generic) and self._by_branches.proved

    @cached_property
    def _member_degree(self) -> int | None:
        """The degree of the problem at random parameters, without its inequalities."""
        member = _at_random(replace(self._problem, conditions=()), Context(self._settings).random("member"))
        count: int | None = self._run(partial(solve_problem, member), self._settings.max_terms).degree
        return count

    def _run(self, task: Callable[[Context], Any], most_terms: int) -> Any:
        context = Context(replace(self._settings, max_terms=most_terms))
        context.record = self.record
        return task(context) if is_stoppable() else launched(task, context)

    def subs(self, values: Mapping[Any, Any] | None = None, /, **named: Any) -> Solutions | GenericSolutions:
        """The answer at rational values of parameters. It is solved anew, so it holds where formulas fail.

        Parameters
        ----------
        values : mapping, optional
            Numbers by name or by SymPy symbol.
        **named
            More numbers, by name.

        Returns
        -------
        Solutions or GenericSolutions
            The second while some parameter has no value.
        """
        numbers, context = self._numbers({**(values or {}), **named}), Context(self._settings)
        answer = launched(self._task_at(numbers), context)
        if self._question is None:
            return answer
        question = self._question._replace(given={**self._question.given, **numbers})
        if isinstance(answer, GenericSolutions):
            return checked_formulas(answer, question, context)
        return checked_solutions(answer, question, context)

    def _numbers(self, values: Mapping[Any, Any]) -> dict[str, fmpq]:
        numbers = {str(name): parse_number(exact_text(value)) for name, value in values.items()}
        for name in numbers.keys() - set(self.parameters):
            raise InputError(
                f"{excerpt(name)} is no parameter; the parameters are {', '.join(self.parameters)}"
            )
        return numbers

    def _task_at(self, numbers: Mapping[str, fmpq]) -> Callable[[Context], Solutions | GenericSolutions]:
        problem = self._problem.in_variables(
            [n for n in self._problem.ring.variables if n not in numbers], numbers
        )
        if problem.parameters:
            return partial(generic_solutions, problem)
        return partial(with_chains, partial(solve_problem, problem), problem)

    def to_sympy(self) -> list[dict[Any, Any]]:
        """Every solution in radicals, by SymPy symbol. For an infinite set, ask each of the chains."""
        self._require_finite()
        chains = self.chains if self.dimension == 0 and self.chains else ()
        if provided := dict.fromkeys(text for chain in chains for text in chain.provided):
            notice(
                f"each of these is a solution only where its chain's `provided` holds: {', '.join(provided)}"
            )
        symbols = list(map(symbol_of, self.variables))
        return [{symbol: each[symbol] for symbol in symbols} for chain in chains for each in chain.to_sympy()]

    def _require_finite(self) -> None:
        if self.dimension > 0:
            advice = "solve with components=True" if self.has_components else "move those to the parameters"
            advice = "its .chains have formulas" if self.chains else f"{advice} to get formulas"
            raise infinitely_many(self.dimension, self.free_variables, f"{advice} for any others")

    def __iter__(self) -> Iterator[Branch]:
        self._require_finite()
        if isinstance(found := self._by_branches, LimitError):
            raise LimitError(f"{found}. The answer's .chains have the solutions")
        return iter(found.branches)

    def __len__(self) -> int:
        return len(tuple(iter(self)))

    def __getitem__(self, index: int) -> Branch:
        return tuple(iter(self))[index]

    def __bool__(self) -> bool:
        return self.dimension >= 0


def generic_solutions(
    asked: Problem, context: Context, *, first: frozenset[int] = frozenset(), is_generic_enough: bool = False
) -> GenericSolutions:
    """The unknowns at the positions in `first` are eliminated first, and so come last in each chain.

    If `is_generic_enough`, it is not worked out for which parameters the chains are complete.
    """
    registry.check_names(context)
    if any(added.kind == "zero" for added in asked.added):
        raise InputError("beside parameters, write a symbol in place of each CRootOf")
    problem, *others = with_real_absolutes(asked, asked.real_roots and bool(asked.conditions))
    if others:
        notice(
            "the formulas are for real values of the roots under abs; `subs` finds the other solutions too"
        )
    cleared = replace(ClearedProblem.of(problem, context), first=first)
    chains = exact_chains(cleared, context, WORK, not is_generic_enough, _PATIENCE)
    found, proved = None, True
    if chains is None:
        chains, found, proved = _interpolated_chains(cleared, context, not is_generic_enough)
    if chains and others:
        chains = chains._replace(exceptions=None)
    extent = (*_extent(chains, found), None, None, proved)
    settings = replace(context.settings, progress=None, executor=None)
    answer = GenericSolutions(
        asked.unknowns, asked.parameters, *extent, asked, settings, context.record, _chains=chains
    )
    answer._may_miss_some = bool(others)
    answer._known = found
    if context.settings.engine and isinstance(known := answer._by_branches, Generic):
        answer._known = known  # whoever names an engine wants it to run
    return answer


def _extent(chains: ChainList | None, found: Generic | None) -> tuple[int, tuple[str, ...]]:
    """The dimension for generic parameters, and unknowns that are free."""
    if chains is None:
        assert found is not None  # only the engine tells that there are infinitely many, without chains
        return found.dimension, found.free_variables
    generic = [chain.free for chain in chains.chains if not chain._relations]
    free = max(generic, key=len, default=())
    return len(free) if generic else -1, free


def checked_formulas(
    answer: GenericSolutions, question: WrittenProblem, context: Context
) -> GenericSolutions:
    """The answer, once its chains solve the question at a random point. Branches and `subs` check too."""
    check_chains(question, answer.chains or (), (*answer.variables, *answer.parameters), context)
    answer._question = question
    if answer._known:  # chains that come from them may be too long to be read again
        _check_branches(question, answer._problem, answer._known.branches, context)
    return answer
