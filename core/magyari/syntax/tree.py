"""Expressions as written, before they are expanded. `at` is the offset that an error points to."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple, TypeAlias

from flint import fmpq, fmpz_poly

ONE = fmpq(1)
MINUS_ONE = fmpq(-1)


class Variable(NamedTuple):
    """A name, to a positive whole power."""

    name: str
    exponent: int = 1


class Sum(NamedTuple):
    """The sum of its terms."""

    terms: Sequence[Node]
    at: int = 0


class Product(NamedTuple):
    """The product of its factors."""

    factors: list[Node]
    at: int = 0


class Power(NamedTuple):
    """`base` to the power `exponent`. A fraction there takes the principal root."""

    base: Node
    exponent: Node
    at: int = 0


class Reciprocal(NamedTuple):
    """One over the divisor."""

    divisor: Node
    at: int = 0


class Absolute(NamedTuple):
    """The absolute value."""

    argument: Node
    at: int = 0


class RootOf(NamedTuple):
    """The root of an irreducible polynomial that is less than `radius` from `real + I*imaginary`."""

    polynomial: fmpz_poly
    real: fmpq
    imaginary: fmpq
    radius: fmpq  # no other root is within three times this
    at: int = 0


class Relations(NamedTuple):
    """Stands where an equation would. Each pair holds a tree and how it compares with 0: !=, > or >=.

    In place of a sign there may be what the value is: "real", "rational" or "integer". There may also be
    what it is not, as in "not real" and "not >". `is_assumed` marks what a symbol assumes of itself.
    """

    pairs: list[tuple[Node, str]]
    at: int = 0
    is_assumed: bool = False


class Shared:
    """An expression that may occur many times, and is expanded once."""

    def __init__(self, node: Node, at: int = 0) -> None:
        self.node = node
        self.at = at


# A syntax tree. A number is an fmpq.
Node: TypeAlias = (
    fmpq | Variable | Sum | Product | Power | Reciprocal | Absolute | RootOf | Relations | Shared
)

# The imaginary unit, as a tree.
IMAGINARY_UNIT = Power(MINUS_ONE, fmpq(1, 2))


def comparison(left: Node, sign: str, right: Node, at: int = 0) -> Relations:
    """The tree of `left sign right`, for the signs !=, <, <=, > and >=."""
    if sign[0] == "<":
        left, sign, right = right, sign.replace("<", ">"), left
    return Relations([(difference(left, right, at), sign)], at)


def difference(left: Node, right: Node, at: int = 0) -> Sum:
    """The tree of `left - right`, which is also that of the equation `left = right`."""
    terms = left.terms if isinstance(left, Sum) else [left]
    return Sum([*terms, Product([MINUS_ONE, right], at)], at)
