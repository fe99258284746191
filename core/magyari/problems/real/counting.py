"""The number of real solutions all along the line of one parameter, and in the cells of a plane of two."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from flint import fmpq

from magyari.algebra.ring_maps import generator, names_in
from magyari.algebra.univariate import dense, evaluated, factored, primitive
from magyari.numbers.intervals import Interval, runs
from magyari.numbers.quadratic import Quadratic
from magyari.numbers.solutions import Solution, Solutions
from magyari.numbers.value import Value
from magyari.problems.cad.decomposition import Cad, count_cells
from magyari.problems.cad.line import around, real_roots
from magyari.problems.cad.strata import Evidence
from magyari.problems.constants import Field
from magyari.problems.finite import Sieve
from magyari.problems.points import parametrization_of
from magyari.problems.problem import Problem
from magyari.problems.real.discriminants import critical_system, discriminant_variety, exits
from magyari.problems.real.sets import at, isolating, level_set, narrowed, real_points


class Run(NamedTuple):
    """A longest interval with one count, which is None if it is infinite."""

    interval: Interval
    number: int | None
    sample: Value


class Counter:
    """Counts the points of a semialgebraic set. `found` gathers one from each count, for the checker."""

    def __init__(self, problem: Problem, evidence: Evidence) -> None:
        self.problem, self.evidence, self.context = problem, evidence, evidence.context
        self.found: list[Solution] = []
        self._at_conjugates: dict[str, Solutions] = {}

    def at(self, values: Mapping[str, fmpq]) -> int | None:
        return self._count(real_points(at(self.problem, values), self.evidence))

    def along(self, parameter: str) -> list[Run]:
        points, simple = self._boundary(parameter)
        gaps = around(points)
        count_cells(len(gaps) + len(points), self.context)
        counts, samples = [self.at({parameter: gaps[0]})], list[Value]([Quadratic(gaps[0])])
        for point, gap in zip(points, gaps[1:]):
            self.context.report(f"{len(counts) // 2} of {len(points)} boundary points")
            left, right = counts[-1], self.at({parameter: gap})
            # Two solutions meet in each simple fold, and exist on one side of it.
            if point in simple and left is not None and right is not None:
                counts += [(left + right) // 2, right]
            else:
                counts += [self._at_root(parameter, point), right]
            samples += [point, Quadratic(gap)]
        return [Run(interval, count, samples[index]) for interval, count, index in runs(points, counts)]

    def _boundary(self, parameter: str) -> tuple[list[Value], list[Value]]:
        """The points at which the count may change, and those of them at which nothing happens but folds."""
        problem, evidence, context = self.problem, self.evidence, self.context
        critical = critical_system(problem, [parameter])
        found = critical and evidence.noted(parametrization_of(Problem.plain(critical), context))
        walls = None if found is None else exits(problem, [parameter], evidence)
        if found is None or walls is None:
            found, walls = None, discriminant_variety(problem, [parameter], evidence)
        special = real_roots((primitive(dense(wall)) for wall in walls), context)
        folds, position = list[Value](), problem.ring.variables.index(parameter)
        whole = Problem(problem.ring, problem.unknowns, ())
        for point in Sieve(whole, Field(), True, context).accepted(found) if found else ():
            (folds if point.locus.component.multiplicity == 1 else special).append(point.values()[position])
        return sorted({*special, *folds}), [fold for fold in folds if fold not in special]

    def _at_root(self, parameter: str, value: Value) -> int | None:
        own, minimal = generator(self.problem.ring, parameter), value.minimal_polynomial()
        if str(minimal) not in self._at_conjugates:
            conjugates = narrowed(self.problem, [evaluated(minimal, own)])
            self._at_conjugates[str(minimal)] = real_points(conjugates, self.evidence)
        if (answer := self._at_conjugates[str(minimal)]).dimension > 0:
            return self._count(real_points(level_set(self.problem, own, value, self.context), self.evidence))
        low, high = isolating(value, self.context)
        solutions = [each for each in answer if low < each[parameter] < high]
        self.found += solutions[:1]
        return len(solutions)

    def _count(self, answer: Solutions) -> int | None:
        self.found += [answer.witness] if answer.witness else answer.solutions[:1]
        return None if answer.dimension > 0 else len(answer)


class Plane:
    """The decomposition of the plane of two parameters. Over each of its `strips` the same curves run."""

    def __init__(self, counter: Counter, names: Sequence[str]) -> None:
        self._counter, self.names, ring = counter, tuple(names), counter.problem.ring
        self.boundary = discriminant_variety(counter.problem, names, counter.evidence)
        self._cad = Cad(self.boundary, list(map(ring.variables.index, names)), (), counter.context)
        self.strips = {x: self._cad.sectors([x]) for x in self._cad.sectors()}

    def count(self, x: fmpq, y: fmpq) -> int | None:
        return self._counter.at(dict(zip(self.names, (x, y))))

    def holds_at(self, x: fmpq, y: Value) -> bool:
        """Whether there is a solution at a point of a curve."""
        problem, evidence = at(self._counter.problem, {self.names[0]: x}), self._counter.evidence
        point = level_set(problem, generator(problem.ring, self.names[1]), y, evidence.context)
        return bool(real_points(point, evidence))

    def vertical_lines(self) -> list[Value]:
        """The values of the first parameter at which the boundary has a whole line."""
        ring = self._counter.problem.ring
        lines = (wall for wall in self.boundary if self.names[1] not in names_in(wall, ring))
        return real_roots((primitive(dense(line)) for line in lines), self._counter.context)

    def cuts(self) -> list[Value]:
        """The values of the first parameter between the strips."""
        return real_roots(self._cad.cuts(), self._counter.context)

    def heights(self, x: fmpq) -> list[Value]:
        """Where the curves are, at a point of a strip."""
        factors = (factor for cut in self._cad.cuts([x]) for factor, _ in factored(cut))
        return real_roots(factors, self._counter.context)

    def column(self, x: Value) -> list[Run]:
        """The counts along a vertical line."""
        problem, evidence = self._counter.problem, self._counter.evidence
        line = level_set(problem, generator(problem.ring, self.names[0]), x, evidence.context)
        return Counter(line, evidence).along(self.names[1])
