"""The polynomial solutions of a differential equation."""

from __future__ import annotations

from itertools import islice

from magyari.output.documents import Document, sympy_text, value_documents
from magyari.output.layout import Formulas, Report, Table, plural, text_cells
from magyari.output.results.details import NO_DETAILS, Details
from magyari.output.results.formulas import generic_document, generic_report, generic_rows
from magyari.output.results.solutions import solution_rows, solutions_document, solutions_report
from magyari.physics.ode.solving import GenericPolynomials, PolynomialSolutions
from magyari.runtime.settings import DEFAULT_DIGITS


def polynomials_document(answer: PolynomialSolutions, digits: int, details: Details = NO_DETAILS) -> Document:
    content = solutions_document(answer, digits)
    listed = content.pop("solutions")
    for entry, solution in zip(listed, answer if listed else ()):
        entry["polynomial"] = sympy_text(solution.polynomial.text(digits))
        entry["coefficients"] = value_documents(solution.coefficients, digits)
        entry |= {} if solution.is_unique else {"unique": False}
        entry |= details.document(solution, digits)
    return content | {"variable": answer.variable, "solutions": listed}


def polynomials_rows(answer: PolynomialSolutions, digits: int, details: Details = NO_DETAILS) -> Table:
    headers, rows = solution_rows(answer, digits)
    if answer.dimension <= 0:
        headers += ["polynomial", *["zeros"] * details.zeros]
        for row, solution in zip(rows, answer):
            row += [
                sympy_text(solution.polynomial.text(digits)),
                *details.cells(solution, digits, answer.variable).values(),
            ]
    return Table(headers, list(map(text_cells, rows)))


def polynomials_report(
    answer: PolynomialSolutions,
    digits: int = DEFAULT_DIGITS,
    most: int | None = None,
    details: Details = NO_DETAILS,
) -> Report:
    if answer.dimension > 0:
        return [
            f"Infinitely many solutions: a set of dimension {answer.dimension} ({answer.guarantee}).",
            Formulas([", ".join(answer.free_variables)], "These constants are free on it:"),
            "Name only the others in --solve-for to get formulas in them.",
        ]
    if answer.variables:
        report = solutions_report(answer, digits, most)
    else:
        count = plural(len(answer), "solution") if answer else "No solution"
        report = [f"{count} ({answer.guarantee})."]
    shown = list(islice(answer, most))
    lines = [f"y_{number} = {each.polynomial.text(digits)}" for number, each in enumerate(shown, 1)]
    report += [Formulas(lines)] if lines else []
    if others := [f"`y_{number}`" for number, each in enumerate(shown, 1) if not each.is_unique]:
        report.append(f"A solution of lower degree can be added to {' and '.join(others)}.")
    return report + details.report(shown, digits, answer.variable, answer.variable)


def generic_polynomials_document(answer: GenericPolynomials) -> Document:
    content = generic_document(answer)
    for branch, polynomial in zip(content["branches"], answer.polynomials):
        branch["polynomial"] = sympy_text(polynomial)
    return content | {"variable": answer.variable}


def generic_polynomials_rows(answer: GenericPolynomials) -> Table:
    headers, rows = table = generic_rows(answer)
    wider = [[*row, polynomial] for row, polynomial in zip(rows, answer.polynomials)]
    return Table([*headers, "polynomial"], wider) if answer.dimension <= 0 else table


def generic_polynomials_report(answer: GenericPolynomials, most: int | None = None) -> Report:
    report = generic_report(answer, most)
    if answer.dimension > 0:
        return [*report[:2], "Leave them out of --solve-for too, to get formulas in them."]
    if not answer.branches:
        return [*report, "Add some of them to --solve-for, to find the values at which there is one."]
    lines = [f"y_{number} = {text}" for number, text in enumerate(islice(answer.polynomials, most), 1)]
    roots = f", in the root `{answer.branches[0].root}` of its equation" * any(
        b.degree > 1 for b in answer.branches
    )
    equations = [f"{b.equation} = 0" for b in answer.branches if b.degree > 1 and b.formulas]
    return [*report, Formulas([*lines, *equations], f"The polynomial of each branch{roots}:")]
