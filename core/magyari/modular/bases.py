"""Turns a completion algorithm modulo one prime into an engine over Q and over prime fields."""

from __future__ import annotations

from contextlib import suppress
from dataclasses import replace
from functools import partial
from typing import cast

from magyari.algebra.basis import Basis
from magyari.algebra.hilbert import free_variables
from magyari.algebra.homogenization import lex_by_degrees
from magyari.algebra.powers import with_powers_reduced
from magyari.algebra.quotient import Quotient
from magyari.algebra.ring import Ring, integer_terms
from magyari.algebra.system import System
from magyari.algebra.terms import DeferredTable, TermTable
from magyari.modular.dimensions import InfiniteSetError, WatchedRun
from magyari.modular.images import Job
from magyari.modular.lifting import TooLongError
from magyari.modular.native import kernel
from magyari.modular.primes import digest_of
from magyari.modular.quotients import UnliftedRows
from magyari.modular.runs import Completion, IntegerTerms, Run, table_of
from magyari.modular.traces import Trace, TracedRun, lifted_table, until_lucky
from magyari.runtime.context import Context
from magyari.runtime.errors import LimitError

_SHORT_BATCHES = 5
_FEW_MONOMIALS = 20  # so small a basis is replayed sooner than lifted; kept checkpoints expect it lifted


def traced_basis(system: System, complete: Completion, context: Context) -> Basis:
    """The reduced Groebner basis, from one run modulo a prime that is replayed at others and lifted.

    Parameters
    ----------
    system : System
        The generators.
    complete : callable
        Takes a `Run`, and gives the polynomials of a basis and a division that reduces their tails. It is
        only ever run under an order that respects the degree.
    context : Context
        The run, with its settings and its time-out.
    """
    return cast(Basis, _traced(system, complete, context, may_skip_lifting=False))


def traced_quotient(system: System, complete: Completion, context: Context) -> Quotient | Basis:
    """The basis or, if it is zero-dimensional and has long coefficients, a quotient that replays the trace.

    In a system without structure the basis has far longer coefficients than the solutions have, and many
    more. Short ones are worth lifting, since reducing them modulo a prime is quicker than a replay.
    With infinitely many solutions the basis knows its `free_variables`, and is computed if more is asked.

    Parameters
    ----------
    system, complete, context : System
        As for `traced_basis`.
    """
    return _traced(system, complete, context, may_skip_lifting=len(system.variables) > 1)


def _traced(
    system: System, complete: Completion, context: Context, may_skip_lifting: bool
) -> Quotient | Basis:
    ring = system.ring
    if ring.order == "lex":
        return _lex_basis(system, complete, context)
    if any(polynomial.total_degree() >= 2**31 for polynomial in system.polynomials):
        raise LimitError("the kernel takes degrees below 2^31")
    inputs = list(map(integer_terms, with_powers_reduced(system, context).polynomials))
    try:
        if ring.modulus is None:
            return _over_rationals(ring, inputs, complete, context, may_skip_lifting)
        run = Run(ring, inputs, ring.modulus, context, tracing=False)
        table = table_of(run, _finish(run, *complete(run)))
    except OverflowError as error:
        raise LimitError(str(error)) from None
    return Basis(ring, table, proved=not run.workspace.has_guessed)


def _lex_basis(system: System, complete: Completion, context: Context) -> Basis:
    """Homogenizing a degrevlex basis, unlike the raw input, adds no solutions at infinity to work through."""
    graded = traced_basis(system.ordered("degrevlex"), complete, context)
    basis = lex_by_degrees(
        System(system.ring, list(graded)), lambda s, c: traced_basis(s, complete, c), context
    )
    return replace(basis, proved=basis.proved and graded.proved)


def _over_rationals(
    ring: Ring, inputs: list[IntegerTerms], complete: Completion, context: Context, may_skip_lifting: bool
) -> Quotient | Basis:
    def finish(trace: Trace, job: Job) -> Quotient | Basis:
        if trace.free:
            table = DeferredTable(ring, trace.free, partial(_whole_table, ring, inputs, complete, context))
            return Basis(ring, table)
        outline = Basis(ring, trace.outline)
        most_batches = _SHORT_BATCHES if may_skip_lifting and outline.is_zero_dimensional else None
        if not most_batches or len(trace.outline.monomials) > _FEW_MONOMIALS or context.settings.checkpoint:
            with suppress(TooLongError):
                return Basis(ring, lifted_table(trace, job, context, most_batches))
        pattern = Quotient.from_basis(outline, context)
        return replace(pattern, given=UnliftedRows(pattern.given_columns, job, context))

    learn = partial(_trace_at, ring, inputs, complete, context, may_skip_lifting)
    digest = digest_of(ring.order, [list(terms.items()) for terms in inputs])
    return until_lucky(inputs, learn, finish, digest, _supports, context)


def _supports(outline: TermTable) -> list[object]:
    return [outline.monomials, [bytes(row.monomials) for row in outline.rows]]


def _whole_table(ring: Ring, inputs: list[IntegerTerms], complete: Completion, context: Context) -> TermTable:
    return cast(Basis, _over_rationals(ring, inputs, complete, context, may_skip_lifting=False)).table


def _trace_at(
    ring: Ring,
    inputs: list[IntegerTerms],
    complete: Completion,
    context: Context,
    finite_only: bool,
    prime: int,
    only_confirms: bool,
) -> Trace:
    """The trace of one completion. If `finite_only`, an infinite set gives only its free variables."""
    arguments, nothing = (ring, inputs, prime, context, not only_confirms), TermTable(ring, [], [])
    run = WatchedRun(*arguments, complete) if finite_only else Run(*arguments)
    try:
        polynomials, division = complete(run)
    except InfiniteSetError as found:
        return Trace(prime, nothing, free=found.free)
    leads = sorted(run.leads(polynomials))
    if finite_only and (free := free_variables(leads, len(ring.variables))):
        return Trace(prime, nothing, free=free)
    if only_confirms:
        return Trace(prime, nothing, leads)
    polynomials = _finish(run, polynomials, division)
    return Trace(prime, table_of(run, polynomials), leads, [TracedRun(run.workspace.take_trace(polynomials))])


def _finish(run: Run, polynomials: list[int], division: kernel.Division) -> list[int]:
    for name, amount in run.statistics.items():
        run.context.count(name, amount)
    return run.workspace.reduce_tails(polynomials, division, run.context.check)
