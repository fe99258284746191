"""Pictures of potentials with their states."""

from __future__ import annotations

import math
import re
from collections.abc import Sequence
from itertools import pairwise
from typing import Any, NamedTuple

from flint import arb

from magyari.output.plots.figures import FAINT_INK, INK, drawable, new_figure, shortened, spread
from magyari.output.plots.lattice import large_dimension_figure
from magyari.physics.functions import PowerSum, WaveFunction
from magyari.physics.spectrum import Spectrum
from magyari.physics.states import States

_MOST_PANELS, _MOST_STATES, _SAMPLES = 12, 16, 600
# psi counts as gone where it is below this share of its peak.
_FAINT = 2e-3
_SUPERSCRIPTS = str.maketrans("0123456789", "⁰¹²³⁴⁵⁶⁷⁸⁹")


class _Curve(NamedTuple):
    """A state to draw. `parity` is 1 or -1 to mirror it, 0 for none on the line, None on the half-line."""

    energy: float
    wave_function: WaveFunction
    nodes: int
    parity: int | None


def spectrum_figure(spectrum: Spectrum) -> Any:
    """A matplotlib figure."""
    oscillator = spectrum.oscillator
    if oscillator.dimension is None:
        return large_dimension_figure(spectrum)
    levels = [level for level in spectrum if level.real]
    parity = (-1) ** oscillator.L if oscillator.dimension == 1 else None
    barrier = _barrier(oscillator.dimension, oscillator.L)
    shown = spread(levels, _MOST_STATES if oscillator.q == 1 else _MOST_PANELS)
    curves = [
        _Curve(drawable(level.energy), level.wave_function, level.nodes or 0, parity) for level in shown
    ]
    title = shortened(str(oscillator)) + _share(shown, levels)
    if oscillator.q == 1:
        figure = new_figure(title)
        _draw_well(figure.subplots(), shown[0].potential, barrier, curves)
        return figure
    columns = math.ceil(len(shown) / math.ceil(len(shown) / 4))
    rows = math.ceil(len(shown) / columns)
    size = max(6.4, 3.2 * columns), 2.6 * rows + 1
    figure = new_figure(f"{title}\nEach state has its own potential", size)
    for index, (level, curve) in enumerate(zip(shown, curves), 1):
        axes = figure.add_subplot(rows, columns, index)
        _draw_well(axes, level.potential, barrier, [curve])
        axes.set_title(f"#{levels.index(level) + 1}: {_label(curve)}", fontsize=10)
    return figure


