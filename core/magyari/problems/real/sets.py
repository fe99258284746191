"""A real problem as a semialgebraic set: polynomial equations and signs, in which nothing is hidden."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import replace

from flint import fmpq

from magyari.algebra.ring import Polynomial
from magyari.algebra.ring_maps import generator
from magyari.algebra.univariate import evaluated
from magyari.checking.questions import WrittenProblem
from magyari.checking.solutions import check_solutions
from magyari.numbers.balls import precision
from magyari.numbers.solutions import Solution, Solutions
from magyari.numbers.value import Value
from magyari.problems.cad.line import around, real_roots
from magyari.problems.cad.strata import Evidence
from magyari.problems.checks import balls_of_added
from magyari.problems.problem import Condition, Problem
from magyari.problems.solving import solve_problem
from magyari.runtime.context import Context
from magyari.runtime.errors import InputError

_BITS = 256


class NotRealError(InputError):
    """A problem holds something that has no place among real equations and inequalities."""


def semialgebraic(problem: Problem) -> Problem:
    """The same real points, with each parameter, quotient, root and absolute value as a plain unknown."""
    ring, conditions = problem.ring, list[Condition]()
    problem = replace(problem, added=(*problem.constants, *problem.added), constants=())
    with precision(_BITS):
        balls = balls_of_added(problem, {})
    for name in (name for name, ball in balls.items() if ball.is_finite() and not ball.imag.contains(0)):
        text = problem.spellings()[ring.variables.index(name)]
        raise NotRealError(f"{text} is not real; write the real and imaginary parts of the equations apart")
    for condition in problem.conditions:
        if condition.sign not in (">", ">=", "real"):
            raise NotRealError(
                f"that {problem.spelled(condition)} is no equation or inequality; leave it out"
            )
        conditions += [condition] * (condition.sign != "real")
    for added in problem.added:
        own = generator(ring, added.name)
        if added.near:
            centre, _, radius = added.near
            conditions += [Condition(2 * radius + side * (own - centre), ">") for side in (-1, 1)]
        elif added.kind != "inverse":
            conditions.append(Condition(own, ">="))
    return Problem(ring, ring.variables, tuple(problem.system.polynomials), (), tuple(conditions))


def narrowed(
    problem: Problem, equations: Iterable[Polynomial], conditions: Iterable[Condition] = ()
) -> Problem:
    return replace(
        problem, equations=(*problem.equations, *equations), conditions=(*problem.conditions, *conditions)
    )


def at(problem: Problem, values: Mapping[str, fmpq]) -> Problem:
    """The part at which some variables have these values."""
    return narrowed(problem, (generator(problem.ring, name) - value for name, value in values.items()))


def level_set(problem: Problem, function: Polynomial, value: Value, context: Context) -> Problem:
    """The part at which a polynomial has an algebraic value."""
    low, high = isolating(value, context)
    bounds = [Condition(function - low, ">="), Condition(high - function, ">=")]
    minimal = value.minimal_polynomial()
    return narrowed(problem, [evaluated(minimal, function)], bounds * (minimal.degree() > 1))


def isolating(value: Value, context: Context) -> tuple[fmpq, fmpq]:
    """Two rationals between which the value is the only one of its conjugates."""
    gaps = around(real_roots([value.minimal_polynomial()], context))
    above = next(k for k, gap in enumerate(gaps) if value < gap)
    return gaps[above - 1], gaps[above]


def real_points(problem: Problem, evidence: Evidence) -> Solutions:
    """The points of a semialgebraic set, or a witness."""
    real = narrowed(problem, (), [Condition(problem.ring.gens[0], "real")])
    return evidence.noted(solve_problem(real, evidence.context, tries_shortcut=True))


def check_points(
    question: WrittenProblem, points: Iterable[Solution], names: tuple[str, ...], context: Context
) -> None:
    """Test points against what was typed, which knows only these names."""
    listed = tuple(Solution({name: point[name] for name in names}) for point in points)
    check_solutions(question, Solutions(names, 0, len(listed), len(listed), listed), context)
