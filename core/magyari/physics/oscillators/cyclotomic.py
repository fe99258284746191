"""Sums of roots of unity, the numbers of the large-D spectrum."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cache, partial
from typing import Any

from flint import acb, arb, fmpq, fmpq_mat, fmpq_poly, fmpz_poly

from magyari.algebra.text import sum_text
from magyari.algebra.univariate import primitive
from magyari.numbers.balls import precision
from magyari.numbers.locus import FieldElement
from magyari.numbers.quadratic import Quadratic
from magyari.numbers.value import Value
from magyari.physics.potentials.power_sums import terms_text
from magyari.runtime.locks import cached_property

# cos(pi * key), where that is rational and the key is in [0, 1/2].
_RATIONAL_COSINES = {fmpq(0): fmpq(1), fmpq(1, 3): fmpq(1, 2), fmpq(1, 2): fmpq(0)}


@cache
def cyclotomic_polynomial(order: int) -> fmpq_poly:
    return fmpq_poly(fmpz_poly.cyclotomic(order))


def at_root_of_unity(polynomial: fmpq_poly | fmpz_poly, order: int) -> Value:
    """The value of a polynomial at a root of unity: a `Quadratic` where it is one, else a sum of cosines.

    Parameters
    ----------
    polynomial : fmpq_poly or fmpz_poly
        Its coefficients are rational.
    order : int
        The root is exp(2 pi i / order).

    Examples
    --------
    >>> from flint import fmpz_poly
    >>> at_root_of_unity(fmpz_poly([0, 1, 0, 0, 1]), 5)
    -1/2 + sqrt(5)/2
    """
    number = Cyclotomic(fmpq_poly(polynomial), order)
    reduced = number.reduced
    if reduced.degree() < 1:
        return Quadratic(reduced[0])
    square = reduced * reduced % cyclotomic_polynomial(order)
    trace = square[reduced.degree()] / reduced.leading_coefficient()
    rest = square - reduced * trace
    if rest.degree() > 0:
        return number
    # Of the two roots of t^2 = trace * t + rest, the second lies above or to the right of the first.
    side = Cyclotomic(reduced - trace / 2, order).ball(8)
    return Quadratic.roots(primitive(fmpq_poly([-rest[0], -trace, 1])))[side.real > 0 or side.imag > 0]


@dataclass(frozen=True, repr=False, eq=False)
class Cyclotomic(Value):
    """The value of `polynomial` at exp(2 pi i / order).

    It is kept unreduced, since that shows shorter sums.
    """

    polynomial: fmpq_poly
    order: int

    @cached_property
    def reduced(self) -> fmpq_poly:
        return self.polynomial % cyclotomic_polynomial(self.order)

    @property
    def is_real(self) -> bool:
        return self._conjugate == self.reduced

    @cached_property
    def exact(self) -> str:
        real = "0" if self._conjugate == -self.reduced else self._sum_text("cos")
        if self.is_real:
            return real
        return terms_text([(real, ""), (self._sum_text("sin"), "I")])

    def ball(self, bits: int = 53) -> acb:
        has_real, has_imaginary = self._conjugate != -self.reduced, not self.is_real
        working = bits + 32
        while True:
            with precision(working):
                total = sum(
                    (_root(power, self.order, working) * weight for power, weight in self._terms), acb()
                )
                parts = total.real if has_real else arb(), total.imag if has_imaginary else arb()
                if all(part.rel_accuracy_bits() >= bits for part in parts):
                    return acb(*parts)
            working *= 2

    def minimal_polynomial(self) -> fmpz_poly:
        modulus = cyclotomic_polynomial(self.order)
        size = modulus.degree()
        multiples = [self.reduced.left_shift(power) % modulus for power in range(size)]
        return primitive(fmpq_mat([[row[column] for column in range(size)] for row in multiples]).minpoly())

    def to_sympy(self) -> Any:
        from sympy import Add, I, Rational, cos, pi, sin

        def part(name: str, function: Any) -> Any:
            terms = self._folded(name).items()
            return Add(
                *(Rational(weight.p, weight.q) * function(pi * Rational(t.p, t.q)) for t, weight in terms)
            )

        return part("cos", cos) + (0 if self.is_real else I * part("sin", sin))

    def _equals(self, other: Value) -> bool:
        if isinstance(other, Cyclotomic) and self.order == other.order:
            return self.reduced == other.reduced
        return super()._equals(other)

    def _in_field(self) -> FieldElement:
        return FieldElement.of(fmpz_poly.cyclotomic(self.order), partial(_root, 1, self.order), self.reduced)

    def _as_rational(self) -> fmpq | None:
        return self.reduced[0] if self.reduced.degree() < 1 else None

    @cached_property
    def _terms(self) -> list[tuple[int, fmpq]]:
        return [(power, weight) for power, weight in enumerate(self.polynomial.coeffs()) if weight]

    @cached_property
    def _conjugate(self) -> fmpq_poly:
        weights = [fmpq(0)] * self.order
        for power, weight in self._terms:
            weights[-power % self.order] += weight
        return fmpq_poly(weights) % cyclotomic_polynomial(self.order)

    def _folded(self, function: str) -> dict[fmpq, fmpq]:
        """The real ("cos") or imaginary ("sin") part as weights of function(pi * t), 0 <= t <= 1/2."""
        weights: dict[int, fmpq] = {}
        for power, weight in self._terms:
            angle = 2 * (power % self.order)
            if angle > self.order:
                angle, weight = 2 * self.order - angle, weight if function == "cos" else -weight
            if 2 * angle > self.order:
                angle, weight = self.order - angle, -weight if function == "cos" else weight
            weights[angle] = weights.get(angle, 0) + weight
        return {fmpq(angle, self.order): weight for angle, weight in sorted(weights.items()) if weight}

    def _sum_text(self, function: str) -> str:
        constant, terms = fmpq(0), {}
        for turn, weight in self._folded(function).items():
            known = _RATIONAL_COSINES.get(turn if function == "cos" else fmpq(1, 2) - turn)
            if known is None:
                terms[f"*{function}({f'{turn.p}*' * (turn.p != 1)}pi/{turn.q})"] = weight
            else:
                constant += known * weight
        terms = {"": constant, **terms} if constant else terms
        return sum_text(map(str, terms.values()), terms)


def _root(power: int, order: int, bits: int) -> acb:
    with precision(bits):
        sine, cosine = arb.sin_cos_pi_fmpq(fmpq(2 * power, order))
        return acb(cosine, sine)
