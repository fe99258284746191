"""Intervals of the real line with exact ends."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import groupby
from typing import Any, TypeVar

from magyari.numbers.value import Value

Label = TypeVar("Label")


@dataclass(frozen=True)
class Interval:
    """The reals between `low` and `high`, of which None is infinite. A point is closed at both ends."""

    low: Value | None
    high: Value | None
    low_closed: bool = False
    high_closed: bool = False

    @property
    def is_point(self) -> bool:
        return self.low_closed and self.high_closed and self.low == self.high

    def __contains__(self, number: Any) -> bool:
        is_above = self.low is None or (self.low <= number if self.low_closed else self.low < number)
        return is_above and (
            self.high is None or (self.high >= number if self.high_closed else self.high > number)
        )

    def to_sympy(self) -> Any:
        from sympy import Interval as SympyInterval
        from sympy import oo

        low = -oo if self.low is None else self.low.to_sympy()
        high = oo if self.high is None else self.high.to_sympy()
        return SympyInterval(low, high, not self.low_closed, not self.high_closed)

    def __repr__(self) -> str:
        low, high = "-oo" if self.low is None else self.low, "oo" if self.high is None else self.high
        return f"{'(['[self.low_closed]}{low}, {high}{')]'[self.high_closed]}"


def runs(points: Sequence[Value], labels: Sequence[Label]) -> Iterator[tuple[Interval, Label, int]]:
    """The longest intervals with one label, each with the index of its first gap, or else of its point.

    The points rise. The labels are those of the gap before the first point, of that point, and so on.
    """
    ends = [None, *points, None]
    for label, group in groupby(range(len(labels)), labels.__getitem__):
        first, *rest = group
        last = rest[-1] if rest else first
        interval = Interval(ends[(first + 1) // 2], ends[last // 2 + 1], first % 2 == 1, last % 2 == 1)
        yield interval, label, first + (first % 2 and bool(rest))


def united(intervals: Iterable[Interval]) -> tuple[Interval, ...]:
    """The same set by as few intervals as can be, in order."""
    found: list[Interval] = []
    for each in sorted(intervals, key=lambda i: () if i.low is None else (i.low, not i.low_closed)):
        if not found or _is_before(found[-1], each):
            found.append(each)
        elif (last := found[-1]).high is not None and (
            each.high is None or (each.high, each.high_closed) > (last.high, last.high_closed)
        ):
            found[-1] = replace(last, high=each.high, high_closed=each.high_closed)
    return tuple(found)


def _is_before(first: Interval, second: Interval) -> bool:
    """Whether a point of neither lies between them."""
    if first.high is None or second.low is None:
        return False
    return first.high < second.low if first.high_closed or second.low_closed else first.high <= second.low
