"""A secular polynomial."""

from __future__ import annotations

from collections.abc import Collection
from typing import Any

from magyari.numbers.solutions import Secular
from magyari.output.documents import Document, document, sympy_text
from magyari.output.layout import Formulas, Report, plural
from magyari.output.results.models import model_text
from magyari.output.views import Rows, View
from magyari.physics.oscillators.symbolic import SymbolicSecular
from magyari.physics.potentials.power_sums import power_text, terms_text


class SecularView(View[Secular | SymbolicSecular]):
    """The polynomial and its factors, whether their coefficients are numbers or hold symbols."""

    def summary(self) -> str:
        secular = self.result
        factors = plural(len(secular.factors), "irreducible factor")
        return f"degree {self._degree()} in {secular.unknown}, with {factors}"

    def document(self) -> Document:
        secular = self.result
        return document(
            secular.record.plugins,
            unknown=secular.unknown,
            **({"symbols": list(self.names())} if self.names() else {}),
            coefficients=list(map(sympy_text, self._coefficients(secular.polynomial))),
            factors=[
                {"coefficients": list(map(sympy_text, self._coefficients(factor))), "multiplicity": power}
                for factor, power in secular.factors
            ],
            guarantee=secular.guarantee,
        )

    def rows(self) -> Rows:
        return ["power", "coefficient"], list(enumerate(self._coefficients(self.result.polynomial)))

    def report(self) -> Report:
        secular = self.result
        opening = f"{model_text(secular.model)}: the" if secular.model else "The"
        report: Report = [
            f"{opening} secular polynomial of `{secular.unknown}` has degree {self._degree()} "
            f"({secular.guarantee}).",
            Formulas([self._text(secular.polynomial)]),
        ]
        if [power for _, power in secular.factors] == [1]:
            return [*report, "It is irreducible."]
        factors = [(self._text(factor), power) for factor, power in secular.factors]
        lines = [text if power == 1 else f"({text})^{power}" for text, power in factors]
        return [*report, f"It has {plural(len(factors), 'irreducible factor')}:", Formulas(lines)]

    def names(self) -> Collection[str]:
        return () if isinstance(self.result, Secular) else self.result.ring.variables[1:]

    def _degree(self) -> int:
        secular = self.result
        return int(
            secular.polynomial.degree() if isinstance(secular, Secular) else secular.polynomial.degrees()[0]
        )

    def _coefficients(self, polynomial: Any) -> list[str]:
        """The coefficients as text, the constant term first."""
        secular = self.result
        return (
            list(map(str, polynomial.coeffs()))
            if isinstance(secular, Secular)
            else secular.coefficients(polynomial)
        )

    def _text(self, polynomial: Any) -> str:
        terms = [
            (c, power_text(self.result.unknown, n)) for n, c in enumerate(self._coefficients(polynomial))
        ]
        return terms_text(reversed(terms))
