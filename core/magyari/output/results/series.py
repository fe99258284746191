"""The 1/D series of an oscillator."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import islice
from typing import Any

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
    clipped,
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
from magyari.output.views import Rows, View, number_array
from magyari.physics.oscillators.scaling import eps_text
from magyari.physics.oscillators.series import Series
from magyari.physics.potentials.power_sums import number_text, power_text, terms_text


class SeriesView(View[Series]):
    """The branches as power series, and their energies against D."""

    def summary(self) -> str:
        series = self.result
        return f"{clipped(str(series.oscillator))}: {self._count()}, to order {series.order}"

    def document(self) -> Document:
        series = self.result
        branches = [
            {
                "occupation": list(branch.occupation),
                "coefficients": {
                    name: value_documents(terms, self.digits) for name, terms in branch.coefficients.items()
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

    def rows(self) -> Rows:
        rows = [
            [
                str(number),
                " ".join(map(str, branch.occupation)),
                name,
                str(power),
                c.decimal(self.digits),
                c.exact or "",
            ]
            for number, branch in enumerate(self.result, 1)
            for name, terms in branch.coefficients.items()
            for power, c in enumerate(terms)
        ]
        return Table(["branch", "occupation", "unknown", "power", "coefficient", "exact"], rows)

    def report(self) -> Report:
        series = self.result
        oscillator, alpha = series.oscillator, series[0].alpha
        report: Report = [
            f"{model_text(str(oscillator))}: {self._count()} ({series.guarantee}), "
            f"to order {series.order} in `eps = {eps_text(alpha)}`. "
            + convention_text(None, kinetic=oscillator.kinetic),
            *fixed_couplings_report(oscillator, alpha),
        ]
        for number, branch in enumerate(islice(series, self.most), 1):
            formulas = {
                name: _power_series(terms) for name, terms in branch.coefficients.items()
            } | branch.formulas
            lines = [f"{name} = {formula} + ..." for name, formula in formulas.items()]
            occupation = branch.occupation
            title = f"Branch {number}: occupation `{tuple_text(occupation)}`, {nodes_text(occupation[0])}"
            report.append(Formulas(lines, title))
        return report + left_out(len(series), self.most)

    def array(self) -> Any:
        series = self.result
        terms = (term for branch in series for terms in branch.coefficients.values() for term in terms)
        return number_array(terms, len(series), series.oscillator.q, series.order + 1)

    def draw(self, axes: Any) -> None:
        from magyari.output.plots.dimensions import draw_series

        draw_series(axes, self.result)

    def _count(self) -> str:
        return "1 real branch" if len(self.result) == 1 else f"{len(self.result)} real branches"


def _power_series(terms: Sequence[Value]) -> str:
    return terms_text((number_text(term), power_text("eps", power)) for power, term in enumerate(terms))
