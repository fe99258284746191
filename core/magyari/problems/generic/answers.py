"""The answer of `solve` to a problem with parameters."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field, replace
from functools import partial
from typing import Any

from flint import fmpq

from magyari.algebra.symbols import symbol_of, sympy_of
from magyari.checking.questions import WrittenProblem
from magyari.checking.solutions import check_solutions
from magyari.extensions import registry
from magyari.numbers.solutions import Solutions, infinitely_many
from magyari.pipeline.launching import launched
from magyari.problems.generic.branches import Branch
from magyari.problems.generic.sampling import check_branches
from magyari.problems.generic.solving import solve_generically
from magyari.problems.problem import Problem
from magyari.problems.solving import solve_problem
from magyari.runtime.context import Context, Record
from magyari.runtime.errors import InputError
from magyari.runtime.lazy import lazy_function
from magyari.runtime.results import Result
from magyari.runtime.settings import Settings
from magyari.runtime.terminal import notice
from magyari.syntax.expressions import parse_number
from magyari.syntax.floats import exact_text
from magyari.syntax.source import excerpt

_roots_in_radicals = lazy_function("magyari.numbers.cardano", "roots_in_radicals")


@dataclass(frozen=True, eq=False, repr=False)
class GenericSolutions(Result):
    """The solutions for generic values of the `parameters`. It iterates over its `branches`.

    `dimension`, `degree`, `distinct` and `free_variables` are as for `Solutions`. The answer holds wherever
    none of the `conditions` is zero. They are None if it is known to hold only generically.
    """

    variables: tuple[str, ...]
    parameters: tuple[str, ...]
    dimension: int
    free_variables: tuple[str, ...]
    branches: tuple[Branch, ...]
    conditions: tuple[str, ...] | None
    proved: bool
    _problem: Problem = field(repr=False)
    _settings: Settings = field(repr=False)
    record: Record = field(default_factory=Record, repr=False)
    _question: WrittenProblem | None = field(default=None, repr=False, kw_only=True)

    @property
    def degree(self) -> int | None:
        return None if self.dimension > 0 else sum(b.degree * b.multiplicity for b in self.branches)

    @property
    def distinct(self) -> int | None:
        return None if self.dimension > 0 else sum(branch.degree for branch in self.branches)

    @property
    def has_components(self) -> bool:
        """Whether `components=True` takes the same problem."""
        return self._problem.is_rational

    @property
    def formulas(self) -> list[dict[str, str]] | None:
        """Every solution in radicals, if all are short, and no branch holds only `provided` something."""
        parts = [None if branch.provided else branch.formulas for branch in self.branches]
        return [each for part in parts for each in part or ()] if all(parts) and self.dimension <= 0 else None

    def subs(self, values: Mapping[Any, Any] | None = None, /, **named: Any) -> Solutions | Any:
        """The answer at these rational values. It is solved anew, so it holds where the formulas fail."""
        numbers, context = self._numbers({**(values or {}), **named}), Context(self._settings)
        answer = launched(self._task_at(numbers), context)
        if self._question is None:
            return answer
        question = self._question._replace(given={**self._question.given, **numbers})
        if isinstance(answer, GenericSolutions):
            return checked_formulas(answer, question, context)
        check_solutions(question, answer, context)
        return answer

    def _numbers(self, values: Mapping[Any, Any]) -> dict[str, fmpq]:
        numbers = {str(name): parse_number(exact_text(value)) for name, value in values.items()}
        for name in numbers.keys() - set(self.parameters):
            raise InputError(
                f"{excerpt(name)} is no parameter; the parameters are {', '.join(self.parameters)}"
            )
        return numbers

    def _task_at(self, numbers: Mapping[str, fmpq]) -> Callable[[Context], Any]:
        problem = self._problem.in_variables(
            [n for n in self._problem.ring.variables if n not in numbers], numbers
        )
        solve = generic_solutions if problem.parameters else solve_problem
        return partial(solve, problem)

    def to_sympy(self) -> list[dict[Any, Any]]:
        """Every solution in radicals, by SymPy symbol."""
        if provided := dict.fromkeys(text for branch in self for text in branch.provided):
            notice(
                f"each of these is a solution only where its branch's `provided` holds: {', '.join(provided)}"
            )
        return [
            {symbol_of(name): value for name, value in solution.items()}
            for branch in self
            for solution in self._in_radicals(branch)
        ]

    def _in_radicals(self, branch: Branch) -> list[dict[str, Any]]:
        names = [*self.variables, *self.parameters, branch.root]
        if branch.formulas:
            return [{name: sympy_of(text, names) for name, text in each.items()} for each in branch.formulas]
        root, values = symbol_of(branch.root), {n: sympy_of(text, names) for n, text in branch.values.items()}
        if branch.degree > 4:
            raise InputError(
                f"a branch of degree {branch.degree} has no known form in radicals; "
                "use its equation and values, or .subs(...) for numbers"
            )
        found = _roots_in_radicals(sympy_of(branch.equation, names), root)
        return [{name: value.xreplace({root: each}) for name, value in values.items()} for each in found]

    def __iter__(self) -> Iterator[Branch]:
        if self.dimension > 0:
            advice = "solve with components=True" if self.has_components else "move those to the parameters"
            raise infinitely_many(
                self.dimension, self.free_variables, f"{advice} to get formulas for any others"
            )
        return iter(self.branches)

    def __len__(self) -> int:
        return len(tuple(iter(self)))

    def __getitem__(self, index: int) -> Branch:
        return tuple(iter(self))[index]

    def __bool__(self) -> bool:
        return self.dimension >= 0


def generic_solutions(problem: Problem, context: Context) -> GenericSolutions:
    registry.check_names(context)
    found, settings = (
        solve_generically(problem, context),
        replace(context.settings, progress=None, executor=None),
    )
    return GenericSolutions(problem.unknowns, problem.parameters, *found, problem, settings, context.record)


def checked_formulas(
    answer: GenericSolutions, question: WrittenProblem, context: Context
) -> GenericSolutions:
    """The answer, once its branches solve the question at a random point. Its `subs` then checks too."""
    check_branches(question, answer._problem, answer.branches, context)
    return replace(answer, _question=question)
