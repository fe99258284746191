"""The results of a sweep, as they come back from their files."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from decimal import Decimal
from fractions import Fraction
from os import PathLike
from pathlib import Path
from typing import Any

from flint import fmpq

from magyari.output.documents import Document
from magyari.output.plots.dimensions import levels_figure
from magyari.output.plots.figures import check_destination, save
from magyari.physics.oscillators.oscillator import Oscillator
from magyari.runtime.context import Context
from magyari.runtime.errors import CheckFailedError, InfinitelyManySolutionsError

SOLVED, FAILED, DAMAGED = "solved", "failed", "damaged"


@dataclass(frozen=True)
class StoredValue:
    """A number to the digits of the sweep. Unlike a `Value`, it cannot be refined."""

    decimal: str
    exact: str | None = None
    imaginary: str | None = None
    interval: tuple[Fraction, Fraction] | None = None

    @classmethod
    def of(cls, value: Document) -> StoredValue:
        bounds = [Fraction(int(bound.p), int(bound.q)) for bound in map(fmpq, value.get("interval", ()))]
        interval = (bounds[0], bounds[1]) if bounds else None
        return cls(value["decimal"], value["exact"], value.get("imaginary"), interval)

    def __float__(self) -> float:
        if self.imaginary is not None:
            raise TypeError(f"{complex(self)} is not real: use complex()")
        return float(self.decimal)

    def __complex__(self) -> complex:
        return complex(float(self.decimal), float(self.imaginary or 0))


@dataclass(frozen=True)
class CaseResult:
    """One case. `document` is the whole file: the JSON of `spectrum` or `solve`, and the key "sweep".

    `seconds` is the time it took if this run computed it, and None if it was read from its file.
    """

    path: Path = field(compare=False)
    document: Document = field(repr=False)
    seconds: float | None = field(default=None, compare=False)

    @property
    def name(self) -> str:
        return self.path.stem

    @property
    def status(self) -> str:
        """One of "solved", "failed", and "damaged" for a file that does not hold what was written."""
        return str(self.document["sweep"]["status"])

    @property
    def error(self) -> str | None:
        error: str | None = self.document["sweep"].get("error")
        return error

    @property
    def problem(self) -> dict[str, Any]:
        return dict(self.document["sweep"].get("problem", {}))

    @property
    def oscillator(self) -> Oscillator | None:
        return Oscillator(**self.problem["model"]) if "model" in self.problem else None

    @property
    def solutions(self) -> list[dict[str, StoredValue]]:
        """The values of each listed solution. Multiplicities and the rest are in `document`."""
        if self.status != SOLVED:
            raise CheckFailedError(f"{self.name} has no result: {self.error}")
        if (dimension := self.document["solution_dimension"]) > 0:
            raise InfinitelyManySolutionsError(f"{self.name} has a solution set of dimension {dimension}")
        return [
            {name: StoredValue.of(value) for name, value in solution["values"].items()}
            for solution in self.document["solutions"]
        ]

    @property
    def real_solutions(self) -> list[Document]:
        return [solution for solution in self.document.get("solutions", ()) if solution["real"]]

    def __repr__(self) -> str:
        return f"Result({self.name}: {self.status})"


@dataclass(frozen=True)
class Sweep:
    """A sequence of results."""

    results: tuple[CaseResult, ...]

    @property
    def failures(self) -> list[CaseResult]:
        return [result for result in self if result.status != SOLVED]

    def plot(self, path: str | PathLike[str], order: int | None = None) -> None:
        """Draw the levels against D, under the large-D series up to eps^order."""
        check_destination(Path(path))
        save(sweep_figure(self, order, Context()), Path(path))

    def __iter__(self) -> Iterator[CaseResult]:
        return iter(self.results)

    def __len__(self) -> int:
        return len(self.results)

    def __getitem__(self, index: int) -> CaseResult:
        return self.results[index]


def sweep_figure(results: Iterable[CaseResult], order: int | None, context: Context) -> Any:
    levels = [
        (
            oscillator,
            [float(Decimal(solution["values"]["E"]["decimal"])) for solution in result.real_solutions],
        )
        for result in results
        if result.status == SOLVED and (oscillator := result.oscillator) and oscillator.dimension is not None
    ]
    return levels_figure(levels, order, context)
