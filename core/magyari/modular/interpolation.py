"""Rational functions over Q, from their values modulo primes."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from itertools import accumulate, chain, count
from math import isqrt
from random import Random
from typing import TypeAlias

from magyari.modular.evaluation import Sampler, evaluator, in_words
from magyari.modular.images import LANES, interleaved
from magyari.modular.lifting import UnluckyError
from magyari.modular.lines import Degrees, Lines
from magyari.modular.primes import random_primes
from magyari.modular.sparse_interpolation import Interpolation, Sparse
from magyari.runtime.context import Context
from magyari.runtime.errors import confirmed

# A denominator, and the numerators over it.
Group: TypeAlias = list[Sparse]

_ATTEMPTS = 6
_SMALL_BITS = 8  # a residue this much shorter than the modulus is taken for an integer, subject to the test


def interpolated(
    sampler_at: Callable[[int], Sampler],
    variables: int,
    sizes: Sequence[int],
    random: Random,
    context: Context,
) -> list[Group]:
    """The functions that a sampler gives modulo each prime, in groups of these sizes, with integer terms.

    They are confirmed at random points modulo a fresh prime.
    """
    if not any(sizes):
        return [[{(0,) * variables: 1}] for _ in sizes]
    primes = random_primes(random)
    for attempt in count(1):
        try:
            return _Reconstruction(sampler_at, variables, sizes, random, context).run(primes)
        except UnluckyError:
            context.count("unlucky_primes")
            if attempt == _ATTEMPTS:
                raise
    raise AssertionError("the attempts never end")


class _Reconstruction:
    def __init__(
        self,
        sampler_at: Callable[[int], Sampler],
        variables: int,
        sizes: Sequence[int],
        random: Random,
        context: Context,
    ) -> None:
        self._sampler_at, self._variables, self._sizes = sampler_at, variables, sizes
        self._random, self._context = random, context
        self._owners = [group for group, size in enumerate(sizes) for _ in range(size)]
        self._degrees: list[Degrees] = []
        self._known: list[Group] = []  # modulo `_modulus`
        self._modulus, self._primes, self._batches = 1, 0, 0

    def run(self, primes: Iterator[int]) -> list[Group]:
        while True:
            prime = next(primes)
            sampler = self._counting(self._sampler_at(prime))
            guess = [_over_integers(group, self._modulus) for group in self._known]
            if guess and all(guess) and confirmed(self._fits(guess, sampler, prime)):
                return guess
            self._include(self._modulo(sampler, prime), prime)

    def _modulo(self, sampler: Sampler, prime: int) -> list[Group]:
        denominators = self._denominators(sampler, prime)
        times = self._times(denominators, prime)
        numerators = Interpolation(
            lambda at: times(at, sampler(at)), self._variables, prime, self._random, self._context
        )
        if self._known:
            found = numerators.with_monomials([list(terms) for group in self._known for terms in group[1:]])
        else:
            degree = max(degrees.numerator for degrees in self._degrees)
            found = numerators.discovered(len(self._owners), degree, self._context.settings.max_terms)
        ends = list(accumulate(self._sizes, initial=0))
        return [[denominator, *found[ends[g] : ends[g + 1]]] for g, denominator in enumerate(denominators)]

    def _denominators(self, sampler: Sampler, prime: int) -> list[Sparse]:
        """Each with 1 as the coefficient of its largest monomial."""
        lines = Lines(sampler, self._variables, self._sizes, prime, self._random)
        self._degrees = degrees = self._degrees or lines.degrees()
        groups = sorted({each.like for each in degrees if each.denominator})
        found: dict[int, Sparse] = {}
        if groups:
            search = Interpolation(
                lines.denominators(degrees, groups), self._variables, prime, self._random, self._context
            )
            if self._known:
                polynomials = search.with_monomials([list(self._known[group][0]) for group in groups])
            else:
                degree = max(each.denominator for each in degrees)
                polynomials = search.discovered(len(groups), degree, self._context.settings.max_terms)
            for group, terms in zip(groups, polynomials):
                scale = pow(terms[max(terms)], -1, prime)
                found[group] = {monomial: value * scale % prime for monomial, value in terms.items()}
        return [found.get(each.like, {(0,) * self._variables: 1}) for each in degrees]

    def _times(self, denominators: Sequence[Sparse], prime: int) -> Callable[[bytes, bytes], bytes]:
        """A map from points and the functions' values there to the values of the numerators."""
        scales, size = evaluator(prime, self._variables, map(in_words, denominators)), len(self._owners)
        products = evaluator(
            prime, size + len(denominators), ({(k, size + g): 1} for k, g in enumerate(self._owners))
        )
        return lambda points, values: products(values + scales(points))

    def _fits(self, groups: list[Group], sampler: Sampler, prime: int) -> bool:
        points = interleaved(
            [[self._random.randrange(prime) for _ in range(self._variables)] for _ in range(LANES)]
        )
        numerators = evaluator(
            prime, self._variables, (in_words(terms) for group in groups for terms in group[1:])
        )
        return self._times([group[0] for group in groups], prime)(points, sampler(points)) == numerators(
            points
        )

    def _include(self, images: list[Group], prime: int) -> None:
        modulus, inverse = self._modulus, pow(self._modulus, -1, prime)
        if not self._known:
            self._known = [[dict(terms) for terms in group] for group in images]
        for known, image in zip(chain.from_iterable(self._known), chain.from_iterable(images)):
            for monomial, value in known.items():
                known[monomial] = value + modulus * ((image[monomial] - value) * inverse % prime)
        self._modulus *= prime
        self._primes += 1
        self._context.count("primes")

    def _counting(self, sampler: Sampler) -> Sampler:
        def counted(points: bytes) -> bytes:
            self._batches += 1
            if self._batches % 32 == 0:
                self._context.report(f"prime {self._primes + 1}, {self._batches * LANES} points")
            return sampler(points)

        return counted


def _over_integers(group: Group, modulus: int) -> Group:
    """The multiple with small coefficients, or nothing if the modulus is plainly too small."""
    multiplier, bound = 1, modulus >> _SMALL_BITS
    for terms in group:
        for value in terms.values():
            if bound < (residue := value * multiplier % modulus) < modulus - bound:
                multiplier *= _denominator(residue, modulus)
                if multiplier > bound:
                    return []
    half = modulus // 2
    return [
        {m: (value * multiplier + half) % modulus - half for m, value in terms.items()} for terms in group
    ]


def _denominator(residue: int, modulus: int) -> int:
    """The denominator of the shortest fraction with this residue, by Euclid's algorithm."""
    bound, before, factors = isqrt(modulus), modulus, (0, 1)
    while residue > bound:
        quotient = before // residue
        before, residue = residue, before - quotient * residue
        factors = factors[1], factors[0] - quotient * factors[1]
    return abs(factors[1])
