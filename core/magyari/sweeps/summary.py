"""How a sweep is shown: one row for each case."""

from __future__ import annotations

from collections.abc import Collection, Iterable
from contextlib import suppress
from decimal import Decimal
from pathlib import Path
from typing import Any

from magyari.output.documents import Document, document
from magyari.output.layout import Report, Table, left_out, plural
from magyari.output.tables import csv_text
from magyari.output.views import Rows, View
from magyari.runtime.errors import InputError
from magyari.runtime.files import write_atomically
from magyari.runtime.terminal import printable
from magyari.sweeps.results import CaseResult, Sweep
from magyari.sweeps.storage import read_result, result_paths

SUMMARY = "summary.csv"
COLUMNS = (
    *("case", "status", "q", "N", "dimension", "L", "alpha", "file"),
    *("solution_dimension", "degree", "distinct", "real", "lowest_energy", "highest_energy"),
    *("guarantee", "error"),
)


class SweepView(View[Sweep]):
    """The cases with their status and counts. The solutions themselves are in the files."""

    def summary(self) -> str:
        return f"{plural(len(self.result), 'case')}: {self.tally()}"

    def document(self) -> Document:
        cases = [
            {"case": r.name, "path": str(r.path), "status": r.status, "seconds": r.seconds, "error": r.error}
            for r in self.result
        ]
        return document(self.result.record.plugins, **self._counts(), cases=cases)

    def rows(self) -> Rows:
        return COLUMNS, summary_rows(self.result)

    def report(self) -> Report:
        return [self.table(), *left_out(len(self.result), self.most), f"{self.tally()}."]

    def names(self) -> Collection[str]:
        return [case.name for case in self.result.results[: self.most]]

    def array(self) -> Any:
        raise InputError("the cases of a sweep have no common shape: read the `solutions` of each")

    def table(self) -> Table:
        """The status, the counts and the seconds of each case."""
        headers, rows = ["case", "status", "degree", "real"], []
        for case in self.result.results[: self.most]:
            cells = summary_row(case)
            if (dimension := case.document.get("solution_dimension", 0)) > 0:
                cells["degree"] = f"infinite (dimension {dimension})"
            rows.append(
                [*(cells[name] for name in headers), "" if case.seconds is None else f"{case.seconds:.2f}"]
            )
        return Table([*headers, "seconds"], rows)

    def tally(self) -> str:
        """The counts in words, such as "3 computed, 2 kept, 0 failed"."""
        return ", ".join(f"{count} {name}" for name, count in self._counts().items())

    def _counts(self) -> dict[str, int]:
        kept = sum(case.seconds is None and case.error is None for case in self.result)
        failed = len(self.result.failures)
        return {"computed": len(self.result) - kept - failed, "kept": kept, "failed": failed}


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
