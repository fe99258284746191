"""A report as tables of plain cells, and those in the terminal, as CSV and as Markdown."""

from __future__ import annotations

import re
from collections.abc import Mapping
from typing import NamedTuple

from magyari.compare.report import Report
from magyari.compare.runs import OK, Run
from magyari.compare.timing import MEGABYTE
from magyari.output.tables import csv_text, print_table


class Table(NamedTuple):
    headers: list[str]
    rows: list[list[str]]


def figure(number: float | None) -> str:
    """Three significant digits, with no exponent."""
    if number is None:
        return ""
    return f"{number:.{sum(number < bound for bound in (0.9995, 9.995, 99.95))}f}"


def status_text(run: Run) -> str:
    return "DISAGREES" if run.dissent else run.status


def pairs_text(pairs: Mapping[str, object]) -> str:
    return "; ".join(f"{name} {value}" for name, value in pairs.items())


def runs_table(report: Report) -> Table:
    rows = [
        [
            run.problem.name,
            run.contestant.name,
            status_text(run),
            figure(run.seconds),
            figure(run.spread) if len(run.times) > 1 else "",
            figure(report.ratio(run)),
            f"{run.peak_bytes / MEGABYTE:.0f}" if run.peak_bytes else "",
        ]
        for run in report.runs
    ]
    return Table(["problem", "contestant", "status", "seconds", "spread", "ratio", "MB"], rows)


def means_table(report: Report) -> Table:
    rows = []
    for contestant in report.contestants:
        mean, count = report.mean_ratio(contestant)
        solved = sum(report.grid[problem, contestant].score is not None for problem in report.problems)
        rows.append([contestant.name, f"{solved} of {len(report.problems)}", figure(mean), str(count)])
    return Table(["contestant", "solved", "geometric mean ratio", "over problems"], rows)


def _legend(report: Report) -> str:
    return f"{report.rules}. A ratio is a time over that of {report.baseline.name}."


def _notes(report: Report) -> list[str]:
    """Why runs failed, which options a program won with, and which plugins were idle."""
    problems: dict[str, list[str]] = {}
    for run in report.runs:
        if run.typical.detail:
            status = "" if run.status == OK else f", {run.status}"
            problems.setdefault(f"{run.contestant.name}{status}: {run.typical.detail}", []).append(
                run.problem.name
            )
    return [f"{note} (on {', '.join(names)})" for note, names in problems.items()]


def print_report(report: Report) -> None:
    print(*report.verdict(), _legend(report), sep="\n")
    print_table(*runs_table(report))
    if len(report.problems) > 1 and len(report.contestants) > 1:
        print()
        print_table(*means_table(report))
    for note in _notes(report):
        print(note)


def as_csv(report: Report) -> str:
    """One row for each run, those that disagree first."""
    runs = sorted(report.document()["runs"], key=lambda run: run["agrees"] is not False)
    headers = [key for key in runs[0] if key != "times"]
    return csv_text(headers, [[_csv_cell(run[key]) for key in headers] for run in runs])


def _csv_cell(value: object) -> str:
    if isinstance(value, dict):
        return pairs_text({name: _csv_cell(item) for name, item in value.items()})
    if isinstance(value, bool):
        return str(value).lower()
    return "" if value is None else f"{value:.4f}" if isinstance(value, float) else str(value)


def as_markdown(report: Report) -> str:
    fence = "`" * max(3, 1 + max(map(len, re.findall("`+", report.command)), default=0))
    blocks = [
        *(f"**{_escaped(line)}**" for line in report.verdict()),
        _escaped(_legend(report)),
        _markdown_table(runs_table(report)),
        _markdown_table(means_table(report)),
        "\n".join(f"- {_escaped(note)}" for note in _notes(report)),
        _escaped(f"Versions: {pairs_text(report.versions)}. Hardware: {pairs_text(report.hardware)}."),
        f"{fence}sh\n{report.command}\n{fence}",
    ]
    return "\n\n".join(filter(None, blocks)) + "\n"


def _markdown_table(table: Table) -> str:
    lines = [table.headers, ["---"] * len(table.headers), *table.rows]
    return "\n".join(f"| {' | '.join(map(_escaped, line))} |" for line in lines)


def _escaped(text: str) -> str:
    return re.sub(r"[\\`*_\[\]<>|&~$]", r"\\\g<0>", text)
