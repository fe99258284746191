"""Writes a system for another program."""

from magyari.algebra.system import System
from magyari.extensions import registry
from magyari.extensions.blame import blaming
from magyari.extensions.interfaces import WritingFormat
from magyari.runtime.errors import InputError
from magyari.syntax.source import excerpt


def write_system(system: System, format: str) -> str:
    """The text of a system for another program. A name that it cannot take is replaced, with a note.

    Parameters
    ----------
    system : System
        The equations.
    format : str
        One of `FORMATS`, or a plugin's format that writes.

    Examples
    --------
    >>> write_system(read_text("x^2 = 2"), "msolve").splitlines()
    ['x', '0', 'x^2-2']
    """
    formats = registry.entries("format")
    writing = [entry.name for entry in formats if isinstance(entry.plugin, WritingFormat)]
    if format not in writing:
        is_known = any(entry.name == format for entry in formats)
        fault = f"the format {format} only reads" if is_known else f"unknown format '{excerpt(format)}'"
        raise InputError(f"{fault}; the formats are {', '.join(writing)}")
    writer = registry.named("format", format)
    with blaming("format", writer):
        return str(writer.write(system))
