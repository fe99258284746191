"""A Singular script with one ring and one ideal.

Commands that only compute or print are passed over. Any that could change the ideal are refused.
"""

import re
from collections import ChainMap
from collections.abc import Callable
from itertools import product

from flint import fmpq, fmpz

from magyari.formats import (
    DECIMAL,
    WORD,
    Dialect,
    Draft,
    Node,
    Place,
    Power,
    Product,
    Reciprocal,
    Relations,
    ScriptParser,
    Shared,
    Source,
    Sum,
    Variable,
    excerpt,
    limits,
)
from magyari.plugin import InputError, LimitError

DIALECT = Dialect(
    comment=r"//[^\n]*+|/\*.*?\*/",
    number=rf"{DECIMAL}(?:e[-+][0-9]++)?",
    name=rf"{WORD}(?:\([0-9]++(?:,[0-9]++)*+\))*+",
    product_after_division=True,
    functions=(),
    bars=False,
)
_SCALARS = ("poly", "number", "int", "bigint")
_UNREAD = ("ring", "qring", "minpoly", "setring", "execute", "for", "while", "if", "proc", "{", "<")
_MAX_UNREAD = 1000  # definitions passed over; locating the error of each takes a pass over the text
_LOCAL_ORDERS = ("ds", "Ds", "ls", "ws", "Ws", "rs")
_BASES = ("std", "groebner", "slimgb", "stdfglm", "stdhilb", "modStd", "sba", "janet", "interred")


def read(source: Source, draft: Draft) -> None:
    _Script(source, draft).read()


