"""The exact values of functions at a point."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import replace
from itertools import count
from typing import Any, TypeAlias

from flint import acb, fmpq, fmpq_poly, fmpz_poly

from magyari.algebra.univariate import primitive
from magyari.numbers.balls import precision
from magyari.numbers.guessing import GUESS_BITS, LONG_GUESS_BITS, short_polynomial
from magyari.numbers.locus import RADICAL_DEGREE, FieldElement, Ratio
from magyari.numbers.minimal_polynomials import minimal_polynomial
from magyari.numbers.position import FIRST_BITS, GUARD_BITS, Position
from magyari.numbers.quadratic import Quadratic
from magyari.numbers.value import Value, may_have_radicals, short_form
from magyari.runtime.errors import confirmed
from magyari.runtime.locks import BALL_LOCK, cached_property
from magyari.runtime.stoppable import stoppable

Function: TypeAlias = Callable[[Sequence[Any]], Sequence[Any]]
_QUICK_BITS = 150_000  # up to here, a step of Newton's method takes under a second at degree 1000


class Evaluation:
    """A function's values at a point. With no function, the coordinates."""

    def __init__(self, point: Position, function: Function | None, short_forms: bool = True) -> None:
        self.point = point
        self._short_forms = short_forms
        self._function = function
        self._bits = 0
        self._balls: list[acb] = []

    def values(self) -> tuple[Value, ...]:
        return tuple(map(self._value, range(self._count())))

    def _count(self) -> int:
        return len(self.balls(FIRST_BITS) if self._function else self.point.locus.component.numerators)

    def balls(self, bits: int) -> list[acb]:
        if self._bits < bits:
            with BALL_LOCK:
                self._balls = stoppable(lambda: self._evaluated(bits), None, is_quick=bits <= _QUICK_BITS)
                self._bits = bits
        return self._balls

    def _evaluated(self, bits: int) -> list[acb]:
        with precision(bits + GUARD_BITS):
            coordinates = self.point.balls(bits)
            return list(map(acb, self._function(coordinates) if self._function else coordinates))

    def settled(self, index: int, is_good: Callable[[acb], bool], bits: int = FIRST_BITS) -> acb:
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
        return Quadratic._root_within(polynomial, lambda bits: self.balls(bits)[index])

    def radical_polynomial(self, index: int) -> fmpz_poly | None:
        """The minimal polynomial of a value, if it comes cheap and the value may have a form in radicals."""
        locus = self.point.locus
        if not (locus.irreducible and self._short_forms):
            return None
        if self._function:
            return self._radical_polynomial(index) if locus.is_small else None
        if index not in locus.radical_polynomials:
            locus.radical_polynomials[index] = self._radical_polynomial(index)
        return locus.radical_polynomials[index]

    def _radical_polynomial(self, index: int) -> fmpz_poly | None:
        locus, ratio = self.point.locus, self.ratios[index]
        if locus.is_small or ratio.is_root:
            minimal = (
                locus.exact_polynomial(ratio) if locus.is_small else primitive(locus.component.polynomial)
            )
            return minimal if may_have_radicals(minimal) else None
        if not locus.may_have_degree(ratio, RADICAL_DEGREE):
            return None
        ball = self.settled(index, lambda ball: ball.rel_accuracy_bits() >= LONG_GUESS_BITS)
        guess = short_polynomial(ball, LONG_GUESS_BITS, RADICAL_DEGREE)
        return (
            guess if guess and may_have_radicals(guess) and confirmed(self._satisfies(index, guess)) else None
        )

    def _short_polynomial(self, index: int) -> fmpz_poly | None:
        """A polynomial of degree 1 or 2 for a value.

        It is always found for zero, and for a coordinate on an irreducible component.
        """
        locus = self.point.locus
        if not locus.irreducible or (self._function and locus.component.degree > 2):
            return self._guess(index, GUESS_BITS)
        if self._function:
            return locus.exact_polynomial(self.ratios[index])
        if index not in locus.short_polynomials:
            found = locus.exact_polynomial(self.ratios[index]) if locus.component.degree <= 2 else None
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
        hidden = self.balls(bits + GUARD_BITS)[index].contains(0)
        if hidden and self._function:
            hidden = self.balls(4 * bits)[index].contains(0)
        if hidden and self._satisfies(index, zero):
            return zero
        if not self._short_forms:
            return None
        guess = short_polynomial(self.settled(index, lambda ball: ball.rel_accuracy_bits() >= bits), bits)
        return guess if guess and self._satisfies(index, guess) else None

    def _satisfies(self, index: int, relation: fmpz_poly) -> bool:
        return self.point.satisfies(self.ratios[index], relation)


