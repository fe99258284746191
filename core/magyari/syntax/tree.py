"""Expressions as written, before they are expanded. `at` is the offset that an error points to."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from typing import Any, NamedTuple, TypeAlias

from flint import fmpq, fmpz_poly

ONE = fmpq(1)
MINUS_ONE = fmpq(-1)


class Variable(NamedTuple):
    """The tree of a name, to a positive whole power.

    Parameters
    ----------
    name : str
        As the draft knows it.
    exponent : int
        1 or more.
    """

    name: str
    exponent: int = 1


class Sum(NamedTuple):
    """The tree of a sum.

    Parameters
    ----------
    terms : sequence of Node
        In the order written.
    at : int
        The offset in the source that an error points to.
    """

    terms: Sequence[Node]
    at: int = 0


class Product(NamedTuple):
    """The tree of a product.

    Parameters
    ----------
    factors : list of Node
        In the order written.
    at : int
        The offset in the source that an error points to.
    """

    factors: list[Node]
    at: int = 0


class Power(NamedTuple):
    """The tree of a power.

    Parameters
    ----------
    base, exponent : Node
        Unless the exponent is whole, the value is the principal one.
    at : int
        The offset in the source that an error points to.
    """

    base: Node
    exponent: Node
    at: int = 0


class Reciprocal(NamedTuple):
    """The tree of one over a divisor.

    Parameters
    ----------
    divisor : Node
        What is divided by.
    at : int
        The offset in the source that an error points to.
    """

    divisor: Node
    at: int = 0


class Absolute(NamedTuple):
    """The tree of an absolute value.

    Parameters
    ----------
    argument : Node
        What stands between the bars.
    at : int
        The offset in the source that an error points to.
    """

    argument: Node
    at: int = 0


class RootOf(NamedTuple):
    """The root of an irreducible polynomial that is less than `radius` from `real + I*imaginary`."""

    polynomial: fmpz_poly
    real: fmpq
    imaginary: fmpq
    radius: fmpq  # no other root is within three times this
    at: int = 0


class Call(NamedTuple):
    """The tree of a function at its arguments, on the principal branch.

    Only a potential holds a "Piecewise". It is `more[0]` where its argument holds, and `more[1]` elsewhere.
    That argument is `Relations`, or an "And" or "Or" of such conditions.

    Parameters
    ----------
    function : str
        SymPy's name for it.
    argument : Node
        The first argument.
    at : int
        The offset in the source that an error points to.
    more : tuple of Node
        The other arguments.
    """

    function: str
    argument: Node
    at: int = 0
    more: tuple[Node, ...] = ()


class NamedConstant(NamedTuple):
    """The tree of a constant with a name. Euler's number is the call exp(1).

    Parameters
    ----------
    name : str
        One of "pi", "EulerGamma" and "Catalan".
    at : int
        The offset in the source that an error points to.
    """

    name: str
    at: int = 0


class Relations(NamedTuple):
    """The tree of comparisons, which stands where an equation would.

    Parameters
    ----------
    pairs : list
        Each holds a tree and how it compares with 0: !=, > or >=. In place of a sign there may be what the
        value is: "real", "rational" or "integer"; or what it is not, as in "not real" and "not >".
    at : int
        The offset in the source that an error points to.
    is_assumed : bool
        Whether it is what a symbol assumes of itself.
    """

    pairs: list[tuple[Node, str]]
    at: int = 0
    is_assumed: bool = False


class Shared:
    """The tree of an expression that may occur many times, and is expanded once.

    Parameters
    ----------
    node : Node
        The expression.
    at : int
        The offset in the source that an error points to.
    """

    def __init__(self, node: Node, at: int = 0) -> None:
        self.node = node
        self.at = at


# A syntax tree. A number is an fmpq.
Node: TypeAlias = (
    fmpq
    | Variable
    | Sum
    | Product
    | Power
    | Reciprocal
    | Absolute
    | RootOf
    | Call
    | NamedConstant
    | Relations
    | Shared
)

# The imaginary unit, as a tree.
IMAGINARY_UNIT = Power(MINUS_ONE, fmpq(1, 2))
# Euler's number, as a tree.
EULER = Call("exp", ONE)
# A degree, pi/180, as a tree.
DEGREE = Product([fmpq(1, 180), NamedConstant("pi")])


def comparison(left: Node, sign: str, right: Node, at: int = 0) -> Relations:
    """The tree of `left sign right`.

    Parameters
    ----------
    left, right : Node
        The two sides.
    sign : str
        One of !=, <, <=, > and >=.
    at : int
        The offset in the source that an error points to.

    Examples
    --------
    >>> [sign for _, sign in comparison(Variable("x"), "<", Variable("y")).pairs]
    ['>']
    """
    if sign[0] == "<":
        left, sign, right = right, sign.replace("<", ">"), left
    return Relations([(difference(left, right, at), sign)], at)


def difference(left: Node, right: Node, at: int = 0) -> Sum:
    """The tree of `left - right`, which is also that of the equation `left = right`.

    Parameters
    ----------
    left, right : Node
        The two sides.
    at : int
        The offset in the source that an error points to.

    Examples
    --------
    >>> from flint import fmpq
    >>> draft = Draft(Source(""))
    >>> draft.value_of(difference(fmpq(5), fmpq(3)), draft.whole)
    2
    """
    terms = left.terms if isinstance(left, Sum) else [left]
    return Sum([*terms, Product([MINUS_ONE, right], at)], at)


def rebuilt(tree: Any, replacement: Callable[[Any], Any], shared: dict[Any, Any] | None = None) -> Any:
    """The tree with its outermost parts replaced for which the replacement is not None.

    Leaves may be of any kind. `shared` remembers what has become of each shared part.
    """
    if (other := replacement(tree)) is not None:
        return other
    known = {} if shared is None else shared

    def inner(part: Any) -> Any:
        return rebuilt(part, replacement, known)

    match tree:
        case Sum(parts, at) | Product(parts, at):
            return type(tree)(list(map(inner, parts)), at)
        case Reciprocal(part, at) | Absolute(part, at):
            return type(tree)(inner(part), at)
        case Power(base, exponent, at):
            return Power(inner(base), inner(exponent), at)
        case Call(function, argument, at, more):
            return Call(function, inner(argument), at, tuple(map(inner, more)))
        case Relations(pairs):
            return tree._replace(pairs=[(inner(part), sign) for part, sign in pairs])
        case Shared():
            if tree not in known:
                known[tree] = Shared(inner(tree.node), tree.at)
            return known[tree]
    return tree


def parts_of(tree: Any) -> Iterator[Any]:
    """The tree and everything in it, in the order written. A shared part is entered once."""
    waiting, entered = [tree], set()
    while waiting:
        yield (part := waiting.pop())
        match part:
            case Sum(parts) | Product(parts):
                waiting += reversed(parts)
            case Reciprocal(inner) | Absolute(inner):
                waiting.append(inner)
            case Power(base, exponent):
                waiting += exponent, base
            case Call(_, argument, _, more):
                waiting += *reversed(more), argument
            case Relations(pairs):
                waiting += (side for side, _ in reversed(pairs))
            case Shared() if part not in entered:
                entered.add(part)
                waiting.append(part.node)


def names_of(tree: Any) -> set[str]:
    return {part.name for part in parts_of(tree) if isinstance(part, Variable)}
