"""Proves bases that were found modulo primes. docs/guarantees.md gives the arguments."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import replace

from magyari.algebra.basis import Basis
from magyari.algebra.homogenization import dehomogenized, homogenized
from magyari.algebra.monomials import Monomial, shifted
from magyari.algebra.quotient import Quotient, Vector
from magyari.algebra.reduction import Divisors, is_groebner, reduce_terms, reduced_basis
from magyari.algebra.ring import Polynomial, integer_terms
from magyari.algebra.system import System
from magyari.extensions import registry
from magyari.modular.primes import digest_of, random_primes
from magyari.runtime.context import Context
from magyari.runtime.errors import CheckFailedError


def proved_basis(system: System, basis: Basis, context: Context) -> Basis:
    """The basis marked as proved. Raises if it is not the reduced basis of the system's ideal."""
    with context.stage("proof"):
        if system.ring.modulus:
            is_right = basis == _reference_basis(system, context)
        elif system.ring.order == "degrevlex":
            is_right = basis == _by_homogenizing(system, context)
        else:
            graded = _by_homogenizing(system.ordered("degrevlex"), context)
            is_right = (
                _contains(graded, basis, context)
                and _contains(basis, system.polynomials, context)
                and is_groebner(basis, context)
                and list(basis) == reduced_basis(basis.ring, basis, context)
            )
    if not is_right:
        raise CheckFailedError(f"the engine {context.record.plugins.get('engine')} gave a wrong basis")
    return replace(basis, proved=True)


def proved_reordering(quotient: Quotient, basis: Basis, context: Context) -> Basis:
    """Polynomials of the ideal whose leading monomials leave just `degree` standard ones are a basis."""
    with context.stage("proof"):
        other = Quotient.from_basis(basis) if basis.is_zero_dimensional else None
        if other is None or other.degree != quotient.degree:
            raise CheckFailedError("the converter's basis has the wrong number of solutions")
        forms: dict[Monomial, Vector] = {}
        for monomial in sorted([*(other.monomials or ()), *basis.leading_monomials]):
            context.check()
            last = max((v for v, exponent in enumerate(monomial) if exponent), default=None)
            forms[monomial] = (
                {0: quotient.one}
                if last is None
                else quotient.multiply(forms[shifted(monomial, last, -1)], last)
            )
        for polynomial in basis:
            total: Vector = {}
            for monomial, coefficient in polynomial.terms():
                for column, entry in forms[tuple(map(int, monomial))].items():
                    total[column] = total.get(column, 0) + coefficient * entry
            if any(total.values()):
                raise CheckFailedError("the converter's basis is not in the ideal")
    return replace(basis, proved=quotient.proved)


def degree_bound(system: System, context: Context) -> int | None:
    """A bound on the number of solutions, if the top-degree forms have no common zero modulo a prime."""
    tops = []
    for terms in map(integer_terms, system.polynomials):
        degree = max(map(sum, terms))
        tops.append(system.ring.polynomial({m: c for m, c in terms.items() if sum(m) == degree}))
    basis = _modular_basis(System(system.ring, tops), context)
    return basis.hilbert_series.degree if basis.is_zero_dimensional else None


def _by_homogenizing(system: System, context: Context) -> Basis:
    """The proved degrevlex basis, from the homogenized equations (Arnold, J. Symb. Comput. 35, 2003)."""
    homogeneous = homogenized(system, "degrevlex")
    basis = _reference_basis(homogeneous, context)
    if not basis.proved and not (
        basis.leading_monomials == _modular_basis(homogeneous, context).leading_monomials
        and all(len(set(map(sum, polynomial.monoms()))) == 1 for polynomial in basis)
        and _contains(basis, homogeneous.polynomials, context)
        and is_groebner(basis, context)
    ):
        raise CheckFailedError(
            "a basis found modulo primes failed its proof; another --seed picks other primes"
        )
    return dehomogenized(replace(basis, proved=True), system.ring, context)


def _modular_basis(system: System, context: Context) -> Basis:
    """The basis modulo a random prime, of the equations with their denominators cleared."""
    integral = list(map(integer_terms, system.polynomials))
    digest = digest_of([list(terms.items()) for terms in integral], "proof")
    ring = replace(system.ring, modulus=next(random_primes(context.random(digest))))
    return _reference_basis(System(ring, list(map(ring.polynomial, integral))), context)


def _reference_basis(system: System, context: Context) -> Basis:
    """From the default engine, whichever was named: a proof must not rest on the plugin that it checks."""
    engine = registry.best("engine", lambda e: len(e.orders) == 3 and len(e.fields) == 2)
    basis: Basis | None = engine.groebner(system, context) if engine else None
    if basis is None or (system.ring.modulus and not basis.proved):
        raise CheckFailedError("certifying needs a default engine that is exact modulo a prime")
    return basis


def _contains(basis: Basis, polynomials: Iterable[Polynomial], context: Context) -> bool:
    division = Divisors(basis)
    return all(reduce_terms(basis.ring.adopt(p), division, context).is_zero() for p in polynomials)
