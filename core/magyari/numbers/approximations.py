"""A real number that is known only to some digits."""

from __future__ import annotations

from dataclasses import dataclass
from decimal import ROUND_CEILING, Decimal
from typing import Any

from flint import acb, arb, fmpq

from magyari.numbers.balls import bits_for, precision
from magyari.numbers.decimals import rounded, rules
from magyari.runtime.settings import DEFAULT_DIGITS


@dataclass(frozen=True, repr=False)
class Approximation:
    """It lies between `low` and `high`: by proof if it is `certified`, else by an estimate of the error."""

    low: fmpq
    high: fmpq
    certified: bool = False

    exact = None

    @classmethod
    def around(cls, middle: float, error: float) -> Approximation:
        centre, radius = (fmpq(*float(each).as_integer_ratio()) for each in (middle, error))
        return cls(centre - radius, centre + radius)

    @property
    def error(self) -> Decimal:
        return rounded((self.high - self.low) / 2, 1, ROUND_CEILING)

    def decimal(self, digits: int = DEFAULT_DIGITS) -> str:
        """With so many significant digits, or as many as are known. With none known it is "0"."""
        middle, width = (self.low + self.high) / 2, self.high - self.low
        if self.low <= 0 <= self.high:
            return "0"
        known = rounded(middle, 20).adjusted() - rounded(width, 20).adjusted() if width else digits
        number = rounded(middle, shown := max(1, min(digits, known)))
        return str(rules(shown).quantize(number, Decimal(f"1E{number.adjusted() - shown + 1}")))

    approximation = decimal

    def ball(self, bits: int = 53) -> acb:
        with precision(bits):
            return acb(arb(self.low).union(arb(self.high)))

    def to_sympy(self) -> Any:
        from sympy import Float

        return Float(self.decimal(10**6))

    def _sympy_(self) -> Any:
        return self.to_sympy()

    def __float__(self) -> float:
        return float(rounded((self.low + self.high) / 2, 20))

    def __repr__(self) -> str:
        return self.decimal()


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
