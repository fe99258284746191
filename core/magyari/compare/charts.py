"""The pictures of the HTML page."""

from __future__ import annotations

import math
from collections.abc import Sequence

from magyari.compare.markup import Markup, element
from magyari.compare.problems import Problem
from magyari.compare.report import Report
from magyari.compare.tables import figure

# The first six stay distinct under the common kinds of colour blindness; shapes help with the rest.
COLOURS = (
    "#0072b2",
    "#d55e00",
    "#009e73",
    "#cc79a7",
    "#e69f00",
    "#56b4e9",
    "#7b52c9",
    "#8c6d31",
    "#9bbb2f",
    "#b3164b",
    "#17666b",
)
SHAPES = (
    "M-4 0a4 4 0 1 0 8 0a4 4 0 1 0-8 0",
    "M-4-4h8v8h-8z",
    "M0-5l5 9h-10z",
    "M0-5l5 5l-5 5l-5-5z",
    "M0 5l5-9h-10z",
)
WIDTH, HEIGHT = 440, 290
LEFT, RIGHT, TOP, BOTTOM = 58, 425, 14, 244
_MAX_LABELS = 12


def colour(index: int) -> str:
    return COLOURS[index % len(COLOURS)]


def marker(index: int, x: float, y: float, tip: str = "") -> Markup:
    shape, place = SHAPES[index % len(SHAPES)], f"translate({x:.1f} {y:.1f})"
    return element(
        "path", element("title", tip), d=shape, fill=colour(index), transform=place, class_="point"
    )


def growth_plot(report: Report, problems: Sequence[Problem], axis: str) -> Markup:
    """Seconds on a logarithmic scale, against the size of the problems of one series."""
    scores = [score for p in problems for c in report.contestants if (score := report.grid[p, c].score)]
    low = math.floor(math.log10(min(scores)))
    high = max(low + 1, math.ceil(math.log10(max(scores))))
    first, last = problems[0].size, problems[-1].size

    def x_of(problem: Problem) -> float:
        share = (problem.size - first) / (last - first) if last > first else 0.5
        return round(LEFT + 15 + (RIGHT - LEFT - 30) * share, 1)

    def y_of(seconds: float) -> float:
        return round(BOTTOM - (BOTTOM - TOP) * (math.log10(seconds) - low) / (high - low), 1)

    parts = []
    for power in range(low, high + 1):
        for step in range(1, 10 if power < high else 2):
            y = y_of(step * 10.0**power)
            parts.append(element("path", d=f"M{LEFT} {y}H{RIGHT}", class_="minor" if step > 1 else "major"))
        parts.append(
            element("text", f"{10.0**power:g} s", x=LEFT - 6, y=y_of(10.0**power) + 4, text_anchor="end")
        )
    for problem in problems[:: math.ceil(len(problems) / _MAX_LABELS)]:
        parts.append(element("text", str(problem.size), x=x_of(problem), y=BOTTOM + 18, text_anchor="middle"))
    parts.append(element("text", axis, x=(LEFT + RIGHT) / 2, y=HEIGHT - 8, text_anchor="middle"))
    for index, contestant in enumerate(report.contestants):
        timed = [
            (problem, score) for problem in problems if (score := report.grid[problem, contestant].score)
        ]
        line = " ".join(f"{x_of(problem)},{y_of(score)}" for problem, score in timed)
        dashes = "5 3" if contestant.program else ""
        parts.append(element("polyline", points=line, stroke=colour(index), stroke_dasharray=dashes))
        for problem, score in timed:
            tip = f"{contestant.name} on {problem.name}: {figure(score)} s"
            parts.append(marker(index, x_of(problem), y_of(score), tip))
    label = f"Seconds against {axis} for {problems[0].series or problems[0].name}"
    return element(
        "svg", *parts, viewBox=f"0 0 {WIDTH} {HEIGHT}", role="img", aria_label=label, class_="growth"
    )


def stage_bar(stages: dict[str, float], colours: dict[str, str]) -> Markup:
    """The share of each stage in one run."""
    total = sum(stages.values())
    pieces = (
        element(
            "span",
            title=f"{name}: {figure(seconds)} s",
            style=f"flex:{seconds / total:.4f};background:{colours[name]}",
        )
        for name in colours
        if (seconds := stages.get(name, 0)) > 0
    )
    return element("div", *pieces, class_="bar")
