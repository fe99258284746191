"""Exact arithmetic among values that lie in one number field, such as the coordinates of one solution."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from typing import TypeAlias

from flint import acb, fmpq, fmpq_poly, fmpz_poly

from magyari.algebra.parametrization import Component
from magyari.numbers.decisions.circuits import bottom_up, evaluate
from magyari.numbers.identity import are_one_root
from magyari.numbers.locus import FieldElement, Ratio
from magyari.numbers.value import Value
from magyari.runtime.errors import LimitError
from magyari.runtime.stoppable import stoppable

# A numerator and a denominator, since an inverse would be longer than both by a factor of the degree.
Quotient: TypeAlias = tuple[Ratio, Ratio]
_LOOK_BITS = 128
# Of all coefficients of an element together.
_QUICK_BITS, _MOST_BITS = 10_000_000, 200_000_000
_MOST_HEIGHT = 1_000_000  # bits of one coefficient


class Generators:
    """Numbers the generators of the fields in which values lie. Equal generators get one number."""

    def __init__(self, element_of: Callable[[Value], FieldElement] = lambda value: value._in_field()) -> None:
        self.polynomials: list[fmpz_poly] = []  # by the generator's number
        self.conjugates: dict[tuple[object, ...], list[int]] = {}  # the generators of each polynomial
        self._element_of = element_of
        self._roots: list[tuple[FieldElement, acb]] = []
        self._placed: dict[int, tuple[int, Ratio]] = {}

    def place(self, value: Value) -> tuple[int, Ratio]:
        """The number of a generator, and the value as a function of it."""
        if id(value) not in self._placed:
            element = self._element_of(value)
            self._placed[id(value)] = self._number(element), element.ratio
        return self._placed[id(value)]

    def _number(self, element: FieldElement) -> int:
        polynomial, ball = element.ratio.component.polynomial, element.generator(_LOOK_BITS)
        conjugates = self.conjugates.setdefault(tuple(polynomial.coeffs()), [])
        for number in conjugates:
            other, near = self._roots[number]
            if near.overlaps(ball) and are_one_root(polynomial, other.generator, element.generator):
                return number
        conjugates.append(len(self._roots))
        self._roots.append((element, ball))
        self.polynomials.append(polynomial)
        return conjugates[-1]


def within_one_field(top: Value, generators: Generators) -> set[int]:
    """The ids of those values under `top` that are rational functions of one generator."""
    used: dict[int, set[int]] = {}
    for value, gate in bottom_up(top):
        if not gate:
            used[id(value)] = set() if value.rational is not None else {generators.place(value)[0]}
        elif gate.operation != "root" and all(id(operand) in used for operand in gate.operands):
            together = set[int]().union(*(used[id(operand)] for operand in gate.operands))
            if len(together) <= 1:
                used[id(value)] = together
    return set(used)


def as_ratio(top: Value, generators: Generators) -> Ratio | None:
    """The value as a reduced function of one generator, if it is one and that is not too long."""
    if id(top) not in within_one_field(top, generators):
        return None
    leaves = (value for value, gate in bottom_up(top) if not gate and value.rational is None)
    rationals = Component(fmpz_poly([0, 1]), (), fmpq_poly([1]))
    component = next((generators.place(leaf)[1].component for leaf in leaves), rationals)
    try:
        above, below = _reduced_parts(*evaluate(top, _FieldArithmetic(component, generators)))
    except LimitError:
        return None
    return Ratio(replace(component, denominator=below), above, 1)


def constant_of(ratio: Ratio) -> fmpq | None:
    """The value of what `as_ratio` gives, if that is rational."""
    constant = ratio.numerator.leading_coefficient() / ratio.denominator.leading_coefficient()
    return constant if ratio.numerator == ratio.denominator * constant else None


def _reduced_parts(numerator: Ratio, denominator: Ratio) -> tuple[fmpq_poly, fmpq_poly]:
    """Two polynomials with the same quotient, of lower degree than the field's."""
    modulus, power = fmpq_poly(numerator.component.polynomial), max(numerator.power, denominator.power)
    above, below = (_extended(each, power).numerator % modulus for each in (numerator, denominator))
    return above, below


class _FieldArithmetic:
    def __init__(self, component: Component, generators: Generators) -> None:
        self._component, self._generators = component, generators
        self._one = self._polynomial(fmpq_poly([1]))

    def leaf(self, value: Value) -> Quotient:
        if (rational := value.rational) is not None:
            return self._one * rational, self._one
        ratio = self._generators.place(value)[1]
        if ratio.component.denominator == self._component.denominator:
            return Ratio(self._component, ratio.numerator, ratio.power), self._one
        return self._polynomial(ratio.numerator), self._polynomial(ratio.denominator)

    def add(self, left: Quotient, right: Quotient) -> Quotient:
        (a, b), (c, d) = left, right
        if (b.numerator, b.power) == (d.numerator, d.power):
            return _sum(a, c), b
        return _sum(_product(a, d), _product(c, b)), _product(b, d)

    def multiply(self, left: Quotient, right: Quotient) -> Quotient:
        return _product(left[0], right[0]), _product(left[1], right[1])

    def power(self, base: Quotient, order: int) -> Quotient:
        above, below = base if order > 0 else base[::-1]
        return _power(above, abs(order)), _power(below, abs(order))

    def root(self, radicand: Quotient, order: int) -> Quotient:
        raise AssertionError("a root leaves the field")

    def _polynomial(self, polynomial: fmpq_poly) -> Ratio:
        return Ratio(self._component, polynomial, 0)


def _sum(left: Ratio, right: Ratio) -> Ratio:
    power = max(left.power, right.power)
    return Ratio(left.component, _extended(left, power).numerator + _extended(right, power).numerator, power)


def _extended(ratio: Ratio, power: int) -> Ratio:
    """The same function over a higher power of the denominator."""
    one = Ratio(ratio.component, ratio.component.denominator, 1)
    return _product(ratio, _power(one, power - ratio.power)) if power > ratio.power else ratio


def _product(left: Ratio, right: Ratio) -> Ratio:
    modulus, factors = left.component.polynomial, (left.numerator, right.numerator)
    # Each step of the division multiplies by the leading coefficient.
    steps = max(0, sum(each.degree() for each in factors) - modulus.degree() + 1)
    height = sum(each.numer().height_bits() + each.denom().bit_length() for each in factors)
    bits = modulus.degree() * (height + steps * modulus.height_bits())
    if height > _MOST_HEIGHT or bits > _MOST_BITS:
        raise LimitError("the numbers in this field grow too long")
    product = stoppable(lambda: (left * right).numerator, None, is_quick=bits <= _QUICK_BITS)
    return Ratio(left.component, product, left.power + right.power)


def _power(base: Ratio, order: int) -> Ratio:
    result = Ratio(base.component, fmpq_poly([1]), 0)
    for bit in f"{order:b}":
        result = _product(result, result)
        if bit == "1":
            result = _product(result, base)
    return result
