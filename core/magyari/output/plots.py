"""Pictures of potentials with their states, and of the large-D spectrum."""

from __future__ import annotations

import math
import re
from collections import Counter
from collections.abc import Sequence
from importlib.util import find_spec
from io import BytesIO
from itertools import pairwise
from pathlib import Path
from typing import TYPE_CHECKING, Any, NamedTuple

from flint import arb

from magyari.errors import InputError
from magyari.files import explained, write_atomically

if TYPE_CHECKING:
    from magyari.physics.functions import PowerSum, WaveFunction
    from magyari.physics.spectrum import Spectrum
    from magyari.physics.states import States

_SUFFIXES = (".png", ".pdf", ".svg")
_MOST_PANELS, _MOST_STATES, _SAMPLES = 12, 16, 600
# psi counts as gone where it is below this share of its peak.
_FAINT = 2e-3
_SUPERSCRIPTS = str.maketrans("0123456789", "⁰¹²³⁴⁵⁶⁷⁸⁹")
_INK, _FAINT_INK, _ACCENT = "#222222", "#9a9a9a", "#1f6fb4"


class _Curve(NamedTuple):
    """A state to draw. `parity` is 1 or -1 to mirror it, 0 for none on the line, None on the half-line."""

    energy: float
    wave_function: WaveFunction
    nodes: int
    parity: int | None


def check_destination(path: Path) -> None:
    """Fails before the computation, if the picture could not be saved after it."""
    if path.suffix.lower() not in _SUFFIXES:
        raise InputError(f"the name of a picture must end in {', '.join(_SUFFIXES)}, unlike {str(path)!r}")
    with explained(f"cannot write {str(path)!r}"):
        usable = path.parent.is_dir() and not path.is_dir()
    if not usable:
        raise InputError(
            f"cannot write {str(path)!r}: {'it is a folder' if path.is_dir() else 'no such folder'}"
        )
    if find_spec("matplotlib") is None:
        raise InputError("pictures need matplotlib: pip install 'magyari[plot]'")


def save(figure: Any, path: Path) -> None:
    picture = BytesIO()
    figure.savefig(picture, format=path.suffix[1:].lower(), dpi=130)
    write_atomically(path, picture.getvalue())


def spectrum_figure(spectrum: Spectrum) -> Any:
    """A matplotlib figure."""
    oscillator = spectrum.oscillator
    if oscillator.dimension is None:
        return _large_figure(spectrum)
    levels = [level for level in spectrum if level.real]
    parity = (-1) ** oscillator.L if oscillator.dimension == 1 else None
    barrier = _barrier(oscillator.dimension, oscillator.L)
    shown = _spread(levels, _MOST_STATES if oscillator.q == 1 else _MOST_PANELS)
    curves = [_Curve(_float(level.energy), level.wave_function, level.nodes or 0, parity) for level in shown]
    title = _shortened(str(oscillator)) + _share(shown, levels)
    if oscillator.q == 1:
        figure = _figure(title)
        _draw_well(figure.subplots(), shown[0].potential, barrier, curves)
        return figure
    columns = math.ceil(len(shown) / math.ceil(len(shown) / 4))
    rows = math.ceil(len(shown) / columns)
    size = max(6.4, 3.2 * columns), 2.6 * rows + 1
    figure = _figure(f"{title}\nEach state has its own potential", size)
    for index, (level, curve) in enumerate(zip(shown, curves), 1):
        axes = figure.add_subplot(rows, columns, index)
        _draw_well(axes, level.potential, barrier, [curve])
        axes.set_title(f"#{levels.index(level) + 1}: {_label(curve)}", fontsize=10)
    return figure


