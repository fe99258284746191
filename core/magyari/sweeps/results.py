"""The results of a sweep, as they come back from their files."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from dataclasses import astuple, dataclass, field
from decimal import Decimal
from fractions import Fraction
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING, Any, overload

from flint import acb, fmpq

from magyari.algebra.symbols import symbol_of
from magyari.numbers.approximations import Approximation
from magyari.numbers.numeric import Numeric
from magyari.numbers.quadratic import Quadratic
from magyari.output.documents import Document
from magyari.output.plots.dimensions import dimensions_figure, draw_sweep
from magyari.output.plots.figures import check_destination, given_or_new, save
from magyari.output.views import VIEWS
from magyari.physics.oscillators.oscillator import Oscillator
from magyari.runtime.context import Context, Record
from magyari.runtime.errors import CheckFailedError, InfinitelyManySolutionsError, InputError
from magyari.runtime.results import Result

if TYPE_CHECKING:
    from matplotlib.axes import Axes

SOLVED, FAILED, DAMAGED = "solved", "failed", "damaged"


@dataclass(frozen=True, eq=False)
class StoredValue(Numeric):
    """A number to the digits of the sweep. Unlike a `Value`, it cannot be refined.

    A rational one computes exactly, and any other real one as an approximation with its `interval`.
    """

    decimal: str
    exact: str | None = None
    imaginary: str | None = None
    interval: tuple[Fraction, Fraction] | None = None

    @classmethod
    def of(cls, value: Document) -> StoredValue:
        bounds = [Fraction(int(bound.p), int(bound.q)) for bound in map(fmpq, value.get("interval", ()))]
        interval = (bounds[0], bounds[1]) if bounds else None
        return cls(value["decimal"], value["exact"], value.get("imaginary"), interval)

    @property
    def is_real(self) -> bool:
        return self.imaginary is None

    def ball(self, bits: int = 53) -> acb:
        return self._operand().ball(bits)

    def to_sympy(self) -> Any:
        """A `Rational` if the number is known to be one, and else its stored digits as `Float`s."""
        import sympy

        if self._rational is not None:
            return self._rational.to_sympy()
        return sympy.Float(self.decimal, "") + (
            sympy.Float(self.imaginary, "") * sympy.I if self.imaginary else 0
        )

    def __float__(self) -> float:
        if self.imaginary is not None:
            raise TypeError(f"{complex(self)} is not real: use complex()")
        return float(self.decimal)

    def __complex__(self) -> complex:
        return complex(float(self.decimal), float(self.imaginary or 0))

    def __eq__(self, other: object) -> bool:
        """Two stored values are equal if the same was stored."""
        if isinstance(other, StoredValue):
            return astuple(self) == astuple(other)
        return self.is_real and super().__eq__(other)

    def __hash__(self) -> int:
        return hash(astuple(self) if self._rational is None else self._rational)

    @property
    def _rational(self) -> Quadratic | None:
        is_rational = self.exact and re.fullmatch(r"-?[0-9]+(/[0-9]+)?", self.exact)
        return Quadratic(fmpq(self.exact or "")) if is_rational else None

    def _operand(self) -> Numeric:
        if self._rational is not None:
            return self._rational
        if not (self.is_real and self.interval):
            raise TypeError(
                f"only a real stored value can be computed with: use complex() for {complex(self)}"
            )
        low, high = (fmpq(end.numerator, end.denominator) for end in self.interval)
        return Approximation(low, high, True, astuple(self))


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


@dataclass(frozen=True, repr=False)
class Sweep(Result):
    """The cases of a sweep, as a sequence.

    Attributes
    ----------
    results : tuple of CaseResult
        Each has a `name`, a `status`, an `error`, its `oscillator`, its `solutions` to the stored digits, and
        the `path` and the whole `document` of its file.

    Examples
    --------
    >>> done = magyari.sweep([magyari.Oscillator(1, 2), "missing.txt"], "cases")
    >>> [case.status for case in done], done.guarantee
    (['solved', 'failed'], 'none')
    """

    results: tuple[CaseResult, ...]

    @property
    def failures(self) -> list[CaseResult]:
        """The cases that failed, or whose file is damaged."""
        return [result for result in self if result.status != SOLVED]

    @property
    def proved(self) -> bool:
        """Whether every case is solved and proved."""
        return self.guarantee == "proved"

    @property
    def guarantee(self) -> str:
        """The weakest among the cases: "proved" or "probable"; or "none" if one has no answer."""
        if self.failures or not self.results:
            return "none"
        return "proved" if all(case.document["guarantee"] == "proved" for case in self) else "probable"

    @property
    def record(self) -> Record:
        """The plugins that ran, and the seconds of each case that this run computed, by its name."""
        plugins = {kind: name for case in self for kind, name in case.document.get("plugins", {}).items()}
        return Record(plugins, {}, {case.name: case.seconds for case in self if case.seconds is not None})

    def to_sympy(self) -> list[list[dict[Any, Any]]]:
        """The solutions of each case by SymPy symbol: rationals, or `Float`s of the stored digits."""
        return [
            [{symbol_of(name): value.to_sympy() for name, value in each.items()} for each in case.solutions]
            for case in self
        ]

    @overload  # type: ignore[override]
    def plot(self, path: str | PathLike[str], order: int | None = None) -> None: ...
    @overload
    def plot(self, path: Axes | None = None, order: int | None = None, *, ax: Axes | None = None) -> Axes: ...
    def plot(
        self,
        path: str | PathLike[str] | Axes | None = None,
        order: int | None = None,
        *,
        ax: Axes | None = None,
    ) -> Axes | None:
        """Draw the levels of oscillators against D, under their large-D series.

        Parameters
        ----------
        path : path, optional
            A .png, .pdf or .svg file to write, with a panel for each model. Axes here stand for `ax`.
        order : int, optional
            The highest power of eps in the series. By default the series goes to 1/D^2.
        ax : matplotlib.axes.Axes, optional
            Where to draw if there is no `path`. By default it is a new figure of pyplot.

        Returns
        -------
        matplotlib.axes.Axes or None
            The axes that were drawn into, or None if a file was written.
        """
        if not isinstance(path, str | PathLike):
            with given_or_new(ax or path) as axes:
                draw_sweep(axes, _energies(self), order, Context())
            return axes
        if ax is not None:
            raise InputError("a picture goes to a file or into axes: give one of path and ax")
        check_destination(Path(path))
        save(sweep_figure(self, order, Context()), Path(path))
        return None

    def __iter__(self) -> Iterator[CaseResult]:
        return iter(self.results)

    def __len__(self) -> int:
        return len(self.results)

    def __getitem__(self, index: int) -> CaseResult:
        return self.results[index]


VIEWS["Sweep"] = "magyari.sweeps.summary.SweepView"  # the registry stands a floor lower


def sweep_figure(results: Iterable[CaseResult], order: int | None, context: Context) -> Any:
    """A matplotlib figure of the levels against D, with a panel for each model."""
    return dimensions_figure(_energies(results), order, context)


def _energies(results: Iterable[CaseResult]) -> list[tuple[Oscillator, list[float]]]:
    return [
        (
            oscillator,
            [float(Decimal(solution["values"]["E"]["decimal"])) for solution in result.real_solutions],
        )
        for result in results
        if result.status == SOLVED and (oscillator := result.oscillator) and oscillator.dimension is not None
    ]
