"""The discriminant variety, off which the number of real solutions stays (Lazard and Rouillier, 2007)."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import combinations

from magyari.algebra.jacobians import Minors
from magyari.algebra.ring import Polynomial
from magyari.algebra.ring_maps import distinct_factors, joined, names_in
from magyari.algebra.system import System
from magyari.pipeline.ideals.elimination import as_system, generic_basis
from magyari.problems.cad.strata import Evidence, Stratification
from magyari.problems.problem import Problem


def discriminant_variety(problem: Problem, parameters: Sequence[str], evidence: Evidence) -> list[Polynomial]:
    """Its irreducible polynomials, for any semialgebraic set."""
    if critical := critical_system(problem, parameters):
        folds = evidence.shadow(critical, parameters)
        if folds is not None and (others := exits(problem, parameters, evidence)) is not None:
            return distinct_factors([folds, *others])
    return distinct_factors(_by_strata(problem, parameters, evidence))


def critical_system(problem: Problem, parameters: Sequence[str]) -> System | None:
    """The points at which solutions meet, if there are as many equations as other variables."""
    system = problem.system
    columns = [k for k, name in enumerate(system.variables) if name not in parameters]
    if not columns or len(system.polynomials) != len(columns):
        return None
    return joined(system, *Minors.of(system.ring, system.polynomials, columns).polynomials)


def exits(problem: Problem, parameters: Sequence[str], evidence: Evidence) -> list[Polynomial] | None:
    """Where one of finitely many solutions may leave, for infinity or over the edge of an inequality.

    None if one stays on such an edge.
    """
    system = problem.system
    unknowns = [name for name in system.variables if name not in parameters]
    generic = evidence.noted(generic_basis(system, unknowns, evidence.context))
    # The solutions are bounded wherever a power of each unknown leads a polynomial.
    found = [c for c, lead in zip(generic.coefficients, generic.leads) if sum(map(bool, lead)) <= 1]
    for bound, _ in problem.conditions:
        is_direct = set(names_in(bound, problem.ring)) <= set(parameters)
        if not (shadow := bound if is_direct else evidence.shadow(joined(system, bound), parameters)):
            return None
        found.append(shadow)
    return distinct_factors(found)


def _by_strata(problem: Problem, parameters: Sequence[str], evidence: Evidence) -> Iterator[Polynomial]:
    strata, sheets, hidden = Stratification(problem, evidence, parameters), list[System](), list[System]()
    for stratum in strata:
        if stratum.free is None:
            hidden.append(as_system(stratum.prime))
        elif stratum.dimension > len(parameters):
            yield from (wall for level in stratum.cad.levels[: len(parameters)] for wall in level)
            strata.refine(stratum)
        else:
            yield from stratum.walls
            sheets.append(as_system(stratum.prime))
    hidden += (joined(first, *second.polynomials) for first, second in combinations(sheets, 2))
    for system in hidden:
        shadow = evidence.shadow(system, parameters)
        assert shadow is not None  # it is too small to cover the parameters
        yield shadow
