"""Real functions of one variable in a normal form, so that equal keys prove two of them equal.

Like terms and like factors are collected and sorted, and signs are pulled out. Nothing is multiplied out,
since that would widen every enclosure. Equal means equal wherever both have a value.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator
from math import prod
from typing import Any, TypeAlias

from flint import fmpq

from magyari.runtime.errors import InputError, LimitError
from magyari.syntax.functions import JACOBI

OSCILLATING = ("sin", "cos", *JACOBI)
_ODD = ("sin", "tanh", "atan", "erf", "sign", "sn")
_EVEN = ("cos", "abs", "cn", "dn")
_ZERO, _ONE, _HALF = fmpq(0), fmpq(1), fmpq(1, 2)
_MOST_BITS = 10**6


class Node:
    """An operation on `parts`. The `data` of a "ball" is that ball, and of a "function" the Python function.

    A "power" has a whole exponent, and a "root" a positive fraction. A "switch" is its second part where its
    first is positive, and else its third. "K" is the quarter period of Jacobi's functions.
    """

    __slots__ = ("data", "is_constant", "key", "name", "parts")

    def __init__(self, name: str, *parts: Expression, data: Any = None) -> None:
        self.name, self.parts, self.data = name, parts, data
        self.key: str = f"{name}{'' if data is None else id(data)}({','.join(map(str, parts))})"
        self.is_constant: bool = name != "variable" and all(map(is_constant, parts))

    def __repr__(self) -> str:
        return self.key

    def __hash__(self) -> int:
        return hash(self.key)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Node) and self.key == other.key

    def __neg__(self) -> Expression:
        return multiply(-_ONE, self)

    def __add__(self, other: Any) -> Any:
        return add(self, other) if isinstance(other, Node | fmpq) else NotImplemented

    def __mul__(self, other: Any) -> Any:
        return multiply(self, other) if isinstance(other, Node | fmpq) else NotImplemented

    __radd__, __rmul__ = __add__, __mul__


Expression: TypeAlias = Any  # a Node, or an fmpq


def is_constant(expression: Expression) -> bool:
    return not isinstance(expression, Node) or expression.is_constant


def name_of(expression: Expression) -> str:
    return expression.name if isinstance(expression, Node) else "number"


X, PI = Node("variable"), Node("pi")


def add(*terms: Expression) -> Expression:
    constant, multiples = _ZERO, dict[Node, fmpq]()
    for term in (part for each in terms for part in terms_of(each)):
        if isinstance(term, Node):
            multiple, rest = split_number(term)
            multiples[rest] = multiples.get(rest, _ZERO) + multiple
        else:
            constant += term
    kept = [_product(multiples[n], factors_of(n)) for n in sorted(multiples, key=str) if multiples[n]]
    kept += [constant] * (not kept or bool(constant))
    return Node("sum", *kept) if len(kept) > 1 else kept[0]


def multiply(*factors: Expression) -> Expression:
    number, exponents = _ONE, dict[Node, int]()
    for factor in (part for each in factors for part in factors_of(each)):
        if not isinstance(factor, Node):
            number *= factor
        elif factor.name == "power":
            exponents[factor.parts[0]] = exponents.get(factor.parts[0], 0) + int(factor.parts[1])
        else:
            sign, base = split_sign(factor)
            number, exponents[base] = number * sign, exponents.get(base, 0) + 1
    powers = [_whole_power(base, exponents[base]) for base in sorted(exponents, key=str)]
    number *= prod(each for each in powers if not isinstance(each, Node))
    kept = [each for each in powers if isinstance(each, Node)]
    if number and len(kept) == 1 and kept[0].name == "sum":
        return _scaled(kept[0], number)
    return _product(number, kept) if number else number


def power(base: Expression, exponent: Expression) -> Expression:
    """An odd root of a negative number is the real one, so that x^(2/3) is even."""
    if isinstance(exponent, Node):
        return call("exp", multiply(exponent, call("log", base)))
    exponent = fmpq(exponent)
    if exponent.q > 1:
        return _root(base, exponent) if exponent > 0 else power(_root(base, -exponent), -1)
    powers = []
    for factor in factors_of(base):
        inner, own = factor.parts if name_of(factor) == "power" else (factor, _ONE)
        sign, inner = split_sign(inner)
        times = int(own * exponent)
        powers += [fmpq(sign ** (times % 2)), _whole_power(inner, times)]
    return multiply(*powers)


def call(name: str, argument: Expression, *more: Expression) -> Expression:
    if name == "min":
        parts = sorted({str(part): part for part in (argument, *more)}.values(), key=str)
        return Node(name, *parts) if len(parts) > 1 else argument
    if name in _ODD or name in _EVEN:
        sign, argument = split_sign(argument)
        if sign < 0:
            return -call(name, argument, *more) if name in _ODD else call(name, argument, *more)
    if name in OSCILLATING and (turned := _turned(name, argument, more)) is not None:
        return turned
    if name in ("abs", "sign") and not isinstance(argument, Node):
        return argument if name == "abs" else fmpq(bool(argument))
    if name != "switch" and argument == (1 if name == "log" else 0) and name != "K":
        return _ONE if name == "exp" or name in _EVEN else _ZERO
    return Node(name, argument, *more)


def quarter_period(name: str, *parameter: Expression) -> Expression:
    return Node("K", *parameter) if name in JACOBI else multiply(_HALF, PI)


def rebuilt(expression: Expression, replacement: Callable[[Node], Expression | None]) -> Expression:
    """The expression with its outermost parts replaced for which there is a replacement."""
    if is_constant(expression):
        return expression
    if (other := replacement(expression)) is not None:
        return other
    parts = [rebuilt(part, replacement) for part in expression.parts]
    if expression.name in ("sum", "product"):
        return (add if expression.name == "sum" else multiply)(*parts)
    if expression.name in ("root", "function", "variable"):
        return Node(expression.name, *parts, data=expression.data)
    return power(*parts) if expression.name == "power" else call(expression.name, *parts)


def substituted(expression: Expression, value: Expression, variable: Node = X) -> Expression:
    return rebuilt(expression, lambda node: value if node == variable else None)


def nodes_of(expression: Expression) -> Iterator[Node]:
    """Every part that is not constant, the innermost first."""
    if not is_constant(expression):
        yield from (node for part in expression.parts for node in nodes_of(part))
        yield expression


def terms_of(expression: Expression) -> tuple[Expression, ...]:
    return expression.parts if name_of(expression) == "sum" else (expression,)


def factors_of(expression: Expression) -> tuple[Expression, ...]:
    return expression.parts if name_of(expression) == "product" else (expression,)


def split_number(term: Expression) -> tuple[fmpq, Expression]:
    """The rational factor, and the rest."""
    first, *rest = factors_of(term)
    return (_ONE, term) if isinstance(first, Node) else (first, _product(_ONE, rest))


def split_sign(expression: Expression) -> tuple[int, Expression]:
    """A sign, and the one of the expression and its negative that the normal form prefers."""
    terms = terms_of(expression)
    first = next((term for term in terms if not is_constant(term)), terms[0])
    number = factors_of(first)[0]
    if isinstance(number, Node) or number >= 0:
        return 1, expression
    return -1, _scaled(expression, -_ONE)


def _scaled(expression: Expression, number: fmpq) -> Expression:
    """Times a number that is not 0, term by term."""
    if number == 1:
        return expression
    terms = [
        _product(number * own, factors_of(rest)) for own, rest in map(split_number, terms_of(expression))
    ]
    return Node("sum", *terms) if len(terms) > 1 else terms[0]


def _product(number: fmpq, factors: Any) -> Expression:
    parts = [*[number] * (number != 1), *(factor for factor in factors if isinstance(factor, Node))]
    return Node("product", *parts) if len(parts) > 1 else parts[0] if parts else number


def _whole_power(base: Expression, exponent: int) -> Expression:
    if name_of(base) == "root" and not isinstance(base.parts[0], Node) and base.parts[0] > 0:
        if (total := base.parts[1] * exponent).q == 1:
            return _whole_power(base.parts[0], int(total))
    elif not isinstance(base, Node):
        if not base and exponent < 0:
            raise InputError("the potential has a division by zero")
        if (base.height_bits() - 1) * abs(exponent) > _MOST_BITS:
            raise LimitError(f"a power of a number passes the limit of {_MOST_BITS:,} bits")
        return base**exponent
    return _ONE if not exponent else base if exponent == 1 else Node("power", base, fmpq(exponent))


def _root(base: Expression, exponent: fmpq) -> Expression:
    if name_of(base) == "power" and int(base.parts[1]) % 2 == 0:
        return power(call("abs", base.parts[0]), base.parts[1] * exponent)
    if exponent.q % 2 and name_of(base) != "abs" and not (isinstance(base, fmpq) and base >= 0):
        return multiply(_root(call("abs", base), exponent), call("sign", base) if exponent.p % 2 else _ONE)
    if isinstance(base, fmpq) and base >= 0 and exponent.q.bit_length() < 20:
        order = int(exponent.q)
        if (root := fmpq(base.p.root(order), base.q.root(order))) ** order == base:
            return _whole_power(root, int(exponent.p))
    return Node("root", base, exponent)


def _turned(name: str, argument: Expression, more: tuple[Expression, ...]) -> Expression | None:
    """The call with whole quarter periods taken out of its argument, or half periods for Jacobi's."""
    share, unit = split_number(quarter_period(name, *more))
    multiple = next((own for own, rest in map(split_number, terms_of(argument)) if rest == unit), _ZERO)
    quarters = int((multiple / share).floor())
    if not (quarters := quarters - quarters % 2 * (name in JACOBI)):
        return None
    rest = add(argument, multiply(-quarters * share, unit))
    if name in JACOBI:
        return call(name, rest, *more) * fmpq(-1 if quarters % 4 and name != "dn" else 1)
    quarters += name == "cos"
    return call("cos" if quarters % 2 else "sin", rest) * fmpq(-1 if quarters % 4 > 1 else 1)
