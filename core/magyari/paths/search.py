"""Gathers the solutions at the ends of paths."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import chain, islice

from magyari.numbers.solutions import Solutions
from magyari.paths.batches import Batch, BatchOutcome, Care, outcomes
from magyari.paths.enclosures import Enclosure
from magyari.paths.guesses import Pins, pins_of
from magyari.paths.homotopies import PathEquations
from magyari.paths.native import tracker
from magyari.paths.settling import settled
from magyari.paths.symmetry import Equations
from magyari.runtime.context import Context
from magyari.runtime.errors import DeclinedError

_USUAL = Care(0.1, 1e-12, 600)
_CAREFUL = (Care(0.01, 1e-20, 2000), Care(0.001, 1e-30, 5000))
_BATCH = 256
# The careful steps are kept for a few hard paths. More than this share point to another cause.
_MOST_HARD = 1 / 4


class Search:
    """The different solutions found so far, on curves that all end in the same real equations.

    Parameters
    ----------
    curve : Pencil or BetheCurve
        A homotopy that ends in those equations.
    context : Context
        The run, with its settings and its time-out.
    height : int
        The length in bits of the problem's longest coefficient.
    keeps_all : bool
        Keep whole the solutions that will not be listed. Else only their images are kept.
    """

    def __init__(
        self, curve: PathEquations, context: Context, *, height: int, keeps_all: bool = False
    ) -> None:
        self._curve, self._context, self._height = curve, context, height
        self._listed: list[tuple[Enclosure, Pins]] = []
        self._census = tracker.Census(keeps_all or context.settings.complex)
        self._paths = range(0)  # the numbers of the last ones
        self._starts: Callable[[], Iterable[bytes]] = tuple
        self.hard: set[int] = set()  # those of them that failed, or ended where another did

    @property
    def found(self) -> int:
        """That many solutions are proved to exist."""
        return self._census.count

    def follow(self, curve: PathEquations, starts: Callable[[], Iterable[bytes]], count: int) -> None:
        """Follow paths, and gather the solutions at their ends.

        Parameters
        ----------
        curve : Pencil or BetheCurve
            The homotopy.
        starts : callable
            Gives the packed start points, the same each time that it is called.
        count : int
            How many paths there are.
        """
        self._curve, self._starts = curve, starts
        self._paths = range(self._paths.stop, self._paths.stop + count)
        self._gather(self._paths, _USUAL)

    def retry(self, goal: int) -> None:
        """Follow the hard ones among the last paths again in smaller steps, while solutions are missing.

        Parameters
        ----------
        goal : int
            How many solutions there should be.
        """
        for care in _CAREFUL:
            if self.found < goal and 0 < len(self.hard) <= _BATCH + _MOST_HARD * len(self._paths):
                self._gather(self.hard, care)

    def carried(self, curve: PathEquations) -> list[bytes]:
        """The packed points to which a curve takes all that was found. It needs `keeps_all`.

        Parameters
        ----------
        curve : Pencil or BetheCurve
            A homotopy that starts at the equations.
        """
        points = [
            curve.pack(complex(re, side * im) for re, im, _ in discs)
            for is_real, _, discs, _ in self._census.kept(False, 0)
            for side in ((1,) if is_real else (1, -1))
        ]
        batches = self._outcomes(curve, enumerate(points), _USUAL, encloses=False)
        ends, length = b"".join(outcome.ends for outcome in batches), len(points[0]) if points else 1
        return [ends[first : first + length] for first in range(0, len(ends), length)]

    def solutions(
        self,
        count: int,
        unknowns: Sequence[str],
        equations: Equations,
        *,
        proved: bool,
        exact: Callable[[Context], Solutions] | None = None,
    ) -> Solutions:
        """The answer, if all solutions were found. Else it raises `DeclinedError`.

        Parameters
        ----------
        count : int
            The number of all solutions, with multiplicity.
        unknowns : sequence of str
            Their names.
        equations : callable
            Gives the problem's polynomials at given polynomials for the unknowns.
        proved : bool
            Whether the count is.
        exact : callable, optional
            Solves the problem with a converter named, to settle what balls cannot tell. By default an engine
            does that from the `equations`.
        """
        if self.found != count:
            raise DeclinedError(f"it told {self.found} solutions apart, and the count is {count}")
        if self._context.settings.complex:
            self._context.check_size(count, "solutions to list")
        enclosures = chain(self._listed, self._unseen())  # lazily, since a few may be reason to decline
        return settled(enclosures, count, tuple(unknowns), equations, exact, proved, self._context)

    def _unseen(self) -> Iterator[tuple[Enclosure, Pins]]:
        for each in self._census.kept(not self._context.settings.complex, len(self._listed)):
            enclosure = Enclosure(self._curve, *each)
            self._context.check()
            yield enclosure, pins_of(enclosure, self._height)

    def _gather(self, wanted: range | set[int], care: Care) -> None:
        starts = ((number, start) for number, start in zip(self._paths, self._starts()) if number in wanted)
        self.hard, done, settings = set(), 0, self._context.settings
        for batch, _, enclosures in self._outcomes(self._curve, starts, care):
            self.hard.update(
                self._census.add(self._curve.native, enclosures, batch.numbers, self._paths.start)
            )
            done += len(batch.numbers)
            self._context.report(f"path {done} of {len(wanted)}, {self.found} solutions")
            if settings.jobs > 1 or settings.executor:  # only this thread can do it, so it must not come last
                self._listed += self._unseen()

    def _outcomes(
        self, curve: PathEquations, starts: Iterator[tuple[int, bytes]], care: Care, encloses: bool = True
    ) -> Iterator[BatchOutcome]:
        def batches() -> Iterator[Batch]:
            while part := dict(islice(starts, _BATCH)):
                self._context.count("paths", len(part))
                yield Batch(curve, care, list(part), b"".join(part.values()), encloses)

        return outcomes(batches(), self._context)
