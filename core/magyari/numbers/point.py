"""One solution of a component, and the exact values of functions there."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import cached_property
from itertools import count
from typing import Any, TypeAlias

from flint import acb, fmpq_poly, fmpz_poly

from magyari.algebra.parametrization import Component
from magyari.context import Context
from magyari.errors import CheckFailedError
from magyari.numbers.balls import precision
from magyari.numbers.guessing import GUESS_BITS, short_polynomial
from magyari.numbers.locus import Locus, Ratio
from magyari.numbers.quadratic import Quadratic
from magyari.numbers.root import RealRoot, Root, complex_roots
from magyari.numbers.value import Value
from magyari.plugin import registry

Function: TypeAlias = Callable[[Sequence[Any]], Sequence[Any]]

_GUARD = 32
_FIRST_BITS = GUESS_BITS + _GUARD


class Point:
    def __init__(self, locus: Locus, root: Root) -> None:
        self.locus = locus
        self.root = root
        self._bits, self._loss = 0, 0
        self._balls: list[Any] = []

    @classmethod
    def of(cls, component: Component, context: Context, *, irreducible: bool = False) -> list[Point]:
        """The real points by rising root and, if the settings ask for them, the others after these."""
        polynomial, rooter = component.polynomial, registry.choose("rooter", context)
        derivative = polynomial.derivative()
        roots: list[Root] = [
            RealRoot(polynomial, derivative, *ends) for ends in rooter.real_roots(polynomial, context)
        ]
        if context.settings.complex and len(roots) < component.degree:
            roots += complex_roots(polynomial, rooter.complex_roots(polynomial, context))
        missing = component.degree - len(roots)
        if missing < 0 or missing % 2 or (missing and context.settings.complex):
            raise CheckFailedError(
                f"the rooter {rooter.name} found {len(roots)} roots at degree {component.degree}"
            )
        locus = Locus(component, irreducible or component.degree == 1, context.settings.certify)
        return [cls(locus, root) for root in roots]

    def values(self) -> tuple[Value, ...]:
        """The coordinates."""
        return _Evaluation(self, None).values()

    def derive(self, function: Function, *, short_forms: bool = True) -> tuple[Value, ...]:
        """The values of polynomials in the coordinates.

        `function` may add, subtract and multiply coordinates, and combine them with integers and fmpq.
        It is run on balls, and on exact elements where they are needed. Without `short_forms`, only zero
        is recognised as exact, which is far quicker.
        """
        return _Evaluation(self, function, short_forms).values()

    def balls(self, bits: int) -> list[Any]:
        """The coordinates as arb balls, or acb if the point is not real. They shrink as `bits` grows."""
        if not self._bits:
            self.root.ball(_GUARD)
            self._loss = self.root.loss
        while self._bits < bits:
            working = bits + self._loss + _GUARD
            root = self.root.ball(working)
            with precision(working):
                *numerators, (polynomial, divisor) = self.locus.integral_parts
                denominator = polynomial(root) / divisor
                accuracy = denominator.rel_accuracy_bits()
                if accuracy < bits:
                    self._loss = working - accuracy if accuracy > 0 else 2 * working
                    continue
                self._balls = [part(root) / (denominator * divisor) for part, divisor in numerators]
                self._bits = bits
        return self._balls

    def satisfies(self, ratio: Ratio, relation: fmpz_poly) -> bool:
        """Whether the ratio's value here is a root of `relation`, exactly."""
        known = self.locus.known_factors
        within = next(factor for factor in known if self.is_root_of(factor))
        zero_set = self.locus.zero_set(ratio, relation, within)
        if 0 < zero_set.degree() < within.degree():
            known.append(zero_set)
            known.sort(key=fmpz_poly.degree)
        return zero_set.degree() == within.degree() or self.is_root_of(zero_set)

    def is_root_of(self, factor: fmpz_poly) -> bool:
        """For a factor of the component's polynomial. The root is one of it or of its cofactor."""
        polynomial = self.locus.component.polynomial
        if factor.degree() in (0, polynomial.degree()):
            return factor.degree() > 0
        bits = _FIRST_BITS + self._loss
        while True:
            root = self.root.ball(bits)
            with precision(bits):
                if not factor(root).contains(0):
                    return False
                if not (polynomial // factor)(root).contains(0):
                    return True
            bits *= 2


class _Evaluation:
    """A function's values at a point. With no function, the coordinates."""

    def __init__(self, point: Point, function: Function | None, short_forms: bool = True) -> None:
        self.point = point
        self._short_forms = short_forms
        self._function = function
        self._bits = 0
        self._balls: list[acb] = []

    def values(self) -> tuple[Value, ...]:
        return tuple(map(self._value, range(len(self.balls(_FIRST_BITS)))))

    def balls(self, bits: int) -> list[acb]:
        if self._bits < bits:
            coordinates = self.point.balls(bits)
            with precision(bits + _GUARD):
                self._balls = list(map(acb, self._function(coordinates) if self._function else coordinates))
            self._bits = bits
        return self._balls

    def settled(self, index: int, is_good: Callable[[acb], bool], bits: int = _FIRST_BITS) -> acb:
        """The first ball of a value that is good enough."""
        bits = max(bits, self._bits)
        while not is_good(ball := self.balls(bits)[index]):
            bits = bits * 3 // 2
        return ball

    @cached_property
    def ratios(self) -> Sequence[Ratio]:
        locus = self.point.locus
        if self._function is None:
            return locus.coordinates
        zero = Ratio(locus.component, fmpq_poly(), 0)
        return [zero + result for result in self._function(locus.coordinates)]

    def _value(self, index: int) -> Value:
        polynomial = self._short_polynomial(index)
        if polynomial is None:
            return _Algebraic(self, index)
        roots, bits = Quadratic.roots(polynomial), _FIRST_BITS
        while len(roots) > 1:
            roots = [root for root in roots if root.ball(bits).overlaps(self.balls(bits)[index])]
            bits *= 2
        return roots[0]

    def _short_polynomial(self, index: int) -> fmpz_poly | None:
        """A polynomial of degree 1 or 2 for a value.

        It is always found for zero, and for a coordinate on an irreducible component.
        """
        locus = self.point.locus
        if not locus.irreducible or (self._function and locus.component.degree > 2):
            return self._guess(index, GUESS_BITS)
        if locus.component.degree <= 2:
            return locus.exact_polynomial(self.ratios[index])
        if index not in locus.short_polynomials:
            found = None
            for attempt in count():
                if found or not locus.may_be_quadratic(self.ratios[index], seed=attempt):
                    break
                found = self._guess(index, GUESS_BITS << attempt)
            locus.short_polynomials[index] = found
        return locus.short_polynomials[index]

    def _guess(self, index: int, bits: int) -> fmpz_poly | None:
        """A guess from the digits that has been checked exactly."""
        zero = fmpz_poly([0, 1])
        # Cancellation can hide a value; a second look is cheaper than the exact test.
        hidden = self.balls(bits + _GUARD)[index].contains(0)
        if hidden and self._function:
            hidden = self.balls(4 * bits)[index].contains(0)
        if hidden and self.point.satisfies(self.ratios[index], zero):
            return zero
        if not self._short_forms:
            return None
        guess = short_polynomial(self.settled(index, lambda ball: ball.rel_accuracy_bits() >= bits), bits)
        return guess if guess and self.point.satisfies(self.ratios[index], guess) else None


class _Algebraic(Value):
    """A value that is not zero and has no short form."""

    def __init__(self, evaluation: _Evaluation, index: int) -> None:
        self._evaluation = evaluation
        self._index = index

    @property
    def is_real(self) -> bool:
        return self._evaluation.point.root.is_real or self._zero_part == "imag"

    def ball(self, bits: int = 53) -> acb:
        if self._evaluation.point.root.is_real:
            return self._evaluation.settled(
                self._index, lambda ball: ball.rel_accuracy_bits() >= bits, bits + _GUARD
            )

        def cleaned(ball: acb) -> acb:
            return (
                acb(ball.real) if self.is_real else acb(0, ball.imag) if self._zero_part == "real" else ball
            )

        def is_good(ball: acb) -> bool:
            parts = cleaned(ball)
            return min(parts.real.rel_accuracy_bits(), parts.imag.rel_accuracy_bits()) >= bits

        return cleaned(self._evaluation.settled(self._index, is_good, bits + _GUARD))

    def minimal_polynomial(self) -> fmpz_poly:
        from magyari.numbers.minimal import minimal_polynomial

        point, ratio = self._evaluation.point, self._evaluation.ratios[self._index]
        locus = point.locus
        number = next(k for k, factor in enumerate(locus.factors) if point.is_root_of(factor))
        if (ratio, number) not in locus.minimal_polynomials:
            locus.minimal_polynomials[ratio, number] = minimal_polynomial(
                ratio, locus.factors[number], locus.certify
            )
        return locus.minimal_polynomials[ratio, number]

    @cached_property
    def _zero_part(self) -> str | None:
        """At a non-real point: "real" or "imag" if that part of this value is exactly zero.

        The value's mirror image in an axis is a root of a known polynomial too. If that polynomial
        takes no value twice in a box around both, they are the same number.
        """
        bits = _FIRST_BITS
        while True:
            ball = self._evaluation.settled(self._index, lambda ball: not ball.contains(0), bits)
            if not (ball.real.contains(0) or ball.imag.contains(0)):
                return None
            polynomial = self.minimal_polynomial()
            part = "imag" if ball.imag.contains(0) else "real"
            # With its mirror image in the imaginary axis, -value is a root: the polynomial is even.
            could_be = part == "imag" or not any(polynomial.coeffs()[1::2])
            with precision(bits):
                both = ball.union(ball.conjugate() if part == "imag" else -ball.conjugate())
                if could_be and not polynomial.derivative()(both).contains(0):
                    return part
            bits *= 2
