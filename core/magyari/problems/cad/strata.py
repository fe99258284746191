"""Cuts the solutions of a problem's system into strata, each a covering of the cells of a decomposition.

A stratum is a prime component. A real solution at which it is smooth, and no inequality is an equality, has
neighbours over an open cell. So the solutions that no open cell shows lie on its edges, which are smaller.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import reduce
from itertools import combinations
from typing import Any, TypeVar

from flint import fmpq, fmpq_poly

from magyari.algebra import long_calls
from magyari.algebra.basis import Basis
from magyari.algebra.hilbert import hilbert_series
from magyari.algebra.jacobians import Minors
from magyari.algebra.parametrization import Component, Parametrization
from magyari.algebra.ring import Polynomial
from magyari.algebra.ring_maps import joined, moved, names_in
from magyari.algebra.system import System
from magyari.algebra.univariate import T, dense, primitive
from magyari.modular.membership import contains
from magyari.pipeline.ideals.elimination import as_system, eliminated, generic_basis
from magyari.pipeline.ideals.minimal_primes import eliminants, prime_components
from magyari.problems.cad.decomposition import Cad
from magyari.problems.isolated import points_of_system
from magyari.problems.problem import Problem
from magyari.runtime.context import Context
from magyari.runtime.locks import cached_property

Finding = TypeVar("Finding")


class Evidence:
    """The steps of one question, and whether all of them are `proved`."""

    def __init__(self, context: Context) -> None:
        self.context, self.proved = context, True

    def noted(self, finding: Finding) -> Finding:
        self.proved &= getattr(finding, "proved", True)
        return finding

    def primes(self, system: System) -> list[Basis]:
        primes, proved = prime_components(system, self.context)
        self.proved &= proved
        return primes

    def shadow(self, system: System, names: Sequence[str]) -> Polynomial | None:
        """A polynomial in these variables that vanishes at all solutions, unless only 0 does."""
        image = self.noted(eliminated(system, names, self.context))
        return min(moved(image, image.ring, system.ring), key=lambda each: each.total_degree(), default=None)

    def jacobian(self, prime: Basis, columns: Sequence[int]) -> Minors:
        """The minors of as many of the prime's polynomials as are independent on it."""
        minors, missing = Minors.of(prime.ring, [], columns), len(prime.variables)
        missing -= prime.hilbert_series.dimension
        for polynomial in sorted(prime, key=lambda each: (each.total_degree(), len(each))):
            wider = minors.with_row(polynomial) if missing else None
            if wider and not contains(prime, wider.polynomials, self.context):
                minors, missing = wider, missing - 1
        return minors


class Stratification:
    """The strata of a problem, the largest first. `refine` adds the edges of one to those that wait."""

    def __init__(self, problem: Problem, evidence: Evidence, base: Sequence[str] = ()) -> None:
        self._problem, self._evidence, self._base = problem, evidence, base
        self.components = evidence.primes(problem.system)
        self._waiting, self._seen = list(self.components), set(self.components)

    def __iter__(self) -> Iterator[Stratum]:
        while self._waiting:
            stratum = Stratum(self._waiting.pop(0), self._problem, self._evidence, self._base)
            if not stratum.is_excluded:
                yield stratum

    def refine(self, stratum: Stratum) -> None:
        for edge in stratum.edges():
            smaller = [prime for prime in self._evidence.primes(edge) if prime not in self._seen]
            self._seen.update(smaller)
            self._waiting += smaller
        self._waiting.sort(key=lambda prime: -prime.hilbert_series.dimension)