class _Script(ScriptParser):
    def __init__(self, source: Source, draft: Draft) -> None:
        super().__init__(source, DIALECT, draft)
        self._ideal = ""
        self._int_names: set[str] = set()
        self._ints: set[Shared] = set()  # the nodes that those names have stood for
        self._polynomials: set[Shared] = set()  # the definitions that hold a variable
        self._last_index = self._unread = 0
        self._generators: dict[int, tuple[Node, Place]] = {}

    def read(self) -> None:
        while self.kind != "end":
            self._statement()
            if self.kind != "end":
                self.expect(";", "an operator, ',' or ';'")
        if not self._generators or not self.draft.declared:
            raise self.draft.whole.error(
                "this Singular script needs a ring, and an ideal that lists polynomials"
            )
        self.draft.equations += [self._generators[index] for index in sorted(self._generators)]

    def _statement(self) -> None:
        word = self.text
        if word == "ring" and not self.draft.declared:
            self._ring()
        elif word in _UNREAD:
            raise self.error(f"'{word}' is not read here: a Singular script may hold one ring and one ideal")
        elif word == "ideal":
            self._ideal_declaration()
        elif word in _SCALARS:
            self.advance()
            (self._int_names.add if word == "int" else self._int_names.discard)(self.text)
            self._scalar()
        elif word in self.definitions:
            self._scalar()
        elif word and word == self._ideal:
            self._ideal_assignment()
        else:
            self._skip()

    def _skip(self) -> None:
        """Pass over the rest of a command. If a ';' was forgotten, it must not swallow the next."""
        while self.kind not in (";", "end"):
            self.advance()
            if self.kind == "{" or (self.text in ("ring", "ideal", *_SCALARS) and self.peek() != "("):
                raise self.unexpected("';'")

    def _ring(self) -> None:
        self.advance()
        self.expect("name", "the name of the ring")
        self.expect("=")
        self._field()
        closing = "]" if self.accept("[") else ""
        if not closing:
            self.expect(",")
            closing = ")" if self.accept("(") else ""
        self._names(self.draft.declare)
        while closing and self.accept(","):
            self._names(self.draft.declare)
        if closing:
            self.expect(closing, f"',' or '{closing}'")
        while self.kind not in (";", "end"):
            if self.text.partition("(")[0] in _LOCAL_ORDERS:
                raise self.error(f"the local order {self.text} changes what the ideal means; use dp")
            if self.text in ("ideal", *_SCALARS):
                raise self.unexpected("';'")
            self.advance()

    def _field(self) -> None:
        bracketed = self.accept("(")
        place, field = self.place, self.advance()
        if (field == "ZZ" and self.accept("/")) or (bracketed and field == "integer" and self.accept(",")):
            field = self.advance()
        if not (field.isdigit() or field == "QQ"):
            raise place.error("the coefficients must be rational or modulo a prime")
        while bracketed and self.accept(","):
            self._names(self.draft.declare_parameter)
        if bracketed:
            self.expect(")", "',' or ')'")
        self.draft.set_characteristic("0" if field == "QQ" else field, place)

    def _names(self, declare: Callable[[str, Place], None]) -> None:
        """One name, or a family such as x(1..3)."""
        place = self.place
        stem = self.name_of(self.text)
        self.expect("name", "a variable")
        ranges, count = [], 1
        while self.accept("("):
            first = self.count()
            last = self.count() if self.accept("..") else first
            self.expect(")")
            step = 1 if first <= last else -1
            ranges.append(range(first, last + step, step))
            count *= len(ranges[-1])
            if count > limits.MAX_VARIABLES:
                raise place.error(limits.TOO_MANY_VARIABLES, LimitError)
        for indices in product(*ranges):
            declare(self.name_of(stem + "".join(f"({index})" for index in indices)), place)

    def _scalar(self) -> None:
        name = self.expect("name", "a name")
        if self.kind == ";" and name in self.definitions:
            return  # it only prints the value
        start = self.at
        try:
            self.expect("=")
            node = self.define(name)
            if self._has_variable(node.node):
                self._polynomials.add(node)
            if name in self._int_names:
                self._ints.add(node)
            if self.kind not in (";", "end"):
                raise self.unexpected("an operator or ';'")
        except InputError as error:
            self._unread += 1
            if self._unread > _MAX_UNREAD:
                raise
            self.definitions[name] = error
            self.rewind(start)
            self._skip()

    def _ideal_declaration(self) -> None:
        self.advance()
        place, name = self.place, self.expect("name", "the name of the ideal")
        has_value = self.accept("=")
        if self._generators:
            if has_value and not (self.peek() == "(" and self.text not in (*self.draft.declared, "ideal")):
                raise place.error(f"{excerpt(name)} is a second ideal; a file holds one system")
            self._skip()  # computed from the first, as by std(I)
            return
        self._ideal = name
        if has_value:
            self._list_generators()

    def _ideal_assignment(self) -> None:
        self.advance()
        if self.accept("["):
            index = self.count()
            self.expect("]")
            if self.accept("="):
                self._generator(index)
        elif self.kind != ";":
            self.expect("=")
            if self.text in _BASES:
                for text in (self.text, "(", self._ideal, ")"):
                    if self.text != text:
                        raise self.unexpected(f"'{text}'")
                    self.advance()
            else:
                self._list_generators()

    def _list_generators(self) -> None:
        if self.text == self._ideal and self.peek() == ",":
            self.advance()
            self.advance()
        else:
            self._generators, self._last_index = {}, 0
        wrapped = self.text == "ideal"
        if wrapped:
            self.advance()
            self.expect("(")
        index = self._last_index + 1
        self._generator(index)
        while self.accept(","):
            index += 1
            self._generator(index)
        if wrapped:
            self.expect(")", "an operator, ',' or ')'")

    def _generator(self, index: int) -> None:
        place = self.place
        node = self.equation()
        if isinstance(node, Relations):
            raise place.error(
                "in Singular a comparison is 0 or 1, so it cannot be a condition on the solutions"
            )
        self._generators[index] = node, place
        self._last_index = max(self._last_index, index)

    def name_of(self, spelling: str) -> str:
        """x(1) is called x[1], which every other format can spell."""
        return super().name_of(spelling).replace("(", "[").replace(")", "]")

    def number(self) -> Node:
        # Singular takes 2/3 and 2y as single numbers and monomials, wherever they stand.
        if self.looking_at(
            r"[0-9]++/[0-9]++\s*+(?:\^|\*\*)|(?<=/)[0-9]++/[0-9]|(?<![0-9]/)(?<=/)[0-9]++[A-Za-z]"
        ):
            raise self.error("Singular groups this division differently from other programs; write brackets")
        return super().number()

    def product(self, factors: list[Node], at: int) -> Node:
        """Between two ints, / drops the remainder. Only 7/2, with nothing around the slash, is a fraction."""
        for factor in factors:
            if isinstance(factor, Reciprocal) and self._has_variable(factor.divisor):
                raise self.source.error(
                    factor.at,
                    "Singular's division by a polynomial drops the remainder, so it is not read; "
                    "multiply the equation by the divisor",
                )
        for position, factor in enumerate(factors):
            if not isinstance(factor, Reciprocal):
                if self._is_int(factor):
                    continue
                break
            is_fraction = re.match("[0-9]/[0-9]", self.source.text[factor.at - 1 : factor.at + 2])
            if not self._is_int(factor.divisor) or (is_fraction and isinstance(factors[position - 1], fmpq)):
                break
            place = Place(self.source, factor.at)
            exact = self.draft.value_of(Product(factors[: position + 1], at), place)
            whole = exact.floor() if exact > 0 else exact.ceil()
            if whole != exact:
                self.draft.assume(
                    place,
                    f"Singular divides ints without a remainder, so this gives {abs(whole)}; "
                    f"if you mean {abs(exact)}, write that fraction",
                )
            return self.product([Sum([fmpq(whole)], at), *factors[position + 1 :]], at)
        return super().product(factors, at)

    def _has_variable(self, node: Node) -> bool:
        match node:
            case Variable(name, _):
                return name in self.draft.declared
            case Sum(parts, _) | Product(parts, _):
                return any(map(self._has_variable, parts))
            case Power(base, _, _):
                return self._has_variable(base)
        return isinstance(node, Shared) and node in self._polynomials

    def _is_int(self, node: Node) -> bool:
        match node:
            case fmpq():
                return bool(node.q == 1 and abs(node.p) < 2**31)
            case Sum(parts, _) | Product(parts, _):
                return all(map(self._is_int, parts))
            case Power(base, _, _):
                return self._is_int(base)
        return isinstance(node, Shared) and node in self._ints

    def named(self) -> Node:
        """Also reads short monomials: 3x2y is 3*x^2*y."""
        text, place = self.text, self.place
        declared = ChainMap(self.draft.declared, self.draft.parameters)
        powers = [] if text in declared or text in self.definitions else re.findall("([^0-9])([0-9]*)", text)
        short = powers and all(letter in declared for letter, _ in powers)
        after_number = self.touches_previous and self.source.text[self.at - 1].isdigit()
        if (short or after_number) and self.peek() in ("^", "**"):
            raise self.error(
                "Singular raises a whole monomial, so that 2x^2 is 4*x^2 there; write * or brackets"
            )
        if not short:
            return super().named()
        self.advance()
        for letter, _ in powers:
            self.draft.usage.names.setdefault(letter, place)
        return Product([Power(Variable(x), fmpq(fmpz(n or "1")), place.at) for x, n in powers], place.at)
