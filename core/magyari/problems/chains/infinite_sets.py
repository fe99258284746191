"""The chains of an infinite set without parameters. They are worked out when they are first asked for."""

from __future__ import annotations

from dataclasses import replace

from magyari.algebra.system import System
from magyari.checking.chains import check_chains
from magyari.checking.questions import WrittenProblem
from magyari.numbers.chains import SolutionChain
from magyari.problems.chains.solving import exact_chains
from magyari.problems.chains.statement import ClearedProblem
from magyari.problems.moduli import with_real_absolutes
from magyari.problems.problem import Problem
from magyari.runtime.context import Context
from magyari.runtime.settings import Settings

WORK = 80_000
_FOR_FEW = 3  # times as much for one or two equations, of which formulas are expected
_MOST_TERMS = 30_000  # of the equations


def chains_of_set(
    asked: System | Problem,
    settings: Settings,
    question: WrittenProblem | None = None,
    first: frozenset[int] = frozenset(),
) -> tuple[SolutionChain, ...] | None:
    """The set's chains, or None past the budget of work, or if a part of the problem has no formula."""
    whole = Problem.plain(asked) if isinstance(asked, System) else asked
    if sum(map(len, whole.equations)) > _MOST_TERMS or any(added.kind == "zero" for added in whole.added):
        return None
    problem, *others = with_real_absolutes(whole, whole.real_roots and not settings.complex)
    context = Context(replace(settings, timeout=None))
    work = WORK * (_FOR_FEW if len(problem.equations) <= 2 else 1)
    found = (
        None
        if others
        else exact_chains(replace(ClearedProblem.of(problem, context), first=first), context, work)
    )
    if found and question:
        check_chains(question, found.chains, problem.unknowns, context)
    return found and found.chains
