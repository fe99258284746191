"""One root of a squarefree integer polynomial, refined on demand."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TypeAlias

from flint import acb, arb, fmpq, fmpz_poly

from magyari.numbers.balls import magnitude, midpoint, precision, root_boxes, sign
from magyari.runtime.context import Context
from magyari.runtime.errors import CheckFailedError
from magyari.runtime.locks import BALL_LOCK

_GUARD = 24
_CHEAP_BITS = 256  # a Newton step to fewer bits costs about as much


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
        self._known_bits = -1  # a lower bound, which spares most comparisons of long fractions
        self._left_sign = 0  # of the polynomial between the lower bound and the root
        self.loss = 0  # bits that cancel when the polynomial or its derivative is evaluated here

    def ball(self, bits: int) -> arb:
        with precision(bits + _GUARD):
            self.narrow_to(bits)
            return arb((self._low + self._high) / 2, arb((self._high - self._low) / 2).upper())

    def narrow_to(self, bits: int) -> None:
        with BALL_LOCK:
            if bits > self._known_bits and not self._is_within(bits):
                self._refine(bits)

    def _is_within(self, bits: int) -> bool:
        width, near = self._high - self._low, min(abs(self._low), abs(self._high))
        if near and width:
            self._known_bits = magnitude(near) - magnitude(width) - 2
        return bits <= self._known_bits or bool(width * 2**bits <= near)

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
        """Move an end to a point. `side` is the sign there: 0 if unknown, None if this is the root."""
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

    narrow_to = ball

    def _refined(self, bits: int) -> acb:
        point, degree = self._box.mid(), self._polynomial.degree()
        # One step is always taken, since callers go by the loss that it measures.
        while (known := self._box.rel_accuracy_bits()) < bits or not self.loss:
            wanted = min(2 * max(known, 0), max(bits, _CHEAP_BITS)) + 2 * _GUARD
            step, self.loss = _newton_step(self._polynomial, self._derivative, point, wanted, self.loss)
            with precision(wanted):
                room = self._clearance - abs(point - self._centre)
                if not room > 0 or not step.is_finite():
                    raise CheckFailedError("a root finder's box does not hold a root")
                if abs(step) * 2 * degree < room:
                    # 1 / step is the sum of 1 / (point - root), in which the other roots count for little.
                    others = _square(acb(0), degree / room)
                    self._box = point - step / (1 - step * others)
                point = (point - step).mid()
        return self._box


class ConjugateRoot:
    """The mirror image of a non-real root, so that one refinement serves both."""

    is_real = False

    def __init__(self, original: ComplexRoot) -> None:
        self._original = original

    @property
    def loss(self) -> int:
        return self._original.loss

    def ball(self, bits: int) -> acb:
        return self._original.ball(bits).conjugate(exact=True)

    def narrow_to(self, bits: int) -> None:
        self._original.ball(bits)


Root: TypeAlias = RealRoot | ComplexRoot | ConjugateRoot


def sign_beside(polynomial: fmpz_poly, point: fmpq, side: int) -> int:
    """The sign of a squarefree polynomial just to the right of a point (side 1) or to its left (-1)."""
    for bits in (256, 2048):
        with precision(bits):
            if known := sign(polynomial(arb(point))):
                return known
    return 1 if (polynomial(point) or side * polynomial.derivative()(point)) > 0 else -1


def complex_roots(polynomial: fmpz_poly, boxes: Sequence[acb], context: Context | None = None) -> list[Root]:
    """The non-real ones among the boxes of all roots."""
    if not boxes:
        return []
    derivative, bits = polynomial.derivative(), 64
    while True:
        pairs = list(zip(boxes, _gaps(boxes)))
        # Newton's method converges from so near a root (Smale's gamma theorem).
        if all(box.rad() * 32 * len(boxes) < gap for box, gap in pairs):
            break
        bits = 2 * max(bits, *(box.bits() for box in boxes))
        boxes = root_boxes(polynomial, bits, context)
    with precision(32):
        upper = [ComplexRoot(polynomial, derivative, box, gap / 2) for box, gap in pairs if box.imag > 0]
    if 2 * len(upper) != sum(not box.imag.is_zero() for box in boxes):
        raise CheckFailedError("a root finder's boxes are not in conjugate pairs")
    return [root for each in upper for root in (each, ConjugateRoot(each))]


def isolate_complex(
    polynomial: fmpz_poly, approximations: Sequence[acb], context: Context | None = None
) -> list[acb] | None:
    """Certified boxes around all roots of a polynomial, as a `Rooter` gives them, or None if that fails.

    Each disc of radius deg f * |f / f'| holds a root, so disjoint ones hold one each; and one that is centred
    on the real line holds a real root.

    Parameters
    ----------
    polynomial : fmpz_poly
        It is squarefree.
    approximations : sequence of acb
        One for each root. The answer is None if they are too rough.
    context : Context, optional
        The run, with its settings and its time-out.

    Examples
    --------
    >>> from flint import acb, fmpz_poly
    >>> boxes = isolate_complex(fmpz_poly([-2, 0, 1]), [acb(-1.41), acb(1.41)])
    >>> [box.imag.is_zero() for box in boxes]
    [True, True]
    """
    degree, derivative = polynomial.degree(), polynomial.derivative()
    if len(approximations) != degree:
        return None
    boxes, real, loss = [], [], 0
    for approximation, gap in zip(approximations, _gaps(approximations)):
        if context:
            context.check()
        point = approximation.mid()
        if not (gap > 0 and point.is_finite()):
            return None
        with precision(32):  # a short number may yet lie in a tight cluster
            to_tell_apart = magnitude(midpoint(1 + abs(point) / gap))
        bits = max(point.bits(), to_tell_apart + 64) + _GUARD
        step, loss = _newton_step(polynomial, derivative, point, bits, loss)
        if not step.is_finite():
            return None
        with precision(bits):
            radius = (abs(step) * degree).upper()
            real.append(not abs(point.imag) > 2 * radius)
            boxes.append(
                _square(acb(point.real), radius + abs(point.imag)) if real[-1] else _square(point, radius)
            )
    if not all(2 * box.rad() < gap for box, gap in zip(boxes, _gaps(boxes))):
        return None
    return [acb(box.real) if is_real else box for box, is_real in zip(boxes, real)]


def _newton_step(
    polynomial: fmpz_poly, derivative: fmpz_poly, point: acb, bits: int, loss: int
) -> tuple[acb, int]:
    """The step to `bits` bits of the point, and the bits that cancelled, for which `loss` is a guess.

    The step is not finite on a flat spot.
    """
    while True:
        working = bits + loss + _GUARD
        with precision(working):
            slope = derivative(point)
            step = polynomial(point) / slope
            if slope.is_zero():
                return step, loss
            size = point.abs_upper() + step.abs_lower()
            accuracy = (
                min(arb(size.mid(), step.rad()).rel_accuracy_bits(), working) if step.is_finite() else 0
            )
        if accuracy >= bits:
            return step, max(working - accuracy, 1)
        loss = working - accuracy if accuracy > 0 else 2 * working


def _square(centre: acb, radius: arb) -> acb:
    return acb(arb(centre.real, radius.upper()), arb(centre.imag, radius.upper()))


def _gaps(boxes: Sequence[acb]) -> list[arb]:
    """Lower bounds on the distance from each box's centre to the nearest other centre."""
    centres = [box.mid() for box in boxes]
    order = sorted(range(len(boxes)), key=lambda index: centres[index].real)
    gaps = [arb.pos_inf()] * len(boxes)
    with precision(32):
        for place, own in enumerate(order):
            for side in (order[place + 1 :], reversed(order[:place])):
                for other in side:
                    difference = centres[own] - centres[other]
                    if difference.real.abs_lower() >= gaps[own]:
                        break
                    gaps[own] = min(gaps[own], difference.abs_lower())
    return gaps
