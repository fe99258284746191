"""A quotient of polynomials in symbols and radicals. It is a function of z, the ring's first variable."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any, Protocol

from magyari.algebra.ring import Polynomial, Ring
from magyari.algebra.ring_maps import collected
from magyari.problems.generic.branches import leading


class ScalarField(Protocol):
    ring: Ring
    z: Scalar

    def scalar(self, numerator: Any, denominator: Any = 1) -> Scalar:
        """The quotient in its normal form."""


@dataclass(eq=False, slots=True)
class Scalar:
    """A rational function, false exactly if it is zero. It never changes, but freezing would make it dear."""

    field: ScalarField
    numerator: Polynomial
    denominator: Polynomial
    _lead: Scalar | None = None

    def __bool__(self) -> bool:
        return not self.numerator.is_zero()

    def __add__(self, other: Any) -> Scalar:
        (a, b), (c, d) = self._parts(self), self._parts(other)
        return self.field.scalar(a + c, b) if b == d else self.field.scalar(a * d + c * b, b * d)

    def __mul__(self, other: Any) -> Scalar:
        numerator, denominator = self._parts(other)
        return self.field.scalar(self.numerator * numerator, self.denominator * denominator)

    __radd__, __rmul__ = __add__, __mul__

    def __neg__(self) -> Scalar:
        return Scalar(self.field, -self.numerator, self.denominator)

    def __sub__(self, other: Any) -> Scalar:
        return self.__add__(-other)

    def __rsub__(self, other: Any) -> Scalar:
        return (-self).__add__(other)

    def __truediv__(self, other: Any) -> Scalar:
        numerator, denominator = self._parts(other)
        return self.field.scalar(self.numerator * denominator, self.denominator * numerator)

    def __rtruediv__(self, other: Any) -> Scalar:
        return self.field.scalar(self.denominator * other, self.numerator)

    def __pow__(self, exponent: int) -> Scalar:
        if exponent < 0:
            return (1 / self) ** -exponent
        return self.field.scalar(self.numerator**exponent, self.denominator**exponent)

    @property
    def rational(self) -> Any:
        """The fmpq that it is, or None."""
        is_rational = self.numerator.is_constant() and self.denominator.is_one()
        return self.numerator.leading_coefficient() if is_rational else None

    @property
    def degree(self) -> int:
        """The degree in z: that of the numerator, less that of the denominator."""
        return _degree(self.numerator) - _degree(self.denominator)

    @property
    def has_z(self) -> bool:
        return _has_z(self.numerator) or _has_z(self.denominator)

    @property
    def lead(self) -> Scalar:
        """The coefficient of z^degree as z grows."""
        if self._lead is None:
            parts = (leading(p) if _has_z(p) else p for p in (self.numerator, self.denominator))
            self._lead = self.field.scalar(*parts)
        return self._lead

    def halves(self) -> tuple[Scalar, Scalar]:
        """The numerator and the denominator."""
        return self.field.scalar(self.numerator), self.field.scalar(self.denominator)

    def derivative(self) -> Scalar:
        above, below = self.numerator, self.denominator
        if not _has_z(below):
            return self.field.scalar(above.derivative(0), below)
        return self.field.scalar(above.derivative(0) * below - above * below.derivative(0), below**2)

    def coefficients(self) -> list[Scalar]:
        """The coefficients of a polynomial in z, the constant first."""
        parts, zero = collected(self.numerator, [0]), self.numerator * 0
        return [self.field.scalar(parts.get((k,), zero), self.denominator) for k in range(self.degree + 1)]

    def at(self, value: Scalar, variable: int = 0) -> Scalar:
        """The scalar with a value for the variable at this position. Raises ZeroDivisionError at a pole."""
        if self.numerator.derivative(variable).is_zero() and self.denominator.derivative(variable).is_zero():
            return self
        if (number := value.rational) is not None:
            return self.field.scalar(
                *(p.subs({variable: number}) for p in (self.numerator, self.denominator))
            )
        degree = max(self.numerator.degrees()[variable], self.denominator.degrees()[variable])

        def cleared(polynomial: Polynomial) -> Polynomial:
            parts = collected(polynomial, [variable]).items()
            terms = (c * value.numerator**k * value.denominator ** (degree - k) for (k,), c in parts)
            return sum(terms, polynomial * 0)

        return self.field.scalar(cleared(self.numerator), cleared(self.denominator))

    def __divmod__(self, other: Scalar) -> tuple[Scalar, Scalar]:
        """The quotient and remainder of polynomials in z."""
        lead = other.lead
        if other.denominator.is_one() and lead.rational is not None:
            whole, rest = divmod(self.numerator, other.numerator)
            return self.field.scalar(whole, self.denominator), self.field.scalar(rest, self.denominator)
        divisor = other / lead
        scale = divisor.denominator ** max(0, self.degree - divisor.degree + 1)
        whole, rest = divmod(self.numerator * scale, divisor.numerator)
        below = self.denominator * scale
        return self.field.scalar(whole * divisor.denominator, below) / lead, self.field.scalar(rest, below)

    def __floordiv__(self, other: Scalar) -> Scalar:
        return divmod(self, other)[0]

    def __mod__(self, other: Scalar) -> Scalar:
        return divmod(self, other)[1]

    def gcd(self, other: Scalar) -> Scalar:
        """The monic gcd of polynomials in z. FLINT's would not know the relations among the radicals."""
        while other:
            self, other = other / other.lead, self % other
        return self / self.lead

    def modulo(self, modulus: Scalar) -> Scalar:
        """The polynomial in z of lower degree that equals this quotient at the zeros of the modulus."""
        above, below = self.halves()
        (rest, weight), (later, later_weight) = (modulus, above * 0), (below % modulus, above % modulus)
        while later.degree > 0:
            whole, smaller = divmod(rest, later)
            rest, weight, later, later_weight = later, later_weight, smaller, weight - whole * later_weight
        return later_weight / later % modulus

    def cancelled(self) -> Scalar:
        """The scalar without a common factor in z, even one that only the radicals' relations show."""
        if len(self.denominator) == 1:
            return self
        above, below = self.halves()
        common = above.gcd(below)
        return (above // common) / (below // common)

    @staticmethod
    def _parts(other: Any) -> tuple[Any, Any]:
        return (other.numerator, other.denominator) if isinstance(other, Scalar) else (other, 1)


def _has_z(polynomial: Polynomial) -> bool:
    """Quicker than its degrees, of which there is one for each variable of the ring."""
    return not polynomial.derivative(0).is_zero()


def _degree(polynomial: Polynomial) -> int:
    return int(polynomial.degrees()[0]) if _has_z(polynomial) else -int(polynomial.is_zero())
