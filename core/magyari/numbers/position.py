"""Where one solution of a component lies, in balls and by exact tests."""

from __future__ import annotations

from typing import Any

from flint import acb, fmpz_poly

from magyari.numbers.balls import precision
from magyari.numbers.guessing import GUESS_BITS
from magyari.numbers.locus import Locus, Ratio
from magyari.numbers.root import Root
from magyari.runtime.locks import BALL_LOCK

GUARD_BITS = 32
FIRST_BITS = GUESS_BITS + GUARD_BITS
GLANCE_BITS = 48


class Position:
    def __init__(self, locus: Locus, root: Root) -> None:
        self.locus = locus
        self.root = root
        self._bits, self._loss = 0, 0
        self._balls: list[Any] = []
        self._rough_parts: dict[int, Any] = {}

    def balls(self, bits: int) -> list[Any]:
        """The coordinates as arb balls, or acb if the point is not real. They shrink as `bits` grows."""
        with BALL_LOCK:
            return self._refined(bits)

    def _refined(self, bits: int) -> list[Any]:
        if not self._bits:
            self.root.narrow_to(GUARD_BITS)
            self._loss = self.root.loss
        while self._bits < bits:
            working = bits + self._loss + GUARD_BITS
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

    def generator(self, bits: int) -> acb:
        """A ball for the root of the component's polynomial."""
        return acb(self.root.ball(bits))

    def glance(self, variable: int) -> Any:
        """A rough ball for one coordinate, far cheaper than `balls`. It may be too wide to tell anything."""
        with precision(GLANCE_BITS):
            return self._rough_part(variable) / self._rough_part(-1)

    def _rough_part(self, index: int) -> Any:
        if index not in self._rough_parts:
            polynomial, divisor = self.locus.integral_parts[index]
            self.root.narrow_to(GUARD_BITS)  # measures the loss
            working = GLANCE_BITS + self.root.loss
            with precision(working):
                self._rough_parts[index] = polynomial(self.root.ball(working)) / divisor
        return self._rough_parts[index]

    def satisfies(self, ratio: Ratio, relation: fmpz_poly) -> bool:
        """Whether the ratio's value here is a root of `relation`, exactly."""
        known = self.locus.known_factors
        within = next(factor for factor in known if self.is_root_of(factor))
        zero_set = self.locus.zero_set(ratio, relation, within)
        if 0 < zero_set.degree() < within.degree():
            self.locus.known_factors = sorted([*known, zero_set], key=fmpz_poly.degree)
        return zero_set.degree() == within.degree() or self.is_root_of(zero_set)

    def is_root_of(self, factor: fmpz_poly) -> bool:
        """Whether the root is one of this factor of the component's polynomial, or of its cofactor."""
        polynomial = self.locus.component.polynomial
        if factor.degree() in (0, polynomial.degree()):
            return factor.degree() > 0
        bits = FIRST_BITS + self._loss
        while True:
            root = self.root.ball(bits)
            with precision(bits):
                if not factor(root).contains(0):
                    return False
                if not (polynomial // factor)(root).contains(0):
                    return True
            bits *= 2
