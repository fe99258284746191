"""The constants for which a monic polynomial solves a linear differential equation, found by substitution."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from typing import Any

from flint import fmpq

from magyari.algebra.ring import Polynomial
from magyari.algebra.ring_maps import fresh_name, generator, moved
from magyari.models.ansatz import Ansatz
from magyari.numbers.point import Point
from magyari.numbers.quadratic import Quadratic
from magyari.numbers.solutions import Solution, Solutions
from magyari.numbers.value import Value
from magyari.physics.ode.linear import LinearEquation
from magyari.pipeline.ideals.elimination import eliminated
from magyari.pipeline.listing import combined
from magyari.problems.checks import evaluated_at
from magyari.problems.constants import settled
from magyari.problems.generic.rational_functions import RationalFunction
from magyari.problems.points import WholeSieve, is_nonzero_at, parametrization_of
from magyari.problems.problem import Problem
from magyari.problems.solving import solve_problem
from magyari.runtime.context import Context
from magyari.runtime.errors import InputError, LimitError
from magyari.runtime.locks import cached_property


class Substitution:
    """An ansatz put into the equation. The `problem` has the constants and the `free` coefficients of P.

    Those are the ones that the recurrence cannot be trusted to give, or with `all_free` every one.
    """

    def __init__(self, equation: LinearEquation, degree: int, *, all_free: bool = False) -> None:
        own = equation.problem
        doubtful = [
            m
            for m in range(degree)
            if all_free or not _is_nonzero(equation.recurrence.divisor(m, degree), own)
        ]
        self.free = {m: fresh_name(f"p{m}_", own.ring.variables) for m in doubtful}
        # A ring needs a variable, so where there is no constant z stays, and is set to 0.
        constants = [*own.ring.variables[:-1]] or [equation.variable]
        count = len(own.unknowns)
        problem = own.in_variables([*constants[:count], *self.free.values(), *constants[count:]])
        ring = problem.ring
        recurrence = equation.recurrence.mapped(lambda number: moved([number], own.ring, ring)[0])
        self._ansatz = Ansatz(recurrence, degree, {m: generator(ring, name) for m, name in self.free.items()})
        pinned = [ring.gens[-1]] * (equation.variable in constants)
        self._asked = replace(problem, equations=(*problem.equations, *pinned, recurrence.entry(0, degree)))
        self._is_eliminated, self._is_image_proved = False, True

    @cached_property
    def problem(self) -> Problem:
        return replace(self._asked, equations=(*self._asked.equations, *self._rows))

    @cached_property
    def _rows(self) -> list[Polynomial]:
        return self._ansatz.descend(self._asked.ring.gens[0] ** 0).rows

    def solutions(self, context: Context) -> Solutions:
        """The solutions, whose points have every variable of the problem."""
        problem, field = settled(self.problem, context)
        real_only = problem.is_real and not context.settings.complex
        if problem.absolutes:
            raise InputError("abs of a constant that is solved for is not read; solve for each sign apart")
        found = parametrization_of(problem, context)
        if found is None and self.free:
            problem, self._is_eliminated = self._without_free(problem, context), True
            found = parametrization_of(problem, context)
        if found is None:
            return self._infinite(context)
        answer = WholeSieve(problem, field, real_only, context).solutions([found])
        whole = combined(problem.unknowns, [answer], context)
        return replace(whole, real_only=real_only, proved=whole.proved and self._is_image_proved)

    def polynomial(self, solution: Solution) -> tuple[tuple[Value, ...], bool]:
        """The coefficients of P at a solution, and whether no other monic one of this degree goes with it."""
        point, one = solution.point, Quadratic(fmpq(1))
        if point is None:  # a shortcut gave bare values
            constants = [solution[name] for name in self._asked.unknowns]
            return (*self._ansatz.coefficients_at(_evaluated, constants), one), True
        given, is_unique = self._solved_at(point) if self._is_eliminated else (self._ansatz.given, True)
        coefficients = partial(self._ansatz._replace(given=given).coefficients_at, _evaluated)
        short_forms = all(value.exact for value in solution.values.values())
        return (*point.derive(coefficients, short_forms=short_forms), one), is_unique

    def _without_free(self, problem: Problem, context: Context) -> Problem:
        """The same constants, with 0 for the free coefficients."""
        kept = [name for name in problem.ring.variables if name not in self.free.values()]
        image = eliminated(problem.system, kept, context)
        self._is_image_proved &= image.proved
        return replace(
            problem, equations=(*moved(image, image.ring, problem.ring), *self._ansatz.given.values())
        )

    def _infinite(self, context: Context) -> Solutions:
        problem = self._without_free(self.problem, context) if self.free else self.problem
        answer = solve_problem(
            problem.in_variables(n for n in problem.ring.variables if n not in self.free.values()), context
        )
        if answer.dimension == 0:
            raise LimitError(
                "the conditions pick single points from infinitely many; give the constants these values"
            )
        return replace(answer, proved=answer.proved and self._is_image_proved)

    def _solved_at(self, point: Point) -> tuple[dict[int, RationalFunction], bool]:
        """The rows are linear in the free coefficients. Where they leave a choice, it is 0."""
        rows, pivots = list(self._rows), dict[int, Polynomial]()
        positions = {m: self.problem.ring.variables.index(name) for m, name in self.free.items()}
        for m, position in positions.items():
            usable = (row for row in rows if is_nonzero_at(point, row.derivative(position)))
            if (pivot := next(usable, None)) is not None:
                rows.remove(pivot)
                rows = [_without(row, pivot, position) for row in rows]
                pivots = {other: _without(row, pivot, position) for other, row in pivots.items()} | {m: pivot}
        zeros, one = dict.fromkeys(positions.values(), 0), self.problem.ring.gens[0] ** 0
        solved = {
            m: RationalFunction(-row.subs(zeros), row.derivative(positions[m])) for m, row in pivots.items()
        }
        return {m: solved.get(m, RationalFunction(one * 0, one)) for m in positions}, len(pivots) == len(
            positions
        )


def _without(row: Polynomial, pivot: Polynomial, position: int) -> Polynomial:
    above, below = RationalFunction.reduced(row.derivative(position), pivot.derivative(position))
    return row * below - pivot * above


def _is_nonzero(divisor: Polynomial, problem: Problem) -> bool:
    """A single term, made of inverses and of roots of numbers."""
    safe = {a.name for a in problem.added if a.kind == "inverse" or (a.argument.is_constant() and a.argument)}
    return len(divisor) == 1 and problem.names_in(divisor) <= safe


def _evaluated(number: Polynomial | RationalFunction, point: Sequence[Any]) -> Any:
    if isinstance(number, RationalFunction):
        return (point[0] * 0 + _evaluated(number.numerator, point)) / _evaluated(number.denominator, point)
    return evaluated_at(number, point.__getitem__)
