"""From the rescaled unknowns s_k back to the energy and the couplings, as formulas in D."""

from __future__ import annotations

from collections.abc import Sequence

from flint import fmpq, fmpq_poly

from magyari.models.equation import last_row_coupling, square_coefficient
from magyari.physics.oscillators.cyclotomic import at_root_of_unity
from magyari.physics.potentials.power_sums import number_text, power_text, terms_text


def eps_text(alpha: Sequence[fmpq]) -> str:
    return _inverse_eps_power(alpha, -1)


def wave_text(q: int, alpha: Sequence[fmpq] | None) -> str:
    """How psi follows from P, as prose with formulas between backquotes."""
    if alpha is not None:
        exponent = terms_text((str(-a / (2 * k + 2)), f"r^{2 * k + 2}") for k, a in enumerate(alpha))
        eps = eps_text(alpha)
    else:
        terms = [f"alpha_{k}*r^{2 * k + 2}/{2 * k + 2}" for k in (0, q)]
        exponent, eps = "-" + (" - ... - " if q > 1 else " - ").join(terms), f"(2*alpha_{q}/D)^(1/{q + 1})"
    return f"`psi = r^(l + 1)*P(x)*exp({exponent})` with `x = eps*r^2` and `eps = {eps}`"


def unknown_text(alpha: Sequence[fmpq], k: int, series: Sequence[fmpq_poly], kinetic: fmpq) -> str:
    """E for k = 1, else g_(k-2) = -alpha_(k-1) D - 4 gamma eps^(k-1-q) s_k, times the kinetic factor.

    `series` holds the coefficients of s_k in powers of eps, each as a polynomial in w.
    """
    q, sign = len(alpha) - 1, kinetic if k == 1 else -kinetic
    terms = [(str(sign * alpha[k - 1]), "D")]
    for power, coefficient in enumerate(series):
        value = at_root_of_unity(coefficient * (4 * sign * alpha[q]), q + 1)
        terms.append((number_text(value), _inverse_eps_power(alpha, q + 1 - k - power)))
    return terms_text(terms)


def fixed_coupling_texts(alpha: Sequence[fmpq], N: int, L: int, kinetic: fmpq) -> dict[str, str]:
    """g(q-1) .. g(2q), which are exact and the same for all solutions."""
    q = len(alpha) - 1
    last_row = terms_text(
        [(str(-kinetic * alpha[q]), "D"), (str(kinetic * last_row_coupling(N, 2 * L, alpha)), "")]
    )
    return {f"g{q - 1}": last_row} | {
        f"g{k}": str(kinetic * square_coefficient(alpha, k + 1)) for k in range(q, 2 * q + 1)
    }


def _inverse_eps_power(alpha: Sequence[fmpq], power: int) -> str:
    scale = 1 / (2 * alpha[-1])
    base = f"{f'{scale.p}*' * (scale.p != 1)}D{f'/{scale.q}' * (scale.q != 1)}"
    return power_text(base if base == "D" else f"({base})", fmpq(power, len(alpha)))
