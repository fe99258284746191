"""Making and saving a figure."""

from __future__ import annotations

import math
import re
from collections.abc import Iterator, Mapping, Sized
from contextlib import contextmanager, suppress
from importlib.util import find_spec
from io import BytesIO
from pathlib import Path
from typing import TYPE_CHECKING, Any

from magyari.runtime.errors import InputError
from magyari.runtime.files import explained, write_atomically

if TYPE_CHECKING:
    from matplotlib.axes import Axes

INK, FAINT_INK, ACCENT, RED = "#222222", "#9a9a9a", "#1f6fb4", "#d62728"
_RAISED = str.maketrans("0123456789-", "⁰¹²³⁴⁵⁶⁷⁸⁹⁻")
_SUFFIXES = (".png", ".pdf", ".svg")


def check_destination(path: Path) -> None:
    """Fails before the computation, if the picture could not be saved after it."""
    if path.suffix.lower() not in _SUFFIXES:
        raise InputError(f"the name of a picture must end in {', '.join(_SUFFIXES)}, unlike {str(path)!r}")
    with explained(f"cannot write {str(path)!r}"):
        usable = path.parent.is_dir() and not path.is_dir()
    if not usable:
        raise InputError(
            f"cannot write {str(path)!r}: {'it is a folder' if path.is_dir() else 'no such folder'}"
        )
    _check_matplotlib()


def _check_matplotlib() -> None:
    if find_spec("matplotlib") is None:
        raise InputError("pictures need matplotlib: pip install matplotlib")


@contextmanager
def given_or_new(axes: Axes | None) -> Iterator[Axes]:
    """The caller's axes, or those of a new figure of pyplot, which is closed again if the drawing fails."""
    _check_matplotlib()
    from matplotlib.axes import Axes

    if isinstance(axes, Axes):
        yield axes
        return
    if axes is not None:
        raise InputError("plot takes matplotlib's axes; for a file, write plot().figure.savefig(path)")
    from matplotlib import pyplot

    figure, axes = pyplot.subplots(layout="constrained")
    try:
        yield axes
    except BaseException:
        pyplot.close(figure)
        raise


def finish(axes: Any, title: str, x: str | None = None, y: str | None = None) -> None:
    """Set the title and the labels as plain text, whatever a user's names hold, and open the frame."""
    axes.set_title(title, fontsize=10, parse_math=False)
    for set_label, label in (axes.set_xlabel, x), (axes.set_ylabel, y):
        if label is not None:
            set_label(label, parse_math=False)
    axes.spines[["top", "right"]].set_visible(False)


def tick_integers(axis: Any) -> None:
    """Put the ticks of an axis on whole numbers."""
    from matplotlib.ticker import MaxNLocator

    axis.set_major_locator(MaxNLocator(integer=True, min_n_ticks=1))


def save(figure: Any, path: Path) -> None:
    picture = BytesIO()
    figure.savefig(picture, format=path.suffix[1:].lower(), dpi=130)
    write_atomically(path, picture.getvalue())


def new_figure(title: str = "", size: tuple[float, float] = (6.4, 4.4)) -> Any:
    from matplotlib.figure import Figure

    figure = Figure(figsize=size, layout="constrained")
    if title:
        figure.suptitle(title, fontsize=11, parse_math=False)
    return figure


def spread(items: list[Any], most: int) -> list[Any]:
    """A choice of at most so many items, evenly spaced from the first to the last."""
    return items if len(items) <= most else [items[n * (len(items) - 1) // (most - 1)] for n in range(most)]


def drawable(number: Any) -> float:
    with suppress(OverflowError):
        if math.isfinite(value := float(number)):
            return value
    raise InputError("these numbers are too large to draw")


def panels(title: str, count: int, **sharing: bool) -> tuple[Any, list[Any]]:
    """A figure with so many axes, four in a row at most."""
    columns = math.ceil(count / math.ceil(count / 4)) if count else 1
    rows = math.ceil(count / columns) or 1
    figure = new_figure(title, (max(6.4, 3.3 * columns), 2.7 * rows + 1.2))
    grid = list(figure.subplots(rows, columns, squeeze=False, **sharing).flat)
    for axes in grid:
        axes.spines[["top", "right"]].set_visible(False)
        axes.tick_params(labelbottom=True)
    for axes in grid[count:]:
        axes.remove()
    return figure, grid[:count]


def share_text(shown: Sized, every: Sized, noun: str) -> str:
    return f" ({len(shown)} of {len(every)} {noun})" if len(shown) < len(every) else ""


def values_text(values: Mapping[str, Any], a_line: int = 2) -> str:
    """Each to five digits."""
    texts = [pretty(f"{name} = {value.approximation(5)}") for name, value in values.items()]
    return "\n".join(", ".join(texts[start : start + a_line]) for start in range(0, len(texts), a_line))


def pretty(formula: str) -> str:
    """A formula in plain characters. Matplotlib's own math would misread some names."""
    formula = re.sub(
        r"(?<![\w.^(/])(\d+/\d+)\*|(?<=\()(\d+/\d+)\*", lambda match: f"({match[1] or match[2]})*", formula
    )
    formula = re.sub(
        r"\^(?:(\d+)|\((-\d+)\))", lambda match: (match[1] or match[2]).translate(_RAISED), formula
    )
    formula = re.sub(r"\bsqrt\((\d+)\)", "\N{SQUARE ROOT}\\1", formula)
    formula = re.sub(r"\*I\b", "i", formula).replace("eps*", "\N{GREEK SMALL LETTER EPSILON}*")
    return formula.replace("*", "\N{THIN SPACE}").replace("-", "\N{MINUS SIGN}")
