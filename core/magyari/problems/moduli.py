"""The absolute value of what is not real, as the root of its product with its conjugate.

The unknowns under it are then real, so only constants and roots have conjugates other than themselves.
"""

from __future__ import annotations

from collections.abc import Collection, Iterator
from dataclasses import replace

from magyari.algebra.ring import Polynomial
from magyari.algebra.ring_maps import fresh_name, generator, moved
from magyari.numbers.balls import precision
from magyari.problems.checks import balls_of_added
from magyari.problems.problem import Added, Condition, Problem

_BITS = 256


def with_real_absolutes(problem: Problem, real_roots: bool) -> Iterator[Problem]:
    """Problems that share out the solutions, and in which each `abs` has a real argument.

    In the first, all roots of unknowns under `abs` are real. With `real_roots` there is no other.
    """
    if not any(added.kind == "abs" for added in problem.added):
        yield problem
        return
    constants, roots = _complex_constants(problem), [] if real_roots else _roots_under_abs(problem)
    real = [Condition(generator(problem.ring, name), "real") for name in roots]
    yield _Mirror(replace(problem, conditions=(*problem.conditions, *real)), constants).problem()
    for first, name in enumerate(roots):
        conditions = (*problem.conditions, *real[:first], real[first]._replace(sign="not real"))
        mirror = _Mirror(replace(problem, conditions=conditions), {*constants, *roots[first:]})
        yield mirror.problem(unlike_its_conjugate=name)


def sought_under_abs(problem: Problem) -> str:
    """Which solutions are left out although complex ones are asked for."""
    if _complex_constants(problem) or _roots_under_abs(problem):
        return "no solution is sought at which neither the argument of abs nor the unknowns in it are real"
    return "abs takes real values only, so no solution is sought at which its argument is not real"


def _under_abs(problem: Problem) -> set[str]:
    return {name for a in problem.added if a.kind == "abs" for name in problem.names_under(a.argument)}


def _complex_constants(problem: Problem) -> set[str]:
    """The constants under `abs` that are not plainly real."""
    with precision(_BITS):
        balls = balls_of_added(problem, {})
    return {name for name in _under_abs(problem) & balls.keys() if not balls[name].imag.is_zero()}


def _roots_under_abs(problem: Problem) -> list[str]:
    varying = _under_abs(problem) - {added.name for added in problem.added_over(())}
    return [root.name for root in problem.roots if root.name in varying]


class _Mirror:
    """Adds an unknown for the conjugate of each added unknown that is `unreal`, or divides by such a one."""

    def __init__(self, problem: Problem, unreal: Collection[str]) -> None:
        self._unreal, self._under_abs = unreal, _under_abs(problem)
        names = [name for name in problem.ring.variables if name not in problem.parameters]
        self._spare: list[str] = []
        for _ in range(len(problem.added) + 1 if unreal else 0):
            self._spare.append(fresh_name("v", [*problem.ring.variables, *self._spare]))
        self._problem = problem.in_variables([*names, *self._spare, *problem.parameters])
        self._ring = self._problem.ring
        self._added: list[Added] = []
        self._conjugates: dict[str, Polynomial] = {}

    def problem(self, unlike_its_conjugate: str | None = None) -> Problem:
        problem, real = self._problem, set[str]()
        for added in problem.added:
            conjugate = self._conjugate(added.argument)
            if added.kind == "abs" and conjugate != added.argument:
                real |= problem.names_under(added.argument)
                added = Added(added.name, "root", self._tidied(added.argument * conjugate))
                self._added.append(added)
                continue
            self._added.append(added)
            is_unreal = added.name in self._unreal or (
                added.kind == "inverse" and conjugate != added.argument
            )
            if is_unreal and added.name in self._under_abs:
                self._conjugates[added.name] = self._mirrored(added, conjugate)
        if name := unlike_its_conjugate:
            self._add(Added("", "inverse", generator(self._ring, name) - self._conjugates[name]))
        conditions = [
            Condition(generator(self._ring, name), "real") for name in problem.unknowns if name in real
        ]
        whole = replace(
            problem,
            added=tuple(self._added),
            conditions=(*problem.conditions, *conditions),
            real_roots=problem.real_roots or bool(real and not problem.has_free_roots),
        )
        return _without_idle_constants(whole, self._spare)

    def _conjugate(self, polynomial: Polynomial) -> Polynomial:
        return moved([polynomial], self._ring, self._ring, self._conjugates)[0]

    def _mirrored(self, added: Added, argument: Polynomial) -> Polynomial:
        if added.near:
            real, imaginary, radius = added.near
            own = {added.name: generator(self._ring, self._spare[-1])}
            (argument,) = moved([added.argument], self._ring, self._ring, own)
            return self._add(added._replace(argument=argument, near=(real, -imaginary, radius)))
        if _is_imaginary(added):
            return -generator(self._ring, added.name)
        return self._add(added._replace(argument=argument, is_mirrored=added.kind == "root"))

    def _add(self, added: Added) -> Polynomial:
        self._added.append(added._replace(name=self._spare.pop()))
        return generator(self._ring, self._added[-1].name)

    def _tidied(self, polynomial: Polynomial) -> Polynomial:
        """The polynomial with -1 for I^2. That often leaves a real problem, which decides more."""
        for added in filter(_is_imaginary, self._added):
            polynomial %= added.relation(self._ring)
        return polynomial


def _is_imaginary(added: Added) -> bool:
    """Whether it is the square root of a negative rational number."""
    is_root_of_number = added.kind == "root" and added.order == 2 and added.argument.is_constant()
    return is_root_of_number and bool(added.argument.leading_coefficient() < 0)


def _without_idle_constants(problem: Problem, spare: list[str]) -> Problem:
    """Nor the `spare` variables."""
    parts = [
        *problem.equations,
        *(c.polynomial for c in problem.conditions),
        *(a.argument for a in problem.added),
    ]
    idle = {added.name for added in problem.added if _is_imaginary(added)}.difference(
        *map(problem.names_in, parts)
    )
    return problem.in_variables(name for name in problem.ring.variables if name not in {*idle, *spare})
