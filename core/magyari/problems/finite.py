"""The solutions of a problem among finitely many of its system."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import replace

from magyari.algebra.parametrization import Parametrization
from magyari.algebra.ring_maps import generator
from magyari.numbers.point import Point
from magyari.numbers.solutions import Solution, Solutions
from magyari.pipeline.listing import points_in, solutions_at
from magyari.pipeline.requests import points_by_shortcut
from magyari.pipeline.trust import roots_and_factors_hold
from magyari.problems.checks import are_as_meant, holds, is_as_meant, is_real_at
from magyari.problems.constants import Field
from magyari.problems.problem import Added, Problem
from magyari.runtime.context import Context
from magyari.runtime.errors import DeclinedError
from magyari.runtime.terminal import notice


class Sieve:
    """Keeps the points that solve a problem. If `real_only`, its unknowns must be real."""

    def __init__(self, problem: Problem, field: Field, real_only: bool, context: Context) -> None:
        self.problem, self.field, self.real_only, self.context = problem, field, real_only, context
        self._told = False
        self.takes_only_reals = real_only and not problem.has_free_roots

    def solutions(self, found: Iterable[Parametrization]) -> Solutions:
        """The unsorted solutions on parametrizations that have no point in common."""
        parts = list(found)
        points = [point for part in parts for point in self.accepted(part)]
        shown = self.shown(points)
        listed = solutions_at(self._projected(list(shown)), self.problem.unknowns, self.context)
        counts = sum(part.degree for part in parts), sum(part.distinct for part in parts)
        proved = all(part.proved for part in parts) and roots_and_factors_hold(self.context)
        solutions = (replace(solution, real=real) for solution, real in zip(listed, shown.values()))
        return self.answer(
            solutions, [point.locus.component.multiplicity for point in points], counts, proved
        )

    def by_shortcut(self) -> Solutions | None:
        """The unsorted solutions, if a shortcut finds them and its points settle every condition."""
        problem = self.problem
        if any(condition.is_arithmetic for condition in problem.conditions):
            return None
        found = points_by_shortcut(problem.system, self._context_for_points())
        if found is None or found.dimension or not all(each.point for each in found):
            return None
        whole = {each.point.unaided: each for each in found if each.point}
        try:
            with self.context.stage("conditions"):
                points = list(filter(self.accepts, whole))
                shown = self.shown(points)
        except DeclinedError:
            del self.context.record.plugins["shortcut"]
            return None
        solutions = (_in_unknowns(whole[point], problem.unknowns, real) for point, real in shown.items())
        counts = found.degree or 0, found.distinct or 0
        return self.answer(solutions, [whole[point].multiplicity for point in points], counts, found.proved)

    def accepted(self, parametrization: Parametrization) -> list[Point]:
        """All of them, unless the others can be counted unseen and are not to be listed."""
        points = points_in(parametrization, self._context_for_points())
        with self.context.stage("conditions"):
            return list(filter(self.accepts, points))

    def _context_for_points(self) -> Context:
        problem = self.problem
        others_matter = bool(problem.roots) or (
            not self.real_only and (self.context.settings.complex or bool(problem.conditions))
        )
        return self.context.varied(complex=others_matter or not self.field.is_real)

    def shown(self, points: list[Point]) -> dict[Point, bool]:
        """The points to be listed, and whether each is real."""
        reality = {point: self._is_real(point) for point in points}
        return {point: real for point, real in reality.items() if real or self.context.settings.complex}

    def answer(
        self, solutions: Iterable[Solution], accepted: list[int], counts: tuple[int, int], proved: bool
    ) -> Solutions:
        """The answer, from the `accepted` multiplicities and the system's `counts` with and without."""
        problem = self.problem
        if self.real_only or problem.roots or problem.is_real or problem.conditions:
            degree, distinct = sum(accepted), len(accepted)
        else:  # each choice of conjugates has as many
            degree, distinct = (count // self.field.degree for count in counts)
        return Solutions(problem.unknowns, 0 if distinct else -1, degree, distinct, tuple(solutions), proved)

    def accepts(self, point: Point) -> bool:
        self.context.check()
        problem = self.problem
        if self.real_only and not self._is_real(point):
            return False
        if not are_as_meant(problem.constants, problem.ring, point):
            return False
        if not all(holds(condition, point) for condition in problem.conditions):
            return False
        missed = [root for root in problem.roots if not is_as_meant(root, problem.ring, point)]
        if missed and point.root.is_real and all(root.order % 2 for root in missed):
            self._tell(_real_root_left_out(problem, missed[0]))
        for root in problem.roots if self.takes_only_reals and not missed else ():
            if not is_real_at(point, own := generator(problem.ring, root.name)):
                self._tell(
                    f"a real point is left out at which {problem.text_of(own)} is not real, "
                    "as it must be beside an inequality; --complex lists it"
                )
                return False
        return not missed

    def _tell(self, remark: str) -> None:
        if not self._told:
            self._told = True
            notice(remark)

    def _is_real(self, point: Point) -> bool:
        return all(is_real_at(point, generator(self.problem.ring, name)) for name in self.problem.unknowns)

    def _projected(self, points: list[Point]) -> list[Point]:
        """The points without the added unknowns."""
        return [point.projected(len(self.problem.unknowns)) for point in points]


def _in_unknowns(solution: Solution, unknowns: tuple[str, ...], real: bool) -> Solution:
    point = solution.point and solution.point.projected(len(unknowns))
    return Solution({name: solution.values[name] for name in unknowns}, solution.multiplicity, real, point)


def _real_root_left_out(problem: Problem, root: Added) -> str:
    radicand = problem.text_of(root.argument)
    return (
        f"the real root of {radicand} would give a solution at which that is negative, "
        "but the principal root is meant, which is not real there; "
        f"for the real root, write an unknown w and add w^{root.order} = {radicand}"
    )
