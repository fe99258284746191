"""Guesses minimal polynomials from digits. A guess proves nothing."""

from __future__ import annotations

from flint import acb, fmpz_mat, fmpz_poly

from magyari.numbers.balls import precision

GUESS_BITS, LONG_GUESS_BITS = 160, 512
_EVIDENCE_BITS = 32


def short_polynomial(ball: acb, bits: int, degree: int = 2) -> fmpz_poly | None:
    """A short irreducible polynomial of at most this degree that may vanish in the ball."""
    (re, re_exponent), (im, im_exponent) = ball.real.mid().man_exp(), ball.imag.mid().man_exp()
    # In whole numbers, which are several times quicker here than balls: the value is (x + i y) / unit.
    shift = max(0, -int(re_exponent), -int(im_exponent))
    x, y = int(re) << int(shift + re_exponent), int(im) << int(shift + im_exponent)
    powers = [(1 << degree * shift, 0)]
    for _ in range(degree):
        a, b = powers[-1]
        powers.append(((a * x - b * y) >> shift, (a * y + b * x) >> shift))
    size, parts = max(powers[0][0], abs(powers[-1][0]), abs(powers[-1][1])), 2 if y else 1
    rows = [
        [*[0] * k, 1, *[0] * (degree - k), *((part << bits) // size for part in power[:parts])]
        for k, power in enumerate(powers)
    ]
    candidate = fmpz_poly(fmpz_mat(rows).lll().entries()[: degree + 1])
    if (degree + 1) * candidate.height_bits() + _EVIDENCE_BITS > bits:
        return None
    with precision(bits + 32):
        return next((factor for factor, _ in candidate.factor()[1] if factor(ball).contains(0)), None)
