"""What follows from the occupation m of a large-D solution: P = prod_j (1 - w^j x)^(m_j)."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import lru_cache
from math import prod

from flint import acb, fmpq, fmpq_poly, fmpz_mpoly_ctx, fmpz_poly

from magyari.numbers.balls import precision
from magyari.numbers.quadratic import Quadratic
from magyari.numbers.value import Value
from magyari.physics.oscillators.cyclotomic import at_root_of_unity
from magyari.physics.potentials.power_sums import number_text, power_text, terms_text
from magyari.runtime.errors import CheckFailedError

Occupation = tuple[int, ...]
# The sites j whose factors 1 - w^j x are multiplied together: one site, or j and its mirror image.
Sites = tuple[int, ...]

_INTEGRAL_ORDERS = (2, 3, 4, 6)


def occupation_of(values: Sequence[Value], quanta: int) -> Occupation:
    """Inverts s_k = sum_j m_j w^(jk), with s_0 the number of quanta, by a Fourier transform."""
    bits = 64 + quanta.bit_length()
    with precision(bits):
        sums = acb.dft([acb(quanta), *(value.ball(bits) for value in values)])
        weights = [(total / len(sums)).unique_fmpz() for total in sums]
    occupation = tuple(-1 if weight is None else int(weight) for weight in weights)
    if min(occupation) < 0:
        raise CheckFailedError(f"({', '.join(map(str, values))}) does not solve the large-D system")
    return occupation


def unknown_in_w(occupation: Occupation, k: int) -> fmpq_poly:
    """s_k as a polynomial in w."""
    weights = [0] * len(occupation)
    for site, weight in enumerate(occupation):
        weights[site * k % len(occupation)] += weight
    return fmpq_poly(weights)


def product_text(occupation: Occupation) -> str:
    """P in factors. Conjugate ones are merged if P is real."""
    powers = (power_text(_factor_text(sites, len(occupation)), m) for sites, m in _factors(occupation))
    return "*".join(powers) or "1"


def integer_polynomial(occupation: Occupation) -> fmpz_poly | None:
    """P, if its real factors have integer coefficients. That is the case for q = 1, 2, 3 and 5."""
    if len(occupation) not in _INTEGRAL_ORDERS or not _is_real(occupation):
        return None
    powers = (_integer_power(sites, len(occupation), m) for sites, m in _factors(occupation))
    return prod(powers, start=fmpz_poly([1]))


def coefficients_of(occupation: Occupation) -> tuple[Value, ...]:
    """The p_n."""
    if (polynomial := integer_polynomial(occupation)) is not None:
        return tuple(Quadratic(fmpq(coefficient)) for coefficient in polynomial.coeffs())
    order, ring = len(occupation), fmpz_mpoly_ctx.get(("x", "w"), "lex")
    (x, w), product = ring.gens(), ring.constant(1)
    for site, weight in enumerate(occupation):
        if weight:
            product = product * (1 - w**site * x) ** weight % (w**order - 1)
    weights = [fmpz_poly() for _ in range(sum(occupation) + 1)]
    for (n, power), coefficient in product.to_dict().items():
        weights[n][power] = coefficient
    return tuple(at_root_of_unity(polynomial, order) for polynomial in weights)


def _is_real(occupation: Occupation) -> bool:
    return occupation[1:] == occupation[:0:-1]


def _factors(occupation: Occupation) -> Iterator[tuple[Sites, int]]:
    order, real = len(occupation), _is_real(occupation)
    for site, weight in enumerate(occupation[: order // 2 + 1] if real else occupation):
        if weight:
            yield (site, order - site) if real and 0 < 2 * site < order else (site,), weight


def _factor(sites: Sites, order: int) -> list[Value]:
    linear = at_root_of_unity(-sum((fmpz_poly([0] * site + [1]) for site in sites), fmpz_poly()), order)
    one = Quadratic(fmpq(1))
    return [one, linear, one][: len(sites) + 1]


@lru_cache(maxsize=1024)
def _factor_text(sites: Sites, order: int) -> str:
    return (
        f"({terms_text((number_text(c), power_text('x', n)) for n, c in enumerate(_factor(sites, order)))})"
    )


@lru_cache(maxsize=1024)
def _integer_power(sites: Sites, order: int, exponent: int) -> fmpz_poly:
    return fmpz_poly([round(float(coefficient)) for coefficient in _factor(sites, order)]) ** exponent
