"""How mpmath and NumPy take our numbers."""

from __future__ import annotations

from typing import Any

from magyari.numbers.arithmetic.operators import to_float
from magyari.numbers.numeric import Numeric

_GUARD_BITS = 32
# By the names of NumPy's functions, each with its reflection.
_COMPARISONS = {"equal": "eq eq", "not_equal": "ne ne", "less": "lt gt", "greater": "gt lt"}
_COMPARISONS |= {"less_equal": "le ge", "greater_equal": "ge le"}
_OPERATORS = {"add": "add radd", "subtract": "sub rsub", "multiply": "mul rmul", "power": "pow rpow"}
_OPERATORS |= {"divide": "truediv rtruediv", "floor_divide": "floordiv rfloordiv", "remainder": "mod rmod"}


def to_mpmath(number: Numeric, bits: int, rounding: str) -> Any:
    from mpmath import libmp, mp

    ball = number.ball(bits + _GUARD_BITS)
    real, imaginary = (
        libmp.from_man_exp(*map(int, part.mid().man_exp()), bits, rounding) for part in (ball.real, ball.imag)
    )
    return mp.make_mpf(real) if number.is_real else mp.make_mpc((real, imaginary))


def numpy_ufunc(ufunc: Any, method: str, inputs: tuple[Any, ...], keywords: dict[str, Any]) -> Any:
    """Comparisons are exact, as is arithmetic with scalars or arrays of objects. The rest is in floats."""
    import numpy

    names = (_COMPARISONS | _OPERATORS).get(ufunc.__name__)
    arrays = [numpy.asarray(each) for each in inputs]
    if names and method == "__call__" and not keywords and not any(array.ndim for array in arrays):
        # NumPy's own loop would hand a scalar that Python lacks, such as a longdouble, back to this function.
        (left, right), (forward, reflected) = (array.item() for array in arrays), names.split()
        if isinstance(left, Numeric):
            return getattr(left, f"__{forward}__")(right)
        return getattr(right, f"__{reflected}__")(left)
    is_exact = ufunc.__name__ in _COMPARISONS or (
        names and any(array.ndim and array.dtype == object for array in arrays)
    )
    return getattr(ufunc, method)(*(arrays if is_exact else _in_floats(inputs)), **keywords)


def numpy_function(function: Any, arguments: tuple[Any, ...], keywords: dict[str, Any]) -> Any:
    return function(*_in_floats(arguments), **{name: _in_floats(each) for name, each in keywords.items()})


def _in_floats(argument: Any) -> Any:
    if isinstance(argument, list | tuple):
        return (list if isinstance(argument, list) else tuple)(map(_in_floats, argument))
    return to_float(argument)