def states_figure(states: States) -> Any:
    """A matplotlib figure. With no state it shows the potential alone."""
    parities = {"even": 1, "odd": -1, "line": 0, "radial": None}
    shown = spread(list(states), _MOST_STATES)
    curves = [_Curve(drawable(s.energy), s.wave_function, s.nodes, parities[s.domain]) for s in shown]
    wave = states.waves[0]
    place = f", D = {states.dimension}" + (f", L = {wave.L}" if states.dimension != 1 else "")
    figure = new_figure(
        f"V = {shortened(_raised(states.potential.text()))}{place}{_share(shown, states.states)}"
    )
    axes, barrier = figure.subplots(), _barrier(states.dimension, wave.L or 0)
    if curves:
        _draw_well(axes, states.potential, barrier, curves, labelled=True)
    else:
        xs = _grid(0 if wave.domain == "radial" else -3, 3)
        heights = _heights(states.potential, barrier, xs, parities[wave.domain])
        low, typical = _bottom(heights, xs), sorted(heights)[len(heights) // 2]
        _draw_potential(axes, states.potential, barrier, xs, heights, low, low + 3 * (typical - low or 1))
        axes.set_title("No Magyari state", fontsize=10)
    return figure


def _draw_well(
    axes: Any, potential: PowerSum, barrier: float, curves: Sequence[_Curve], labelled: bool = False
) -> None:
    """The potential, and each wave function on the line of its energy."""
    parity = curves[0].parity
    xs = _window(curves)
    heights = _heights(potential, barrier, xs, parity)
    energies = sorted(curve.energy for curve in curves)
    low = min(_bottom(heights, xs), energies[0])
    depth = energies[-1] - low or 1.0
    gaps = sorted(upper - lower for lower, upper in pairwise(energies))
    amplitude = min(0.3 * depth, 0.45 * max(gaps[0], gaps[-1] / 2)) if gaps else 0.45 * depth
    top = energies[-1] + max(1.5 * amplitude, 0.15 * depth)
    _draw_potential(axes, potential, barrier, xs, heights, min(low, energies[0] - amplitude), top)
    place = -math.inf
    for index, curve in enumerate(curves):
        colour = f"C{index % 10}"
        ys = [curve.energy + amplitude * y for y in _shape(curve, xs)]
        axes.axhline(curve.energy, color=FAINT_INK, linewidth=0.6)
        axes.fill_between(xs, curve.energy, ys, color=colour, alpha=0.18, linewidth=0)
        axes.plot(xs, ys, color=colour, linewidth=1.4)
        if labelled or len(curves) > 1:
            place = max(curve.energy, place + (top - low) / 22)  # labels of close levels must not overlap
            where = axes.get_yaxis_transform()
            axes.text(1.015, place, _label(curve), transform=where, va="center", color=colour, fontsize=9)


def _draw_potential(
    axes: Any,
    potential: PowerSum,
    barrier: float,
    xs: list[float],
    heights: list[float],
    low: float,
    top: float,
) -> None:
    x, span = potential.variable, top - low
    axes.plot(xs, [min(max(y, low - span), top + span) for y in heights], color=INK, linewidth=1.6)
    axes.set(xlim=(xs[0] - (xs[1] - xs[0]) / 2, xs[-1]), ylim=(low - 0.06 * span, top))
    axes.set_xlabel(x, parse_math=False)
    axes.set_ylabel(f"V + l(l+1)/{x}\N{SUPERSCRIPT TWO}" if barrier else "V", parse_math=False)
    axes.spines[["top", "right"]].set_visible(False)


def _barrier(dimension: Any, L: int) -> float:
    return 0.0 if dimension == 1 else drawable(arb((L + (dimension - 3) / 2) * (L + (dimension - 1) / 2)))


def _grid(start: float, end: float, samples: int = _SAMPLES) -> list[float]:
    """The ends are left out, as the potential may be infinite at the origin."""
    return [start + (end - start) * (step + 0.5) / samples for step in range(samples)]


def _heights(potential: PowerSum, barrier: float, xs: list[float], parity: int | None) -> list[float]:
    values = potential.balls(map(abs, xs) if parity else xs)
    return [drawable(value) + (barrier / x**2 if barrier else 0) for x, value in zip(xs, values)]


def _bottom(heights: list[float], xs: list[float]) -> float:
    """The least height, leaving out a plunge to minus infinity at the origin."""
    plunges = xs[0] > 0 and heights[0] < heights[1]
    return min(heights[len(heights) // 12 :] if plunges else heights)


def _shape(curve: _Curve, xs: list[float]) -> list[float]:
    """psi, scaled to a peak of 1."""
    values = curve.wave_function.balls(map(abs, xs) if curve.parity else xs)
    peak = max(abs(value).mid() for value in values)
    return [
        float(value / peak) * (curve.parity if curve.parity and x < 0 else 1) for x, value in zip(xs, values)
    ]


def _window(curves: Sequence[_Curve]) -> list[float]:
    """A grid over the place where the states live. It starts at the origin unless they are far from it."""
    starts, ends = zip(*map(_support, curves))
    start, end, parity = min(starts), max(ends), curves[0].parity
    margin = (end - start) / 12
    if parity is None:
        return _grid(0 if start < end / 2 else start - margin, end + margin)
    return _grid(-end - margin if parity else start - margin, end + margin)


def _support(curve: _Curve) -> tuple[float, float]:
    """Where psi is visible. A geometric grid finds the scale, and finer ones close in."""
    right = [2 ** (step / 4) for step in range(-300, 300)]
    xs = [-x for x in reversed(right)] + right if curve.parity == 0 else right
    for _ in range(6):
        visible = [index for index, y in enumerate(_shape(curve, xs)) if abs(y) > _FAINT]
        start, end = xs[max(visible[0] - 1, 0)], xs[min(visible[-1] + 1, len(xs) - 1)]
        if xs[0] not in (right[0], -right[-1]) and visible[-1] - visible[0] > len(xs) / 4:
            break
        xs = _grid(start, end, _SAMPLES // 4)
    return start, end


def _share(shown: Sequence[Any], every: Sequence[Any]) -> str:
    return f" ({len(shown)} of {len(every)} states)" if len(shown) < len(every) else ""


def _label(curve: _Curve) -> str:
    return f"E = {curve.energy:.5g}, {curve.nodes} node{'s' * (curve.nodes != 1)}".replace(
        "-", "\N{MINUS SIGN}"
    )


def _raised(formula: str) -> str:
    """With whole exponents as superscripts. Matplotlib's own math would misread some names."""
    raised = re.sub(r"\^(\d+)", lambda match: match[1].translate(_SUPERSCRIPTS), formula)
    return raised.replace("*", "\N{THIN SPACE}").replace("-", "\N{MINUS SIGN}")
