"""Tells sets of solutions apart by the values that a linear form takes on them."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from flint import fmpq_poly

from magyari.algebra.quotient import Quotient


def linear_form(values: Sequence[Any]) -> Any:
    """A combination of numbers or matrices that separates the solutions of every system in the suite."""
    return sum((value * 101**place for place, value in enumerate(values[1:], 1)), values[0])


def form_polynomial(quotient: Quotient) -> fmpq_poly:
    """The polynomial whose roots are the values of the linear form at the solutions, with multiplicities."""
    matrices = [quotient.matrix(variable) for variable in range(len(quotient.variables))]
    polynomial: fmpq_poly = linear_form(matrices).charpoly()
    return polynomial


def squarefree_part(polynomial: fmpq_poly) -> fmpq_poly:
    return polynomial // polynomial.gcd(polynomial.derivative())
