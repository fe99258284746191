"""Small tools around arb and acb balls."""

from __future__ import annotations

import math
from contextlib import AbstractContextManager
from typing import Any

from flint import acb, arb, ctx, fmpq, fmpz_poly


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


def magnitude(number: fmpq) -> int:
    """log2 of the absolute value, to within 1."""
    return number.p.bit_length() - number.q.bit_length()


def root_boxes(polynomial: fmpz_poly, bits: int) -> list[acb]:
    """FLINT's isolating boxes for the roots of a squarefree polynomial."""
    with precision(bits):
        found: list[Any] = polynomial.complex_roots()
    return [box for box, _ in found]
