"""A finite field, as the residues modulo a prime and an irreducible polynomial."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import lru_cache
from itertools import product
from typing import Any, TypeAlias

from flint import fmpz, fmpz_mod_poly_ctx, fq_default_ctx, fq_default_poly_ctx

from magyari.algebra.ring import Polynomial, Ring
from magyari.algebra.ring_maps import names_in
from magyari.algebra.text import monomial_text, sum_text
from magyari.runtime.context import Context
from magyari.runtime.errors import InputError
from magyari.runtime.stoppable import stoppable

# An fq_default. Zero is true as a Python value, so ask `is_zero()`.
Element: TypeAlias = Any

# Factoring is sure to be quick while the degree times the bits of the field's size stays below this.
_QUICK_WORK = 5000


@dataclass(frozen=True)
class FiniteField:
    """A finite field.

    `generator` names a root of the monic polynomial with these coefficients, constant term first.
    """

    prime: int
    generator: str | None = None
    coefficients: tuple[int, ...] = (0, 1)

    @classmethod
    def of(cls, ring: Ring, extension: Polynomial | None, context: Context) -> FiniteField:
        """The ring's prime field, or its extension by a polynomial in one of the ring's variables."""
        if not (prime := ring.modulus):
            raise InputError("a finite field needs a prime modulus")
        if extension is None:
            return cls(prime)
        extension = ring.adopt(extension)
        names = names_in(extension, ring)
        shown = f"the extension {ring.text(extension)}"
        if len(names) != 1:
            raise InputError(f"{shown} must be a polynomial in exactly one variable modulo {fmpz(prime)}")
        dense = [0] * (extension.total_degree() + 1)
        for monomial, coefficient in extension.terms():
            dense[sum(monomial)] = int(coefficient)
        is_quick = len(dense) * prime.bit_length() <= _QUICK_WORK
        factor = stoppable(lambda: _least_factor(dense, prime), context, is_quick=is_quick)
        field = cls(prime, names[0], factor)
        if len(factor) < len(dense):
            raise InputError(
                f"{shown} is not irreducible modulo {fmpz(prime)}: it has the factor {field.extension}"
            )
        return field

    @property
    def degree(self) -> int:
        return len(self.coefficients) - 1

    @property
    def size(self) -> int:
        return int(self.prime**self.degree)

    @property
    def extension(self) -> str | None:
        """The generator's polynomial as text."""
        return self.generator and self.text(self.coefficients)

    def text(self, coefficients: Sequence[int]) -> str:
        """The polynomial in the generator with these coefficients, constant term first."""
        powers = [power for power, value in enumerate(coefficients) if value][::-1]
        return sum_text(
            (str(fmpz(coefficients[power])) for power in powers),
            (monomial_text([self.generator or ""], (power,)) for power in powers),
        )

    @property
    def context(self) -> Any:
        """The python-flint context: it makes an element from an integer, or from a list of coordinates."""
        return self.polynomials.base_field()

    @property
    def polynomials(self) -> Any:
        """The python-flint context of the polynomials in one variable over the field."""
        return _polynomials(self.prime, self.coefficients)

    def element(self, coordinates: Sequence[int]) -> Element:
        return self.context(list(coordinates) if self.degree > 1 else coordinates[0])

    def elements(self) -> Iterator[Element]:
        return map(self.element, product(range(self.prime), repeat=self.degree))

    def roots(self, polynomial: Any, context: Context) -> list[Element]:
        """The distinct roots in the field of one of its `polynomials`, which is not zero."""
        found = stoppable(
            lambda: [coordinates(root) for root, _ in polynomial.roots()],
            context,
            is_quick=polynomial.degree() * self.size.bit_length() <= _QUICK_WORK,
        )
        return list(map(self.element, found))


def coordinates(element: Element) -> tuple[int, ...]:
    """The coefficients of 1, the generator, its square and so on: as many as the field's degree."""
    return tuple(map(int, element.to_list()))


def _least_factor(coefficients: list[int], prime: int) -> tuple[int, ...]:
    factors = (factor for factor, _ in fmpz_mod_poly_ctx(prime)([*coefficients]).factor()[1])
    return min((tuple(map(int, factor.coeffs())) for factor in factors), key=lambda f: (len(f), f))


@lru_cache(maxsize=16)
def _polynomials(prime: int, coefficients: tuple[int, ...]) -> Any:
    modulus = fmpz_mod_poly_ctx(prime)(list(coefficients))
    return fq_default_poly_ctx(fq_default_ctx(modulus=modulus, check_prime=False, check_modulus=False))
