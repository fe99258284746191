"""Exact comparisons of algebraic numbers, each given by a polynomial and by balls that close in on it."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import Any, TypeAlias

from flint import acb, fmpq, fmpq_poly, fmpz_poly

from magyari.algebra.univariate import primitive
from magyari.numbers.balls import precision

# Gives an enclosure that shrinks to the number as the bits grow.
Balls: TypeAlias = Callable[[int], acb]


def are_one_root(polynomial: fmpz_poly, first: Balls, second: Balls) -> bool:
    """Whether two roots of a squarefree polynomial are one. It is injective on a box with no flat point."""
    derivative, bits = polynomial.derivative(), 128
    while True:
        with precision(bits):
            left, right = first(bits), second(bits)
            if not left.overlaps(right):
                return False
            if not derivative(left.union(right)).contains(0):
                return True
        bits *= 2


def only_one_within(values: Sequence[Any], balls: Balls) -> Any:
    """The one among distinct values that the balls close in on."""
    bits = 64
    while len(values) > 1:
        ball = balls(bits)
        values = [value for value in values if value.enclosure(bits).overlaps(ball)]
        bits *= 2
    return values[0]


def has_part(minimal: fmpz_poly, balls: Balls, part: str, number: fmpq) -> bool:
    """Whether the "real" or "imag" part of a root is this number: whether it is its own mirror image."""
    if part == "real":
        # The image 2 number - conj(root) could be the root only if this substitution keeps the polynomial.
        if primitive(fmpq_poly(minimal)(fmpq_poly([2 * number, -1]))) != minimal:
            return False
        return are_one_root(minimal, balls, lambda bits: 2 * number - balls(bits).conjugate())
    both = minimal * _with_roots_moved(minimal, 2 * number) if number else minimal
    squarefree = both // both.gcd(both.derivative())
    return are_one_root(squarefree, balls, lambda bits: balls(bits).conjugate() + acb(0, 2) * number)


def _with_roots_moved(polynomial: fmpz_poly, step: fmpq) -> fmpz_poly:
    """f(x + i step) f(x - i step), by Taylor's series."""
    parts, term = [fmpq_poly(), fmpq_poly()], fmpq_poly(polynomial)
    for k in range(polynomial.degree() + 1):
        parts[k % 2] += term * (-1) ** (k // 2)
        term = term.derivative() * step / (k + 1)
    return primitive(parts[0] ** 2 + parts[1] ** 2)
