"""From a system to a basis in the order asked for."""

from __future__ import annotations

from dataclasses import replace
from typing import Any

from magyari.algebra.basis import Basis
from magyari.algebra.quotient import Quotient
from magyari.algebra.system import System
from magyari.context import Context
from magyari.errors import CheckFailedError
from magyari.plugin import registry
from magyari.plugin.interfaces import PRIME_FIELDS, RATIONALS, InvolutiveEngine, ReorderingConverter


def groebner_basis(system: System, context: Context, *, involutive: bool = False) -> Basis:
    """The reduced Groebner basis, or the minimal Janet basis, in the order of the system's ring."""
    registry.check_names(context)
    basis = _lex_by_conversion(system, context) if system.ring.order == "lex" else None
    if basis is None:
        basis = engine_basis(system, context, involutive=involutive and not context.settings.certify)
        if context.settings.certify and not basis.proved:
            from magyari.pipeline.proofs import proved_basis

            basis = proved_basis(system, basis, context)
    if involutive and not basis.involutive:
        from magyari.algebra.involutive import janet_basis_of

        with context.stage("basis"):
            basis = janet_basis_of(basis, context)
    return replace(basis, record=context.record)


def engine_basis(system: System, context: Context, *, involutive: bool = False) -> Basis:
    """What the engine returns. It is a Janet basis only if that was asked for and the engine has one."""
    ring = system.ring
    field = PRIME_FIELDS if ring.modulus else RATIONALS

    def suits(engine: Any) -> bool:
        return ring.order in engine.orders and field in engine.fields

    def completes(engine: Any) -> bool:
        return suits(engine) and isinstance(engine, InvolutiveEngine)

    wants_janet = involutive and context.settings.engine is None
    engine = registry.choose(
        "engine", context, completes if wants_janet else suits, f"{ring.order} over the {field}"
    )
    with context.stage("basis"):
        basis: Basis = (engine.janet if involutive and completes(engine) else engine.groebner)(
            system, context
        )
    if not isinstance(basis, Basis) or basis.ring != ring:
        raise CheckFailedError(f"the engine {engine.name} did not return a Basis in the system's ring")
    return basis


def quotient_of(basis: Basis, context: Context) -> Quotient:
    """For a zero-dimensional ideal whose size is within the limit."""
    with context.stage("quotient"):
        # The box that the pure powers span bounds the degree, and saves counting for small ideals.
        box = 1
        for monomial in basis.leading_monomials:
            box *= max(monomial) if max(monomial) == sum(monomial) else 1
        if box > context.settings.max_solutions:
            context.check_size(basis.hilbert_series.degree)
        return Quotient.from_basis(basis)


def _lex_by_conversion(system: System, context: Context) -> Basis | None:
    """The paper's route, far quicker than working in lex. None unless there are finitely many solutions."""
    settings = context.settings
    if settings.engine and "degrevlex" not in registry.named("engine", settings.engine).orders:
        return None
    if len(system.polynomials) < len(system.variables) or len(system.variables) == 1:
        return None
    graded = groebner_basis(system.ordered("degrevlex"), context)
    if graded.is_inconsistent:
        return Basis(system.ring, list(graded), graded.proved)
    if not graded.is_zero_dimensional or graded.hilbert_series.degree > settings.max_solutions:
        return None
    quotient = quotient_of(graded, context)
    converter = registry.choose(
        "converter", context, lambda c: isinstance(c, ReorderingConverter), "a change of order"
    )
    with context.stage("conversion"):
        basis: Basis = converter.reorder(quotient, "lex", context)
    if settings.certify and not basis.proved:
        from magyari.pipeline.proofs import proved_reordering

        basis = proved_reordering(quotient, basis, context)
    return basis
