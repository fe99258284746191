"""+ - * / and powers. Exact operands give a value, an approximation gives one, and a float gives a float."""

from __future__ import annotations

import math
import numbers
import operator
from typing import Any

from flint import acb, arb, ctx, fmpq, fmpz

from magyari.numbers.approximations import Approximation
from magyari.numbers.arithmetic import intervals
from magyari.numbers.arithmetic.combinations import IMAGINARY_UNIT, MINUS_ONE, Combination, conjugate_of
from magyari.numbers.arithmetic.operands import exact_operand, is_from
from magyari.numbers.decisions.circuits import Gate
from magyari.numbers.numeric import Numeric, Operator
from magyari.numbers.quadratic import Quadratic, split_square
from magyari.numbers.value import Value

_ZERO, _ONE = Quadratic(fmpq(0)), Quadratic(fmpq(1))
_LOOK_BITS = 64
# Rational and quadratic numbers are worked out at once while they stay this short.
_EAGER_BITS, _EAGER_RADICAND_BITS = 1_000_000, 2000


def calculate(operation: Operator, left: Any, right: Any) -> Any:
    """NotImplemented leaves it to the other operand, as it does to SymPy, mpmath and NumPy's arrays."""
    a, b = exact_operand(left), exact_operand(right)
    if a is None or b is None:
        return _inexactly(operation, left, right)
    if operation is operator.pow:
        exponent = b.rational if isinstance(b, Value) else None
        return to_float(a) ** to_float(b) if exponent is None else _raised(a, exponent)
    if operation in (operator.truediv, operator.floordiv, operator.mod, divmod) and not b:
        raise ZeroDivisionError("division by a value that is exactly zero")
    if operation in (operator.floordiv, operator.mod, divmod):
        whole = math.floor(a / b)
        return {operator.floordiv: whole, operator.mod: a - b * whole}.get(operation, (whole, a - b * whole))
    if isinstance(a, Approximation) or isinstance(b, Approximation):
        return intervals.combined(operation, a, b)
    for each in (a, b):
        if (own_rule := getattr(each, "_in_own_terms", None)) is not None:
            return own_rule(operation, a, b)
    if operation is operator.sub:
        return _sum(a, _product(MINUS_ONE, b))
    if operation is operator.truediv:
        return _product(a, _power(b, -1))
    return _sum(a, b) if operation is operator.add else _product(a, b)


def conjugate(number: Numeric) -> Numeric:
    own = number._operand()
    return conjugate_of(own) if isinstance(own, Value) else own


def part(number: Numeric, name: str) -> Numeric:
    """The "real" or "imag" part."""
    own = number._operand()
    if (mirror := conjugate(own)) is own:
        return own if name == "real" else _ZERO
    result: Value = (own + mirror) / 2 if name == "real" else (own - mirror) / (2 * IMAGINARY_UNIT)
    return _known_real(result)


def absolute(number: Numeric) -> Numeric:
    own = number._operand()
    if isinstance(own, Approximation):
        return intervals.absolute(own)
    assert isinstance(own, Value)
    ball = own.enclosure(_LOOK_BITS)
    if ball.is_zero() or (ball.imag.is_zero() and not ball.contains(0)):
        return own if ball.real >= 0 else _product(MINUS_ONE, own)
    # The root of a square needs no decision on a sign or a zero, which may be out of reach.
    square = _known_real(_product(own, conjugate_of(own)))
    return (
        _root(square, 2) if isinstance(square, Quadratic) else Combination(Gate("root", (square,), 2), True)
    )


def square_root(number: Numeric) -> Numeric:
    return _raised(number._operand(), fmpq(1, 2))


def to_float(number: Any) -> Any:
    """A float, or if it is not real a complex number. What is none of our numbers stays as it is."""
    if not isinstance(number, Numeric):
        return number
    return float(number) if number.is_real else complex(number)  # type: ignore[arg-type]


