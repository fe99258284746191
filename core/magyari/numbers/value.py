"""What every exact value offers."""

from __future__ import annotations

from abc import ABC, abstractmethod
from decimal import ROUND_CEILING, ROUND_FLOOR, Decimal
from typing import Any

from flint import acb, arb, fmpq, fmpz_poly

from magyari.numbers.balls import bits_for, endpoints, precision
from magyari.numbers.decimals import as_rational, decimal_ends, rounded, rules
from magyari.numbers.identity import are_one_root, has_part
from magyari.numbers.symbolic import root_of
from magyari.runtime.errors import InputError
from magyari.runtime.settings import DEFAULT_DIGITS

_GUARD_DIGITS = 6
_QUICK_BITS = 128


class Value(ABC):
    """An algebraic number. Subclasses give `ball` and `minimal_polynomial`; the rest follows."""

    @abstractmethod
    def ball(self, bits: int = 53) -> acb:
        """An enclosure whose real and imaginary part are each exactly zero or right to `bits` bits."""

    @abstractmethod
    def minimal_polynomial(self) -> fmpz_poly:
        """Irreducible and primitive, with a positive leading coefficient."""

    def enclosure(self, bits: int) -> acb:
        """A ball from about `bits` bits of work. Unlike `ball`, it may leave open whether a part is zero."""
        return self.ball(bits)

    @property
    def exact(self) -> str | None:
        """A short form that SymPy reads, if there is one."""
        return None

    @property
    def rational(self) -> fmpq | None:
        """The number itself, if it is known to be rational."""
        return None

    @property
    def is_real(self) -> bool:
        return bool(self.ball(8).imag.is_zero())

    def to_arb(self, digits: int = DEFAULT_DIGITS) -> arb:
        """A real ball with at least `digits` correct digits."""
        if not self.is_real:
            raise TypeError(f"{self} is not real: use complex() or ball()")
        return self.ball(bits_for(digits + _GUARD_DIGITS)).real

    def decimal(self, digits: int = DEFAULT_DIGITS) -> str:
        """The real part, rounded to `digits` significant digits."""
        return self._rounded_part("real", digits)

    def imaginary(self, digits: int = DEFAULT_DIGITS) -> str:
        """The imaginary part, rounded to `digits` significant digits."""
        return self._rounded_part("imag", digits)

    def interval(self, digits: int = DEFAULT_DIGITS, part: str = "real") -> tuple[fmpq, fmpq]:
        """Rational bounds on the "real" or "imag" part, closer together than its last digit."""
        if (rational := self._rational_part(part)) is not None:
            return rational, rational
        low, high = self._decimal_ends(part, digits + _GUARD_DIGITS)
        return (
            as_rational(rules(digits + 2, ROUND_FLOOR).plus(low)),
            as_rational(rules(digits + 2, ROUND_CEILING).plus(high)),
        )

    def approximation(self, digits: int = DEFAULT_DIGITS) -> str:
        """Both parts as one piece of text."""
        if self.is_real:
            return self.decimal(digits)
        real, imaginary = self.decimal(digits), self.imaginary(digits)
        return f"{imaginary}*I" if real == "0" else f"{real} + {imaginary}*I".replace("+ -", "- ")

    def to_sympy(self) -> Any:
        """The exact SymPy number: a radical or a `CRootOf`."""
        return root_of(self.minimal_polynomial(), self.ball)

    def _sympy_(self) -> Any:
        return self.to_sympy()

    def __float__(self) -> float:
        return float(self.to_arb())

    def __complex__(self) -> complex:
        return complex(self.ball(64))

    def __repr__(self) -> str:
        return self.exact or self.approximation()

    def __eq__(self, other: object) -> bool:
        """Exact, with another value, or with an integer, a fraction or a float."""
        if isinstance(other, Value):
            return self is other or self._equals(other)
        if (number := _exact_rational(other)) is None:
            return NotImplemented
        if self.rational is not None:
            return bool(self.rational == number)
        with precision(_QUICK_BITS):
            is_near = self.ball(_QUICK_BITS).overlaps(acb(arb(number)))
        return is_near and bool(self._as_rational() == number)

    def __hash__(self) -> int:
        if (rational := self._as_rational()) is not None:
            return hash(rational)
        return hash((Decimal(self.decimal(12)), Decimal(self.imaginary(12))))

    def _equals(self, other: Value) -> bool:
        if not self.ball(_QUICK_BITS).overlaps(other.ball(_QUICK_BITS)):
            return False
        minimal = self._proved_polynomial()
        return minimal == other._proved_polynomial() and are_one_root(minimal, self.ball, other.ball)

    def _as_rational(self) -> fmpq | None:
        """As `rational`, but found out if it is not known."""
        minimal = self._proved_polynomial()
        return fmpq(-minimal[0], minimal[1]) if minimal.degree() == 1 else None

    def _proved_polynomial(self) -> fmpz_poly:
        """The minimal polynomial, with nothing left to chance."""
        return self.minimal_polynomial()

    def bounds(self, part: str, bits: int) -> tuple[fmpq, fmpq]:
        """The ends of the ball's "real" or "imag" part."""
        if (rational := self._rational_part(part)) is not None:
            return rational, rational
        ball = self.ball(bits)
        with precision(bits):
            return endpoints(getattr(ball, part))

    def _rational_part(self, part: str) -> fmpq | None:
        """The "real" or "imag" part, if it is known to be rational."""
        return None

    def _decimal_ends(self, part: str, digits: int) -> tuple[Decimal, Decimal]:
        """Kept, since a value is mostly shown several times: in a table, a formula and an interval."""
        known: dict[tuple[str, int], tuple[Decimal, Decimal]] = vars(self).setdefault("_known_ends", {})
        if (part, digits) not in known:
            known[part, digits] = decimal_ends(getattr(self.ball(bits_for(digits)), part), digits)
        return known[part, digits]

    def _rounded_part(self, part: str, digits: int) -> str:
        if digits < 1:
            raise InputError(f"digits must be 1 or more, not {digits}")
        if (rational := self._rational_part(part)) is not None:
            return str(rounded(rational, digits))
        guard = _GUARD_DIGITS
        while True:
            low, high = map(rules(digits).plus, self._decimal_ends(part, digits + guard))
            if low == high:
                return str(low) if low else "0"
            # Only a part that lies exactly between two roundings would never settle.
            if guard == 8 * _GUARD_DIGITS:
                tie = (as_rational(low) + as_rational(high)) / 2
                if has_part(self._proved_polynomial(), self.ball, part, tie):
                    return str(rounded(tie, digits))
            guard *= 8


def _exact_rational(number: Any) -> fmpq | None:
    if hasattr(number, "numerator") and hasattr(number, "denominator"):
        return fmpq(int(number.numerator), int(number.denominator))
    if isinstance(number, float | Decimal) and Decimal(number).is_finite():
        return fmpq(*number.as_integer_ratio())
    return None
