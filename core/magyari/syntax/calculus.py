"""Expressions of calculus: with special functions such as erf(x), and with derivatives such as y''."""

from __future__ import annotations

import re
from collections.abc import Callable
from typing import Any, NamedTuple, TypeAlias

from flint import fmpq

from magyari.syntax.decoding import clean
from magyari.syntax.draft import Draft
from magyari.syntax.functions import (
    CIRCULAR,
    FUNCTIONS,
    HYPERBOLIC,
    function_named,
    is_exponential,
    is_reserved,
)
from magyari.syntax.parser import Parser
from magyari.syntax.scanner import NAME, Dialect
from magyari.syntax.source import Place, excerpt
from magyari.syntax.tree import (
    MINUS_ONE,
    ONE,
    Call,
    NamedConstant,
    Power,
    Product,
    Reciprocal,
    Sum,
    Variable,
    difference,
    names_of,
    rebuilt,
)

# A syntax tree in which the nodes of this file may occur too.
Tree: TypeAlias = Any

_NEVER_NAMES = (*CIRCULAR, *HYPERBOLIC, "exp", "log", "atan")
_HALF = fmpq(1, 2)
_PRIMES = {"'": 1, "\u2032": 1, "\u2019": 1, "\u2033": 2, '"': 2, "\u2034": 3}


class Opaque(NamedTuple):
    """A Python function of the variable, from a float to a float."""

    function: Callable[[float], float]


class Typed(NamedTuple):
    """A decimal, with its text. That tells how far it may have been rounded."""

    value: Tree
    text: str


class Statement(NamedTuple):
    """A tree, where it starts, and where each of its names first occurs."""

    tree: Tree
    place: Place
    names: dict[str, Place]


def read_function(text: str) -> Statement:
    """An expression, which may follow a name for it such as `V(x) =`."""
    parser = _CalculusParser(text)
    if label := parser.match(rf"[VU]\s*+(?:\(\s*+{NAME}\s*+\)\s*+)?="):
        parser.rewind(label.end())
    statement = parser.statement(lambda: rebuilt(parser.expression(), parser.without_inverses))
    return statement._replace(tree=rebuilt(statement.tree, _as_name))


def read_differential_equation(text: str) -> Statement:
    """A derivative is a variable whose name ends in primes."""
    parser = _CalculusParser(text)
    return parser.statement(parser.equation)


def untyped(tree: Tree) -> Tree:
    return rebuilt(tree, lambda part: part.value if isinstance(part, Typed) else None)


