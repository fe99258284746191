"""Quotients of polynomials, in lowest terms and as text."""

from __future__ import annotations

from functools import reduce
from typing import NamedTuple

from flint import fmpq

from magyari.algebra import long_calls
from magyari.algebra.ring import Polynomial, Ring

_FACTORED_TERMS = 300  # longer polynomials are shown as they are


class RationalFunction(NamedTuple):
    numerator: Polynomial
    denominator: Polynomial

    @classmethod
    def reduced(cls, numerator: Polynomial, denominator: Polynomial) -> RationalFunction:
        common = numerator.gcd(denominator)
        common *= denominator.leading_coefficient() / common.leading_coefficient()
        return cls(numerator / common, denominator / common)

    @property
    def size(self) -> int:
        return len(self.numerator) + len(self.denominator)

    def text(self, ring: Ring) -> str:
        if self.numerator.is_zero():
            return "0"
        (top, above), (bottom, below) = (_factors(part, ring) for part in self)
        scale = top / bottom
        if abs(scale) == 1 and not below and len(above) == 1 and above[0].endswith(")"):
            return ring.text(self.numerator / self.denominator)
        above = [str(abs(scale.p))] * (abs(scale.p) != 1 or not above) + above
        below = [str(scale.q)] * (scale.q != 1) + below
        divisor = "" if not below else f"/{below[0]}" if len(below) == 1 else f"/({'*'.join(below)})"
        return "-" * (scale < 0) + "*".join(above) + divisor


def primitive_part(polynomial: Polynomial) -> Polynomial:
    """The multiple with coprime integer coefficients and a positive leading one."""
    content = reduce(fmpq.gcd, polynomial.coeffs(), fmpq(0))
    return polynomial / (content if polynomial.leading_coefficient() > 0 else -content)


def _factors(polynomial: Polynomial, ring: Ring) -> tuple[fmpq, list[str]]:
    """A number, and texts whose product with it is the polynomial."""
    whole = primitive_part(polynomial)
    factors = [(whole, 1)] * (not whole.is_one())
    if len(whole) <= _FACTORED_TERMS:
        split = [(primitive_part(factor), power) for factor, power in long_calls.factors(whole)]
        factors = split if sum(len(factor) for factor, _ in split) <= len(whole) + len(split) else factors
    texts = [
        (f"({ring.text(factor)})" if len(factor) > 1 else ring.text(factor)) + f"^{power}" * (power > 1)
        for factor, power in sorted(factors, key=lambda pair: (len(pair[0]), ring.text(pair[0])))
    ]
    return polynomial.leading_coefficient() / whole.leading_coefficient(), texts
