"""Adds to the answer of `solve` the intervals of one real unknown, or the means to draw two."""

from __future__ import annotations

from dataclasses import replace
from functools import partial

from magyari.numbers.solutions import Solution, Solutions
from magyari.problems.cad.strata import Evidence
from magyari.problems.problem import Problem
from magyari.problems.real.counting import Counter
from magyari.problems.real.regions import for_pictures, plane_of
from magyari.problems.real.sets import NotRealError, semialgebraic
from magyari.runtime.context import Context


def described(answer: Solutions, problem: Problem, context: Context) -> Solutions:
    """The answer is an infinite set of real points."""
    if problem.is_real and problem.has_free_roots:
        return answer
    try:
        flat = semialgebraic(problem)
    except NotRealError:
        return answer
    if len(problem.unknowns) > 1:
        draws = partial(plane_of, flat, problem.unknowns, for_pictures(context))
        return replace(answer, _find_plane=draws if len(problem.unknowns) == 2 else None)
    evidence = Evidence(context)
    with context.stage("decomposition"):
        found = Counter(flat, evidence).along(problem.unknowns[0])
    intervals = tuple(run.interval for run in found if run.number != 0)
    inside = next(run.sample for run in found if run.number != 0 and not run.interval.is_point)
    witness = Solution({problem.unknowns[0]: inside})
    return replace(answer, intervals=intervals, witness=witness, proved=answer.proved and evidence.proved)
