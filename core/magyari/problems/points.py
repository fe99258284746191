"""The solutions of a problem as points that keep every coordinate, those of its added unknowns too."""

from __future__ import annotations

from functools import reduce

from flint import fmpq_poly

from magyari.algebra.parametrization import Component, Parametrization
from magyari.algebra.ring import Polynomial
from magyari.algebra.univariate import T, dense, primitive
from magyari.numbers.point import Point
from magyari.pipeline.solving import findings_of
from magyari.problems.checks import glance_at, value_at
from magyari.problems.finite import Sieve
from magyari.problems.problem import Problem
from magyari.runtime.context import Context


class WholeSieve(Sieve):
    def _projected(self, points: list[Point]) -> list[Point]:
        return points


def parametrization_of(problem: Problem, context: Context) -> Parametrization | None:
    """The points of the problem's system, or None if it has infinitely many solutions."""
    if len(problem.ring.variables) == 1 and any(problem.system.polynomials) and not context.settings.engine:
        common = primitive(reduce(fmpq_poly.gcd, map(dense, problem.system.polynomials)))
        parts = (Component(factor, (T,), T**0, power) for factor, power in common.factor_squarefree()[1])
        return Parametrization(problem.ring.variables, tuple(parts), proved=True)
    (finding,) = findings_of([problem.system], context)
    if finding.is_empty:
        return Parametrization(problem.ring.variables, (), finding.ideal.proved)
    return finding.points


def is_nonzero_at(point: Point, polynomial: Polynomial) -> bool:
    return not glance_at(point, polynomial).contains(0) or value_at(point, polynomial).rational != 0
