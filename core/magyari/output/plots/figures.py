"""Making and saving a figure."""

import math
from importlib.util import find_spec
from io import BytesIO
from pathlib import Path
from typing import Any

from magyari.runtime.errors import InputError
from magyari.runtime.files import explained, write_atomically

INK, FAINT_INK, ACCENT = "#222222", "#9a9a9a", "#1f6fb4"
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
    if find_spec("matplotlib") is None:
        raise InputError("pictures need matplotlib: pip install 'magyari[plot]'")


def save(figure: Any, path: Path) -> None:
    picture = BytesIO()
    figure.savefig(picture, format=path.suffix[1:].lower(), dpi=130)
    write_atomically(path, picture.getvalue())


def new_figure(title: str, size: tuple[float, float] = (6.4, 4.4)) -> Any:
    from matplotlib.figure import Figure

    figure = Figure(figsize=size, layout="constrained")
    figure.suptitle(title, fontsize=11, parse_math=False)
    return figure


def spread(items: list[Any], most: int) -> list[Any]:
    """At most so many, evenly spaced from the first to the last."""
    return items if len(items) <= most else [items[n * (len(items) - 1) // (most - 1)] for n in range(most)]


def shortened(text: str, most: int = 70) -> str:
    return text if len(text) <= most else f"{text[: most - 3]}..."


def drawable(number: Any) -> float:
    if not math.isfinite(value := float(number)):
        raise InputError("these numbers are too large to draw")
    return value
