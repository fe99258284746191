"""Answers that hold formulas: solutions and bases with parameters, and prime components."""

from __future__ import annotations

from itertools import islice

from magyari.output.documents import Document, document, sympy_text, sympy_texts
from magyari.output.layout import Formulas, Report, Table, left_out, plural, unknowns_line
from magyari.problems.components import Components
from magyari.problems.generic.answers import GenericSolutions
from magyari.problems.generic.bases import ParametricBasis
from magyari.problems.generic.branches import Branch


def generic_document(answer: GenericSolutions) -> Document:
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


def generic_rows(answer: GenericSolutions) -> Table:
    if answer.dimension > 0:
        return Table(
            ["solution_dimension", "free_variables"],
            [[str(answer.dimension), " ".join(answer.free_variables)]],
        )
    conditions = (
        "generic" if answer.conditions is None else "; ".join(f"{each} != 0" for each in answer.conditions)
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


def generic_report(answer: GenericSolutions, most: int | None = None) -> Report:
    if answer.dimension > 0:
        extent = f"infinitely many solutions: a set of dimension {answer.dimension}"
    else:
        repeated = f", {answer.degree} with multiplicity" * (answer.degree != answer.distinct)
        noun = "candidate" if any(branch.provided for branch in answer) else "complex solution"
        extent = plural(answer.distinct, noun) + repeated if answer.distinct else "no solution"
    report: Report = [f"For generic parameters: {extent} ({answer.guarantee})."]
    if answer.dimension > 0:
        report.append(Formulas([", ".join(answer.free_variables)], "These variables are free on it:"))
        if answer.has_components:
            report.append("Ask for the components to get formulas in them: --components.")
        elif answer.dimension < len(answer.variables):
            report.append("Move them to --parameters to get formulas in them.")
    for number, branch in enumerate(islice(answer.branches, most), 1):
        report += _branch_report(branch, f"Branch {number}")
    report += left_out(len(answer.branches), most)
    if answer.conditions is None:
        report.append("This holds for generic values. Which values are special was too dear to work out.")
    elif answer.conditions:
        report.append(Formulas(answer.conditions, "This holds wherever none of these is zero:"))
    else:
        report.append("This holds for all values of the parameters.")
    return [*report, Formulas([", ".join(answer.parameters)], "The parameters are:")]


def parametric_document(basis: ParametricBasis) -> Document:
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


def parametric_rows(basis: ParametricBasis) -> Table:
    return Table(["polynomial"], [[text] for text in basis.texts()])


def parametric_report(basis: ParametricBasis, most: int | None = None) -> Report:
    return [
        f"Reduced Groebner basis for generic parameters, in {basis.ring.order} order, without denominators: "
        f"{plural(len(basis), 'polynomial')} ({basis.guarantee}).",
        Formulas(basis.texts()[:most] or ["0"]),
        *left_out(len(basis), most),
        unknowns_line(basis.variables),
        Formulas([", ".join(basis.parameters)], "The parameters are:"),
    ]


def components_document(answer: Components) -> Document:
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


def components_rows(answer: Components) -> Table:
    rows = [
        [str(c.dimension), str(c.degree), " ".join(c.free_variables), "; ".join(c.basis.texts())]
        for c in answer
    ]
    return Table(["dimension", "degree", "free_variables", "basis"], rows)


def components_report(answer: Components, most: int | None = None) -> Report:
    field = "for generic parameters" if answer.parameters else "over the rationals"
    report: Report = [f"{plural(len(answer), 'prime component')} {field} ({answer.guarantee})."]
    for number, component in enumerate(islice(answer, most), 1):
        title = f"Component {number}, of dimension {component.dimension} and degree {component.degree}:"
        report.append(Formulas([f"{text} = 0" for text in component.basis.texts() or ["0"]], title))
        if component.branch and component.free_variables:
            report += _branch_report(component.branch, f"For generic `{', '.join(component.free_variables)}`")
        elif component.branch and component.degree > 1:
            report += _branch_report(component.branch, "Its points")
    return [*report, *left_out(len(answer), most), unknowns_line(answer.variables)]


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
