"""The lowest levels of a potential, with the exact ones marked."""

from __future__ import annotations

from collections.abc import Sequence
from decimal import Decimal
from functools import partial
from itertools import pairwise
from typing import Any, Unpack

from flint import fmpq

from magyari.extensions import registry
from magyari.physics import DEFAULT_LEVELS
from magyari.physics.exact.results import State, States
from magyari.physics.exact.survey import Survey
from magyari.physics.levels.results import Levels, NoLevelsError
from magyari.physics.levels.rungs import Rung, lowest_rungs, period_of
from magyari.physics.parameters import rational, whole
from magyari.physics.potentials.potential import Potential
from magyari.physics.potentials.question import Question, question_of
from magyari.pipeline.launching import launched
from magyari.runtime.context import Context
from magyari.runtime.errors import InputError, require
from magyari.runtime.settings import DEFAULT_DIGITS, Keywords, Settings

# Two levels that agree to so many more digits than were asked for are shown alike.
_MOST_EXTRA_DIGITS = 100


def levels(
    potential: Any,
    dimension: Any,
    L: Any = None,
    *,
    count: int = DEFAULT_LEVELS,
    kinetic: Any = 1,
    digits: int = DEFAULT_DIGITS,
    expect: Any = (),
    max_n: int | None = None,
    variable: Any = None,
    **settings: Unpack[Keywords],
) -> Levels:
    """The lowest `count` bound states of a potential, for each `L` if D is not 1. See also `states`.

    For a sum of powers no more singular than 1/x^2, all `digits` are certified. Other potentials are solved
    in floating point. `expect` lists powers of x whose expectation values are wanted.

    >>> [(level.energy.decimal(6), level.exact) for level in levels("x^6 - 7x^2", 1, count=3)]
    [('-2.82843', True), ('-2.26508', False), ('2.82843', True)]
    """
    question = question_of(Potential.read(potential, variable), dimension, kinetic, L)
    return launched(
        partial(levels_of, question, count, digits, expect, max_n), Context(Settings.of(settings))
    )


def levels_of(
    question: Question, count: int, digits: int, expect: Any, max_n: int | None, context: Context
) -> Levels:
    count, digits = whole(count, "the count", 1), whole(digits, "digits", 1)
    powers = [
        rational(power, "a power")
        for power in (expect if isinstance(expect, list | tuple | range) else [expect])
    ]
    registry.check_names(context)
    if symbols := question.potential.symbols:
        raise InputError(
            f"levels need a number for {symbols[0]}; --scan {symbols[0]}=0..10 draws them against it"
        )
    with context.stage("states"):
        survey = Survey(question, count, max_n, context)
        exact = survey.states()
    return levels_among(survey, exact, count, digits, powers, context)


def levels_among(
    survey: Survey, exact: States, count: int, digits: int, powers: Sequence[fmpq], context: Context
) -> Levels:
    context.check_size(count, "levels")
    with context.stage("levels"):
        try:
            rungs, note = lowest_rungs(survey, count, context)
        except NoLevelsError as error:
            return Levels(exact, (), str(error))
        _mark(rungs, exact.states)
        for rung in rungs:
            context.report(f"level {rung.nodes}")
            rung.refine(digits)
        if len({rung.series.wave.L for rung in rungs if rung.series.wave.domain == "radial"}) > 1:
            rungs.sort(key=lambda rung: Decimal(rung.energy.decimal(digits)))
        elif not period_of(survey):
            for pair in pairwise(rungs):
                _tell_apart(pair, digits)
        return Levels(exact, tuple(rung.level(survey, digits, powers) for rung in rungs), note)


def _mark(rungs: Sequence[Rung], states: Sequence[State]) -> None:
    """Nodes and L say which level an exact state is, and the two methods must then agree on its energy.

    Band edges are told by their energies.
    """
    for state in states:
        low, high = state.energy.bounds("real", 4096)
        for rung in rungs:
            if rung.state or rung.series.wave.L != state.L:
                continue
            if state.domain == "periodic" or rung.nodes == state.nodes:
                rough = rung.series.solver.rough(rung.index)
                agrees = rough.low <= high and low <= rough.high
                require(
                    agrees or not rough.certified, "an exact state lies outside the enclosure of its level"
                )
                if agrees or state.domain != "periodic":
                    rung.state = state
                    break


def _tell_apart(pair: tuple[Rung, Rung], digits: int) -> None:
    if not all(rung.state or rung.energy.certified for rung in pair):
        return
    shown = digits
    while (
        len({Decimal(rung.energy.decimal(shown)) for rung in pair}) == 1
        and shown < digits + _MOST_EXTRA_DIGITS
    ):
        shown = min(shown + max(10, shown), digits + _MOST_EXTRA_DIGITS)
        for rung in pair:
            rung.refine(shown)
