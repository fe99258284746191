"""Exact arithmetic with the square roots that a potential brings in."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

from flint import fmpq, fmpq_poly

from magyari.algebra.parametrization import Component
from magyari.algebra.towers import extensions
from magyari.algebra.univariate import T, primitive
from magyari.numbers.point import Point
from magyari.numbers.value import Value
from magyari.pipeline.rooting import points_of
from magyari.runtime.context import Context


@dataclass(frozen=True)
class Field:
    """Q(t), with t the largest root of an irreducible polynomial. Its numbers are polynomials in t."""

    modulus: fmpq_poly

    @classmethod
    def with_roots(cls, squares: Sequence[fmpq]) -> tuple[Field, list[fmpq_poly]]:
        """The least field with the square roots of these numbers, none negative, and those roots in it."""
        field, known = cls(T), {fmpq(1): fmpq_poly([1])}  # products of the roots so far, by their squares
        for square in squares:
            if not any(_is_square(square / other) for other in known):
                field, old, root = field._extended(square)
                known = {other: field.reduce(number(old)) for other, number in known.items()}
                known |= {other * square: field.reduce(number * root) for other, number in known.items()}
        pairs = [next((s / other, known[other]) for other in known if _is_square(s / other)) for s in squares]
        return field, [number * fmpq(ratio.p.isqrt(), ratio.q.isqrt()) for ratio, number in pairs]

    def reduce(self, number: fmpq_poly) -> fmpq_poly:
        return number % self.modulus

    def inverse(self, number: fmpq_poly) -> fmpq_poly:
        return number.xgcd(self.modulus)[1]

    def points(self, numbers: Sequence[fmpq_poly], context: Context) -> list[Point]:
        """For each real root of the modulus, rising, the point with the numbers there and then the root."""
        component = Component(primitive(self.modulus), tuple(map(self.reduce, (*numbers, T))), fmpq_poly([1]))
        return points_of(component, context, irreducible=True)

    def value(self, number: fmpq_poly, context: Context) -> Value:
        return self.points([number], context)[-1].values()[0]

    def is_t(self, root: Value, context: Context) -> bool:
        """Whether a real root of the modulus is the largest."""
        roots, bits = [point.values()[0] for point in self.points([], context)], 64
        while sum(close := [root.ball(bits).overlaps(other.ball(bits)) for other in roots]) > 1:
            bits *= 2
        return close[-1]

    def _extended(self, square: fmpq) -> tuple[Field, fmpq_poly, fmpq_poly]:
        """With a square root y that is not in this field: the new field, and t and y in it."""
        ((modulus, old, root),) = extensions(self.modulus, [fmpq_poly([square]), fmpq_poly()], lambda f: [f])
        return Field(modulus), old, root


def _is_square(number: fmpq) -> bool:
    return number.p.is_square() and number.q.is_square()
