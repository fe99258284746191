"""Expressions as written, before they are expanded. `at` is the offset that an error points to."""

from __future__ import annotations

from typing import NamedTuple, TypeAlias

from flint import fmpq

ONE = fmpq(1)
MINUS_ONE = fmpq(-1)


class Variable(NamedTuple):
    """A name, to a positive whole power."""

    name: str
    exponent: int = 1


class Sum(NamedTuple):
    """The sum of its terms."""

    terms: list[Node]
    at: int = 0


class Product(NamedTuple):
    """The product of its factors."""

    factors: list[Node]
    at: int = 0


class Power(NamedTuple):
    """`base` to the power `exponent`."""

    base: Node
    exponent: Node
    at: int = 0


class Reciprocal(NamedTuple):
    """One over the divisor."""

    divisor: Node
    at: int = 0


class Shared:
    """An expression that may occur many times, and is expanded once."""

    def __init__(self, node: Node, at: int = 0) -> None:
        self.node = node
        self.at = at


# A syntax tree. A number is an fmpq.
Node: TypeAlias = fmpq | Variable | Sum | Product | Power | Reciprocal | Shared


def difference(left: Node, right: Node, at: int = 0) -> Sum:
    terms = left.terms if isinstance(left, Sum) else [left]
    return Sum([*terms, Product([MINUS_ONE, right], at)], at)
