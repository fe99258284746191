"""The 1/D series of an oscillator."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import islice

from magyari.numbers.value import Value
from magyari.output.documents import (
    Document,
    document,
    sympy_text,
    sympy_texts,
    value_documents,
)
from magyari.output.layout import (
    Formulas,
    Report,
    Table,
    left_out,
    tuple_text,
)
from magyari.output.results.models import (
    convention_text,
    fixed_couplings_report,
    model_document,
    model_text,
    nodes_text,
)
from magyari.physics.oscillators.scaling import eps_text
from magyari.physics.oscillators.series import Series
from magyari.physics.potentials.functions import number_text, power_text, terms_text


def series_document(series: Series, digits: int) -> Document:
    branches = [
        {
            "occupation": list(branch.occupation),
            "coefficients": {
                name: value_documents(terms, digits) for name, terms in branch.coefficients.items()
            },
            "formulas": sympy_texts(branch.formulas),
        }
        for branch in series
    ]
    return document(
        series.record.plugins,
        model=model_document(series.oscillator),
        order=series.order,
        eps=sympy_text(eps_text(series[0].alpha)),
        guarantee=series.guarantee,
        branches=branches,
    )


def series_rows(series: Series, digits: int) -> Table:
    rows = [
        [
            str(number),
            " ".join(map(str, branch.occupation)),
            name,
            str(power),
            c.decimal(digits),
            c.exact or "",
        ]
        for number, branch in enumerate(series, 1)
        for name, terms in branch.coefficients.items()
        for power, c in enumerate(terms)
    ]
    return Table(["branch", "occupation", "unknown", "power", "coefficient", "exact"], rows)


def series_report(series: Series, most: int | None = None) -> Report:
    oscillator, alpha = series.oscillator, series[0].alpha
    branches = "1 real branch" if len(series) == 1 else f"{len(series)} real branches"
    report: Report = [
        f"{model_text(str(oscillator))}: {branches} ({series.guarantee}), "
        f"to order {series.order} in `eps = {eps_text(alpha)}`. "
        + convention_text(None, kinetic=oscillator.kinetic),
        *fixed_couplings_report(oscillator, alpha),
    ]
    for number, branch in enumerate(islice(series, most), 1):
        formulas = {
            name: _power_series(terms) for name, terms in branch.coefficients.items()
        } | branch.formulas
        lines = [f"{name} = {formula} + ..." for name, formula in formulas.items()]
        occupation = branch.occupation
        title = f"Branch {number}: occupation `{tuple_text(occupation)}`, {nodes_text(occupation[0])}"
        report.append(Formulas(lines, title))
    return report + left_out(len(series), most)


def _power_series(terms: Sequence[Value]) -> str:
    return terms_text((number_text(term), power_text("eps", power)) for power, term in enumerate(terms))
