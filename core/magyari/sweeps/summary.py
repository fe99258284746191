"""One row for each result."""

from __future__ import annotations

from collections.abc import Iterable
from contextlib import suppress
from decimal import Decimal
from pathlib import Path

from magyari.output.tables import csv_text
from magyari.runtime.errors import InputError
from magyari.runtime.files import write_atomically
from magyari.runtime.terminal import printable
from magyari.sweeps.results import CaseResult
from magyari.sweeps.storage import read_result, result_paths

SUMMARY = "summary.csv"
COLUMNS = (
    *("case", "status", "q", "N", "dimension", "L", "alpha", "file"),
    *("solution_dimension", "degree", "distinct", "real", "lowest_energy", "highest_energy"),
    *("guarantee", "error"),
)


def summary_row(result: CaseResult) -> dict[str, str]:
    document, model = result.document, result.problem.get("model", {})
    cells = {**document, **model, "case": result.name, "status": result.status, "error": result.error}
    cells |= {"alpha": " ".join(model.get("alpha") or ()), "file": result.problem.get("file")}
    if document.get("solution_dimension", 1) <= 0:
        cells["real"] = len(result.real_solutions)
    if model and result.real_solutions:
        energy = document["variables"][0]
        energies = sorted((s["values"][energy]["decimal"] for s in result.real_solutions), key=Decimal)
        cells |= {"lowest_energy": energies[0], "highest_energy": energies[-1]}
    return {name: "" if cells.get(name) is None else printable(str(cells[name])) for name in COLUMNS}


def summary_rows(results: Iterable[CaseResult]) -> list[list[str]]:
    return [list(summary_row(result).values()) for result in results]


def write_summary(folder: Path) -> None:
    """Write the summary of every result in the folder, whichever sweep made it."""
    rows = []
    for path in result_paths(folder):
        with suppress(InputError):  # another sweep has just set it aside, or it is of a later format
            rows += summary_rows([read_result(path)])
    write_atomically(folder / SUMMARY, csv_text(COLUMNS, rows))
