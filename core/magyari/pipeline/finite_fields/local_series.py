"""The multiplicity of a singular point in many variables, from power series in the few that matter."""

from __future__ import annotations

from itertools import combinations_with_replacement
from math import comb, prod

from flint import fmpz_mod_ctx, fmpz_mod_mat

from magyari.algebra.field_polynomials import Assignment, FieldPolynomial, over_prime_field
from magyari.algebra.ring import Polynomial, Ring
from magyari.algebra.system import System
from magyari.pipeline.finite_fields.ideals import FieldEngine
from magyari.runtime.context import Context

_ORDERS = (3, 5, 9, 17, 33)
_MOST_TERMS = 1000


def multiplicity_by_series(
    equations: list[FieldPolynomial], point: Assignment, engine: FieldEngine
) -> int | None:
    """The multiplicity, or None in an extension field and if short series do not show an isolated point."""
    if engine.field.degree > 1:
        return None
    system = over_prime_field(equations, list(point), engine.field)
    shift = [x + int(value) for x, value in zip(system.ring.gens, point.values())]
    solved, others = _by_linear_parts(System(system.ring, [p.compose(*shift) for p in system.polynomials]))
    free = [position for position in range(len(point)) if position not in solved]
    ring = Ring(tuple(system.variables[position] for position in free), modulus=engine.field.prime)
    for order in _ORDERS:
        if comb(order + len(free), order) > _MOST_TERMS:
            break
        reduced = _eliminated(solved, others, free, ring, order, engine.context)
        # Once a further degree adds nothing, none does, by Nakayama's lemma.
        lower, length = (_length_below(degree, reduced, ring, engine) for degree in (order - 1, order))
        if lower == length:
            return length
    return None


def _by_linear_parts(system: System) -> tuple[dict[int, Polynomial], list[Polynomial]]:
    """Equations with linear parts in reduced echelon form: those with a pivot by its column, and the rest."""
    polynomials, units = system.polynomials, [x.monomial(0) for x in system.ring.gens]
    rows = [
        [*(int(p[unit]) for unit in units), *(int(i == j) for j in range(len(polynomials)))]
        for i, p in enumerate(polynomials)
    ]
    solved, others = {}, []
    for row in fmpz_mod_mat(rows, fmpz_mod_ctx(system.ring.modulus or 0)).rref()[0].tolist():
        combination = sum(int(weight) * p for weight, p in zip(row[len(units) :], polynomials) if weight)
        if (pivot := next(column for column, entry in enumerate(row) if entry)) < len(units):
            solved[pivot] = combination
        else:
            others.append(combination)
    return solved, others


def _eliminated(
    solved: dict[int, Polynomial],
    others: list[Polynomial],
    free: list[int],
    ring: Ring,
    order: int,
    context: Context,
) -> list[Polynomial]:
    """The other equations up to this order, with the solved variables as series in the free ones."""
    graded = Ring((*ring.variables, "t"), modulus=ring.modulus)
    *gens, t = graded.gens  # t counts the degree, so that a remainder cuts a series off
    series = dict.fromkeys(range(len(solved) + len(free)), 0 * t) | {v: x * t for v, x in zip(free, gens)}

    def value(polynomial: Polynomial, below: int) -> Polynomial:
        context.check()
        return polynomial.compose(*series.values()) % t**below

    for below in range(2, order + 1):  # each round makes one more degree right
        series |= {v: series[v] - value(polynomial, below) for v, polynomial in solved.items()}
    return [ring.polynomial({m[:-1]: c for m, c in value(p, order).terms()}) for p in others]


def _length_below(degree: int, polynomials: list[Polynomial], ring: Ring, engine: FieldEngine) -> int:
    monomials = map(prod, combinations_with_replacement(ring.gens, degree))
    return engine.basis(System(ring, [*polynomials, *monomials])).hilbert_series.degree
