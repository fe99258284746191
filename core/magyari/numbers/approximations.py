"""A real number that is known only to some digits."""

from __future__ import annotations

import os
from collections.abc import Hashable
from dataclasses import dataclass, field
from decimal import ROUND_CEILING, Decimal
from typing import Any

from flint import acb, arb, fmpq

from magyari.numbers.balls import bits_for, precision
from magyari.numbers.decimals import as_rational, rounded, rules
from magyari.numbers.numeric import Numeric
from magyari.runtime.errors import LimitError
from magyari.runtime.settings import DEFAULT_DIGITS


class IndistinctError(LimitError):
    """An answer depends on digits that an approximation does not have."""

    @classmethod
    def between(cls, first: object, second: object) -> IndistinctError:
        return cls(
            f"{_with_error(first)} and {_with_error(second)} cannot be told apart. If they differ, more "
            "digits may show it: ask for them with digits=. If they are equal, no digits can show that: "
            "compare their float(), or sort with key=float"
        )

    @classmethod
    def in_rounding(cls, number: object) -> IndistinctError:
        return cls(
            f"{_with_error(number)} may lie on either side of a step of this rounding: "
            "ask for more digits with digits=, or round its float()"
        )


@dataclass(frozen=True, repr=False, eq=False)
class Approximation(Numeric):
    """A real number between `low` and `high`: by proof if it is `certified`, else by an estimate.

    It has the operators of a `Value`. Arithmetic gives another approximation, and a comparison that the
    intervals leave open raises `LimitError`. Two numbers may have one interval, so only copies, which share
    their `label`, are equal.
    """

    low: fmpq
    high: fmpq
    certified: bool = False
    label: Hashable = field(default_factory=lambda: os.urandom(16))

    exact = None

    @classmethod
    def around(cls, middle: float, error: float) -> Approximation:
        centre, radius = (fmpq(*float(each).as_integer_ratio()) for each in (middle, error))
        return cls(centre - radius, centre + radius)

    @property
    def error(self) -> Decimal:
        return rounded((self.high - self.low) / 2, 1, ROUND_CEILING)

    @property
    def is_real(self) -> bool:
        return True

    def is_same(self, other: object) -> bool:
        """Whether both stand for one number, as a copy does."""
        return isinstance(other, Approximation) and self._identity == other._identity

    @property
    def _identity(self) -> tuple[Hashable, ...]:
        return self.low, self.high, self.certified, self.label

    def decimal(self, digits: int = DEFAULT_DIGITS) -> str:
        """The text with so many significant digits, or as many as are known. With none it is "0"."""
        if self.low <= 0 <= self.high:
            return "0"
        number = rounded((self.low + self.high) / 2, shown := max(1, self._known_digits(digits)))
        return str(rules(shown).quantize(number, Decimal(f"1E{number.adjusted() - shown + 1}")))

    approximation = decimal

    def _known_digits(self, most: int) -> int:
        middle, width = (self.low + self.high) / 2, self.high - self.low
        return min(most, rounded(middle, 20).adjusted() - rounded(width, 20).adjusted()) if width else most

    def ball(self, bits: int = 53) -> acb:
        with precision(bits):
            return acb(arb(self.low).union(arb(self.high)))

    def to_sympy(self) -> Any:
        from sympy import Float

        return Float(self.decimal(10**6))

    def __float__(self) -> float:
        return float(rounded((self.low + self.high) / 2, 20))

    def __bool__(self) -> bool:
        """An estimate is false only if it is exactly 0, so that `if` tells an expectation value from None."""
        return super().__bool__() if self.certified else bool(self.low or self.high)

    def __hash__(self) -> int:
        return hash(self.low if self.low == self.high else self._identity)

    def __repr__(self) -> str:
        """The digits to which both ends round. With none, the middle and the error."""
        if self.low <= 0 <= self.high:
            return "0" if self.high - self.low < fmpq(1, 2) else _with_error(self)
        counts = range(self._known_digits(DEFAULT_DIGITS), 0, -1)
        agreed = (digits for digits in counts if rounded(self.low, digits) == rounded(self.high, digits))
        return next(map(self.decimal, agreed), None) or _with_error(self)


def _with_error(number: object) -> str:
    if not isinstance(number, Approximation):
        return str(number)
    text = number.decimal()
    shown = as_rational(Decimal(text))
    return f"{text} +/- {rounded(max(shown - number.low, number.high - shown), 1, ROUND_CEILING)}"


def is_settled(low: arb, high: arb, digits: int) -> bool:
    """Whether all numbers between these two round to the same digits, and show that many."""
    if not (low > 0 or high < 0):
        return False
    with precision(bits_for(digits) + 64):
        least = min(abs(low), abs(high)).lower()
        scale = arb(10) ** (digits - 1 - (least.log() / arb.const_log10()).lower().floor())
        cell = (low * scale + 0.5).lower().floor()
        return bool(
            (low * scale + 0.5 > cell) and (high * scale + 0.5 < cell + 1) and (high - low) * scale < 0.1
        )
