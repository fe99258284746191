"""SymPy's expressions as syntax trees. SymPy expands nothing, so the same limits hold as for text."""

from collections.abc import Iterable
from typing import Any

import sympy
from flint import fmpq
from sympy.polys.rings import PolyElement

from magyari.inputs.floats import decimal_text
from magyari.runtime.errors import LimitError
from magyari.syntax.names import Symbols
from magyari.syntax.parser import decimal_node
from magyari.syntax.source import Place, excerpt
from magyari.syntax.tree import Node, Power, Product, Shared, Sum, Variable, difference


def sympy_items(equations: Any) -> Iterable[object]:
    """The equations that one SymPy object holds."""
    if isinstance(equations, sympy.And | sympy.Tuple | sympy.FiniteSet):
        return tuple(equations.args)
    if isinstance(equations, sympy.Eq) and isinstance(equations.lhs, sympy.MatrixBase):
        return [sympy.Eq(*sides, evaluate=False) for sides in zip(equations.lhs, equations.rhs)]
    if isinstance(equations, sympy.MatrixBase | sympy.GroebnerBasis):
        return list(getattr(equations, "polys", equations))
    return [equations]


class Translator:
    """Translates one equation. `symbols` gathers the symbols of all equations by name."""

    def __init__(self, place: Place, symbols: dict[str, tuple[object, Place]], naming: Symbols) -> None:
        self.characters = 0  # about the length of the same equation as text
        self._place = place
        self._symbols, self._naming = symbols, naming
        self._translated: dict[int, tuple[object, Node]] = {}

    def ring_of(self, equation: Any) -> tuple[list[str], int | None]:
        """The generators and the modulus of a polynomial. A plain expression has neither."""
        if isinstance(equation, sympy.Poly):
            generators, domain = equation.gens, equation.domain
        elif isinstance(equation, PolyElement):
            generators, domain = equation.ring.symbols, equation.ring.domain
        else:
            return [], None
        while domain.is_Composite:
            domain = domain.domain
        names = [self._variable(generator).name for generator in generators if generator.is_symbol]
        return names, domain.characteristic() if domain.is_FiniteField else None

    def equation(self, equation: Any) -> Node:
        if equation is sympy.true or equation is sympy.false:  # an Eq that SymPy has already decided
            return fmpq(0 if equation else 1)
        try:
            if isinstance(equation, sympy.Eq):
                return difference(self._node(equation.lhs), self._node(equation.rhs))
            return self._node(equation)
        except RecursionError:
            raise self._place.error("the expression is nested too deeply", LimitError) from None

    def _node(self, expression: Any) -> Node:
        self.characters += 3
        if isinstance(expression, sympy.Poly | PolyElement):
            expression = expression.as_expr()
        if isinstance(expression, sympy.Symbol | sympy.Indexed):
            return self._variable(expression)
        if isinstance(expression, sympy.Rational):
            number = fmpq(int(expression.p), int(expression.q))
            self.characters += number.height_bits() // 3
            return number
        if isinstance(expression, sympy.Float):
            return decimal_node(decimal_text(expression))
        if not isinstance(expression, sympy.Add | sympy.Mul | sympy.Pow) or expression.is_Matrix:
            raise self._refusal(expression)
        if id(expression) not in self._translated:  # SymPy shares subexpressions, at times exponentially
            parts = list(map(self._node, expression.args))
            if expression.is_Pow and not (expression.exp.is_Integer or expression.exp.is_Float):
                raise self._refusal(expression)
            node = (
                Power(parts[0], parts[1])
                if expression.is_Pow
                else Sum(parts)
                if expression.is_Add
                else Product(parts)
            )
            self._translated[id(expression)] = expression, node if expression.is_Pow else Shared(node)
        return self._translated[id(expression)][1]

    def _variable(self, symbol: Any) -> Variable:
        name = self._naming.name_of(symbol)
        if not symbol.is_commutative:
            raise self._place.error(f"the symbol {excerpt(name)} does not commute")
        if self._symbols.setdefault(name, (symbol, self._place))[0] != symbol:
            raise self._place.error(
                f"two different symbols are called {excerpt(name)}; do their assumptions differ?"
            )
        return Variable(name)

    def _refusal(self, part: Any) -> Exception:
        try:
            shown = excerpt(str(part), 60)
        except ValueError:  # it holds an integer too long for Python to print
            shown = type(part).__name__
        if getattr(part, "is_Relational", False):
            return self._place.error(f"{shown} is not an equation; only equations can be solved")
        if getattr(part, "is_number", False):
            return self._place.error(f"{shown} is not a rational number")
        return self._place.error(f"{shown} is not polynomial")
