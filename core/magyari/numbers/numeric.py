"""The operators and conversions that exact values and approximations share."""

from __future__ import annotations

import numbers
import operator
from abc import ABC, abstractmethod
from collections.abc import Callable
from typing import Any

from flint import acb

from magyari.runtime.lazy import lazy_function

# Solving needs none of these, so they load on first use.
_calculate = lazy_function("magyari.numbers.arithmetic.operators", "calculate")
_conjugate = lazy_function("magyari.numbers.arithmetic.operators", "conjugate")
_part = lazy_function("magyari.numbers.arithmetic.operators", "part")
_absolute = lazy_function("magyari.numbers.arithmetic.operators", "absolute")
_square_root = lazy_function("magyari.numbers.arithmetic.operators", "square_root")
_compare = lazy_function("magyari.numbers.arithmetic.order", "compare")
_to_integer = lazy_function("magyari.numbers.arithmetic.rounding", "to_integer")
_to_places = lazy_function("magyari.numbers.arithmetic.rounding", "to_places")
_formatted = lazy_function("magyari.numbers.arithmetic.formatting", "formatted")
_to_mpmath = lazy_function("magyari.numbers.arithmetic.libraries", "to_mpmath")
_numpy_ufunc = lazy_function("magyari.numbers.arithmetic.libraries", "numpy_ufunc")
_numpy_function = lazy_function("magyari.numbers.arithmetic.libraries", "numpy_function")

Operator = Callable[[Any, Any], Any]


def _operators(operation: Operator) -> tuple[Operator, Operator]:
    """The method for an operation, and its reflection."""
    return (
        lambda self, other: _calculate(operation, self, other),
        lambda self, other: _calculate(operation, other, self),
    )


def _comparison(relation: Operator) -> Callable[[Any, Any], bool]:
    return lambda self, other: _compare(relation, self, other)


@numbers.Complex.register
class Numeric(ABC):
    """A number that is known through enclosures, with all the operators of Python's own numbers."""

    @abstractmethod
    def ball(self, bits: int = 53) -> acb:
        """A python-flint ball that holds the number."""

    @property
    @abstractmethod
    def is_real(self) -> bool:
        """Whether the imaginary part is exactly zero."""

    @abstractmethod
    def to_sympy(self) -> Any:
        """The number in SymPy."""

    @property
    def real(self) -> Any:
        """The real part."""
        return _part(self, "real")

    @property
    def imag(self) -> Any:
        """The imaginary part."""
        return _part(self, "imag")

    def conjugate(self) -> Any:
        """The complex conjugate.

        Examples
        --------
        >>> import magyari
        >>> z = magyari.solve("z^2 + z + 1", complex=True)[0]["z"]
        >>> z.conjugate(), z.real, z.imag
        (-1/2 + sqrt(3)*I/2, -1/2, -sqrt(3)/2)
        """
        return _conjugate(self)

    def sqrt(self) -> Any:
        """The principal square root, which unlike `math.sqrt` loses no digit.

        Examples
        --------
        >>> import magyari
        >>> (2 + magyari.solve("x^2 = 2")[1]["x"]).sqrt()
        sqrt(2 + sqrt(2))
        """
        return _square_root(self)

    __add__, __radd__ = _operators(operator.add)
    __sub__, __rsub__ = _operators(operator.sub)
    __mul__, __rmul__ = _operators(operator.mul)
    __truediv__, __rtruediv__ = _operators(operator.truediv)
    __floordiv__, __rfloordiv__ = _operators(operator.floordiv)
    __mod__, __rmod__ = _operators(operator.mod)
    __divmod__, __rdivmod__ = _operators(divmod)
    __pow__, __rpow__ = _operators(operator.pow)
    __lt__, __le__ = _comparison(operator.lt), _comparison(operator.le)
    __gt__, __ge__ = _comparison(operator.gt), _comparison(operator.ge)

    def __eq__(self, other: object) -> bool:
        is_equal: bool = self is other or _compare(operator.eq, self, other)
        return is_equal

    def __bool__(self) -> bool:
        return self != 0

    def __pos__(self) -> Any:
        return self

    def __neg__(self) -> Any:
        return self * -1

    def __abs__(self) -> Any:
        return _absolute(self)

    def __floor__(self) -> int:
        return int(_to_integer(self, "floor"))

    def __ceil__(self) -> int:
        return int(_to_integer(self, "ceil"))

    def __trunc__(self) -> int:
        return int(_to_integer(self, "trunc"))

    __int__ = __trunc__

    def __round__(self, places: int | None = None) -> Any:
        return int(_to_integer(self, "round")) if places is None else _to_places(self, places)

    def __complex__(self) -> complex:
        return complex(self.ball(64))

    def __format__(self, specification: str) -> str:
        text: str = _formatted(self, specification) if specification else str(self)
        return text

    def _sympy_(self) -> Any:
        return self.to_sympy()

    def _mpmath_(self, bits: int, rounding: str) -> Any:
        return _to_mpmath(self, bits, rounding)

    def __array_ufunc__(self, ufunc: Any, method: str, *inputs: Any, **keywords: Any) -> Any:
        return _numpy_ufunc(ufunc, method, inputs, keywords)

    def __array_function__(self, function: Any, types: Any, arguments: Any, keywords: Any) -> Any:
        return _numpy_function(function, arguments, keywords)

    def _operand(self) -> Numeric:
        """The `Value` or `Approximation` that stands for this number in arithmetic."""
        return self
