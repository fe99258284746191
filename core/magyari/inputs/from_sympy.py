"""SymPy's expressions as syntax trees. SymPy expands nothing, so the same limits hold as for text."""

from collections.abc import Iterable
from typing import Any

import sympy
from flint import fmpq, fmpz_poly
from sympy.core.function import Application
from sympy.polys.rings import PolyElement

from magyari.algebra.symbols import SymbolName
from magyari.runtime.errors import InputError, LimitError
from magyari.syntax.floats import decimal_text
from magyari.syntax.functions import FUNCTIONS, applied, raised
from magyari.syntax.names import Symbols
from magyari.syntax.parser import decimal_node
from magyari.syntax.source import Place, excerpt
from magyari.syntax.tree import (
    EULER,
    IMAGINARY_UNIT,
    Absolute,
    NamedConstant,
    Node,
    Product,
    RootOf,
    Shared,
    Sum,
    Variable,
    comparison,
    difference,
)

_APPLICATIONS = (
    Application,
    sympy.Derivative,
    sympy.Integral,
    sympy.Sum,
    sympy.Product,
    sympy.Subs,
    sympy.Limit,
)


def sympy_items(equations: Any) -> Iterable[object]:
    """The equations that one SymPy object holds."""
    if isinstance(equations, sympy.And | sympy.Tuple | sympy.FiniteSet):
        return [item for part in equations.args for item in sympy_items(part)]
    if isinstance(equations, sympy.Eq) and all(map(_is_matrix, equations.args)):
        left, right = map(sympy.Matrix, equations.args)
        if left.shape != right.shape:
            raise InputError(
                f"the sides of an equation are matrices of shapes {left.shape} and {right.shape}"
            )
        return [sympy.Eq(*sides, evaluate=False) for sides in zip(left, right)]
    if _is_matrix(equations):
        return list(sympy.Matrix(equations))
    if isinstance(equations, sympy.NDimArray):
        return list(sympy.flatten(equations.tolist()))
    return list(equations.polys) if isinstance(equations, sympy.GroebnerBasis) else [equations]


def _is_matrix(value: Any) -> bool:
    return isinstance(value, sympy.MatrixBase | sympy.MatrixExpr) and all(
        isinstance(length, int | sympy.Integer) for length in value.shape
    )


class Translator:
    """Translates one equation. `symbols` gathers the symbols of all equations by name."""

    def __init__(self, place: Place, symbols: dict[str, tuple[object, Place]], naming: Symbols) -> None:
        self.characters = 0  # about the length of the same equation as text
        self.applications: dict[str, list[str]] = {}  # as in `Usage`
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

    def statement(self, equation: Any) -> Node:
        """The tree of one equation or comparison."""
        if equation is sympy.true or equation is sympy.false:  # SymPy has already decided it
            return fmpq(0 if equation else 1)
        try:
            if not isinstance(equation, sympy.Rel):
                return self._node(equation)
            left, sign, right = self._node(equation.lhs), equation.rel_op, self._node(equation.rhs)
            return difference(left, right) if sign == "==" else comparison(left, sign, right)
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
            return self._special(expression)
        if id(expression) not in self._translated:  # SymPy shares subexpressions, at times exponentially
            parts = list(map(self._node, expression.args))
            node = (
                raised(parts[0], parts[1])
                if expression.is_Pow
                else Sum(parts)
                if expression.is_Add
                else Product(parts)
            )
            self._translated[id(expression)] = expression, node if expression.is_Pow else Shared(node)
        return self._translated[id(expression)][1]

    def _special(self, expression: Any) -> Node:
        if expression is sympy.I:
            return IMAGINARY_UNIT
        if expression is sympy.E:
            return EULER
        if expression in (sympy.pi, sympy.EulerGamma, sympy.Catalan):
            return NamedConstant(str(expression))
        if function := _elementary(expression):
            if id(expression) not in self._translated:
                call = applied(function, list(map(self._node, expression.args)), self._place)
                self._translated[id(expression)] = expression, call
            return self._translated[id(expression)][1]
        if isinstance(expression, sympy.Abs):
            return Absolute(self._node(expression.args[0]))
        if isinstance(expression, sympy.CRootOf):
            return _root_of(expression)
        if isinstance(expression, sympy.AlgebraicNumber):
            return self._node(expression.as_expr())
        if expression is sympy.GoldenRatio or expression is sympy.TribonacciConstant:
            return self._node(expression.rewrite(sympy.sqrt))
        if (
            isinstance(expression, _APPLICATIONS)
            and isinstance(expression, sympy.Expr)
            and not expression.is_number
        ):
            return self._application(expression)
        raise self._refusal(expression)

    def _application(self, expression: Any) -> Variable:
        """f(a) or gamma(a) as a name of its own. The draft refuses it if it holds an unknown."""
        names = [self._variable(symbol).name for symbol in sorted(expression.free_symbols, key=str)]
        variable = self._named(SymbolName.of(_text(expression), expression), expression)
        self.applications[variable.name] = names
        return variable

    def _variable(self, symbol: Any) -> Variable:
        return self._named(self._naming.name_of(symbol), symbol)

    def _named(self, name: str, symbol: Any) -> Variable:
        if not symbol.is_commutative:
            raise self._place.error(f"the symbol {excerpt(name)} does not commute")
        if self._symbols.setdefault(name, (symbol, self._place))[0] != symbol:
            raise self._place.error(
                f"two different symbols are called {excerpt(name)}; do their assumptions differ?"
            )
        return Variable(name)

    def _refusal(self, part: Any) -> Exception:
        shown = excerpt(_text(part), 60)
        if getattr(part, "is_Boolean", False) or getattr(part, "is_Relational", False):
            return self._place.error(
                f"{shown} is not one equation or comparison; solve each alternative apart"
            )
        if getattr(part, "is_Matrix", False):
            return self._place.error(f"{shown} is a matrix where a number must stand")
        if getattr(part, "is_number", False):
            advice = "; write an approximation, such as its .evalf(30), or a symbol" * bool(part.is_finite)
            return self._place.error(
                f"{shown} is not a rational number, a root or an elementary constant{advice}"
            )
        return self._place.error(f"{shown} is not polynomial")


def _text(expression: Any) -> str:
    try:
        return str(expression)
    except ValueError:  # it holds an integer too long for Python to print
        return type(expression).__name__


def _elementary(expression: Any) -> str | None:
    """The name of the function, if it is SymPy's own and not the caller's Function("sin")."""
    name = type(expression).__name__
    is_known = name in FUNCTIONS and FUNCTIONS[name].is_elementary
    return name if is_known and type(expression) is getattr(sympy, name) else None


def _root_of(root: Any) -> RootOf:
    """Mahler's bound on the distance between roots says how closely one must be given."""
    polynomial = fmpz_poly([int(c) for c in reversed(root.poly.clear_denoms()[1].all_coeffs())])
    degree = polynomial.degree()
    bits = degree * (polynomial.height_bits() + 2 * degree.bit_length()) + 2
    parts = map(sympy.Rational, root.eval_approx(bits // 3 + polynomial.height_bits() + 5).as_real_imag())
    real, imaginary = (fmpq(int(part.p), int(part.q)) for part in parts)
    return RootOf(polynomial, real, imaginary, fmpq(1, 2**bits))
