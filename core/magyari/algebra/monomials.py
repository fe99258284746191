"""Monomials as tuples of exponents, and their orders."""

from collections.abc import Callable, Iterable
from operator import add, le, neg, sub
from typing import TypeAlias

# A tuple with the exponent of each variable.
Monomial: TypeAlias = tuple[int, ...]

# Sort keys: the larger monomial has the larger key, and the first variable is the largest.
ORDER_KEYS: dict[str, Callable[[Monomial], tuple[int, ...]]] = {
    "degrevlex": lambda monomial: (sum(monomial), *map(neg, reversed(monomial))),
    "deglex": lambda monomial: (sum(monomial), *monomial),
    "lex": lambda monomial: monomial,
}
# The names of the monomial orders.
ORDERS = tuple(ORDER_KEYS)


def divides(divisor: Monomial, multiple: Monomial) -> bool:
    """Whether one monomial divides another.

    Parameters
    ----------
    divisor, multiple : Monomial
        The two monomials.
    """
    return all(map(le, divisor, multiple))


def product(left: Monomial, right: Monomial) -> Monomial:
    """The product of two monomials.

    Parameters
    ----------
    left, right : Monomial
        The factors.
    """
    return tuple(map(add, left, right))


def cofactor(multiple: Monomial, divisor: Monomial) -> Monomial:
    """The quotient of two monomials.

    Parameters
    ----------
    multiple, divisor : Monomial
        The second must divide the first.
    """
    return tuple(map(sub, multiple, divisor))


def lcm(left: Monomial, right: Monomial) -> Monomial:
    """The least common multiple of two monomials.

    Parameters
    ----------
    left, right : Monomial
        The two monomials.
    """
    return tuple(map(max, left, right))


def shifted(monomial: Monomial, variable: int, step: int = 1) -> Monomial:
    """The monomial times a power of one variable.

    Parameters
    ----------
    monomial : Monomial
        Any monomial.
    variable, step : int
        The variable's position, and its exponent.
    """
    return (*monomial[:variable], monomial[variable] + step, *monomial[variable + 1 :])


def minimal_generators(monomials: Iterable[Monomial]) -> list[Monomial]:
    """The monomials that no other one divides.

    Parameters
    ----------
    monomials : iterable of Monomial
        The generators of an ideal.
    """
    kept: list[Monomial] = []
    for monomial in sorted(set(monomials), key=ORDER_KEYS["deglex"]):
        if not any(divides(divisor, monomial) for divisor in kept):
            kept.append(monomial)
    return kept
