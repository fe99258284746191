"""Answers that hold formulas: solutions and bases with parameters, and prime components."""

from __future__ import annotations

from collections.abc import Collection
from itertools import islice
from typing import Any, TypeVar

from magyari.output.documents import Document, document, sympy_text, sympy_texts
from magyari.output.layout import (
    MOST_SUMMARIZED_TERMS,
    Formulas,
    Report,
    Table,
    abridged,
    left_out,
    names_text,
    plural,
    unknowns_line,
)
from magyari.output.views import Rows, View
from magyari.problems.components import Components
from magyari.problems.generic.answers import GenericSolutions
from magyari.problems.generic.bases import ParametricBasis
from magyari.problems.generic.branches import Branch
from magyari.runtime.errors import InputError

Parametric = TypeVar("Parametric", bound=GenericSolutions)


class GenericSolutionsView(View[Parametric]):
    """Solutions with parameters, as formulas."""

    def summary(self) -> str:
        answer = self.result
        return f"{names_text(answer.variables)} for generic {names_text(answer.parameters)}: {self._extent()}"

    def document(self) -> Document:
        answer = self.result
        return document(
            answer.record.plugins,
            variables=list(answer.variables),
            parameters=list(answer.parameters),
            solution_dimension=answer.dimension,
            **({"free_variables": list(answer.free_variables)} if answer.dimension > 0 else {}),
            degree=answer.degree,
            distinct=answer.distinct,
            guarantee=answer.guarantee,
            branches=list(map(_branch_document, answer.branches)),
            formulas=None if answer.formulas is None else list(map(sympy_texts, answer.formulas)),
            conditions=None if answer.conditions is None else list(map(sympy_text, answer.conditions)),
        )

    def rows(self) -> Rows:
        answer = self.result
        if answer.dimension > 0:
            return Table(
                ["solution_dimension", "free_variables"],
                [[str(answer.dimension), " ".join(answer.free_variables)]],
            )
        conditions = (
            "generic"
            if answer.conditions is None
            else "; ".join(f"{each} != 0" for each in answer.conditions)
        )
        rows = [
            [
                *b.values.values(),
                b.root,
                b.equation,
                str(b.multiplicity),
                "; ".join(filter(None, [*b.provided, conditions])),
            ]
            for b in answer
        ]
        return Table([*answer.variables, "root", "equation", "multiplicity", "holds"], rows)

    def report(self) -> Report:
        answer = self.result
        report: Report = [f"For generic parameters: {self._extent()} ({answer.guarantee})."]
        if answer.dimension > 0:
            report.append(Formulas([", ".join(answer.free_variables)], "These variables are free on it:"))
            if answer.has_components:
                report.append("Ask for the components to get formulas in them: --components.")
            elif answer.dimension < len(answer.variables):
                report.append("Move them to --parameters to get formulas in them.")
        for number, branch in enumerate(islice(answer.branches, self.most), 1):
            report += _branch_report(branch, f"Branch {number}")
        report += left_out(len(answer.branches), self.most)
        if answer.conditions is None:
            report.append("This holds for generic values. Which values are special was too dear to work out.")
        elif answer.conditions:
            report.append(Formulas(answer.conditions, "This holds wherever none of these is zero:"))
        else:
            report.append("This holds for all values of the parameters.")
        return [*report, Formulas([", ".join(answer.parameters)], "The parameters are:")]

    def names(self) -> Collection[str]:
        return (*self.result.variables, *self.result.parameters)

    def array(self) -> Any:
        raise InputError("an array needs numbers for the parameters: call subs() first")

    def plot(self, axes: Any) -> Any:
        raise InputError("a picture needs numbers for the parameters: call subs() first")

    def _extent(self) -> str:
        answer = self.result
        if answer.dimension > 0:
            return f"infinitely many solutions: a set of dimension {answer.dimension}"
        repeated = f", {answer.degree} with multiplicity" * (answer.degree != answer.distinct)
        noun = "candidate" if any(branch.provided for branch in answer) else "complex solution"
        return plural(answer.distinct, noun) + repeated if answer.distinct else "no solution"


