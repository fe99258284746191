"""The polynomial solutions of a differential equation."""

from __future__ import annotations

from collections.abc import Collection, Sequence
from itertools import islice
from typing import Any, cast

from magyari.numbers.chains import SolutionChain
from magyari.output.documents import Document, sympy_text, value_documents
from magyari.output.layout import Formulas, Report, plural
from magyari.output.results.chains import chains_report
from magyari.output.results.details import DetailedView
from magyari.output.results.formulas import GenericSolutionsView
from magyari.output.results.solutions import SolutionsView
from magyari.output.views import Rows
from magyari.physics.ode.chains import PolynomialChain
from magyari.physics.ode.families import GenericPolynomials
from magyari.physics.ode.solving import PolynomialSolutions


class PolynomialSolutionsView(DetailedView[PolynomialSolutions], SolutionsView[PolynomialSolutions]):
    """The constants with their polynomials, whose zeros are the picture."""

    def summary(self) -> str:
        return super().summary() if self.result.variables else plural(len(self.result), "solution")

    def document(self) -> Document:
        answer = self.result
        content = super().document()
        listed = content.pop("solutions")
        for entry, solution in zip(listed, answer if listed else ()):
            entry["polynomial"] = sympy_text(solution.polynomial.text(self.digits))
            entry["coefficients"] = value_documents(solution.coefficients, self.digits)
            entry |= {} if solution.is_unique else {"unique": False}
            entry |= self.details.document(solution, self.digits)
        _add_polynomials(content, answer.chains)
        return content | {"variable": answer.variable, "solutions": listed}

    def rows(self) -> Rows:
        answer = self.result
        headers, rows = super().rows()
        if answer.dimension > 0:
            return headers, rows
        wider = [
            [
                *row,
                sympy_text(solution.polynomial.text(self.digits)),
                *self.details.cells(solution, self.digits, answer.variable).values(),
            ]
            for row, solution in zip(rows, answer)
        ]
        return [*headers, "polynomial", *["zeros"] * self.details.zeros], wider

    def report(self) -> Report:
        answer = self.result
        if answer.dimension > 0:
            extent = f"Infinitely many solutions: a set of dimension {answer.dimension} ({answer.guarantee})."
            if answer.chains:
                return [extent, *chains_report(answer.chains, self.most, _polynomial_lines(answer.chains))]
            return [
                extent,
                Formulas([", ".join(answer.free_variables)], "These constants are free on it:"),
                "Name only the others in --solve-for to get formulas in them.",
            ]
        if answer.variables:
            report = super().report()
        else:
            count = plural(len(answer), "solution") if answer else "No solution"
            report = [f"{count} ({answer.guarantee})."]
        shown = list(islice(answer, self.most))
        lines = [f"y_{number} = {each.polynomial.text(self.digits)}" for number, each in enumerate(shown, 1)]
        report += [Formulas(lines)] if lines else []
        if others := [f"`y_{number}`" for number, each in enumerate(shown, 1) if not each.is_unique]:
            report.append(f"A solution of lower degree can be added to {' and '.join(others)}.")
        return report + self.details.report(shown, self.digits, answer.variable, answer.variable)

    def names(self) -> Collection[str]:
        return (self.result.variable, *self.result.variables)

    def draw(self, axes: Any) -> None:
        from magyari.output.plots.zeros import draw_zeros

        draw_zeros(axes, self.result)

    def figure(self) -> Any:
        from magyari.output.plots.zeros import zeros_figure

        return zeros_figure(self.result)


class GenericPolynomialsView(GenericSolutionsView[GenericPolynomials]):
    """The constants as formulas, with the polynomial of each branch."""

    def document(self) -> Document:
        answer = self.result
        content = super().document()
        for branch, polynomial in zip(content["branches"] or (), answer.polynomials):
            branch["polynomial"] = sympy_text(polynomial)
        _add_polynomials(content, answer.chains)
        return content | {"variable": answer.variable}

    def rows(self) -> Rows:
        answer = self.result
        headers, rows = table = super().rows()
        wider = [[*row, polynomial] for row, polynomial in zip(rows, answer.polynomials)]
        return ([*headers, "polynomial"], wider) if answer.dimension <= 0 else table

    def report(self) -> Report:
        advice = "Add some of them to --solve-for, to find the values at which there is one."
        return super().report() + [advice] * (self.result.chains == ())

    def _advice(self) -> Report:
        return ["Leave them out of --solve-for too, to get formulas in them."]

    def _endings(self) -> list[list[str]]:
        return _polynomial_lines(self.result.chains or ())


def _polynomial_lines(chains: Sequence[SolutionChain]) -> list[list[str]]:
    return [[f"y = {cast(PolynomialChain, chain).polynomial}"] for chain in chains]


def _add_polynomials(content: Document, chains: Sequence[SolutionChain] | None) -> None:
    for entry, chain in zip(content.get("chains") or (), chains or ()):
        entry["polynomial"] = sympy_text(cast(PolynomialChain, chain).polynomial)
