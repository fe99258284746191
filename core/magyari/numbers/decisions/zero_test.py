"""Decides exactly whether a combination of values is zero, or is rational.

Balls show nearly every other number as such. Then come, by rising cost: terms that cancel as they are
written, arithmetic in one number field, and a ball too small to hold any other number of that height.
"""

from __future__ import annotations

from collections.abc import Iterator
from fractions import Fraction

from flint import acb, arb, fmpq

from magyari.numbers.balls import midpoint, precision
from magyari.numbers.decisions.circuits import bottom_up, evaluate, leaves_of
from magyari.numbers.decisions.heights import HeightBounds
from magyari.numbers.decisions.normal_forms import NormalForms, constant_in
from magyari.numbers.decisions.number_fields import Generators, as_ratio, constant_of, within_one_field
from magyari.numbers.value import Value
from magyari.runtime.errors import LimitError

_LOOKS, _LAST_LOOKS = (64, 256, 1024), (4096, 16384)  # bits
_EXPANDED_TERMS = 20_000
_CHEAP_BITS = 20_000  # so many cost less than the minimal polynomials that could spare some
# Bits, and bits times multiplications. Both take some seconds.
_MOST_BITS, _MOST_WORK = 4_000_000, 200_000_000
_MOST_RATIONAL_BITS = 200_000


def is_zero(value: Value) -> bool:
    """Raises `LimitError` where the proof is out of reach."""
    if _shows_nonzero(value, _LOOKS):
        return False
    pieces = bottom_up(value, lambda piece: piece.gate.operation == "add")
    return any(
        _vanishes(factor) for factor, gate in pieces if not gate and not _shows_nonzero(factor, _LOOKS)
    )


def _vanishes(value: Value) -> bool:
    if (constant := _formal_constant(value)) is not None:
        return not constant
    generators = Generators()
    if ratio := as_ratio(value, generators):
        return ratio.numerator.is_zero()
    degrees, heights, bits = [], [], 0
    for bounds in _bounds(value, generators):
        degrees.append(bounds.degree)
        heights.append(bounds.height)
        if (bits := min(degrees) * min(heights) + 1) <= _CHEAP_BITS:
            break
    if _is_within_reach(bits, value, generators):
        # Each ball is first a try at showing that it is not zero.
        return all(ball.contains(0) for ball in _balls_down_to(value, bits))
    if _shows_nonzero(value, _LAST_LOOKS):
        return False
    raise LimitError(
        "two numbers agree to thousands of digits, but a proof that they are equal is out of reach: "
        "compare them within a tolerance, as in abs(a - b) < 1e-100"
    )


def rational_of(value: Value) -> fmpq | None:
    """The value, if it is rational. Raises `LimitError` where the answer is out of reach."""
    if not value.enclosure(_LOOKS[0]).imag.contains(0):
        return None
    if (constant := _formal_constant(value)) is not None:
        return constant
    generators = Generators()
    if ratio := as_ratio(value, generators):
        return constant_of(ratio)
    height = 0
    for bounds in _bounds(value, generators):
        if (height := bounds.height) <= _CHEAP_BITS:
            break
    if height > _MOST_RATIONAL_BITS or not _is_within_reach(2 * height, value, generators):
        raise LimitError("whether this number is rational is out of reach, and its hash depends on that")
    # Two fractions of this height are at least 2^(-2 height) apart.
    *_, ball = _balls_down_to(value, 2 * height + 64)
    middle = midpoint(ball.real)
    nearest = Fraction(int(middle.p), int(middle.q)).limit_denominator(2**height)
    candidate = fmpq(nearest.numerator, nearest.denominator)
    with precision(4 * height + 128):
        is_near = ball.overlaps(acb(arb(candidate)))
    return candidate if is_near and value == candidate else None


def _shows_nonzero(value: Value, looks: tuple[int, ...]) -> bool:
    return not all(value.enclosure(bits).contains(0) for bits in looks)


def _formal_constant(value: Value) -> fmpq | None:
    """What is left if all terms cancel, with the brackets kept or else multiplied out."""
    constants = (constant_in(evaluate(value, NormalForms(budget))) for budget in (0, _EXPANDED_TERMS))
    return next((constant for constant in constants if constant is not None), None)


def _bounds(value: Value, generators: Generators) -> Iterator[HeightBounds]:
    """Bounds from the fields that the leaves came in, and then from their own minimal polynomials."""
    simple = within_one_field(value, generators)
    pieces = (piece for piece, gate in bottom_up(value, lambda piece: id(piece) in simple) if not gate)
    constants = {id(piece) for piece in pieces if piece is not value and piece.rational is not None}
    yield HeightBounds(value, generators, constants)
    yield HeightBounds(value, Generators(Value._in_field), constants)


def _is_within_reach(bits: int, value: Value, generators: Generators) -> bool:
    degrees = sum(generators.place(leaf)[1].component.degree for leaf in leaves_of(value))
    return bits <= _MOST_BITS and bits * (degrees + len(bottom_up(value))) <= _MOST_WORK


def _balls_down_to(value: Value, bits: int) -> Iterator[acb]:
    """Ever smaller balls. In the last, all points lie within 2^-bits of each other."""
    working = _LOOKS[0]
    while True:
        yield (ball := value.enclosure(working))
        if ball.is_finite() and 4 * ball.rad() < arb((1, -bits)):
            return
        working = min(4 * working, bits + 128) if working <= bits else working * 5 // 4
