"""A report as plain text, for a terminal or a pipe."""

from collections.abc import Sequence

from magyari.output.layout import Formulas, Report, Table
from magyari.output.tables import print_table, table_text
from magyari.output.wrapping import folded, terminal_width, wrapped

_LINE = 100


def print_report(report: Report) -> None:
    width = terminal_width()
    for number, block in enumerate(report):
        if number:
            print()
        if isinstance(block, Table):
            print_table(block.headers, _joined(block.rows) if _is_too_wide(block, width) else block.rows)
        else:
            print(_block_text(block, width))


def report_text(report: Report) -> str:
    """What `print_report` writes to a pipe."""
    texts = (table_text(*block) if isinstance(block, Table) else _block_text(block, None) for block in report)
    return "\n\n".join(texts)


def _block_text(block: str | Formulas, width: int | None) -> str:
    if isinstance(block, Formulas):
        title = [block.title.replace("`", "")] if block.title else []
        return "\n".join(folded(line, width) for line in [*title, *(f"  {line}" for line in block.lines)])
    lines = wrapped(block, min(_LINE, width or _LINE), mark="")
    return "\n".join(folded(line, width, 0) for line in lines)


def _is_too_wide(table: Table, width: int | None) -> bool:
    """Whether the terminal will show each row as a block of its own."""
    widths = (max(map(len, column)) + 3 for column in zip(table.headers, *table.rows))
    return width is not None and sum(widths) > width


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
