"""Rational and quadratic numbers."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

from flint import acb, arb, fmpq, fmpq_poly, fmpz, fmpz_poly

from magyari.algebra.univariate import primitive
from magyari.numbers.balls import precision
from magyari.numbers.identity import Balls, only_one_within
from magyari.numbers.locus import FieldElement
from magyari.numbers.value import Value
from magyari.runtime.locks import cached_property
from magyari.runtime.stoppable import stoppable

_ZERO, _ONE = fmpq(0), fmpz(1)
_QUICK_BITS = 10_000_000


@dataclass(frozen=True, repr=False, eq=False)
class Quadratic(Value):
    """The `Value` offset + scale * sqrt(radicand).

    Parameters
    ----------
    offset, scale : fmpq
        Rational numbers.
    radicand : fmpz
        No square, unless the scale is 0.

    Examples
    --------
    >>> from flint import fmpz_poly
    >>> Quadratic.roots(fmpz_poly([-1, -1, 1]))[1]
    1/2 + sqrt(5)/2
    """

    offset: fmpq
    scale: fmpq = _ZERO
    radicand: fmpz = _ONE

    @classmethod
    def roots(cls, polynomial: fmpz_poly) -> list[Quadratic]:
        """The roots of a polynomial of degree 1 or 2.

        Parameters
        ----------
        polynomial : fmpz_poly
            It has integer coefficients.
        """
        if polynomial.degree() == 1:
            return [cls(fmpq(-polynomial[0], polynomial[1]))]
        constant, linear, leading = polynomial.coeffs()
        outside, inside = split_square(linear**2 - 4 * leading * constant)
        offset, scale = fmpq(-linear, 2 * leading), abs(fmpq(outside, 2 * leading))
        if inside == 1:
            return [cls(offset - scale), cls(offset + scale)]
        return [cls(offset, -scale, inside), cls(offset, scale, inside)]

    @classmethod
    def _root_within(cls, polynomial: fmpz_poly, balls: Balls) -> Quadratic:
        """The root of an irreducible polynomial of degree 1 or 2 that the balls close in on."""
        root: Quadratic = only_one_within(cls.roots(polynomial), balls)
        return root

    @property
    def rational(self) -> fmpq | None:
        return None if self.scale else self.offset

    @property
    def is_real(self) -> bool:
        return not self.scale or self.radicand > 0

    @cached_property
    def exact(self) -> str:
        if not self.scale:
            return str(self.offset)
        factors = [str(abs(self.scale.p))] if abs(self.scale.p) != 1 else []
        factors += [f"sqrt({abs(self.radicand)})"] if self.radicand != -1 else []
        factors += ["I"] if self.radicand < 0 else []
        radical = "*".join(factors) + (f"/{self.scale.q}" if self.scale.q != 1 else "")
        if not self.offset:
            return radical if self.scale > 0 else f"-{radical}"
        return f"{self.offset} {'+' if self.scale > 0 else '-'} {radical}"

    def ball(self, bits: int = 53) -> acb:
        # Kept, since telling it from its conjugate, sorting and checking all ask for the same one.
        known: dict[int, acb] = vars(self).setdefault("_known_balls", {})
        if bits not in known:
            known[bits] = stoppable(lambda: self._ball(bits), None, is_quick=bits <= _QUICK_BITS)
        return known[bits]

    def _ball(self, bits: int) -> acb:
        with precision(bits + 16):
            if not self.scale:
                return acb(arb(self.offset))
            radical = arb(self.scale) * arb(abs(self.radicand)).sqrt()
            if self.radicand < 0:
                return acb(arb(self.offset), radical)
            if self.offset * self.scale >= 0:
                return acb(arb(self.offset) + radical)
            return acb(arb(self._norm()) / (arb(self.offset) - radical))  # avoids cancellation

    def minimal_polynomial(self) -> fmpz_poly:
        if not self.scale:
            return fmpz_poly([-self.offset.p, self.offset.q])
        return primitive(fmpq_poly([self._norm(), -2 * self.offset, 1]))

    def to_sympy(self) -> Any:
        from sympy import Rational, sqrt

        offset, scale = (Rational(int(number.p), int(number.q)) for number in (self.offset, self.scale))
        return offset + scale * sqrt(int(self.radicand))

    def _equals(self, other: Value) -> bool:
        return (
            self._identity() == other._identity() if isinstance(other, Quadratic) else super()._equals(other)
        )

    def _as_rational(self) -> fmpq | None:
        return self.rational

    def _in_field(self) -> FieldElement:
        root = Quadratic(_ZERO, fmpq(1), self.radicand)
        return FieldElement.of(root._proved_polynomial(), root.ball, fmpq_poly([self.offset, self.scale]))

    def _identity(self) -> tuple[fmpq, fmpq, bool]:
        """Equal for equal numbers, even if a large square is still hidden in a radicand."""
        return self.offset, self.scale**2 * self.radicand, self.scale > 0

    def _norm(self) -> fmpq:
        return self.offset**2 - self.scale**2 * self.radicand

    def _rational_part(self, part: str) -> fmpq | None:
        if part == "real":
            return self.offset if not self.scale or self.radicand < 0 else None
        return _ZERO if self.is_real else self.scale if self.radicand == -1 else None


def split_square(number: fmpz) -> tuple[fmpz, fmpz]:
    """(a, b) with number = a^2 * b. Squares of large primes stay in b unless the rest is a square."""
    if number == 0:
        return number, _ONE
    outside, inside = _ONE, fmpz(1 if number > 0 else -1)
    for factor, power in abs(number).factor_smooth(16, 0):
        if factor.is_square():
            factor, power = factor.isqrt(), 2 * power
        outside *= factor ** (power // 2)
        inside *= factor ** (power % 2)
    return outside, inside
