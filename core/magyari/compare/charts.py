"""The pictures of the HTML page."""

from __future__ import annotations

import math
from collections.abc import Sequence

from magyari.compare.drawing import TimeAxis, colour, failure_marker, label, marker, picture
from magyari.compare.figures import BELOW, duration, failures_text
from magyari.compare.markup import Markup, element
from magyari.compare.problems import BenchmarkProblem
from magyari.compare.report import Comparison
from magyari.compare.runs import Measurement, Timing
from magyari.compare.tables import score_text

WIDE, NARROW = 1100, 520
_ROW, _CHARACTER, _LONGEST_NAME = 28, 7.6, 48
_MAX_LABELS = 12


def ranking_chart(report: Comparison) -> Markup:
    """A row for each contestant: its mean time, the range of the repeats, and what it did not solve."""
    ranking = report.ranking
    names = [_shortened(each.contestant.name) for each in ranking]
    results = [f"solved {each.solved} of {len(report.problems)}" for each in ranking]
    failures = [failures_text(each.failures) for each in ranking]
    left = 24 + _CHARACTER * max(map(len, names))
    aside = _CHARACTER * max(map(len, results)) + 8
    right = WIDE - 100 - aside - min(320, _CHARACTER * max(map(len, failures)))
    bottom = 22 + _ROW * len(ranking)
    x_of = TimeAxis([seconds for each in ranking for seconds in (each.mean.low, each.mean.high)], left, right)
    parts = [*x_of.upright_grid(22, bottom), label("score", right + 70, 14, "end")]
    for place, each in enumerate(ranking):
        index, y, mean = report.contestants.index(each.contestant), 22 + _ROW * (place + 0.5), each.mean
        bar, tip = f"M{left} {y}H{x_of(mean.median)}", f"{each.contestant.name}: {_time_text(mean)}"
        parts += [
            label(names[place], left - 12, y + 5, "end", "name"),
            element("path", d=bar, stroke=colour(index), class_="stem" + " charged" * each.is_charged),
            element("path", d=f"M{x_of(mean.low)} {y - 5}v10v-5H{x_of(mean.high)}v-5v10", class_="range"),
            marker(index, x_of(mean.median), y, tip, hollow=mean.is_bound),
            label(score_text(each, report), right + 70, y + 5, "end", "name"),
            label(results[place], right + 92, y + 5, "start", "name"),
            label(failures[place], right + 92 + aside, y + 5, "start", "alarm"),
        ]
    parts.append(label(f"mean {report.measure.title}, logarithmic", (left + right) / 2, bottom + 38))
    return picture(parts, WIDE, bottom + 46, "The contestants by rank", "ranking")


def solved_plot(report: Comparison) -> Markup:
    """How many problems each contestant solves within a time. Its failures follow its line."""
    left, right, top, bottom, total = 50, WIDE - 130, 22, 300, len(report.problems)
    timings = [timing for run in report.runs if (timing := report.timing(run))]
    x_of = TimeAxis([seconds for each in timings for seconds in (each.low, each.high)], left, right)

    def y_of(count: float) -> float:
        return round(bottom - (bottom - top) * count / (total + 0.4), 1)

    parts = list(x_of.upright_grid(top, bottom))
    for count in range(0, total + 1, math.ceil(total / _MAX_LABELS)):
        parts.append(element("path", d=f"M{left} {y_of(count)}H{right}", class_="minor"))
        parts.append(label(str(count), left - 8, y_of(count) + 4, "end"))
    parts.append(label("problems solved", left, 13, "start"))
    parts.append(label(f"{report.measure.title} for one problem", (left + right) / 2, bottom + 38))
    if not all(run.is_solved for run in report.runs):
        parts.append(label("not solved", right + 14, 13, "start"))
    for index, contestant in enumerate(report.contestants):
        runs = [report.grid[problem, contestant] for problem in report.problems]
        solved = sorted(((t, run) for run in runs if (t := report.timing(run))), key=lambda pair: pair[0])
        # Lines at the same count are set a little apart, so that none hides another.
        lift = _offset(index, len(report.contestants), 2.5, 0.6 * (y_of(0) - y_of(1)))
        steps = "".join(f"H{x_of(t.median)}V{y_of(n) + lift}" for n, (t, _) in enumerate(solved, 1))
        line = f"M{x_of(solved[0][0].median) if solved else left} {bottom}{steps}H{right}"
        parts.append(element("path", d=line, stroke=colour(index), class_=_line_style(runs[0])))
        for count, (timing, run) in enumerate(solved, 1):
            y = y_of(count) + lift
            whisker = f"M{x_of(timing.low)} {y}H{x_of(timing.high)}"
            parts.append(element("path", d=whisker, stroke=colour(index), class_="whisker"))
            parts.append(marker(index, x_of(timing.median), y, _tip(run, timing), hollow=timing.is_bound))
        failed = [run for run in runs if not run.is_solved]
        x = right + 65 + _offset(index, len(report.contestants), 11, 100)
        for count, run in enumerate(failed, len(solved) + 1):
            parts.append(failure_marker(run.outcome, colour(index), x, y_of(count), _tip(run, None)))
    return picture(parts, WIDE, bottom + 46, f"Problems solved against {report.measure.title}", "solved")


