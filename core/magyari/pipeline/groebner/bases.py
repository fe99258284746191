"""From a system to a basis in the order asked for."""

from __future__ import annotations

from dataclasses import replace
from functools import partial
from typing import Any, cast

from magyari.algebra.basis import Basis
from magyari.algebra.homogenization import lex_by_degrees
from magyari.algebra.involutive import janet_basis_of, reduced_part
from magyari.algebra.monomials import ORDERS
from magyari.algebra.quotient import Quotient
from magyari.algebra.system import System
from magyari.extensions import registry
from magyari.extensions.blame import blaming
from magyari.extensions.interfaces import (
    DividingEngine,
    InvolutiveEngine,
    ReorderingConverter,
)
from magyari.pipeline.groebner.divisions import Guarded, check_finite_basis, completed, named_division
from magyari.pipeline.groebner.lex_inputs import given_basis, is_in_shape_position, quotient_in
from magyari.pipeline.groebner.linear import echelon_basis
from magyari.pipeline.proofs.bases import proved_basis, proved_reordering, takes, task_text
from magyari.pipeline.proofs.unasked import confirming_basis, may_prove
from magyari.pipeline.trust import discounted, is_believed
from magyari.runtime.context import Context
from magyari.runtime.errors import CheckFailedError

# FGLM is cubic in the number of solutions. Beyond, an engine may well be quicker, even from a lex basis.
_MOST_REORDERED = 1000
_MOST_REORDERED_UNASKED = 8  # with a proof, which multiplies in Python


def groebner_basis(system: System, context: Context, *, involutive: bool = False) -> Basis:
    """The reduced Groebner basis, or the minimal involutive basis, in the order of the system's ring."""
    registry.check_names(context)
    division = named_division(context)
    # An engine that takes no division still serves, since an involutive basis follows from the reduced one.
    is_apart = division and involutive and (system.ring.order == "lex" or not _takes_division(context))
    finding = context.varied(division=None) if is_apart else context
    basis = echelon_basis(system, finding) or _from_given_basis(system, finding)
    if basis is None and system.ring.order == "lex":
        basis = _lex_from_degrevlex(system, finding)
    if basis is None:
        basis = engine_basis(
            system, finding, involutive=involutive and not is_apart and not context.settings.certify
        )
        if context.settings.certify and not basis.proved:
            basis = proved_basis(system, basis, context)
        elif not basis.proved and may_prove(context) and confirming_basis(system, basis, context) is not None:
            basis = replace(basis, proved=True)
    if involutive and not basis.involutive:
        with context.stage("basis"):
            basis = completed(basis, division, context) if division else janet_basis_of(basis, context)
    return replace(basis, record=context.record)


def engine_basis(system: System, context: Context, *, involutive: bool = False) -> Basis:
    """What the engine returns. It is involutive only if that was asked for and the engine can do it."""
    engine = _engine(system, context, involutive=involutive)
    if division := named_division(context):
        check_finite_basis(system, division, context)
        with context.stage("basis"):
            found = cast(Basis, _ask(engine, "involutive", system, context, Guarded(division)))
            return discounted(found if involutive else reduced_part(found), registry.is_built_in(division))
    method = "janet" if involutive and isinstance(engine, InvolutiveEngine) else "groebner"
    return cast(Basis, _ask(engine, method, system, context))


def basis_or_quotient(system: System, context: Context) -> Basis | Quotient:
    """The basis, or the matrices if the engine can give them sooner: solving needs no more.

    A basis in shape position may have the variables in another order.
    """
    if linear := echelon_basis(system, context):
        return linear
    if given := given_basis(system, context):
        is_solved = is_in_shape_position(given) and context.settings.converter is None
        return given if is_solved else quotient_in(system.ring, given, context)
    engine = _engine(system, context)
    if context.settings.division or not getattr(engine, "quotient", None):
        return engine_basis(system, context)
    return _ask(engine, "quotient", system, context)


def quotient_of(source: Basis | Quotient, context: Context) -> Quotient:
    with context.stage("quotient"):
        return source if isinstance(source, Quotient) else Quotient.from_basis(source, context)


def _ask(engine: Any, method: str, system: System, context: Context, *more: Any) -> Basis | Quotient:
    with context.stage("basis"), blaming("engine", engine, context):
        answer = getattr(engine, method)(system, *more, context)
    if (
        not isinstance(answer, Basis | Quotient if method == "quotient" else Basis)
        or answer.ring != system.ring
    ):
        raise CheckFailedError(f"the engine {engine.name} did not return a Basis in the system's ring")
    return discounted(answer, is_believed("engine", engine, context, partial(takes, system)))


def _engine(system: System, context: Context, *, involutive: bool = False) -> Any:
    settings = context.settings
    wanted = (
        DividingEngine
        if settings.division
        else InvolutiveEngine
        if involutive and not settings.engine
        else object
    )
    task = task_text(system)
    if settings.division and not _takes_division(context):
        task = "a division"
    return registry.choose(
        "engine", context, lambda engine: takes(system, engine) and isinstance(engine, wanted), task
    )


def _takes_division(context: Context) -> bool:
    name = context.settings.engine
    return name is None or isinstance(registry.named("engine", name), DividingEngine)


def _from_given_basis(system: System, context: Context) -> Basis | None:
    given = given_basis(system, context)
    if given is None or given.ring == system.ring:
        return given
    if given.hilbert_series.degree > min(_MOST_REORDERED, context.settings.max_solutions):
        return None
    return _reordered(quotient_in(system.ring, given, context), system, context)


def _lex_from_degrevlex(system: System, context: Context) -> Basis | None:
    """The paper's route, far quicker than working in lex. None where there cannot be finitely many points."""
    settings = context.settings
    orders = registry.named("engine", settings.engine).orders if settings.engine else ORDERS
    if (
        "degrevlex" not in orders
        or len(system.polynomials) < len(system.variables)
        or len(system.variables) == 1
    ):
        return None
    graded = groebner_basis(system.ordered("degrevlex"), context)
    if graded.is_inconsistent:
        return Basis(system.ring, list(graded), graded.proved)
    if graded.hilbert_series.degree > _MOST_REORDERED or not graded.is_zero_dimensional:
        same = Basis(system.ring, list(graded), graded.proved)
        if set(same.leading_monomials) == set(graded.leading_monomials):
            return same
    if graded.is_zero_dimensional and graded.hilbert_series.degree <= settings.max_solutions:
        return _reordered(quotient_of(graded, context), system, context)
    if "deglex" not in orders:
        return None
    basis = lex_by_degrees(System(system.ring, list(graded)), groebner_basis, context)
    return discounted(basis, graded.proved)


def _reordered(quotient: Quotient, system: System, context: Context) -> Basis:
    settings, order = context.settings, system.ring.order
    converter = registry.choose("converter", context, _reorders, "a change of order")
    with context.stage("conversion"), blaming("converter", converter, context):
        basis = converter.reorder(quotient, order, context)
    if not isinstance(basis, Basis) or basis.ring != system.ring:
        raise CheckFailedError(f"the converter {converter.name} did not return a Basis in {order} order")
    basis = discounted(basis, quotient.proved and is_believed("converter", converter, context, _reorders))
    is_cheap = quotient.proved and quotient.degree <= _MOST_REORDERED_UNASKED
    if not basis.proved and (settings.certify or (is_cheap and may_prove(context))):
        basis = proved_reordering(quotient, basis, context)
    return basis


def _reorders(converter: Any) -> bool:
    return isinstance(converter, ReorderingConverter)
