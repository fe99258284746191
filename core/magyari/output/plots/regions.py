"""Pictures of real sets and counts: on a line, as a bifurcation diagram, and in a plane."""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator, Sequence
from itertools import pairwise
from typing import Any, NamedTuple

import numpy
from flint import fmpq

from magyari.numbers.intervals import Interval
from magyari.numbers.solutions import Solutions
from magyari.numbers.value import Value
from magyari.output.plots.figures import ACCENT, FAINT_INK, INK, RED, drawable, finish
from magyari.problems.cad.line import simplest
from magyari.problems.real.counting import Plane
from magyari.problems.real.results import Regions

_COLUMNS, _FEWEST_COLUMNS = 120, 12
_LIGHT = "#b5d1ea"
Window = tuple[float, float]


class _Strip(NamedTuple):
    """The curves over one strip of a plane. The first and the last are far outside the picture."""

    sample: fmpq
    xs: list[float]
    curves: Any


def draw_intervals(axes: Any, solutions: Solutions) -> None:
    """Intervals on a line. A hollow end does not belong to them."""
    intervals, name = solutions.intervals or (), solutions.variables[0]
    window = _window(end for each in intervals for end in (each.low, each.high))
    axes.axhline(0, color=FAINT_INK, linewidth=0.6)
    for each in intervals:
        axes.plot(_clipped(each, window), [0, 0], color=ACCENT, linewidth=4, solid_capstyle="butt")
        for end, is_closed in (each.low, each.low_closed), (each.high, each.high_closed):
            if end is not None:
                axes.plot(
                    drawable(end), 0, "o", color=ACCENT, markerfacecolor=ACCENT if is_closed else "white"
                )
    axes.set(xlim=window, yticks=[])
    axes.spines["left"].set_visible(False)
    period = f", which repeat with the period {solutions.periods[name]}" if solutions.periods else ""
    finish(axes, f"The real solutions{period}", name)


