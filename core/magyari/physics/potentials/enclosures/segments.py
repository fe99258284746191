"""An expression on a segment of the line: its bounds, the branches that it takes, and its break points."""

from __future__ import annotations

from typing import Any

from flint import arb, ctx, fmpq

from magyari.numbers.balls import sign
from magyari.physics.potentials.enclosures.evaluation import Evaluator, exact_taylor, taylor, value_at
from magyari.physics.potentials.enclosures.expressions import OSCILLATING, Expression, Node, X, call
from magyari.physics.potentials.enclosures.intervals import UNIT, Interval

_NEWTON_STEPS = 40
_ONE_OVER_E = call("exp", fmpq(-1))


class NotRealError(Exception):
    """The expression has no real value around the ball that is the argument."""


class Segment(Evaluator):
    """Calling it gives an `Interval` that holds all values of an expression from `low` to `high`.

    A *break point* is a zero of a guard, a divisor, or what stands in a root or a logarithm. `open` is the
    first of those parts that may have one inside the segment. All values are real if it `is_real`.
    """

    def __init__(self, low: arb, high: arb) -> None:
        super().__init__(Interval(low, high))
        self.low, self.high = low, high
        self.open: Node | None = None
        self.is_real, self._is_monotonic = True, False

    def bounds(self, expression: Expression) -> Interval:
        return Interval.of(self(expression))

    def cuts(self) -> list[arb]:
        """The places to split at: a simple break point, or closely around one, or else the middle."""
        middle = ((self.low + self.high) / 2).mid()
        if self.open is None or not self._is_monotonic:
            return [middle]
        gap = (abs(middle) + self.high - self.low).mid() * arb(2) ** (-ctx.prec * 3 // 4)
        zero = newton(self.open, middle, gap, self.low, self.high, self.signs)
        if zero is None:
            return [middle]
        is_exact = value_at(self.open, zero, self.signs).is_zero()
        around = [zero] if is_exact else [(zero - gap).mid(), (zero + gap).mid()]
        return [cut for cut in around if self.low < cut < self.high] or [middle]

    def lifted(self, value: Any) -> Interval:
        return Interval.of(value)

    def power(self, base: Interval, exponent: int) -> Interval:
        return base if exponent == 1 else base.power(exponent)

    def inverse(self, divisor: Node) -> Interval:
        return self._tightened(divisor).inverse()

    def sign(self, guard: Node) -> int | None:
        values = self._tightened(guard)
        if values.sign or (values.low == 0 and values.high == 0):
            return values.sign
        if self.open is None and (values.low >= 0 or values.high <= 0):
            # It is analytic here, so one value that is not 0 leaves it only single zeros.
            found = sign(value_at(guard, (self.low + self.high) / 2, self.signs))
            self.open = None if found else guard
            return found or None
        return None

    def undecided(self, node: Node) -> Any:
        if node.name == "min":
            first, second = map(self.bounds, node.parts)
            return Interval(min(first.low, second.low), min(first.high, second.high))
        return super().undecided(node)

    def function(self, node: Node) -> Interval:
        argument, *more = node.parts
        if node.name == "function":
            return self._sampled(node.data, self(argument))
        if node.name in ("root", "log", "lambertw"):
            values = self._tightened(argument + _ONE_OVER_E if node.name == "lambertw" else argument)
            if self.open is None and (values.high < 0 or (node.name == "log" and values.high == 0)):
                raise NotRealError(self.low.union(self.high))
            self.is_real &= bool(values.low >= 0)
        values = self(argument)
        if node.name not in OSCILLATING:
            return values.rising(node.name, *more)  # type: ignore[no-any-return]
        if not values.is_finite:
            return UNIT
        if not more:
            return Interval.of(getattr(values.ball, node.name)()).intersection(UNIT)
        ball = values.ball  # the slope of Jacobi's functions is at most 1
        middle = value_at(Node(node.name, X, *more), ball.mid())
        return Interval.of(middle + arb(0, ball.rad())).intersection(UNIT)

    def _sampled(self, function: Any, x: Interval) -> Interval:
        if (ends := function.extremes(float(x.low), float(x.high))) is None:
            raise NotRealError(self.low.union(self.high))
        return Interval(*map(arb, ends))

    def _tightened(self, part: Node) -> Interval:
        """Bounds on a part. Where they hold 0 and its slope keeps a sign, they are its values at the ends."""
        values = self.bounds(part)
        if values.sign or self.open is not None:
            return values
        is_monotonic = self(X).is_finite and bool(sign(taylor(part, self(X).ball, 2, 1, self.signs)[1]))
        if is_monotonic:
            first, second = (Interval.of(value_at(part, x, self.signs)) for x in (self.low, self.high))
            values = self.known[part.key] = values.intersection(first.union(second))
        elif (terms := exact_taylor(part, self.low.mid(), 1, self.signs)) and all(map(arb.is_zero, terms)):
            values = self.known[part.key] = Interval.of(0)
        if not (values.low >= 0 or values.high <= 0):
            self.open, self._is_monotonic = part, is_monotonic
        return values


def newton(
    expression: Expression, start: arb, gap: arb, low: arb, high: arb, signs: dict[str, int] | None = None
) -> arb | None:
    """A point that seems far nearer than `gap` to a zero between `low` and `high`. It proves nothing."""
    x = start
    for _ in range(_NEWTON_STEPS):
        value, slope = taylor(expression, x, 2, 1, signs)
        step = (value.mid() / slope.mid()).mid()
        if not step.is_finite():
            return None
        x = min(max((x - step).mid(), low.mid()), high.mid())
        if abs(step) * 16 < gap:
            return x
    return None
