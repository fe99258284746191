"""Solutions as points: on a line, in the plane of two unknowns, or in the complex plane."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from magyari.numbers.solutions import Solutions
from magyari.output.layout import plural
from magyari.output.plots.figures import ACCENT, FAINT_INK, RED, drawable, finish, tick_integers
from magyari.runtime.errors import InputError


def draw_solutions(axes: Any, solutions: Solutions) -> None:
    """Real solutions in their first two unknowns. If some are not real, the first unknown's complex plane."""
    names, title = solutions.variables, plural(len(solutions), "solution")
    if not names:
        raise InputError("there is no unknown to draw")
    if not all(solution.real for solution in solutions):
        draw_complex_plane(axes, solutions, names[0], f"{title} (red: real ones)")
        return
    rows = [[drawable(solution[name]) for name in names[:2]] for solution in solutions]
    _draw_points(axes, names, rows, plural(len(solutions), "real solution"))


def draw_residues(axes: Any, names: Sequence[str], rows: Any, prime: int) -> None:
    """Points of a prime field in their first two unknowns, on the square of all residues."""
    size = drawable(prime)
    points = [list(map(float, row[:2])) for row in rows]
    _draw_points(axes, names, points, f"{plural(len(rows), 'solution')} modulo {size:.16g}")
    for axis, set_limits in [(axes.xaxis, axes.set_xlim), (axes.yaxis, axes.set_ylim)][: len(names)]:
        set_limits(-0.04 * size, 1.04 * size - 1)
        tick_integers(axis)


def draw_complex_plane(axes: Any, solutions: Solutions, name: str, title: str) -> None:
    """The values of one unknown, in red for the real solutions."""
    axes.axhline(0, color=FAINT_INK, linewidth=0.6)
    for is_real in False, True:
        points = [complex_point(solution[name]) for solution in solutions if solution.real == is_real]
        xs, ys = [z.real for z in points], [z.imag for z in points]
        axes.scatter(xs, ys, _size(len(solutions)), color=RED if is_real else ACCENT, linewidths=0, zorder=3)
    finish(axes, title, f"Re {name}", f"Im {name}")


def complex_point(value: Any) -> complex:
    """A value or a zero, to the digits that a picture can show."""
    return complex(drawable(value.decimal(8)), drawable(value.imaginary(8)))


def _draw_points(axes: Any, names: Sequence[str], rows: Sequence[Sequence[float]], title: str) -> None:
    xs, ys = [row[0] for row in rows], [row[1] if len(names) > 1 else 0 for row in rows]
    axes.scatter(xs, ys, _size(len(rows)), color=RED, linewidths=0, zorder=3)
    projected = f", projected from {len(names)} unknowns" * (len(names) > 2)
    finish(axes, title + projected, *names[:2])
    if len(names) == 1:
        axes.axhline(0, color=FAINT_INK, linewidth=0.6)
        if len(axes.lines) == 1:  # else the caller has drawn a graph, which needs its scale
            axes.set_yticks([])
            axes.spines["left"].set_visible(False)


def _size(count: int) -> float:
    return max(2, min(30, 3000 / max(count, 1)))