def states_figure(states: States) -> Any:
    """A matplotlib figure. With no state it shows the potential alone."""
    parities = {"even": 1, "odd": -1, "line": 0, "radial": None}
    shown = _spread(list(states), _MOST_STATES)
    curves = [_Curve(_float(s.energy), s.wave_function, s.nodes, parities[s.domain]) for s in shown]
    wave = states.waves[0]
    place = f", D = {states.dimension}" + (f", L = {wave.L}" if states.dimension != 1 else "")
    figure = _figure(
        f"V = {_shortened(_raised(states.potential.text()))}{place}{_share(shown, states.states)}"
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


def _figure(title: str, size: tuple[float, float] = (6.4, 4.4)) -> Any:
    from matplotlib.figure import Figure

    figure = Figure(figsize=size, layout="constrained")
    figure.suptitle(title, fontsize=11, parse_math=False)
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
        axes.axhline(curve.energy, color=_FAINT_INK, linewidth=0.6)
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
    axes.plot(xs, [min(max(y, low - span), top + span) for y in heights], color=_INK, linewidth=1.6)
    axes.set(xlim=(xs[0] - (xs[1] - xs[0]) / 2, xs[-1]), ylim=(low - 0.06 * span, top))
    axes.set_xlabel(x, parse_math=False)
    axes.set_ylabel(f"V + l(l+1)/{x}\N{SUPERSCRIPT TWO}" if barrier else "V", parse_math=False)
    axes.spines[["top", "right"]].set_visible(False)


def _barrier(dimension: Any, L: int) -> float:
    return 0.0 if dimension == 1 else _float(arb((L + (dimension - 3) / 2) * (L + (dimension - 1) / 2)))


def _grid(start: float, end: float, samples: int = _SAMPLES) -> list[float]:
    """The ends are left out, as the potential may be infinite at the origin."""
    return [start + (end - start) * (step + 0.5) / samples for step in range(samples)]


def _heights(potential: PowerSum, barrier: float, xs: list[float], parity: int | None) -> list[float]:
    values = potential.balls(map(abs, xs) if parity else xs)
    return [_float(value) + (barrier / x**2 if barrier else 0) for x, value in zip(xs, values)]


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


def _large_figure(spectrum: Spectrum) -> Any:
    """The energies against the nodes, and beside them the lattice of all s1 if it was computed."""
    real = [level for level in spectrum if level.real]
    lattice = len(real) < len(spectrum)
    figure = _figure(_shortened(str(spectrum.oscillator)), (9.6, 4.4))
    ladder, second = figure.subplots(1, 2)
    energies, nodes = zip(*{(_float(level.energy), level.nodes or 0) for level in real})
    ladder.hlines(energies, [n - 0.35 for n in nodes], [n + 0.35 for n in nodes], color=_ACCENT)
    ladder.set(xlabel="nodes", ylabel="rescaled energy $s_1$", title="Real solutions")
    ladder.xaxis.get_major_locator().set_params(integer=True, min_n_ticks=1)
    (_draw_lattice if lattice else _draw_polynomials)(second, spectrum)
    for axes in (ladder, second):
        axes.spines[["top", "right"]].set_visible(False)
    return figure


def _draw_lattice(axes: Any, spectrum: Spectrum) -> None:
    counts = Counter(
        complex(round(s.real, 9), round(s.imag, 9)) for s in (complex(level.energy) for level in spectrum)
    )
    real = sorted({_float(level.energy) for level in spectrum if level.real})
    size = min(45, 5000 / len(counts))
    xs, ys = [s.real for s in counts], [s.imag for s in counts]
    if max(counts.values()) > 1:
        dots = axes.scatter(xs, ys, size, list(counts.values()), cmap="viridis_r", linewidths=0)
        bar = axes.figure.colorbar(dots, ax=axes, label="solutions with this $s_1$")
        bar.ax.yaxis.get_major_locator().set_params(integer=True)
    else:
        axes.scatter(xs, ys, size, color=_ACCENT, linewidths=0)
    axes.scatter(real, [0] * len(real), 2.6 * size, facecolors="none", edgecolors="#d62728", linewidths=1)
    axes.set(xlabel="Re $s_1$", ylabel="Im $s_1$", title="All solutions (ringed: real ones)", aspect="equal")


def _draw_polynomials(axes: Any, spectrum: Spectrum) -> None:
    from magyari.physics.functions import PowerSum

    xs = [step / 150 for step in range(226)]
    for level in _spread(list(spectrum), 6):
        values = PowerSum("x", dict(enumerate(level.coefficients))).balls(xs)
        peak = max(abs(value).mid() for value in values)
        label = _shortened(str(level.occupation), 30)
        axes.plot(xs, [float(value / peak) for value in values], label=label, linewidth=1.4)
    axes.axhline(0, color=_FAINT_INK, linewidth=0.6)
    axes.set(
        xlabel=r"$x = \varepsilon r^2$", ylabel="P(x), scaled", title="Polynomial factor of the wave function"
    )
    axes.legend(
        title="occupation",
        fontsize=8,
        title_fontsize=8,
        frameon=False,
        loc="upper left",
        bbox_to_anchor=(1, 1),
    )


def _spread(items: list[Any], most: int) -> list[Any]:
    """At most so many, evenly spaced from the first to the last."""
    return items if len(items) <= most else [items[n * (len(items) - 1) // (most - 1)] for n in range(most)]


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


def _shortened(text: str, most: int = 70) -> str:
    return text if len(text) <= most else f"{text[: most - 3]}..."


def _float(number: Any) -> float:
    if not math.isfinite(value := float(number)):
        raise InputError("these numbers are too large to draw")
    return value
