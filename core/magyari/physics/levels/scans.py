"""The levels of a potential against one coupling, and the exact states among them."""

from __future__ import annotations

import re
from dataclasses import replace
from functools import partial
from typing import Any, Unpack

from flint import arb, fmpq

from magyari.extensions import registry
from magyari.models.parameters import rational, whole
from magyari.physics import DEFAULT_LEVELS, DEFAULT_SCAN_DIGITS, DEFAULT_SCAN_N, DEFAULT_STEPS
from magyari.physics.levels.channeling import channels_of
from magyari.physics.levels.results import BoundLevel, NoLevelsError, Scan, ScanPoint
from magyari.physics.levels.rungs import Rung, lowest_rungs, settle
from magyari.physics.potentials.potential import Potential
from magyari.physics.potentials.question import Question, question_of
from magyari.physics.potentials.waves import Wave
from magyari.physics.states.survey import Survey
from magyari.pipeline.launching import launched
from magyari.runtime.context import Context
from magyari.runtime.errors import InputError
from magyari.runtime.settings import Keywords, Settings


def scan(
    potential: Any,
    dimension: Any,
    over: str,
    L: Any = None,
    *,
    count: int = DEFAULT_LEVELS,
    steps: int = DEFAULT_STEPS,
    interval: Any = None,
    boundary: Any = None,
    kinetic: Any = 1,
    weight: Any = 1,
    digits: int = DEFAULT_SCAN_DIGITS,
    max_n: int | None = None,
    variable: Any = None,
    **settings: Unpack[Keywords],
) -> Scan:
    """The lowest levels of a potential against one of its symbols, and the exact states among them.

    Parameters
    ----------
    potential : text or SymPy expression
        V, with one symbol.
    dimension : number or None
        The dimension of space, as for `levels`.
    over : str
        The symbol and its range, such as "g=0..20".
    steps : int
        How many equal steps the range is cut into.
    max_n : int, optional
        Exact states are looked for with N up to this, by default 12.
    L, count, interval, boundary, kinetic, weight, digits, variable : optional
        As for `levels`.
    **settings
        The settings of a run, such as `certify` and `timeout`: see `help(magyari)`.

    Examples
    --------
    >>> magyari.scan("g x^2", 1, "g=1..4", count=2, steps=1).to_numpy().round(6).tolist()
    [[1.0, 1.0, 3.0], [4.0, 2.0, 6.0]]
    """
    symbol, ends = scanned(over)
    read = Potential.read(potential, variable, symbol)
    question = question_of(read, dimension, kinetic, L, interval=interval, boundary=boundary, weight=weight)
    return launched(
        partial(scan_of, question, ends, steps, count, digits, max_n), Context(Settings.of(settings))
    )


def scanned(text: str) -> tuple[str, tuple[fmpq, fmpq]]:
    """The symbol, and the ends of its range."""
    match = re.fullmatch(r"\s*(\w+)\s*=(.+?)\.\.(.+)", str(text))
    if not match:
        raise InputError(f"a scan is a symbol and a range, such as g=0..20, not {text!r}")
    low, high = (rational(end.strip(), "an end of the scan") for end in match.groups()[1:])
    if low >= high:
        raise InputError(f"a scan must rise, unlike {low}..{high}")
    return match[1], (low, high)


def scan_of(
    question: Question,
    ends: tuple[fmpq, fmpq],
    steps: int,
    count: int,
    digits: int,
    max_n: int | None,
    context: Context,
) -> Scan:
    steps, count, digits = whole(steps, "steps", 1), whole(count, "the count", 1), whole(digits, "digits", 1)
    registry.check_names(context)
    context.check_size((steps + 1) * count, "levels")
    potential, (low, high) = question.potential, ends
    if not potential.solve_for:
        raise InputError("a scan needs a symbol of the potential")
    symbol, *others = potential.symbols
    if others:
        raise InputError(f"a scan varies {symbol} alone, so {others[0]} needs a number")
    within = replace(potential, where=(*potential.where, f"{low} <= {symbol} <= {high}"))
    with context.stage("states"):
        exact = Survey(question._replace(potential=within), None, max_n or DEFAULT_SCAN_N, context).states(
            formulas=False
        )
    points, refusals, guess = list[ScanPoint](), [], None
    with context.stage("levels"):
        for step in range(steps + 1):
            coupling = low + (high - low) * step / steps
            context.report(f"{symbol} = {float(coupling):g}")
            try:
                rungs = _rungs_at(question, coupling, exact.waves[0], count, digits, guess, context)
            except (InputError, NoLevelsError) as error:
                rungs = []
                refusals.append(f"At `{symbol} = {coupling}`: {str(error).rstrip('.')}.")
            points.append(
                ScanPoint(
                    coupling,
                    tuple(BoundLevel(r.enclosure(), r.nodes, r.channel.wave.L, digits=digits) for r in rungs),
                )
            )
            guess = rungs[0].ladder.top if rungs else None
    drawn = {(level.nodes, level.L) for point in points for level in point.levels}
    exact = replace(exact, states=tuple(state for state in exact if (state.nodes, state.L) in drawn))
    lacking = (
        f"{len(refusals)} of the {len(points)} values have no levels. {refusals[0]}" if refusals else None
    )
    return Scan(symbol, tuple(points), exact, lacking, digits)


def _rungs_at(
    question: Question,
    coupling: fmpq,
    wave: Wave,
    count: int,
    digits: int,
    guess: arb | None,
    context: Context,
) -> list[Rung]:
    """A wall at the origin stays, even at a value of the coupling that removes the singularity."""
    channels = channels_of(question._replace(potential=question.potential.at(coupling)), context, wave)
    rungs, _ = lowest_rungs(channels, count, digits, guess)
    settle(rungs, is_patient=False)
    return rungs
