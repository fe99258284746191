"""The `states` command."""

import sys
from functools import partial
from typing import Annotated, Any

from typer import Argument, Option

from magyari.cli import options, views
from magyari.cli.running import running
from magyari.physics import DEFAULT_LEVELS, DEFAULT_MAX_N
from magyari.runtime.errors import InputError


@options.with_settings("factorizer", "rooter", "certify", "timeout", "max_solutions")
def states(
    potential: Annotated[str, Argument(metavar="POTENTIAL", help='Such as "x^6 - 7x^2" or "r^2 + 2/r".')],
    dimension: Annotated[str, Option(metavar="D", help="Dimension of space; 1 is the line.")],
    L: Annotated[
        int | None,
        Option(
            "-L",
            metavar="L",
            help="Angular momentum, by default 0. On the line: 0 even, 1 odd, by default both.",
        ),
    ] = None,
    levels: Annotated[int, Option(metavar="N", help="Levels to list if all are exact.")] = DEFAULT_LEVELS,
    max_n: Annotated[int, Option(metavar="N", help="Where a search for N ends.")] = DEFAULT_MAX_N,
    digits: options.Digits = options.DEFAULT_DIGITS,
    json: options.Json = False,
    csv: options.Csv = False,
    latex: options.Latex = False,
    plot: views.Plot = None,
    **settings: Any,
) -> None:
    """The exact states of a given potential, or why it has none.

    The Hamiltonian is -d^2/dx^2 + l(l+1)/x^2 + V, with l = L + (D - 3)/2.
    """
    from magyari.output.results.states import states_document, states_report, states_rows
    from magyari.physics.states import states_of

    if potential.startswith("--"):  # other words that start with "-" are potentials
        raise InputError(f"no such option: {potential!r}")
    format = views.chosen_format(json=json, csv=csv, latex=latex)
    if plot:
        from magyari.output.plots import figures, wells

        figures.check_destination(plot)
    with running(**settings) as context:
        found = states_of(potential, dimension, L, levels, max_n, context)
        show = views.prepared(
            format,
            partial(states_document, found, digits),
            partial(states_rows, found, digits),
            partial(states_report, found, digits),
            [found.potential.variable],
        )
    try:
        if plot:
            figures.save(wells.states_figure(found), plot)
    finally:  # a picture that fails must not cost the result
        show()
        if csv and (remark := found.reason or found.note):  # CSV has no place for it
            print(remark, file=sys.stderr)
