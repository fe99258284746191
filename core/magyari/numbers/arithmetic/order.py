"""Comparisons. Those of values are exact, and those of approximations hold for all of their intervals."""

from __future__ import annotations

import numbers
import operator
from itertools import count
from typing import Any

from flint import acb, arb

from magyari.numbers.approximations import Approximation, IndistinctError
from magyari.numbers.arithmetic.combinations import Combination
from magyari.numbers.arithmetic.operands import binary_fraction, exact_operand, is_from
from magyari.numbers.arithmetic.sympy_numbers import algebraic_value, sympy_ball
from magyari.numbers.balls import endpoints
from magyari.numbers.decisions.zero_test import is_zero
from magyari.numbers.numeric import Numeric, Operator
from magyari.numbers.quadratic import Quadratic
from magyari.numbers.value import Value
from magyari.runtime.errors import LimitError

_FIRST_BITS = 64
_CONSTANT_BITS = (64, 256, 1024, 4096)  # to which a constant such as pi is worked out


def compare(relation: Operator, number: Numeric, other: Any) -> Any:
    """The truth of == < <= > or >=; NotImplemented if the other is no number."""
    own, operand = number._operand(), exact_operand(other)
    if operand is None and is_from("sympy", other):
        return _with_sympy(relation, own, other)
    if operand is None and isinstance(other, arb) and not other.is_exact():
        operand = Approximation(*endpoints(other), True) if other.is_finite() else float("nan")
    if operand is None and (operand := binary_fraction(other)) is None:
        if relation is operator.eq and isinstance(other, numbers.Complex | acb):
            return own.real == other.real and own.imag == other.imag
        return NotImplemented
    if relation is not operator.eq:
        _check_real(own, operand)
    if isinstance(operand, float):
        return relation(0, operand)
    if isinstance(own, Value) and isinstance(operand, Value):
        return are_equal(own, operand) if relation is operator.eq else relation(sign_of(own, operand), 0)
    return own.is_real and operand.is_real and _throughout(relation, own, operand)


def are_equal(a: Value, b: Value) -> bool:
    if a is b:
        return True
    if isinstance(a, Combination) or isinstance(b, Combination):
        return is_zero(a - b)
    if isinstance(a, Quadratic) and not isinstance(b, Quadratic):
        a, b = b, a
    return a._equals(b)


def sign_of(a: Value, b: Value) -> int:
    """The sign of a - b, for real values."""
    if isinstance(a, Quadratic) and isinstance(b, Quadratic) and not (a.scale or b.scale):
        return (a.offset > b.offset) - (a.offset < b.offset)
    for doublings in count():
        left, right = (each.enclosure(_FIRST_BITS << doublings).real for each in (a, b))
        if left < right or left > right:
            return 1 if left > right else -1
        if doublings == 2 and are_equal(a, b):
            break
    return 0


def _check_real(*operands: Any) -> None:
    for each in operands:
        if not (isinstance(each, float) or each.is_real):
            raise TypeError(f"{each} is not real, so it has no order: compare its real, imag or abs()")


def _throughout(relation: Operator, a: Any, b: Any) -> bool:
    """The truth of the relation, which must be the same wherever the numbers lie within their ends."""
    if isinstance(a, Approximation) and a.is_same(b):
        return bool(relation(0, 0))
    (a_low, a_high), (b_low, b_high) = _ends(a), _ends(b)
    answers = {relation(sign, 0) for sign in range(sign_of(a_low, b_high), sign_of(a_high, b_low) + 1)}
    if len(answers) > 1:
        raise IndistinctError.between(a, b)
    return bool(answers.pop())


def _ends(number: Approximation | Value) -> tuple[Value, Value]:
    return (number, number) if isinstance(number, Value) else (Quadratic(number.low), Quadratic(number.high))


def _with_sympy(relation: Operator, own: Numeric, expression: Any) -> Any:
    if not getattr(expression, "is_number", False):
        return NotImplemented
    if expression.is_Number and not expression.is_finite:  # an infinity or a NaN
        return compare(relation, own, float(expression))
    if (value := algebraic_value(expression)) is not None:
        return compare(relation, own, value)
    if relation is not operator.eq:
        _check_real(own)
        if not expression.is_extended_real:
            raise TypeError(f"{expression} is not known to be real, so it has no order")
    elif expression.is_finite is False:
        return False
    for bits in _CONSTANT_BITS:
        ball, constant = own.ball(bits), sympy_ball(expression, bits)
        if relation is operator.eq and not ball.overlaps(constant):
            return False
        if relation is not operator.eq and (ball.real < constant.real or ball.real > constant.real):
            return relation(1 if ball.real > constant.real else -1, 0)
    if isinstance(own, Approximation):
        raise IndistinctError.between(own, expression)
    if own.to_sympy() - expression == 0:
        return relation(0, 0)
    raise LimitError(
        f"{own} and {expression} agree to a thousand digits, but no proof that they are equal is known"
    )
