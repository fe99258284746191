"""Polynomials in one variable, and the algebras Q[t]/(f)."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import Any

from flint import fmpq, fmpq_mat, fmpq_poly, fmpz_poly

from magyari.runtime.context import Context
from magyari.runtime.stoppable import stoppable

T = fmpq_poly([0, 1])
# Within both, factoring takes a few tenths of a second at worst.
_QUICK_DEGREE, _QUICK_BITS = 200, 300_000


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


def remainder(polynomial: fmpq_poly, divisor: fmpz_poly) -> fmpq_poly:
    """The remainder over Q.

    FLINT's division scales the whole dividend at every step; two cases do without.
    """
    if divisor.degree() == 1:
        return fmpq_poly([polynomial(fmpq(-divisor[0], divisor[1]))])
    if abs(divisor.leading_coefficient()) == 1:
        return fmpq_poly(polynomial.numer() % divisor, polynomial.denom())
    return polynomial % fmpq_poly(divisor)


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


def dense(polynomial: Any) -> fmpq_poly:
    """An fmpq_mpoly in which at most one variable occurs, as a polynomial in that."""
    by_degree = {int(sum(monomial)): value for monomial, value in polynomial.terms()}
    return fmpq_poly([by_degree.get(power, 0) for power in range(max(by_degree, default=-1) + 1)])


def coordinates(element: fmpq_poly, size: int) -> list[Any]:
    return [element[power] for power in range(size)]


def primitive(polynomial: fmpq_poly | fmpz_poly) -> fmpz_poly:
    """The multiple with coprime integer coefficients and a positive leading one."""
    integral = fmpq_poly(polynomial).numer()
    content = integral.content()
    return integral // (content if integral.leading_coefficient() > 0 else -content)


def factored(polynomial: fmpz_poly, context: Context | None = None) -> list[tuple[fmpz_poly, int]]:
    """FLINT's irreducible factors with their multiplicities. Ctrl-C and the time-out stop it."""
    degree = polynomial.degree()
    is_quick = degree < _QUICK_DEGREE and degree * polynomial.height_bits() < _QUICK_BITS
    return stoppable(lambda: polynomial.factor()[1], context, is_quick=is_quick)
