"""Potentials and wave functions, as formulas and as numbers."""

from __future__ import annotations

import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from typing import Any

from flint import arb, fmpq

from magyari.algebra.symbols import symbol_of
from magyari.algebra.text import sum_text
from magyari.numbers.balls import precision
from magyari.numbers.quadratic import Quadratic
from magyari.numbers.value import Value
from magyari.physics.potentials.formulas import Formula, tree_text
from magyari.runtime.settings import DEFAULT_DIGITS
from magyari.syntax.calculus import Call, product_of

_FLOAT_BITS = 53
_INVERSE_POWER = re.compile(r"(\w+)\^\(-(\d+)\)")


def number_text(value: Value, digits: int = DEFAULT_DIGITS) -> str:
    return value.exact or value.approximation(digits)


def power_text(base: str, exponent: object) -> str:
    """A power as a factor, or nothing for the exponent 0."""
    text = str(exponent)
    return {"0": "", "1": base}.get(text, f"{base}^{text}" if text.isdigit() else f"{base}^({text})")


def terms_text(terms: Iterable[tuple[str, str]]) -> str:
    """The sum of coefficients times factors. An empty factor is 1, and zero terms are left out."""
    kept = [_term(coefficient, factor) for coefficient, factor in terms if coefficient != "0"]
    return sum_text((coefficient for coefficient, _ in kept), (factor for _, factor in kept))


def _term(coefficient: str, factor: str) -> tuple[str, str]:
    if not factor:
        return coefficient, ""
    # 2/r reads better than 2*r^(-1).
    inverse = "/" not in coefficient and _INVERSE_POWER.fullmatch(factor)
    ending = f"/{power_text(*inverse.groups())}" if inverse else f"*{factor}"
    return f"({coefficient})" if " " in coefficient else coefficient, ending


@dataclass(frozen=True, repr=False)
class PowerSum:
    """A sum of rational powers of one variable. `terms` maps each exponent to its coefficient."""

    variable: str
    terms: Mapping[Any, Value]

    @classmethod
    def rational(cls, variable: str, terms: Mapping[Any, fmpq]) -> PowerSum:
        return cls(variable, {exponent: Quadratic(value) for exponent, value in terms.items() if value})

    def text(self, digits: int = DEFAULT_DIGITS) -> str:
        """A formula that SymPy reads. Coefficients with no short form are rounded."""
        return terms_text(
            (number_text(c, digits), power_text(self.variable, e)) for e, c in self.terms.items()
        )

    def to_sympy(self) -> Any:
        """The exact expression."""
        import sympy

        x = symbol_of(self.variable)
        return sympy.Add(*(c.to_sympy() * x ** sympy.Rational(str(e)) for e, c in self.terms.items()))

    def balls(self, points: Iterable[Any], bits: int = 2 * _FLOAT_BITS) -> list[arb]:
        """The values at real points, with room for the terms to cancel."""
        bits += 4 * len(self.terms)
        with precision(bits):
            terms = [(arb(exponent), c.ball(bits).real) for exponent, c in self.terms.items()]
            return [sum((c * x**exponent for exponent, c in terms), arb()) for x in map(arb, points)]

    def __call__(self, point: float) -> float:
        return float(self.balls([point])[0])

    def __repr__(self) -> str:
        return self.text()


@dataclass(frozen=True, repr=False)
class WaveFunction:
    """x^power * factor * polynomial * exp(exponent). For D > 1 it is the reduced radial function."""

    power: Value
    polynomial: PowerSum | Formula
    exponent: PowerSum | Formula
    factor: Formula | None = None

    def text(self, digits: int = DEFAULT_DIGITS) -> str:
        """A formula that SymPy reads. Coefficients with no short form are rounded."""
        power = power_text(self.polynomial.variable, number_text(self.power, digits)) or "1"
        exponential = Call("exp", self.exponent.text(digits))
        factor = self.factor.tree if self.factor else "1"
        return tree_text(product_of(factor, power, self.polynomial.text(digits), exponential), digits)

    def to_sympy(self) -> Any:
        """The exact expression."""
        import sympy

        power = symbol_of(self.polynomial.variable) ** self.power.to_sympy()
        factor = self.factor.to_sympy() if self.factor else 1
        return factor * power * self.polynomial.to_sympy() * sympy.exp(self.exponent.to_sympy())

    def balls(self, points: Iterable[Any], bits: int = 2 * _FLOAT_BITS) -> list[arb]:
        """The values at real points. Balls have room for magnitudes that would overflow a float."""
        places, power = list(points), self.power.ball(bits).real
        factors = self.factor.balls(places, bits) if self.factor else [arb(1)] * len(places)
        parts = zip(places, factors, self.polynomial.balls(places, bits), self.exponent.balls(places, bits))
        with precision(bits):
            return [arb(x) ** power * factor * P * exponent.exp() for x, factor, P, exponent in parts]

    def times(self, constant: Any) -> WaveFunction:
        """With a number in front."""
        tree = product_of(constant, *([self.factor.tree] if self.factor else []))
        return replace(self, factor=Formula(self.polynomial.variable, tree))

    def __call__(self, point: float) -> float:
        return float(self.balls([point])[0])

    def __repr__(self) -> str:
        return self.text()
