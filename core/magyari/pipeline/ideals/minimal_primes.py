"""The prime components of an ideal over Q: its minimal associated primes.

An ideal is split whenever one of its polynomials factors. Such a polynomial is looked for in its basis,
and then among the eliminants over a largest set of free variables. If none is found, those show it prime
(Gianni, Trager and Zacharias, J. Symb. Comput. 6, 1988).
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace
from heapq import heappop, heappush
from itertools import count
from typing import NamedTuple

from magyari.algebra import long_calls
from magyari.algebra.basis import Basis
from magyari.algebra.hilbert import hilbert_series
from magyari.algebra.monomials import divides
from magyari.algebra.reduction import Divisors, reduce_terms
from magyari.algebra.ring import Polynomial, Ring
from magyari.algebra.ring_maps import (
    distinct_factors,
    fresh_name,
    generator,
    in_variables,
    joined,
    moved,
)
from magyari.algebra.system import System
from magyari.modular.membership import contains
from magyari.pipeline.groebner.bases import groebner_basis
from magyari.pipeline.ideals.elimination import as_system, eliminated, generic_basis, inverting
from magyari.runtime.context import Context

_QUICKLY_FACTORED = 20  # terms; among such polynomials, that with the fewest branches is looked for


def prime_components(system: System, context: Context) -> tuple[list[Basis], bool]:
    """The minimal primes as degrevlex bases, by falling dimension and degree, and whether all is proved."""
    search = _Search(context)
    search.add(system.ordered("degrevlex"))
    with context.stage("components"):
        primes = search.run()
    primes.sort(
        key=lambda prime: (-prime.hilbert_series.dimension, -prime.hilbert_series.degree, prime.texts())
    )
    return [replace(prime, proved=search.proved) for prime in primes], search.proved


def eliminants(basis: Basis, free: Sequence[str], context: Context) -> Iterator[tuple[Polynomial, Basis]]:
    """Linear forms in the other variables, each with the ideal of it, first, and the free variables."""
    for form in _linear_forms(basis.ring, [name for name in basis.variables if name not in free]):
        system, name = _with_form(as_system(basis), form)
        yield form, eliminated(system, [name, *free], context)


def _linear_forms(ring: Ring, names: Sequence[str]) -> Iterator[Polynomial]:
    """The variables from the last, then sums with ever larger weights. Most of those tell points apart."""
    variables = [generator(ring, name) for name in reversed(names)]
    yield from variables
    for base in count(1):
        yield sum(base**power * variable for power, variable in enumerate(variables))


def _with_form(system: System, form: Polynomial) -> tuple[System, str]:
    """A system with a variable that equals the form, and the name of that variable."""
    for name, variable in zip(system.variables, system.ring.gens):
        if variable == form:
            return system, name
    name = fresh_name("t", system.variables)
    wider = in_variables(system, [*system.variables, name])
    return joined(wider, wider.ring.gens[-1] - moved([form], system.ring, wider.ring)[0]), name


class _Piece(NamedTuple):
    """A part of the variety. Its components on which one of `nonzero` vanishes are found elsewhere."""

    basis: Basis
    free: list[str]
    nonzero: tuple[Polynomial, ...]


class _Search:
    def __init__(self, context: Context) -> None:
        self.proved = True
        self._context = context
        self._primes: list[Basis] = []
        self._waiting: list[tuple[int, int, _Piece]] = []
        self._numbers = count(0, -1)

    def add(self, system: System, nonzero: tuple[Polynomial, ...] = ()) -> None:
        basis = groebner_basis(system, self._context) if system.polynomials else Basis(system.ring, [], True)
        self._queue(basis, nonzero)

    def run(self) -> list[Basis]:
        """The highest dimension goes first, so a prime that holds none found before it is minimal."""
        while self._waiting:
            self._context.report(f"{len(self._primes)} found, {len(self._waiting)} waiting")
            piece = heappop(self._waiting)[-1]
            if not any(self._holds(piece.basis, prime) for prime in self._primes):
                self._examine(piece)
        return self._primes

    def _queue(self, found: Basis, nonzero: tuple[Polynomial, ...]) -> None:
        self.proved &= found.proved
        basis = Basis(found.ring, list(found), found.proved)  # its polynomials are needed again and again
        division = Divisors(basis)
        if not basis.is_inconsistent and not any(reduce_terms(p, division).is_zero() for p in nonzero):
            piece = _Piece(basis, list(basis.free_variables), nonzero)
            heappush(self._waiting, (-len(piece.free), next(self._numbers), piece))

    def _holds(self, basis: Basis, other: Basis) -> bool:
        leads = basis.leading_monomials
        may_hold = all(any(divides(own, lead) for own in leads) for lead in other.leading_monomials)
        return may_hold and contains(basis, other, self._context)

    def _examine(self, piece: _Piece) -> None:
        basis, free, _ = piece
        if self._splits(piece, list(basis)):
            return
        if len(basis) <= 1 or all(sum(lead) == 1 for lead in basis.leading_monomials):
            self._primes.append(basis)
            return
        unknowns = [name for name in basis.variables if name not in free]
        leads: Sequence[tuple[int, ...]] = basis.leading_monomials
        if free:
            generic = generic_basis(basis, unknowns, self._context)
            self.proved &= generic.proved
            if self._splits_off(piece, distinct_factors(generic.coefficients)):
                return
            leads = generic.leads
        if not self._splits_by_eliminants(piece, hilbert_series(leads, len(unknowns)).degree):
            self._primes.append(basis)

    def _splits(self, piece: _Piece, members: Sequence[Polynomial]) -> bool:
        """Splits on a polynomial that factors. No proper factor of these members may lie in the ideal."""
        choices = []
        for member in sorted(members, key=len):
            self._context.check()
            factors = long_calls.factors(member)
            if len(factors) > 1 or factors[0][1] > 1:
                choices.append([factor for factor, _ in factors if factor not in piece.nonzero])
            if choices and (len(member) > _QUICKLY_FACTORED or len(choices[-1]) <= 1):
                break
        if choices:
            self._branch(piece, min(choices, key=len))
        return bool(choices)

    def _branch(self, piece: _Piece, factors: Sequence[Polynomial]) -> None:
        for place, factor in enumerate(factors):
            self.add(joined(as_system(piece.basis), factor), (*piece.nonzero, *factors[:place]))

    def _splits_off(self, piece: _Piece, coefficients: Sequence[Polynomial]) -> bool:
        """Parts the components on which a leading coefficient vanishes from the others."""
        if not coefficients:
            return False
        system = as_system(piece.basis)
        rest = eliminated(inverting(system, coefficients), system.variables, self._context)
        self.proved &= rest.proved
        if rest == piece.basis:
            return False
        self._queue(rest, piece.nonzero)
        self._branch(piece, [factor for factor in coefficients if factor not in piece.nonzero])
        return True

    def _splits_by_eliminants(self, piece: _Piece, degree: int) -> bool:
        """Whether an eliminant splits the piece.

        An irreducible one of the generic `degree` ends the search.
        """
        for form, image in eliminants(piece.basis, piece.free, self._context) if degree > 1 else ():
            self.proved &= image.proved
            if self._splits(piece, moved(image, image.ring, piece.basis.ring, {image.variables[0]: form})):
                return True
            if image.polynomials[0].degrees()[0] == degree:
                break
        return False
