"""A Groebner or Janet basis."""

from __future__ import annotations

from itertools import islice

from flint import fmpz

from magyari.algebra.basis import Basis
from magyari.algebra.monomials import cofactor
from magyari.algebra.text import monomial_text
from magyari.output.documents import (
    Document,
    document,
    modulus_entry,
)
from magyari.output.layout import (
    Block,
    Formulas,
    Report,
    Table,
    left_out,
    plural,
    unknowns_line,
)


def basis_document(basis: Basis) -> Document:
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


def basis_rows(basis: Basis) -> tuple[list[str], list[list[object]]]:
    if basis.involutive:
        pairs = zip(basis.texts(), basis.multiplicative_variables)
        return ["polynomial", "multiplicative"], [[text, " ".join(names)] for text, names in pairs]
    return ["polynomial"], [[text] for text in basis.texts()]


def basis_report(basis: Basis, most: int | None = None) -> Report:
    kind = (
        f"Minimal {basis.division[0].upper()}{basis.division[1:]} basis"
        if basis.involutive
        else "Reduced Groebner basis"
    )
    field = f"modulo {fmpz(basis.ring.modulus)}" if basis.ring.modulus else "over the rationals"
    size = plural(len(basis), "polynomial")
    texts, series = list(islice(basis.table.texts(), most)), basis.hilbert_series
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
        *left_out(len(basis), most),
        unknowns_line(basis.variables),
        extent.get(series.dimension, f"The solutions form a set of dimension {series.dimension}."),
        Formulas([series.text()], "Hilbert series of the leading ideal:"),
        Formulas([series.polynomial_text()], "Hilbert polynomial:"),
    ]


def _division_keys(basis: Basis) -> Document:
    return {
        "division": basis.division,
        "multiplicative": basis.multiplicative_variables,
        "nonmultiplicative": _nonmultiplicative(basis),
    }


def _nonmultiplicative(basis: Basis) -> list[list[str]]:
    """For each element, the variables or powers that prolong it."""
    prolongations = basis.cones.prolongations
    return [
        [monomial_text(basis.variables, cofactor(m, lead))[1:] for m in prolongations[lead]]
        for lead in basis.leading_monomials
    ]
