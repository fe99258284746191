"""One description of a result, which the terminal, LaTeX and notebooks each show in their own way."""

from __future__ import annotations

import shutil
import sys
import textwrap
from collections.abc import Sequence
from itertools import islice
from typing import TYPE_CHECKING, NamedTuple, TypeAlias

if TYPE_CHECKING:
    from magyari.algebra.basis import Basis
    from magyari.numbers.value import Value
    from magyari.solutions import Solutions

_LINE = 100


class Formulas(NamedTuple):
    """Lines in the text format, such as "V = x^6 - 7*x^2", under an optional line of prose."""

    lines: Sequence[str]
    title: str = ""


class Table(NamedTuple):
    """Headers and cells are formulas."""

    headers: Sequence[str]
    rows: Sequence[Sequence[str]]


# A string is a paragraph of prose, in which formulas stand between backquotes.
Block: TypeAlias = str | Formulas | Table
Report: TypeAlias = list[Block]


def value_rows(label: str, values: Sequence[Value], rest: Sequence[str], digits: int) -> list[list[str]]:
    """A row of values between other cells. Under radicals and cosines, a second row has their decimals."""
    exact = [value.exact for value in values]
    rows = [[label, *(text or value.approximation(digits) for text, value in zip(exact, values)), *rest]]
    irrational = [text is not None and value.rational is None for text, value in zip(exact, values)]
    if any(irrational):
        decimals = (
            f"~ {value.approximation(digits)}" if shown else "" for shown, value in zip(irrational, values)
        )
        rows.append(["", *decimals, *[""] * len(rest)])
    return rows


def plural(count: int, noun: str) -> str:
    return f"{count} {noun}{'s' * (count != 1)}"


def left_out(total: int, most: int | None) -> Report:
    return [f"Only the first {most} of {total} are shown."] if most is not None and total > most else []


def count_sentence(solutions: Solutions) -> str:
    real = sum(solution.real for solution in solutions)
    repeated = f", {solutions.degree} with multiplicity" if solutions.degree != solutions.distinct else ""
    return (
        f"{plural(real, 'real solution')} of {solutions.distinct} complex{repeated} ({solutions.guarantee})."
    )


def solutions_report(solutions: Solutions, digits: int, most: int | None = None) -> Report:
    if solutions.dimension < 0:
        return [f"No solution ({solutions.guarantee})."]
    if solutions.dimension > 0:
        sentence = (
            f"Infinitely many solutions: a set of dimension {solutions.dimension} ({solutions.guarantee})."
        )
        return [
            f"{sentence} These variables are free on it:",
            Formulas([", ".join(solutions.free_variables)]),
        ]
    repeated = solutions.degree != solutions.distinct
    rows = [
        row
        for number, s in enumerate(islice(solutions, most), 1)
        for row in value_rows(str(number), list(s.values.values()), [str(s.multiplicity)] * repeated, digits)
    ]
    table = Table(["#", *solutions.variables, *["multiplicity"] * repeated], rows)
    return [count_sentence(solutions), *[table] * bool(rows), *left_out(len(solutions), most)]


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
        extent.get(series.dimension, f"The solutions form a set of dimension {series.dimension}."),
        Formulas([series.text()], "Hilbert series of the leading ideal:"),
        Formulas([series.polynomial_text()], "Hilbert polynomial:"),
    ]


def print_report(report: Report) -> None:
    from magyari.output.tables import print_table

    for number, block in enumerate(report):
        if number:
            print()
        if isinstance(block, Table):
            print_table(block.headers, _joined(block.rows) if _is_too_wide(block) else block.rows)
        elif isinstance(block, Formulas):
            title = [block.title.replace("`", "")] if block.title else []
            print("\n".join([*title, *(f"  {line}" for line in block.lines)]))
        else:
            print(_wrapped(block))


def _is_too_wide(table: Table) -> bool:
    """Whether the terminal will show each row as a block of its own."""
    if not sys.stdout.isatty():
        return False
    widths = (max(map(len, column)) + 3 for column in zip(table.headers, *table.rows))
    return sum(widths) > shutil.get_terminal_size().columns


def _joined(rows: Sequence[Sequence[str]]) -> list[Sequence[str]]:
    """With each row of decimals, which has no label, moved up beside its exact values."""
    joined: list[Sequence[str]] = []
    for row in rows:
        joined.append(
            row if row[0] else [f"{above} {cell}".strip() for above, cell in zip(joined.pop(), row)]
        )
    return joined


def _wrapped(prose: str) -> str:
    """Lines break between formulas, never inside one."""
    glued = "".join(part.replace(" ", "\0") if odd % 2 else part for odd, part in enumerate(prose.split("`")))
    return textwrap.fill(glued, _LINE, break_long_words=False, break_on_hyphens=False).replace("\0", " ")
