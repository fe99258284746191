"""A report in the terminal, as CSV and as Markdown."""

from __future__ import annotations

import re

from magyari.compare import prose, tables
from magyari.compare.figures import pairs_text
from magyari.compare.report import Comparison
from magyari.output.tables import csv_text, print_table


def print_report(report: Comparison) -> None:
    print(*prose.opening(report), sep="\n")
    _print(tables.ranking_table(report))
    print("", *prose.method(report), *prose.cast(report), sep="\n")
    _print(tables.runs_table(report))
    _print(tables.statistics_table(report))
    if notes := prose.run_notes(report):
        print("", *notes, sep="\n")


def _print(table: tables.ReportTable) -> None:
    if table.rows:
        print()
        print_table(table.headers, table.rows, title=f"{table.title}. {table.note}")


def as_csv(report: Comparison) -> str:
    """One row for each run, those that disagree first."""
    runs = sorted(report.document()["runs"], key=lambda run: run["agrees"] is not False)
    headers = [key for key, value in runs[0].items() if not isinstance(value, list)]
    return csv_text(headers, [[_csv_cell(run[key]) for key in headers] for run in runs])


def _csv_cell(value: object) -> str:
    if isinstance(value, dict):
        return pairs_text({name: _csv_cell(item) for name, item in value.items()})
    if isinstance(value, bool):
        return str(value).lower()
    return "" if value is None else f"{value:.6f}" if isinstance(value, float) else str(value)


def as_markdown(report: Comparison) -> str:
    fence = "`" * max(3, 1 + max(map(len, re.findall("`+", report.command)), default=0))
    details = (tables.times_table, tables.process_table, tables.statistics_table, tables.runs_table)
    blocks = [
        *(f"**{_escaped(line)}**" for line in prose.opening(report)),
        _markdown_table(tables.ranking_table(report)),
        _markdown_list(prose.method(report) + prose.cast(report)),
        *(_markdown_table(table(report)) for table in details),
        _markdown_list(prose.run_notes(report)),
        _escaped(prose.setting(report)),
        f"{fence}sh\n{report.command}\n{fence}",
    ]
    return "\n\n".join(filter(None, blocks)) + "\n"


def _markdown_list(lines: list[str]) -> str:
    return "\n".join(f"- {_escaped(line)}" for line in lines)


def _markdown_table(table: tables.ReportTable) -> str:
    if not table.rows:
        return ""
    rule = ["---" if place < table.labels else "---:" for place in range(len(table.headers))]
    lines = [map(_escaped, table.headers), rule, *(map(_markdown_cell, row) for row in table.rows)]
    body = "\n".join(f"| {' | '.join(line)} |" for line in lines)
    return f"**{_escaped(table.title)}.** {_escaped(table.note)}\n\n{body}"


def _markdown_cell(cell: tables.TableCell) -> str:
    text = _escaped(str(cell))
    return f"**{text}**" if cell.mood in (tables.BEST, tables.WRONG) else text


def _escaped(text: str) -> str:
    return re.sub(r"[\\`*_\[\]<>|&~$#]", r"\\\g<0>", text)