class _Algebraic(Value):
    """A value that is not zero, and not known to be rational or quadratic."""

    def __init__(self, evaluation: Evaluation, index: int) -> None:
        self._evaluation = evaluation
        self._index = index

    @property
    def is_real(self) -> bool:
        return self._evaluation.point.root.is_real or self._zero_part == "imag"

    @cached_property
    def exact(self) -> str | None:
        minimal = self._evaluation.radical_polynomial(self._index)
        return short_form(minimal, self.enclosure) if minimal else None

    def ball(self, bits: int = 53) -> acb:
        if self._evaluation.point.root.is_real:
            return self._evaluation.settled(
                self._index, lambda ball: ball.rel_accuracy_bits() >= bits, bits + GUARD_BITS
            )

        def cleaned(ball: acb) -> acb:
            return (
                acb(ball.real) if self.is_real else acb(0, ball.imag) if self._zero_part == "real" else ball
            )

        def is_good(ball: acb) -> bool:
            parts = cleaned(ball)
            return min(parts.real.rel_accuracy_bits(), parts.imag.rel_accuracy_bits()) >= bits

        return cleaned(self._evaluation.settled(self._index, is_good, bits + GUARD_BITS))

    def enclosure(self, bits: int) -> acb:
        return self._evaluation.balls(bits)[self._index]

    def minimal_polynomial(self) -> fmpz_poly:
        return self._minimal(self._evaluation.point.locus.proved)

    def _proved_polynomial(self) -> fmpz_poly:
        return self._minimal(True)

    def _as_rational(self) -> fmpq | None:
        point = self._evaluation.point
        ratio, factor = self._evaluation.ratios[self._index], point.locus.factors[self._factor_number]
        return super()._as_rational() if point.locus.may_be_rational(ratio, factor) else None

    def _in_field(self) -> FieldElement:
        point, ratio = self._evaluation.point, self._evaluation.ratios[self._index]
        component = replace(ratio.component, polynomial=point.locus.factors[self._factor_number])
        return FieldElement(replace(ratio, component=component), point.generator)

    @cached_property
    def _factor_number(self) -> int:
        point = self._evaluation.point
        return next(k for k, factor in enumerate(point.locus.factors) if point.is_root_of(factor))

    def _minimal(self, prove: bool) -> fmpz_poly:
        locus, ratio = self._evaluation.point.locus, self._evaluation.ratios[self._index]
        # By value, since each point makes its own ratio for a function.
        key, known = (*ratio.numerator.coeffs(), ratio.power, self._factor_number), locus.minimal_polynomials
        if key not in known or (prove and not known[key][1]):
            known[key] = minimal_polynomial(ratio, locus.factors[self._factor_number], locus.seed, prove)
        return known[key][0]

    @cached_property
    def _zero_part(self) -> str | None:
        """The part, "real" or "imag", that is exactly zero at a non-real point, if one is."""
        ball = self._evaluation.settled(self._index, lambda ball: not ball.contains(0))
        part = "imag" if ball.imag.contains(0) else "real"
        if not getattr(ball, part).contains(0):
            return None
        if getattr(ball, part).is_zero():
            return part
        return part if self._has_part(part, fmpq(0)) else None
