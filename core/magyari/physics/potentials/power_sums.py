"""Sums of powers, the commonest kind of formula, and the text of any sum of terms."""

from __future__ import annotations

import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from typing import Any

from flint import arb, fmpq

from magyari.algebra.text import sum_text
from magyari.numbers.balls import precision
from magyari.numbers.quadratic import Quadratic
from magyari.numbers.value import Value
from magyari.physics.potentials.formulas import Formula, tree_text
from magyari.runtime.settings import DEFAULT_DIGITS
from magyari.syntax.calculus import Tree, product_of, sum_of
from magyari.syntax.tree import Power, Variable

DOUBLE_FLOAT_BITS = 106
_INVERSE_POWER = re.compile(r"(\w+)\^\(-(\d+)\)")


def number_text(value: Value, digits: int = DEFAULT_DIGITS) -> str:
    return tree_text(value, digits)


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
class PowerSum(Formula):
    """A formula that is a sum of rational powers. `terms` maps each exponent to its coefficient."""

    tree: Tree = field(init=False, compare=False)
    symbols: tuple[str, ...] = field(init=False, default=())
    terms: Mapping[Any, Value]

    def __post_init__(self) -> None:
        x = Variable(self.variable)
        vars(self)["tree"] = sum_of(*(product_of(c, Power(x, fmpq(e))) for e, c in self.terms.items()))

    @classmethod
    def rational(cls, variable: str, terms: Mapping[Any, fmpq]) -> PowerSum:
        return cls(variable, {exponent: Quadratic(value) for exponent, value in terms.items() if value})

    def text(self, digits: int = DEFAULT_DIGITS) -> str:
        """A formula that SymPy reads. Coefficients with no short form are rounded."""
        return terms_text(
            (number_text(c, digits), power_text(self.variable, e)) for e, c in self.terms.items()
        )

    def balls(self, points: Iterable[Any], bits: int = DOUBLE_FLOAT_BITS) -> list[arb]:
        """The values at real points, with room for the terms to cancel. The tree takes thrice as long."""
        bits += 4 * len(self.terms)
        with precision(bits):
            terms = [(arb(exponent), c.ball(bits).real) for exponent, c in self.terms.items()]
            return [sum((c * x**exponent for exponent, c in terms), arb()) for x in map(arb, points)]
