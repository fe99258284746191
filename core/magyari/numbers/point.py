"""One solution of a component."""

from __future__ import annotations

from typing import Any

from flint import fmpz_poly

from magyari.algebra.parametrization import Component
from magyari.context import Context
from magyari.errors import CheckFailedError
from magyari.numbers.balls import precision
from magyari.numbers.evaluation import FIRST_BITS, GUARD_BITS, Evaluation, Function
from magyari.numbers.locus import Locus, Ratio
from magyari.numbers.root import RealRoot, Root, complex_roots
from magyari.numbers.value import Value
from magyari.plugin import registry


class Point:
    def __init__(self, locus: Locus, root: Root) -> None:
        self.locus = locus
        self.root = root
        self._bits, self._loss = 0, 0
        self._balls: list[Any] = []

    @classmethod
    def of(cls, component: Component, context: Context, *, irreducible: bool = False) -> list[Point]:
        """The real points by rising root and, if the settings ask for them, the others after these."""
        rooter, reference = registry.choose("rooter", context), registry.best("rooter")
        roots = _roots(component.polynomial, rooter, context)
        # A proof must not rest on a named plugin.
        if context.settings.certify and reference is not rooter:
            claimed, roots = roots, _roots(component.polynomial, reference, context)
            if [root.is_real for root in claimed] != [root.is_real for root in roots]:
                raise CheckFailedError(f"the rooter {rooter.name} found the wrong number of real roots")
        locus = Locus(component, irreducible or component.degree == 1, context.settings.certify)
        return [cls(locus, root) for root in roots]

    def values(self) -> tuple[Value, ...]:
        """The coordinates."""
        return Evaluation(self, None).values()

    def derive(self, function: Function, *, short_forms: bool = True) -> tuple[Value, ...]:
        """The values of polynomials in the coordinates.

        `function` may add, subtract and multiply coordinates, and combine them with integers and fmpq.
        It is run on balls, and on exact elements where they are needed. Without `short_forms`, only zero
        is recognised as exact, which is far quicker.
        """
        return Evaluation(self, function, short_forms).values()

    def balls(self, bits: int) -> list[Any]:
        """The coordinates as arb balls, or acb if the point is not real. They shrink as `bits` grows."""
        if not self._bits:
            self.root.ball(GUARD_BITS)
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
        bits = FIRST_BITS + self._loss
        while True:
            root = self.root.ball(bits)
            with precision(bits):
                if not factor(root).contains(0):
                    return False
                if not (polynomial // factor)(root).contains(0):
                    return True
            bits *= 2


def _roots(polynomial: fmpz_poly, rooter: Any, context: Context) -> list[Root]:
    derivative, degree = polynomial.derivative(), polynomial.degree()
    roots: list[Root] = [
        RealRoot(polynomial, derivative, *ends) for ends in rooter.real_roots(polynomial, context)
    ]
    if context.settings.complex and len(roots) < degree:
        roots += complex_roots(polynomial, rooter.complex_roots(polynomial, context))
    missing = degree - len(roots)
    if missing < 0 or missing % 2 or (missing and context.settings.complex):
        raise CheckFailedError(f"the rooter {rooter.name} found {len(roots)} roots at degree {degree}")
    return roots
