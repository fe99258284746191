"""Sparse polynomials modulo a prime, from their values (Ben-Or and Tiwari, 1988).

At the points s, s*g, s*g^2, ... each term runs through a geometric sequence, so twice as many values as
there are terms give a recurrence whose roots are the monomials at g. Moving s by known powers of one
number multiplies each term by a power of it that spells the term's exponents.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import cache, partial
from itertools import islice, repeat
from math import prod
from operator import mul
from random import Random
from typing import Any, TypeAlias

from flint import fmpz_mod_poly_ctx

from magyari.algebra.monomials import Monomial
from magyari.modular.evaluation import Sampler, columns_of, evaluator
from magyari.modular.images import LANES, interleaved
from magyari.modular.lifting import UnluckyError
from magyari.runtime.context import Context
from magyari.runtime.errors import confirmed, require
from magyari.runtime.stoppable import stoppable

Sparse: TypeAlias = dict[Monomial, int]

SHARE = 10  # one polynomial may have this part of all terms, so that a refusal comes soon
_TRIALS_PER_ROOT = 16
_QUICK_ROOTS = 1000  # so many are found in a few tenths of a second
_TABLE_SIZE = 20_000  # of powers to look an exponent up in


class TooManyTermsError(Exception):
    """The polynomials have more terms than were allowed."""


class Interpolation:
    """Sparse interpolation of the polynomials that a sampler evaluates."""

    def __init__(
        self, sampler: Sampler, variables: int, prime: int, random: Random, context: Context
    ) -> None:
        self._sampler, self._prime, self._random, self._context = sampler, prime, random, context
        self._start, self._ratio = ([random.randrange(1, prime) for _ in range(variables)] for _ in range(2))
        self._at_start, self._at_ratio = (
            cache(partial(_value, at, prime)) for at in (self._start, self._ratio)
        )
        self._ring: Any = fmpz_mod_poly_ctx(prime)

    def discovered(self, count: int, degree: int, most_terms: int) -> list[Sparse]:
        """The `count` polynomials, of at most this degree in each variable, and this many terms in all."""
        sequences, recurrences = self._recurrences(count, most_terms)
        length = max(recurrence.degree() for recurrence in recurrences)
        moves = [(self._values(start, length), table) for start, table in self._moved_starts(degree + 1)]
        known: dict[int, Monomial] = {}  # by their values; the polynomials mostly share them
        found = []
        for k, (sequence, recurrence) in enumerate(zip(sequences, recurrences)):
            old, new = self._roots(recurrence, list(known))
            residues = self._residues(sequence, recurrence, new + old)
            known |= dict.fromkeys(new, ())
            for values, table in moves if new else ():
                for root, plain, moved in zip(new, residues, self._residues(values[k], recurrence, new)):
                    factor = int(moved / plain)
                    require(factor in table, "two monomials had one value", UnluckyError)
                    known[root] += table[factor]
            found.append(self._terms([known[root] for root in new + old], residues, recurrence, new + old))
        return found

    def with_monomials(self, supports: Sequence[Sequence[Monomial]]) -> list[Sparse]:
        """The polynomials, if they have no other monomials than these."""
        found = []
        for support, sequence in zip(supports, self._values(self._start, max(map(len, supports)) + 1)):
            roots = list(map(self._at_ratio, support))
            recurrence = self._with_roots(roots)
            require(
                len(set(roots)) == len(roots) and sum(map(mul, recurrence.coeffs(), sequence)) == 0,
                "the monomials found at another prime do not fit",
                UnluckyError,
            )
            found.append(self._terms(support, self._residues(sequence, recurrence, roots), recurrence, roots))
        return found

    def _recurrences(self, count: int, most_terms: int) -> tuple[list[list[int]], list[Any]]:
        stream, batches = self._batches(self._start), list[bytes]()
        recurrences: list[Any] = []
        most_each = max(most_terms // SHARE, LANES)
        while len(recurrences) < count:
            batches += islice(stream, 1 + len(batches) // 3)
            sequences = columns_of(batches)
            for sequence in sequences[len(recurrences) :]:
                self._context.check()
                recurrence = self._ring.minpoly(sequence) if any(sequence) else self._ring.one()
                if recurrence.degree() > min(most_terms, most_each):
                    raise TooManyTermsError
                if not confirmed(2 * recurrence.degree() + 2 <= len(sequence)):
                    break
                recurrences.append(recurrence)
                most_terms -= recurrence.degree()
        return sequences, recurrences

    def _moved_starts(self, base: int) -> Iterator[tuple[list[int], dict[int, Monomial]]]:
        """The start moved in each group of variables, and the exponents that each factor means."""
        prime, count = self._prime, len(self._start)
        digits = max(size for size in range(1, count + 2) if size == 1 or base**size <= _TABLE_SIZE)
        for first in range(0, count, digits):
            start, table = list(self._start), {1: tuple[int, ...]()}
            unit = self._random.randrange(2, prime)
            for place, variable in enumerate(range(first, min(first + digits, count))):
                factor = pow(unit, base**place, prime)
                start[variable] = start[variable] * factor % prime
                powers = [pow(factor, exponent, prime) for exponent in range(base)]
                table = {
                    v * power % prime: (*m, e) for v, m in table.items() for e, power in enumerate(powers)
                }
            yield start, table

    def _values(self, start: list[int], length: int) -> list[list[int]]:
        return columns_of(list(islice(self._batches(start), 1 + length // LANES)))

    def _batches(self, start: list[int]) -> Iterator[bytes]:
        prime, pairs = self._prime, list(zip(start, self._ratio))
        points = interleaved([[s * pow(g, lane, prime) % prime for s, g in pairs] for lane in range(LANES)])
        onward = evaluator(
            prime, len(start), ({(v,): pow(g, LANES, prime)} for v, g in enumerate(self._ratio))
        )
        while True:
            yield self._sampler(points)
            points = onward(points)

    def _roots(self, recurrence: Any, known: list[int]) -> tuple[list[int], list[int]]:
        """The known roots, and the others. Trying a number is far cheaper than finding one."""
        self._context.check()
        tried = known[-_TRIALS_PER_ROOT * recurrence.degree() :] if recurrence.degree() else []
        values = recurrence.multipoint_evaluate(tried) if tried else []
        old = [root for root, value in zip(tried, values) if value == 0]
        rest = recurrence // self._with_roots(old)
        search = partial(_roots_of, list(map(int, rest.coeffs())), self._prime)
        roots = stoppable(search, self._context, is_quick=rest.degree() <= _QUICK_ROOTS)
        require(len(roots) == rest.degree(), "the values are not those of a polynomial", UnluckyError)
        return old, roots

    def _with_roots(self, roots: list[int]) -> Any:
        if len(roots) <= 1:
            return self._ring([*(-root for root in roots), 1])
        return self._with_roots(roots[::2]) * self._with_roots(roots[1::2])

    def _residues(self, sequence: list[int], recurrence: Any, roots: list[int]) -> list[Any]:
        """The first value of each root's term, times the recurrence's derivative there."""
        count = recurrence.degree()
        numerator = (recurrence * self._ring(sequence[:count][::-1])).right_shift(count)
        return list(numerator.multipoint_evaluate(roots)) if roots else []

    def _terms(
        self, monomials: Sequence[Monomial], residues: list[Any], recurrence: Any, roots: list[int]
    ) -> Sparse:
        slopes = recurrence.derivative().multipoint_evaluate(roots) if roots else []
        scales = map(self._at_start, monomials)
        return {
            m: int(r / (slope * scale)) for m, r, slope, scale in zip(monomials, residues, slopes, scales)
        }


def _roots_of(coefficients: list[int], prime: int) -> list[int]:
    ring: Any = fmpz_mod_poly_ctx(prime)
    return list(map(int, ring(coefficients).roots(multiplicities=False)))


def _value(point: list[int], prime: int, monomial: Monomial) -> int:
    return prod(map(pow, point, monomial, repeat(prime))) % prime
