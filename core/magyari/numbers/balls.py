"""Small tools around arb and acb balls."""

from __future__ import annotations

import math
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from flint import acb, arb, ctx, fmpq, fmpz_poly

from magyari.runtime.context import Context
from magyari.runtime.locks import BALL_LOCK
from magyari.runtime.stoppable import stoppable

# Long coefficients allow close roots, and those cost FLINT far more than a high degree does.
_QUICK_HEIGHT, _QUICK_SIZE = 200, 25_000


@contextmanager
def precision(bits: int) -> Iterator[None]:
    """Set python-flint's global precision for a block, and restore it. Other threads wait to do so.

    Parameters
    ----------
    bits : int
        The precision of ball arithmetic.

    Examples
    --------
    >>> from flint import arb
    >>> with precision(200):
    ...     arb(2).sqrt().rel_accuracy_bits() > 190
    True
    """
    with BALL_LOCK:
        before = ctx.prec
        try:
            ctx.prec = bits
            yield
        finally:
            ctx.prec = before


def bits_for(digits: int) -> int:
    return math.ceil(digits * math.log2(10))


def midpoint(ball: arb) -> fmpq:
    return ball.mid().fmpq()


def endpoints(ball: arb) -> tuple[fmpq, fmpq]:
    centre, radius = midpoint(ball), midpoint(ball.rad())
    return centre - radius, centre + radius


def sign(ball: arb) -> int:
    """1 or -1 if the ball shows it, else 0."""
    return 1 if ball > 0 else -1 if ball < 0 else 0


def magnitude(number: fmpq) -> int:
    """log2 of the absolute value, to within 1."""
    return number.p.bit_length() - number.q.bit_length()


def log2(ball: arb) -> float:
    """The logarithm of the upper end of a positive ball, however large or small."""
    return float(ball.upper().log()) / math.log(2) if ball.upper() > 0 else -math.inf


def root_boxes(polynomial: fmpz_poly, bits: int, context: Context | None = None) -> list[acb]:
    """FLINT's isolating boxes for the roots of a polynomial.

    Parameters
    ----------
    polynomial : fmpz_poly
        It is squarefree.
    bits : int
        The precision to work with.
    context : Context, optional
        A run whose time-out stops the work, as Ctrl-C does.

    Examples
    --------
    >>> from flint import fmpz_poly
    >>> [round(float(box.real), 6) for box in root_boxes(fmpz_poly([-2, 0, 1]), 53)]
    [-1.414214, 1.414214]
    """

    def boxes() -> list[acb]:
        with precision(bits):
            found: list[Any] = polynomial.complex_roots()
        return [box for box, _ in found]

    degree, height = polynomial.degree(), max(polynomial.height_bits(), bits // 16)
    return stoppable(boxes, context, is_quick=height <= _QUICK_HEIGHT and degree**2 * height <= _QUICK_SIZE)
