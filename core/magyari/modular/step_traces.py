"""Several bases in a row, each from the one before, traced once and replayed as a whole.

Only the last is ever lifted or interpolated. Those on the way are often far larger.
"""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from functools import partial

from magyari.algebra.monomials import Monomial, minimal_generators
from magyari.algebra.steps import Step
from magyari.algebra.terms import TermTable
from magyari.modular.native import kernel
from magyari.modular.primes import digest_of
from magyari.modular.runs import Completion, IntegerTerms, Run, table_of
from magyari.modular.traces import Trace, TracedRun, lifted_table, until_lucky
from magyari.runtime.context import Context
from magyari.runtime.errors import LimitError

_CHECKPOINT_SALT = "chain"  # stored checkpoints are named after it


def trace_of_steps(
    steps: Sequence[Step],
    inputs: list[IntegerTerms],
    complete: Completion,
    prime: int,
    context: Context,
    most_columns: float = float("inf"),
) -> Trace:
    """The trace of all steps modulo a prime. Its outline is the last step's polynomials."""
    runs: list[TracedRun] = []
    outline, has_guessed = TermTable(steps[-1].ring, [], []), False
    for step in steps:
        ordered, sources = _as_inputs(step, rows_of(outline) if runs else inputs, are_monic=bool(runs))
        if not ordered:
            return Trace(prime, outline, has_guessed=has_guessed)
        run = Run(step.ring, ordered, prime, context, True, step.block, most_columns)
        try:
            wanted = _reduced(step, run, _already_complete if step.is_complete else complete)
        except OverflowError as error:
            raise LimitError(str(error)) from None
        outline = table_of(run, wanted)
        runs.append(TracedRun(run.workspace.take_trace(wanted), sources))
        has_guessed |= run.workspace.has_guessed
    return Trace(prime, outline, outline.leading_monomials(), runs, has_guessed=has_guessed)


def lifted_rows(
    learn: Callable[[int], Trace], inputs: list[IntegerTerms], context: Context
) -> list[IntegerTerms]:
    """The last step's polynomials over Q, without denominators. `learn` traces the steps at a prime."""
    digest = digest_of([list(terms.items()) for terms in inputs], _CHECKPOINT_SALT)
    finish = partial(lifted_table, context=context)
    return rows_of(until_lucky(inputs, lambda prime, _: learn(prime), finish, digest, _residues, context))


def rows_of(table: TermTable) -> list[IntegerTerms]:
    """The terms of each polynomial, largest first. Zeros stay, since a replay gives a number for each."""
    return [dict(zip(map(table.monomials.__getitem__, at), values)) for at, values in table.rows]


def _residues(outline: TermTable) -> list[object]:
    """The signature of an outline. Its coefficients tell apart plans that end in the same monomials."""
    return [[list(row.items()) for row in rows_of(outline)]]


def _as_inputs(
    step: Step, rows: Sequence[Mapping[Monomial, int]], are_monic: bool
) -> tuple[list[IntegerTerms], list[int]]:
    """The rows in the step's ring, and where each coefficient comes from, unless none has moved."""
    ordered, sources, start = [], [], 0
    for row in rows:
        places = [-1] * are_monic + list(range(start, start + len(row) - are_monic))
        start += len(row) - are_monic
        terms = sorted(zip(step.entering(list(row)), row.values(), places), key=lambda t: step.key(t[0]))[
            ::-1
        ]
        ordered.append({monomial: value for monomial, value, _ in terms})
        sources += [place for _, _, place in terms]
    return ordered, [] if sources == list(range(start)) else sources


def _reduced(step: Step, run: Run, complete: Completion) -> list[int]:
    polynomials, division = complete(run)
    wanted = [polynomial for polynomial in polynomials if step.keeps(*run.leads([polynomial]))]
    return run.workspace.reduce_tails(wanted, division, run.context.check)


def _already_complete(run: Run) -> tuple[list[int], kernel.Division]:
    by_lead = {lead: polynomial for polynomial in run.inputs for lead in run.leads([polynomial])}
    minimal = [by_lead[lead] for lead in minimal_generators(by_lead)]
    division = kernel.OrdinaryDivision(run.workspace)
    for polynomial in minimal:
        division.add(polynomial, run.workspace.lead(polynomial))
    return minimal, division
