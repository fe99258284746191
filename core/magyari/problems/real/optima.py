"""The infimum of a polynomial on a semialgebraic set.

A value that is attained is that of a critical point. One that is only approached is the low end of a cell
of the objective's values, over which a stratum of its graph has real points.
"""

from __future__ import annotations

from dataclasses import replace
from typing import NamedTuple

from magyari.algebra.ring import Polynomial
from magyari.numbers.value import Value
from magyari.problems.cad.decomposition import CellLimitError
from magyari.problems.cad.line import real_roots
from magyari.problems.cad.strata import Evidence, Stratification
from magyari.problems.constants import Field
from magyari.problems.finite import Sieve
from magyari.problems.problem import Condition, Problem
from magyari.problems.real.coercivity import least_growth
from magyari.problems.real.critical_points import Candidate, graph, lowest_critical_points


class Infimum(NamedTuple):
    """The `value` is None if the set is empty or `is_unbounded`. The `points` are those that attain it."""

    value: Value | None
    points: list[Candidate]
    is_unbounded: bool = False


def infimum(problem: Problem, objective: Polynomial, sign: int, evidence: Evidence) -> Infimum:
    """The infimum of the objective times the sign."""
    objective, context = objective * sign, evidence.context
    with context.stage("critical points"):
        growth = least_growth(problem, objective, evidence)
        if growth < 0 and objective.total_degree() and _is_whole_space(problem):
            return Infimum(None, [], True)
        points = lowest_critical_points(problem, objective, evidence)
        attained = Infimum(points[0].value if points else None, points)
        if growth > 0 and _closure_adds_nothing(problem, objective, attained, evidence):
            return attained
    try:
        with context.stage("decomposition"):
            return _approached(graph(problem, objective), attained, evidence)
    except CellLimitError as error:
        best = "no critical point is feasible"
        if attained.value is not None:
            best = f"the best critical point has the value {(attained.value * sign).approximation(12)}"
        raise error.knowing(f"{best}, but better values may be approached elsewhere") from None


def _is_whole_space(problem: Problem) -> bool:
    return not (problem.equations or problem.conditions)


def _closure_adds_nothing(
    problem: Problem, objective: Polynomial, found: Infimum, evidence: Evidence
) -> bool:
    """Whether weak inequalities in place of the strict ones allow no lower value."""
    closed = replace(problem, conditions=tuple(Condition(bound, ">=") for bound, _ in problem.conditions))
    if closed == problem:
        return True
    points = lowest_critical_points(closed, objective, evidence)
    return not points or (found.value is not None and points[0].value == found.value)


def _approached(problem: Problem, best: Infimum, evidence: Evidence) -> Infimum:
    """The infimum of the last variable, if it is below the best value that is attained."""
    context = evidence.context
    strata = Stratification(problem, evidence, problem.unknowns[-1:])
    sieve = Sieve(problem, Field(), True, context)
    for stratum in strata:
        if stratum.free is None:
            continue
        cad = stratum.cad
        for low, value in zip([None, *real_roots(cad.cuts(), context)], cad.sectors()):
            if low is not None and best.value is not None and low >= best.value:
                break
            fibres = filter(None, map(stratum.fibre, cad.samples(stratum.positive, [value])))
            if any(map(sieve.accepted, fibres)):
                best = Infimum(low, [], low is None)
                break
        if best.is_unbounded:
            break
        if stratum.dimension > 1:
            strata.refine(stratum)
    return best
