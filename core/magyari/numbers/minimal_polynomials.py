"""The minimal polynomial of a function on an irreducible component, by way of primes."""

from __future__ import annotations

from contextlib import suppress
from dataclasses import dataclass
from itertools import count
from random import Random

from flint import fmpq_poly, fmpz, fmpz_poly

from magyari.algebra.univariate import primitive
from magyari.modular import residues
from magyari.modular.images import Image, Poll, Primes, interleaved
from magyari.modular.lifting import lift
from magyari.modular.primes import digest_of
from magyari.numbers.locus import Ratio
from magyari.runtime.context import Context
from magyari.runtime.errors import require
from magyari.runtime.locks import cached_property
from magyari.runtime.settings import Settings

_PRIME_BITS = 62
# Bits times degree, up to which the proof takes a few tenths of a second.
_CHEAP_PROOF = 2_000_000


@dataclass(frozen=True)
class _Job:
    numerator: fmpz_poly
    denominator: fmpz_poly
    factor: fmpz_poly

    @cached_property
    def digest(self) -> str:
        parts = (self.numerator, self.denominator, self.factor)
        return digest_of([list(map(int, part.coeffs())) for part in parts])

    def __call__(self, primes: Primes, poll: Poll | None = None) -> Image:
        numerator, denominator = fmpq_poly(self.numerator), fmpq_poly(self.denominator)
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


def minimal_polynomial(ratio: Ratio, factor: fmpz_poly, seed: int, prove: bool) -> tuple[fmpz_poly, bool]:
    """The minimal polynomial of a ratio at the roots of an irreducible factor of its component's.

    Also says whether that was proved. It is if asked for, and wherever it is cheap.
    """
    numerator, denominator = ratio.integral_parts
    if ((numerator - denominator.left_shift(1)) % factor).is_zero():  # the ratio is the root itself
        return primitive(factor), True
    job = _Job(numerator, denominator, factor)
    (group,) = lift(job, lambda shape: shape, Context(Settings(seed=seed))).groups
    polynomial = primitive(fmpz_poly([group.denominator, *group.numerators][::-1]))
    bits = _deciding_bits(polynomial, job)
    if not prove and bits * factor.degree() > _CHEAP_PROOF:
        return polynomial, False
    # Modulo a prime the degree can only fall, so a polynomial that vanishes is the minimal one.
    require(
        _vanishes(polynomial, job, bits),
        "a minimal polynomial found modulo primes is wrong; another --seed picks other primes",
    )
    return polynomial, True


def _deciding_bits(polynomial: fmpz_poly, job: _Job) -> int:
    """The bits that decide.

    If G = D^k m(N/D) is 0 modulo f and M, M^(deg f) divides Res(f, G), which Hadamard bounds.
    """

    def length(of: fmpz_poly) -> int:
        return of.height_bits() + of.length().bit_length()

    parts, k = (job.numerator, job.denominator), polynomial.degree()
    from_factor = k * max(part.degree() for part in parts) * length(job.factor) // job.factor.degree()
    return from_factor + length(polynomial) + k * max(map(length, parts)) + 1


def _vanishes(polynomial: fmpz_poly, job: _Job, bits: int) -> bool:
    numerator, denominator = fmpq_poly(job.numerator), fmpq_poly(job.denominator)
    primes = (number for number in count(2**_PRIME_BITS + 1, 2) if fmpz(number).is_prime())
    while bits > 0:
        prime = next(primes)
        with suppress(ZeroDivisionError):
            value, modulus = residues.quotient_modulo(numerator, denominator, job.factor, prime)
            if not (residues.reduced(polynomial, prime).compose_mod(value, modulus) % modulus).is_zero():
                return False
            bits -= _PRIME_BITS
    return True
