"""Rounds exactly, at ties too, or says that an approximation leaves the result open."""

from __future__ import annotations

import operator
from dataclasses import dataclass
from decimal import Decimal
from typing import Literal, TypeAlias

from flint import fmpq, fmpz

from magyari.numbers.approximations import Approximation, IndistinctError
from magyari.numbers.arithmetic.order import sign_of
from magyari.numbers.balls import endpoints
from magyari.numbers.numeric import Numeric
from magyari.numbers.quadratic import Quadratic
from magyari.numbers.value import Value

# The methods of fmpq. Each steps only at multiples of 1/2, and "round" takes a tie to the even number.
Rule: TypeAlias = Literal["floor", "ceil", "trunc", "round"]


@dataclass(frozen=True, repr=False, eq=False)
class RoundedValue(Quadratic):
    """A rational number that prints with its decimal `places`, and equals the float that prints alike."""

    places: int = 0

    __hash__ = Quadratic.__hash__

    def __eq__(self, other: object) -> bool:
        is_alike = isinstance(other, float) and Decimal(str(other)) == Decimal(repr(self))
        return is_alike or super().__eq__(other)

    def __repr__(self) -> str:
        return f"{Decimal(f'{(self.offset * fmpq(10) ** self.places).p}E{-self.places}'):f}"


def to_places(number: Numeric, places: int) -> RoundedValue:
    scale = fmpq(10) ** operator.index(places)
    return RoundedValue(to_integer(number, "round", scale) / scale, places=operator.index(places))


def to_integer(number: Numeric, rule: Rule, scale: fmpq | int = 1) -> fmpz:
    """The number times a positive scale, rounded."""
    own = number._operand()
    if not own.is_real:
        raise TypeError(f"{own} is not real, so it cannot be rounded: round its real, imag or abs()")
    low, high = (end * scale for end in ends_within(own, fmpq(1, 4) / scale))
    first, last = (fmpz(getattr(end, rule)()) for end in (low, high))
    if first == last:
        return first
    if not isinstance(own, Value):
        raise IndistinctError.in_rounding(own)
    step = fmpq((2 * high).floor(), 2)  # the only one between the ends
    side = sign_of(own, Quadratic(step / scale))
    return fmpz(getattr(step, rule)()) if side == 0 else last if side > 0 else first


def ends_within(number: Numeric, width: fmpq) -> tuple[fmpq, fmpq]:
    """Bounds on a real number. Those of a value are at most this far apart."""
    if isinstance(number, Approximation):
        return number.low, number.high
    assert isinstance(number, Value)
    if isinstance(number, Quadratic) and not number.scale:
        return number.offset, number.offset
    bits = 64 + max(0, width.q.bit_length() - width.p.bit_length())
    while True:
        if (ball := number.enclosure(bits).real).is_finite():
            low, high = endpoints(ball)
            if high - low <= width:
                return low, high
        bits *= 2
