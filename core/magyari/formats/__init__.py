"""Reads systems from text, files and other libraries' objects, and writes them for other programs.

Every reader makes syntax trees (`tree`) and gathers them in a `Draft`, which settles the variables
and expands the trees within the `limits`.
"""

from typing import TYPE_CHECKING

from magyari.lazy import lazy_exports

if TYPE_CHECKING:
    from magyari.formats.expressions import parse_laurent, parse_number
    from magyari.formats.objects import as_system
    from magyari.formats.reading import read_file, read_text
    from magyari.formats.writing import write_system

FORMATS = ("text", "msolve", "singular", "phcpack", "maple", "mathematica")

__all__ = ["FORMATS", "as_system", "parse_laurent", "parse_number", "read_file", "read_text", "write_system"]

__getattr__ = lazy_exports(
    __name__,
    {
        "magyari.formats.expressions": "parse_laurent parse_number",
        "magyari.formats.objects": "as_system",
        "magyari.formats.reading": "read_file read_text",
        "magyari.formats.writing": "write_system",
    },
)
