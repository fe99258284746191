"""Exact tests that polynomials reduce to zero. Large ones over Q are done modulo enough primes to be a proof.

core/kernel/basis/cancellation.hpp has the argument. Chance only guesses a denominator: a wrong guess
decides nothing, and costs another try.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable
from functools import partial
from itertools import chain, islice
from math import lcm

from magyari.algebra import reduction
from magyari.algebra.basis import Basis
from magyari.algebra.ring import Polynomial, integer_terms
from magyari.modular.images import LANES, Image, Poll, Primes
from magyari.modular.lifting import lift
from magyari.modular.native import kernel, kernel_missing
from magyari.modular.primes import digest_of, prime_batches
from magyari.modular.runs import IntegerTerms
from magyari.runtime.context import Context
from magyari.runtime.errors import CheckFailedError, confirmed, require

FEW_TERMS = 1000  # up to here FLINT's division is as quick


def contains(basis: Basis, polynomials: Iterable[Polynomial], context: Context) -> bool:
    """Whether each of them reduces to zero."""
    adopted = map(basis.ring.adopt, polynomials)
    if not _suits_kernel(basis):
        division = reduction.Divisors(basis)
        return confirmed(all(reduction.reduce_terms(p, division, context).is_zero() for p in adopted))
    prover = _Prover(basis, list(filter(None, map(integer_terms, adopted))), context)
    return prover.vanish((number, prover.workspace.lead(number)) for number in prover.others)


def is_groebner(basis: Basis, context: Context) -> bool:
    """Buchberger's test. It says nothing on which ideal the polynomials generate."""
    if not _suits_kernel(basis):
        return confirmed(reduction.is_groebner(basis, context))
    prover = _Prover(basis, [], context)
    needed = [
        (one, other, at) for one, other, at in prover.pairs if not prover.division.has_later_chain(one, other)
    ]
    return prover.vanish(dict.fromkeys((half, at) for *halves, at in needed for half in halves))


def _suits_kernel(basis: Basis) -> bool:
    return not (basis.ring.modulus or kernel_missing()) and (
        sum(len(row.monomials) for row in basis.table.rows) > FEW_TERMS
    )


class _RemainderError(CheckFailedError):
    """The verdict, on its way out of a lifting."""


class _Prover:
    def __init__(self, basis: Basis, others: list[IntegerTerms], context: Context) -> None:
        rows = basis.table.terms() + others
        self.workspace = kernel.Workspace(len(basis.variables), basis.ring.order, 2, 0, False, False)
        numbers = [self.workspace.add(list(terms), [0] * len(terms)) for terms in rows]  # only their shapes
        self.others = numbers[len(basis) :]
        self.division = kernel.OrdinaryDivision(self.workspace)
        self.pairs = [
            (partner, number, multiple)
            for number in numbers[: len(basis)]
            for partner, multiple in self.division.add(number, self.workspace.lead(number))
        ]
        self._context = context.varied(checkpoint=None, executor=None)
        self._integers = kernel.Integers(chain.from_iterable(terms.values() for terms in rows))
        self._heights = [max(map(abs, terms.values())).bit_length() for terms in rows]
        self._images: dict[Primes, kernel.MonicImages] = {}
        self.digest = digest_of(self._integers.__getstate__())

    def vanish(self, multiples: Iterable[tuple[int, int]]) -> bool:
        """Whether multiples vanish, each a polynomial and a leading monomial. One degree has one matrix."""
        by_degree = defaultdict(list)
        for polynomial, lead in multiples:
            by_degree[self.workspace.degree(lead)].append((polynomial, lead))
        for degree, targets in sorted(by_degree.items()):
            self._context.report(f"degree {degree}, {len(targets)} rows")
            try:
                self._prove(kernel.Cancellation(self.workspace, targets, self.division, self._context.check))
            except _RemainderError:
                return False
        return True

    def images(self, primes: Primes) -> kernel.MonicImages:
        if primes not in self._images:
            self._images[primes] = kernel.MonicImages(self.workspace, self._integers, primes)
        return self._images[primes]

    def _prove(self, matrix: kernel.Cancellation) -> None:
        waiting, denominator, attempt = list(range(0, len(matrix), LANES)), 1, 0
        while waiting:
            attempt += 1
            (found,) = lift(_Witnesses(self, matrix, attempt), lambda _: [LANES], self._context).groups
            denominator = lcm(denominator, found.denominator)
            bits = max(denominator, *map(abs, found.numerators)).bit_length() + max(self._heights)
            count = attempt * (bits // (30 * LANES) + 2)
            batches = list(map(self.images, islice(prime_batches(self._context.random(self.digest)), count)))
            test = partial(
                matrix.vanish,
                batches=batches,
                denominator=kernel.Integers([denominator]),
                bits=denominator.bit_length(),
                heights=self._heights,
                poll=self._context.check,
            )
            verdicts = self._context.map(test, waiting)
            require(False not in verdicts, "a row leaves a remainder", _RemainderError)
            waiting = [
                first for first, verdict in zip(waiting, verdicts) if not confirmed(verdict is not None)
            ]


class _Witnesses:
    """A job with the prover's digest, so that it meets the primes whose images the proof needs anyway."""

    def __init__(self, prover: _Prover, matrix: kernel.Cancellation, seed: int) -> None:
        self._prover, self._matrix, self._seed, self.digest = prover, matrix, seed, prover.digest

    def __call__(self, primes: Primes, poll: Poll | None = None) -> Image:
        batch = self._prover.images(primes)
        if (residues := self._matrix.witnesses(batch, self._seed, poll)) is None:
            raise _RemainderError("a combination of rows leaves a remainder")
        return Image(primes, batch.lucky, (), residues)
