"""The solutions of several alternatives, which may overlap, as one answer."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from typing import Any

from magyari.numbers.intervals import Interval, united
from magyari.numbers.solutions import Solution, Solutions
from magyari.pipeline.sorting import arranged
from magyari.runtime.errors import InputError

_APART = "solve each alternative apart"


def union_of(answers: Sequence[Any], lists_complex: bool) -> Solutions:
    """Each finite answer lists all that it counts. A point of several has its highest multiplicity."""
    if not all(type(answer) is Solutions for answer in answers):
        raise InputError(f"alternatives are not joined with parameters, a modulus or components; {_APART}")
    parts: list[Solutions] = [answer for answer in answers if answer] or [answers[0]]
    if len(parts) > 1 and any(
        (part.periods, part.directions) != (parts[0].periods, {}) or (part.periods and part.dimension > 0)
        for part in parts
    ):
        raise InputError(f"these alternatives repeat, and are not joined; bound each angle, or {_APART}")
    largest = max(parts, key=lambda part: part.dimension)
    largest = replace(largest, proved=all(answer.proved for answer in answers), has_components=False)
    if largest.dimension > 0:
        return largest if len(parts) == 1 else _infinite(largest, parts)
    found: dict[tuple[object, ...], Solution] = {}
    for solution in sorted((each for part in parts for each in part), key=lambda each: each.multiplicity):
        found[tuple(solution.values())] = replace(solution, point=None)
    return arranged(
        replace(
            largest,
            degree=sum(each.multiplicity for each in found.values()),
            distinct=len(found),
            solutions=tuple(each for each in found.values() if each.real or lists_complex),
        )
    )


def _infinite(largest: Solutions, parts: Sequence[Solutions]) -> Solutions:
    are_infinite, intervals = all(part.dimension > 0 for part in parts), None
    if len(largest.variables) == 1 and all(part.intervals for part in parts if part.dimension > 0):
        points = (value for part in parts for each in part.solutions for value in each.values())
        ranges = (each for part in parts for each in part.intervals or ())
        intervals = united([*ranges, *(Interval(value, value, True, True) for value in points)])
    chains = partial(_all_chains, parts) if are_infinite else None
    return replace(largest, intervals=intervals, _find_chains=chains, _find_plane=None)


def _all_chains(parts: Sequence[Solutions]) -> tuple[Any, ...] | None:
    if all(part.chains is not None for part in parts):
        return tuple(chain for part in parts for chain in part.chains or ())
    return None
