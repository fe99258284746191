"""Factoring through the factorizer plugin, with its result checked."""

from __future__ import annotations

from math import prod

from flint import fmpz_poly

from magyari.algebra.univariate import primitive
from magyari.extensions import registry
from magyari.runtime.context import Context
from magyari.runtime.errors import CheckFailedError

# Beyond either, factoring takes longer than the rest of solving, and seldom finds a factor.
_CHEAP_DEGREE = 400
_CHEAP_TOTAL_BITS = 120_000


def factors_of(polynomial: fmpz_poly, context: Context) -> list[tuple[fmpz_poly, int]]:
    factorizer = registry.choose("factorizer", context)
    with context.stage("factoring"):
        found = [(primitive(factor), int(power)) for factor, power in factorizer.factor(polynomial, context)]
        if prod((factor**power for factor, power in found), start=fmpz_poly([1])) != primitive(polynomial):
            raise CheckFailedError(f"the factors from {factorizer.name} do not multiply to the polynomial")
        is_checked = context.settings.certify and factorizer is not registry.best("factorizer")
        if is_checked and any(sum(k for _, k in factor.factor()[1]) > 1 for factor, _ in found):
            raise CheckFailedError(f"a factor from {factorizer.name} is not irreducible")
    return [(factor, power) for factor, power in found if factor.degree() > 0]


def is_worth_factoring(polynomial: fmpz_poly, context: Context) -> bool:
    settings, degree = context.settings, polynomial.degree()
    asked = settings.factorizer is not None or settings.complex
    return (
        asked
        or degree <= 24
        or (degree <= _CHEAP_DEGREE and degree * polynomial.height_bits() <= _CHEAP_TOTAL_BITS)
    )
