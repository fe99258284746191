"""Prints a report on standard output."""

import shutil
import sys
import textwrap
from collections.abc import Sequence

from magyari.output.layout import Formulas, Report, Table
from magyari.output.tables import print_table

_LINE = 100


def print_report(report: Report) -> None:
    for number, block in enumerate(report):
        if number:
            print()
        if isinstance(block, Table):
            print_table(block.headers, _joined(block.rows) if _is_too_wide(block) else block.rows)
        elif isinstance(block, Formulas):
            title = [block.title.replace("`", "")] if block.title else []
            print("\n".join([*title, *(f"  {line}" for line in block.lines)]))
        else:
            print(_wrapped(block))


def _is_too_wide(table: Table) -> bool:
    """Whether the terminal will show each row as a block of its own."""
    if not sys.stdout.isatty():
        return False
    widths = (max(map(len, column)) + 3 for column in zip(table.headers, *table.rows))
    return sum(widths) > shutil.get_terminal_size().columns


def _joined(rows: Sequence[Sequence[str]]) -> list[Sequence[str]]:
    """With each row of decimals, which has no label, moved up beside its exact values."""
    joined: list[Sequence[str]] = []
    for row in rows:
        joined.append(
            row
            if row[0] or not joined or not any(cell.startswith("~") for cell in row)
            else [f"{above} {cell}".strip() for above, cell in zip(joined.pop(), row)]
        )
    return joined


def _wrapped(prose: str) -> str:
    """Lines break between formulas, never inside one."""
    glued = "".join(part.replace(" ", "\0") if odd % 2 else part for odd, part in enumerate(prose.split("`")))
    return textwrap.fill(glued, _LINE, break_long_words=False, break_on_hyphens=False).replace("\0", " ")
