"""A Groebner or Janet basis."""

from __future__ import annotations

from collections.abc import Collection
from itertools import islice

from flint import fmpz

from magyari.algebra.basis import Basis
from magyari.algebra.monomials import cofactor
from magyari.algebra.terms import DeferredTable, TermTable
from magyari.algebra.text import monomial_text
from magyari.output.documents import (
    Document,
    document,
    modulus_entry,
)
from magyari.output.layout import (
    MOST_SUMMARIZED_TERMS,
    Block,
    Formulas,
    Report,
    Table,
    abridged,
    clipped,
    left_out,
    plural,
    unknowns_line,
)
from magyari.output.views import Rows, View


class BasisView(View[Basis]):
    """A basis as a list of polynomials, with the size of its solution set."""

    def summary(self) -> str:
        basis = self.result
        if isinstance(basis.polynomials, DeferredTable):
            return f"not computed yet, in {basis.ring.order} order"
        table = basis.polynomials
        lengths = (
            (len(row.monomials) for row in table.rows) if isinstance(table, TermTable) else map(len, table)
        )
        shown = (
            abridged(basis.table.texts())
            if sum(lengths) <= MOST_SUMMARIZED_TERMS
            else plural(len(basis), "polynomial")
        )
        modulus = f" modulo {clipped(str(fmpz(basis.ring.modulus)), 25)}" if basis.ring.modulus else ""
        return f"{shown}{modulus}, in {basis.ring.order} order"

    def document(self) -> Document:
        basis = self.result
        series = basis.hilbert_series
        return document(
            basis.record.plugins,
            variables=list(basis.variables),
            order=basis.ring.order,
            modulus=modulus_entry(basis.ring.modulus),
            involutive=basis.involutive,
            basis=basis.texts(),
            **(_division_keys(basis) if basis.involutive else {}),
            solution_dimension=series.dimension,
            hilbert_series=series.text(),
            hilbert_polynomial=series.polynomial_text(),
            statistics=basis.record.statistics,
            guarantee=basis.guarantee,
        )

    def rows(self) -> Rows:
        basis = self.result
        if basis.involutive:
            pairs = zip(basis.texts(), basis.multiplicative_variables)
            return ["polynomial", "multiplicative"], [[text, " ".join(names)] for text, names in pairs]
        return ["polynomial"], [[text] for text in basis.texts()]

    def report(self) -> Report:
        basis = self.result
        kind = (
            f"Minimal {basis.division[0].upper()}{basis.division[1:]} basis"
            if basis.involutive
            else "Reduced Groebner basis"
        )
        field = f"modulo {fmpz(basis.ring.modulus)}" if basis.ring.modulus else "over the rationals"
        size = plural(len(basis), "polynomial")
        texts, series = list(islice(basis.table.texts(), self.most)), basis.hilbert_series
        if basis.involutive and texts:
            rows = [[", ".join(names), text] for names, text in zip(basis.multiplicative_variables, texts)]
            elements: Block = Table(["multiplicative", "polynomial"], rows)
            if any("^" in power for powers in _nonmultiplicative(basis) for power in powers):
                rows = [
                    [names, ", ".join(powers), text]
                    for (names, text), powers in zip(rows, _nonmultiplicative(basis))
                ]
                elements = Table(["multiplicative", "nonmultiplicative", "polynomial"], rows)
        else:
            elements = Formulas(texts or ["0"])
        extent = {-1: "No solution.", 0: f"{plural(series.degree, 'solution')}, with multiplicity."}
        return [
            f"{kind} {field}, in {basis.ring.order} order: {size} ({basis.guarantee}).",
            elements,
            *left_out(len(basis), self.most),
            unknowns_line(basis.variables),
            extent.get(series.dimension, f"The solutions form a set of dimension {series.dimension}."),
            Formulas([series.text()], "Hilbert series of the leading ideal:"),
            Formulas([series.polynomial_text()], "Hilbert polynomial:"),
        ]

    def names(self) -> Collection[str]:
        return self.result.variables


def _division_keys(basis: Basis) -> Document:
    return {
        "division": basis.division,
        "multiplicative": basis.multiplicative_variables,
        "nonmultiplicative": _nonmultiplicative(basis),
    }


def _nonmultiplicative(basis: Basis) -> list[list[str]]:
    """The variables or powers that prolong each element."""
    prolongations = basis.cones.prolongations
    return [
        [monomial_text(basis.variables, cofactor(m, lead))[1:] for m in prolongations[lead]]
        for lead in basis.leading_monomials
    ]
