"""Potentials and wave functions, as formulas and as numbers."""

from __future__ import annotations

import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import Any

from flint import arb, fmpq

from magyari.algebra.symbols import symbol_of
from magyari.algebra.text import sum_text
from magyari.numbers.balls import precision
from magyari.numbers.quadratic import Quadratic
from magyari.numbers.value import Value
from magyari.runtime.settings import DEFAULT_DIGITS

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

    def balls(self, points: Iterable[float]) -> list[arb]:
        """The values at real points, as accurate as floats although the terms may cancel."""
        places, bits = list(map(arb, points)), 2 * _FLOAT_BITS + 4 * len(self.terms)
        with precision(bits):
            terms = [(arb(exponent), c.ball(bits).real) for exponent, c in self.terms.items()]
            return [sum((c * x**exponent for exponent, c in terms), arb()) for x in places]

    def __call__(self, point: float) -> float:
        return float(self.balls([point])[0])

    def __repr__(self) -> str:
        return self.text()


@dataclass(frozen=True, repr=False)
class WaveFunction:
    """x^power * polynomial * exp(exponent), not normalized. For D > 1 it is the reduced radial function."""

    power: Value
    polynomial: PowerSum
    exponent: PowerSum

    def text(self, digits: int = DEFAULT_DIGITS) -> str:
        """A formula that SymPy reads. Coefficients with no short form are rounded."""
        polynomial = self.polynomial.text(digits)
        factors = [
            power_text(self.polynomial.variable, number_text(self.power, digits)),
            "" if polynomial == "1" else f"({polynomial})" if " " in polynomial else polynomial,
            f"exp({self.exponent.text(digits)})",
        ]
        return "*".join(filter(None, factors))

    def to_sympy(self) -> Any:
        """The exact expression."""
        import sympy

        power = symbol_of(self.polynomial.variable) ** self.power.to_sympy()
        return power * self.polynomial.to_sympy() * sympy.exp(self.exponent.to_sympy())

    def balls(self, points: Iterable[float]) -> list[arb]:
        """The values at real points. Balls have room for magnitudes that would overflow a float."""
        places, power = list(points), self.power.to_arb()
        parts = zip(places, self.polynomial.balls(places), self.exponent.balls(places))
        with precision(2 * _FLOAT_BITS):
            return [arb(x) ** power * polynomial * exponent.exp() for x, polynomial, exponent in parts]

    def __call__(self, point: float) -> float:
        return float(self.balls([point])[0])

    def __repr__(self) -> str:
        return self.text()
