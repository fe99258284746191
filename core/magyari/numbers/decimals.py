"""Exact numbers and balls as decimals."""

from __future__ import annotations

from decimal import MAX_EMAX, MIN_EMIN, ROUND_HALF_EVEN, Context, Decimal
from functools import lru_cache

from flint import arb, fmpq

from magyari.runtime.stoppable import stoppable

_QUICK_DIGITS = 1_000_000


@lru_cache(maxsize=16)
def rules(digits: int, rounding: str = ROUND_HALF_EVEN) -> Context:
    """Rounds to `digits` significant digits, with no limit on the exponent."""
    return Context(digits, rounding, MIN_EMIN, MAX_EMAX)


def rounded(number: fmpq, digits: int, rounding: str = ROUND_HALF_EVEN) -> Decimal:
    if number.q == 1:
        return rules(digits, rounding).create_decimal(str(number.p))
    return rules(digits, rounding).divide(Decimal(str(number.p)), Decimal(str(number.q)))


def decimal_ends(ball: arb, digits: int) -> tuple[Decimal, Decimal]:
    """Bounds on the ball that have at least `digits` digits."""
    return stoppable(lambda: _ends(ball, digits), None, is_quick=digits <= _QUICK_DIGITS)


def _ends(ball: arb, digits: int) -> tuple[Decimal, Decimal]:
    middle, radius, exponent = ball.mid_rad_10exp(digits)
    return Decimal(f"{middle - radius}E{exponent}"), Decimal(f"{middle + radius}E{exponent}")


def as_rational(number: Decimal) -> fmpq:
    return fmpq(*number.as_integer_ratio())
