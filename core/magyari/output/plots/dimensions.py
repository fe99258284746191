"""Levels against the dimension, with the large-D series laid over them."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Iterable
from dataclasses import replace
from typing import Any

from magyari.physics.oscillators.oscillator import Oscillator
from magyari.physics.oscillators.series import series_of
from magyari.runtime.context import Context
from magyari.runtime.errors import InputError

MOST_PANELS = 12
_SAMPLES = 120
_LOGARITHMIC_RATIO = 100


def levels_figure(
    levels_by_model: Iterable[tuple[Oscillator, list[float]]], order: int | None, context: Context
) -> Any:
    """A matplotlib figure with a panel for each q, N, L and alpha. By default the series goes to 1/D^2."""
    from matplotlib.figure import Figure

    families: dict[Oscillator, list[tuple[float, float]]] = defaultdict(list)
    for oscillator, energies in levels_by_model:
        if oscillator.dimension is not None:
            families[replace(oscillator, dimension=None)] += [
                (float(oscillator.dimension), E) for E in energies
            ]
    if not families:
        raise InputError("there are no levels at a finite dimension to plot")
    shown = list(families.items())[:MOST_PANELS]
    rows = math.ceil(len(shown) / 3)
    columns = math.ceil(len(shown) / rows)
    figure = Figure(figsize=(max(6.8, 4.4 * columns), max(4.6, 3.4 * rows)), layout="constrained")
    if len(shown) < len(families):
        figure.suptitle(f"The first {len(shown)} of {len(families)} models", fontsize=11)
    for index, (oscillator, levels) in enumerate(shown, 1):
        axes = figure.add_subplot(rows, columns, index)
        _draw(axes, oscillator, levels, 2 * (oscillator.q + 1) if order is None else order, context)
    return figure


def _draw(
    axes: Any, oscillator: Oscillator, levels: list[tuple[float, float]], order: int, context: Context
) -> None:
    assert oscillator.alpha is not None
    slope = float(oscillator.alpha[0])  # the term alpha_0 D, common to all levels, would hide their spread
    dimensions, heights = [D for D, _ in levels], [E - slope * D for D, E in levels]
    if not all(map(math.isfinite, heights)) or min(dimensions) <= 0:
        raise InputError("these numbers are too large or too small to draw")
    low, high = min(dimensions), max(dimensions)
    if low == high:
        low, high = low / 2, 2 * high
    if high / low > _LOGARITHMIC_RATIO:
        axes.set_xscale("log")
    else:
        axes.xaxis.get_major_locator().set_params(integer=True)
    axes.plot(dimensions, heights, "o", color="#222222", markersize=3.5, label="exact")
    axes.set_ylim(axes.get_ylim())  # at small D the series may run far off
    grid = [low * (high / low) ** (step / _SAMPLES) for step in range(_SAMPLES + 1)]
    for index, branch in enumerate(series_of(oscillator, order, context)):
        label = None if index else rf"large-$D$ series to $\varepsilon^{{{order}}}$"
        axes.plot(grid, [branch.energy(D) - slope * D for D in grid], color="#1f6fb4", lw=1.1, label=label)
    axes.set(xlabel="$D$", ylabel=r"$E - \alpha_0 D$" if slope else "$E$")
    axes.set_title(str(oscillator).replace("large D, ", "")[:70], fontsize=10)
    axes.spines[["top", "right"]].set_visible(False)
    axes.legend(fontsize=8, framealpha=0.9, edgecolor="none")
