"""A secular polynomial."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from magyari.numbers.solutions import Secular
from magyari.output.documents import (
    Document,
    document,
    sympy_text,
)
from magyari.output.layout import (
    Formulas,
    Report,
    Table,
    plural,
)
from magyari.physics.oscillators.symbolic import SymbolicSecular
from magyari.physics.potentials.functions import power_text, terms_text


class SecularTexts(NamedTuple):
    """A secular polynomial with its coefficients as text, whether they are numbers or hold symbols."""

    unknown: str
    coefficients: list[str]
    factors: list[tuple[list[str], int]]
    guarantee: str
    plugins: dict[str, str]
    symbols: tuple[str, ...] = ()

    @classmethod
    def of(cls, secular: Secular | SymbolicSecular) -> SecularTexts:
        if isinstance(secular, SymbolicSecular):
            return cls._of_symbolic(secular)
        factors = [(list(map(str, factor.coeffs())), power) for factor, power in secular.factors]
        coefficients = list(map(str, secular.polynomial.coeffs()))
        return cls(secular.unknown, coefficients, factors, secular.guarantee, secular.record.plugins)

    @classmethod
    def _of_symbolic(cls, secular: SymbolicSecular) -> SecularTexts:
        factors = [(secular.coefficients(factor), power) for factor, power in secular.factors]
        unknown, coefficients = secular.ring.variables[0], secular.coefficients(secular.polynomial)
        return cls(
            unknown,
            coefficients,
            factors,
            secular.guarantee,
            secular.record.plugins,
            secular.ring.variables[1:],
        )


def secular_document(secular: SecularTexts) -> Document:
    return document(
        secular.plugins,
        unknown=secular.unknown,
        **({"symbols": list(secular.symbols)} if secular.symbols else {}),
        coefficients=list(map(sympy_text, secular.coefficients)),
        factors=[{"coefficients": list(map(sympy_text, f)), "multiplicity": m} for f, m in secular.factors],
        guarantee=secular.guarantee,
    )


def secular_rows(secular: SecularTexts) -> Table:
    return Table(["power", "coefficient"], [[str(n), c] for n, c in enumerate(secular.coefficients)])


def secular_report(model: str, secular: SecularTexts) -> Report:
    def polynomial(coefficients: Sequence[str]) -> str:
        return terms_text(reversed([(c, power_text(secular.unknown, n)) for n, c in enumerate(coefficients)]))

    degree = len(secular.coefficients) - 1
    report: Report = [
        f"{model}: the secular polynomial of `{secular.unknown}` has degree {degree} ({secular.guarantee}).",
        Formulas([polynomial(secular.coefficients)]),
    ]
    if [multiplicity for _, multiplicity in secular.factors] == [1]:
        return [*report, "It is irreducible."]
    factors = [(polynomial(factor), multiplicity) for factor, multiplicity in secular.factors]
    lines = [text if multiplicity == 1 else f"({text})^{multiplicity}" for text, multiplicity in factors]
    return [*report, f"It has {plural(len(factors), 'irreducible factor')}:", Formulas(lines)]
