"""An exact wave function, as a formula and as numbers."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass, replace
from typing import Any

from flint import arb

from magyari.algebra.symbols import symbol_of
from magyari.numbers.balls import precision
from magyari.numbers.value import Value
from magyari.physics.potentials.formulas import Formula, tree_text
from magyari.physics.potentials.power_sums import DOUBLE_FLOAT_BITS, number_text, power_text
from magyari.runtime.settings import DEFAULT_DIGITS
from magyari.syntax.calculus import Tree, product_of
from magyari.syntax.tree import Call


@dataclass(frozen=True, repr=False)
class WaveFunction:
    """x^power * factor * polynomial * exp(exponent). For D > 1 it is the reduced radial function."""

    power: Value
    polynomial: Formula
    exponent: Formula
    factor: Formula | None = None

    def text(self, digits: int = DEFAULT_DIGITS) -> str:
        """A formula that SymPy reads. Coefficients with no short form are rounded."""
        power = power_text(self.polynomial.variable, number_text(self.power, digits)) or "1"
        exponent: Tree = self.exponent.text(digits)
        factor = self.factor.tree if self.factor else "1"
        return tree_text(
            product_of(factor, power, self.polynomial.text(digits), Call("exp", exponent)), digits
        )

    def to_sympy(self) -> Any:
        """The exact expression."""
        import sympy

        power = symbol_of(self.polynomial.variable) ** self.power.to_sympy()
        factor = self.factor.to_sympy() if self.factor else 1
        return factor * power * self.polynomial.to_sympy() * sympy.exp(self.exponent.to_sympy())

    def balls(self, points: Iterable[Any], bits: int = DOUBLE_FLOAT_BITS) -> list[arb]:
        """The values at real points. Balls have room for magnitudes that would overflow a float."""
        places, power = list(points), self.power.ball(bits).real
        factors = self.factor.balls(places, bits) if self.factor else [arb(1)] * len(places)
        parts = zip(places, factors, self.polynomial.balls(places, bits), self.exponent.balls(places, bits))
        with precision(bits):
            return [arb(x) ** power * factor * P * exponent.exp() for x, factor, P, exponent in parts]

    def times(self, constant: Any) -> WaveFunction:
        """The wave function with a number in front."""
        tree = product_of(constant, *([self.factor.tree] if self.factor else []))
        return replace(self, factor=Formula(self.polynomial.variable, tree))

    def __call__(self, point: float) -> float:
        return float(self.balls([point])[0])

    def __repr__(self) -> str:
        return self.text()
