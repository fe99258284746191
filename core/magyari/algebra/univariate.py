"""Polynomials in one variable, and the algebras Q[t]/(f)."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import Any

from flint import fmpq_mat, fmpq_poly, fmpz_poly

T = fmpq_poly([0, 1])


def evaluated(polynomial: Any, point: Any, reduce: Callable[[Any], Any] = lambda value: value) -> Any:
    """Horner's rule, in the arithmetic of the point. `reduce` is applied after each step."""
    total = point * 0
    one = point**0 if isinstance(point, fmpq_mat) else 1
    for coefficient in reversed(polynomial.coeffs()):
        total = reduce(total * point + one * coefficient)
    return total


def composed(outer: fmpq_poly, inner: fmpq_poly, modulus: fmpq_poly) -> fmpq_poly:
    """outer(inner), in Q[t]/(modulus)."""
    result: fmpq_poly = evaluated(outer, inner % modulus, lambda value: value % modulus)
    return result


def in_powers(powers: Sequence[Sequence[Any]], elements: Sequence[Sequence[Any]]) -> list[fmpq_poly] | None:
    """The minimal polynomial of u, then each element as a polynomial in u. None unless u is primitive.

    All are given by their n coordinates in some basis of an algebra. `powers` are u^0 .. u^n.
    """
    *basis, top = map(list, powers)
    targets = fmpq_mat([top, *map(list, elements)]).transpose()
    try:
        rest, *expressed = map(fmpq_poly, fmpq_mat(basis).transpose().solve(targets).transpose().table())
    except ZeroDivisionError:
        return None
    return [T ** len(basis) - rest, *expressed]


def coordinates(element: fmpq_poly, size: int) -> list[Any]:
    return [element[power] for power in range(size)]


def primitive(polynomial: fmpq_poly | fmpz_poly) -> fmpz_poly:
    """The multiple with coprime integer coefficients and a positive leading one."""
    integral = fmpq_poly(polynomial).numer()
    content = integral.content()
    return integral // (content if integral.leading_coefficient() > 0 else -content)
