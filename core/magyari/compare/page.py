"""A report as one HTML page, with no script and nothing to fetch."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from importlib.resources import files

from magyari.compare.charts import colour, growth_plot, marker, stage_bar
from magyari.compare.markup import Markup, element
from magyari.compare.problems import Problem
from magyari.compare.report import Report
from magyari.compare.runs import OUTSIDE_STAGES, Run
from magyari.compare.tables import figure, pairs_text, runs_table, status_text

TITLE = "magyari compare"
# Ratios nearer to 1 than this are within the noise of most machines, and get no colour.
NOTABLE = 1.1


def as_html(report: Report) -> str:
    mood = "failed" if report.dissenters else "" if report.compared and report.complete else "open"
    body = [
        element("h1", TITLE),
        element(
            "div", *(element("p", line) for line in report.verdict()), class_=f"verdict {mood}", id="verdict"
        ),
        element("p", f"{report.rules}.", class_="note"),
        _ratios(report),
        _head_to_head(report),
        _growth(report),
        _stages(report),
        _runs(report),
        _setting(report),
    ]
    style = files(__package__).joinpath("page.css").read_text(encoding="utf-8")
    return (
        '<!doctype html>\n<html lang="en"><head><meta charset="utf-8">'
        '<meta name="viewport" content="width=device-width, initial-scale=1"><link rel="icon" href="data:,">'
        f"<title>{TITLE}</title>\n<style>\n{style}</style></head>\n<body>\n"
        + "\n".join(body)
        + "\n</body></html>\n"
    )


def _section(name: str, heading: str, note: str, *content: str) -> Markup:
    return element("section", element("h2", heading), element("p", note, class_="note"), *content, id=name)


def _table(headers: Sequence[str], rows: Iterable[Sequence[str]], style: str = "") -> Markup:
    """The first cell of a row is its heading. Other cells are text, or finished `td` elements."""
    head = element("thead", element("tr", *(element("th", text) for text in headers))) if headers else ""
    lines = (
        element(
            "tr", element("th", first), *(c if isinstance(c, Markup) else element("td", c) for c in cells)
        )
        for first, *cells in rows
    )
    return element("div", element("table", head, element("tbody", *lines), class_=style), class_="scroll")


def _legend(keys: Iterable[tuple[Markup, str]]) -> Markup:
    items = (element("span", element("svg", sign, viewBox="-6 -6 12 12"), name) for sign, name in keys)
    return element("div", *items, class_="legend")


def _ratio_cell(ratio: float | None, remark: str) -> Markup:
    style = "" if not ratio else "slower" if ratio > NOTABLE else "faster" if ratio < 1 / NOTABLE else ""
    return element("td", figure(ratio), " ", element("small", f"({remark})"), class_=style)


def _run_cell(report: Report, run: Run) -> Markup:
    if run.score is None:
        return element("td", status_text(run), class_="wrong" if run.dissent else "absent")
    return _ratio_cell(report.ratio(run), f"{figure(run.seconds)} s")


def _mean_cell(mean: float | None, count: int) -> Markup:
    return _ratio_cell(mean, f"over {count}") if mean else element("td")


def _ratios(report: Report) -> Markup:
    contestants = report.contestants
    rows = [[p.name, *(_run_cell(report, report.grid[p, c]) for c in contestants)] for p in report.problems]
    rows.append(["geometric mean", *(_mean_cell(*report.mean_ratio(c)) for c in contestants)])
    note = f"Each time over that of {report.baseline.name}. Below 1 is faster."
    return _section(
        "ratios", "Ratios", note, _table(["problem", *(c.name for c in contestants)], rows, "figures")
    )


def _head_to_head(report: Report) -> str:
    contestants = report.contestants
    if len(contestants) < 3:
        return ""
    rows = [
        [
            ours.name,
            *("" if ours is rival else _mean_cell(*report.mean_ratio(ours, rival)) for rival in contestants),
        ]
        for ours in contestants
    ]
    note = "The row's time over the column's: the geometric mean over the problems that both solved."
    return _section(
        "pairs", "Head to head", note, _table(["", *(c.name for c in contestants)], rows, "figures")
    )


def _growth(report: Report) -> str:
    series: dict[str, list[Problem]] = {}
    for problem in sorted(report.problems, key=lambda problem: problem.size):
        if problem.series and any(report.grid[problem, c].score for c in report.contestants):
            series.setdefault(problem.series, []).append(problem)
    plots = [
        element("figure", element("figcaption", name), growth_plot(report, problems, problems[0].axis))
        for name, problems in series.items()
    ]
    if not plots:
        return ""
    legend = _legend((marker(index, 0, 0), c.name) for index, c in enumerate(report.contestants))
    note = "Time on a logarithmic scale. A dashed line is a bare program. Runs that failed have no point."
    return _section("growth", "Growth", note, legend, element("div", *plots, class_="plots"))


def _stages(report: Report) -> str:
    runs = [run for run in report.runs if run.stages]
    if not runs:
        return ""
    names = dict.fromkeys(name for run in runs for name in run.stages if name != OUTSIDE_STAGES)
    colours = {name: colour(index) for index, name in enumerate(names)} | {OUTSIDE_STAGES: "#a9b1bf"}
    legend = _legend(
        (element("path", d="M-6-6h12v12h-12z", fill=fill), name) for name, fill in colours.items()
    )
    rows = (
        [
            run.problem.name,
            run.contestant.name,
            figure(run.typical.seconds),
            element("td", stage_bar(run.stages, colours)),
        ]
        for run in runs
    )
    note = "Where the median run spent its time. A bare program is timed only as a whole."
    return _section(
        "stages", "Stages", note, legend, _table(["problem", "contestant", "seconds", "share"], rows)
    )


def _runs(report: Report) -> Markup:
    headers, rows = runs_table(report)
    lines = []
    for row, run in zip(rows, report.runs):
        facts = {
            "Plugins": pairs_text(run.plugins),
            "Seconds": pairs_text({name: figure(seconds) for name, seconds in run.stages.items()}),
            "Statistics": pairs_text(run.typical.record.statistics),
            "Note": run.typical.detail,
        }
        summary = element("summary", run.answers[0].summary if run.answers else "none")
        paragraphs = (element("div", f"{name}: {text}") for name, text in facts.items() if text)
        lines.append([*row, element("td", element("details", summary, *paragraphs))])
    note = "Spread: the slowest repeat less the fastest. MB: peak memory. Open an answer for statistics."
    return _section("runs", "All runs", note, _table([*headers, "answer"], lines))


def _setting(report: Report) -> Markup:
    facts = _table([], [*report.versions.items(), *report.hardware.items()])
    command = element("pre", report.command, id="command")
    return _section(
        "setting", "Versions, hardware and command", "This command repeats the comparison:", command, facts
    )
