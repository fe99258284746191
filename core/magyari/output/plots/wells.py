"""Pictures of potentials with their states."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy
from flint import arb, fmpq

from magyari.output.layout import clipped
from magyari.output.plots.curves import Curve
from magyari.output.plots.drawing import (
    SAMPLES,
    DrawnPotential,
    draw_in_rows,
    draw_on_levels,
    has_room,
    well_figure,
)
from magyari.output.plots.figures import (
    RED,
    drawable,
    finish,
    new_figure,
    panels,
    pretty,
    share_text,
    spread,
    values_text,
)
from magyari.output.plots.lattice import draw_ladder, large_dimension_figure
from magyari.output.plots.points import draw_complex_plane
from magyari.physics.levels.results import Levels
from magyari.physics.oscillators.spectrum import Spectrum
from magyari.physics.potentials.waves import Wave, barrier
from magyari.physics.states.results import State, States
from magyari.runtime.errors import InputError

_MOST_PANELS, _MOST_STATES = 12, 16
_NO_STATE, _NO_LEVEL = "No exact state of the form searched", "No bound state"


class _Scene(NamedTuple):
    """States of one potential, which fit into one pair of axes."""

    title: str
    well: DrawnPotential
    curves: Sequence[Curve]

    def draw(self, axes: Any) -> None:
        if has_room(self.curves):
            draw_on_levels(axes, self.well, self.curves, labelled=True)
        else:
            draw_in_rows(axes, self.well, self.curves)
        finish(axes, self.title)


def spectrum_figure(spectrum: Spectrum) -> Any:
    """A matplotlib figure. If some solutions are not real, its last panel has all energies."""
    model = spectrum.oscillator
    if model.dimension is None:
        return large_dimension_figure(spectrum)
    if model.q == 1:
        return well_figure(*_sextic_scene(spectrum, model.dimension))
    real = [(number, level) for number, level in enumerate(spectrum, 1) if level.real]
    has_others, height = len(real) < len(spectrum), _barrier(model.dimension, model.L, model.kinetic)
    shown = spread(real, _MOST_PANELS - has_others)
    title = pretty(clipped(str(model))) + share_text(shown, real, "real solutions")
    figure, grid = panels(f"{title}\nEach state has its own potential", len(shown) + has_others)
    for axes, (number, level) in zip(grid, shown):
        couplings = {name: level[name] for name in spectrum.variables[1:]}
        _draw_panel(axes, number, DrawnPotential(level.potential, height), [Curve.of_state(level)], couplings)
    if has_others:
        draw_complex_plane(grid[-1], spectrum, "E", f"All {len(spectrum)} solutions (red: real ones)")
    return figure


def draw_spectrum(axes: Any, spectrum: Spectrum) -> None:
    """The states in their common potential; else the energies against the nodes, or in the complex plane."""
    model, energy = spectrum.oscillator, spectrum.variables[0]
    title = pretty(clipped(str(model)))
    if model.dimension is not None and model.q == 1:
        _sextic_scene(spectrum, model.dimension).draw(axes)
    elif all(level.real for level in spectrum):
        draw_ladder(axes, ((level.nodes, level.energy) for level in spectrum))
        finish(axes, title, "nodes", energy)
    else:
        draw_complex_plane(axes, spectrum, energy, f"{title} (red: real solutions)")


def states_figure(states: States) -> Any:
    """A matplotlib figure. With no state it shows the potential alone."""
    if states.levels and not states.rounded:
        return levels_figure(states.levels)
    if not states.states:
        return _bare_figure(states, _NO_STATE)
    groups = _by_potential(states)
    if len(groups) == 1:
        return well_figure(*_states_scene(states))
    chosen = spread(groups, _MOST_PANELS)
    figure, grid = panels(potential_title(states) + share_text(chosen, groups, "potentials"), len(chosen))
    for axes, group in zip(grid, chosen):
        number, first = group[0]
        curves = [Curve.of_state(state) for _, state in spread(group, _MOST_STATES)]
        more = f", L = {first.L}" if states.dimension != 1 and len(states.waves) > 1 else ""
        _draw_panel(axes, number, _well(states, first.potential, first.L), curves, first.parameters, more)
    return figure


def draw_states(axes: Any, states: States) -> None:
    """The states in their common potential; else their energies against the first symbol, or against L."""
    if states.levels and not states.rounded:
        draw_levels(axes, states.levels)
    elif not states.states:
        _draw_bare(axes, states, _NO_STATE)
    elif len(_by_potential(states)) == 1:
        _states_scene(states).draw(axes)
    elif states.symbols:
        symbol = states.symbols[0]
        xs, ys = [drawable(s.parameters[symbol]) for s in states], [drawable(s.energy) for s in states]
        axes.scatter(xs, ys, 30, color=RED, linewidths=0)
        finish(axes, f"Exact states of {potential_title(states)}", symbol, "E")
    else:
        draw_ladder(axes, ((state.L, state.energy) for state in states))
        finish(axes, potential_title(states), "L", "E")


def levels_figure(levels: Levels) -> Any:
    """A matplotlib figure, with a panel for each L. Exact states are solid, and the others dashed."""
    states = levels.exact
    if not levels:
        return _bare_figure(states, _NO_LEVEL)
    if states.dimension == 1 or len(states.waves) == 1:
        return well_figure(*_levels_scene(levels))
    waves = spread(sorted({level.L or 0 for level in levels}), _MOST_PANELS)
    figure, grid = panels(potential_title(states), len(waves))
    for axes, L in zip(grid, waves):
        curves = [Curve.of_level(level) for level in levels if level.L == L][:_MOST_STATES]
        draw_on_levels(axes, _well(states, states.potential, L), curves)
        axes.set_title(f"L = {L}", fontsize=9)
    return figure


def draw_levels(axes: Any, levels: Levels) -> None:
    """The levels in their potential or, if there are several L, their energies against L."""
    states = levels.exact
    if not levels:
        _draw_bare(axes, states, _NO_LEVEL)
    elif states.dimension == 1 or len(states.waves) == 1:
        _levels_scene(levels).draw(axes)
    else:
        draw_ladder(axes, ((level.L, level.energy) for level in levels))
        finish(axes, potential_title(states), "L", "E")


def _sextic_scene(spectrum: Spectrum, dimension: fmpq) -> _Scene:
    model, shown = spectrum.oscillator, spread(list(spectrum), _MOST_STATES)
    title = pretty(clipped(str(model))) + share_text(shown, spectrum, "real solutions")
    well = DrawnPotential(spectrum[0].potential, _barrier(dimension, model.L, model.kinetic))
    return _Scene(title, well, list(map(Curve.of_state, shown)))


def _states_scene(states: States) -> _Scene:
    first, shown = states[0], spread(list(states), _MOST_STATES)
    title = potential_title(states, first.potential) + share_text(shown, states, "states")
    return _Scene(title, _well(states, first.potential, first.L), list(map(Curve.of_state, shown)))


def _levels_scene(levels: Levels) -> _Scene:
    states, shown = levels.exact, list(levels)[:_MOST_STATES]
    is_mixed = len({level.exact for level in levels}) > 1
    curves = [Curve.of_level(level, ", exact" * (is_mixed and level.exact)) for level in shown]
    title = potential_title(states) + share_text(shown, levels, "levels")
    return _Scene(title, _well(states, states.potential, shown[0].L), curves)


def _by_potential(states: States) -> list[list[tuple[int, State]]]:
    """The states with their numbers, in groups that share the couplings and the barrier."""
    groups: dict[object, list[tuple[int, State]]] = {}
    for number, state in enumerate(states, 1):
        key = (*(value.decimal() for value in state.parameters.values()), states.dimension != 1 and state.L)
        groups.setdefault(key, []).append((number, state))
    return list(groups.values())


def _draw_panel(
    axes: Any, number: int, well: DrawnPotential, curves: Sequence[Curve], values: Any, more: str = ""
) -> None:
    draw_on_levels(axes, well, curves)
    own = curves[0].label() if len(curves) == 1 else f"{len(curves)} states"
    axes.set_title(f"#{number}: {own}{more}\n{values_text(values)}".strip(), fontsize=9, parse_math=False)


def _bare_figure(states: States, remark: str) -> Any:
    figure = new_figure()
    _draw_bare(figure.subplots(), states, remark)
    return figure


def _draw_bare(axes: Any, states: States, remark: str) -> None:
    if states.symbols:
        raise InputError(
            f"nothing can be drawn while {states.symbols[0]} is free; --scan draws levels against it"
        )
    wave = states.waves[0]
    low, well = 0 if wave.domain == "radial" else -3, _well(states, states.potential, wave.L)
    xs = low + (3 - low) * (numpy.arange(SAMPLES) + 0.5) / SAMPLES
    bottom, typical = numpy.percentile(well.heights(xs), [5, 50])
    well.draw(axes, xs, bottom, bottom + 3 * (typical - bottom or 1))
    finish(axes, f"{potential_title(states)}\n{remark}")


def potential_title(states: States, potential: Any = None) -> str:
    wave = f", L = {states.waves[0].L}" if states.dimension != 1 and len(states.waves) == 1 else ""
    units = f", K = {states.kinetic}" if states.kinetic != 1 else ""
    formula = pretty(clipped((potential or states.potential).text(6)))
    return f"V = {formula}, D = {states.dimension}{wave}{units}"


def _well(states: States, potential: Any, L: int | None) -> DrawnPotential:
    return DrawnPotential(potential, _barrier(states.dimension, L, states.kinetic))


def _barrier(dimension: fmpq, L: int | None, kinetic: fmpq) -> float:
    return drawable(arb(kinetic * barrier(Wave("radial", L), dimension)))