class _CalculusParser(Parser):
    reads_in_bulk = False  # which would forget how decimals were typed
    reads_special_functions = True

    def __init__(self, text: str) -> None:
        source = clean(text, f"'{excerpt(text)}'")
        super().__init__(source, Dialect(), Draft(source))
        primed = re.findall(rf"({NAME})[{''.join(_PRIMES)}]", source.text)
        self._functions = set(primed)

    def statement(self, read: Callable[[], Tree]) -> Statement:
        tree = rebuilt(read(), _as_exponential)
        self.expect("end", "an operator")
        usage, names = self.draft.usage, names_of(tree)
        for name in names & usage.exponent_marks.keys():
            place, number = usage.exponent_marks[name]
            raise place.error(f"{excerpt(number)} is ambiguous, since {name} is a name here too; write a *")
        for name in usage.calls.keys() - usage.operands:
            if len(name) > 2 and name.isascii() and name.isalpha():
                raise usage.calls[name].error(
                    f"the function {name} is not read; for a product write {name}*(...)"
                )
        return Statement(tree, Place(self.source), {n: at for n, at in usage.names.items() if n in names})

    def named(self) -> Tree:
        place = self.place
        if self.text in self._functions:
            whole = self.match(rf"({NAME})([{''.join(_PRIMES)}]*+)(?:\(\s*+{NAME}\s*+\))?")
            assert whole
            name = self.name_of(whole[1]) + "'" * sum(map(_PRIMES.__getitem__, whole[2]))
            self.draft.usage.names.setdefault(name, place)
            self.rewind(whole.end())
            return Variable(name)
        spelling, function = self.text, function_named(self.text.partition("[")[0])
        if not function and is_reserved(spelling) and spelling not in self.dialect.functions:
            raise place.error(
                f"the function {spelling} is not read; the functions are {', '.join(FUNCTIONS)}"
            )
        tree = super().named()
        if function and isinstance(tree, Variable) and (function in _NEVER_NAMES or is_reserved(spelling)):
            raise self.error(f"write the argument of {function} in brackets")
        return tree

    def function_call(self, function: str, spelling: str, place: Place) -> Tree:
        return (
            self._piecewise(place.at)
            if function == "Piecewise"
            else super().function_call(function, spelling, place)
        )

    def without_inverses(self, tree: Tree) -> Tree | None:
        """An inverse function in terms of atan and log, which is right wherever it is real."""
        if not isinstance(tree, Call) or not tree.function.startswith("a") or tree.function == "atan":
            return None
        function, u, at = tree.function, rebuilt(tree.argument, self.without_inverses), tree.at
        if function in ("acot", "asec", "acsc"):
            function, u = {"acot": "atan", "asec": "acos", "acsc": "asin"}[function], Reciprocal(u, at)
        square = Power(u, fmpq(2), at)
        cosine = Power(difference(ONE, square), _HALF, at)
        half_asin = Call("atan", product_of(u, Reciprocal(sum_of(ONE, cosine), at)), at)
        forms = {
            "atan": Call("atan", u, at),
            "asin": product_of(fmpq(2), half_asin),
            "acos": sum_of(product_of(_HALF, NamedConstant("pi")), product_of(fmpq(-2), half_asin)),
            "asinh": Call("log", sum_of(u, Power(sum_of(square, ONE), _HALF, at)), at),
            "acosh": Call("log", sum_of(u, Power(sum_of(square, MINUS_ONE), _HALF, at)), at),
            "atanh": product_of(
                _HALF, Call("log", product_of(sum_of(ONE, u), Reciprocal(difference(ONE, u), at)), at)
            ),
        }
        if function not in forms:
            raise self.source.error(at, f"a potential cannot hold {function}; write it with atan")
        return forms[function]

    def _piecewise(self, at: int) -> Tree:
        pieces: list[tuple[Tree, Tree]] = self._call_arguments(self._branch)
        *branches, (tree, last) = pieces
        if last is not None or any(condition is None for _, condition in branches):
            raise self.source.error(at, "the last condition of a Piecewise, and no other, must be True")
        for value, condition in reversed(branches):
            tree = Call("Piecewise", condition, at, (value, tree))
        return tree

    def _branch(self) -> tuple[Tree, Tree | None]:
        self.expect("(", "a pair (value, condition)")
        if self.looking_at(r"(?:oo|inf)\b"):
            raise self.error("a potential has finite values; for infinite walls give --interval")
        value = self._sum()
        self.expect(",", "an operator or ','")
        condition = None if self.text == "True" and self.advance() else self._condition()
        self.expect(")", "an operator or ')'")
        return value, condition

    def _condition(self, joint: str = "|") -> Tree:
        """Comparisons joined by & and |, as SymPy prints them."""
        at, parts = self.at, list[Tree]()
        while not parts or self.accept(joint):
            parts.append(self._condition("&") if joint == "|" else self._comparison())
        return (
            Call("Or" if joint == "|" else "And", parts[0], at, tuple(parts[1:])) if parts[1:] else parts[0]
        )

    def _comparison(self) -> Tree:
        if self._opens_a_condition():
            self.advance()
            inner = self._condition()
            self.expect(")", "an operator or ')'")
            return inner
        at, left = self.at, self._sum()
        if self.kind not in ("<", "<=", ">", ">="):
            raise self.unexpected("<, <=, > or >=")
        return self._comparisons(left, at)

    def _opens_a_condition(self) -> bool:
        """Whether this token is a bracket around a comparison, and not around one side of it."""
        depth = 0
        for sign in re.findall("[()<>≤≥]", self.plain[self.at :]) if self.kind == "(" else ():
            depth += {"(": 1, ")": -1}.get(sign, 0)
            if not depth or sign not in "()":
                return bool(depth)
        return False

    def _check_implicit_product(self, *, after_division: bool) -> None:
        """Refuse a product that reads two ways. In a linear equation, 1/z y cannot mean 1/(z y)."""
        super()._check_implicit_product(after_division=after_division and self.text not in self._functions)

    def number(self) -> Tree:
        text, value = self.text, super().number()
        return Typed(value, text) if "." in text else value


def _as_exponential(tree: Tree) -> Call | None:
    return Call("exp", rebuilt(tree.exponent, _as_exponential), tree.at) if is_exponential(tree) else None


def _as_name(tree: Tree) -> Variable | None:
    """The tree of a potential holds pi as a name."""
    return Variable(tree.name) if isinstance(tree, NamedConstant) else None


def sum_of(*terms: Tree) -> Tree:
    return Sum(list(terms))


def product_of(*factors: Tree) -> Tree:
    return Product(list(factors))


def power_of(base: Tree, exponent: Tree) -> Tree:
    return Power(base, exponent)
