"""The `series` command."""

from functools import partial
from typing import Annotated

from typer import Option

from magyari.cli import model, options, views
from magyari.cli.running import running


def series(
    q: model.Q,
    N: model.N,
    alpha: model.Alpha,
    order: Annotated[int, Option(metavar="K", help="The highest power of eps.")],
    L: model.L = 0,
    digits: options.Digits = options.DEFAULT_DIGITS,
    json: options.Json = False,
    csv: options.Csv = False,
    latex: options.Latex = False,
    timeout: options.Timeout = None,
    max_solutions: options.MaxSolutions = options.DEFAULT_MAX_SOLUTIONS,
) -> None:
    """Exact corrections to the large-D spectrum, with E(D) written out."""
    from magyari.physics.documents import series_document, series_rows
    from magyari.physics.reports import series_report
    from magyari.physics.series import series_of

    format = views.chosen_format(json=json, csv=csv, latex=latex)
    oscillator = model.oscillator(q, N, None, alpha, L)
    with running(timeout=timeout, max_solutions=max_solutions) as context:
        found = series_of(oscillator, order, context)
        show = views.prepared(
            format,
            partial(series_document, found, digits),
            partial(series_rows, found, digits),
            partial(series_report, found),
        )
    show()
