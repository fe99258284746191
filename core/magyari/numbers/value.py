"""What every exact value offers."""

from __future__ import annotations

from abc import abstractmethod
from collections.abc import Callable
from decimal import ROUND_CEILING, ROUND_FLOOR, Decimal
from functools import wraps
from typing import Any

from flint import acb, arb, fmpq, fmpz_poly

from magyari.algebra.text import monomial_text, sum_text
from magyari.numbers.balls import bits_for, endpoints, precision
from magyari.numbers.decimals import as_rational, decimal_ends, rounded, rules
from magyari.numbers.identity import Balls, are_one_root, has_part
from magyari.numbers.locus import FieldElement
from magyari.numbers.numeric import Numeric
from magyari.runtime.errors import InputError
from magyari.runtime.lazy import lazy_function
from magyari.runtime.settings import DEFAULT_DIGITS

_GUARD_DIGITS = 6
_QUICK_BITS = 128

_root_of = lazy_function("magyari.numbers.symbolic", "root_of")
may_have_radicals = lazy_function("magyari.numbers.radicals.shapes", "may_have_radicals")
short_form = lazy_function("magyari.numbers.radicals.forms", "short_form")


class MinimalPolynomial(fmpz_poly):
    """An `fmpz_poly` that prints as `x^3 - 2`."""

    def __repr__(self) -> str:
        terms = [(str(c), monomial_text("x", (power,))) for power, c in enumerate(self.coeffs()) if c][::-1]
        return sum_text((coefficient for coefficient, _ in terms), (monomial for _, monomial in terms))

    __str__ = __repr__

    def __reduce__(self) -> tuple[Any, ...]:
        return MinimalPolynomial, (self.coeffs(),)


