"""FLINT's factoring and elimination in several variables, such that Ctrl-C stops them where they are long."""

from __future__ import annotations

from typing import Any

from magyari.algebra.ring import Polynomial
from magyari.runtime.stoppable import stoppable

_QUICK_TERMS, _QUICK_DEGREE = 2000, 200
_QUICK_ELIMINATION = 20_000  # the product of both lengths and both degrees
_QUICK_ROWS = 60


def factors(polynomial: Polynomial) -> list[tuple[Polynomial, int]]:
    """The irreducible ones, with their powers."""
    is_quick = len(polynomial) <= _QUICK_TERMS and polynomial.total_degree() <= _QUICK_DEGREE
    return stoppable(lambda: list(polynomial.factor()[1]), None, is_quick=is_quick)


def resultant(first: Polynomial, second: Polynomial, variable: int) -> Polynomial:
    size = len(first) * len(second) * first.degrees()[variable] * second.degrees()[variable]
    return stoppable(lambda: first.resultant(second, variable), None, is_quick=size <= _QUICK_ELIMINATION)


def discriminant(polynomial: Polynomial, variable: int) -> Polynomial:
    size = (len(polynomial) * polynomial.degrees()[variable]) ** 2
    return stoppable(lambda: polynomial.discriminant(variable), None, is_quick=size <= _QUICK_ELIMINATION)


def characteristic_polynomial(matrix: Any) -> Any:
    return stoppable(matrix.charpoly, None, is_quick=matrix.nrows() <= _QUICK_ROWS)
