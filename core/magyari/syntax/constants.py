"""Tells where a name such as pi or e stands for a number, and puts the number into the trees."""

from collections.abc import Mapping, Sequence

from flint import fmpq

from magyari.syntax.functions import is_exponential, raised
from magyari.syntax.tree import (
    Call,
    Node,
    Power,
    Relations,
    Variable,
    names_of,
    parts_of,
    rebuilt,
)


def with_numbers(trees: Sequence[Node], numbers: Mapping[str, Node]) -> list[Node]:
    """The trees with these numbers for their names."""
    shared: dict[Node, Node] = {}

    def number(part: Node) -> Node | None:
        match part:
            case Power(Variable(name, 1), exponent, at) if name in numbers:
                return raised(numbers[name], rebuilt(exponent, number, shared), at)
            case Variable(name, exponent) if name in numbers:
                value = numbers[name]
                return value if exponent == 1 else raised(value, fmpq(exponent), getattr(value, "at", 0))
        return None

    return [rebuilt(tree, number, shared) for tree in trees]


def occurs_unraised(name: str, trees: Sequence[Node]) -> bool:
    """Whether the name occurs other than under an exponent that holds a name."""
    parts = [part for tree in trees for part in parts_of(tree)]
    powers = sum(is_exponential(part, (name,)) for part in parts)
    return sum(isinstance(part, Variable) and part.name == name for part in parts) > powers


def could_be_solved_for(name: str, trees: Sequence[Node]) -> bool:
    """Whether an equation holds the name, and no function does. In sin(x + pi) and x < pi it is a number."""
    calls = (part for tree in trees for part in parts_of(tree) if isinstance(part, Call))
    equations = (tree for tree in trees if not isinstance(tree, Relations))
    return any(name in names_of(tree) for tree in equations) and not any(name in names_of(c) for c in calls)