class ParametricBasisView(View[ParametricBasis]):
    """A basis with parameters, as a list of polynomials."""

    def summary(self) -> str:
        basis = self.result
        is_short = sum(map(len, basis)) <= MOST_SUMMARIZED_TERMS
        shown = abridged(basis.texts()) if is_short else plural(len(basis), "polynomial")
        return f"{shown} for generic {names_text(basis.parameters)}, in {basis.ring.order} order"

    def document(self) -> Document:
        basis = self.result
        return document(
            basis.record.plugins,
            variables=list(basis.variables),
            parameters=list(basis.parameters),
            order=basis.ring.order,
            modulus=None,
            involutive=False,
            basis=basis.texts(),
            solution_dimension=basis.hilbert_series.dimension,
            hilbert_series=basis.hilbert_series.text(),
            hilbert_polynomial=basis.hilbert_series.polynomial_text(),
            statistics=basis.record.statistics,
            guarantee=basis.guarantee,
        )

    def rows(self) -> Rows:
        return Table(["polynomial"], [[text] for text in self.result.texts()])

    def report(self) -> Report:
        basis = self.result
        return [
            f"Reduced Groebner basis for generic parameters, in {basis.ring.order} order, "
            f"without denominators: {plural(len(basis), 'polynomial')} ({basis.guarantee}).",
            Formulas(basis.texts()[: self.most] or ["0"]),
            *left_out(len(basis), self.most),
            unknowns_line(basis.variables),
            Formulas([", ".join(basis.parameters)], "The parameters are:"),
        ]

    def names(self) -> Collection[str]:
        return (*self.result.variables, *self.result.parameters)


class ComponentsView(View[Components]):
    """Prime components, each with its basis and its generic point."""

    def summary(self) -> str:
        answer = self.result
        dimensions = f", of dimensions {abridged(each.dimension for each in answer)}" if answer else ""
        return f"{names_text(answer.variables)}: {plural(len(answer), 'prime component')}{dimensions}"

    def document(self) -> Document:
        answer = self.result
        return document(
            answer.record.plugins,
            variables=list(answer.variables),
            **({"parameters": list(answer.parameters)} if answer.parameters else {}),
            solution_dimension=answer.dimension,
            guarantee=answer.guarantee,
            components=[
                {
                    "dimension": component.dimension,
                    "degree": component.degree,
                    "basis": component.basis.texts(),
                    "free_variables": list(component.free_variables),
                    "branch": component.branch and _branch_document(component.branch),
                }
                for component in answer
            ],
        )

    def rows(self) -> Rows:
        rows = [
            [str(c.dimension), str(c.degree), " ".join(c.free_variables), "; ".join(c.basis.texts())]
            for c in self.result
        ]
        return Table(["dimension", "degree", "free_variables", "basis"], rows)

    def report(self) -> Report:
        answer = self.result
        field = "for generic parameters" if answer.parameters else "over the rationals"
        report: Report = [f"{plural(len(answer), 'prime component')} {field} ({answer.guarantee})."]
        for number, component in enumerate(islice(answer, self.most), 1):
            title = f"Component {number}, of dimension {component.dimension} and degree {component.degree}:"
            report.append(Formulas([f"{text} = 0" for text in component.basis.texts() or ["0"]], title))
            if component.branch and component.free_variables:
                report += _branch_report(
                    component.branch, f"For generic `{', '.join(component.free_variables)}`"
                )
            elif component.branch and component.degree > 1:
                report += _branch_report(component.branch, "Its points")
        return [*report, *left_out(len(answer), self.most), unknowns_line(answer.variables)]

    def names(self) -> Collection[str]:
        return (*self.result.variables, *self.result.parameters)


def _branch_document(branch: Branch) -> Document:
    content: Document = {
        "root": branch.root,
        "equation": sympy_text(branch.equation),
        "values": sympy_texts(branch.values),
        "multiplicity": branch.multiplicity,
        "formulas": branch.formulas and list(map(sympy_texts, branch.formulas)),
    }
    return content | ({"provided": list(map(sympy_text, branch.provided))} if branch.provided else {})


def _branch_report(branch: Branch, label: str) -> Report:
    label += f", of multiplicity {branch.multiplicity}" * (branch.multiplicity > 1)
    lines = [f"{name} = {text}" for name, text in branch.values.items()]
    if branch.degree > 1:
        label += f", one solution for each of the {branch.degree} roots `{branch.root}`"
        lines.insert(0, f"{branch.equation} = 0")
    report: Report = [Formulas(lines, f"{label}:")]
    if branch.degree > 1 and branch.formulas:
        solutions = [", ".join(f"{name} = {text}" for name, text in each.items()) for each in branch.formulas]
        report.append(Formulas(solutions, "In radicals:"))
    return [*report, Formulas(branch.provided, "Provided that:")] if branch.provided else report
