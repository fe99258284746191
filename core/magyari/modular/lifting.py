"""From images modulo primes back to rational numbers, with as few primes as will do."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from contextlib import closing
from functools import partial
from itertools import accumulate, islice
from math import gcd, prod
from typing import NamedTuple, TypeAlias

from magyari.modular.chinese_remainders import Remainders
from magyari.modular.images import LANES, Image, Job, lucky_lanes
from magyari.modular.primes import prime_batches
from magyari.modular.rational_reconstruction import (
    SPARE_BITS,
    WITNESSES,
    common_denominator,
    is_recovered,
    recovered_count,
    short_denominator,
)
from magyari.modular.schedule import images
from magyari.runtime.context import Context
from magyari.runtime.errors import CheckFailedError, confirmed
from magyari.runtime.stoppable import stoppable

Shape: TypeAlias = tuple[int, ...]

_DEAD_BATCHES = 3
_LARGEST_CHUNK = 4096
_JOINT_LATTICE_BITS = 30_000  # beyond, reducing the lattice of all witnesses costs more than it saves
_QUICK_LATTICE_BITS = 400_000  # up to here, reducing that of one witness takes a few tenths of a second
# With a modulus longer than both, an attempt at recovery costs more than the primes that it may spare.
_SHORT_BITS, _BITS_PER_NUMBER = 6000, 24


class Fractions(NamedTuple):
    """Rationals over their least common denominator.

    Parameters
    ----------
    denominator : int
        Common to all.
    numerators : list of int
        One for each rational.
    """

    denominator: int
    numerators: list[int]


class Lifted(NamedTuple):
    shape: Shape
    groups: list[Fractions]


class UnluckyError(CheckFailedError):
    """The job's own random choices were bad: make another job."""


class TooLongError(Exception):
    """The numbers need more batches of primes than were allowed."""


def lift(
    job: Job,
    group_sizes: Callable[[Shape], Sequence[int]],
    context: Context,
    accept: Callable[[Image], bool] = lambda _: True,
    most_batches: int | None = None,
) -> Lifted:
    """The rationals whose images a job computes.

    Images of different shapes are kept apart, so a batch of unlucky primes only costs time. If no prime comes
    through, it raises `UnluckyError`.

    Parameters
    ----------
    job : Job
        Gives the `Image` at a batch of primes.
    group_sizes : callable
        Cuts the rationals of a shape into runs that are likely to share a denominator. Put simple numbers
        first.
    context : Context
        The run, with its settings and its time-out.
    accept : callable
        Is shown the first image. If it rejects that, `UnluckyError` is raised.
    most_batches : int, optional
        Give up after so many batches.

    Returns
    -------
    Lifted
        Its `shape` is that of the images, and its `groups` are `Fractions`.

    Examples
    --------
    >>> from magyari.plugin import Context
    >>> class Third:
    ...     digest = digest_of("third")
    ...
    ...     def __call__(self, primes, poll=None):
    ...         return Image(primes, 2**LANES - 1, (), interleaved([[pow(3, -1, p)] for p in primes]))
    >>> lift(Third(), lambda shape: [1], Context()).groups
    [Fractions(denominator=3, numerators=[1])]
    """
    piles: dict[Shape, _Pile] = {}
    dead = 0
    with closing(images(job, prime_batches(context.random(job.digest)), context)) as stream:
        for number, image in enumerate(stream, 1):
            context.count("primes", LANES)
            context.count("unlucky_primes", LANES - image.lucky.bit_count())
            context.report(f"{number * LANES} primes")
            dead = 0 if image.lucky else dead + 1
            if dead == _DEAD_BATCHES or (image.lucky and not piles and not confirmed(accept(image))):
                break
            if not image.lucky:
                continue
            if image.shape not in piles:
                piles[image.shape] = _Pile(group_sizes(image.shape), context)
            if piles[image.shape].add(image):
                return Lifted(image.shape, piles[image.shape].groups)
            if most_batches is not None and number >= most_batches:
                raise TooLongError
    raise UnluckyError("the modular computation met unlucky primes; another --seed avoids them")


