"""The coefficients of a wave function as values at a point, at little cost."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cached_property

from flint import acb, arb, fmpz_poly

from magyari.numbers.balls import precision
from magyari.numbers.point import Function, Point
from magyari.numbers.value import Value

_FIRST_BITS, _GUARD_BITS = 192, 16


def coefficients_at(point: Point, function: Function, unknowns: Sequence[Value]) -> tuple[Value, ...]:
    """`point.derive(function)`, without its search for short forms where the `unknowns` have none.

    That search would cost more than all the rest of a wave function. Zeros are still found exactly.
    """
    if not point.root.is_real or any(unknown.exact for unknown in unknowns):
        return point.derive(function)
    balls = _Balls(point, function)
    first = balls.at(_FIRST_BITS)
    first = balls.at(4 * _FIRST_BITS) if any(ball.contains(0) for ball in first) else first
    return tuple(balls.exact[n] if ball.contains(0) else _Nonzero(balls, n) for n, ball in enumerate(first))


class _Balls:
    def __init__(self, point: Point, function: Function) -> None:
        self._point, self._function = point, function
        self._balls: Sequence[arb] = ()
        self.bits = 0

    def at(self, bits: int) -> Sequence[arb]:
        if self.bits < bits:
            coordinates = self._point.balls(bits)
            with precision(bits + _GUARD_BITS):
                self._balls, self.bits = self._function(coordinates), bits
        return self._balls

    @cached_property
    def exact(self) -> tuple[Value, ...]:
        return self._point.derive(self._function)


class _Nonzero(Value):
    def __init__(self, balls: _Balls, index: int) -> None:
        self._balls, self._index = balls, index

    @property
    def is_real(self) -> bool:
        return True

    def ball(self, bits: int = 53) -> acb:
        working = bits
        while (ball := self._balls.at(working)[self._index]).rel_accuracy_bits() < bits:
            working = self._balls.bits * 3 // 2
        return acb(ball)

    def minimal_polynomial(self) -> fmpz_poly:
        return self._balls.exact[self._index].minimal_polynomial()
