"""A report as a LaTeX document that needs only the base packages, and whose tables paste into a paper."""

from __future__ import annotations

import re

from magyari.compare import prose, tables
from magyari.compare.report import Comparison
from magyari.compare.tables import BEST, FAILED, WRONG, ReportTable, TableCell
from magyari.output.typeset import escaped

_OPENING = r"""\documentclass{article}
\usepackage[margin=2cm]{geometry}
\usepackage{array,longtable}
\setlength{\parindent}{0pt}
\setlength{\parskip}{1ex}
\setlength{\LTcapwidth}{\textwidth}
\setcounter{LTchunksize}{1000}
\begin{document}
\raggedright"""
_STYLES = {BEST: r"\textbf", FAILED: r"\textit", WRONG: r"\textbf"}
# In characters: the width of the page, the space between columns, and the widest cell left unbroken.
_PAGE, _GAP, _COLUMN = 106, 3, 22
_EM_PER_CHARACTER = 0.5


def as_latex(report: Comparison) -> str:
    shown = (tables.ranking_table, tables.times_table, tables.process_table, tables.statistics_table)
    blocks = [
        _OPENING,
        *map(_text, prose.opening(report)),
        _text(" ".join(prose.method(report))),
        _text(" ".join(prose.cast(report))),
        *(_tables(table) for make in shown if (table := make(report)).rows),
        *map(_text, prose.run_notes(report)),
        _text(prose.setting(report)),
        rf"\texttt{{{_text(report.command)}}}",
        r"\end{document}",
    ]
    return "\n\n".join(filter(None, blocks)) + "\n"


def _tables(table: ReportTable) -> str:
    """A table too wide for the page is cut into several, each with the labels."""
    for most in range(len(table.headers) - table.labels, 0, -1):
        parts = table.parts(most)
        if all(sum(width + _GAP for width in _widths(part)) <= _PAGE for part in parts):
            break
    captions = [f"{table.title}. {table.note}", *[f"{table.title}, continued."] * (len(parts) - 1)]
    return "\n\n".join(map(_table, parts, captions))


def _table(table: ReportTable, caption: str) -> str:
    layout = ""
    for place, (width, column) in enumerate(zip(_widths(table), zip(table.headers, *table.rows))):
        letter, ragged = ("l", "raggedright") if place < table.labels else ("r", "raggedleft")
        broken = rf">{{\{ragged}\arraybackslash}}p{{{width * _EM_PER_CHARACTER + 0.5:g}em}}"
        layout += letter if max(_length(str(cell)) for cell in column) <= width else broken
    header = [r"\hline", _row([TableCell(text) for text in table.headers]), r"\hline"]
    lines = [
        rf"{{\small\begin{{longtable}}{{{layout}}}",
        rf"\caption{{{_text(caption)}}} \\",
        *header,
        r"\endfirsthead",
        *header,
        r"\endhead",
        r"\hline\endfoot",
        *map(_row, table.rows),
        r"\end{longtable}}",
    ]
    return "\n".join(lines)


def _widths(table: ReportTable) -> list[int]:
    """A header breaks between words, so it widens its column only to its longest word."""
    return [
        min(_COLUMN, max(map(_length, [*header.split(), *map(str, cells)])))
        for header, *cells in ((header, *cells) for header, cells in zip(table.headers, zip(*table.rows)))
    ]


def _length(text: str) -> int:
    """A capital is about as wide as two small letters."""
    return len(text) + sum(map(str.isupper, text))


def _row(cells: list[TableCell]) -> str:
    # The braces keep a leading [ or * from being read as an option of the line before.
    return "{}" + " & ".join(map(_cell, cells)) + r" \\"


def _cell(cell: TableCell) -> str:
    text = f"{_STYLES[cell.mood]}{{{_text(cell.text)}}}" if cell.mood else _text(cell.text)
    return rf"{text} {{\scriptsize {_text(cell.remark)}}}" if cell.remark else text


def _text(text: str) -> str:
    """Escaped, and with places to break in words that are wider than any column."""
    pieces = re.split(rf"(?<=\S{{{_COLUMN - 4}}})(?=\S{{5}})", text)
    return r"\allowbreak{}".join(r"$\pm$".join(map(escaped, piece.split("±"))) for piece in pieces)
