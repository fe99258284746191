"""The modular loop: learn a trace at one prime, confirm it at a second, replay it at others, and lift.

A replay only combines the inputs, so the lifted polynomials lie in their ideal. The run at the second prime
guards against a row that vanished by accident.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass
from itertools import chain
from typing import NamedTuple, TypeAlias, TypeVar

from magyari.algebra.monomials import Monomial
from magyari.algebra.terms import Terms, TermTable
from magyari.modular.images import LANES, ONES, Image, Job, Poll, Primes, split_residues
from magyari.modular.lifting import UnluckyError, lift
from magyari.modular.native import kernel
from magyari.modular.primes import digest_of, random_primes
from magyari.modular.runs import IntegerTerms
from magyari.runtime.context import Context
from magyari.runtime.errors import CheckFailedError, confirmed

ATTEMPTS = 8

T = TypeVar("T")


class TracedRun(NamedTuple):
    """The kernel's record of one run, and how the run before it feeds it.

    `sources` has, for each input coefficient, its place among those that came before, or -1 for the
    number 1. It is empty if none has moved.
    """

    recorded: kernel.Trace
    sources: Sequence[int] = ()


@dataclass(frozen=True)
class Trace:
    """What one `prime` shows: the `runs` to repeat, one after the other, and the `outline` of their result.

    The outline has the right monomials, with coefficients modulo that prime. A second prime must give the
    same `leads`, and the same `free` variables if the run ended on finding some.
    """

    prime: int
    outline: TermTable
    leads: Sequence[Monomial] = ()
    runs: Sequence[TracedRun] = ()
    free: tuple[int, ...] = ()
    has_guessed: bool = False


# From a prime to its trace. Where the flag says that the prime need only confirm, `leads` are enough.
Learner: TypeAlias = Callable[[int, bool], Trace]


def confirmed_traces(learn: Learner, primes: Iterator[int], context: Context) -> Iterator[Trace]:
    """Traces on which two primes agree. Asking for another says that the last one was unlucky."""
    for _ in range(ATTEMPTS):
        first, second = context.map(lambda pair: learn(*pair), [(next(primes), True), (next(primes), False)])
        context.count("primes", 2)
        if confirmed((first.leads, first.free) == (second.leads, second.free)):
            # A coefficient may vanish at one of the primes.
            yield max(first, second, key=lambda trace: sum(len(support) for support, _ in trace.outline.rows))
        context.count("unlucky_primes")
    raise CheckFailedError(f"{ATTEMPTS} runs modulo random primes did not agree")


def replayed(
    runs: Sequence[TracedRun], residues: bytes, primes: Primes, poll: Poll | None = None
) -> tuple[int, bytes]:
    """The lucky lanes and the tails of the last run's polynomials, for these input coefficients."""
    lucky = 2**LANES - 1
    for recorded, sources in runs:
        if sources:
            residues = b"".join(map([*split_residues(residues), ONES].__getitem__, sources))
        through, residues = recorded.replay(residues, primes, poll)
        if not (lucky := lucky & through):
            break
    return lucky, residues if runs else b""


@dataclass(frozen=True)
class _Replay:
    runs: Sequence[TracedRun]
    inputs: kernel.Integers
    digest: str

    def __call__(self, primes: Primes, poll: Poll | None = None) -> Image:
        lucky, residues = replayed(self.runs, self.inputs.residues(primes), primes, poll)
        return Image(primes, lucky, (), residues)


def until_lucky(
    inputs: list[IntegerTerms],
    learn: Learner,
    finish: Callable[[Trace, Job], T],
    digest: str,
    signature: Callable[[TermTable], Sequence[object]],
    context: Context,
) -> T:
    """What `finish` makes of a trace and the job that replays it. After `UnluckyError` it gets another.

    The `digest` of the problem picks the primes. With the `signature` of an outline it names checkpoints,
    so neither may change between releases.
    """
    coefficients = kernel.Integers(chain.from_iterable(terms.values() for terms in inputs))
    traces = confirmed_traces(learn, random_primes(context.random(digest)), context)
    while True:
        trace = next(traces)
        job = _Replay(trace.runs, coefficients, digest_of(digest, *signature(trace.outline)))
        with suppress(UnluckyError):
            return finish(trace, job)


def lifted_table(trace: Trace, job: Job, context: Context, most_batches: int | None = None) -> TermTable:
    """The outline with its coefficients over Q, each polynomial without denominators."""
    outline, rows = trace.outline, []
    sizes = [len(row.monomials) - 1 for row in outline.rows]
    groups = lift(job, lambda _: sizes, context, most_batches=most_batches).groups
    for (support, _), (denominator, numerators) in zip(outline.rows, groups):
        numerators.insert(0, denominator)
        context.note_most("largest_coefficient_bits", max(max(numerators), -min(numerators)).bit_length())
        rows.append(Terms(support, numerators))
    return TermTable(outline.ring, outline.monomials, rows)
