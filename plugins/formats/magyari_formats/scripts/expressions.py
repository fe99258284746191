"""Evaluates the operators, brackets and strings of a script.

The one parser reads the arithmetic. What is not a scalar stands in its tree as an `Operand`, until the
expression ends and `combined` gives the value of the whole.
"""

import re
from abc import ABC, abstractmethod
from collections.abc import Callable, Iterator
from functools import partial

from flint import fmpq

from magyari.formats import (
    IMAGINARY_UNIT,
    Node,
    Parser,
    Place,
    Product,
    Reciprocal,
    Relations,
    Source,
    Usage,
    excerpt,
)
from magyari_formats.scripts.cleaning import code_of
from magyari_formats.scripts.languages import JULIA, MAGMA
from magyari_formats.scripts.scope import Scope
from magyari_formats.scripts.statements import ScriptStatement
from magyari_formats.scripts.values import (
    Group,
    Item,
    Operand,
    ScriptString,
    Value,
    combined,
    items_of,
    made_of,
    related,
)

_CLOSING = {"[": "]", "{": "}", "(": ")", "<": ">"}
_ORDERINGS = ("<", "<=", ">", ">=")
_RELATIONS = ("=", "!=", *_ORDERINGS)


class Expressions(Parser, ABC):
    def __init__(self, source: Source, scope: Scope) -> None:
        self.scope, self.language = scope, scope.language
        self.layout = "lines"  # what ends an expression besides a sign: "lines", "spaces" or "nothing"
        self._signs: dict[int, set[str]] = {}
        self._operands: list[Operand] = []
        super().__init__(source, scope.language.dialect, scope.draft)

    def prepared(self, text: str) -> str:
        return code_of(text, self.language)

    def start(self, statement: ScriptStatement) -> None:
        self.layout, self._signs = "lines", statement.signs
        self.rewind(statement.start)

    @abstractmethod
    def postfixed(self, value: Value) -> Value:
        """Read the entries and methods that follow a value."""

    def value(self) -> Value:
        """Read an expression or a relation, or several with & between them."""
        place, values = self.place, [self._relation()]
        while self.kind in ("&", "&&"):
            self.advance()
            values.append(self._relation())
        if len(values) == 1:
            return values[0]
        items = items_of(values, place)
        if not all(item.is_relation for item in items):
            raise place.error("& is read only between equations and comparisons")
        return Group(items, place)

    def _relation(self) -> Value:
        place, left = self.place, self.value_by(self.expression)
        links: list[Value] = []
        is_chain = True
        while self.kind in _RELATIONS and self.language is not MAGMA:  # there, > closes ideal<
            sign, is_chain = self.kind, is_chain and self.kind in _ORDERINGS
            if links and not is_chain:
                raise self.error(f"only <, <=, > and >= form chains; give '{self.text}' its own statement")
            if self.language.assigns_inside and self._assigns(place):
                raise place.error("an assignment inside an expression is not read; give it a line of its own")
            self.advance()
            right = self.value_by(self.expression)
            links.append(related(left, sign, right, place, self.language))
            left = right
        if len(links) < 2:
            return links[0] if links else left
        items = items_of(links, place)
        pairs = [pair for item in items if isinstance(item.node, Relations) for pair in item.node.pairs]
        return made_of(Relations(pairs, place.at), *items, is_relation=True)

    def _assigns(self, left: Place) -> bool:
        """Whether this is the lone = after a name that is no symbol."""
        name = self.plain[left.at : self.previous_end]
        is_lone = self.text == self.source.text[self.at] == "="  # Julia's ~ is scanned as =
        return is_lone and name.isidentifier() and name not in self.scope.symbols

    def value_by(self, read: Callable[[], Node]) -> Value:
        """The value of the tree that this reads."""
        place, outer = self.place, (self._operands, self.draft.usage)
        operands: list[Operand] = []
        self._operands, self.draft.usage = operands, (usage := Usage())
        try:
            node = read()
        finally:
            self._operands, self.draft.usage = outer
        return combined(node, operands, self.language) if operands else Item(node, place, usage)

    def node_of(self, value: Value, place: Place) -> Node:
        """The tree of a value, with the entries and methods that follow it."""
        value = self.postfixed(value)
        if isinstance(value, Item) and not value.is_relation:
            self.draft.usage.include(value.usage)
            return value.node
        self._operands.append(Operand(value, place))
        return self._operands[-1]

    def starts_next(self) -> bool:
        if self.layout != "spaces" or self.touches_previous:
            return self.layout == "lines" and self.starts_line
        if self.kind not in ("+", "-"):
            return True
        is_sign = self.starts_line or self.looking_at(r".\S")
        if is_sign:
            self.draft.assume(
                self.place,
                f"as in {self.language.name}, this '{self.kind}' starts a new entry of the list; "
                "to go on with the last, put it between spaces on the line of that entry",
            )
        return is_sign

    def enclosed(self, closing: str) -> Node:
        place = self.place
        if self.at in self._signs:
            return self.node_of(self._list(), place)
        layout, self.layout, outer, self._operands = self.layout, "nothing", self._operands, []
        self.advance()
        node = self.expression()
        if self.kind == "end":
            raise place.error("this '(' is never closed")
        self.expect(closing, f"an operator or '{closing}'")
        self.layout, operands, self._operands = layout, self._operands, outer
        if operands:
            return self.node_of(combined(node, operands, self.language), place)
        if self.accept("."):
            raise self.unread_method()
        return node

    def unread_method(self) -> Exception:
        return self.error(
            f".{excerpt(self.text)} is not read, and nothing is executed; write out what it gives"
        )

    def atom(self) -> Node:
        at = self.at
        if self.kind in ("[", "{", "'"):
            return self.node_of(self.string() if self.kind == "'" else self._list(), Place(self.source, at))
        node = super().atom()
        is_coefficient = self.language is JULIA and self.touches_previous and self.starts_factor()
        if is_coefficient and re.search(r"\^[-+\s]*+\Z", self.plain[max(0, at - 20) : at]):
            raise self.source.error(at, "Julia reads x^2y as x^(2y); write * or brackets")
        return node

    def entries(self) -> Iterator[bool]:
        """Stops at each entry of the bracket that opens here, and tells whether it starts a row."""
        opening, outer, language = self.place, self.layout, self.language
        has_rows = self.kind == "[" and language.has_rows
        is_vector = language is JULIA and "," in self._signs.get(self.at, ())
        self.layout = "spaces" if has_rows and not is_vector else "nothing"
        closing, starts_row = _CLOSING[self.advance()], True
        separators = (",", ";" if has_rows else {">": "|", ")": language.before_options}.get(closing))
        while not self.accept(closing):
            if self.kind == "end":
                raise opening.error("this bracket is never closed")
            if self.kind != separators[1]:
                yield starts_row
            starts_row = self.kind == ";"
            if self.kind in separators:
                self.advance()
            elif self.kind not in (closing, "end") and (self.layout != "spaces" or self.touches_previous):
                raise self.unexpected(f"an operator, ',' or '{closing}'")
            starts_row |= self.layout == "spaces" and self.starts_line
        self.layout = outer

    def _list(self) -> Value:
        place, values, rows = self.place, [], 0
        only_groups = self.kind == "(" and "," not in self._signs[self.at]
        for starts_row in self.entries():
            rows += starts_row
            values.append(self.value())
        if only_groups and len(values) == 1:
            return values[0]
        items = items_of(values, place)
        if any(isinstance(value, Group) for value in values):
            return Group(items, place, "matrix", len(values))
        return Group(items, place, "list" if rows in (0, 1, len(values)) else "matrix", max(rows, 1))

    def string(self) -> ScriptString:
        place, string = self.place, self.match("([rf]?)'(?P<text>[^']*+)'")
        if not string:
            raise self.error("this quote is never closed")
        self.rewind(string.end())
        if string[1] == "f":
            return ScriptString(string[0], place, None)
        return ScriptString(string["text"], place, partial(self._formula, string))

    def _formula(self, string: re.Match[str]) -> Value:
        """The value of a string, as an expression."""
        for name in re.findall(r"\w++", string["text"]):
            value = self.scope.values.get(name)
            is_symbol = isinstance(value, Item) and value.name == name
            if value and (not is_symbol or name in (*self.dialect.constants, *self.dialect.numbers, "I")):
                cause = f"{excerpt(name)} has a value, which a string does not see; remove the quotes"
                raise self.source.error(string.start(), cause)
        resume, layout, self.layout = self.previous_end, self.layout, "nothing"
        self.rewind(string.start("text"))
        value = self.value()
        if self.at != string.end("text"):
            raise self.unexpected("the closing quote")
        self.layout = layout
        self.rewind(resume)
        return value

    def name_of(self, spelling: str) -> str:
        """Macaulay2's x_(1,2) is called x[1,2], and its x_(1) is x_1."""
        return re.sub(r"_\((.*)\)", r"[\1]", re.sub(r"_\(([0-9]+)\)", r"_\1", super().name_of(spelling)))

    def number(self) -> Node:
        if self.language is JULIA and self.looking_at(r"0[xob][0-9a-fA-F]|[0-9.]++f[-+]?[0-9]"):
            raise self.error("Julia reads this as one number; write it as a decimal, or put * for a product")
        if self.text[-1] not in "ijJ":
            return super().number()
        at, self.text = self.at, self.text[:-1]
        return Product([super().number(), IMAGINARY_UNIT], at)

    def product(self, factors: list[Node], at: int) -> Node:
        after_slash = False
        for factor in factors if self.language is JULIA else ():
            sign = self.source.text[factor.at : factor.at + 2] if isinstance(factor, Reciprocal) else ""
            if isinstance(factor, Reciprocal) and (sign[0] == "÷" or (sign == "//" and after_slash)):
                raise self.source.error(
                    factor.at, "Julia has its own rules for ÷ and for a/b//c; write / and brackets"
                )
            after_slash = sign not in ("", "//") or (
                after_slash and isinstance(factor, fmpq) and factor == -1
            )
        return super().product(factors, at)
