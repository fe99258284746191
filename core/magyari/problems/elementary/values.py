"""Constant expressions as values, and values as expressions."""

from __future__ import annotations

from contextlib import suppress
from decimal import Decimal
from typing import Any

from flint import acb, arb, fmpq, fmpz_poly

from magyari.numbers.arithmetic.combinations import RefinedValue
from magyari.numbers.numeric import Operator
from magyari.numbers.quadratic import Quadratic
from magyari.numbers.value import Value
from magyari.problems.elementary.coefficients import expression_of_algebraic
from magyari.problems.elementary.enclosures import enclosure, first_clear
from magyari.problems.elementary.expressions import Expression, I, Pair, atom_of
from magyari.problems.elementary.signs import algebraic, is_real, is_zero, nearby_fraction, real_parts
from magyari.problems.elementary.specialization import NotAlgebraicError, SpecializedValue
from magyari.problems.elementary.spelling import has_text, text_of, to_sympy
from magyari.runtime.errors import LimitError
from magyari.runtime.locks import cached_property


class ElementaryValue(RefinedValue):
    """A number such as `5*pi/6` or `log(2)`, which is not known to be algebraic."""

    def __init__(self, expression: Expression) -> None:
        self.expression = expression

    def enclosure(self, bits: int) -> acb:
        return enclosure(self.expression, bits)

    def ball(self, bits: int = 53) -> acb:
        kept = [not self._is_zero(part) for part in ("real", "imag")]

        def cleaned(working: int) -> acb:
            ball = self.enclosure(working)
            return acb(*(part if is_kept else arb() for part, is_kept in zip((ball.real, ball.imag), kept)))

        return first_clear(
            cleaned,
            lambda ball: min(ball.real.rel_accuracy_bits(), ball.imag.rel_accuracy_bits()) >= bits,
            bits + 32,
        )

    @cached_property
    def exact(self) -> str | None:
        return text_of(self.expression).replace("^", "**") if has_text(self.expression) else None

    def minimal_polynomial(self) -> fmpz_poly:
        raise NotAlgebraicError

    def to_sympy(self) -> Any:
        return to_sympy(self.expression)

    def __hash__(self) -> int:
        return hash((Decimal(self.decimal(12)), Decimal(self.imaginary(12))))

    @staticmethod
    def _in_own_terms(operation: Operator, left: Value, right: Value) -> Value:
        """The four operations act on the expressions, so that their terms can cancel."""
        return value_of(operation(expression_of(left), expression_of(right)))

    def _equals(self, other: Value) -> bool:
        return is_zero(self.expression - expression_of(other))

    def _has_part(self, part: str, number: fmpq) -> bool:
        if part == "imag" and not number:
            return is_real(self.expression)
        if (parts := real_parts(self.expression)) is not None:
            return is_zero(parts[part == "imag"] - number)
        first_clear(self.enclosure, lambda ball: not getattr(ball, part).contains(number))
        return False


def value_of(constant: Expression) -> Value:
    if (value := algebraic(constant)) is not None:
        return value
    with suppress(LimitError):
        if (guess := nearby_fraction(constant)) is not None and is_zero(constant - guess):
            return Quadratic(guess)
    return ElementaryValue(constant)


def expression_of(value: Value) -> Expression:
    """The expression of an algebraic value, or of one that this package has made."""
    if isinstance(value, ElementaryValue):
        return value.expression
    if not isinstance(value, SpecializedValue):
        return expression_of_algebraic(value)
    if value.closed_form is not None:
        return value.closed_form
    return atom_of(value, "opaque") if value.is_real else _joined(_opaque_parts(value))


def parts_of(constant: Expression) -> Pair:
    """The real and the imaginary part."""
    if (parts := real_parts(constant)) is not None:
        return parts
    if (value := algebraic(constant)) is not None:
        return _lazy(value.real), _lazy(value.imag)
    return _opaque_parts(ElementaryValue(constant))


def _lazy(value: Value) -> Expression:
    """An algebraic value, without the search for a short form."""
    return expression_of_algebraic(value) if isinstance(value, Quadratic) else atom_of(value, "value")


class _ComplexPart(RefinedValue):
    """The "real" or "imag" part of a number that is not known to be algebraic."""

    def __init__(self, whole: RefinedValue, part: str) -> None:
        self._whole, self._part = whole, part

    def enclosure(self, bits: int) -> acb:
        return acb(getattr(self._whole.enclosure(bits), self._part))

    def minimal_polynomial(self) -> fmpz_poly:
        raise NotAlgebraicError

    def to_sympy(self) -> Any:
        return self._whole.to_sympy().as_real_imag()[self._part == "imag"]

    def _has_part(self, part: str, number: fmpq) -> bool:
        return not number if part == "imag" else self._whole._has_part(self._part, number)


def _opaque_parts(value: RefinedValue) -> Pair:
    real, imaginary = (
        Expression() if value._is_zero(part) else atom_of(_ComplexPart(value, part), "opaque")
        for part in ("real", "imag")
    )
    return real, imaginary


def _joined(parts: Pair) -> Expression:
    return parts[0] + parts[1] * I
