"""Which coordinates of an enclosed solution look like zero, or like a rational or quadratic number."""

from __future__ import annotations

from typing import TypeAlias

from flint import acb, fmpz_poly

from magyari.numbers.balls import precision
from magyari.numbers.guessing import GUESS_BITS, short_polynomial
from magyari.numbers.position import GUARD_BITS
from magyari.paths.enclosures import Enclosure

# For some coordinates, the coefficients of a polynomial of degree 1 or 2 that seems to vanish there.
Pins: TypeAlias = tuple[tuple[int, tuple[int, ...]], ...]

_SECOND_LOOK = 3  # times as many bits, which cost less than the algebra on a false guess


def pins_of(enclosure: Enclosure, height: int) -> Pins:
    """The guessed minimal polynomials of the coordinates.

    It sees polynomials with twice the bits of the problem's coefficients, which have up to `height`.
    """
    bits = max(GUESS_BITS, 6 * height + GUARD_BITS)
    guesses = (_guess(enclosure, index, bits) for index in range(len(enclosure.balls(bits + GUARD_BITS))))
    return tuple((index, tuple(map(int, guess.coeffs()))) for index, guess in enumerate(guesses) if guess)


def _guess(enclosure: Enclosure, index: int, bits: int) -> fmpz_poly | None:
    def ball(accuracy: int) -> acb:
        value = enclosure.balls(accuracy)[index]
        return acb(value.real) if enclosure.is_real else value

    working = bits + GUARD_BITS
    if ball(working).contains(0) and ball(_SECOND_LOOK * working).contains(0):
        return fmpz_poly([0, 1])
    while ball(working).rel_accuracy_bits() < bits:
        working = working * 3 // 2
    if guess := short_polynomial(ball(working), bits):
        with precision(_SECOND_LOOK * working):
            return guess if guess(ball(_SECOND_LOOK * working)).contains(0) else None
    return None
