"""Turns a completion algorithm modulo one prime into an engine over Q and over prime fields.

Over Q the algorithm runs at two random primes. If both runs give the same leading monomials, the
first one's trace is replayed at further primes and lifted. A replay only combines the inputs, so the
lifted polynomials lie in the ideal; the second run guards against a row that vanished by accident.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import partial
from itertools import chain
from typing import NamedTuple, cast

from magyari.algebra.basis import Basis
from magyari.algebra.hilbert import free_variables
from magyari.algebra.homogenization import lex_by_degrees
from magyari.algebra.monomials import Monomial
from magyari.algebra.powers import with_powers_reduced
from magyari.algebra.quotient import Quotient
from magyari.algebra.ring import Ring, integer_terms
from magyari.algebra.system import System
from magyari.algebra.terms import DeferredTable, Terms, TermTable
from magyari.modular.dimensions import InfiniteSetError, WatchedRun
from magyari.modular.images import Image, Poll, Primes
from magyari.modular.lifting import TooLongError, UnluckyError, lift
from magyari.modular.native import kernel
from magyari.modular.primes import digest_of, random_primes
from magyari.modular.quotients import UnliftedRows
from magyari.modular.runs import Completion, IntegerTerms, table_of
from magyari.modular.runs import Run as Run
from magyari.runtime.context import Context
from magyari.runtime.errors import CheckFailedError, LimitError, require

ATTEMPTS = 8
_SHORT_BATCHES = 5
_FEW_MONOMIALS = 20  # so small a basis is replayed sooner than lifted; kept checkpoints expect it lifted


def traced_basis(system: System, complete: Completion, context: Context) -> Basis:
    """`complete` is only ever run under an order that respects the degree."""
    return cast(Basis, _traced(system, complete, context, may_skip_lifting=False))


def traced_quotient(system: System, complete: Completion, context: Context) -> Quotient | Basis:
    """The basis or, if it is zero-dimensional and has long coefficients, a quotient that replays the trace.

    In a system without structure the basis has far longer coefficients than the solutions have, and many
    more. Short ones are worth lifting, since reducing them modulo a prime is quicker than a replay.
    With infinitely many solutions the basis knows its `free_variables`, and is computed if more is asked.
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


class _Learnt(NamedTuple):
    trace: kernel.Trace
    outline: Basis  # the right monomials, with the coefficients modulo the learning prime

    def tail_sizes(self, _shape: tuple[int, ...]) -> list[int]:
        return [len(row.monomials) - 1 for row in self.outline.table.rows]


@dataclass(frozen=True)
class _Replay:
    trace: kernel.Trace
    inputs: kernel.Integers
    digest: str

    def __call__(self, primes: Primes, poll: Poll | None = None) -> Image:
        lucky, residues = self.trace.replay(self.inputs, primes, poll)
        return Image(primes, lucky, (), residues)


def _over_rationals(
    ring: Ring, inputs: list[IntegerTerms], complete: Completion, context: Context, may_skip_lifting: bool
) -> Quotient | Basis:
    problem = digest_of(ring.order, [list(terms.items()) for terms in inputs])
    primes = random_primes(context.random(problem))
    coefficients = kernel.Integers(chain.from_iterable(terms.values() for terms in inputs))
    for _ in range(ATTEMPTS):
        try:
            learnt = _learn(ring, inputs, complete, primes, context, may_skip_lifting)
            monomials, supports = learnt.outline.table.monomials, [at for at, _ in learnt.outline.table.rows]
            job = _Replay(
                learnt.trace, coefficients, digest_of(problem, monomials, list(map(bytes, supports)))
            )
            most_batches = _SHORT_BATCHES if may_skip_lifting and learnt.outline.is_zero_dimensional else None
            if most_batches and len(monomials) <= _FEW_MONOMIALS and not context.settings.checkpoint:
                return _unlifted(learnt.outline, job, context)
            groups = lift(job, learnt.tail_sizes, context, most_batches=most_batches).groups
        except UnluckyError:
            context.count("unlucky_primes")
            continue
        except InfiniteSetError as found:
            table = DeferredTable(ring, found.free, partial(_lifted_table, ring, inputs, complete, context))
            return Basis(ring, table)
        except TooLongError:
            return _unlifted(learnt.outline, job, context)
        for denominator, numerators in groups:
            numerators.insert(0, denominator)
            context.note_most("largest_coefficient_bits", max(max(numerators), -min(numerators)).bit_length())
        return Basis(
            ring,
            TermTable(ring, monomials, [Terms(s, group.numerators) for s, group in zip(supports, groups)]),
        )
    raise CheckFailedError(f"{ATTEMPTS} runs modulo random primes did not agree")


def _unlifted(outline: Basis, job: _Replay, context: Context) -> Quotient:
    pattern = Quotient.from_basis(outline, context)
    return replace(pattern, given=UnliftedRows(pattern.given_columns, job, context))


def _lifted_table(
    ring: Ring, inputs: list[IntegerTerms], complete: Completion, context: Context
) -> TermTable:
    return cast(Basis, _over_rationals(ring, inputs, complete, context, may_skip_lifting=False)).table


def _learn(
    ring: Ring,
    inputs: list[IntegerTerms],
    complete: Completion,
    primes: Iterator[int],
    context: Context,
    finite_only: bool,
) -> _Learnt:
    """With `finite_only`, an infinite set ends it with an `InfiniteSetError`, once both primes show it."""

    def complete_at(prime: int) -> tuple[set[Monomial] | tuple[int, ...], _Learnt | None]:
        arguments = ring, inputs, prime, context, prime == learning
        run = WatchedRun(*arguments, complete) if finite_only else Run(*arguments)
        try:
            polynomials, division = complete(run)
        except InfiniteSetError as found:
            return found.free, None
        leads = run.leads(polynomials)
        if finite_only and (free := free_variables(leads, len(ring.variables))):
            return free, None
        if prime != learning:
            return leads, None
        polynomials = _finish(run, polynomials, division)
        return leads, _Learnt(run.workspace.take_trace(polynomials), Basis(ring, table_of(run, polynomials)))

    confirming, learning = next(primes), next(primes)
    (expected, _), (outcome, learnt) = context.map(complete_at, [confirming, learning])
    context.count("primes", 2)
    require(outcome == expected, "two primes gave different leading monomials", UnluckyError)
    if isinstance(outcome, tuple):
        raise InfiniteSetError(outcome)
    assert learnt
    return learnt


def _finish(run: Run, polynomials: list[int], division: kernel.Division) -> list[int]:
    for name, amount in run.statistics.items():
        run.context.count(name, amount)
    return run.workspace.reduce_tails(polynomials, division, run.context.check)
