"""Carries out a plan of `Step`s with the chosen engine."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial
from operator import floordiv, mul
from typing import Any, NamedTuple

from magyari.algebra.basis import Basis
from magyari.algebra.reduction import reduced_basis
from magyari.algebra.ring import Polynomial, Ring, integer_terms
from magyari.algebra.steps import Step
from magyari.algebra.system import System
from magyari.extensions import registry
from magyari.extensions.blame import blaming
from magyari.extensions.block_engines import TracingEngine, WeightedEngine
from magyari.modular.membership import contains, is_groebner
from magyari.modular.runs import IntegerTerms, TooDearError
from magyari.modular.step_traces import lifted_rows, rows_of, trace_of_steps
from magyari.modular.traces import Trace
from magyari.pipeline.groebner.bases import groebner_basis
from magyari.pipeline.proofs.bases import takes
from magyari.pipeline.proofs.exact_bases import exact_basis, is_small
from magyari.pipeline.proofs.unasked import may_prove
from magyari.pipeline.trust import is_believed
from magyari.runtime.context import Context
from magyari.runtime.errors import require

# With weights W and W + 1, degrevlex is the block order on homogeneous polynomials, for any W.
# A large one keeps the degrees apart, so that an engine takes them in turn.
_WEIGHT = 100


class Rows(NamedTuple):
    """Polynomials of the last step, largest term first."""

    terms: list[IntegerTerms]
    proved: bool


def block_engine(ring: Ring, context: Context) -> Any | None:
    """The engine of this run, if it takes block orders. One that must be checked goes through lex."""
    if context.settings.division:
        return None
    suits = partial(takes, System(replace(ring, order="degrevlex"), []))
    name = context.settings.engine
    engine = registry.best("engine", suits) if name is None else registry.named("engine", name)
    if context.settings.certify and not is_believed("engine", engine, context, suits):
        return None
    if not isinstance(engine, TracingEngine | WeightedEngine) or not suits(engine):
        return None
    return registry.choose("engine", context, suits)


def carried_out(
    steps: Sequence[Step], system: System, engine: Any, context: Context, most_columns: float = float("inf")
) -> Rows:
    """The rows after all steps, by the `block_engine`. If it traces, `most_columns` bounds each step."""
    rows = Rows(list(map(integer_terms, system.polynomials)), True)
    if isinstance(engine, TracingEngine) and not context.settings.certify:
        found = _traced(steps, rows.terms, engine, context, most_columns)
        if found.proved or (exact := exactly_carried_out(steps, system, context)) is None:
            return found
        ring = steps[-1].ring
        own, other = (Basis(ring, list(map(ring.polynomial, each.terms))) for each in (found, exact))
        require(own == other, "a basis in a block order is wrong; another --seed picks other primes")
        return found._replace(proved=True)

    def complete(step: Step, inputs: list[IntegerTerms]) -> Rows:
        return (_in_block_order if step.block else _in_plain_order)(step, inputs, engine, context)

    return _through(steps, rows, complete)


def exactly_carried_out(steps: Sequence[Step], system: System, context: Context) -> Rows | None:
    """The rows after all steps with no engine, or None unless each exact basis comes cheap."""

    def complete(step: Step, inputs: list[IntegerTerms]) -> Rows:
        if step.is_complete:
            return _in_plain_order(step, inputs, None, context)
        basis = exact_basis(System(step.ring, _weighted(step, inputs)), context, unit=_WEIGHT)
        return Rows(_unweighted(step, basis), True)

    if not (is_small(system) and may_prove(context)):
        return None
    try:
        with context.stage("proof"):
            return _through(steps, Rows(list(map(integer_terms, system.polynomials)), True), complete)
    except TooDearError:
        return None


def _through(steps: Sequence[Step], rows: Rows, complete: Callable[[Step, list[IntegerTerms]], Rows]) -> Rows:
    for step in steps:
        entered = [dict(zip(step.entering(list(terms)), terms.values())) for terms in rows.terms]
        if not entered:
            break
        found = complete(step, entered)
        rows = Rows(
            [terms for terms in found.terms if step.keeps(next(iter(terms)))], rows.proved and found.proved
        )
    return rows


def _traced(
    steps: Sequence[Step], inputs: list[IntegerTerms], engine: Any, context: Context, most_columns: float
) -> Rows:
    def learn(prime: int) -> Trace:
        return trace_of_steps(steps, inputs, engine.traced_completion, prime, context, most_columns)

    with context.stage("basis"), blaming("engine", engine, context):
        if modulus := steps[0].ring.modulus:
            trace = learn(modulus)
            return Rows(rows_of(trace.outline), registry.is_built_in(engine) and not trace.has_guessed)
        return Rows(lifted_rows(learn, inputs, context), False)


def _in_plain_order(step: Step, inputs: list[IntegerTerms], _engine: Any, context: Context) -> Rows:
    polynomials = list(map(step.ring.polynomial, inputs))
    if step.is_complete:
        return Rows(list(map(integer_terms, reduced_basis(step.ring, polynomials, context))), True)
    basis = groebner_basis(System(step.ring, polynomials), context)
    return Rows(list(map(integer_terms, basis)), basis.proved)


def _in_block_order(step: Step, inputs: list[IntegerTerms], engine: Any, context: Context) -> Rows:
    if isinstance(engine, TracingEngine):
        whole = step._replace(entering=list, eliminates=False)
        found = _traced([whole], inputs, engine, context, float("inf"))
        if not found.proved:
            # Arnold's test, as for degrevlex. The leading monomials are those modulo a prime by their making.
            with context.stage("proof"):
                basis = Basis(step.ring, _weighted(step, found.terms))
                require(
                    contains(basis, _weighted(step, inputs), context) and is_groebner(basis, context),
                    "a basis in a block order failed its proof; another --seed picks other primes",
                )
        return Rows(found.terms, True)
    with context.stage("basis"), blaming("engine", engine, context):
        basis = engine.weighted_groebner(System(step.ring, _weighted(step, inputs)), context)
    return Rows(_unweighted(step, basis), basis.proved and registry.is_built_in(engine))


def _weights(step: Step) -> list[int]:
    return [_WEIGHT] * (len(step.ring.variables) - step.block) + [_WEIGHT + 1] * step.block


def _weighted(step: Step, rows: list[IntegerTerms]) -> list[Polynomial]:
    weights = _weights(step)
    return [
        step.ring.polynomial({tuple(map(mul, m, weights)): c for m, c in terms.items()}) for terms in rows
    ]


def _unweighted(step: Step, basis: Basis) -> list[IntegerTerms]:
    weights = _weights(step)
    return [{tuple(map(floordiv, m, weights)): c for m, c in integer_terms(each).items()} for each in basis]