def _inexactly(operation: Operator, left: Any, right: Any) -> Any:
    other = right if isinstance(left, Numeric) else left
    if isinstance(other, arb | acb):
        ball = (left if other is right else right).ball(ctx.prec)
        own = ball.real if ball.imag.is_zero() else ball
        return operation(own, right) if other is right else operation(left, own)
    if isinstance(other, numbers.Complex) and not (is_from("sympy", other) or is_from("mpmath", other)):
        return operation(to_float(left), to_float(right))
    return NotImplemented


def _known_real(value: Value) -> Value:
    return Combination(value.gate, is_real=True) if isinstance(value, Combination) else value


def _sum(a: Value, b: Value) -> Value:
    if isinstance(a, Quadratic) and isinstance(b, Quadratic) and (radicand := _shared_radicand(a, b)):
        return _quadratic(a.offset + b.offset, a.scale + b.scale, radicand)
    return b if _is(a, 0) else a if _is(b, 0) else Combination(Gate("add", (a, b)))


def _product(a: Value, b: Value) -> Value:
    if isinstance(a, Quadratic) and isinstance(b, Quadratic) and (radicand := _shared_radicand(a, b)):
        offset = a.offset * b.offset + a.scale * b.scale * radicand
        return _quadratic(offset, a.offset * b.scale + a.scale * b.offset, radicand)
    if _is(a, 0) or _is(b, 0):
        return _ZERO
    return b if _is(a, 1) else a if _is(b, 1) else Combination(Gate("multiply", (a, b)))


def _raised(base: Any, exponent: fmpq) -> Numeric:
    """The principal value of the power."""
    if not exponent:
        return _ONE
    if (exponent < 0 or (exponent.q > 1 and isinstance(base, Value))) and not base:
        if exponent < 0:
            raise ZeroDivisionError("a negative power of a value that is exactly zero")
        return _ZERO
    if isinstance(base, Approximation):
        return intervals.raised(base, exponent)
    return _power(_root(base, int(exponent.q)), int(exponent.p))


def _power(base: Value, order: int) -> Value:
    if order == 1:
        return base
    if not isinstance(base, Quadratic) or abs(order) * _length(base) > _EAGER_BITS:
        return Combination(Gate("power", (base,), order))
    if order < 0:
        norm = base.offset**2 - base.scale**2 * base.radicand
        return _power(_quadratic(base.offset / norm, -base.scale / norm, base.radicand), -order)
    half = _power(base, order // 2)
    return _product(_product(half, half), base if order % 2 else _ONE)


def _root(radicand: Value, order: int) -> Value:
    """The principal root of a value that is not zero."""
    if order == 1:
        return radicand
    rational = radicand.rational if isinstance(radicand, Quadratic) else None
    if order == 2 and rational is not None and rational.height_bits() <= _EAGER_RADICAND_BITS:
        outside, inside = split_square(rational.p * rational.q)
        scale = fmpq(outside, rational.q)
        return Quadratic(scale) if inside == 1 else Quadratic(fmpq(0), scale, inside)
    if radicand.is_real and radicand < 0:  # no ball around it could keep off the branch cut
        unit = IMAGINARY_UNIT if order == 2 else Combination(Gate("root", (MINUS_ONE,), order))
        return _product(unit, _root(-radicand, order))
    return _ONE if _is(radicand, 1) else Combination(Gate("root", (radicand,), order), radicand.is_real)


def _is(value: Value, number: int) -> bool:
    return isinstance(value, Quadratic) and value.rational == number


def _shared_radicand(a: Quadratic, b: Quadratic) -> fmpz | None:
    if a.scale and b.scale and a.radicand != b.radicand:
        return None
    return a.radicand if a.scale else b.radicand


def _quadratic(offset: fmpq, scale: fmpq, radicand: fmpz) -> Quadratic:
    return Quadratic(offset, scale, radicand) if scale else Quadratic(offset)


def _length(number: Quadratic) -> int:
    return number.offset.height_bits() + number.scale.height_bits() + number.radicand.bit_length()
