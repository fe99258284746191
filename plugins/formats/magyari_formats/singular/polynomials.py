"""Singular's rings and polynomials, whose arithmetic has rules of its own."""

import re
from collections import ChainMap
from collections.abc import Callable
from itertools import product
from math import isqrt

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
    ScriptParser,
    Shared,
    Source,
    Sum,
    Variable,
    excerpt,
    limits,
)
from magyari.plugin import LimitError

DIALECT = Dialect(
    comment=r"//[^\n]*+|/\*.*?\*/",
    number=rf"{DECIMAL}(?:e[-+][0-9]++)?",
    name=rf"{WORD}(?:\([0-9]++(?:,[0-9]++)*+\))*+",
    product_after_division=True,
    functions=(),
    bars=False,
)
_GLOBAL_ORDER = r"(?:dp|Dp|lp|rp|ip|Ip|[cC]|(?P<weighted>wp|Wp|a|M|L))\b(?:\s*+\((?P<weights>[-0-9,\s]++)\))?"
_LOCAL_ORDERS = ("ds", "Ds", "ls", "ws", "Ws", "rs")


class Polynomials(ScriptParser):
    def __init__(self, source: Source, draft: Draft) -> None:
        super().__init__(source, DIALECT, draft)
        self.types: dict[str, str] = {}  # of the names that are defined
        self._kinds: dict[Shared, str] = {}  # "int", "bigint", "number", or "poly" if it holds a variable

    def define(self, name: str) -> Shared:
        shared, kind = super().define(name), self.types[name]
        if kind not in ("int", "bigint") or self._type(shared.node) == "number":
            kind = "poly" if self._has_variable(shared.node) else "number"
        self._kinds[shared] = kind
        return shared

    def ring(self) -> None:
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
            if self.kind in (",", "(", ")"):
                self.advance()
            else:
                self._order()

    def _order(self) -> None:
        """Read the order. Only a global one, with each variable's first weight positive, keeps the ideal."""
        name, order = self.text.partition("(")[0], self.match(_GLOBAL_ORDER)
        if name not in _LOCAL_ORDERS and not (order and (order["weights"] or not order["weighted"])):
            raise self.unexpected("a global order such as dp, or ';'")
        weights = re.findall(r"-?\s*+[0-9]++", order["weights"] or "") if order else []
        width = isqrt(len(weights)) if name == "M" else len(weights)
        firsts = [next((w for w in weights[k::width] if w.strip("0 ")), "0") for k in range(width)]
        if not order or any("-" in weight for weight in firsts):
            raise self.error(f"the local order {excerpt(name)} changes what the ideal means; use dp")
        self.rewind(order.end())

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
        """A product.

        Between two ints or bigints / drops the remainder; only 7/2, written so, is a fraction.
        """
        for factor in factors:
            if isinstance(factor, Reciprocal) and self._has_variable(factor.divisor):
                raise self.source.error(
                    factor.at,
                    "Singular's division by a polynomial drops the remainder, so it is not read; "
                    "multiply the equation by the divisor, and drop the solutions at which that is zero",
                )
        for position, factor in enumerate(factors):
            if not isinstance(factor, Reciprocal):
                if self._type(factor) != "number":
                    continue
                break
            is_fraction = re.match("[0-9]/[0-9]", self.source.text[factor.at - 1 : factor.at + 2])
            is_whole = self._type(factor.divisor) == self._type(Product(factors[:position], at))
            if not is_whole or (is_fraction and isinstance(factors[position - 1], fmpq)):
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
        return isinstance(node, Shared) and self._kinds[node] == "poly"

    def _type(self, node: Node) -> str:
        """Singular's type for a tree: "int", "bigint", or else "number"."""
        match node:
            case fmpq():
                return "number" if node.q != 1 else "int" if abs(node.p) < 2**31 else "bigint"
            case Sum(parts, _) | Product(parts, _):
                widest = "int"
                for part in parts:
                    if (kind := self._type(part)) == "number":
                        return kind
                    widest = kind if kind == "bigint" else widest
                return widest
            case Power(base, _, _):
                return self._type(base)
            case Shared() if self._kinds[node] in ("int", "bigint"):
                return self._kinds[node]
        return "number"

    def named(self) -> Node:
        """Read a name or a short monomial: 3x2y is 3*x^2*y."""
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
