"""Draws one potential with its states."""

from __future__ import annotations

import math
from collections.abc import Sequence
from itertools import pairwise
from typing import Any, NamedTuple

import numpy

from magyari.output.plots.curves import Curve, window
from magyari.output.plots.figures import FAINT_INK, INK, drawable, new_figure

SAMPLES = 700
# A gap below this share of another leaves no room to draw between.
_CROWDED = 0.3


class DrawnPotential(NamedTuple):
    """A potential, and the coefficient of the barrier 1/x^2 that is drawn with it."""

    potential: Any
    barrier: float

    def heights(self, xs: Any) -> Any:
        """Where it has no value on the left, it is the mirror image of the right."""
        values = zip(self.potential.balls(xs.tolist()), self.potential.balls(abs(xs).tolist()))
        heights = numpy.array([float(own if own.is_finite() else other) for own, other in values])
        return numpy.clip(heights + (self.barrier / xs**2 if self.barrier else 0), -1e300, 1e300)

    def draw(self, axes: Any, xs: Any, low: float, top: float) -> None:
        x, span = self.potential.variable, drawable(top - low)
        axes.plot(xs, numpy.clip(self.heights(xs), low - span, top + span), color=INK, linewidth=1.6)
        axes.set(xlim=(xs[0] - (xs[1] - xs[0]) / 2, xs[-1]), ylim=(low - 0.06 * span, top))
        axes.set_xlabel(x, parse_math=False)
        axes.set_ylabel("V with the centrifugal barrier" if self.barrier else "V")
        axes.spines[["top", "right"]].set_visible(False)

    def bottom(self, xs: Any, lowest: float) -> float:
        """The least height, unless it plunges at the origin: then a little below the `lowest` level."""
        heights = self.heights(xs)
        nearest = int(abs(xs).argmin())
        plunges = (
            heights.argmin() in (nearest - 1, nearest, nearest + 1) and abs(xs[nearest]) < abs(xs).max() / 50
        )
        closer = self.heights(xs[nearest : nearest + 1] / 1000)[0]
        if plunges and closer < heights.min() - 10 * abs(lowest - heights.min()):
            return float(max(heights.min(), lowest - 0.8 * abs(lowest - heights[-1])))
        return float(min(heights.min(), lowest))


def well_figure(title: str, well: DrawnPotential, curves: Sequence[Curve]) -> Any:
    """A figure in which each wave function lies on its level if there is room, and else in a row beside."""
    if has_room(curves):
        figure = new_figure(title, (7, max(4.4, 0.36 * len(curves) + 1)))
        draw_on_levels(figure.subplots(), well, curves, labelled=True)
        return figure
    figure = new_figure(title, (9.6, max(4.4, 0.5 * len(curves) + 1)))
    left, right = figure.subplots(1, 2)
    xs, energies = draw_in_rows(right, well, curves), sorted(curve.energy for curve in curves)
    low, heights = well.bottom(xs, energies[0]), well.heights(xs)
    well.draw(left, xs, low, energies[-1] + 0.15 * (energies[-1] - low))
    for row, curve in enumerate(curves):
        left.plot(xs, numpy.where(heights < curve.energy, curve.energy, numpy.nan), **_style(row, curve))
    left.set(xscale=right.get_xscale(), xlim=right.get_xlim())
    return figure


def has_room(curves: Sequence[Curve]) -> bool:
    """Whether the wave functions can be told apart when each is drawn on its level."""
    gaps = _gaps(sorted(curve.energy for curve in curves))
    return not _is_geometric(curves) and (len(gaps) < 2 or min(gaps) > _CROWDED * max(gaps))


def draw_in_rows(axes: Any, well: DrawnPotential, curves: Sequence[Curve]) -> Any:
    """Draw each wave function in a row of its own, and return the grid."""
    is_geometric = _is_geometric(curves)
    xs = window(curves, SAMPLES, is_geometric)
    for row, curve in enumerate(curves):
        style = _style(row, curve)
        axes.axhline(row, color=FAINT_INK, linewidth=0.6)
        _draw_curve(axes, xs, row, 0.45 * curve.shape(xs), style)
        _write_beside(axes, row, curve.label(), style)
    axes.set(xscale="log" if is_geometric else "linear")
    axes.set(xlim=(xs[0] if is_geometric else xs[0] - (xs[1] - xs[0]) / 2, xs[-1]))
    axes.set(yticks=[], ylim=(-0.6, len(curves) - 0.4), ylabel="wave functions, scaled")
    axes.set_xlabel(well.potential.variable, parse_math=False)
    axes.spines[["top", "right", "left"]].set_visible(False)
    return xs


def draw_on_levels(axes: Any, well: DrawnPotential, curves: Sequence[Curve], labelled: bool = False) -> None:
    xs, energies = window(curves, SAMPLES), sorted(curve.energy for curve in curves)
    low, gaps = well.bottom(xs, energies[0]), _gaps(energies)
    depth = energies[-1] - low or 1.0
    amplitude = min(0.3 * depth, 0.45 * min(gaps)) if gaps else 0.45 * depth
    top = energies[-1] + max(1.5 * amplitude, 0.15 * depth)
    low = min(low, energies[0] - amplitude)
    well.draw(axes, xs, low, top)
    place, digits = -math.inf, _digits_apart(energies)
    for index, curve in enumerate(curves):
        style = _style(index, curve)
        axes.axhline(curve.energy, color=FAINT_INK, linewidth=0.6)
        _draw_curve(axes, xs, curve.energy, amplitude * curve.shape(xs), style)
        if labelled:
            place = max(
                curve.energy, place + (top - low) / max(24, 2 * len(curves))
            )  # labels must not overlap
            _write_beside(axes, place, curve.label(digits), style)


def _is_geometric(curves: Sequence[Curve]) -> bool:
    """Whether radial states differ so much in width that they need a logarithmic axis."""
    widths = [curve.end - curve.start for curve in curves]
    return curves[0].span[0] == 0 and curves[0].span[1] == math.inf and max(widths) > 4 * min(widths)


def _write_beside(axes: Any, height: float, label: str, style: dict[str, Any]) -> None:
    where = axes.get_yaxis_transform()
    axes.text(1.015, height, label, transform=where, va="center", color=style["color"], fontsize=9)


def _draw_curve(axes: Any, xs: Any, base: float, ys: Any, style: dict[str, Any]) -> None:
    if style["linestyle"] == "-":
        axes.fill_between(xs, base, base + ys, color=style["color"], alpha=0.16, linewidth=0)
    axes.plot(xs, base + ys, **style)


def _style(index: int, curve: Curve) -> dict[str, Any]:
    return {
        "color": f"C{index % 10}",
        "linewidth": 1.4,
        "linestyle": "-" if curve.is_exact else (0, (4, 1.5)),
    }


def _gaps(energies: Sequence[float]) -> list[float]:
    """The gaps between levels that are no doublet, which is close only beside far wider gaps."""
    gaps = [upper - lower for lower, upper in pairwise(energies)]
    beside = (max(gaps[max(index - 1, 0) : index + 2]) for index in range(len(gaps)))
    return [gap for gap, widest in zip(gaps, beside) if gap > _CROWDED * widest]


def _digits_apart(energies: Sequence[float]) -> int:
    return next(
        (d for d in range(5, 9) if len({f"{energy:.{d}g}" for energy in energies}) == len(energies)), 5
    )
