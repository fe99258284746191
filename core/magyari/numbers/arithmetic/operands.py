"""Other libraries' numbers as values, where they stand for an exact number."""

from __future__ import annotations

import numbers
from decimal import Decimal
from typing import Any

from flint import arb, fmpq, fmpz

from magyari.numbers.numeric import Numeric
from magyari.numbers.quadratic import Quadratic


def is_from(library: str, thing: object) -> bool:
    return any(kind.__module__.partition(".")[0] == library for kind in type(thing).__mro__)


def exact_operand(number: Any) -> Any:
    """A `Value` or an `Approximation`; None for floating point, for SymPy, and for what is no number."""
    if isinstance(number, Numeric):
        return number._operand()
    if isinstance(number, int | fmpz | fmpq):
        return Quadratic(fmpq(number))
    if isinstance(number, Decimal):
        return Quadratic(fmpq(*number.as_integer_ratio())) if number.is_finite() else None
    if hasattr(number, "numerator") and hasattr(number, "denominator") and not is_from("sympy", number):
        return Quadratic(fmpq(int(number.numerator), int(number.denominator)))
    return None


def binary_fraction(number: Any) -> Quadratic | float | None:
    """The exact value of a real floating-point number of any library. An infinity or a NaN stays a float."""
    if isinstance(number, Decimal):
        return float("nan") if number.is_nan() else float(number)
    if hasattr(number, "_mpf_"):
        is_negative, mantissa, exponent, _ = number._mpf_
        if not mantissa and exponent:
            return float(number)
        return Quadratic(arb((int(-mantissa if is_negative else mantissa), int(exponent))).fmpq())
    if not (isinstance(number, numbers.Real) and hasattr(number, "as_integer_ratio")):
        return None
    try:
        return Quadratic(fmpq(*number.as_integer_ratio()))
    except (OverflowError, ValueError):
        return float(number)
