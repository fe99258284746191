"""The base class of all answers. It stands below them, and knows nothing of how they are shown."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Callable
from typing import TYPE_CHECKING, Any, ClassVar

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from numpy.typing import NDArray

    from magyari.runtime.context import Record

_NOTEBOOK_ROWS = 60


class Result(ABC):
    """The base class of every answer.

    `print(result)` gives the command's table, `repr` gives one line, and a notebook shows the first 60 items.

    Attributes
    ----------
    proved : bool
        Whether no step was left to chance or to an estimate.
    record : Record
        The `plugins` that ran, their `statistics`, and the `seconds` of each stage.

    Examples
    --------
    >>> answer = magyari.solve("x^2 = 4")
    >>> isinstance(answer, magyari.Result), answer.guarantee, answer.record.plugins["rooter"]
    (True, 'proved', 'flint')
    >>> answer.to_dict()["solutions"][0]["values"]
    {'x': {'decimal': '-2', 'exact': '-2'}}
    >>> answer.to_numpy().tolist()
    [[-2.0], [2.0]]
    """

    _view_of: ClassVar[Callable[..., Any]]

    if TYPE_CHECKING:  # most kinds hold these as fields, which a property here would block

        @property
        def proved(self) -> bool: ...
        @property
        def record(self) -> Record: ...

    @property
    def guarantee(self) -> str:
        """Either "proved", or "probable" if the answer rests on random choices."""
        return "proved" if self.proved else "probable"

    @abstractmethod
    def to_sympy(self) -> Any:
        """The answer in SymPy's objects."""

    def to_dict(self, digits: int | None = None) -> dict[str, Any]:
        """The document that the command prints with --json.

        Parameters
        ----------
        digits : int, optional
            Significant digits of the decimals: by default 20, or those that levels were computed to.
            A level that is not exact never shows more than those.
        """
        document: dict[str, Any] = Result._view_of(self, digits).plain_document()
        return document

    def to_numpy(self) -> NDArray[Any]:
        """The numbers of the answer, as floats, or as complex numbers if one of them is not real.

        Each kind of result says what its rows and columns are. One of formulas raises `InputError`.
        """
        array: NDArray[Any] = Result._view_of(self).array()
        return array

    def plot(self, ax: Axes | None = None) -> Axes:
        """Draw the answer with matplotlib. A kind of result that has no picture raises `InputError`.

        Parameters
        ----------
        ax : matplotlib.axes.Axes, optional
            Where to draw. By default it is a new figure of pyplot.

        Returns
        -------
        matplotlib.axes.Axes
            The axes that were drawn into.
        """
        axes: Axes = Result._view_of(self).plot(ax)
        return axes

    def __repr__(self) -> str:
        return f"{type(self).__name__}({Result._view_of(self).summary()}; {self.guarantee})"

    def __str__(self) -> str:
        return str(Result._view_of(self).text())

    def _repr_html_(self) -> str:
        return str(Result._view_of(self, most=_NOTEBOOK_ROWS).html())

    def _repr_latex_(self) -> str:
        return str(Result._view_of(self, most=_NOTEBOOK_ROWS).math())


def show_results_with(view_of: Callable[..., Any]) -> None:
    """Name the function that finds a result's view. The package's face does so when it is imported."""
    Result._view_of = view_of
