"""Names that a script gives to expressions, as in `poly f = x^2 - 1;` or `f := x^2 - 1:`."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import NamedTuple

from magyari.runtime.errors import MagyariError
from magyari.syntax.draft import Draft, Usage
from magyari.syntax.parser import Parser
from magyari.syntax.scanner import Dialect
from magyari.syntax.source import Source, excerpt
from magyari.syntax.tree import Node, Shared


class Definition(NamedTuple):
    node: Shared
    usage: Usage
    is_equation: bool


class ScriptParser(Parser):
    """A parser for scripts, in which a name may stand for an expression that was defined earlier.

    Parameters
    ----------
    source, dialect, draft : Source
        As for `Parser`.
    """

    def __init__(self, source: Source, dialect: Dialect, draft: Draft) -> None:
        super().__init__(source, dialect, draft)
        # A definition that could not be read matters only if it is used.
        self.definitions: dict[str, Definition | MagyariError] = {}
        self._equation_start = 0

    @contextmanager
    def apart(self) -> Iterator[Usage]:
        """Keep the names read in this block out of the system, until they are included."""
        outer, self.draft.usage = self.draft.usage, Usage()
        try:
            yield self.draft.usage
        finally:
            self.draft.usage = outer

    def define(self, name: str) -> Shared:
        """Read the expression or equation that a name stands for from here on.

        Parameters
        ----------
        name : str
            The name that is being defined.
        """
        at = self.at
        with self.apart() as usage:
            node = self.expression()
            if is_equation := self.kind in ("=", "!=", "<", "<=", ">", ">="):
                node = self.related(node, at)
        shared = Shared(node, at)
        self.definitions[name] = Definition(shared, usage, is_equation)
        return shared

    def equation(self) -> Node:
        self._equation_start = self.at
        return super().equation()

    def named(self) -> Node:
        definition = self.definitions.get(self.text)
        if definition is None:
            return super().named()
        if isinstance(definition, MagyariError):
            raise definition
        place, name = self.place, excerpt(self.advance())
        if self.kind == "(":
            raise place.error(f"{name}(...) is ambiguous: for a product write {name}*(...)")
        stands_alone = place.at == self._equation_start and self.kind in (",", "&&", "]", "}", ")")
        if definition.is_equation and not stands_alone:
            raise place.error(f"{name} is an equation, so it cannot be part of an expression")
        self.draft.usage.include(definition.usage)
        return definition.node
