"""Functions on the roots of a polynomial, modulo one prime."""

from __future__ import annotations

from collections.abc import Sequence
from random import Random

from flint import fmpq_poly, fmpz_mod_poly_ctx, fmpz_poly, nmod_poly

from magyari.algebra.parametrization import Component


def reduced(polynomial: fmpq_poly | fmpz_poly, prime: int) -> nmod_poly:
    """Raises ZeroDivisionError if the prime divides a denominator."""
    if isinstance(polynomial, fmpz_poly):
        return nmod_poly(polynomial, prime)
    if not (denominator := int(polynomial.denom() % prime)):
        raise ZeroDivisionError
    return nmod_poly(polynomial.numer(), prime) * pow(denominator, -1, prime)


def quotient_modulo(
    numerator: fmpq_poly, denominator: fmpq_poly, polynomial: fmpz_poly, prime: int
) -> tuple[nmod_poly, nmod_poly]:
    """numerator / denominator as a polynomial, and the modulus. ZeroDivisionError at an unlucky prime."""
    modulus = reduced(polynomial, prime)
    common, inverse, _ = (reduced(denominator, prime) % modulus).xgcd(modulus)
    if modulus.degree() < polynomial.degree() or not common.is_one():
        raise ZeroDivisionError
    return reduced(numerator, prime) * inverse % modulus, modulus


def form_numerator(component: Component, form: Sequence[int]) -> fmpq_poly:
    """The numerator of a linear form in the variables."""
    return sum((numerator * weight for numerator, weight in zip(component.numerators, form)), fmpq_poly())


def form_modulo(component: Component, form: Sequence[int], prime: int) -> tuple[nmod_poly, nmod_poly]:
    """A linear form in the variables, as `quotient_modulo` gives it."""
    return quotient_modulo(
        form_numerator(component, form), component.denominator, component.polynomial, prime
    )


def minimal_polynomial(element: nmod_poly, modulus: nmod_poly, random: Random) -> nmod_poly:
    """The minimal polynomial of an element modulo a polynomial; with bad luck, a proper factor of it."""
    prime = int(modulus.modulus())
    power = nmod_poly([random.randrange(prime) for _ in range(modulus.degree())], prime)
    sequence = []
    for _ in range(2 * modulus.degree()):
        sequence.append(int(power[modulus.degree() - 1]))
        power = power * element % modulus
    return nmod_poly([int(c) for c in fmpz_mod_poly_ctx(prime).minpoly(sequence).coeffs()], prime)
