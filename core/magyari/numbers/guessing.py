"""Guesses rational and quadratic numbers from their digits. A guess proves nothing."""

from __future__ import annotations

from flint import acb, fmpz, fmpz_mat, fmpz_poly

from magyari.numbers.balls import midpoint, precision

GUESS_BITS = 160
_EVIDENCE_BITS = 32


def short_polynomial(ball: acb, bits: int) -> fmpz_poly | None:
    """An irreducible polynomial of degree 1 or 2 with short coefficients that may vanish in the ball."""
    with precision(bits + 32):
        powers = [acb(1), ball, ball * ball]
        scale = 2**bits / max(power.abs_upper() for power in powers)
        scaled = [power * scale for power in powers]
    parts = ("real",) if ball.imag.is_zero() else ("real", "imag")
    rows: list[list[int | fmpz]] = [
        [*(int(k == j) for j in range(3)), *(midpoint(getattr(power, part)).floor() for part in parts)]
        for k, power in enumerate(scaled)
    ]
    candidate = fmpz_poly(fmpz_mat(rows).lll().table()[0][:3])
    if 3 * candidate.height_bits() + _EVIDENCE_BITS > bits:
        return None
    with precision(bits + 32):
        return next((factor for factor, _ in candidate.factor()[1] if factor(ball).contains(0)), None)
