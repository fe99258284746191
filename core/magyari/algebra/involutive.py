"""The involutive basis of a Groebner basis."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import replace
from itertools import chain

from magyari.algebra.basis import Basis
from magyari.algebra.cones import Divides, completion
from magyari.algebra.monomials import Monomial, cofactor, minimal_generators, shifted
from magyari.algebra.reduction import Divisors, reduce_terms, times_monomial
from magyari.algebra.ring import Polynomial, leading_monomial
from magyari.algebra.slices import Slicer
from magyari.runtime.context import Context


def janet_completion(monomials: Iterable[Monomial]) -> list[Monomial]:
    """The minimal Janet basis of a monomial ideal, in rising lex order.

    Parameters
    ----------
    monomials : iterable of Monomial
        Its generators.

    Examples
    --------
    >>> janet_completion([(2, 0), (0, 2)])
    [(0, 2), (1, 2), (2, 0)]
    """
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


def janet_basis_of(reduced: Basis, context: Context) -> Basis:
    """The minimal Janet basis, with reduced tails, of an ideal.

    Parameters
    ----------
    reduced : Basis
        Its reduced Groebner basis.
    context : Context
        The run, with its settings and its time-out.

    Examples
    --------
    >>> janet_basis_of(magyari.groebner("x^2, y^2"), Context()).texts()
    ['y^2', 'x^2', 'x*y^2']
    """
    return _extended(reduced, janet_completion(reduced.leading_monomials), context)


def involutive_basis_of(reduced: Basis, division: Divides, context: Context) -> Basis:
    """The minimal involutive basis, with reduced tails, of an ideal.

    Parameters
    ----------
    reduced : Basis
        Its reduced Groebner basis.
    division : Division
        One under which the basis is finite.
    context : Context
        The run, with its settings and its time-out.
    """
    prolongations = completion(reduced.leading_monomials, division, context).prolongations
    return replace(
        _extended(reduced, prolongations, context), division=division.name, prolongations=prolongations
    )


def reduced_part(involutive: Basis) -> Basis:
    """The reduced Groebner basis that lies within an involutive basis with reduced tails."""
    by_lead = dict(zip(involutive.leading_monomials, involutive))
    return Basis(involutive.ring, [by_lead[lead] for lead in minimal_generators(by_lead)], involutive.proved)


def _extended(reduced: Basis, leads: Iterable[Monomial], context: Context) -> Basis:
    """The basis with an element for each of these monomials of its leading ideal.

    Small ones help with the next.
    """
    by_lead, ordinary = dict(zip(reduced.leading_monomials, reduced)), Divisors(reduced)

    def division(monomial: Monomial) -> Polynomial | None:
        below = (shifted(monomial, v, -1) for v in reversed(range(len(monomial))))
        return next((by_lead[m] for m in chain([monomial], below) if m in by_lead), None) or ordinary(
            monomial
        )

    for lead in sorted(set(leads) - set(by_lead), key=reduced.ring.key):
        context.check()
        divisor: Polynomial = division(lead)
        multiple = times_monomial(divisor, cofactor(lead, leading_monomial(divisor)))
        by_lead[lead] = reduce_terms(multiple, division, context, keep=1)
    return replace(reduced, polynomials=list(by_lead.values()), involutive=True)
