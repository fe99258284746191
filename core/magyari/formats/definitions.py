"""Names that a script gives to expressions, as in `poly f = x^2 - 1;` or `f := x^2 - 1:`."""

from collections.abc import Iterator
from contextlib import contextmanager

from magyari.errors import MagyariError
from magyari.formats.draft import Draft, Usage
from magyari.formats.parser import Parser
from magyari.formats.scanner import Dialect
from magyari.formats.source import Source
from magyari.formats.tree import Node, Shared


class ScriptParser(Parser):
    def __init__(self, source: Source, dialect: Dialect, draft: Draft) -> None:
        super().__init__(source, dialect, draft)
        # A definition that could not be read matters only if it is used.
        self.definitions: dict[str, tuple[Shared, Usage] | MagyariError] = {}

    @contextmanager
    def apart(self) -> Iterator[Usage]:
        """Keep the names read in this block out of the system, until they are included."""
        outer, self.draft.usage = self.draft.usage, Usage()
        try:
            yield self.draft.usage
        finally:
            self.draft.usage = outer

    def define(self, name: str) -> None:
        with self.apart() as usage:
            self.definitions[name] = Shared(self.equation()), usage

    def named(self) -> Node:
        definition = self.definitions.get(self.text)
        if definition is None:
            return super().named()
        if isinstance(definition, MagyariError):
            raise definition
        name = self.advance()
        if self.kind == "(":
            raise self.error(f"{name}(...) is ambiguous: for a product write {name}*(...)")
        self.draft.usage.include(definition[1])
        return definition[0]
