"""Exact arithmetic with the square roots that a potential with rational couplings brings in."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

from flint import fmpq, fmpq_poly, fmpz_poly

from magyari.algebra.parametrization import Component, primitive
from magyari.context import Context
from magyari.numbers.point import Point
from magyari.numbers.value import Value

T = fmpq_poly([0, 1])


@dataclass(frozen=True)
class Field:
    """Q(t) for a root t of an irreducible polynomial. Its numbers are polynomials in t."""

    modulus: fmpq_poly

    @classmethod
    def with_roots(cls, first: fmpq, second: fmpq) -> tuple[Field, fmpq_poly, fmpq_poly]:
        """A field, and the square roots of two numbers in it. They are >= 0 at the largest t."""
        irrational = [square for square in (first, second) if not _is_square(square)]
        if len(irrational) == 2 and not _is_square(first * second):  # t is the sum of the two roots
            field = cls((T**2 - first - second) ** 2 - 4 * first * second)
            root = field.reduce((T**2 + first - second) * field.inverse(2 * T))
            return field, root, T - root
        left, right = (
            T * _root(square / irrational[0]) if square in irrational else fmpq_poly([_root(square)])
            for square in (first, second)
        )
        return cls(T**2 - irrational[0] if irrational else T), left, right

    @property
    def polynomial(self) -> fmpz_poly:
        return primitive(self.modulus)

    def reduce(self, number: fmpq_poly) -> fmpq_poly:
        return number % self.modulus

    def inverse(self, number: fmpq_poly) -> fmpq_poly:
        return number.xgcd(self.modulus)[1]

    def points(self, numbers: Sequence[fmpq_poly], context: Context) -> list[Point]:
        """For each real t, by rising t, the point whose coordinates are the numbers and then t."""
        component = Component(self.polynomial, tuple(map(self.reduce, (*numbers, T))), fmpq_poly([1]))
        return Point.of(component, context, irreducible=True)

    def values(self, numbers: Sequence[fmpq_poly], context: Context) -> tuple[Value, ...]:
        """The numbers at the largest t."""
        return self.points(numbers, context)[-1].values()[:-1]


def _is_square(number: fmpq) -> bool:
    return number.p.is_square() and number.q.is_square()


def _root(square: fmpq) -> fmpq:
    return fmpq(square.p.isqrt(), square.q.isqrt())
