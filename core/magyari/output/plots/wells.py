"""Pictures of potentials with their states."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

import numpy
from flint import arb, fmpq

from magyari.output.plots.curves import Curve
from magyari.output.plots.drawing import SAMPLES, DrawnPotential, draw_on_levels, well_figure
from magyari.output.plots.figures import (
    ACCENT,
    FAINT_INK,
    drawable,
    new_figure,
    panels,
    pretty,
    share_text,
    shortened,
    spread,
    values_text,
)
from magyari.output.plots.lattice import large_dimension_figure
from magyari.physics.levels.results import Levels
from magyari.physics.oscillators.spectrum import Spectrum
from magyari.physics.potentials.waves import Wave, barrier
from magyari.physics.states.results import States
from magyari.runtime.errors import InputError

_MOST_PANELS, _MOST_STATES = 12, 16


def spectrum_figure(spectrum: Spectrum) -> Any:
    """A matplotlib figure. If some solutions are not real, its last panel has all energies."""
    model = spectrum.oscillator
    if model.dimension is None:
        return large_dimension_figure(spectrum)
    real = [(number, level) for number, level in enumerate(spectrum, 1) if level.real]
    has_others, height = len(real) < len(spectrum), _barrier(model.dimension, model.L, model.kinetic)
    shown = spread(real, _MOST_STATES if model.q == 1 else _MOST_PANELS - has_others)
    title = pretty(shortened(str(model))) + share_text(shown, real, "real solutions")
    if model.q == 1:
        return well_figure(
            title,
            DrawnPotential(spectrum[0].potential, height),
            [Curve.of_state(level) for _, level in shown],
        )
    figure, grid = panels(f"{title}\nEach state has its own potential", len(shown) + has_others)
    for axes, (number, level) in zip(grid, shown):
        couplings = dict(list(level.values.items())[1:])
        _draw_panel(axes, number, DrawnPotential(level.potential, height), [Curve.of_state(level)], couplings)
    if has_others:
        _draw_energies(grid[-1], spectrum)
    return figure


def states_figure(states: States) -> Any:
    """A matplotlib figure. With no state it shows the potential alone."""
    if states.levels and not states.rounded:
        return levels_figure(states.levels)
    if not states.states:
        return _bare_figure(states, "No exact state of the form searched")
    groups: dict[object, list[tuple[int, Any]]] = {}
    for number, state in enumerate(states, 1):
        key = (*(value.decimal() for value in state.parameters.values()), states.dimension != 1 and state.L)
        groups.setdefault(key, []).append((number, state))
    if len(groups) == 1:
        shown = spread(list(states), _MOST_STATES)
        title = potential_title(states, states[0].potential) + share_text(shown, states, "states")
        return well_figure(
            title, _well(states, states[0].potential, states[0].L), list(map(Curve.of_state, shown))
        )
    chosen = spread(list(groups.values()), _MOST_PANELS)
    figure, grid = panels(potential_title(states) + share_text(chosen, groups, "potentials"), len(chosen))
    for axes, group in zip(grid, chosen):
        (number, first), curves = (
            group[0],
            [Curve.of_state(state) for _, state in spread(group, _MOST_STATES)],
        )
        more = f", L = {first.L}" if states.dimension != 1 and len(states.waves) > 1 else ""
        _draw_panel(axes, number, _well(states, first.potential, first.L), curves, first.parameters, more)
    return figure


def levels_figure(levels: Levels) -> Any:
    """Exact states are solid, and the others dashed."""
    states, title = levels.exact, potential_title(levels.exact)
    if not levels:
        return _bare_figure(states, "No bound state")
    is_mixed = len({level.exact for level in levels}) > 1
    if states.dimension == 1 or len(states.waves) == 1:
        shown = list(levels)[:_MOST_STATES]
        curves = [Curve.of_level(level, ", exact" * (is_mixed and level.exact)) for level in shown]
        return well_figure(
            title + share_text(shown, levels, "levels"), _well(states, states.potential, shown[0].L), curves
        )
    waves = spread(sorted({level.L or 0 for level in levels}), _MOST_PANELS)
    figure, grid = panels(title, len(waves))
    for axes, L in zip(grid, waves):
        curves = [Curve.of_level(level) for level in levels if level.L == L][:_MOST_STATES]
        draw_on_levels(axes, _well(states, states.potential, L), curves)
        axes.set_title(f"L = {L}", fontsize=9)
    return figure


def _draw_panel(
    axes: Any, number: int, well: DrawnPotential, curves: Sequence[Curve], values: Any, more: str = ""
) -> None:
    draw_on_levels(axes, well, curves)
    own = curves[0].label() if len(curves) == 1 else f"{len(curves)} states"
    axes.set_title(f"#{number}: {own}{more}\n{values_text(values)}".strip(), fontsize=9, parse_math=False)


def _draw_energies(axes: Any, spectrum: Spectrum) -> None:
    size = max(2, min(24, 3000 / len(spectrum)))
    axes.axhline(0, color=FAINT_INK, linewidth=0.6)
    for is_real, colour in (False, ACCENT), (True, "#d62728"):
        energies = [level.energy for level in spectrum if level.real == is_real]
        xs, ys = [drawable(E.decimal(8)) for E in energies], [drawable(E.imaginary(8)) for E in energies]
        axes.scatter(xs, ys, size, color=colour, linewidths=0, zorder=3)
    axes.set(xlabel="Re E", ylabel="Im E")
    axes.set_title(f"All {len(spectrum)} solutions (red: real ones)", fontsize=9)


def _bare_figure(states: States, remark: str) -> Any:
    if states.symbols:
        raise InputError(
            f"nothing can be drawn while {states.symbols[0]} is free; --scan draws levels against it"
        )
    wave, figure = states.waves[0], new_figure(f"{potential_title(states)}\n{remark}")
    low = 0 if wave.domain == "radial" else -3
    xs, well = (
        low + (3 - low) * (numpy.arange(SAMPLES) + 0.5) / SAMPLES,
        _well(states, states.potential, wave.L),
    )
    bottom, typical = numpy.percentile(well.heights(xs), [5, 50])
    well.draw(figure.subplots(), xs, bottom, bottom + 3 * (typical - bottom or 1))
    return figure


def potential_title(states: States, potential: Any = None) -> str:
    wave = f", L = {states.waves[0].L}" if states.dimension != 1 and len(states.waves) == 1 else ""
    units = f", K = {states.kinetic}" if states.kinetic != 1 else ""
    formula = pretty(shortened((potential or states.potential).text(6)))
    return f"V = {formula}, D = {states.dimension}{wave}{units}"


def _well(states: States, potential: Any, L: int | None) -> DrawnPotential:
    return DrawnPotential(potential, _barrier(states.dimension, L, states.kinetic))


def _barrier(dimension: fmpq, L: int | None, kinetic: fmpq) -> float:
    return drawable(arb(kinetic * barrier(Wave("radial", L), dimension)))
