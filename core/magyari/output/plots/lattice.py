"""The large-D spectrum."""

from collections import Counter
from collections.abc import Iterable
from typing import Any

from magyari.output.layout import clipped
from magyari.output.plots.figures import (
    ACCENT,
    FAINT_INK,
    RED,
    drawable,
    new_figure,
    spread,
    tick_integers,
)
from magyari.physics.oscillators.spectrum import Spectrum
from magyari.physics.potentials.power_sums import PowerSum


def large_dimension_figure(spectrum: Spectrum) -> Any:
    """The energies against the nodes, and beside them the lattice of all s1 if it was computed."""
    real = [level for level in spectrum if level.real]
    lattice = len(real) < len(spectrum)
    figure = new_figure(clipped(str(spectrum.oscillator)), (9.6, 4.4))
    ladder, second = figure.subplots(1, 2)
    draw_ladder(ladder, ((level.nodes, level.energy) for level in real))
    ladder.set(xlabel="nodes", ylabel="rescaled energy $s_1$", title="Real solutions")
    (_draw_lattice if lattice else _draw_polynomials)(second, spectrum)
    for axes in (ladder, second):
        axes.spines[["top", "right"]].set_visible(False)
    return figure


def draw_ladder(axes: Any, levels: Iterable[tuple[int | None, Any]]) -> None:
    """A short line for each energy, in the column of its whole number."""
    rungs = sorted({(column or 0, drawable(energy)) for column, energy in levels})
    axes.hlines(
        [E for _, E in rungs], [n - 0.35 for n, _ in rungs], [n + 0.35 for n, _ in rungs], color=ACCENT
    )
    tick_integers(axes.xaxis)


def _draw_lattice(axes: Any, spectrum: Spectrum) -> None:
    counts = Counter(
        complex(round(s.real, 9), round(s.imag, 9)) for s in (complex(level.energy) for level in spectrum)
    )
    real = sorted({drawable(level.energy) for level in spectrum if level.real})
    size = min(45, 5000 / len(counts))
    xs, ys = [s.real for s in counts], [s.imag for s in counts]
    if max(counts.values()) > 1:
        dots = axes.scatter(xs, ys, size, list(counts.values()), cmap="viridis_r", linewidths=0)
        bar = axes.figure.colorbar(dots, ax=axes, label="solutions with this $s_1$")
        bar.ax.yaxis.get_major_locator().set_params(integer=True)
    else:
        axes.scatter(xs, ys, size, color=ACCENT, linewidths=0)
    axes.scatter(real, [0] * len(real), 2.6 * size, facecolors="none", edgecolors=RED, linewidths=1)
    axes.set(xlabel="Re $s_1$", ylabel="Im $s_1$", title="All solutions (ringed: real ones)", aspect="equal")


def _draw_polynomials(axes: Any, spectrum: Spectrum) -> None:
    xs = [step / 150 for step in range(226)]
    for level in spread(list(spectrum), 6):
        values = PowerSum("x", dict(enumerate(level.coefficients))).balls(xs)
        peak = max(abs(value).mid() for value in values)
        label = clipped(str(level.occupation), 30)
        axes.plot(xs, [float(value / peak) for value in values], label=label, linewidth=1.4)
    axes.axhline(0, color=FAINT_INK, linewidth=0.6)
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
