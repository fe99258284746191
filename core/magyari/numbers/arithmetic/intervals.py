"""Interval arithmetic, for the operations in which an approximation takes part."""

from __future__ import annotations

from collections.abc import Iterable
from itertools import product

from flint import arb, fmpq

from magyari.numbers.approximations import Approximation
from magyari.numbers.balls import magnitude, precision
from magyari.numbers.numeric import Operator
from magyari.numbers.value import Value

_GUARD_BITS = 128


def combined(operation: Operator, *operands: Approximation | Value) -> Approximation:
    """A sum, difference, product or quotient, whose extremes are at the ends. No divisor holds 0."""
    if not all(each.is_real for each in operands):
        raise TypeError(
            "an approximation is real, and cannot be combined with a value that is not: use complex()"
        )
    bits = max(map(_bits_for, operands))
    ends = [
        (each.low, each.high) if isinstance(each, Approximation) else each.bounds("real", bits)
        for each in operands
    ]
    corners = [operation(*corner) for corner in product(*ends)]
    low, high = min(corners), max(corners)
    is_certified = all(getattr(each, "certified", True) for each in operands)
    if max(low.height_bits(), high.height_bits()) <= 4 * bits:
        return Approximation(low, high, is_certified)
    with precision(bits):
        return _hull([arb(low), arb(high)], is_certified)


def absolute(number: Approximation) -> Approximation:
    if number.low >= 0:
        return number
    low, high = max(fmpq(0), -number.high), max(-number.low, number.high)
    return Approximation(low, high, number.certified)


def raised(base: Approximation, exponent: fmpq) -> Approximation:
    """The exponent is not 0. If it is negative, the base does not hold 0."""
    if exponent.q > 1 and base < 0:
        raise TypeError("an approximation is real, and a negative one has no real root: use complex()")
    if exponent == 1:
        return base
    turns = [fmpq(0)] * (base.low < 0 < base.high)
    with precision(_bits_for(base)):
        roots = (arb(end).root(int(exponent.q)) if end else arb() for end in (base.low, base.high, *turns))
        return _hull([root**exponent.p for root in roots], base.certified)


def _hull(balls: Iterable[arb], is_certified: bool) -> Approximation:
    ends = [end.fmpq() for ball in balls for end in (ball.lower(), ball.upper())]
    return Approximation(min(ends), max(ends), is_certified)


def _bits_for(number: Approximation | Value) -> int:
    """Enough bits that rounding adds next to nothing to the width of a result."""
    low, high = (number.low, number.high) if isinstance(number, Approximation) else number.bounds("real", 64)
    width = high - low if isinstance(number, Approximation) else fmpq(0)
    return _GUARD_BITS + abs(magnitude(high)) + abs(magnitude(width))
