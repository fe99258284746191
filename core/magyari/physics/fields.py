"""Exact arithmetic with the square roots that a potential brings in."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from flint import fmpq, fmpq_poly

from magyari.algebra.parametrization import Component, primitive
from magyari.context import Context
from magyari.numbers.point import Point
from magyari.numbers.value import Value

T = fmpq_poly([0, 1])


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
        return Point.of(component, context, irreducible=True)

    def value(self, number: fmpq_poly, context: Context) -> Value:
        return self.points([number], context)[-1].values()[0]

    def is_t(self, root: Value, context: Context) -> bool:
        """Whether a real root of the modulus is the largest."""
        roots, bits = [point.values()[0] for point in self.points([], context)], 64
        while sum(close := [root.ball(bits).overlaps(other.ball(bits)) for other in roots]) > 1:
            bits *= 2
        return close[-1]

    def _extended(self, square: fmpq) -> tuple[Field, fmpq_poly, fmpq_poly]:
        """The field of t + y, for a square root y that is not in this one; and t and y in it."""
        even = odd = fmpq_poly()  # modulus(T - y) = even + y * odd, by Horner's rule
        for coefficient in reversed(self.modulus.coeffs()):
            even, odd = even * T - odd * square + coefficient, odd * T - even
        field = Field(even**2 - odd**2 * square)
        root = field.reduce(-even * field.inverse(odd))
        return field, T - root, root


def evaluated(number: fmpq_poly, t: Any) -> Any:
    """A number of a field, in the arithmetic that `t` belongs to."""
    total = t * 0
    for coefficient in reversed(number.coeffs()):
        total = total * t + coefficient
    return total


def _is_square(number: fmpq) -> bool:
    return number.p.is_square() and number.q.is_square()
