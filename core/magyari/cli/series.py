"""The `series` command."""

from typing import Annotated, Any

from typer import Option

from magyari.cli import model, options, views
from magyari.cli.running import running


@options.with_settings("certify", "timeout", "max_solutions")
def series(
    q: model.Q,
    N: model.N,
    alpha: model.Alpha,
    order: Annotated[int, Option(metavar="K", help="The highest power of eps.")],
    L: model.L = 0,
    kinetic: model.Kinetic = "1",
    digits: options.Digits = options.DEFAULT_DIGITS,
    json: options.Json = False,
    csv: options.Csv = False,
    latex: options.Latex = False,
    **settings: Any,
) -> None:
    """Exact 1/D corrections to the large-D spectrum."""
    from magyari.physics.oscillators.series import series_of

    format = views.chosen_format(json=json, csv=csv, latex=latex)
    oscillator = model.oscillator(q, N, None, alpha, L, kinetic)
    with running(**settings) as context:
        show = views.prepared(series_of(oscillator, order, context), format, digits=digits)
    show()
