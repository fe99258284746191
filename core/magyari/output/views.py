"""The registry of how each kind of result is shown. Commands, notebooks, sweeps and `Result` all use it."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Collection, Iterable, Sequence
from importlib import import_module
from typing import Any, Generic, TypeVar

from magyari.output.documents import Document
from magyari.output.layout import Report
from magyari.runtime.errors import InputError
from magyari.runtime.results import Result
from magyari.runtime.settings import DEFAULT_DIGITS

# By the name of the result's class, so that only the view of the kind in hand is loaded.
VIEWS = {
    "Basis": "magyari.output.results.bases.BasisView",
    "Components": "magyari.output.results.formulas.ComponentsView",
    "CriticalCouplings": "magyari.output.results.levels.CriticalCouplingsView",
    "FieldPoints": "magyari.output.results.field_points.FieldPointsView",
    "GenericPolynomials": "magyari.output.results.polynomials.GenericPolynomialsView",
    "GenericSolutions": "magyari.output.results.formulas.GenericSolutionsView",
    "Levels": "magyari.output.results.levels.LevelsView",
    "Optimum": "magyari.output.results.real.OptimumView",
    "ParametricBasis": "magyari.output.results.formulas.ParametricBasisView",
    "PolynomialSolutions": "magyari.output.results.polynomials.PolynomialSolutionsView",
    "Regions": "magyari.output.results.real.RegionsView",
    "Scan": "magyari.output.results.levels.ScanView",
    "Secular": "magyari.output.results.secular.SecularView",
    "Series": "magyari.output.results.series.SeriesView",
    "Solutions": "magyari.output.results.solutions.SolutionsView",
    "Spectrum": "magyari.output.results.spectra.SpectrumView",
    "States": "magyari.output.results.states.StatesView",
    "SymbolicSecular": "magyari.output.results.secular.SecularView",
}

Kind = TypeVar("Kind", bound=Result)
Rows = tuple[Sequence[str], Sequence[Sequence[object]]]


def view_of(result: Result, digits: int | None = None, **options: Any) -> View[Any]:
    """The view of a result's class, or of its nearest base that has one."""
    for kind in type(result).__mro__:
        if kind.__name__ in VIEWS and kind.__module__.startswith("magyari."):
            module, _, name = VIEWS[kind.__name__].rpartition(".")
            view: View[Any] = getattr(import_module(module), name)(result, digits, **options)
            return view
    raise TypeError(f"no view is registered for {type(result).__name__}")


class View(ABC, Generic[Kind]):
    """One result as it is shown: with so many `digits`, and with at `most` so many items in its report."""

    def __init__(self, result: Kind, digits: int | None = None, most: int | None = None) -> None:
        if digits is None:
            digits = getattr(result, "digits", DEFAULT_DIGITS)
        if not hasattr(digits, "__index__") or digits < 1:
            raise InputError(f"digits must be a whole number, 1 or more, not {digits!r}")
        self.result, self.digits, self.most = result, int(digits), most

    @abstractmethod
    def summary(self) -> str:
        """One short line for `repr`, which must cost little however large the result is."""

    @abstractmethod
    def document(self) -> Document:
        """The JSON document of docs/json.md."""

    @abstractmethod
    def rows(self) -> Rows:
        """The header and the rows of the CSV."""

    @abstractmethod
    def report(self) -> Report:
        """The account for a reader, from which text, HTML and LaTeX are made."""

    def names(self) -> Collection[str]:
        """The user's own names, which LaTeX must not take for functions or constants."""
        return ()

    def remark(self) -> str | None:
        """What the report says of the answer's limits, and the CSV has no place for."""
        return None

    def array(self) -> Any:
        """The numbers, as a NumPy array."""
        raise InputError(f"{type(self.result).__name__} holds formulas and has no array: use to_sympy()")

    def draw(self, axes: Any) -> None:
        """Draw the picture into one pair of matplotlib's axes."""
        raise InputError(f"{type(self.result).__name__} holds formulas and has no picture: print it")

    def figure(self) -> Any:
        """The matplotlib figure of --plot, which may have several panels."""
        from magyari.output.plots.figures import new_figure

        figure = new_figure()
        self.draw(figure.subplots())
        return figure

    def plot(self, axes: Any) -> Any:
        """Draw into these axes, or into a new figure of pyplot, and return the axes."""
        from magyari.output.plots.figures import given_or_new

        if type(self).draw is View.draw:  # installing matplotlib would not help
            self.draw(axes)
        with given_or_new(axes) as chosen:
            self.draw(chosen)
        return chosen

    def plain_document(self) -> Document:
        """The document as a reader of the JSON gets it, which shares nothing with the result."""
        import json

        content: Document = json.loads(json.dumps(self.document()))
        return content

    def text(self) -> str:
        """The report as a pipe gets it."""
        from magyari.output.console import report_text

        return report_text(self.report())

    def html(self) -> str:
        """The report for a notebook."""
        from magyari.output.notebook import report_html

        return report_html(self.report())

    def math(self) -> str:
        """The report as one LaTeX formula."""
        from magyari.output.latex import report_math

        return report_math(self.report(), self.names())


def number_array(values: Iterable[Any], *shape: int) -> Any:
    """A NumPy array of floats, or of complex numbers if a value is not real."""
    import numpy

    numbers = [float(value) if getattr(value, "is_real", True) else complex(value) for value in values]
    return numpy.array(numbers).reshape(shape)
