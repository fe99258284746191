"""A Groebner or Janet basis."""

from __future__ import annotations

from itertools import islice

from magyari.algebra.basis import Basis
from magyari.output.documents import (
    Document,
    document,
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
        modulus=basis.ring.modulus,
        involutive=basis.involutive,
        basis=basis.texts(),
        **({"multiplicative": basis.multiplicative_variables} if basis.involutive else {}),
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
    kind = "Minimal Janet basis" if basis.involutive else "Reduced Groebner basis"
    field = f"modulo {basis.ring.modulus}" if basis.ring.modulus else "over the rationals"
    size = plural(len(basis), "polynomial")
    texts, series = list(islice(basis.table.texts(), most)), basis.hilbert_series
    if basis.involutive and texts:
        rows = [[", ".join(names), text] for names, text in zip(basis.multiplicative_variables, texts)]
        elements: Block = Table(["multiplicative", "polynomial"], rows)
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
