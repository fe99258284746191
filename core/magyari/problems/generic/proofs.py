"""Proves generic answers. docs/guarantees.md gives the arguments.

Each proof takes the system's proved generic `basis`, if that is at hand.
"""

from __future__ import annotations

from collections.abc import Sequence
from functools import reduce
from itertools import count
from math import prod

from flint import fmpq_poly

from magyari.algebra import long_calls
from magyari.algebra.hilbert import hilbert_series
from magyari.algebra.monomials import ORDER_KEYS, Monomial, cofactor, divides
from magyari.algebra.ring import Polynomial
from magyari.algebra.ring_maps import collected, in_variables, moved
from magyari.algebra.system import System
from magyari.algebra.univariate import primitive
from magyari.pipeline.groebner.bases import groebner_basis, quotient_of
from magyari.pipeline.ideals.elimination import GenericBasis, generic_basis
from magyari.pipeline.proofs.bases import degree_bound
from magyari.problems.generic.branches import Branch, remainder, specialized
from magyari.problems.generic.families import Family
from magyari.problems.generic.rational_functions import RationalFunction
from magyari.runtime.context import Context
from magyari.runtime.errors import require

_WRONG = "the formulas failed their proof; another --seed picks other primes and points"


def prove_branches(
    family: Family,
    form: Sequence[int],
    branches: Sequence[Branch],
    context: Context,
    basis: GenericBasis | None,
) -> None:
    """Proves that the branches are all solutions, with these multiplicities. They must give every unknown."""
    system, unknowns = family.system, family.ring.variables
    defining = sum(weight * variable for weight, variable in zip(form, system.ring.gens))
    for branch in branches:
        value = _substituted(defining, system, branch)
        residuals = [value.numerator - branch.ring.gens[0] * value.denominator]
        residuals += [_substituted(polynomial, system, branch).numerator for polynomial in system.polynomials]
        require(all(remainder(each, branch.polynomial).numerator.is_zero() for each in residuals), _WRONG)
    distinct = sum(branch.degree for branch in branches)
    if basis is None:
        if all(branch.multiplicity == 1 for branch in branches) and _bound(family) == distinct:
            return
        basis = generic_basis(system, unknowns, context)
    series = hilbert_series(basis.leads, len(unknowns))
    total = sum(branch.degree * branch.multiplicity for branch in branches)
    require(series.dimension == 0 and series.degree == total, _WRONG)
    if total > distinct:
        _prove_multiplicities(family, form, branches, basis, context)


def prove_leads(
    system: System,
    unknowns: Sequence[str],
    dimension: int,
    free: Sequence[str],
    context: Context,
    basis: GenericBasis | None = None,
) -> None:
    """Proves that the generic solutions have this dimension, and that these unknowns are free on them."""
    leads = (basis or generic_basis(system, unknowns, context)).leads
    require(hilbert_series(leads, len(unknowns)).dimension == dimension, _WRONG)
    rest = [name for name in unknowns if name not in free]
    # Unknowns are free if no leading monomial is made of them alone, but may be so otherwise too.
    if free and rest and not all(any(lead[unknowns.index(name)] for name in rest) for lead in leads):
        require(all(map(any, generic_basis(system, rest, context).leads)), _WRONG)


def prove_basis(
    system: System,
    unknowns: Sequence[str],
    claimed: Sequence[Polynomial],
    leads: Sequence[Monomial],
    context: Context,
    basis: GenericBasis | None = None,
) -> None:
    """Members of the generic ideal, whose leading monomials leave as few standard ones, are a basis."""
    basis = basis or generic_basis(system, unknowns, context)
    require(
        all(_reduces_to_zero(polynomial, basis, len(unknowns), context) for polynomial in claimed), _WRONG
    )
    if basis.order == system.ring.order:
        require(set(basis.leads) == set(leads), _WRONG)
    else:  # two orders that respect the degree give one Hilbert series
        graded = (
            basis
            if basis.order != "lex"
            else generic_basis(
                system.ordered("degrevlex"), unknowns, context.varied(engine=None, division=None)
            )
        )
        require(hilbert_series(graded.leads, len(unknowns)) == hilbert_series(leads, len(unknowns)), _WRONG)


def _bound(family: Family) -> int | None:
    """A member whose top-degree forms have no common zero has at least as many solutions as a generic one."""
    member = in_variables(family.system, family.ring.variables, dict(zip(family.parameters, family.point)))
    degrees = [polynomial.total_degree() for polynomial in member.polynomials]
    is_whole = degrees == [max(map(sum, support)) for support in family.supports]
    return degree_bound(member, family.context) if is_whole else None


def _prove_multiplicities(
    family: Family, form: Sequence[int], branches: Sequence[Branch], basis: GenericBasis, context: Context
) -> None:
    """Proves the multiplicities at a point where the basis specializes and the roots stay apart."""
    for bits in count(4):
        point = [family.random.getrandbits(bits) for _ in family.parameters]
        cuts = [specialized(branch.polynomial, point) for branch in branches]
        whole = prod(cuts, start=fmpq_poly([1]))
        is_apart = (
            whole.degree() == sum(b.degree for b in branches) and whole.gcd(whole.derivative()).degree() == 0
        )
        if is_apart and all(coefficient(*[0] * family.count, *point) for coefficient in basis.coefficients):
            break
    member = in_variables(family.system, family.ring.variables, dict(zip(family.parameters, point)))
    quotient = quotient_of(groebner_basis(member, context), context)
    claimed = prod((cut**branch.multiplicity for cut, branch in zip(cuts, branches)), start=fmpq_poly([1]))
    require(
        primitive(long_calls.characteristic_polynomial(quotient.form_matrix(form))) == primitive(claimed),
        _WRONG,
    )


def _substituted(polynomial: Polynomial, system: System, branch: Branch) -> RationalFunction:
    """The polynomial at the branch's values, over a power of their common denominator."""
    values = [branch.fractions[name] for name in system.variables if name in branch.fractions]
    common = reduce(lambda a, b: a * b / a.gcd(b), (value.denominator for value in values))
    require(not remainder(common, branch.polynomial).numerator.is_zero(), _WRONG)
    numerators = [value.numerator * (common / value.denominator) for value in values]
    parts = collected(polynomial, range(len(values)))
    degree = max(map(sum, parts))
    total = sum(
        coefficient * prod(map(pow, numerators, monomial)) * common ** (degree - sum(monomial))
        for monomial, coefficient in zip(parts, moved(parts.values(), system.ring, branch.ring))
    )
    return RationalFunction(total, common**degree)


def _reduces_to_zero(polynomial: Polynomial, basis: GenericBasis, unknowns: int, context: Context) -> bool:
    while not polynomial.is_zero():
        context.check()
        parts = collected(polynomial, range(unknowns))
        lead = max(parts, key=ORDER_KEYS[basis.order])
        k = next((k for k, other in enumerate(basis.leads) if divides(other, lead)), None)
        if k is None:
            return False
        right, left = RationalFunction.reduced(parts[lead], basis.coefficients[k])
        shift = prod(map(pow, polynomial.context().gens(), cofactor(lead, basis.leads[k])))
        polynomial = left * polynomial - right * shift * basis.polynomials[k]
    return True
