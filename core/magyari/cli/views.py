"""Shows a result as a table, JSON, CSV or LaTeX."""

import sys
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

from typer import Option

from magyari.runtime.errors import InputError
from magyari.runtime.results import Result

if TYPE_CHECKING:
    from magyari.output.views import View

Plot = Annotated[Path | None, Option(metavar="FILE", help="Draw a picture: a .png, .pdf or .svg file.")]


def chosen_format(**flags: bool) -> str:
    """The name of the one flag that is set, such as "json", or else "table"."""
    chosen = [name for name, is_set in flags.items() if is_set]
    if len(chosen) > 1:
        raise InputError(f"--{chosen[0]} and --{chosen[1]} are two formats: choose one")
    return chosen[0] if chosen else "table"


def check_picture(plot: Path | None) -> None:
    """Fail before the computation if the picture could not be saved after it."""
    if plot:
        from magyari.output.plots.figures import check_destination

        check_destination(plot)


def prepared(result: Result, format: str, plot: Path | None = None, **options: Any) -> Callable[[], None]:
    """Works out the text now, under the time-out, and returns what draws the picture and prints the text."""
    from magyari.output.views import view_of

    view = view_of(result, **options)
    print_text = _printer(view, format)

    def show() -> None:
        try:
            if plot:
                from magyari.output.plots.figures import save

                save(view.figure(), plot)
        finally:  # a picture that fails must not cost the result
            print_text()
        if format == "csv" and (remark := view.remark()):
            print(remark.replace("`", ""), file=sys.stderr)

    return show


def _printer(view: "View[Any]", format: str) -> Callable[[], None]:
    if format == "json":
        from magyari.output.documents import as_json

        return partial(print, as_json(view.document()))
    if format == "csv":
        from magyari.output.tables import print_csv

        return partial(print_csv, *view.rows())
    if format == "latex":
        from magyari.output.latex import report_latex

        return partial(print, report_latex(view.report(), view.names()))
    from magyari.output.console import print_report

    return partial(print_report, view.report())
