"""One root of a squarefree integer polynomial, refined on demand."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import combinations
from typing import TypeAlias

from flint import acb, arb, fmpq, fmpz_poly

from magyari.numbers.balls import magnitude, midpoint, precision, root_boxes, sign
from magyari.runtime.context import Context
from magyari.runtime.errors import CheckFailedError
from magyari.runtime.locks import BALL_LOCK

_GUARD = 24


class RealRoot:
    """The only root strictly between two rationals, or both of them.

    Newton's method proposes, and bisection steps in when it strays. Only signs that the balls
    prove ever move the bounds.
    """

    is_real = True

    def __init__(self, polynomial: fmpz_poly, derivative: fmpz_poly, low: fmpq, high: fmpq) -> None:
        self._polynomial, self._derivative = polynomial, derivative
        self._low, self._high = fmpq(low), fmpq(high)
        if low < 0 < high and polynomial[0] == 0:
            self._low = self._high = fmpq(0)
        self._left_sign = 0  # of the polynomial between the lower bound and the root
        self.loss = 0  # bits that cancel when the polynomial or its derivative is evaluated here

    def ball(self, bits: int) -> arb:
        with precision(bits + _GUARD):
            if not self._is_within(bits):
                self._refine(bits)
            return arb((self._low + self._high) / 2, arb((self._high - self._low) / 2).upper())

    def _is_within(self, bits: int) -> bool:
        return bool((self._high - self._low) * 2**bits <= min(abs(self._low), abs(self._high)))

    def _refine(self, bits: int) -> None:
        self._left_sign = self._left_sign or sign_beside(self._polynomial, self._low, 1)
        guess, known = self._halfway()
        last_step = self._high - self._low
        while not self._is_within(bits):
            wanted = max(known, min(2 * known, bits)) + _GUARD
            step = self._newton_step(guess, wanted)
            if step is not None:
                known = magnitude(guess) - magnitude(step) if step else wanted
                with precision(wanted):
                    guess = midpoint(arb(guess - step))
                if min(2 * known, wanted) >= bits + _GUARD // 2:
                    for side in (-1, 1):
                        self._narrow_at(
                            guess + side * fmpq(2) ** (magnitude(guess) - bits - 4), bits + _GUARD
                        )
            if step is None or 2 * abs(step) > last_step or not self._low < guess < self._high:
                (guess, known), step = self._halfway(), self._high - self._low
            last_step = abs(step)

    def _halfway(self) -> tuple[fmpq, int]:
        """A short dyadic number well inside the bounds, and how many of the root's bits it has."""
        low, high = self._low, self._high
        if low < 0 < high:
            self._narrow(fmpq(0), 1 if self._polynomial[0] > 0 else -1)
            low, high = self._low, self._high
        near, far = sorted((abs(low), abs(high)))
        if near and far > 16 * near:
            return fmpq(2) ** ((magnitude(near) + magnitude(far)) // 2) * (1 if low > 0 else -1), 0
        known = max(0, magnitude(far) - magnitude(high - low)) if low < high else 0
        with precision(known + 8):
            return midpoint(arb((low + high) / 2)), known

    def _newton_step(self, point: fmpq, bits: int) -> fmpq | None:
        """The step to `bits` bits of the point, or None on a flat spot. Narrows the bounds on the way."""
        while True:
            working = bits + self.loss + _GUARD
            with precision(working):
                ball = arb(point)
                value, slope = self._polynomial(ball), self._derivative(ball)
                if slope.is_zero():
                    accuracy = min(value.rel_accuracy_bits(), working)
                else:  # either may cancel while the other is exact
                    accuracy = min(
                        slope.rel_accuracy_bits(), (ball + arb(0, (value / slope).rad())).rel_accuracy_bits()
                    )
                if accuracy >= bits:
                    self._narrow(point, None if value.is_zero() else sign(value))
                    self.loss = max(0, min(self.loss, working - accuracy))
                    return None if slope.is_zero() else midpoint(value / slope)
            self.loss = working - accuracy if accuracy > 0 else 2 * working

    def _narrow_at(self, point: fmpq, bits: int) -> None:
        if self._low < point < self._high:
            with precision(bits + self.loss + _GUARD):
                value = self._polynomial(arb(point))
            self._narrow(point, None if value.is_zero() else sign(value))

    def _narrow(self, point: fmpq, side: int | None) -> None:
        """`side` is the polynomial's sign at the point: 0 if it is unknown, None if this is the root."""
        if side is None or side == self._left_sign:
            self._low = point
        if side is None or side == -self._left_sign:
            self._high = point


class ComplexRoot:
    """A non-real root. No other root is within `clearance` of the box's centre."""

    is_real = False

    def __init__(self, polynomial: fmpz_poly, derivative: fmpz_poly, box: acb, clearance: arb) -> None:
        self._polynomial, self._derivative = polynomial, derivative
        self._box, self._centre, self._clearance = box, box.mid(), clearance
        self.loss = 0

    def ball(self, bits: int) -> acb:
        with BALL_LOCK:
            return self._refined(bits)

    def _refined(self, bits: int) -> acb:
        point = self._box.mid()
        while (known := self._box.rel_accuracy_bits()) < bits:
            wanted = min(2 * max(known, 0), bits) + 2 * _GUARD
            with precision(wanted + self.loss):
                step = _newton_step(self._polynomial, self._derivative, point)
                if not step.is_finite() or not step.rad() < abs(point) * arb(2) ** (_GUARD - wanted):
                    self.loss = 2 * self.loss + 64
                    continue
                radius = (abs(step) * self._polynomial.degree()).upper()
                if abs(point - self._centre) + radius < self._clearance:
                    self._box = _square(point, radius)
                elif not abs(point - self._centre) < self._clearance:
                    raise CheckFailedError("a root finder's box does not hold a root")
                point = (point - step).mid()
        return self._box


Root: TypeAlias = RealRoot | ComplexRoot


def sign_beside(polynomial: fmpz_poly, point: fmpq, side: int) -> int:
    """The sign of a squarefree polynomial just to the right of a point (side 1) or to its left (-1)."""
    for bits in (256, 2048):
        with precision(bits):
            if known := sign(polynomial(arb(point))):
                return known
    return 1 if (polynomial(point) or side * polynomial.derivative()(point)) > 0 else -1


def complex_roots(
    polynomial: fmpz_poly, boxes: Sequence[acb], context: Context | None = None
) -> list[ComplexRoot]:
    """The non-real ones among the boxes of all roots."""
    derivative, bits = polynomial.derivative(), 64
    while True:
        clearances = _clearances(boxes)
        # Newton's method converges from so near a root (Smale's gamma theorem).
        if all(box.rad() * 16 * len(boxes) < clearance for box, clearance in zip(boxes, clearances)):
            pairs = zip(boxes, clearances)
            return [
                ComplexRoot(polynomial, derivative, *pair) for pair in pairs if not pair[0].imag.is_zero()
            ]
        bits = 2 * max(bits, *(box.bits() for box in boxes))
        boxes = root_boxes(polynomial, bits, context)


def isolate_complex(polynomial: fmpz_poly, approximations: Sequence[acb]) -> list[acb] | None:
    """Certified boxes, as a `Rooter` returns them, around approximations of all roots.

    None if the approximations are too rough. Each disc of radius deg f * |f / f'| holds a root, so
    disjoint ones hold one each; and one that is centred on the real line holds a real root.
    """
    degree, derivative = polynomial.degree(), polynomial.derivative()
    if len(approximations) != degree:
        return None
    boxes, real = [], []
    with precision(2 * max((z.bits() for z in approximations), default=0) + polynomial.height_bits() + 64):
        for approximation in approximations:
            point = approximation.mid()
            step = _newton_step(polynomial, derivative, point)
            if not step.is_finite():
                return None
            radius = (abs(step) * degree).upper()
            real.append(not abs(point.imag) > 2 * radius)
            boxes.append(
                _square(acb(point.real), radius + abs(point.imag)) if real[-1] else _square(point, radius)
            )
    if any(first.overlaps(second) for first, second in combinations(boxes, 2)):
        return None
    return [acb(box.real) if is_real else box for box, is_real in zip(boxes, real)]


def _newton_step(polynomial: fmpz_poly, derivative: fmpz_poly, point: acb) -> acb:
    step: acb = polynomial(point) / derivative(point)
    return step


def _square(centre: acb, radius: arb) -> acb:
    return acb(arb(centre.real, radius.upper()), arb(centre.imag, radius.upper()))


def _clearances(boxes: Sequence[acb]) -> list[arb]:
    with precision(32):
        centres = [box.mid() for box in boxes]
        return [
            min(((centre - box).abs_lower() for box in boxes if box is not own), default=arb(1))
            for centre, own in zip(centres, boxes)
        ]
