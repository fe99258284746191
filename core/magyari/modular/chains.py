"""Several bases in a row, each from the one before, traced once and replayed as a whole.

Only the last is ever lifted or interpolated. Those on the way are often far larger.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import chain
from typing import NamedTuple

from magyari.algebra.monomials import Monomial, minimal_generators
from magyari.algebra.steps import Step
from magyari.modular.images import LANES, ONES, Image, Poll, Primes, split_residues
from magyari.modular.lifting import UnluckyError, lift
from magyari.modular.native import kernel
from magyari.modular.primes import digest_of, random_primes
from magyari.modular.runs import Completion, IntegerTerms, Run
from magyari.modular.tracing import ATTEMPTS
from magyari.runtime.context import Context
from magyari.runtime.errors import CheckFailedError, LimitError, confirmed


class _Link(NamedTuple):
    sources: list[int]  # for each input coefficient, its place among those before it; -1 is the number 1
    trace: kernel.Trace


@dataclass(frozen=True)
class Chain:
    """`rows` are the last step's polynomials modulo the learning `prime`, largest term first."""

    links: list[_Link]
    rows: list[IntegerTerms]
    prime: int
    has_guessed: bool

    @classmethod
    def learnt(
        cls,
        steps: Sequence[Step],
        inputs: list[IntegerTerms],
        complete: Completion,
        prime: int,
        context: Context,
        most_columns: float = float("inf"),
    ) -> Chain:
        links: list[_Link] = []
        rows, has_guessed = inputs, False
        for step in steps:
            ordered, sources = _as_inputs(step, rows, are_monic=bool(links))
            if not ordered:
                return cls([], [], prime, has_guessed)
            run = Run(step.ring, ordered, prime, context, True, step.block, most_columns)
            try:
                wanted = _reduced(step, run, _already_complete if step.is_complete else complete)
            except OverflowError as error:
                raise LimitError(str(error)) from None
            monomials, exported = run.workspace.export_terms(wanted)
            words = ([memoryview(part).cast("I") for part in row] for row in exported)
            rows = [dict(zip(map(monomials.__getitem__, at), values)) for at, values in words]
            links.append(_Link(sources, run.workspace.take_trace(wanted)))
            has_guessed |= run.workspace.has_guessed
        return cls(links, rows, prime, has_guessed)

    @property
    def leads(self) -> list[Monomial]:
        return [next(iter(row)) for row in self.rows]

    def replay(self, residues: bytes, primes: Primes, poll: Poll | None = None) -> tuple[int, bytes]:
        """From the coefficients of the inputs to the lucky lanes and the tails of the rows."""
        lucky = 2**LANES - 1
        for sources, trace in self.links:
            if sources:
                residues = b"".join(map([*split_residues(residues), ONES].__getitem__, sources))
            through, residues = trace.replay(residues, primes, poll)
            if not (lucky := lucky & through):
                break
        return lucky, residues if self.links else b""


def confirmed_chain(learn: Callable[[int], Chain], primes: Iterator[int], context: Context) -> Chain:
    """One whose monomials a second prime confirms."""
    for _ in range(ATTEMPTS):
        first, second = context.map(learn, [next(primes), next(primes)])
        context.count("primes", 2)
        if confirmed(first.leads == second.leads):
            return max(first, second, key=lambda learnt: sum(map(len, learnt.rows)))
    raise CheckFailedError(f"{ATTEMPTS} runs modulo random primes did not agree")


def lifted_rows(
    learn: Callable[[int], Chain], inputs: list[IntegerTerms], context: Context
) -> list[IntegerTerms]:
    """The rows over Q, without denominators. `learn` makes the chain for these inputs at a prime."""
    problem = digest_of([list(terms.items()) for terms in inputs], "chain")
    primes = random_primes(context.random(problem))
    coefficients = kernel.Integers(chain.from_iterable(terms.values() for terms in inputs))
    for _ in range(ATTEMPTS):
        learnt = confirmed_chain(learn, primes, context)
        sizes = [len(row) - 1 for row in learnt.rows]
        job = _ChainReplay(
            learnt, coefficients, digest_of(problem, [list(row.items()) for row in learnt.rows])
        )
        try:
            groups = lift(job, lambda _: sizes, context).groups  # noqa: B023
        except UnluckyError:
            continue
        return [dict(zip(row, [lead, *tail])) for row, (lead, tail) in zip(learnt.rows, groups)]
    raise CheckFailedError(f"{ATTEMPTS} runs modulo random primes did not agree")


@dataclass(frozen=True)
class _ChainReplay:
    chain: Chain
    inputs: kernel.Integers
    digest: str

    def __call__(self, primes: Primes, poll: Poll | None = None) -> Image:
        lucky, residues = self.chain.replay(self.inputs.residues(primes), primes, poll)
        return Image(primes, lucky, (), residues)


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
