"""Recognises the problem of Heine and Stieltjes in a differential equation, which the shortcuts solve."""

from __future__ import annotations

from flint import fmpq, fmpq_mat

from magyari.models.stieltjes import Stieltjes
from magyari.physics.ode.linear import LinearEquation


def forced_constant(equation: LinearEquation, degree: int) -> dict[str, fmpq]:
    """The value of a constant that the degree fixes, as it does the highest coefficient of X."""
    condition, ring = equation.recurrence.entry(0, degree), equation.problem.ring
    if not _is_plain(equation) or len(equation.problem.unknowns) < 2 or sum(condition.degrees()) != 1:
        return {}
    name = ring.variables[condition.degrees().index(1)]
    return {name: -condition(*[0] * len(ring.variables)) / condition.leading_coefficient()}


def stieltjes_form(equation: LinearEquation, degree: int) -> Stieltjes | None:
    """The equation as a Stieltjes problem, if the constants are affine in the lower coefficients of X."""
    problem, recurrence = equation.problem, equation.recurrence
    q, diagonals = recurrence.shift, recurrence.diagonals
    if not _is_plain(equation) or q != len(problem.unknowns):
        return None
    for k, diagonal in diagonals.items():
        if any(j > 2 or c.total_degree() > (k > 0 and j == 0) for j, c in diagonal.items()):
            return None
    if not q or recurrence.entry(0, degree) or not all(recurrence.divisor(m, degree) for m in range(degree)):
        return None
    zero = problem.ring.gens[0] * 0
    X, b, a = (
        [diagonals.get(q + j - power, {}).get(j, zero) for power in range(q + j + 1)] for j in range(3)
    )
    slopes = fmpq_mat(
        [[X[row].derivative(column).leading_coefficient() for column in range(q)] for row in range(q)]
    )
    if not slopes.det():
        return None
    origin = [0] * len(problem.ring.variables)
    inverse = slopes.inv()
    offsets = (inverse * fmpq_mat([[-X[row](*origin)] for row in range(q)])).entries()
    forms = [[offset, *row] for offset, row in zip(offsets, inverse.table())]
    a_numbers, b_numbers = ([fmpq(c.leading_coefficient()) for c in part] for part in (a, b))
    return Stieltjes(a_numbers, b_numbers, degree, problem.unknowns, forms)


def _is_plain(equation: LinearEquation) -> bool:
    problem = equation.problem
    return not (problem.added or problem.conditions or problem.equations or problem.parameters)
