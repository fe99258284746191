"""A monic polynomial put into a linear differential equation, and solved for from the top down.

Oscillators, `ode` and `states` all find their polynomials so. They differ in the arithmetic of the numbers.
"""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from typing import Any, NamedTuple

from magyari.models.recurrence import Recurrence


class Descent(NamedTuple):
    """Coefficient m of a monic polynomial is `numerators[m]` over `denominators[m]`, if all `rows` are 0."""

    numerators: list[Any]
    denominators: list[Any]
    rows: list[Any]

    @property
    def coefficients(self) -> list[Any]:
        return [above / below for above, below in zip(self.numerators, self.denominators)]


class Ansatz(NamedTuple):
    """A monic solution of this `degree`. A coefficient whose divisor may be zero must be `given`."""

    recurrence: Recurrence
    degree: int
    given: Mapping[int, Any] = {}

    def mapped(self, function: Callable[[Any], Any]) -> Ansatz:
        given = {m: function(coefficient) for m, coefficient in self.given.items()}
        return Ansatz(self.recurrence.mapped(function), self.degree, given)

    def coefficients_at(
        self, evaluate: Callable[[Any, Sequence[Any]], Any], point: Sequence[Any]
    ) -> list[Any]:
        """All but the highest, in the arithmetic of the point, at which `evaluate` takes each number."""
        return self.mapped(lambda number: evaluate(number, point)).descend(point[0] * 0 + 1).coefficients[:-1]

    def descend(self, one: Any, reduce: Callable[[Any], Any] = lambda value: value) -> Descent:
        """The coefficients, found without dividing. Each one that is given leaves one more row."""
        recurrence, n, given = self
        width, zero = max(recurrence.diagonals), one * 0
        recent, scale = {n: one}, one  # the coefficients that are still needed, times the scale
        numerators, denominators, rows = [one], [one], []
        for m in range(n - 1, min(0, -recurrence.shift) - 1, -1):
            rest = reduce(recurrence.row(m + recurrence.shift, recent, zero))
            recent.pop(m + width, None)
            if m < 0:
                rows.append(rest)
                continue
            divisor = recurrence.divisor(m, n)
            if m in given:
                recent[m] = reduce(scale * given[m])
                rows.append(reduce(rest + recent[m] * divisor))
            else:
                recent = {j: reduce(value * divisor) for j, value in recent.items()} | {m: -rest}
                scale = reduce(scale * divisor)
            numerators.append(recent[m])
            denominators.append(scale)
        return Descent(numerators[::-1], denominators[::-1], rows)
