"""Elimination, and bases for which some variables are coefficients."""

from __future__ import annotations

from collections.abc import Collection, Sequence
from dataclasses import replace
from typing import NamedTuple

from magyari.algebra.basis import Basis
from magyari.algebra.monomials import ORDER_KEYS, Monomial, minimal_generators
from magyari.algebra.ring import Polynomial, Ring, integer_terms
from magyari.algebra.ring_maps import collected, fresh_name, in_variables, joined, moved, names_in
from magyari.algebra.steps import Step, block_step, elimination_steps
from magyari.algebra.system import System
from magyari.extensions import registry
from magyari.pipeline.eliminants import eliminant_of, graded_ideal
from magyari.pipeline.groebner.bases import groebner_basis
from magyari.pipeline.groebner.stepping import Rows, block_engine, carried_out, exactly_carried_out
from magyari.runtime.context import Context


def eliminated(system: System, kept: Sequence[str], context: Context) -> Basis:
    """The reduced basis of the ideal's polynomials in the kept variables, under the system's order."""
    registry.check_names(context)
    gone = [name for name in system.variables if name not in kept]
    system, target = in_variables(system, [*gone, *kept]), replace(system.ring, variables=tuple(kept))
    if not system.polynomials:
        return Basis(target, [], proved=True, record=context.record)
    if not gone:
        return groebner_basis(system, context)
    is_basis, proved = False, True
    if len(kept) == 1 and len(system.polynomials) > len(gone) and not target.modulus:
        graded = graded_ideal(system, context)
        if not isinstance(graded, Basis) or graded.is_zero_dimensional:
            polynomial, proved = eliminant_of(graded, kept[0], context)
            terms: dict[Monomial, object] = {
                (power,): value for power, value in enumerate(polynomial.coeffs())
            }
            return Basis(target, [target.polynomial(terms)], proved, record=context.record)
        system, is_basis, proved = as_system(graded), True, graded.proved
    if (engine := block_engine(system.ring, context)) is None:
        lex = groebner_basis(system.ordered("lex"), context)
        free = [polynomial for polynomial in lex if set(names_in(polynomial, lex.ring)).isdisjoint(gone)]
        found = eliminated(System(target, moved(free, lex.ring, target)), kept, context)
        return replace(found, proved=proved and lex.proved and found.proved)
    supports = [list(integer_terms(polynomial)) for polynomial in system.polynomials]
    rows = carried_out(
        elimination_steps(system.ring, supports, target, is_basis=is_basis), system, engine, context
    )
    return Basis(
        target, list(map(target.polynomial, rows.terms)), proved and rows.proved, record=context.record
    )


def inverting(system: System, polynomials: Sequence[Polynomial]) -> System:
    """The system with a further, first variable for the reciprocal of each polynomial."""
    names = list(system.variables)
    for _ in polynomials:
        names.insert(0, fresh_name("t", names))
    wider = in_variables(system, names)
    divisors = moved(polynomials, system.ring, wider.ring)
    return joined(wider, *(inverse * divisor - 1 for inverse, divisor in zip(wider.ring.gens, divisors)))


def as_system(basis: Basis) -> System:
    return System(basis.ring, list(basis))


class GenericBasis(NamedTuple):
    """A minimal Groebner basis over the field of fractions in the other variables.

    Wherever no leading coefficient vanishes, it specializes to a Groebner basis (Kalkbrener, 1997).
    """

    polynomials: list[Polynomial]
    leads: list[Monomial]  # in the unknowns
    coefficients: list[Polynomial]  # of the leads
    order: str
    proved: bool


def generic_basis(
    source: System | Basis, unknowns: Collection[str], context: Context, most_columns: float = float("inf")
) -> GenericBasis:
    """The basis over the parameters, by a block order; lex if the system's is, or the engine has no other."""
    system = source if isinstance(source, System) else as_system(source)
    ring = system.ring
    engine = None if ring.order == "lex" else block_engine(ring, context)
    if engine is None:
        names = sorted(ring.variables, key=lambda name: name not in unknowns)
        lex = groebner_basis(in_variables(system, names).ordered("lex"), context)
        return _minimal(moved(lex, lex.ring, ring), ring, unknowns, "lex", lex.proved)
    steps = _generic_steps(ring, unknowns)[isinstance(source, Basis) :]
    return _dehomogenized(
        carried_out(steps, system, engine, context, most_columns), steps[-1], ring, unknowns
    )


def exact_generic_basis(system: System, unknowns: Collection[str], context: Context) -> GenericBasis | None:
    """The basis over the parameters by exact arithmetic, or None unless it comes cheap."""
    steps = _generic_steps(system.ring, unknowns)
    rows = exactly_carried_out(steps, system, context)
    return rows and _dehomogenized(rows, steps[-1], system.ring, unknowns)


def _generic_steps(ring: Ring, unknowns: Collection[str]) -> list[Step]:
    return [Step(replace(ring, order="degrevlex")), block_step(ring, unknowns)]


def _dehomogenized(rows: Rows, step: Step, ring: Ring, unknowns: Collection[str]) -> GenericBasis:
    (h,) = set(step.ring.variables) - set(ring.variables)
    polynomials = moved(map(step.ring.polynomial, rows.terms), step.ring, ring, {h: 1})
    return _minimal(polynomials, ring, unknowns, "degrevlex", rows.proved)


def _minimal(
    polynomials: list[Polynomial], ring: Ring, unknowns: Collection[str], order: str, proved: bool
) -> GenericBasis:
    positions = [position for position, name in enumerate(ring.variables) if name in unknowns]
    choices: dict[Monomial, list[tuple[Polynomial, Polynomial]]] = {}
    for polynomial in polynomials:
        parts = collected(polynomial, positions)
        lead = max(parts, key=ORDER_KEYS[order])
        choices.setdefault(lead, []).append((parts[lead], polynomial))
    leads = minimal_generators(choices)
    best = [min(choices[lead], key=lambda pair: (pair[0].total_degree(), len(pair[0]))) for lead in leads]
    return GenericBasis([pair[1] for pair in best], leads, [pair[0] for pair in best], order, proved)
