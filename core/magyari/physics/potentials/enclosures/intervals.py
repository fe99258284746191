"""Real intervals by their ends. Unlike a ball, one can be [1, 10^100] or [0, inf) and keep its lower end."""

from __future__ import annotations

from typing import Any

from flint import arb

INFINITY, MINUS_INFINITY = arb.pos_inf(), arb.neg_inf()
_ZERO, _ONE, _MINUS_ONE = arb(0), arb(1), arb(-1)
_LARGE = arb(2) ** 40  # Arb gives up on exponentials of far larger numbers


class Interval:
    """A real interval with exact or infinite ends. It is made from balls, which are rounded outwards."""

    __slots__ = ("high", "low")

    def __init__(self, low: arb, high: arb) -> None:
        self.low: arb = low.lower() if low.is_finite() else MINUS_INFINITY
        self.high: arb = high.upper() if high.is_finite() else INFINITY

    @staticmethod
    def of(value: Any) -> Interval:
        if isinstance(value, Interval):
            return value
        ball = arb(value)
        return Interval(ball, ball)

    @property
    def is_finite(self) -> bool:
        return bool(self.low.is_finite() and self.high.is_finite())

    @property
    def sign(self) -> int:
        """1 or -1 if all of it has that sign, else 0."""
        return 1 if self.low > 0 else -1 if self.high < 0 else 0

    @property
    def ball(self) -> arb:
        return self.low.union(self.high)

    def __repr__(self) -> str:
        return f"Interval({self.low}, {self.high})"

    def __neg__(self) -> Interval:
        return Interval(-self.high, -self.low)

    def __abs__(self) -> Interval:
        if self.low >= 0 or self.high <= 0:
            return self if self.low >= 0 else -self
        return Interval(_ZERO, self.high.max(-self.low))

    def __add__(self, other: Any) -> Interval:
        if isinstance(other, Interval):
            return Interval(self.low + other.low, self.high + other.high)
        return Interval(self.low + other, self.high + other)

    def __mul__(self, other: Any) -> Interval:
        if not isinstance(other, Interval):
            if other > 0:
                return Interval(self.low * other, self.high * other)
            if other < 0:
                return Interval(self.high * other, self.low * other)
            other = Interval.of(other)
        if self.low >= 0:
            return self._times(other)
        if self.high <= 0:
            return -(-self)._times(other)
        return Interval(_ZERO, self.high)._times(other).union(Interval(_ZERO, -self.low)._times(-other))

    __radd__, __rmul__ = __add__, __mul__

    def _times(self, other: Interval) -> Interval:
        """The product, for a first factor that is not negative. Zero times any end is zero."""
        left = self.low if other.low >= 0 else self.high
        right = self.high if other.high > 0 else self.low
        return Interval(
            _ZERO if left.is_zero() else left * other.low, _ZERO if right.is_zero() else right * other.high
        )

    def inverse(self) -> Interval:
        if self.low >= 0 and self.high > 0:
            return Interval(1 / self.high, 1 / self.low)
        return -(-self).inverse() if self.low < 0 and self.high <= 0 else EVERYTHING

    def power(self, exponent: int) -> Interval:
        own = self if exponent % 2 else abs(self)
        return Interval(own.low**exponent, own.high**exponent)

    def union(self, other: Interval) -> Interval:
        return Interval(min(self.low, other.low), max(self.high, other.high))

    def intersection(self, other: Interval) -> Interval:
        return Interval(max(self.low, other.low), min(self.high, other.high))

    def rising(self, name: str, *more: Any) -> Interval:
        """The image under a rising function. What lies left of the function's domain is cut off."""
        if name == "exp":
            low = _ZERO if self.low < -_LARGE else min(self.low, _LARGE).exp()
            return Interval(low, max(self.high, -_LARGE).exp())
        if name == "root":
            return Interval(*(max(end, _ZERO) ** arb(*more) for end in (self.low, self.high)))
        image = Interval(getattr(self.low, name)(), getattr(self.high, name)())
        if name in ("tanh", "erf"):
            return image.intersection(UNIT)
        return image.intersection(Interval(_MINUS_ONE, INFINITY)) if name == "lambertw" else image


EVERYTHING, UNIT = Interval(MINUS_INFINITY, INFINITY), Interval(_MINUS_ONE, _ONE)
