"""Chooses the paths: all of Bezout's if many of them end in solutions, and else loops."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial
from typing import TypeAlias

from flint import fmpq

from magyari.plugin import (
    Context,
    DeclinedError,
    Pencil,
    Polynomial,
    Search,
    Solutions,
    System,
    height_bits,
    solution_count,
)
from magyari_homotopy.scaling import scalings
from magyari_homotopy.starts import TotalDegree, relative, turned

# Gets the numbers of solutions and of paths, and declines if the exact route would be quicker.
Weigh: TypeAlias = Callable[[int, int], None]

_SAMPLE = 32
_PATHS_IN_LOOPS = 8  # for each solution, about
_IDLE_LOOPS = 3


def solutions(system: System, bezout: int, weigh: Weigh, context: Context) -> Solutions:
    """The solutions, in the scaling under which the most paths arrive."""
    hunts, refusal = [], None
    for target, scales in scalings(system):
        try:
            hunts.append(_Hunt(system, target, scales, bezout, weigh, context))
        except DeclinedError as error:
            refusal = error
    if not hunts and refusal:
        raise refusal
    return max(hunts, key=lambda hunt: hunt.expected).solutions()


class _Hunt:
    def __init__(
        self,
        system: System,
        target: list[Polynomial],
        scales: list[fmpq],
        bezout: int,
        weigh: Weigh,
        context: Context,
    ) -> None:
        self._system, self._bezout, self._weigh, self._context = system, bezout, weigh, context
        self._random = context.random("homotopy")
        self._start = TotalDegree(target, self._random)
        self._curve = Pencil(target, scales, self._start.terms)
        height = max(map(height_bits, system.polynomials))
        self._search = Search(self._curve, context, height=height, keeps_all=True)
        self._may_take_all = bezout <= context.settings.max_paths
        self._paths = 0
        self.expected = self._expected() if self._may_take_all else 0

    def solutions(self) -> Solutions:
        system, bezout, search, context = self._system, self._bezout, self._search, self._context
        took_all = self.expected * _PATHS_IN_LOOPS > bezout
        if took_all:
            self._take_all(self.expected)
            if bezout - search.found <= bezout // 256 + 2:  # a few hard paths cost less than a basis
                search.retry(bezout)
        # Bezout's number bounds the sum of the degrees of all components, so meeting it needs no basis.
        count = bezout if search.found == bezout else solution_count(system, context.varied(certify=False))
        context.check_size(count, by_paths=True)
        proved = count == bezout or context.settings.certify
        if took_all:
            search.retry(count)
        if loops := search.found < count or not took_all:
            self._weigh(count, 0 if took_all else count * _PATHS_IN_LOOPS)
            self._loop(count)
        # Loops stop at the count, so unlike Bezout's paths they cannot show that it is too low.
        is_open = search.found == count != bezout and (loops or context.settings.certify)
        if is_open and solution_count(system, context, attempt=1) != count:
            raise DeclinedError("two primes gave different counts")
        return search.solutions(count, system.variables, partial(_composed, system), proved=proved)

    def _expected(self) -> int:
        """The number of solutions, from a sample of Bezout's paths."""
        sample = self._start.sample(_SAMPLE, self._random)
        self._search.follow(self._curve, partial(iter, sample), len(sample))
        return self._bezout * (len(sample) - len(self._search.hard)) // len(sample)

    def _take_all(self, count: int) -> None:
        self._spend(count, self._bezout)
        self._search.follow(self._curve, self._start.points, self._bezout)
        self._may_take_all = False

    def _loop(self, count: int) -> None:
        """Monodromy: solutions that are taken to a related system, and back another way, return as others."""
        search, idle = self._search, 0
        # While few are known a loop costs little, and often finds nothing by chance.
        while search.found < count and idle < _IDLE_LOOPS * (1 if search.found > _SAMPLE else 5):
            before = search.found
            self._spend(count, 2 * before)
            system, seed = relative(self._curve.target, self._random)
            points = [seed, *search.carried(replace(self._curve, start=system, leaves=True))]
            back = replace(self._curve, start=turned(system, self._random))
            search.follow(back, partial(iter, points), len(points))
            idle = 0 if search.found > before else idle + 1
            # If most do not return, the related system has many more solutions, and loops are slow.
            if self._may_take_all and len(points) > _SAMPLE and 2 * len(search.hard) > len(points):
                self._take_all(count)
                search.retry(count)

    def _spend(self, count: int, paths: int) -> None:
        """Giving up brings back nothing that is spent, so that counts just enough to end a vain hunt."""
        self._weigh(count, paths + self._paths // 4)
        self._paths += paths


def _composed(system: System, unknowns: Sequence[Polynomial]) -> list[Polynomial]:
    return [polynomial.compose(*unknowns) for polynomial in system.ordered("degrevlex").polynomials]
