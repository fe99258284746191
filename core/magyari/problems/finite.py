"""The solutions of a problem among finitely many of its system."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import replace

from magyari.algebra.moving import generator
from magyari.algebra.parametrization import Parametrization
from magyari.numbers.locus import Locus
from magyari.numbers.point import Point
from magyari.numbers.solutions import Solutions
from magyari.pipeline.listing import points_in, solutions_at
from magyari.pipeline.trust import roots_and_factors_hold
from magyari.problems.checks import are_as_meant, holds, is_as_meant, is_real_at
from magyari.problems.constants import Field
from magyari.problems.problem import Added, Problem
from magyari.runtime.context import Context
from magyari.runtime.terminal import notice


class Sieve:
    """Keeps the points that solve a problem. If `real_only`, its unknowns and their roots must be real."""

    def __init__(self, problem: Problem, field: Field, real_only: bool, context: Context) -> None:
        self.problem, self.field, self.real_only, self.context = problem, field, real_only, context
        self._told = False

    def solutions(self, found: Iterable[Parametrization]) -> Solutions:
        """Unsorted. The parametrizations must have no point in common."""
        problem, parts = self.problem, list(found)
        points = [point for part in parts for point in self.accepted(part)]
        if self.real_only or problem.roots or problem.is_real:
            degree, distinct = sum(point.locus.component.multiplicity for point in points), len(points)
        else:  # each choice of conjugates has as many
            degree = sum(part.degree for part in parts) // self.field.degree
            distinct = sum(part.distinct for part in parts) // self.field.degree
        reality = [self._is_real(point) for point in points]
        shown = [
            (point, real) for point, real in zip(points, reality) if real or self.context.settings.complex
        ]
        listed = solutions_at(self._projected([point for point, _ in shown]), problem.unknowns, self.context)
        solutions = tuple(replace(solution, real=real) for solution, (_, real) in zip(listed, shown))
        proved = all(part.proved for part in parts) and roots_and_factors_hold(self.context)
        return Solutions(problem.unknowns, 0 if distinct else -1, degree, distinct, solutions, proved)

    def accepted(self, parametrization: Parametrization) -> list[Point]:
        """All of them, unless the others can be counted unseen and are not to be listed."""
        problem, context = self.problem, self.context
        others_matter = not self.real_only and (context.settings.complex or bool(problem.roots))
        points = points_in(parametrization, context.varied(complex=others_matter or not self.field.is_real))
        with context.stage("conditions"):
            return [point for point in points if self._accepts(point)]

    def _accepts(self, point: Point) -> bool:
        self.context.check()
        problem = self.problem
        if self.real_only and not self._is_real(point, *(root.name for root in problem.roots)):
            return False
        if not are_as_meant(problem.constants, problem.ring, point):
            return False
        if not all(holds(condition, point) for condition in problem.conditions):
            return False
        missed = [root for root in problem.roots if not is_as_meant(root, problem.ring, point)]
        if missed and point.root.is_real and all(root.order % 2 for root in missed) and not self._told:
            self._told = True
            notice(_real_root_left_out(problem, missed[0]))
        return not missed

    def _is_real(self, point: Point, *more: str) -> bool:
        names, ring = (*self.problem.unknowns, *more), self.problem.ring
        return all(is_real_at(point, generator(ring, name)) for name in names)

    def _projected(self, points: list[Point]) -> list[Point]:
        """Without the added unknowns."""
        count, loci = len(self.problem.unknowns), {}
        for locus in {point.locus for point in points}:
            component = replace(locus.component, numerators=locus.component.numerators[:count])
            loci[locus] = Locus(component, locus.irreducible, locus.proved, locus.seed)
        return [Point(loci[point.locus], point.root) for point in points]


def _real_root_left_out(problem: Problem, root: Added) -> str:
    radicand = problem.text_of(root.argument)
    return (
        f"a point is left out at which {radicand} is negative, since its principal root is not real there; "
        f"for the real root, write an unknown w and add w^{root.order} = {radicand}"
    )
