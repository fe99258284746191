"""Levels against the dimension, with the large-D series laid over them."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Iterable
from dataclasses import replace
from typing import Any

from magyari.models.oscillator import Model
from magyari.output.layout import clipped
from magyari.output.plots.figures import ACCENT, INK, finish, tick_integers
from magyari.physics.oscillators.oscillator import Oscillator
from magyari.physics.oscillators.series import Series, series_of
from magyari.runtime.context import Context
from magyari.runtime.errors import InputError

MOST_PANELS = 12
_SAMPLES = 120
_LOGARITHMIC_RATIO = 100


Energies = Iterable[tuple[Oscillator, list[float]]]


def dimensions_figure(energies: Energies, order: int | None, context: Context) -> Any:
    """A matplotlib figure with a panel for each q, N, L and alpha. By default the series goes to 1/D^2."""
    from matplotlib.figure import Figure

    families = _by_model(energies)
    shown = list(families.items())[:MOST_PANELS]
    rows = math.ceil(len(shown) / 3)
    columns = math.ceil(len(shown) / rows)
    figure = Figure(figsize=(max(6.8, 4.4 * columns), max(4.6, 3.4 * rows)), layout="constrained")
    if len(shown) < len(families):
        figure.suptitle(f"The first {len(shown)} of {len(families)} models", fontsize=11)
    for index, (oscillator, levels) in enumerate(shown, 1):
        _draw(figure.add_subplot(rows, columns, index), oscillator, levels, order, context)
    return figure


def draw_sweep(axes: Any, energies: Energies, order: int | None, context: Context) -> None:
    """The one panel of a sweep in which D alone varies."""
    (oscillator, levels), *others = _by_model(energies).items()
    if others:
        raise InputError(
            f"these are {len(others) + 1} models, and each needs a panel: give plot a file's path"
        )
    _draw(axes, oscillator, levels, order, context)


def draw_series(axes: Any, series: Series) -> None:
    """The energy of each branch, from D = 1 to 100."""
    axes.set_xscale("log")
    _draw_branches(axes, series, 1, 100)


def _by_model(energies: Energies) -> dict[Oscillator, list[tuple[float, float]]]:
    """Pairs of D and E, for each oscillator without its dimension."""
    families: dict[Oscillator, list[tuple[float, float]]] = defaultdict(list)
    for oscillator, own in energies:
        if oscillator.dimension is not None:
            families[replace(oscillator, dimension=None)] += [(float(oscillator.dimension), E) for E in own]
    if not families:
        raise InputError("there are no levels at a finite dimension to plot")
    return families


def _draw(
    axes: Any, oscillator: Oscillator, levels: list[tuple[float, float]], order: int | None, context: Context
) -> None:
    slope = _slope(oscillator)
    dimensions, heights = [D for D, _ in levels], [E - slope * D for D, E in levels]
    if not all(map(math.isfinite, heights)) or min(dimensions) <= 0:
        raise InputError("these numbers are too large or too small to draw")
    low, high = min(dimensions), max(dimensions)
    if low == high:
        low, high = low / 2, 2 * high
    if high / low > _LOGARITHMIC_RATIO:
        axes.set_xscale("log")
    else:
        tick_integers(axes.xaxis)
    axes.plot(dimensions, heights, "o", color=INK, markersize=3.5, label="exact")
    axes.set_ylim(axes.get_ylim())  # at small D the series may run far off
    series = series_of(oscillator, 2 * (oscillator.q + 1) if order is None else order, context)
    _draw_branches(axes, series, low, high)


def _draw_branches(axes: Any, series: Series, low: float, high: float) -> None:
    grid = [low * (high / low) ** (step / _SAMPLES) for step in range(_SAMPLES + 1)]
    slope = _slope(series.oscillator)
    for index, branch in enumerate(series):
        label = None if index else rf"large-$D$ series to $\varepsilon^{{{series.order}}}$"
        axes.plot(grid, [branch.energy(D) - slope * D for D in grid], color=ACCENT, lw=1.1, label=label)
    kinetic = "" if series.oscillator.kinetic == 1 else "K "
    axes.set(xlabel="$D$", ylabel=rf"$E - {kinetic}\alpha_0 D$" if slope else "$E$")
    finish(axes, clipped(str(series.oscillator).replace("large D, ", "")))
    axes.legend(fontsize=8, framealpha=0.9, edgecolor="none")


def _slope(oscillator: Model) -> float:
    """The coefficient of D in the term that all levels share, which would hide their spread."""
    assert oscillator.alpha is not None
    return float(oscillator.alpha[0] * oscillator.kinetic)
