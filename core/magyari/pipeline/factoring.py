"""Factoring through the factorizer plugin, with its result checked."""

from __future__ import annotations

from math import prod

from flint import fmpz_poly, nmod_poly

from magyari.algebra.univariate import factored, primitive
from magyari.extensions import registry
from magyari.extensions.blame import blaming
from magyari.runtime.context import Context
from magyari.runtime.errors import require

# Beyond either, factoring takes longer than the rest of solving, and seldom finds a factor.
_CHEAP_DEGREE = 400
_CHEAP_TOTAL_BITS = 120_000
_PRIME = 1_048_573


def factors_of(polynomial: fmpz_poly, context: Context) -> list[tuple[fmpz_poly, int]]:
    factorizer = registry.choose("factorizer", context)
    with context.stage("factoring"), blaming("factorizer", factorizer, context):
        answer = [(primitive(factor), int(power)) for factor, power in factorizer.factor(polynomial, context)]
        found = [(factor, power) for factor, power in answer if factor.degree() > 0 and power]
        product = prod((factor**power for factor, power in found), start=fmpz_poly([1]))
    require(
        product == primitive(polynomial),
        f"the factors from {factorizer.name} do not multiply to the polynomial",
    )
    if context.settings.certify and factorizer is not registry.reference("factorizer"):
        with context.stage("proof"):
            count = len(factored(polynomial, context))
            whole = all(factored(factor, context) == [(factor, 1)] for factor, _ in found)
        require(whole, f"a factor from {factorizer.name} is not irreducible")
        require(len(found) <= count, f"a factor from {factorizer.name} is listed twice")
    return found


def gives_irreducibles(context: Context) -> bool:
    """Whether exact arithmetic may rely on it, so that a plugin's fault cannot make a digit wrong."""
    return context.settings.certify or registry.is_built_in(registry.choose("factorizer", context))


def is_worth_factoring(polynomial: fmpz_poly, context: Context) -> bool:
    settings, degree = context.settings, polynomial.degree()
    asked = settings.factorizer is not None or settings.complex
    return (
        asked
        or degree <= 24
        or (degree <= _CHEAP_DEGREE and degree * polynomial.height_bits() <= _CHEAP_TOTAL_BITS)
        or _seems_to_split(polynomial)
    )


def _seems_to_split(polynomial: fmpz_poly) -> bool:
    """Whether most factors seem linear: modulo a prime, each irreducible one has one root on average."""
    image, x = nmod_poly(polynomial, _PRIME), nmod_poly([0, 1], _PRIME)
    terms = sum(map(bool, polynomial.coeffs()))  # by Descartes' rule, few terms mean few real roots
    if image.degree() < polynomial.degree() or 3 * terms < polynomial.degree():
        return False
    roots = image.gcd(x.pow_mod(_PRIME, image) - x).degree()
    return 3 * roots > 2 * polynomial.degree()
