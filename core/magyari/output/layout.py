"""One description of a result, which the terminal, LaTeX and notebooks each show in their own way."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import NamedTuple, TypeAlias

from magyari.numbers.value import Value

MOST_SUMMARIZED_TERMS = 100  # of polynomials that a summary writes out
_LINE = 70


class Formulas(NamedTuple):
    """Lines in the text format, such as "V = x^6 - 7*x^2", under an optional line of prose."""

    lines: Sequence[str]
    title: str = ""
    is_answer: bool = (
        False  # a notebook shows these lines unfolded, and a terminal shortens them if they are many
    )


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


def clipped(text: str, most: int = _LINE) -> str:
    """The text, or its start and three dots."""
    return text if len(text) <= most else f"{text[: most - 3]}..."


def abridged(items: Iterable[object]) -> str:
    """A list in brackets that ends in dots once it fills a line. Later items are never worked out."""
    texts: list[str] = []
    for item in items:
        if sum(map(len, texts)) + 2 * len(texts) > _LINE:
            return f"[{', '.join(texts)}, ...]"
        texts.append(clipped(str(item)))
    return f"[{', '.join(texts)}]"


def names_text(names: Sequence[str]) -> str:
    """One name as it is, or several in brackets with at most four spelled out."""
    shown = [clipped(name, 20) for name in (names if len(names) <= 4 else [*names[:2], "...", names[-1]])]
    return shown[0] if len(shown) == 1 else tuple_text(shown)


def left_out(total: int, most: int | None) -> Report:
    return [f"Only the first {most} of {total} are shown."] if most is not None and total > most else []


def tuple_text(items: Iterable[object]) -> str:
    return f"({', '.join(map(str, items))})"


def text_cells(cells: Iterable[object]) -> list[str]:
    return ["" if cell is None else str(cell) for cell in cells]


def unknowns_line(variables: Sequence[str]) -> Formulas:
    return Formulas([", ".join(variables)], "The unknowns are:")
