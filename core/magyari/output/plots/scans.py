"""Levels against a coupling, with the exact points on their curves."""

from __future__ import annotations

from typing import Any

from magyari.output.plots.figures import INK, RED, drawable, finish, tick_integers
from magyari.output.plots.wells import potential_title
from magyari.physics.levels.results import CriticalCouplings, Scan

_LINES = ("-", (0, (4, 1.5)), (0, (1, 1.2)), (0, (5, 1.5, 1, 1.5)))


def draw_scan(axes: Any, scan: Scan) -> None:
    """The levels as curves. The line of a curve tells its parity or its angular momentum."""
    exact, couplings = (
        scan.exact,
        [drawable(point.coupling.p) / drawable(point.coupling.q) for point in scan.points],
    )
    curves: dict[tuple[int | None, int, int], list[float]] = {}
    for index, point in enumerate(scan.points):
        for level in point.levels:
            twin = sum(
                (other.L, other.nodes) == (level.L, level.nodes)
                for other in point.levels[: point.levels.index(level)]
            )
            curves.setdefault((level.L, level.nodes, twin), [float("nan")] * len(couplings))[index] = (
                drawable(level.energy)
            )
    waves, lines = list(dict.fromkeys(L for L, _, _ in curves)), {}
    for (L, _, _), energies in curves.items():
        own = waves.index(L)
        (lines[L],) = axes.plot(
            couplings, energies, color=f"C{own % 3}", linestyle=_LINES[own % len(_LINES)], linewidth=1.4
        )
    handles = [lines[L] for L in waves] if len(waves) > 1 else []
    labels = [f"L = {L}" if exact.dimension != 1 else "odd" if L else "even" for L in waves][: len(handles)]
    if exact.states:
        xs, ys = [drawable(s.parameters[scan.symbol]) for s in exact], [drawable(s.energy) for s in exact]
        handles.append(
            axes.scatter(xs, ys, 26, color=RED, edgecolors=INK, linewidths=0.5, zorder=3, clip_on=False)
        )
        labels.append("exact")
    if handles:
        axes.legend(handles, labels, frameon=False)
    axes.set_xlim(couplings[0], couplings[-1])
    finish(axes, potential_title(exact), scan.symbol, "E")


def draw_critical(axes: Any, found: CriticalCouplings) -> None:
    """A dot for each coupling, at the nodes of the level that appears there."""
    is_radial = found.problem.dimension != 1
    waves = list(dict.fromkeys(each.L if is_radial else None for each in found))
    for L in waves:
        own = [each for each in found if each.L == L or not is_radial]
        couplings, nodes = [drawable(each.coupling) for each in own], [each.nodes for each in own]
        axes.plot(couplings, nodes, "o", label=f"L = {L}")
    if len(waves) > 1:
        axes.legend(frameon=False)
    tick_integers(axes.yaxis)
    finish(axes, potential_title(found.problem), found.symbol, "nodes of the level that appears")
