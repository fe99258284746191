"""Small tools around arb and acb balls."""

from __future__ import annotations

import decimal
import math
from contextlib import AbstractContextManager

from flint import arb, ctx, fmpq, fmpz


def precision(bits: int) -> AbstractContextManager[None]:
    """Set python-flint's global precision for a block, and restore it."""
    manager: AbstractContextManager[None] = ctx.workprec(bits)
    return manager


def bits_for(digits: int) -> int:
    return math.ceil(digits * math.log2(10))


def midpoint(ball: arb) -> fmpq:
    mantissa, exponent = ball.mid().man_exp()
    return mantissa * fmpq(2) ** int(exponent)


def endpoints(ball: arb) -> tuple[fmpq, fmpq]:
    centre, radius = midpoint(ball), midpoint(ball.rad())
    return centre - radius, centre + radius


def sign(ball: arb) -> int:
    """1 or -1 if the ball shows it, else 0."""
    return 1 if ball > 0 else -1 if ball < 0 else 0


def rounded(number: fmpq, digits: int, rounding: str = decimal.ROUND_HALF_EVEN) -> decimal.Decimal:
    """The number to at most `digits` significant digits."""
    rules = decimal.Context(digits, rounding, decimal.MIN_EMIN, decimal.MAX_EMAX)
    return rules.divide(decimal.Decimal(str(number.p)), decimal.Decimal(str(number.q)))


def padded(number: decimal.Decimal, digits: int) -> decimal.Decimal:
    """The number with trailing zeros up to `digits` significant digits, so that it does not look exact."""
    negative, figures, exponent = number.as_tuple()
    missing = digits - len(figures)
    return decimal.Decimal((negative, figures + (0,) * missing, int(exponent) - missing))


def as_rational(number: decimal.Decimal) -> fmpq:
    negative, figures, exponent = number.as_tuple()
    return (-1) ** negative * fmpz("".join(map(str, figures))) * fmpq(10) ** int(exponent)


def magnitude(number: fmpq) -> int:
    """log2 of the absolute value, to within 1."""
    return number.p.bit_length() - number.q.bit_length()
