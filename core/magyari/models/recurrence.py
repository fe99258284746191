"""A linear differential operator, as it acts on the coefficients of a polynomial.

The numbers may be rationals, polynomials in symbols or balls: the code needs only their arithmetic.
"""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from math import perm
from typing import Any


@dataclass(frozen=True)
class Recurrence:
    """The left side takes z^m to the sum of `entry(k, m)` z^(m + shift - k).

    Diagonal k maps the order of a derivative to its coefficient, where that is not zero.
    """

    diagonals: Mapping[int, Mapping[int, Any]]
    shift: int

    @classmethod
    def of(cls, coefficients: Sequence[Mapping[int, Any]]) -> Recurrence:
        """The recurrence for the factor of each derivative, from the 0th on, by its powers of z."""
        terms = [
            (j, power - j, c) for j, factor in enumerate(coefficients) for power, c in factor.items() if c
        ]
        shift, diagonals = max(rise for _, rise, _ in terms), dict[int, dict[int, Any]]()
        for order, rise, coefficient in terms:
            diagonals.setdefault(shift - rise, {})[order] = coefficient
        return cls(diagonals, shift)

    @classmethod
    def second_order(cls, a: Sequence[Any], b: Sequence[Any], x: Sequence[Any]) -> Recurrence:
        """The recurrence of a P'' + b P' + X P, from lists of coefficients, which may be balls."""
        shift, diagonals = len(x) - 1, dict[int, dict[int, Any]]()
        for order, factor in enumerate((x, b, a)):
            for power, coefficient in enumerate(factor):
                diagonals.setdefault(shift + order - power, {})[order] = coefficient
        return cls(diagonals, shift)

    @property
    def numbers(self) -> list[Any]:
        return [number for diagonal in self.diagonals.values() for number in diagonal.values()]

    def mapped(self, function: Callable[[Any], Any]) -> Recurrence:
        diagonals = {k: {j: function(c) for j, c in own.items()} for k, own in self.diagonals.items()}
        return Recurrence(diagonals, self.shift)

    def entry(self, k: int, m: int) -> Any:
        """A solution of degree n needs entry(0, n) = 0."""
        total = self.diagonals[k].get(0, 0)
        for order, coefficient in self.diagonals[k].items():
            if order:
                total = total + coefficient * perm(m, order)
        return total

    def row(self, power: int, h: Mapping[int, Any], total: Any = 0) -> Any:
        """`total` plus the coefficient of z^power on the left side, for P = sum h[m] z^m."""
        for k in self.diagonals:
            if (m := power - self.shift + k) in h:
                total = h[m] * self.entry(k, m) + total
        return total

    def divisor(self, m: int, n: int) -> Any:
        """What coefficient m is multiplied by in the row that should give it."""
        return sum(c * (perm(m, order) - perm(n, order)) for order, c in self.diagonals[0].items())
