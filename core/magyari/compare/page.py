"""A report as one HTML page, with no script and nothing to fetch."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from importlib.resources import files
from urllib.parse import quote

from magyari.compare import charts, prose, tables
from magyari.compare.drawing import FAILURE_SIGNS, colour, failure_marker, marker
from magyari.compare.figures import pairs_text
from magyari.compare.latex import as_latex
from magyari.compare.markup import Markup, element
from magyari.compare.problems import BenchmarkProblem
from magyari.compare.report import Comparison
from magyari.compare.rules import PROCESS
from magyari.compare.runs import Measurement
from magyari.compare.tables import ReportTable, TableCell

TITLE = "magyari compare"
# A table with more rows starts folded, and one with more columns of figures is cut into several.
MAX_OPEN_ROWS, MAX_COLUMNS = 12, 10


def as_html(report: Comparison) -> str:
    mood = "failed" if report.dissenters else "" if report.compared and report.complete else "open"
    opening = (element("p", line) for line in prose.opening(report))
    body = [
        element("h1", TITLE),
        element("div", *opening, class_=f"verdict {mood}", id="verdict"),
        _overview(report),
        _table_section("ranking", tables.ranking_table(report), most_open=len(report.contestants)),
        _solved(report),
        _growth(report),
        _table_section("times", tables.times_table(report)),
        _table_section("ratios", tables.process_table(report)),
        _table_section("statistics", tables.statistics_table(report)),
        _stages(report),
        _runs(report),
        _latex(report),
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


def _section(name: str, heading: str, note: str, *content: str, folded: bool = False) -> Markup:
    summary, remark = element("summary", element("h2", heading)), element("p", note, class_="note")
    return element(
        "details", summary, remark, *content, id=name, class_="section", open="open" * (not folded)
    )


def _table_section(name: str, table: ReportTable, most_open: int = MAX_OPEN_ROWS) -> str:
    if not table.rows:
        return ""
    parts = (_table(part.headers, part.rows, part.labels) for part in table.parts(MAX_COLUMNS))
    return _section(name, table.title, table.note, *parts, folded=len(table.rows) > most_open)


def _table(headers: Sequence[str], rows: Iterable[Sequence[TableCell | Markup]], labels: int) -> Markup:
    """The first `labels` cells of a row are its headings. Markup is a finished `td` element."""
    titles = (element("th", text, class_="figure" * (n >= labels)) for n, text in enumerate(headers))
    head = element("thead", element("tr", *titles)) if headers else ""
    lines = (
        element("tr", *(_cell(cell, "th" if place < labels else "td") for place, cell in enumerate(row)))
        for row in rows
    )
    style = "crowded" * (len(headers) > MAX_COLUMNS - 2)
    return element("div", element("table", head, element("tbody", *lines), class_=style), class_="scroll")


def _cell(cell: TableCell | Markup, tag: str) -> Markup:
    if isinstance(cell, Markup):
        return cell
    remark = [" ", element("small", cell.remark)] if cell.remark else []
    return element(tag, cell.text, *remark, class_=cell.mood)


def _list(lines: Iterable[str]) -> Markup:
    return element("ul", *(element("li", line) for line in lines))


def _legend(keys: Iterable[tuple[Markup, str]]) -> Markup:
    items = (element("span", element("svg", sign, viewBox="-6 -6 12 12"), name) for sign, name in keys)
    return element("div", *items, class_="legend")


def _plot_legend(report: Comparison) -> Markup:
    keys = [(marker(report.contestants.index(s.contestant), 0, 0), s.contestant.name) for s in report.ranking]
    outcomes = (run.outcome for run in report.runs if not run.is_solved)
    signs = dict.fromkeys(outcome if outcome in FAILURE_SIGNS else "other failure" for outcome in outcomes)
    return _legend([*keys, *((failure_marker(sign, "currentColor", 0, 0), sign) for sign in signs)])


def _plot_key(report: Comparison) -> str:
    return " Whiskers run from the fastest repeat to the slowest." * (
        report.rules.repeats > 1
    ) + " A hollow point is an upper bound." * any(each.mean.is_bound for each in report.ranking)


def _overview(report: Comparison) -> Markup:
    caption = f"Shorter is faster.{_plot_key(report)}"
    if any(each.is_charged for each in report.ranking):
        caption += " A broken bar includes charges for problems not solved."
    chart = element("figure", charts.ranking_chart(report), element("figcaption", caption, class_="note"))
    return element("div", chart, _list(prose.method(report) + prose.cast(report)), id="overview")


def _solved(report: Comparison) -> str:
    if not any(run.is_solved for run in report.runs):
        return ""
    note = "How many problems take at most a given time each. Higher and further left is better."
    note += _plot_key(report)
    return _section(
        "solved", "Problems solved against time", note, _plot_legend(report), charts.solved_plot(report)
    )


def _growth(report: Comparison) -> str:
    series: dict[str, list[BenchmarkProblem]] = {}
    for problem in sorted(report.problems, key=lambda problem: problem.size):
        series.setdefault(problem.series, []).append(problem)
    plots = [
        element("figure", element("figcaption", name), charts.growth_plot(report, problems))
        for name, problems in series.items()
        if name and len(problems) > 1
    ]
    if not plots:
        return ""
    note = f"{report.measure.title.capitalize()} on a logarithmic scale.{_plot_key(report)}"
    note += " A dashed line is a bare program." * any(each.program for each in report.contestants)
    return _section("growth", "Growth", note, _plot_legend(report), element("div", *plots, class_="plots"))


def _stages(report: Comparison) -> str:
    is_whole = report.measure.name == PROCESS
    stages = {
        run: run.stages if is_whole else run.work_stages for run in report.runs if not run.contestant.program
    }
    names = dict.fromkeys(name for each in stages.values() for name in each)
    if not names:
        return ""
    colours = {name: colour(index) for index, name in enumerate(names)}
    legend = _legend(
        (element("path", d="M-6-6h12v12h-12z", fill=fill), name) for name, fill in colours.items()
    )
    rows: list[list[TableCell | Markup]] = [
        [
            TableCell(run.problem.name),
            TableCell(run.contestant.name),
            element("td", charts.stage_bar(each, colours)) if run.is_solved else tables.outcome_cell(run),
        ]
        for run, each in stages.items()
    ]
    note = f"The share of each stage in the median run's {'process' if is_whole else 'work'}."
    table = _table(["problem", "contestant", "share"], rows, 2)
    return _section("stages", "Stages", note, legend, table, folded=len(rows) > MAX_OPEN_ROWS)


def _runs(report: Comparison) -> Markup:
    table = tables.runs_table(report)
    rows: list[list[TableCell | Markup]] = [[*row, _answer(run)] for row, run in zip(table.rows, report.runs)]
    content = _table([*table.headers, "answer"], rows, table.labels), _list(prose.run_notes(report))
    return _section("runs", table.title, table.note, *content, folded=True)


def _answer(run: Measurement) -> Markup:
    facts = {"Plugins": pairs_text(run.plugins), "Statistics": pairs_text(run.typical.record.statistics)}
    summary = element("summary", run.answers[0].summary if run.answers else "none")
    paragraphs = (element("div", f"{name}: {text}") for name, text in facts.items() if text)
    return element("td", element("details", summary, *paragraphs), class_="answer")


def _latex(report: Comparison) -> Markup:
    source = as_latex(report)
    address = f"data:application/x-tex,{quote(source)}"
    link = element("p", element("a", "Download comparison.tex", href=address, download="comparison.tex"))
    shown = element("details", element("summary", "Show the source"), element("pre", source))
    return _section(
        "latex", "The tables as LaTeX", "A document for pdflatex, as --latex prints it.", link, shown
    )


def _setting(report: Comparison) -> Markup:
    facts = [
        [TableCell(name), TableCell(text)]
        for name, text in [*report.versions.items(), *report.hardware.items()]
    ]
    content = element("pre", report.command, id="command"), _table([], facts, 1)
    return _section(
        "setting", "Versions, hardware and command", "This command repeats the comparison:", *content
    )
