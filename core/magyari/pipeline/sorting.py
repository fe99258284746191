"""Sorts solutions, and finds how many digits tell them apart."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from itertools import product

from flint import fmpq

from magyari.numbers.balls import magnitude
from magyari.numbers.quadratic import Quadratic
from magyari.numbers.solutions import Solution, Solutions
from magyari.numbers.value import Value
from magyari.runtime.context import Record

# Coordinates that agree this far count as equal, if a later coordinate settles the order.
_TIE_BITS = 320


def arranged(solutions: Solutions, record: Record | None = None) -> Solutions:
    """Real solutions first; then by the first variable, its real part before its imaginary, and so on."""
    sorter = _Sorter(solutions.variables)
    ordered = [
        solution
        for real in (True, False)
        for solution in sorter.sorted([s for s in solutions.solutions if s.real == real], real)
    ]
    digits = sorter.separating_bits * 31 // 100 + 1
    return replace(
        solutions, solutions=tuple(ordered), separating_digits=digits, record=record or solutions.record
    )


class _Sorter:
    def __init__(self, variables: tuple[str, ...]) -> None:
        self._variables = variables
        self.separating_bits = 0

    def sorted(self, solutions: list[Solution], real: bool) -> list[Solution]:
        parts = ("real",) if real else ("real", "imag")
        bits, done = _TIE_BITS, False
        groups = [solutions] if solutions else []
        while not done:
            for name, part in product(self._variables, parts):
                if len(groups) < len(solutions):
                    groups = [piece for group in groups for piece in self._split(group, name, part, bits)]
            done = len(groups) == len(solutions) or _all_exact(groups)
            bits *= 4
        return [solution for group in groups for solution in group]

    def _split(self, group: list[Solution], name: str, part: str, bits: int) -> Iterator[list[Solution]]:
        """The group in rising runs that agree in one coordinate. A rough look settles most."""
        for run in self._runs(group, name, part, 64):
            yield from self._runs(run, name, part, bits)

    def _runs(self, group: list[Solution], name: str, part: str, bits: int) -> list[list[Solution]]:
        if len(group) == 1:
            return [group]
        sharing: dict[object, tuple[Value, list[Solution]]] = {}
        for solution in group:
            value = solution.values[name]
            source = solution.point.pair if part == "real" and solution.point else value
            # At a point, any other short form would have to be searched for.
            text = value.exact if isinstance(value, Quadratic) or not solution.point else None
            sharing.setdefault(text or id(source), (value, []))[1].append(solution)
        if len(sharing) == 1:
            return [group]
        spans = [(*value.bounds(part, bits), members) for value, members in sharing.values()]
        spans.sort(key=lambda span: span[0])
        runs, reach = [list(spans[0][2])], spans[0][1]
        for low, high, members in spans[1:]:
            if low > reach:
                self._note_gap(reach, low)
                runs.append([])
            runs[-1] += members
            reach = max(reach, high)
        return runs

    def _note_gap(self, below: fmpq, above: fmpq) -> None:
        bits = magnitude(max(abs(below), abs(above))) - magnitude(above - below) + 4
        self.separating_bits = max(self.separating_bits, bits)


def _all_exact(groups: list[list[Solution]]) -> bool:
    """Whether what is still tied is the same point twice, which more digits would never change."""
    tied = (group for group in groups if len(group) > 1)
    return all(
        len({tuple(v.exact or id(v) for v in s.values.values()) for s in group}) == 1 for group in tied
    )
