"""SymPy's numbers as exact values where they are plainly algebraic, and else as balls."""

from __future__ import annotations

import math
from operator import attrgetter
from typing import Any

from flint import acb, arb, fmpq, fmpz_poly

from magyari.algebra.univariate import primitive
from magyari.numbers.arithmetic.combinations import IMAGINARY_UNIT, MINUS_ONE
from magyari.numbers.arithmetic.operands import binary_fraction
from magyari.numbers.arithmetic.roots import root_within
from magyari.numbers.balls import bits_for, precision
from magyari.numbers.quadratic import Quadratic
from magyari.numbers.symbolic import as_ball
from magyari.numbers.value import Value
from magyari.runtime.errors import LimitError

_DOUBTFUL_DIGITS = 3  # the last ones of what SymPy works out


class _NotAlgebraicError(Exception):
    pass


def algebraic_value(expression: Any) -> Value | None:
    """The value of rationals, floats, roots, `CRootOf` and fractions of a turn, or else None."""
    try:
        value: Value = _value(expression)
    except _NotAlgebraicError:
        return None
    return value


def sympy_ball(expression: Any, bits: int) -> acb:
    """A ball that trusts SymPy's own count of its correct digits."""
    from sympy import PrecisionExhausted

    digits = bits // 3 + _DOUBTFUL_DIGITS
    try:
        number = expression.evalf(digits, strict=True, maxn=4 * digits)
    except PrecisionExhausted:
        number = expression
    if not all(part.is_Number and part.is_finite for part in number.as_real_imag()):
        raise LimitError(f"SymPy cannot work out {expression} to {digits} digits")
    return _widened(number, digits)


def _widened(number: Any, digits: int) -> acb:
    with precision(bits_for(digits) + 32):
        centre = as_ball(number)
        error = arb(0, centre.abs_upper() * arb(10) ** (_DOUBTFUL_DIGITS - digits))
        return centre + acb(error, error)


def _value(expression: Any) -> Any:
    import sympy

    arguments = expression.args
    if expression.is_Rational:
        return Quadratic(fmpq(int(expression.p), int(expression.q)))
    if expression.is_Float:
        return binary_fraction(expression)
    if expression is sympy.I:
        return IMAGINARY_UNIT
    if expression.is_Add or expression.is_Mul:
        return (sum if expression.is_Add else math.prod)(map(_value, arguments))
    if expression.is_Pow and expression.exp.is_Rational:
        return _value(expression.base) ** _value(expression.exp)
    if isinstance(expression, sympy.exp) and (turns := arguments[0] / (sympy.I * sympy.pi)).is_Rational:
        return MINUS_ONE ** _value(turns)
    if isinstance(expression, (sympy.sin, sympy.cos, sympy.tan, sympy.cot)):
        return _rewritten(expression, expression.rewrite(sympy.exp))
    if expression in (sympy.GoldenRatio, sympy.TribonacciConstant):
        return _rewritten(expression, expression.rewrite(sympy.sqrt))
    if isinstance(expression, sympy.AlgebraicNumber):
        return _value(expression.as_expr())
    if isinstance(expression, sympy.CRootOf):
        return _indexed_root(expression)
    parts: dict[Any, Any] = {sympy.re: attrgetter("real"), sympy.im: attrgetter("imag"), sympy.Abs: abs}
    if function := {**parts, sympy.conjugate: Value.conjugate}.get(expression.func):
        return function(_value(arguments[0]))
    raise _NotAlgebraicError


def _rewritten(expression: Any, other: Any) -> Any:
    if other == expression:
        raise _NotAlgebraicError
    return _value(other)


def _indexed_root(root: Any) -> Value:
    polynomial = primitive(fmpz_poly([int(c) for c in reversed(root.poly.clear_denoms()[1].all_coeffs())]))
    return root_within(polynomial, lambda bits: _widened(root.eval_approx(bits // 3), bits // 3))
