"""Functions of one variable that are more than a sum of powers: as text, for SymPy, and in balls."""

from __future__ import annotations

import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import Any

from flint import arb, fmpq

from magyari.algebra.symbols import symbol_of
from magyari.numbers.approximations import Approximation
from magyari.numbers.balls import precision
from magyari.numbers.value import Value
from magyari.physics.potentials.enclosures.evaluation import value_at
from magyari.physics.potentials.enclosures.normal_forms import normal_form
from magyari.runtime.settings import DEFAULT_DIGITS
from magyari.syntax.calculus import Opaque, Tree, Typed
from magyari.syntax.functions import JACOBI
from magyari.syntax.tree import Absolute, Call, Power, Product, Reciprocal, Relations, Sum, Variable, rebuilt

_BITS = 256
_BRACKETS = re.compile(r"\([^()]*\)")


@dataclass(frozen=True, repr=False)
class Formula:
    """A function of the `variable`. The leaves of its `tree` may be values."""

    variable: str
    tree: Tree
    symbols: tuple[str, ...] = ()

    def text(self, digits: int = DEFAULT_DIGITS) -> str:
        """A formula that SymPy reads. Numbers with no short form are rounded."""
        return tree_text(self.tree, digits)

    def to_sympy(self) -> Any:
        """The exact expression."""
        return _in_sympy(self.tree, {name: symbol_of(name) for name in (self.variable, *self.symbols)})

    def at(self, values: Mapping[str, Any]) -> Formula:
        """The formula with values for some symbols."""

        def value(part: Tree) -> Tree | None:
            is_known = isinstance(part, Variable) and part.name in values
            return Power(values[part.name], fmpq(part.exponent)) if is_known else None

        left = tuple(name for name in self.symbols if name not in values)
        return Formula(self.variable, rebuilt(self.tree, value), left)

    def balls(self, points: Iterable[Any], bits: int = _BITS) -> list[arb]:
        """The values at real points. They are not finite where it has no real value."""

        def number(part: Tree) -> Tree | None:
            if not isinstance(part, Value | Approximation):
                return None
            return part.ball(bits).real if (exact := getattr(part, "rational", None)) is None else exact

        with precision(bits):
            function = normal_form(rebuilt(self.tree, number), self.variable)
            return [value_at(function, arb(point)) for point in points]

    def __call__(self, point: float) -> float:
        return float(self.balls([point])[0])

    def __repr__(self) -> str:
        return self.text()


def tree_text(tree: Tree, digits: int = DEFAULT_DIGITS) -> str:
    """Terms that are 0 and factors that are 1 are left out. Text stands for itself."""
    match tree:
        case Value() | Approximation():
            return (tree.exact or tree.approximation(digits)).replace("**", "^")
        case Typed(_, text):
            return text.upper()
        case Variable(name, exponent):
            return _power_text(name, str(exponent))
        case Sum(terms):
            texts = [text for term in terms if (text := tree_text(term, digits)) != "0"]
            return " + ".join(texts).replace(" + -", " - ") or "0"
        case Product(factors):
            return _product_text(factors, digits)
        case Reciprocal():
            return _product_text([tree], digits)
        case Power(base, exponent):
            return _power_text(tree_text(base, digits), tree_text(exponent, digits))
        case Absolute(argument):
            return f"Abs({tree_text(argument, digits)})"
        case Relations(pairs):
            return " & ".join(f"({tree_text(part, digits)} {sign} 0)" for part, sign in pairs)
        case Call(function, argument, _, more):
            inner, *others = (tree_text(part, digits) for part in (argument, *more))
            if function == "Piecewise":
                return f"Piecewise(({others[0]}, {inner}), ({others[1]}, True))"
            return "1" if (function, inner) == ("exp", "0") else f"{function}({', '.join([inner, *others])})"
        case Opaque():
            return "f(x)"
    return str(tree)


def _product_text(factors: list[Tree], digits: int) -> str:
    is_negative, parts = False, []
    for factor in factors:
        if isinstance(factor, Reciprocal):
            parts.append(f"/{_enclosed(tree_text(factor.divisor, digits), '[-*/ ]')}")
            continue
        text = _enclosed(tree_text(factor, digits), " ")
        is_negative ^= text.startswith("-")
        parts.append(f"*{text.removeprefix('-')}")
    if "*0" in parts:
        return "0"
    joined = "".join(part for part in parts if part[1:] != "1")
    return "-" * is_negative + (joined[1:] if joined.startswith("*") else f"1{joined}")


def _power_text(base: str, exponent: str) -> str:
    short = {"0": "1", "1": base, "1/2": f"sqrt({base})"}
    return short.get(exponent) or f"{_enclosed(base, '[-+*/^ ]')}^{_enclosed(exponent, '[-+*/^ ]')}"


def _enclosed(text: str, signs: str) -> str:
    """The text, in brackets if one of the signs occurs outside all brackets."""
    outside = text
    while "(" in outside:
        outside = _BRACKETS.sub("", outside)
    return f"({text})" if re.search(signs, outside) else text


def _in_sympy(tree: Tree, symbols: Mapping[str, Any]) -> Any:
    import sympy

    def inner(part: Tree) -> Any:
        return _in_sympy(part, symbols)

    match tree:
        case Value() | Approximation():
            return tree.to_sympy()
        case Typed(value):
            return inner(value)
        case Variable(name, exponent):
            return symbols.get(name, sympy.pi) ** exponent
        case Sum(terms):
            return sympy.Add(*map(inner, terms))
        case Product(factors):
            return sympy.Mul(*map(inner, factors))
        case Reciprocal(divisor):
            return 1 / inner(divisor)
        case Power(base, exponent):
            return inner(base) ** inner(exponent)
        case Absolute(argument):
            return abs(inner(argument))
        case Call("Piecewise", argument, _, (then, otherwise)):
            return sympy.Piecewise((inner(then), inner(argument)), (inner(otherwise), True))
        case Relations(pairs):
            return sympy.And(*(sympy.Rel(inner(part), 0, sign) for part, sign in pairs))
        case Call(function, argument, _, more):
            own = sympy.Function(function) if function in JACOBI else getattr(sympy, function)
            return own(*map(inner, (argument, *more)))
        case Opaque():
            return sympy.Function("f")(*symbols.values())
    return sympy.Rational(int(tree.p), int(tree.q))
