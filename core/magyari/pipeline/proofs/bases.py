"""Proves bases that were found modulo primes. docs/guarantees.md gives the arguments."""

from __future__ import annotations

from dataclasses import replace
from functools import partial
from itertools import islice
from typing import Any

from magyari.algebra.basis import Basis
from magyari.algebra.homogenization import affine_part, homogenized
from magyari.algebra.monomials import Monomial, divides, minimal_generators, shifted
from magyari.algebra.quotient import Quotient, Vector
from magyari.algebra.ring import Ring, integer_terms
from magyari.algebra.system import System
from magyari.algebra.terms import TermTable
from magyari.extensions import registry
from magyari.extensions.interfaces import PRIME_FIELDS, RATIONALS
from magyari.extensions.validation import prime_bound
from magyari.modular.membership import contains, is_groebner
from magyari.modular.primes import digest_of, random_primes
from magyari.runtime.context import Context
from magyari.runtime.errors import confirmed, require


def proved_basis(system: System, claimed: Basis, context: Context) -> Basis:
    """The basis marked as proved. Raises if it is not the reduced basis of the system's ideal."""
    wrong = f"the engine {context.record.plugins.get('engine')} gave a wrong basis"
    with context.stage("proof"):
        if system.ring.modulus:
            known = _reference_basis(system, context)
            require(claimed == known, wrong)
            return known
        basis = _sorted_copy(claimed)
        if not _is_proved_by_comparing(system, basis, wrong, context):
            require(
                contains(basis, system.polynomials, context), f"{wrong}: an equation does not reduce to zero"
            )
            require(is_groebner(basis, context), f"{wrong}: it is not a Groebner basis")
        require(_is_reduced(basis), f"{wrong}: it is not reduced")
    return replace(basis, proved=True)


def _is_proved_by_comparing(system: System, basis: Basis, wrong: str, context: Context) -> bool:
    """Whether comparing proves the basis.

    Else it remains to show a Groebner basis that holds the equations.
    """
    if (degree := degree_of(basis)) is not None and confirmed(degree == degree_bound(system, context)):
        return False
    graded = _by_homogenizing(system.ordered("degrevlex"), context)
    is_graded = system.ring == graded.ring
    if not (is_graded and basis.table.terms() == graded.table.terms()):
        require(contains(graded, basis, context), f"{wrong}: it is not in the ideal")
    if is_graded:
        require(basis.leading_monomials == graded.leading_monomials, f"{wrong}: it has other leading terms")
    return is_graded


def _sorted_copy(basis: Basis) -> Basis:
    """A table is taken to be in order. For a proof it is put in order."""
    ring, table = basis.ring, basis.table
    rank = {monomial: place for place, monomial in enumerate(sorted(set(table.monomials), key=ring.key))}
    rows = [
        {m: terms[m] for m in sorted(terms, key=rank.__getitem__, reverse=True)} for terms in table.terms()
    ]
    rows = sorted(filter(None, rows), key=lambda terms: rank[next(iter(terms))])
    return Basis(ring, TermTable.of_terms(ring, rows))


def proved_reordering(quotient: Quotient, basis: Basis, context: Context) -> Basis:
    """Polynomials of the ideal whose leading monomials leave just `degree` standard ones are a basis."""
    with context.stage("proof"):
        basis, wrong = Basis(basis.ring, list(basis)), "the converter's basis"
        leads = basis.leading_monomials
        degree = basis.hilbert_series.degree if basis.is_zero_dimensional else None
        require(degree == quotient.degree, f"{wrong} has the wrong number of solutions")
        require(len(minimal_generators(leads)) == len(leads), f"{wrong} is not reduced")
        other = Quotient.from_basis(basis)
        forms: dict[Monomial, Vector] = {}
        for monomial in sorted([*(other.monomials or ()), *leads]):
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
            require(not any(total.values()), f"{wrong} is not in the ideal")
    return replace(basis, proved=quotient.proved)


def takes(system: System, engine: Any) -> bool:
    modulus, bound = system.ring.modulus, prime_bound(engine)
    if modulus and bound is not None and modulus >= bound:
        return False
    return system.ring.order in engine.orders and (PRIME_FIELDS if modulus else RATIONALS) in engine.fields


def task_text(system: System) -> str:
    """All that `takes` looks at, to follow "does not take"."""
    order, modulus = system.ring.order, system.ring.modulus
    if modulus:
        return f"{order} modulo a prime of {modulus.bit_length()} bits"
    return f"{order} over the {RATIONALS}"


def degree_bound(system: System, context: Context) -> int | None:
    """A bound on the number of solutions, if the top-degree forms have no common zero modulo a prime.

    Then no solution escapes to infinity at that prime, so there are no fewer there.
    """
    image = modulo_a_prime(system, context, "proof")
    ring, tops = image.ring, []
    for terms in map(integer_terms, system.polynomials):
        degree = max(map(sum, terms))
        tops.append(ring.polynomial({m: c for m, c in terms.items() if sum(m) == degree}))
    bound = degree_of(_reference_basis(System(ring, tops), context))
    if bound and len(tops) > len(ring.variables):
        return degree_of(_reference_basis(image, context))
    return bound


def proved_bound(system: System, context: Context) -> int | None:
    """A proved bound on the number of solutions with multiplicity, or None if there are infinitely many."""
    system = system.ordered("degrevlex")
    bound = degree_bound(system, context)
    return degree_of(_by_homogenizing(system, context)) if bound is None else bound


def degree_of(basis: Basis) -> int | None:
    """The number of solutions with multiplicity, or None if there are infinitely many."""
    if basis.is_inconsistent:
        return 0
    return basis.hilbert_series.degree if basis.is_zero_dimensional else None


def _by_homogenizing(system: System, context: Context) -> Basis:
    """A proved degrevlex basis with unreduced tails (Arnold, J. Symb. Comput. 35, 2003)."""
    homogeneous = homogenized(system, "degrevlex")
    basis = _reference_basis(homogeneous, context)
    if not basis.proved:
        fault = "a basis found modulo primes failed its proof; another --seed picks other primes"
        image = _reference_basis(modulo_a_prime(homogeneous, context, "proof"), context)
        require(basis.leading_monomials == image.leading_monomials, fault)
        require(all(len(set(map(sum, terms))) == 1 for terms in basis.table.terms()), fault)
        require(contains(basis, homogeneous.polynomials, context), fault)
        require(is_groebner(basis, context), fault)
    return affine_part(basis, system.ring)


def _is_reduced(basis: Basis) -> bool:
    leads = basis.leading_monomials
    tails = {monomial for terms in basis.table.terms() for monomial in islice(terms, 1, None)}
    is_minimal = len(minimal_generators(leads)) == len(leads)
    return is_minimal and not any(divides(lead, monomial) for monomial in tails for lead in leads)


def modulo_a_prime(system: System, context: Context, *purpose: object) -> System:
    """The equations with their denominators cleared, in degrevlex."""
    integral = list(map(integer_terms, system.polynomials))
    digest = digest_of([list(terms.items()) for terms in integral], *purpose)
    ring = Ring(system.variables, modulus=next(random_primes(context.random(digest))))
    return System(ring, list(map(ring.polynomial, integral)))


def _reference_basis(system: System, context: Context) -> Basis:
    """A proof must not rest on the plugin that it checks."""
    engine = registry.reference("engine", partial(takes, system))
    assert engine is not None  # `buchberger` takes every system
    basis: Basis = engine.groebner(system, context)
    require(
        basis.proved or not system.ring.modulus, "certifying needs an engine that is exact modulo a prime"
    )
    return basis
