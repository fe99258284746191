"""A question as it was typed, before anything was expanded or given an unknown of its own."""

from __future__ import annotations

from collections.abc import Collection, Iterator, Mapping, Sequence
from typing import NamedTuple, TypeVar

from flint import fmpq

from magyari.runtime.errors import CheckFailedError, MagyariError
from magyari.syntax.source import Place, excerpt
from magyari.syntax.tree import Node, Relations

T = TypeVar("T")


class Claim(NamedTuple):
    """The value of the tree is "=" to 0, or stands to it as a sign of `Relations` says."""

    node: Node
    sign: str
    place: Place

    def refuted(self, fault: CheckFailedError, where: object) -> MagyariError:
        """The same fault, pointing to this claim."""
        cause = f"the answer failed its check: {fault} at {excerpt(str(where), 200)}"
        return self.place.error(cause, CheckFailedError)


class WrittenProblem(NamedTuple):
    """The statements of a problem as they were typed.

    `aliases` are the trees' names for those of the answer. `given` has the values of parameters.
    """

    statements: Sequence[tuple[Node, Place]]
    aliases: Mapping[str, str]
    imaginary_units: Collection[str]
    given: Mapping[str, fmpq]

    def claims(self) -> Iterator[Claim]:
        for node, place in self.statements:
            for part, sign in node.pairs if isinstance(node, Relations) else [(node, "=")]:
                yield Claim(part, sign, place)

    def renamed(self, values: Mapping[str, T]) -> dict[str, T]:
        """The values under the names that the trees have."""
        return {self.aliases.get(name, name): value for name, value in values.items()}
