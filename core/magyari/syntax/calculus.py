"""Expressions of calculus: with functions such as cosh(x), and with derivatives such as y''."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator
from typing import Any, NamedTuple, TypeAlias, cast

from magyari.syntax.decoding import clean
from magyari.syntax.draft import Draft
from magyari.syntax.functions import is_function
from magyari.syntax.parser import Parser
from magyari.syntax.scanner import NAME, Dialect
from magyari.syntax.source import Place, excerpt
from magyari.syntax.tree import Absolute, Power, Product, Reciprocal, Relations, Sum, Variable

# A syntax tree in which the nodes of this file may occur too.
Tree: TypeAlias = Any

CIRCULAR = ("cos", "sin", "tan", "cot", "sec", "csc")
HYPERBOLIC = ("cosh", "sinh", "tanh", "coth", "sech", "csch")
ELEMENTARY = (*CIRCULAR, *HYPERBOLIC, "exp", "log", "atan")
JACOBI = ("sn", "cn", "dn")
# These are functions only before a bracket. Each has the least and the most arguments that it takes.
_FURTHER = {
    **dict.fromkeys(("erf", "erfc", "LambertW", "sign"), (1, 1)),
    **dict.fromkeys(JACOBI, (2, 2)),
    **dict.fromkeys(("Min", "Max"), (2, 100)),
    "Heaviside": (1, 2),
    "Piecewise": (1, 100),
}
_SPELLINGS = {name.lower(): name for name in (*ELEMENTARY, *_FURTHER)} | {"sgn": "sign"}
_SYNONYMS = {"ln": "log", "arctan": "atan", "cosec": "csc", "cosech": "csch"}
_BEFORE_A_BRACKET = r"\w++\s*+(?:(?:\^|\*\*)[0-9]++|[²³⁴])?\s*+[(\[]"
_PRIMES = {"'": 1, "\u2032": 1, "\u2019": 1, "\u2033": 2, '"': 2, "\u2034": 3}


class Call(NamedTuple):
    """A function, under SymPy's name for it. `more` has the arguments after the first.

    A "Piecewise" is `more[0]` where its argument holds, and `more[1]` elsewhere. That argument is
    `Relations`, or an "And" or "Or" of such conditions.
    """

    function: str
    argument: Tree
    at: int = 0
    more: tuple[Tree, ...] = ()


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
    return parser.statement(parser.expression)


def read_differential_equation(text: str) -> Statement:
    """A derivative is a variable whose name ends in primes."""
    parser = _CalculusParser(text)
    return parser.statement(parser.equation)


def parts_of(tree: Tree) -> Iterator[Tree]:
    """The tree and everything in it."""
    found: list[Tree] = []
    rebuilt(tree, found.append)
    return iter(found)


def rebuilt(tree: Tree, replacement: Callable[[Tree], Tree | None]) -> Tree:
    """The tree with its outermost parts replaced for which there is a replacement."""
    if (other := replacement(tree)) is not None:
        return other

    def inner(part: Tree) -> Tree:
        return rebuilt(part, replacement)

    match tree:
        case Sum(parts, at) | Product(parts, at):
            return type(tree)(list(map(inner, parts)), at)
        case Reciprocal(part, at) | Absolute(part, at):
            return type(tree)(inner(part), at)
        case Power(base, exponent, at):
            return Power(inner(base), inner(exponent), at)
        case Call(function, argument, at, more):
            return Call(function, inner(argument), at, tuple(map(inner, more)))
        case Relations(pairs, at):
            return Relations([(inner(part), sign) for part, sign in pairs], at)
    return tree


def names_of(tree: Tree) -> set[str]:
    return {part.name for part in parts_of(tree) if isinstance(part, Variable)}


def untyped(tree: Tree) -> Tree:
    return rebuilt(tree, lambda part: part.value if isinstance(part, Typed) else None)


class _CalculusParser(Parser):
    reads_in_bulk = False  # which would forget how decimals were typed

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
        word, place = self.text.lower(), self.place
        function = _SPELLINGS.get(_SYNONYMS.get(word, word))
        if function in ELEMENTARY or (function and self.looking_at(_BEFORE_A_BRACKET)):
            return self._call(function)
        if self.text in self._functions:
            whole = self.match(rf"({NAME})([{''.join(_PRIMES)}]*+)(?:\(\s*+{NAME}\s*+\))?")
            assert whole
            name = self.name_of(whole[1]) + "'" * sum(map(_PRIMES.__getitem__, whole[2]))
            self.draft.usage.names.setdefault(name, place)
            self.rewind(whole.end())
            return Variable(name)
        if is_function(self.text) and self.text not in self.dialect.functions:
            known = ", ".join((*ELEMENTARY, *_FURTHER))
            raise place.error(f"the function {self.text} is not read; the functions are {known}")
        return super().named()

    def _call(self, function: str) -> Tree:
        """Read a call. As in print, cosh^2(x) is the square of cosh(x)."""
        at, exponent = self.at, cast(Tree, None)
        self.advance()
        if self.accept("^"):
            exponent = self.number() if self.kind == "number" else self.expect("number", "a whole power")
        elif self.kind == "superscript" and self.text[0] != "\u207b":
            exponent = self._superscript()
        if self.kind not in ("(", "["):
            raise self.error(f"write the argument of {function} in brackets")
        if function in ELEMENTARY:
            call: Tree = Call(function, self.enclosed(")" if self.kind == "(" else "]"), at)
        elif function == "Piecewise":
            call = self._piecewise(at)
        else:
            first, *more = self._arguments(function, self._sum)
            call = Call(function, first, at, tuple(more))
        return call if exponent is None else Power(call, exponent, at)

    def _arguments(self, function: str, read: Callable[[], Any]) -> list[Any]:
        place, (least, most) = self.place, _FURTHER[function]
        self._depth += 1
        closing, arguments = ")" if self.advance() == "(" else "]", [read()]
        while self.accept(","):
            arguments.append(read())
        self.expect(closing, f"an operator, a comma or '{closing}'")
        self._depth -= 1
        if not least <= len(arguments) <= most:
            example = "u, m" if function in JACOBI else ", ".join("ab"[:least])
            raise place.error(f"{function} is written as {function}({example})")
        return arguments

    def _piecewise(self, at: int) -> Tree:
        *branches, (tree, last) = self._arguments("Piecewise", self._branch)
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
    """e^2 may be a squared charge, but a name in the exponent makes e Euler's number."""
    if isinstance(tree, Power) and tree.base in (Variable("e"), Variable("E")) and names_of(tree.exponent):
        return Call("exp", rebuilt(tree.exponent, _as_exponential), tree.at)
    return None


def sum_of(*terms: Tree) -> Tree:
    return Sum(list(terms))


def product_of(*factors: Tree) -> Tree:
    return Product(list(factors))


def power_of(base: Tree, exponent: Tree) -> Tree:
    return Power(base, exponent)
