"""The work at a batch of primes, and the reading of its results."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

from flint import fmpq_poly, fmpz_poly, nmod_poly

from magyari.modular import (
    LANES,
    Fractions,
    Image,
    PackedQuotient,
    Poll,
    Primes,
    digest_of,
    kernel,
    lane_of,
    lucky_lanes,
)
from magyari.plugin import Component, factored, primitive


@dataclass(frozen=True)
class Split:
    """Polynomials in one variable, each of which kills all but one part of the quotient."""

    variable: int
    projectors: tuple[kernel.Integers, ...]


@dataclass(frozen=True)
class Sequences:
    """The job that finds, for each part, a linear form's minimal polynomial and the variables' numerators.

    The image's shape is the list of the degrees of these minimal polynomials.
    """

    quotient: PackedQuotient
    form: tuple[int, ...]
    start: tuple[int, ...]
    seed: int
    split: Split | None = None
    with_coordinates: bool = True

    @cached_property
    def digest(self) -> str:
        split = self.split and (self.split.variable, [p.__getstate__() for p in self.split.projectors])
        return digest_of(self.quotient.digest, self.form, self.start, self.seed, split, self.with_coordinates)

    @property
    def polynomial_count(self) -> int:
        return 1 + len(self.form) * self.with_coordinates

    def group_sizes(self, degrees: tuple[int, ...]) -> list[int]:
        return [degree * self.polynomial_count for degree in degrees]

    def __call__(self, primes: Primes, poll: Poll | None = None) -> Image:
        matrices = self.quotient.modulo(primes, poll)
        wiedemann = kernel.Wiedemann(matrices, self.form, self.start, self.seed, poll)
        if self.split:
            wiedemann.split(self.split.variable, self.split.projectors, poll)
        count = len(self.split.projectors) if self.split else 1
        parts = [wiedemann.parametrize(part, self.with_coordinates, poll) for part in range(count)]
        degrees = tuple(len(part) // (4 * LANES * self.polynomial_count) for part in parts)
        return Image(primes, matrices.lucky, degrees, b"".join(parts))

    def root_counts(self, image: Image) -> tuple[tuple[int, int], ...]:
        """The degree of each part's minimal polynomial, and the number of its distinct roots."""
        lanes = lucky_lanes(image)[:2]
        residues = [lane_of(image.residues, lane) for lane in lanes]
        counts, offset = [], 0
        for degree in image.shape:
            polynomials = [
                nmod_poly([1, *values[offset : offset + degree]][::-1], image.primes[lane])
                for lane, values in zip(lanes, residues)
            ]
            counts.append((degree, degree - min(p.gcd(p.derivative()).degree() for p in polynomials)))
            offset += degree * self.polynomial_count
        return tuple(counts)


def minimal_polynomial(group: Fractions, degree: int) -> fmpz_poly:
    return fmpz_poly([group.denominator, *group.numerators[:degree]][::-1])


def components(group: Fractions, degree: int) -> Iterator[Component]:
    """The solutions of one part, with the multiplicities that they have in the minimal polynomial."""
    minimal = minimal_polynomial(group, degree)
    starts = range(degree, len(group.numerators), degree)
    parts = [fmpq_poly(fmpz_poly(group.numerators[start : start + degree][::-1])) for start in starts]
    parts.append(fmpq_poly(minimal.derivative()))
    repeated = minimal.gcd(minimal.derivative())
    if repeated.degree() == 0:
        yield Component(primitive(minimal), tuple(parts[:-1]), parts[-1])
        return
    *numerators, denominator = (part // fmpq_poly(repeated) for part in parts)
    whole = Component(primitive(minimal // repeated), tuple(numerators), denominator)
    for factor, power in factored(minimal):
        yield whole.restricted(factor, power)