def growth_plot(report: Comparison, problems: Sequence[BenchmarkProblem]) -> Markup:
    """Time against the size of the problems of one series. Failures stand in a band above."""
    runs = [report.grid[problem, each] for problem in problems for each in report.contestants]
    has_failures = not all(run.is_solved for run in runs)
    left, right, top, bottom = 72, NARROW - 10, 40 if has_failures else 12, 290
    timings = [timing for run in runs if (timing := report.timing(run))]
    times = [seconds for each in timings for seconds in (each.low, each.high)]
    y_of = TimeAxis(times or [report.rules.timeout], bottom, top)
    first, axis = problems[0].size, problems[0].axis
    step = (right - left) / (problems[-1].size - first + 1)

    def x_of(problem: BenchmarkProblem) -> float:
        return round(left + step * (problem.size - first + 0.5), 1)

    parts = [*y_of.level_grid(left, right), label(axis, (left + right) / 2, bottom + 38)]
    for problem in problems[:: math.ceil(len(problems) / _MAX_LABELS)]:
        parts.append(label(str(problem.size), x_of(problem), bottom + 18))
    if has_failures:
        parts.append(element("path", d=f"M{left} 4H{right}v22H{left}z", class_="band"))
        parts.append(label("not solved", left - 6, 19, "end"))
    for index, contestant in enumerate(report.contestants):
        own = [report.grid[problem, contestant] for problem in problems]
        timed = [(run, timing) for run in own if (timing := report.timing(run))]
        line = " ".join(f"{x_of(run.problem)},{y_of(timing.median)}" for run, timing in timed)
        parts.append(element("polyline", points=line, stroke=colour(index), class_=_line_style(own[0])))
        for run, timing in timed:
            x = x_of(run.problem)
            whisker = f"M{x} {y_of(timing.low)}V{y_of(timing.high)}"
            parts.append(element("path", d=whisker, stroke=colour(index), class_="whisker"))
            parts.append(marker(index, x, y_of(timing.median), _tip(run, timing), hollow=timing.is_bound))
    for problem in problems:
        failed = [run for run in runs if run.problem is problem and not run.is_solved]
        for place, run in enumerate(failed):
            x = x_of(problem) + _offset(place, len(failed), 12, 0.8 * step)
            stroke = colour(report.contestants.index(run.contestant))
            parts.append(failure_marker(run.outcome, stroke, x, 15, _tip(run, None)))
    description = f"{report.measure.title} against {axis} for {problems[0].series}"
    return picture(parts, NARROW, bottom + 46, description, "growth")


def stage_bar(stages: dict[str, float], colours: dict[str, str]) -> Markup:
    """The share of each stage in one run."""
    total = sum(stages.values())
    pieces = (
        element(
            "span",
            title=f"{name}: {duration(seconds)}",
            style=f"flex:{seconds / total:.4f};background:{colours[name]}",
        )
        for name in colours
        if (seconds := stages.get(name, 0)) > 0
    )
    return element("div", *pieces, class_="bar")


def _offset(place: int, count: int, gap: float, room: float) -> float:
    """The offset from the middle of a row of things that stand `gap` apart, or closer if there is no room."""
    return round((place - (count - 1) / 2) * min(gap, room / count), 1)


def _line_style(run: Measurement) -> str:
    return "line bare" if run.contestant.program else "line"


def _time_text(timing: Timing) -> str:
    return BELOW * timing.is_bound + duration(timing.median)


def _tip(run: Measurement, timing: Timing | None) -> str:
    return f"{run.contestant.name} on {run.problem.name}: {_time_text(timing) if timing else run.outcome}"


def _shortened(name: str) -> str:
    return name if len(name) <= _LONGEST_NAME else f"{name[: _LONGEST_NAME - 1]}…"
