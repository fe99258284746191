"""Tests, by the terms of highest degree, that an objective is low only on a bounded part of a set."""

from __future__ import annotations

from collections.abc import Sequence

from flint import fmpq

from magyari.algebra.ring import Polynomial
from magyari.algebra.ring_maps import collected
from magyari.problems.cad.strata import Evidence
from magyari.problems.problem import Condition, Problem
from magyari.problems.real.critical_points import critical_points


def least_growth(problem: Problem, objective: Polynomial, evidence: Evidence) -> int:
    """The least sign of the objective's highest terms in the directions in which the set may reach infinity.

    It is 1 if there is no such direction. With 1, a closed set has a least value or is empty.
    """
    ring, bounded = problem.ring, _bounded(problem, objective)
    still = dict.fromkeys(bounded, 0)
    if len(bounded) == len(ring.variables):
        return 1
    moving = [k for k in range(len(ring.variables)) if k not in bounded]
    ellipsoid = sum((place + 1) * ring.gens[k] ** 2 for place, k in enumerate(moving)) - 1
    directions = Problem(
        ring,
        ring.variables,
        (
            ellipsoid,
            *(ring.gens[k] for k in bounded),
            *(_top(each).subs(still) for each in problem.equations),
        ),
        conditions=tuple(
            Condition(t, ">=") for each, _ in problem.conditions if (t := _top(each).subs(still))
        ),
    )
    found = critical_points(directions, _top(objective).subs(still), evidence)
    return min(((each.value > 0) - (each.value < 0) for each in found), default=1)


def _top(polynomial: Polynomial) -> Polynomial:
    degree = polynomial.total_degree()
    return polynomial.context().from_dict({m: c for m, c in polynomial.terms() if sum(m) == degree})


def _bounded(problem: Problem, objective: Polynomial) -> set[int]:
    """Variables that are plainly bounded wherever the objective has an upper bound."""
    equations = problem.equations
    capped = [objective, *equations, *(-each for each in (*equations, *(p for p, _ in problem.conditions)))]
    found: set[int] = set()
    while True:
        for polynomial in capped:
            others = [k for k, degree in enumerate(polynomial.degrees()) if degree > 0 and k not in found]
            if others and _grows(polynomial, others, polynomial in equations):
                found.update(others)
                break
        else:
            return found


def _grows(polynomial: Polynomial, variables: Sequence[int], is_equation: bool) -> bool:
    """Whether a power of each variable outgrows all terms that may be negative, if the others are bounded."""
    terms = collected(polynomial, variables)
    degrees = [int(polynomial.degrees()[k]) for k in variables]
    if is_equation and len(variables) == 1:
        return bool(terms[degrees[0],].is_constant())
    squares = {
        monomial
        for monomial, coefficient in terms.items()
        if coefficient.is_constant()
        and coefficient.leading_coefficient() > 0
        and not any(k % 2 for k in monomial)
    }
    powers = (tuple(degree * (j == k) for j in range(len(degrees))) for k, degree in enumerate(degrees))
    return squares.issuperset(powers) and all(
        sum(map(fmpq, monomial, degrees)) < 1 for monomial in terms.keys() - squares
    )
