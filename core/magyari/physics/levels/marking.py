"""Marks the levels that are exact. The two methods must agree on each."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Sequence

from flint import fmpq

from magyari.physics.levels.rungs import Rung
from magyari.physics.states.results import State, States
from magyari.physics.states.survey import Survey
from magyari.runtime.errors import require


def marked(rungs: Sequence[Rung], survey: Survey) -> States:
    """The exact states among them, and perhaps others."""
    if survey.search is None:
        return survey.blank
    ends, among = dict[Rung, tuple[fmpq, fmpq]](), defaultdict(list)
    for rung in rungs:
        low, high = rung.ends()
        ends[rung] = low.fmpq(), high.fmpq()
        among[rung.channel.wave.L].append(ends[rung])
    states = survey.states(among=among)
    for state in states:
        _mark(state, ends)
    return states


def _mark(state: State, ends: dict[Rung, tuple[fmpq, fmpq]]) -> None:
    """Nodes and L say which level it is. A band edge is told by its energy, as periods may differ."""
    low, high = state.energy.bounds("real", 256)
    rivals = [rung for rung in ends if not rung.state and _may_have(rung, state.L)]
    fitting = [rung for rung in rivals if ends[rung][0] <= high and low <= ends[rung][1]]
    if state.domain == "periodic":
        is_listed = any(ends[rung][0] > high for rung in rivals)
    else:
        is_listed = any(rung.nodes == state.nodes for rung in rivals)
        fitting = [rung for rung in fitting if rung.nodes == state.nodes]
    require(fitting or not is_listed, "an exact state lies outside the enclosure of its level")
    if fitting:
        min(fitting, key=lambda rung: abs(rung.nodes - state.nodes)).state = state


def _may_have(rung: Rung, L: int | None) -> bool:
    return L is None or rung.channel.wave.L in (L, None)
