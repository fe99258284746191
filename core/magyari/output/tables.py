"""Tables for the terminal, and CSV."""

from __future__ import annotations

import re
import sys
from collections.abc import Iterable, Sequence

from magyari.output.wrapping import folded, terminal_width
from magyari.runtime.terminal import printable

_SIGNED_NUMBER = re.compile(r"[-+][0-9./]*(E[-+]?[0-9]+)?", re.IGNORECASE)


def print_table(
    headers: Sequence[str], rows: Iterable[Sequence[object]], *, title: str | None = None
) -> None:
    """Cells are plain text and are never cut. A terminal gets rich's layout, and a pipe one line a row."""
    cells, widths = _measured(headers, rows)
    if title:
        print(printable(title))
    width = terminal_width()
    if width and (len(cells) <= 500 or sum(widths) + 2 * len(widths) > width):
        _print_on_terminal(cells, widths)
    else:
        print(_aligned(cells, widths))


def table_text(headers: Sequence[str], rows: Iterable[Sequence[object]]) -> str:
    """The table as a pipe gets it."""
    return _aligned(*_measured(headers, rows))


def _measured(headers: Sequence[str], rows: Iterable[Sequence[object]]) -> tuple[list[list[str]], list[int]]:
    cells = [[printable(str(cell)) for cell in row] for row in (headers, *rows)]
    return cells, [max(map(len, column)) for column in zip(*cells)]


def _aligned(cells: list[list[str]], widths: list[int]) -> str:
    lines = [cells[0], ["-" * width for width in widths], *cells[1:]]
    return "\n".join("  ".join(map(str.ljust, line, widths)).rstrip() for line in lines)


def _print_on_terminal(cells: list[list[str]], widths: list[int]) -> None:
    from rich import box
    from rich.console import Console
    from rich.table import Column, Table

    console = Console(markup=False, highlight=False, emoji=False)
    headers, *rows = cells
    if sum(widths) + 3 * len(widths) <= console.width:
        table = Table(
            *(Column(header) for header in headers), box=box.SIMPLE_HEAD, show_edge=False, pad_edge=False
        )
        for row in rows:
            table.add_row(*row)
        console.print(table)
        return
    # Too wide to read across: one block for each row.
    indent = max(map(len, headers)) + 2
    for row in rows:
        lines = (
            folded(header.ljust(indent) + cell, console.width, indent)
            for header, cell in zip(headers, row)
            if cell
        )
        print("", *lines, sep="\n")


def csv_text(headers: Sequence[str], rows: Iterable[Sequence[object]]) -> str:
    import csv
    import io

    text = io.StringIO()
    csv.writer(text, lineterminator="\n").writerows(map(_inert, row) for row in (headers, *rows))
    return text.getvalue()


def print_csv(headers: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
    sys.stdout.write(csv_text(headers, rows))


def _inert(cell: object) -> str:
    """A spreadsheet runs a cell that starts like a formula, unless an apostrophe comes first."""
    text = "" if cell is None else str(cell)
    risky = text.startswith(("=", "+", "-", "@", "\t", "\r")) and not _SIGNED_NUMBER.fullmatch(text)
    return "'" + text if risky else text
