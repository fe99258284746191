"""Exact questions about functions on the solutions of a component."""

from __future__ import annotations

from contextlib import suppress
from dataclasses import dataclass, replace
from functools import lru_cache
from itertools import count, islice
from random import Random
from typing import NamedTuple, TypeAlias

from flint import fmpq, fmpq_mat, fmpq_poly, fmpz, fmpz_poly, nmod_mat, nmod_poly

from magyari.algebra.parametrization import Component
from magyari.algebra.univariate import T, coordinates, factored, primitive
from magyari.modular.primes import random_primes
from magyari.modular.residues import quotient_modulo
from magyari.numbers.identity import Balls
from magyari.runtime.locks import cached_property

Scalar: TypeAlias = int | fmpz | fmpq
# Of a higher degree, only roots of simpler numbers are looked for in radicals.
RADICAL_DEGREE = 8
_SMALL_HEIGHT = 1000  # bits of a coefficient


@dataclass(frozen=True, eq=False)
class Ratio:
    """A function on a component: `numerator` over a power of the component's denominator.

    Inverting that denominator would make the coefficients longer by a factor of the degree.
    """

    component: Component
    numerator: fmpq_poly
    power: int

    @property
    def denominator(self) -> fmpq_poly:
        return self.component.denominator**self.power

    @property
    def integral_parts(self) -> tuple[fmpz_poly, fmpz_poly]:
        """A numerator and a denominator with integer coefficients."""
        numerator, denominator = self.numerator, self.denominator
        return numerator.numer() * denominator.denom(), denominator.numer() * numerator.denom()

    @property
    def is_root(self) -> bool:
        """Whether it is the component's own variable."""
        numerator, denominator = self.integral_parts
        return bool(((numerator - denominator.left_shift(1)) % self.component.polynomial).is_zero())

    def __add__(self, other: Ratio | Scalar) -> Ratio:
        if not isinstance(other, Ratio):
            other = Ratio(self.component, fmpq_poly([other]), 0)
        low, high = sorted((self, other), key=lambda ratio: ratio.power)
        raised = low.numerator * self.component.denominator ** (high.power - low.power)
        return self._reduced(raised + high.numerator, high.power)

    def __mul__(self, other: Ratio | Scalar) -> Ratio:
        if isinstance(other, Ratio):
            return self._reduced(self.numerator * other.numerator, self.power + other.power)
        return Ratio(self.component, self.numerator * other, self.power)

    __radd__, __rmul__ = __add__, __mul__

    def __neg__(self) -> Ratio:
        return self * -1

    def __sub__(self, other: Ratio | Scalar) -> Ratio:
        return self + -other

    def __rsub__(self, other: Scalar) -> Ratio:
        return -self + other

    def __truediv__(self, other: Ratio | Scalar) -> Ratio:
        """The quotient, which has no meaning at those solutions at which the divisor is zero."""
        if not isinstance(other, Ratio):
            return self * (1 / fmpq(other))
        whole = fmpq_poly(self.component.polynomial)
        inverse = other.numerator.xgcd(whole // whole.gcd(other.numerator))[1]
        return self * self._reduced(inverse * other.denominator, 0)

    def _reduced(self, numerator: fmpq_poly, power: int) -> Ratio:
        return Ratio(self.component, numerator % fmpq_poly(self.component.polynomial), power)


class FieldElement(NamedTuple):
    """The `ratio` at one root of its component's polynomial, which is irreducible."""

    ratio: Ratio
    generator: Balls  # of that root

    @classmethod
    def of(cls, irreducible: fmpz_poly, generator: Balls, polynomial: fmpq_poly = T) -> FieldElement:
        """A polynomial in the generator."""
        return cls(Ratio(Component(irreducible, (), fmpq_poly([1])), polynomial, 0), generator)


class Locus:
    """A component, with what its points have found out about it."""

    def __init__(self, component: Component, irreducible: bool, proved: bool, seed: int = 0) -> None:
        self.component = component
        self.irreducible = irreducible
        self.proved, self.seed = proved, seed
        self.coordinates = [Ratio(component, numerator, 1) for numerator in component.numerators]
        self.known_factors = [component.polynomial]  # by rising degree, as the points come across them
        self.minimal_polynomials: dict[tuple[object, ...], tuple[fmpz_poly, bool]] = {}  # and if proved
        self.short_polynomials: dict[int, fmpz_poly | None] = {}
        self.radical_polynomials: dict[int, fmpz_poly | None] = {}
        self._projections: dict[int, Locus] = {}

    def projected(self, count: int) -> Locus:
        if count not in self._projections:
            component = replace(self.component, numerators=self.component.numerators[:count])
            self._projections[count] = Locus(component, self.irreducible, self.proved, self.seed)
        return self._projections[count]

    @cached_property
    def integral_parts(self) -> list[tuple[fmpz_poly, fmpz]]:
        """The numerators and the denominator, each as an integer polynomial over an integer."""
        parts = (*self.component.numerators, self.component.denominator)
        return [(part.numer(), part.denom()) for part in parts]

    @cached_property
    def factors(self) -> list[fmpz_poly]:
        polynomial = self.component.polynomial
        return [polynomial] if self.irreducible else [factor for factor, _ in factored(polynomial)]

    @property
    def is_small(self) -> bool:
        """Whether `exact_polynomial` is quick."""
        polynomial = self.component.polynomial
        return bool(polynomial.degree() <= RADICAL_DEGREE and polynomial.height_bits() <= _SMALL_HEIGHT)

    def zero_set(self, ratio: Ratio, relation: fmpz_poly, within: fmpz_poly) -> fmpz_poly:
        """The factor of `within` at whose roots the ratio is a root of `relation`."""
        total, power = fmpq_poly([relation.leading_coefficient()]), fmpq_poly([1])
        for coefficient in reversed(relation.coeffs()[:-1]):
            power *= ratio.denominator
            total = total * ratio.numerator + power * coefficient
        cleared = total.numer()
        # Most often the relation holds throughout, and a division shows that sooner than a gcd.
        return (
            within
            if within.degree() < self.component.degree and not cleared % within
            else within.gcd(cleared)
        )

    def may_be_rational(self, ratio: Ratio, factor: fmpz_poly) -> bool:
        """Whether the ratio may be rational at the roots of an irreducible factor. False is a proof."""
        return _modulo_a_prime(ratio, factor, 0)[0].degree() <= 0

    def may_be_quadratic(self, ratio: Ratio, seed: int) -> bool:
        """Whether the ratio may have degree 1 or 2 on an irreducible component. False is a proof."""
        value, modulus = _modulo_a_prime(ratio, self.component.polynomial, seed)
        square = value * value % modulus
        rest = square * value.leading_coefficient() - value * square[max(value.degree(), 0)]
        return rest.degree() <= 0

    def may_have_degree(self, ratio: Ratio, most: int) -> bool:
        """Whether the ratio may have a degree from 3 to `most`, on an irreducible component."""
        size = self.component.degree
        divisors = [degree for degree in range(3, most + 1) if size % degree == 0]
        if not divisors:
            return False
        value, modulus = _modulo_a_prime(ratio, self.component.polynomial, 0)
        powers = [value**0]
        while len(powers) <= divisors[-1]:
            powers.append(powers[-1] * value % modulus)
        rows = [power.coeffs() + [0] * (size - power.length()) for power in powers]
        return bool(nmod_mat(rows, modulus.modulus()).rank() < len(rows))

    def exact_polynomial(self, ratio: Ratio) -> fmpz_poly:
        """The minimal polynomial of the ratio, on an irreducible component of low degree."""
        modulus = fmpq_poly(self.component.polynomial)
        value = ratio.numerator * ratio.denominator.xgcd(modulus)[1] % modulus
        if value.degree() <= 0:
            return primitive(fmpq_poly([-value[0], 1]))
        if value.degree() == 1:
            return primitive(modulus(fmpq_poly([-value[0], 1]) / value[1]))
        size = modulus.degree()
        rows = [coordinates(value.left_shift(power) % modulus, size) for power in range(size)]
        return primitive(fmpq_mat(rows).minpoly())


def _modulo_a_prime(ratio: Ratio, factor: fmpz_poly, seed: int) -> tuple[nmod_poly, nmod_poly]:
    for number in count():
        with suppress(ZeroDivisionError):
            return quotient_modulo(ratio.numerator, ratio.denominator, factor, _prime(seed, number))
    raise AssertionError("the primes never end")


@lru_cache(maxsize=64)
def _prime(seed: int, number: int) -> int:
    return next(islice(random_primes(Random(seed)), number, None))
