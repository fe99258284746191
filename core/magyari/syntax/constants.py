"""Tells where a name such as pi or e stands for a number, and puts the number into the trees."""

from collections.abc import Mapping, Sequence

from flint import fmpq

from magyari.syntax.tree import (
    ONE,
    Call,
    NamedConstant,
    Node,
    Power,
    Relations,
    Shared,
    Variable,
    names_of,
    parts_of,
    rebuilt,
)

SPELLINGS_OF_PI = ("pi", "π", "Pi", "PI")


def raised(base: Node, exponent: Node, at: int = 0) -> Node:
    """The tree of a power. That of Euler's number is an exponential."""
    inner = base.node if isinstance(base, Shared) else base
    is_euler = isinstance(inner, Call) and inner.function == "exp" and inner.argument == ONE
    return Call("exp", exponent, at) if is_euler else Power(base, exponent, at)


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


def is_exponential(power: Node, bases: Sequence[str] = ("e", "E")) -> bool:
    """e^2 may be a squared charge, but a name in the exponent makes e Euler's number."""
    return (
        isinstance(power, Power)
        and power.base in [Variable(name) for name in bases]
        and any(isinstance(part, Variable | NamedConstant) for part in parts_of(power.exponent))
    )


def could_be_solved_for(name: str, trees: Sequence[Node]) -> bool:
    """Whether an equation holds the name, and no function does. In sin(x + pi) and x < pi it is a number."""
    calls = (part for tree in trees for part in parts_of(tree) if isinstance(part, Call))
    equations = (tree for tree in trees if not isinstance(tree, Relations))
    return any(name in names_of(tree) for tree in equations) and not any(name in names_of(c) for c in calls)
