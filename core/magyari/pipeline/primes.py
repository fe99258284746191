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

from magyari.algebra.basis import Basis
from magyari.algebra.hilbert import free_variables, hilbert_series
from magyari.algebra.moving import (
    distinct_factors,
    fresh_name,
    generator,
    in_variables,
    joined,
    moved,
)
from magyari.algebra.ring import Polynomial, Ring
from magyari.algebra.system import System
from magyari.pipeline.bases import groebner_basis
from magyari.pipeline.elimination import as_system, eliminated, generic_basis, saturated
from magyari.pipeline.proofs import contains
from magyari.runtime.context import Context


def prime_components(system: System, context: Context) -> tuple[list[Basis], bool]:
    """Their degrevlex bases, by falling dimension and degree, and whether every step was proved."""
    search = _Search(context)
    search.add(system.ordered("degrevlex"))
    with context.stage("components"):
        primes = search.run()
    primes.sort(
        key=lambda prime: (-prime.hilbert_series.dimension, -prime.hilbert_series.degree, prime.texts())
    )
    return [replace(prime, proved=search.proved) for prime in primes], search.proved


def free_names(basis: Basis) -> list[str]:
    return [basis.variables[v] for v in free_variables(basis.leading_monomials, len(basis.variables))]


def linear_forms(ring: Ring, names: Sequence[str]) -> Iterator[Polynomial]:
    """The variables from the last, then sums with ever larger weights. Most of those tell points apart."""
    variables = [generator(ring, name) for name in reversed(names)]
    yield from variables
    for base in count(1):
        yield sum(base**power * variable for power, variable in enumerate(variables))


def with_form(system: System, form: Polynomial) -> tuple[System, str]:
    """A system with a variable that equals the form, and the name of that variable."""
    for name, variable in zip(system.variables, system.ring.gens):
        if variable == form:
            return system, name
    name = fresh_name("t", system.variables)
    wider = in_variables(system, [*system.variables, name])
    return joined(wider, wider.ring.gens[-1] - moved([form], system.ring, wider.ring)[0]), name


class _Search:
    def __init__(self, context: Context) -> None:
        self.proved = True
        self._context = context
        self._primes: list[Basis] = []
        self._waiting: list[tuple[int, int, Basis]] = []
        self._seen: set[Basis] = set()

    def add(self, system: System) -> None:
        basis = groebner_basis(system, self._context) if system.polynomials else Basis(system.ring, [], True)
        self._queue(basis)

    def run(self) -> list[Basis]:
        """The highest dimension goes first, so a prime that holds none found before it is minimal."""
        while self._waiting:
            self._context.report(f"{len(self._primes)} found, {len(self._waiting)} waiting")
            basis = heappop(self._waiting)[-1]
            if not any(contains(basis, prime, self._context) for prime in self._primes):
                self._examine(basis)
        return self._primes

    def _queue(self, basis: Basis) -> None:
        self.proved &= basis.proved
        if not basis.is_inconsistent and basis not in self._seen:
            self._seen.add(basis)
            heappush(self._waiting, (-basis.hilbert_series.dimension, -len(self._seen), basis))

    def _examine(self, basis: Basis) -> None:
        if self._splits(basis, list(basis)):
            return
        if len(basis) <= 1 or all(sum(lead) == 1 for lead in basis.leading_monomials):
            self._primes.append(basis)
            return
        free = free_names(basis)
        unknowns = [name for name in basis.variables if name not in free]
        leads: Sequence[tuple[int, ...]] = basis.leading_monomials
        if free:
            generic = generic_basis(basis, unknowns, self._context)
            self.proved &= generic.proved
            if self._splits_off(basis, distinct_factors(generic.coefficients)):
                return
            leads = generic.leads
        if not self._splits_by_eliminants(basis, free, unknowns, hilbert_series(leads, len(unknowns)).degree):
            self._primes.append(basis)

    def _splits(self, basis: Basis, members: Sequence[Polynomial]) -> bool:
        """Splits on a polynomial that factors. No proper factor of these members may lie in the ideal."""
        for member in sorted(members, key=len):
            self._context.check()
            factors = member.factor()[1]
            if len(factors) > 1 or factors[0][1] > 1:
                for factor, _ in factors:
                    self.add(joined(as_system(basis), factor))
                return True
        return False

    def _splits_off(self, basis: Basis, coefficients: Sequence[Polynomial]) -> bool:
        """Parts the components on which a leading coefficient vanishes from the others."""
        for coefficient in coefficients:
            rest = saturated(as_system(basis), coefficient, self._context)
            self.proved &= rest.proved
            if rest != basis:
                self._queue(rest)
                self.add(joined(as_system(basis), coefficient))
                return True
        return False

    def _splits_by_eliminants(self, basis: Basis, free: list[str], unknowns: list[str], degree: int) -> bool:
        """`degree` counts the solutions over a generic point. An irreducible eliminant as high ends it."""
        for form in linear_forms(basis.ring, unknowns) if degree > 1 else ():
            system, name = with_form(as_system(basis), form)
            image = eliminated(system, [name, *free], self._context)
            self.proved &= image.proved
            if self._splits(basis, moved(image, image.ring, basis.ring, {name: form})):
                return True
            if image.polynomials[0].degrees()[0] == degree:
                break
        return False