class Value(Numeric):
    """An exact algebraic number.

    It compares, rounds and formats exactly. Arithmetic with values, integers, fractions and decimals gives a
    value; with a float, a float; with SymPy, a SymPy expression. A subclass gives `ball` and
    `minimal_polynomial`, and the rest follows.

    Raises
    ------
    LimitError
        From a comparison, or from what rests on one, if two numbers seem equal and no proof is within reach.

    Examples
    --------
    >>> import magyari
    >>> x = magyari.solve("x^5 = x + 1")[0]["x"]
    >>> 1 < x < 1.2, x**5 - x == 1
    (True, True)
    >>> round(x, 3), f"{1 / x:.30f}"
    (1.167, '0.856674883854502874852324815312')
    """

    def __init_subclass__(cls, **keywords: Any) -> None:
        super().__init_subclass__(**keywords)
        if "minimal_polynomial" in vars(cls):
            cls.minimal_polynomial = _readable(cls.minimal_polynomial)  # type: ignore[method-assign,assignment]

    @abstractmethod
    def ball(self, bits: int = 53) -> acb:
        """An enclosure whose real and imaginary part are each exactly zero or right to `bits` bits.

        Parameters
        ----------
        bits : int
            The relative accuracy of each part.

        Examples
        --------
        >>> import magyari
        >>> magyari.solve("x^3 = 2")[0]["x"].ball(200).rel_accuracy_bits() >= 200
        True
        """

    @abstractmethod
    def minimal_polynomial(self) -> fmpz_poly:
        """The irreducible, primitive polynomial with a positive leading coefficient that has this root.

        Examples
        --------
        >>> import magyari
        >>> (magyari.solve("x^3 = 2")[0]["x"] + 1).minimal_polynomial()
        x^3 - 3*x^2 + 3*x - 3
        """

    def enclosure(self, bits: int) -> acb:
        """A ball from about `bits` bits of work. Unlike `ball`, it may leave open whether a part is zero.

        Parameters
        ----------
        bits : int
            The working precision.
        """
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
        """Whether the imaginary part is exactly zero."""
        return bool(self.ball(8).imag.is_zero())

    def to_arb(self, digits: int = DEFAULT_DIGITS) -> arb:
        """A real ball with at least `digits` correct digits.

        Parameters
        ----------
        digits : int
            Significant decimal digits.

        Examples
        --------
        >>> import magyari
        >>> magyari.solve("x^3 = 2")[0]["x"].to_arb(30).str(20, radius=False)
        '1.2599210498948731648'
        """
        if not self.is_real:
            raise TypeError(f"{self} is not real: use complex() or ball()")
        return self.ball(bits_for(digits + _GUARD_DIGITS)).real

    def decimal(self, digits: int = DEFAULT_DIGITS) -> str:
        """The real part, correctly rounded.

        Parameters
        ----------
        digits : int
            Significant decimal digits.

        Examples
        --------
        >>> import magyari
        >>> magyari.solve("x^3 = 2")[0]["x"].decimal(25)
        '1.259921049894873164767211'
        """
        return self._rounded_part("real", digits)

    def imaginary(self, digits: int = DEFAULT_DIGITS) -> str:
        """The imaginary part, correctly rounded.

        Parameters
        ----------
        digits : int
            Significant decimal digits.

        Examples
        --------
        >>> import magyari
        >>> magyari.solve("z^2 = -2", complex=True)[1]["z"].imaginary(5)
        '1.4142'
        """
        return self._rounded_part("imag", digits)

    def interval(self, digits: int = DEFAULT_DIGITS, part: str = "real") -> tuple[fmpq, fmpq]:
        """Rational bounds on one part, closer together than its last digit.

        Parameters
        ----------
        digits : int
            Significant decimal digits.
        part : {"real", "imag"}
            The part to bound.

        Examples
        --------
        >>> import magyari
        >>> magyari.solve("x^3 = 2")[0]["x"].interval(1)
        (5/4, 63/50)
        """
        if (rational := self._rational_part(part)) is not None:
            return rational, rational
        low, high = self._decimal_ends(part, digits + _GUARD_DIGITS)
        return (
            as_rational(rules(digits + 2, ROUND_FLOOR).plus(low)),
            as_rational(rules(digits + 2, ROUND_CEILING).plus(high)),
        )

    def approximation(self, digits: int = DEFAULT_DIGITS) -> str:
        """Both parts as one piece of text.

        Parameters
        ----------
        digits : int
            Significant decimal digits of each part.

        Examples
        --------
        >>> import magyari
        >>> magyari.solve("z^2 + z + 1", complex=True)[0]["z"].approximation(3)
        '-0.5 - 0.866*I'
        """
        if self.is_real:
            return self.decimal(digits)
        real, imaginary = self.decimal(digits), self.imaginary(digits)
        return f"{imaginary}*I" if real == "0" else f"{real} + {imaginary}*I".replace("+ -", "- ")

    def to_sympy(self) -> Any:
        """The exact SymPy number: in radicals if a short form is found, and else by `CRootOf`.

        Examples
        --------
        >>> import magyari
        >>> [magyari.solve(equation)[0]["x"].to_sympy() for equation in ("x^3 = 2", "x^3 = x + 1")]
        [2**(1/3), CRootOf(x**3 - x - 1, 0)]
        """
        from sympy import sympify

        minimal = self.minimal_polynomial()
        text = radical_text(minimal, self.enclosure) if minimal.degree() > 2 else None
        return sympify(text) if text else _root_of(minimal, self.ball)

    def __float__(self) -> float:
        return float(self.to_arb())

    def __repr__(self) -> str:
        return self.exact or self.approximation()

    def __hash__(self) -> int:
        if (rational := self._as_rational()) is not None:
            return hash(rational)
        if not self.is_real and self == (nearest := complex(self)):
            return hash(nearest)
        return hash((Decimal(self.decimal(12)), Decimal(self.imaginary(12))))

    def _equals(self, other: Value) -> bool:
        if not self.enclosure(_QUICK_BITS).overlaps(other.enclosure(_QUICK_BITS)):
            return False
        if other.rational is not None:
            return bool(self._as_rational() == other.rational)
        minimal = self._proved_polynomial()
        return minimal == other._proved_polynomial() and are_one_root(
            minimal, self.enclosure, other.enclosure
        )

    def _in_field(self) -> FieldElement:
        """The same number in a field that it shares with as many others as can be."""
        return FieldElement.of(self._proved_polynomial(), self.enclosure)

    def _has_part(self, part: str, number: fmpq) -> bool:
        """Whether the "real" or "imag" part is exactly this number."""
        return has_part(self._proved_polynomial(), self.enclosure, part, number)

    def _as_rational(self) -> fmpq | None:
        """The number if it is rational, which unlike `rational` is found out if it is not known."""
        minimal = self._proved_polynomial()
        return fmpq(-minimal[0], minimal[1]) if minimal.degree() == 1 else None

    def _proved_polynomial(self) -> fmpz_poly:
        """The minimal polynomial, with nothing left to chance."""
        return self.minimal_polynomial()

    def bounds(self, part: str, bits: int) -> tuple[fmpq, fmpq]:
        """The ends of one part of the `ball`.

        Parameters
        ----------
        part : {"real", "imag"}
            The part to bound.
        bits : int
            Its relative accuracy.
        """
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
                if self._has_part(part, tie):
                    return str(rounded(tie, digits))
            guard *= 8


def radical_text(minimal: fmpz_poly, balls: Balls) -> str | None:
    """A short form in radicals of the root that the balls close in on, if one is found."""
    text: str | None = short_form(minimal, balls) if may_have_radicals(minimal) else None
    return text


def _readable(method: Callable[[Value], fmpz_poly]) -> Callable[[Value], fmpz_poly]:
    @wraps(method)
    def minimal_polynomial(self: Value) -> fmpz_poly:
        return MinimalPolynomial(method(self))

    return minimal_polynomial
