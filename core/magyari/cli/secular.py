"""The `secular` command."""

from typing import Annotated, Any

from typer import Option

from magyari.cli import model, options, views
from magyari.cli.running import running


@options.with_settings(without=("complex",), more=("max_terms",))
def secular(
    q: model.Q,
    N: model.N,
    dimension: model.Dimension = None,
    alpha: model.Alpha = None,
    L: Annotated[str, Option("-L", metavar="L", help="Angular momentum. On the line: 0 even, 1 odd.")] = "0",
    kinetic: model.Kinetic = "1",
    unknown: Annotated[str | None, Option(metavar="NAME", help="By default the energy: s1, or E.")] = None,
    json: options.Json = False,
    csv: options.Csv = False,
    latex: options.Latex = False,
    formulation: model.Formulation = "recurrence",
    **settings: Any,
) -> None:
    """The secular polynomial of one unknown, with its factors.

    D, L and the alphas may be symbols, as in --dimension D --alpha a,b.
    """
    from magyari.physics.oscillators.symbolic import SymbolicOscillator

    format = views.chosen_format(json=json, csv=csv, latex=latex)
    given = SymbolicOscillator(q, N, dimension, alpha, L, kinetic)
    with running(**settings) as context:
        show = views.prepared(given.secular(unknown, context, formulation), format)
    show()