class _Pile:
    """Images of one shape, and the numbers recovered from them so far. No number is recovered twice."""

    def __init__(self, sizes: Sequence[int], context: Context) -> None:
        self.groups: list[Fractions] = []
        self._context = context
        self._ends = list(accumulate(sizes))
        self._images: list[Image] = []
        self._next_attempt = 1
        self._dropped = 0  # numbers cut off the front of the images
        self._position = 0
        self._runs: list[Fractions] = []  # of the unfinished group; each denominator divides the next

    def add(self, image: Image) -> bool:
        """Whether all numbers are now known."""
        self._images.append(_without_first(self._dropped, image))
        if len(self._images) < self._next_attempt:
            return False
        remainders, count = Remainders(self._images), len(self._images)
        self._next_attempt = count + 1 + count // (4 if self._are_attempts_dear(remainders) else 12)
        while len(self.groups) < len(self._ends):
            if not self._finish_group(remainders):
                self._drop_recovered()
                return False
        return True

    def _are_attempts_dear(self, remainders: Remainders) -> bool:
        numbers = self._ends[-1] if self._ends else 0
        return remainders.modulus.bit_length() > max(_SHORT_BITS, _BITS_PER_NUMBER * numbers)

    def _finish_group(self, remainders: Remainders) -> bool:
        start, end = self._position, self._ends[len(self.groups)]
        if self._runs:
            finished = self._advance(remainders, end, self._runs[-1].denominator)
        else:
            # Neighbouring groups have much the same denominator. A guess that falls short is
            # forgotten, for its surplus factors would cost primes.
            guess = self.groups[-1].denominator if self.groups else 1
            finished = guess > 1 and self._advance(remainders, end, guess)
            if not finished:
                self._position, self._runs = start, []
                finished = self._advance(remainders, end, 1)
        if finished:
            self.groups.append(_merged(self._runs))
            self._runs = []
        return finished

    def _advance(self, remainders: Remainders, end: int, denominator: int) -> bool:
        """Recover numbers up to `end`, growing the denominator on the way, until the primes give out."""
        chunk = WITNESSES
        while self._position < end:
            self._context.check()
            offset = self._position - self._dropped
            numbers = remainders.combine(offset, offset + min(chunk, end - self._position), denominator)
            good = recovered_count(numbers, remainders.modulus)
            if good:
                self._runs.append(Fractions(denominator, numbers[:good]))
                self._position += good
            chunk = min(16 * chunk, _LARGEST_CHUNK) if good == len(numbers) else WITNESSES
            if good < len(numbers):
                factor = self._missing_factor(remainders, numbers[good], end, denominator)
                if factor is None or factor == 1:
                    return False
                denominator *= factor
        return True

    def _missing_factor(self, remainders: Remainders, residue: int, end: int, denominator: int) -> int | None:
        modulus = remainders.modulus
        if factor := short_denominator(residue, modulus):
            return factor
        if self._runs and not is_recovered(self._runs[-1].numerators[-1] << SPARE_BITS, modulus):
            return None  # the numbers have outgrown the modulus, so no lattice will help
        witnesses = [abs(residue)]
        if modulus.bit_length() < _JOINT_LATTICE_BITS and not self._are_attempts_dear(remainders):
            offset, count = self._position - self._dropped, min(4 * WITNESSES, end - self._position)
            following = remainders.combine(offset, offset + count, denominator)
            witnesses = list(dict.fromkeys(abs(n) for n in following if not is_recovered(n, modulus)))
        primes = (image.primes[lane] for image in self._images for lane in lucky_lanes(image))
        search = partial(common_denominator, witnesses[:WITNESSES], modulus, prod(islice(primes, 2)))
        return stoppable(search, self._context, is_quick=modulus.bit_length() <= _QUICK_LATTICE_BITS)

    def _drop_recovered(self) -> None:
        done = self._position - self._dropped
        if 8 * done > self._ends[-1] - self._dropped:
            for index, image in enumerate(self._images):
                self._images[index] = _without_first(done, image)
            self._dropped += done


def _without_first(count: int, image: Image) -> Image:
    return image._replace(residues=image.residues[4 * LANES * count :])


def _merged(runs: list[Fractions]) -> Fractions:
    denominator = runs[-1].denominator if runs else 1
    numerators: list[int] = []
    for run in runs:
        factor = denominator // run.denominator
        numerators += run.numerators if factor == 1 else map(factor.__mul__, run.numerators)
    content = gcd(denominator, *reversed(numerators))
    if content > 1:
        numerators = list(map(content.__rfloordiv__, numerators))
    return Fractions(denominator // content, numerators)
