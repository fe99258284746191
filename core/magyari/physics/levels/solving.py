"""The lowest levels of a potential, with the exact ones marked."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace
from decimal import Decimal
from functools import partial
from itertools import pairwise
from typing import Any, Unpack

from flint import fmpq

from magyari.extensions import registry
from magyari.numbers.balls import precision
from magyari.physics import DEFAULT_LEVELS
from magyari.physics.exact.results import State, States
from magyari.physics.exact.survey import Survey
from magyari.physics.levels.ranges import channels_of
from magyari.physics.levels.results import BoundLevel, Levels, NoLevelsError
from magyari.physics.levels.rungs import Rung, bits_of, lowest_rungs, settle
from magyari.physics.levels.totals import total_text
from magyari.physics.parameters import rational, whole
from magyari.physics.potentials.potential import Potential
from magyari.physics.potentials.question import Question, question_of
from magyari.physics.potentials.waves import Wave
from magyari.physics.shooting.channels import Channel
from magyari.physics.shooting.meshes import geometry_bits
from magyari.physics.shooting.tracks import Layout, depth_for
from magyari.pipeline.launching import launched
from magyari.runtime.context import Context
from magyari.runtime.errors import InputError, require
from magyari.runtime.lazy import lazy_function
from magyari.runtime.settings import DEFAULT_DIGITS, Keywords, Settings

_shape = lazy_function("magyari.physics.levels.shapes", "Shape")  # it loads NumPy
_critical_of = lazy_function("magyari.physics.levels.critical", "critical_of")

# Two levels that agree to so many more digits than were asked for are shown alike.
_MOST_EXTRA_DIGITS = 100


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
) -> Any:
    """The lowest `count` levels of -(p psi')' + V psi = E w psi, for each `L` if D is not 1. See also `states`.

    V is text or a SymPy expression, and all `digits` are then proved; or a Python function of one float.
    The `dimension` is 3 for a potential in r, and else 1. `interval` is a pair or text such as "0..pi".
    `boundary` is "dirichlet", "neumann" or a number h for psi' = h psi, or a pair of those, or "periodic".
    `kinetic` is p and `weight` is w. `expect` lists powers of x whose expectation values are wanted.
    If `critical` names a symbol of V, the answer has the values of it at which the levels appear.

    >>> [(level.energy.decimal(6), level.exact) for level in levels("x^6 - 7x^2", count=3)]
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
    question, known = (
        survey.question,
        next((wave for wave in survey.waves if wave.domain in ("even", "odd")), None),
    )
    with context.stage("levels"):
        try:
            channels = channels_of(question, context, known)
        except NoLevelsError as error:
            return Levels(survey.blank, (), str(error))
        rungs, ladders = lowest_rungs(channels, count, digits)
        among = defaultdict(list)
        for rung in rungs if survey.search else ():
            among[rung.channel.wave.L].append(tuple(end.fmpq() for end in rung.ends()))
        with context.stage("states"):
            exact = described(survey.states(among=among), channels)
        _mark(rungs, exact.states)
        settle(rungs)
        if question.dimension != 1 and len(channels) > 1:
            rungs.sort(key=lambda rung: Decimal(_energy(rung).decimal(digits)))
        elif not (channels[0].period or channels[0].is_band_edge):
            _tell_apart(rungs, digits)
        note = total_text(ladders, survey.totals, question.dimension == 1 and not question.L)
        return Levels(
            exact, tuple(_level(rung, channels, question, known, digits, powers) for rung in rungs), note
        )


def described(states: States, channels: Sequence[Channel]) -> States:
    """With the channels' waves, and a word on a range that was not given."""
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


def _energy(rung: Rung) -> Any:
    return rung.state.energy if rung.state else rung.enclosure()


def _level(
    rung: Rung,
    channels: list[Channel],
    question: Question,
    known: Wave | None,
    digits: int,
    powers: Sequence[fmpq],
) -> BoundLevel:
    shape = _shape(rung.channel, rung.index) if powers and not rung.state else None
    averages = {
        p: shape.expectation(p) if shape else rung.state and rung.state.expectation(p, digits) for p in powers
    }
    number = next(number for number, channel in enumerate(channels) if channel is rung.channel)
    sampler = partial(_samples, question, known, number, rung.index)
    return BoundLevel(
        _energy(rung), rung.nodes, rung.channel.wave.L, rung.state, rung.digits, averages, sampler
    )


def _samples(question: Question, known: Wave | None, number: int, index: int) -> Any:
    return _shape(channels_of(question, Context(), known)[number], index).samples()


def _mark(rungs: Sequence[Rung], states: Sequence[State]) -> None:
    """Nodes and L say which level an exact state is, and the two methods must then agree on its energy.

    Band edges are told by their energies.
    """
    for state in states:
        low, high = state.energy.bounds("real", 256)
        rivals = [
            r
            for r in rungs
            if not r.state and (r.channel.wave.L == state.L or None in (r.channel.wave.L, state.L))
        ]
        if state.domain == "periodic":
            rivals = (
                rivals
                if any(rung.enclosure().low > high for rung in rivals)
                or any(_holds(r, low, high) for r in rivals)
                else []
            )
        else:
            rivals = [rung for rung in rivals if rung.nodes == state.nodes]
        if rivals:
            fitting = sorted(
                (rung for rung in rivals if _holds(rung, low, high)), key=lambda r: r.nodes != state.nodes
            )
            require(fitting, "an exact state lies outside the enclosure of its level")
            fitting[0].state = state


def _holds(rung: Rung, low: fmpq, high: fmpq) -> bool:
    own = rung.enclosure()
    return bool(own.low <= high and low <= own.high)


def _tell_apart(rungs: Sequence[Rung], digits: int) -> None:
    if not rungs or not rungs[0].channel.range.is_rigorous:
        return
    pairs, shown = list(pairwise(rungs)), digits
    pairs = [pair for pair in pairs if _are_alike(pair, shown) and not _are_cut_off(pair, digits)]
    while pairs and shown < digits + _MOST_EXTRA_DIGITS:
        shown = min(shown + max(6, shown // 2), digits + _MOST_EXTRA_DIGITS)
        close = list(dict.fromkeys(rung for pair in pairs for rung in pair))
        for rung in close:
            rung.digits = shown
        settle(close)
        pairs = [pair for pair in pairs if _are_alike(pair, shown)]


def _are_alike(pair: tuple[Rung, Rung], digits: int) -> bool:
    (low, _), (_, high) = pair[0].ends(), pair[1].ends()
    if high - low > max(abs(low), abs(high)) * 10.0 ** (
        2 - min(digits, 14)
    ):  # spares most pairs their decimals
        return False
    return len({Decimal(_energy(rung).decimal(digits)) for rung in pair}) == 1


def _are_cut_off(pair: tuple[Rung, Rung], digits: int) -> bool:
    """Whether the barrier at the mirror is so high that their splitting is beyond all extra digits."""
    channel, (_, energy) = pair[0].channel, pair[1].ladder.enclosures[pair[1].index]
    if not channel.mirror or pair[1].channel is channel:
        return False
    bits, depth = pair[0].ladder.mesh_bits, depth_for(bits_of(digits + _MOST_EXTRA_DIGITS))
    with precision(geometry_bits(bits)):
        span = channel.span(energy, bits, 0)
        wells = Layout(span, energy, depth).wells()
    return wells[0].left is not span.left
