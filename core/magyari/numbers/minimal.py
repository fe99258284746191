"""The minimal polynomial of a function on an irreducible component, by way of primes."""

from __future__ import annotations

from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property
from random import Random

from flint import fmpq_poly, fmpz_poly

from magyari.algebra.parametrization import Component
from magyari.algebra.univariate import evaluated, primitive
from magyari.modular import residues
from magyari.modular.images import Image, Poll, Primes, interleaved
from magyari.modular.lifting import lift
from magyari.modular.primes import digest_of
from magyari.numbers.locus import Ratio
from magyari.runtime.context import Context
from magyari.runtime.errors import CheckFailedError

# Up to this degree the exact check is cheap, and is made unasked.
_CHECKED_DEGREE = 24


@dataclass(frozen=True)
class _Job:
    ratio: Ratio
    factor: fmpz_poly

    @cached_property
    def digest(self) -> str:
        parts = (self.ratio.numerator.numer(), self.ratio.denominator.numer(), self.factor)
        return digest_of([list(map(int, part.coeffs())) for part in parts])

    def __call__(self, primes: Primes, poll: Poll | None = None) -> Image:
        numerator, denominator = self.ratio.numerator, self.ratio.denominator
        tails: list[list[int]] = [[] for _ in primes]
        for tail, prime in zip(tails, primes):
            with suppress(ZeroDivisionError):
                value, modulus = residues.quotient_modulo(numerator, denominator, self.factor, prime)
                tail += map(int, residues.minimal_polynomial(value, modulus, Random(prime)).coeffs()[-2::-1])
        degree = max(map(len, tails))
        lucky = sum(1 << lane for lane, tail in enumerate(tails) if 0 < len(tail) == degree)
        return Image(
            primes, lucky, (degree,), interleaved([tail + [0] * (degree - len(tail)) for tail in tails])
        )


def minimal_polynomial(ratio: Ratio, factor: fmpz_poly, certify: bool) -> fmpz_poly:
    """Of the ratio's values at the roots of an irreducible factor of its component's polynomial."""
    (group,) = lift(_Job(ratio, factor), lambda shape: shape, Context()).groups
    polynomial = fmpz_poly([group.denominator, *group.numerators][::-1])
    if certify or factor.degree() <= _CHECKED_DEGREE:
        part = Component(factor, (), ratio.denominator % fmpq_poly(factor))
        value = Ratio(part, ratio.numerator % fmpq_poly(factor), 1)
        if not evaluated(polynomial, value).numerator.is_zero():
            raise CheckFailedError("a minimal polynomial found modulo primes is wrong")
    return primitive(polynomial)
