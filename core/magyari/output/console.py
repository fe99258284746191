"""A report as plain text, for a terminal or a pipe."""

from collections.abc import Sequence

from magyari.output.layout import Block, Formulas, Report, Table
from magyari.output.tables import print_table, table_text
from magyari.output.wrapping import folded, terminal_width, wrapped

_LINE = 100
_READABLE = 5_000  # characters of formulas


def print_report(report: Report) -> None:
    width = terminal_width()
    for number, block in enumerate(report if width is None else _summarized(report)):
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


def _summarized(report: Report) -> Report:
    """An answer too long to read keeps the beginnings of its first lines."""
    answers = [block for block in report if isinstance(block, Formulas) and block.is_answer]
    total = sum(len(line) + _LINE // 4 for block in answers for line in block.lines)
    if total <= _READABLE:
        return report
    shown, room = list[Block](), _READABLE
    for block in report:
        if isinstance(block, Formulas) and block.is_answer:
            lines = []
            for line in block.lines:
                if room > 0:
                    lines.append(
                        line if len(line) <= 2 * _LINE else f"{_start(line)} ... ({len(line):,} characters)"
                    )
                    room -= len(lines[-1]) + _LINE // 4
            shown += [block._replace(lines=lines + ["..."] * (len(lines) < len(block.lines)))] * bool(lines)
        else:
            shown.append(block)
    return [
        *shown,
        "This answer is too long to read, so only a part is shown. --json or a pipe gets all of it.",
    ]


def _start(line: str) -> str:
    return line[: 2 * _LINE].rpartition(" ")[0] or line[:_LINE]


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
    """The rows with each row of decimals, which has no label, moved up beside its exact values."""
    joined: list[Sequence[str]] = []
    for row in rows:
        joined.append(
            row
            if row[0] or not joined or not any(cell.startswith("~") for cell in row)
            else [f"{above} {cell}".strip() for above, cell in zip(joined.pop(), row)]
        )
    return joined
