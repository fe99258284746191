"""The zeros of each solution's polynomial, in the complex plane."""

from __future__ import annotations

from collections import Counter
from typing import Any

from magyari.output.plots.figures import (
    ACCENT,
    FAINT_INK,
    finish,
    panels,
    pretty,
    share_text,
    spread,
    values_text,
)
from magyari.output.plots.points import complex_point
from magyari.physics.ode.solving import PolynomialSolutions
from magyari.physics.oscillators.spectrum import Spectrum
from magyari.physics.states.results import States

_MOST_PANELS = 12
_MARKERS = "os^vD<>p"


def draw_zeros(axes: Any, solutions: PolynomialSolutions) -> None:
    """The zeros of all polynomials in one plane, with a colour and a marker for each."""
    numbered = list(enumerate(solutions, 1))
    shown, z = spread(numbered, len(_MARKERS)), solutions.variable
    axes.axhline(0, color=FAINT_INK, linewidth=0.6)
    for marker, (number, solution) in zip(_MARKERS, shown):
        zeros = list(map(complex_point, solution.zeros))
        axes.plot([w.real for w in zeros], [w.imag for w in zeros], marker, fillstyle="none", label=number)
    if len(shown) > 1:
        axes.legend(title="solution", frameon=False, loc="upper left", bbox_to_anchor=(1, 1))
    title = "Zeros of the polynomials" + share_text(shown, numbered, "solutions") if shown else "No solution"
    finish(axes, title, f"Re {z}", f"Im {z}")


def zeros_figure(result: Any) -> Any:
    """A panel for each solution of an oscillator, a potential or a differential equation."""
    numbered = list(enumerate(result, 1))
    shown = spread(numbered, _MOST_PANELS)
    variable = "z" if isinstance(result, States) else getattr(result, "variable", "")
    if isinstance(result, Spectrum):
        variable = pretty("eps*r^2" if result.oscillator.is_large_dimension else "r^2")
    title = "Zeros of the polynomial" + share_text(shown, numbered, "solutions") if shown else "No solution"
    figure, grid = panels(title, len(shown), sharex=True, sharey=True)
    points = [0j]
    for axes, (number, solution) in zip(grid, shown):
        zeros = Counter(map(complex_point, solution.zeros))
        axes.axhline(0, color=FAINT_INK, linewidth=0.6)
        axes.axvline(0, color=FAINT_INK, linewidth=0.6)
        axes.scatter([z.real for z in zeros], [z.imag for z in zeros], 18, color=ACCENT, zorder=3)
        for zero, count in zeros.items():
            if count > 1:
                axes.annotate(
                    f"\N{MULTIPLICATION SIGN}{count}",
                    (zero.real, zero.imag),
                    (4, 4),
                    textcoords="offset points",
                )
        values = (
            {**solution.parameters, "E": solution.energy} if isinstance(result, States) else solution.values
        )
        axes.set_title(f"#{number}: {values_text(values)}".rstrip(": "), fontsize=9, parse_math=False)
        points += zeros
    low, high = min(z.real for z in points), max(z.real for z in points)
    height = max(*(abs(z.imag) for z in points), (high - low) / 4) or 1
    margin = max(high - low, height) / 8
    for axes in grid:
        axes.set(xlim=(low - margin, high + margin), ylim=(-height - margin, height + margin), aspect="equal")
    figure.supxlabel(f"Re {variable}", fontsize=10, parse_math=False)
    figure.supylabel(f"Im {variable}", fontsize=10, parse_math=False)
    return figure
