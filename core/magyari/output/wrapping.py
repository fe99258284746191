"""Breaks long lines for a terminal, which would otherwise break them inside a number."""

import re
import shutil
import sys
import textwrap

_PIECE = re.compile(r"[^ *(]*(?:[*(]+|$| +)")


def terminal_width() -> int | None:
    """The terminal's columns, or None for a pipe or a file, whose lines stay whole."""
    return shutil.get_terminal_size().columns if sys.stdout.isatty() else None


def wrapped(prose: str, width: int, mark: str = "`") -> list[str]:
    """Lines that break between formulas, never inside one. Each formula stands between two of the `mark`."""
    parts = enumerate(prose.split("`"))
    glued = "".join(mark + part.replace(" ", "\0") + mark if odd % 2 else part for odd, part in parts)
    lines = textwrap.wrap(glued, width, break_long_words=False, break_on_hyphens=False)
    return [line.replace("\0", " ") for line in lines]


def folded(line: str, width: int | None, indent: int = 4) -> str:
    """The line, broken after a space, a * or an opening bracket.

    Later lines are indented where there is room.
    """
    if width is None or len(line) <= width:
        return line
    lines = [""]
    for piece in _PIECE.findall(line):
        size = len(piece.rstrip())
        if len(lines[-1]) + size > width:
            lines.append(" " * max(0, min(indent, width - size)))
        lines[-1] += piece
    return "\n".join(each.rstrip() for each in lines if each.strip())
