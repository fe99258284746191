"""Chooses a method for each boundary condition, and lists the lowest levels before any has its digits."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import partial
from math import pi
from typing import Any

from flint import fmpq

from magyari.physics.approximations import Approximation
from magyari.physics.exact.results import State
from magyari.physics.exact.survey import Survey
from magyari.physics.levels.certified import CertifiedLevels, is_certifiable
from magyari.physics.levels.results import BoundLevel
from magyari.physics.potentials.waves import Wave
from magyari.problems.algebraic.constraints import number_value
from magyari.runtime.context import Context
from magyari.runtime.lazy import lazy_function

# These load SciPy.
_numerical_series = lazy_function("magyari.physics.levels.floating", "numerical_series")
_expectation = lazy_function("magyari.physics.levels.floating", "expectation")
_samples = lazy_function("magyari.physics.levels.floating", "samples")


@dataclass(frozen=True)
class Series:
    """The levels of one boundary condition. Number k has `first` + k `step` nodes."""

    wave: Wave
    first: int
    step: int
    solver: Any
    number: int = 0  # among the series of its wave


@dataclass
class Rung:
    series: Series
    index: int
    state: State | None = None
    energy: Any = None
    digits: int = 0

    @property
    def nodes(self) -> int:
        return self.series.first + self.index * self.series.step

    def refine(self, digits: int, guess: Approximation | None = None) -> None:
        self.digits = max(self.digits, digits)
        self.energy = (
            self.state.energy if self.state else self.series.solver.level(self.index, self.digits, guess)
        )

    def level(self, survey: Survey, digits: int, powers: Sequence[fmpq]) -> BoundLevel:
        place = (survey.question, self.series.wave, self.series.number, self.index, period_of(survey))
        expectations = {
            p: self.state.expectation(p, digits) if self.state else _expectation(*place, p) for p in powers
        }
        return BoundLevel(
            self.energy,
            self.nodes,
            self.series.wave.L,
            self.state,
            self.digits,
            expectations,
            partial(_samples, *place),
        )


def lowest_rungs(survey: Survey, count: int, context: Context) -> tuple[list[Rung], str | None]:
    """With a note if they are fewer."""
    every, is_line = list(_series(survey, count, context)), survey.question.dimension == 1
    rungs = [
        Rung(series, index)
        for series in every
        for index in range(count if series.solver.count is None else min(count, series.solver.count))
        if len(every) == 1 or not is_line or index <= count // 2
    ]
    if period_of(survey):
        rungs.sort(key=lambda rung: (rung.nodes, float(rung.series.solver.level(rung.index))))
    else:
        rungs.sort(key=lambda rung: rung.nodes)
    rungs = rungs[:count] if is_line else rungs
    if len(rungs) == count * (1 if is_line else len(every)):
        return rungs, None
    doubts = dict.fromkeys(filter(None, (series.solver.doubt for series in every)))
    amount = f"only {len(rungs)} bound state{'s' * (len(rungs) > 1)}" if rungs else "no bound state"
    which = " with this L" if not is_line or survey.question.L else ""
    return rungs, " ".join([f"The potential has {amount}{which}.", *doubts])


def period_of(survey: Survey) -> tuple[float, float] | None:
    """The stretch between two neighbouring mirrors, if V is periodic, and has them and no wall."""
    search = survey.search
    if not search or not search.chart.is_circular or any(p.end == "wall" for p in search.regions[0].places):
        return None
    length = pi / float(number_value(search.scalars, search.chart.rate * search.chart.k))
    return (0, length) if search.chart.kind == "cos" else (-length / 2, length / 2)


def _series(survey: Survey, count: int, context: Context) -> Iterator[Series]:
    for number, wave in enumerate(survey.waves):
        is_half = wave.domain in ("even", "odd")
        region = survey.search and survey.search.regions[number]
        if region and is_certifiable(region) and (solver := CertifiedLevels(region, context)).is_affordable:
            yield Series(wave, (wave.L or 0) * is_half, 1 + is_half, solver)
        else:
            wanted = count // 2 + 1 if is_half and len(survey.waves) > 1 else count
            yield from (
                Series(*each)
                for each in _numerical_series(survey.question, wave, period_of(survey), wanted, context)
            )