class Stratum:
    """A prime component over the space of its free variables, of which the `base` are the first."""

    def __init__(self, prime: Basis, problem: Problem, evidence: Evidence, base: Sequence[str]) -> None:
        self.prime, self.dimension = prime, prime.hilbert_series.dimension
        self._problem, self._evidence, self._context = problem, evidence, evidence.context
        self._ring, self._base = prime.ring, tuple(base)
        signed = [(p, sign == ">") for p, sign in problem.conditions if sign != "real"]
        bounds = [*signed, *((root.argument, False) for root in problem.roots)]
        vanishing = [contains(prime, [bound], self._context) for bound, _ in bounds]
        self.is_excluded = any(is_strict and is_zero for (_, is_strict), is_zero in zip(bounds, vanishing))
        self._bounds = [pair for pair, is_zero in zip(bounds, vanishing) if not is_zero]
        self.bounds = [bound for bound, _ in self._bounds]
        self.positive = [bound for (bound, _), is_zero in zip(signed, vanishing) if not is_zero]

    @cached_property
    def free(self) -> list[int] | None:
        """The positions of the free variables. None if the base is not free."""
        names = self._ring.variables
        others = [k for k, name in enumerate(names) if name not in self._base]
        leads: Iterable[Any] = self.prime.leading_monomials
        if self._base and len(self.prime):
            unknowns = [names[k] for k in others]
            leads = self._evidence.noted(generic_basis(self.prime, unknowns, self._context)).leads
        supports = [{k for k, power in zip(others, lead) if power} for lead in leads]
        if set() in supports:
            return None
        choices = combinations(others, self.dimension - len(self._base))
        chosen = next(each for each in choices if not any(held.issubset(each) for held in supports))
        return [*map(names.index, self._base), *chosen]

    @cached_property
    def walls(self) -> list[Polynomial]:
        """Off the zeros of these, the real points form sheets on which no bound changes its sign."""
        names = [self._ring.variables[k] for k in self.free or ()]
        return [*self._folds(names), *(self._shadow(bound, names) for bound in self.bounds)]

    @cached_property
    def cad(self) -> Cad:
        free = self.free or []
        return Cad(self.walls, free[: len(self._base)], free[len(self._base) :], self._context)

    def fibre(self, values: Mapping[int, fmpq]) -> Parametrization | None:
        """The points at these values of the free variables, if there are some, and finitely many."""
        self._context.check()
        if len(values) + 1 == len(names := self._ring.variables):  # most strata, and far quicker
            common = reduce(fmpq_poly.gcd, (dense(each.subs(values)) for each in self.prime), fmpq_poly())
            coordinates = tuple(fmpq_poly([values[k]]) if k in values else T for k in range(len(names)))
            factors = primitive(common).factor_squarefree()[1] if common else []
            parts = tuple(Component(factor, coordinates, T**0, power) for factor, power in factors)
            return Parametrization(names, parts, proved=True) if parts else None
        fixed = (self._ring.context.gen(k) - value for k, value in values.items())
        return self._evidence.noted(points_of_system(joined(as_system(self.prime), *fixed), self._context))

    def edges(self) -> Iterator[System]:
        """Where it is not smooth over the base, and where a weak inequality is an equality."""
        system = as_system(self.prime)
        columns = [k for k, name in enumerate(self._ring.variables) if name not in self._base]
        minors = self._evidence.jacobian(self.prime, columns).polynomials
        if not any(minor.is_constant() for minor in minors):
            yield joined(system, *minors)
        yield from (joined(system, bound) for bound, is_strict in self._bounds if not is_strict)

    def _folds(self, free: Sequence[str]) -> Iterator[Polynomial]:
        """Where points over the free variables may meet, or leave for infinity."""
        unknowns = [name for name in self._ring.variables if name not in free]
        if not unknowns:
            return
        generic = self._evidence.noted(generic_basis(self.prime, unknowns, self._context))
        yield from generic.coefficients
        degree = hilbert_series(generic.leads, len(unknowns)).degree
        for _, image in eliminants(self.prime, free, self._context) if degree > 1 else ():
            (eliminant,) = self._evidence.noted(image)
            if eliminant.degrees()[0] == degree:
                resultant = long_calls.resultant(eliminant, eliminant.derivative(0), 0)
                yield from moved([resultant], image.ring, self._ring)
                return

    def _shadow(self, bound: Polynomial, free: Sequence[str]) -> Polynomial:
        if set(names_in(bound, self._ring)) <= set(free):
            return bound
        shadow = self._evidence.shadow(joined(as_system(self.prime), bound), free)
        assert shadow is not None  # the bound does not vanish on the whole prime
        return shadow