def draw_bifurcations(axes: Any, regions: Regions) -> None:
    """The first unknown of each real solution against the parameter, with the count over each interval."""
    assert regions._solutions_at is not None
    name, intervals = regions.variables[0], [each.interval for each in regions.regions if each.interval]
    window, heights = _window(each.low for each in intervals), list[float]()
    for region, interval in zip(regions.regions, intervals):
        low, high = _clipped(interval, window)
        if interval.low is not None:
            axes.axvline(low, color=FAINT_INK, linewidth=0.6, linestyle=":")
        if high - low > (window[1] - window[0]) / 40:
            label = "\N{INFINITY}" if region.count is None else region.count
            axes.text(
                (low + high) / 2,
                0.99,
                label,
                color=RED,
                ha="center",
                va="top",
                transform=axes.get_xaxis_transform(),
            )
        if region.count is None:
            axes.axvspan(low, high, color=_LIGHT, linewidth=2)
        elif xs := _columns(low, high, window) if region.count else []:
            rows = [sorted(drawable(each[name]) for each in regions._solutions_at(x)) for x in xs]
            kept = [(float(x), row) for x, row in zip(xs, rows) if len(row) == region.count]
            axes.plot([x for x, _ in kept], [row for _, row in kept], color=ACCENT)
            heights += (y for _, row in kept[len(kept) // 6 : len(kept) - len(kept) // 6] for y in row)
    axes.set(xlim=window, ylim=_window(heights))
    finish(axes, "The real solutions (red: their number)", regions.parameters[0], name)


def draw_counts(axes: Any, regions: Regions) -> None:
    """The plane of two parameters, with a colour for each count."""
    from matplotlib import colormaps
    from matplotlib.patches import Patch

    assert regions._find_plane is not None
    plane = regions._find_plane()
    counts = {tuple(value.rational for value in each.sample.values()): each.count for each in regions.regions}
    kinds = sorted(set(counts.values()), key=lambda count: math.inf if count is None else count)
    colours = dict(zip(kinds, colormaps["YlGnBu"](numpy.linspace(0.05, 0.75, len(kinds)))))
    for strip in _strips(axes, plane):
        for y, (below, above) in zip(plane.strips[strip.sample], pairwise(strip.curves)):
            axes.fill_between(strip.xs, below, above, color=colours[counts[strip.sample, y]], linewidth=0.5)
        axes.plot(strip.xs, strip.curves[1:-1].T, color=INK, linewidth=0.9)
    for x in plane.vertical_lines():
        axes.axvline(drawable(x), color=INK, linewidth=0.9)
    keys = [
        Patch(color=c, label="infinitely many" if count is None else str(count))
        for count, c in colours.items()
    ]
    axes.legend(handles=keys, loc="upper left", bbox_to_anchor=(1, 1), frameon=False)
    finish(axes, "The number of real solutions", *plane.names)


def draw_set(axes: Any, plane: Plane) -> None:
    """The solutions in two unknowns. A dashed edge does not belong to them."""
    drawn: list[tuple[float, float, float]] = []  # x, and a range of y that is covered there
    heights: list[Value | float | None] = []
    for x, xs, curves in _strips(axes, plane):
        areas = [plane.count(x, y) != 0 for y in plane.strips[x]]
        edges = [plane.holds_at(x, y) for y in plane.heights(x)]
        pieces = [(k, k + 1) for k, holds in enumerate(areas) if holds]
        for k, _ in pieces:
            axes.fill_between(xs, curves[k], curves[k + 1], color=_LIGHT, linewidth=0.5)
        for k, holds in enumerate(edges, 1):
            if holds or areas[k - 1] or areas[k]:
                if not (holds and areas[k - 1] and areas[k]):
                    axes.plot(xs, curves[k], color=ACCENT, linestyle="-" if holds else "--")
                pieces.append((k, k))
                heights += list(curves[k][len(xs) // 4 : -len(xs) // 4])
        drawn += [(xs[end], curves[low][end], curves[high][end]) for low, high in pieces for end in (0, -1)]
    (left, right), (bottom, top) = axes.get_xlim(), axes.get_ylim()
    for cut in plane.cuts():
        place, slack = drawable(cut), (top - bottom) / 50
        near = [
            (low - slack, high + slack) for x, low, high in drawn if abs(x - place) < (right - left) / 1000
        ]
        for interval in (run.interval for run in plane.column(cut) if run.number != 0):
            low, high = _clipped(interval, (bottom, top))
            heights += [interval.low, interval.high]
            # What lies inside an area, or at the end of a curve, is drawn already.
            if sum(start <= (low + high) / 2 <= end for start, end in near) < (1 if interval.is_point else 2):
                axes.plot([place, place], [low, high], color=ACCENT, marker="o" * interval.is_point or None)
    axes.set_ylim(_window(heights))
    finish(axes, "The real solutions", *plane.names)


def _strips(axes: Any, plane: Plane) -> Iterator[_Strip]:
    """Sets the limits of the axes too, so that they hold every cut, and every curve over a sample."""
    cuts = plane.cuts()
    across = _window(cuts)
    ends = [across[0], *map(drawable, cuts), across[1]]
    columns = [_columns(low, high, across) for low, high in pairwise(ends)]
    tables = [[list(map(drawable, plane.heights(x))) for x in xs] for xs in columns]
    up = _window(
        y for rows in tables for row in rows[len(rows) // 4 : len(rows) - len(rows) // 4] for y in row
    )
    axes.set(xlim=across, ylim=up)
    far = 3 * up[0] - 2 * up[1], 3 * up[1] - 2 * up[0]
    for sample, xs, rows in zip(plane.strips, columns, tables):
        if xs:
            curves = numpy.clip([[far[0], *row, far[1]] for row in rows], *far).T
            yield _Strip(sample, list(map(float, xs)), curves)


def _columns(low: float, high: float, window: Window) -> list[fmpq]:
    """Short rationals strictly inside a range that can be seen, crowded at its ends, where curves turn."""
    share = (high - low) / (window[1] - window[0])
    if share < 1e-4:
        return []
    steps = numpy.linspace(0.004, math.pi - 0.004, max(_FEWEST_COLUMNS, round(_COLUMNS * share)))
    places = (low + high) / 2 - numpy.cos(steps) * (high - low) / 2
    slack = (high - low) * 1e-6
    return [
        simplest(*(fmpq(*float(x + side * slack).as_integer_ratio()) for side in (-1, 1))) for x in places
    ]


def _window(values: Iterable[Value | float | None]) -> Window:
    """A range with a margin around the values."""
    numbers: Sequence[float] = [drawable(value) for value in values if value is not None] or [0]
    low, high = min(numbers), max(numbers)
    margin = (high - low) * 0.3 or max(2, abs(low))
    return low - margin, high + margin


def _clipped(interval: Interval, window: Window) -> Window:
    low, high = interval.low, interval.high
    return window[0] if low is None else drawable(low), window[1] if high is None else drawable(high)
