"""Buchberger's algorithm over Z, for systems so small that it is quicker than a proof modulo primes.

FLINT's own could not be stopped inside a reduction. Here each is bounded before it starts: in an order that
respects the degree, it meets no more monomials than there are of that degree and below.
"""

from __future__ import annotations

from functools import partial
from math import comb
from typing import Any

from flint import fmpq_mpoly, fmpz_mpoly_ctx, fmpz_mpoly_vec

from magyari.algebra.basis import Basis
from magyari.algebra.critical_pairs import CriticalPairs
from magyari.algebra.homogenization import lex_by_degrees
from magyari.algebra.ring import height_bits, integer_terms, leading_monomial
from magyari.algebra.system import System
from magyari.modular.runs import TooDearError
from magyari.runtime.context import Context

_MOST_VARIABLES, _MOST_TERMS = 10, 80  # of the equations
_MOST_MEMBERS, _LONGEST_MEMBER, _MOST_BITS = 16, 60, 1000
_MOST_MONOMIALS = 5000


def is_small(system: System) -> bool:
    polynomials = system.polynomials
    return (
        len(system.variables) <= _MOST_VARIABLES
        and sum(map(len, polynomials)) <= _MOST_TERMS
        and all(height_bits(polynomial) <= _MOST_BITS for polynomial in polynomials)
    )


def exact_basis(system: System, context: Context, *, unit: int = 1) -> Basis:
    """The reduced basis, or `TooDearError`. Degrees count in this `unit`, for exponents with weights."""
    ring = system.ring
    if len(system.polynomials) <= 1:
        return Basis(ring, system.polynomials, proved=True)
    if ring.modulus or not is_small(system):
        raise TooDearError
    if ring.order == "lex":
        return lex_by_degrees(system, partial(exact_basis, unit=unit), context)
    integers = fmpz_mpoly_ctx.get(ring.context.names(), ring.order)
    members: list[Any] = []
    pairs = CriticalPairs()

    def insert(polynomial: Any) -> None:
        context.check()
        degree = max(polynomial.total_degree(), 0) // unit
        if comb(len(ring.variables) + degree, degree) > _MOST_MONOMIALS:
            raise TooDearError
        if members:
            polynomial = polynomial.reduction_primitive_part(fmpz_mpoly_vec(members, integers))
        if not polynomial:
            return
        if len(members) == _MOST_MEMBERS or len(polynomial) > _LONGEST_MEMBER:
            raise TooDearError
        if max(map(abs, polynomial.coeffs())).bit_length() > _MOST_BITS:
            raise TooDearError
        members.append(polynomial)
        pairs.add(leading_monomial(polynomial))

    for polynomial in sorted(system.polynomials, key=lambda each: each.total_degree()):
        insert(integers.from_dict(integer_terms(polynomial)))
    while pairs.pending:
        pairs.pending.remove(pair := min(pairs.pending, key=lambda each: sum(each.lcm)))
        insert(members[pair.first].spoly(members[pair.second]))
    found: Any = fmpz_mpoly_vec(members, integers)
    return Basis(ring, [fmpq_mpoly(each, ring.context) for each in found.autoreduction()], proved=True)
