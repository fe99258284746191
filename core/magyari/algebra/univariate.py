"""Polynomials in one variable, and the algebras Q[t]/(f)."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from operator import ne
from typing import Any

from flint import arb_poly, fmpq, fmpq_mat, fmpq_poly, fmpz_poly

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


def taylor_shift(coefficients: Sequence[Any], step: Any) -> list[Any]:
    """The coefficients of P(t + step), the constant first, in any arithmetic."""
    result = list(coefficients)
    for start in range(0 if isinstance(step, int | fmpq) and not step else len(result) - 1):
        for j in reversed(range(start, len(result) - 1)):
            result[j] = result[j] + result[j + 1] * step
    return result


def sign_changes(coefficients: Sequence[Any]) -> int:
    """Descartes' bound: the positive roots are as many, or fewer by an even number.

    Parameters
    ----------
    coefficients : sequence
        Exact numbers or real balls. A ball that hides its sign raises `ArithmeticError`.

    Examples
    --------
    >>> sign_changes([1, 0, -3, 2])
    2
    """
    zero = type(coefficients[0])()
    signs = [c > zero for c in coefficients if c != zero]  # balls are equal or unequal only if certainly so
    if len(signs) < len(coefficients) and not all(c != zero or c == zero for c in coefficients):
        raise ArithmeticError("a ball does not show its sign")
    return sum(map(ne, signs, signs[1:]))


def on_interval(polynomial: fmpz_poly | arb_poly, low: Any, high: Any) -> list[Any]:
    """Coefficients whose `sign_changes` bound the roots strictly between `low` and `high`.

    They are those of (1 + t)^n P((low + high t) / (1 + t)), up to a positive factor: the Bernstein
    coefficients on the interval, each times its binomial coefficient.

    Parameters
    ----------
    polynomial : fmpz_poly or arb_poly
        P, with exact coefficients or balls.
    low, high
        The ends of the interval.

    Examples
    --------
    >>> from flint import fmpz_poly
    >>> sign_changes(on_interval(fmpz_poly([-2, 0, 1]), 1, 2))
    1
    """
    on_unit_interval: Any = (
        polynomial(arb_poly([low, high - low]))
        if isinstance(polynomial, arb_poly)
        else fmpq_poly(polynomial)(fmpq_poly([low, high - low])).numer()
    )
    kind, falling = type(on_unit_interval), range(polynomial.degree(), -1, -1)
    shifted = kind([on_unit_interval[power] for power in falling])(kind([1, 1]))
    return [shifted[power] for power in falling]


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
    """The multiple with coprime integer coefficients and a positive leading one.

    Parameters
    ----------
    polynomial : fmpq_poly or fmpz_poly
        Any but zero.

    Examples
    --------
    >>> from flint import fmpz_poly
    >>> primitive(fmpz_poly([-4, -6]))
    3*x + 2
    """
    integral = fmpq_poly(polynomial).numer()
    content = integral.content()
    return integral // (content if integral.leading_coefficient() > 0 else -content)


def factored(polynomial: fmpz_poly, context: Context | None = None) -> list[tuple[fmpz_poly, int]]:
    """FLINT's irreducible factors of a polynomial, with their multiplicities.

    Parameters
    ----------
    polynomial : fmpz_poly
        The polynomial to factor.
    context : Context, optional
        A run whose time-out stops the work, as Ctrl-C does.

    Examples
    --------
    >>> from flint import fmpz_poly
    >>> factored(fmpz_poly([1, 2, 1]))
    [(x + 1, 2)]
    """
    degree = polynomial.degree()
    is_quick = degree < _QUICK_DEGREE and degree * polynomial.height_bits() < _QUICK_BITS
    return stoppable(lambda: polynomial.factor()[1], context, is_quick=is_quick)
