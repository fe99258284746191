"""The lowest levels of a potential, with the exact ones marked."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import replace
from decimal import Decimal
from functools import partial
from typing import Any, Unpack, overload

from flint import fmpq

from magyari.algebra.symbols import Names
from magyari.extensions import registry
from magyari.models.parameters import rational, whole
from magyari.physics import DEFAULT_LEVELS
from magyari.physics.levels.channeling import channels_of
from magyari.physics.levels.doublets import tell_apart
from magyari.physics.levels.marking import marked
from magyari.physics.levels.results import BoundLevel, CriticalCouplings, Levels, NoLevelsError
from magyari.physics.levels.rungs import Rung, lowest_rungs, settle
from magyari.physics.levels.shooting.channels import Channel
from magyari.physics.levels.totals import total_text
from magyari.physics.potentials.potential import Potential
from magyari.physics.potentials.question import Question, question_of
from magyari.physics.potentials.waves import Wave
from magyari.physics.states.results import States
from magyari.physics.states.survey import Survey
from magyari.pipeline.launching import launched
from magyari.runtime.context import Context
from magyari.runtime.errors import InputError
from magyari.runtime.lazy import lazy_function
from magyari.runtime.settings import DEFAULT_DIGITS, Keywords, Settings

_shape = lazy_function("magyari.physics.levels.shapes", "Shape")  # it loads NumPy
_critical_of = lazy_function("magyari.physics.levels.critical", "critical_of")


class _LevelsKeywords(Keywords, total=False):
    """The keywords of `levels` that tell nothing of the answer's type."""

    count: int
    interval: object
    boundary: object
    kinetic: object
    weight: object
    digits: int
    expect: object
    max_n: int | None
    variable: object


@overload
def levels(
    potential: object,
    dimension: object = None,
    L: object = None,
    *,
    critical: None = None,
    **keywords: Unpack[_LevelsKeywords],
) -> Levels: ...
@overload
def levels(
    potential: object,
    dimension: object = None,
    L: object = None,
    *,
    critical: Names,
    **keywords: Unpack[_LevelsKeywords],
) -> CriticalCouplings: ...
def levels(
    potential: Any,
    dimension: Any = None,
    L: Any = None,
    *,
    count: int = DEFAULT_LEVELS,
    interval: Any = None,
    boundary: Any = None,
    kinetic: Any = 1,
    weight: Any = 1,
    critical: Any = None,
    digits: int = DEFAULT_DIGITS,
    expect: Any = (),
    max_n: int | None = None,
    variable: Any = None,
    **settings: Unpack[Keywords],
) -> Levels | CriticalCouplings:
    """The lowest levels of -(p psi')' + V psi = E w psi, with the exact ones marked.

    Parameters
    ----------
    potential : text, SymPy expression or function
        V. All digits are proved, unless it is a Python function of one float.
    dimension : number, optional
        The dimension D of space. By default it is 3 for a potential in r, and else 1.
    L : int or range, optional
        The angular momenta, by default 0. On the line 0 is even and 1 odd, and the default is both.
    count : int
        How many levels, for each L if D is not 1.
    interval : pair or text, optional
        The range of the variable, such as "0..pi".
    boundary : text, number or pair, optional
        At each end "dirichlet" (the default), "neumann", or a number h for psi' = h psi. Or "periodic".
    kinetic, weight : number, text or SymPy expression
        The coefficients p and w.
    critical : name, optional
        A symbol of V, to get the values of it at which the levels appear.
    digits : int
        Significant digits of the energies.
    expect : list of numbers
        The powers of the variable whose expectation values are wanted.
    max_n : int, optional
        Where the search for exact states ends, as for `states`.
    variable : name, optional
        The variable of V, if it is not plain to see.
    **settings
        The settings of a run, such as `certify` and `timeout`: see `help(magyari)`.

    Returns
    -------
    Levels or CriticalCouplings
        The second with `critical`.

    Examples
    --------
    >>> [(level.energy.decimal(6), level.exact) for level in magyari.levels("x^6 - 7x^2", count=3)]
    [('-2.82843', True), ('-2.26508', False), ('2.82843', True)]
    """
    read = Potential.read(potential, variable, critical)
    question = question_of(read, dimension, kinetic, L, interval=interval, boundary=boundary, weight=weight)
    task = partial(levels_of, question, count, digits, expect, max_n)
    if critical is not None:
        if expect != ():
            raise InputError("at a critical coupling a state is not bound, so it has no expectation values")
        task = partial(_critical_of, question, count, digits)
    return launched(task, Context(Settings.of(settings)))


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
    return levels_among(survey, count, digits, powers, context)


def levels_among(survey: Survey, count: int, digits: int, powers: Sequence[fmpq], context: Context) -> Levels:
    context.check_size(count, "levels")
    question = survey.question
    known = next((wave for wave in survey.waves if wave.domain in ("even", "odd")), None)
    with context.stage("levels"):
        try:
            channels = channels_of(question, context, known)
        except NoLevelsError as error:
            return Levels(survey.blank, (), str(error), digits)
        rungs, ladders = lowest_rungs(channels, count, digits)
        with context.stage("states"):
            exact = described(marked(rungs, survey), channels)
        settle(rungs)
        first = channels[0]
        if question.dimension != 1 and len(channels) > 1:
            rungs.sort(key=lambda rung: Decimal(rung.energy().decimal(digits)))
        elif first.range.is_rigorous and not (first.period or first.is_band_edge):
            tell_apart(rungs, digits)
        note = total_text(ladders, survey.totals, question.dimension == 1 and not question.L)
        numbers = {id(channel): number for number, channel in enumerate(channels)}
        samplers = (partial(_samples, question, known, numbers[id(r.channel)], r.index) for r in rungs)
        return Levels(exact, tuple(map(partial(_level, digits, powers), rungs, samplers)), note, digits)


def described(states: States, channels: Sequence[Channel]) -> States:
    """The states with the channels' waves, and a word on a range that was not given."""
    first, remarks = channels[0], states.remarks
    if states.question and not states.question.domain and not remarks and not any(first.range.far):
        low, high = first.range.ends
        low = -high if first.mirror else low
        remarks = (f"It is solved between the walls at {low:.6g} and {high:.6g}.",)
        if first.period or first.is_band_edge:
            remarks = (
                f"The levels are band edges. Their nodes are counted over the period {high - low:.6g}.",
            )
    return replace(states, waves=tuple(dict.fromkeys(channel.wave for channel in channels)), remarks=remarks)


def _level(digits: int, powers: Sequence[fmpq], rung: Rung, sampler: Callable[[], Any]) -> BoundLevel:
    if rung.state:
        averages = {power: rung.state.expectation(power, digits) for power in powers}
    else:
        shape = _shape(rung.channel, rung.index) if powers else None
        averages = {power: shape.expectation(power) for power in powers if shape}
    return BoundLevel(
        rung.energy(), rung.nodes, rung.channel.wave.L, rung.state, rung.digits, averages, sampler
    )


def _samples(question: Question, known: Wave | None, number: int, index: int) -> Any:
    return _shape(channels_of(question, Context(), known)[number], index).samples()
