"""One solution of a component, with the exact values of functions there."""

from __future__ import annotations

from magyari.numbers.evaluation import Evaluation, Function
from magyari.numbers.position import Position
from magyari.numbers.value import Value


class Point(Position):
    @property
    def pair(self) -> object:
        """Two points that have the same object here are conjugates."""
        return self

    @property
    def unaided(self) -> Point:
        """The same point. It raises `DeclinedError` where an answer would take solving the system again."""
        return self

    def projected(self, count: int) -> Point:
        """The point with only so many coordinates, which must tell it from the other solutions."""
        return Point(self.locus.projected(count), self.root)

    def values(self) -> tuple[Value, ...]:
        """The coordinates."""
        return Evaluation(self, None).values()

    def derive(self, function: Function, *, short_forms: bool = True) -> tuple[Value, ...]:
        """The values of polynomials in the coordinates.

        `function` may add, subtract and multiply coordinates, and combine them with integers and fmpq.
        It is run on balls, and on exact elements where they are needed. Without `short_forms`, only zero
        is recognised as exact, which is far quicker.
        """
        return Evaluation(self, function, short_forms).values()
