"""Reads a file or a text, telling its format by its content."""

from __future__ import annotations

import sys
from collections.abc import Iterable, Sized
from dataclasses import replace
from os import PathLike, fspath
from typing import Any, cast

from magyari.algebra.system import System
from magyari.extensions import registry
from magyari.extensions.blame import blaming
from magyari.extensions.interfaces import Format
from magyari.extensions.validation import one_line
from magyari.runtime.errors import InputError
from magyari.runtime.terminal import notice
from magyari.syntax.decoding import clean, decode
from magyari.syntax.draft import Draft
from magyari.syntax.fences import unfenced
from magyari.syntax.limits import MAX_SIZE
from magyari.syntax.names import Symbols, variable_names
from magyari.syntax.renaming import original_names
from magyari.syntax.source import Place, Source, excerpt
from magyari.syntax.text import read_equations
from magyari.syntax.tree import Node


class Reading:
    """An input as it was read: the draft, the unknowns that the caller chose, and how names are shown."""

    def __init__(self, draft: Draft, variables: str | Iterable[object] | None = None) -> None:
        self.draft = draft
        self.naming = Symbols()
        self.symbols: dict[str, tuple[object, Place]] = {}  # SymPy's, by name
        self._chosen = variable_names(variables, self.naming)
        self._named = list(self._chosen)

    @property
    def chosen(self) -> list[str]:
        """The chosen variables, and those to be eliminated, which the caller need not list again."""
        own = [self.draft.aliases.get(name, name) for name in self._chosen]
        return [*(name for name in self.draft.eliminated if own and name not in own), *own]

    def names(self, given: Any) -> list[str]:
        """The draft's names for the caller's symbols or names, or for a text that lists them."""
        if given is None or (isinstance(given, Sized) and not len(given)):
            return []
        names = variable_names(given, self.naming)
        self._named += names
        return [self.draft.aliases.get(name, name) for name in names]

    def solve_for(self, given: Any) -> None:
        """Make these names the unknowns, and every other name a parameter."""
        if self._chosen:
            raise InputError("the unknowns are named twice: give the variables, or what to solve for")
        self.complete()
        draft, self._chosen = self.draft, variable_names(given, self.naming)
        self._named += self._chosen
        for name in self.chosen:
            if name not in draft.usage.names and name not in draft.declared:
                raise InputError(f"{excerpt(name)} cannot be solved for: it does not occur in the equations")
            draft.parameters.pop(name, None)
        draft.others_are_parameters = True

    def shown(self, names: Iterable[str]) -> tuple[str, ...]:
        """The draft's names as the caller knows them. Those of symbols remember their symbol."""
        originals = {name: original for original, name in self.draft.aliases.items()}
        own = {name: name for name in (*self._named, *self.symbols)}
        return tuple(own.get(name, name) for name in (originals.get(name, name) for name in names))

    def system(self) -> System:
        """The plain polynomial system. Raises `NotPolynomialError` if more than that was read."""
        system = self.draft.system(self.chosen)
        self.tell_assumptions()
        return System(replace(system.ring, variables=self.shown(system.variables)), system.polynomials)

    def polynomials(self) -> System:
        """The plain system, for a caller that takes nothing else. A name such as pi is a variable in it."""
        self.draft.wants_polynomials = True
        return self.system()

    def complete(self) -> None:
        """Make sure that the draft holds all equations."""

    def statements(self) -> list[tuple[Node, Place]]:
        """All that was read, as trees."""
        self.draft.settle_numbers(self.chosen)
        return self.draft.equations

    def tell_assumptions(self) -> None:
        for assumption in self.draft.assumptions:
            notice(assumption)


def read_file(
    path: str | PathLike[str],
    *,
    variables: str | Iterable[object] | None = None,
    encoding: str | None = None,
    format: str | None = None,
    labels: bool = False,
) -> System:
    """The system in a file of any format.

    Parameters
    ----------
    path : str or path
        The file, or "-" for standard input.
    encoding : str, optional
        That of the file, if it is ambiguous.
    variables, format, labels : optional
        As for `as_system`.

    Examples
    --------
    >>> from pathlib import Path
    >>> _ = Path("circle.txt").write_text("x^2 + y^2 = 1")
    >>> read_file("circle.txt").variables
    ('x', 'y')
    """
    return read_source(file_source(path, encoding), format, variables, labels).polynomials()


def file_source(path: str | PathLike[str], encoding: str | None = None) -> Source:
    name = "standard input" if path == "-" else excerpt(fspath(path), 300)
    try:
        if path == "-":
            if sys.stdin is None:
                raise InputError("it is closed")
            data = (
                sys.stdin.buffer.read(MAX_SIZE + 1)
                if hasattr(sys.stdin, "buffer")
                else sys.stdin.read().encode()
            )
        else:
            with open(path, "rb") as file:
                data = file.read(MAX_SIZE + 1)
    except IsADirectoryError:
        raise InputError(f"cannot read {name}: it is a folder") from None
    except (OSError, ValueError) as error:
        raise InputError(
            f"cannot read {name}: {(getattr(error, 'strerror', '') or str(error)).lower()}"
        ) from None
    return clean(decode(data, name, encoding), name)


def read_text(
    text: str,
    *,
    variables: str | Iterable[object] | None = None,
    format: str | None = None,
    labels: bool = False,
) -> System:
    """The system in a text of any format.

    Parameters
    ----------
    text : str
        The whole input.
    variables, format, labels : optional
        As for `as_system`.

    Examples
    --------
    >>> read_text("Solve[{x^2 == 2}, {x}]").texts()
    ['x^2 - 2']
    """
    return read_source(clean(text), format, variables, labels).polynomials()


def read_source(
    source: Source,
    format: Format | str | None,
    variables: str | Iterable[object] | None = None,
    labels: bool = False,
) -> Reading:
    """Read a source in a format. With none given, the content tells it."""
    reader = cast(Format, registry.named("format", format)) if isinstance(format, str) else format
    draft = Draft(source, labels=labels)
    reading = Reading(draft, variables)
    if not source.text.strip():
        raise Source("", source.name).error(0, "the input is empty")
    source = unfenced(source)
    if reader := reader or _recognized(source.text):
        with blaming("format", reader):
            reader.read(source, draft)
    else:
        _read_as_text(source, draft)
    if not draft.equations:
        raise draft.whole.error("there are no equations")
    draft.aliases = {original: name for name, original in original_names(source.text).items()}
    return reading


def _read_as_text(source: Source, draft: Draft) -> None:
    try:
        read_equations(source, draft)
    except InputError as error:
        if draft.equations or not source.name:
            raise
        names = sorted(entry.name for entry in registry.offered("format"))
        raise InputError(f"{error} (read as plain text; the formats are {', '.join(names)})") from None


def _recognized(text: str) -> Format | None:
    """The format that claims the text, or None for the text format.

    A plugin that fails here is passed over.
    """
    for entry in registry.offered("format"):
        try:
            if entry.plugin.recognizes(text):
                return cast(Format, entry.plugin)
        except Exception as error:
            notice(f"the format {entry.name} was passed over: it raised {one_line(error)}")
    return None
