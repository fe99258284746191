"""Janet bases: their definition, and the one of a Groebner basis."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Mapping
from dataclasses import replace

from magyari.algebra.basis import Basis
from magyari.algebra.janet_tree import JanetTree
from magyari.algebra.monomials import Monomial, shifted
from magyari.algebra.reduction import Division, reduce_terms
from magyari.algebra.ring import Polynomial
from magyari.algebra.slices import Slicer
from magyari.runtime.context import Context


def janet_completion(monomials: Iterable[Monomial]) -> list[Monomial]:
    """The minimal Janet basis of the ideal that these monomials generate, in rising lex order."""
    generators = list(monomials)
    if not generators:
        return []
    variable_count = len(generators[0])
    slicer = Slicer(generators, variable_count)
    prefixes: dict[int, list[Monomial]] = {slicer.whole: [()]}
    for variable in range(variable_count):
        longer: dict[int, list[Monomial]] = defaultdict(list)
        for ideal, heads in prefixes.items():
            for start, stop, part in slicer.slices(ideal, variable):
                if part:
                    exponents = range(start, start + 1 if stop is None else stop)
                    longer[part] += [(*head, exponent) for head in heads for exponent in exponents]
        prefixes = longer
    return sorted(monomial for heads in prefixes.values() for monomial in heads)


def janet_division(tree: JanetTree, by_lead: Mapping[Monomial, Polynomial]) -> Division:
    """Division in which a polynomial may be multiplied by its multiplicative variables only."""
    return lambda monomial: None if (lead := tree.divisor(monomial)) is None else by_lead[lead]


def janet_basis_of(reduced: Basis, context: Context) -> Basis:
    """The minimal Janet basis, with reduced tails, of the ideal of a reduced Groebner basis."""
    leads = sorted(janet_completion(reduced.leading_monomials), key=reduced.ring.key)
    by_lead = dict(zip(reduced.leading_monomials, reduced))
    division = janet_division(JanetTree(leads), by_lead)
    gens = reduced.ring.gens
    for lead in leads:
        context.check()
        if lead not in by_lead:
            variable = next(v for v in range(len(gens)) if shifted(lead, v, -1) in by_lead)
            prolongation = by_lead[shifted(lead, variable, -1)] * gens[variable]
            by_lead[lead] = reduce_terms(prolongation, division, context, keep=1)
    return replace(reduced, polynomials=list(by_lead.values()), involutive=True)


def is_janet_basis(basis: Basis) -> bool:
    """The definition: every non-multiplicative prolongation has the Janet normal form zero."""
    by_lead = dict(zip(basis.leading_monomials, basis))
    tree, gens = JanetTree(by_lead), basis.ring.gens
    division = janet_division(tree, by_lead)
    return len(by_lead) == len(basis) and all(
        reduce_terms(polynomial * gens[variable], division).is_zero()
        for lead, polynomial in by_lead.items()
        for variable in tree.nonmultiplicative(lead)
    )
