"""The solutions of a system."""

from __future__ import annotations

from itertools import islice

from magyari.numbers.solutions import Solution, Solutions
from magyari.numbers.value import Value
from magyari.output.documents import (
    Document,
    document,
    value_document,
)
from magyari.output.layout import (
    Formulas,
    Report,
    Table,
    left_out,
    plural,
    unknowns_line,
    value_rows,
)


def solution_document(solution: Solution, digits: int, interval_digits: int = 1) -> Document:
    values = {name: value_document(value, digits, interval_digits) for name, value in solution.values.items()}
    content = {"values": values, "multiplicity": solution.multiplicity, "real": solution.real}
    return content if solution.occupation is None else content | {"occupation": list(solution.occupation)}


def solutions_document(solutions: Solutions, digits: int) -> Document:
    return document(
        solutions.record.plugins,
        variables=list(solutions.variables),
        solution_dimension=solutions.dimension,
        **({"free_variables": list(solutions.free_variables)} if solutions.dimension > 0 else {}),
        **({"real_only": True} if solutions.real_only else {}),
        degree=solutions.degree,
        distinct=solutions.distinct,
        guarantee=solutions.guarantee,
        solutions=[solution_document(s, digits, solutions.separating_digits) for s in solutions.solutions],
    )


def solution_rows(solutions: Solutions, digits: int) -> tuple[list[str], list[list[object]]]:
    """For CSV. Imaginary parts get columns of their own if there are any."""
    if solutions.dimension > 0:
        return ["solution_dimension", "free_variables", "variables"], [
            [solutions.dimension, " ".join(solutions.free_variables), " ".join(solutions.variables)]
        ]
    parts = ["", " imaginary", " exact"] if not all(s.real for s in solutions) else ["", " exact"]

    def cells(value: Value) -> list[object]:
        return [value.decimal(digits), *[value.imaginary(digits)] * (len(parts) == 3), value.exact]

    headers = [name + part for name in solutions.variables for part in parts]
    rows = [[*(cell for v in s.values.values() for cell in cells(v)), s.multiplicity] for s in solutions]
    return [*headers, "multiplicity"], rows


def count_sentence(solutions: Solutions) -> str:
    real = sum(solution.real for solution in solutions)
    among = "" if solutions.real_only else f" of {solutions.distinct} complex"
    repeated = f", {solutions.degree} with multiplicity" if solutions.degree != solutions.distinct else ""
    return f"{plural(real, 'real solution')}{among}{repeated} ({solutions.guarantee})."


def solutions_report(solutions: Solutions, digits: int, most: int | None = None) -> Report:
    kind = "real " * solutions.real_only
    if solutions.dimension < 0:
        return [f"No {kind}solution ({solutions.guarantee}).", unknowns_line(solutions.variables)]
    if solutions.dimension > 0:
        extent = f"a set of dimension {solutions.dimension} ({solutions.guarantee})"
        return [
            f"Infinitely many {kind}solutions: {extent}. These variables are free on it:",
            Formulas([", ".join(solutions.free_variables)]),
            unknowns_line(solutions.variables),
            "Ask for the components or the isolated solutions to look inside it: --components, --isolated."
            if solutions.has_components
            else "--isolated lists the solutions that are isolated among those of the equations, if any are.",
        ]
    repeated = solutions.degree != solutions.distinct
    rows = [
        row
        for number, s in enumerate(islice(solutions, most), 1)
        for row in value_rows(str(number), list(s.values.values()), [str(s.multiplicity)] * repeated, digits)
    ]
    table = Table(["#", *solutions.variables, *["multiplicity"] * repeated], rows)
    return [
        count_sentence(solutions),
        table if rows else unknowns_line(solutions.variables),
        *left_out(len(solutions), most),
    ]
