"""The `regions` command."""

from functools import partial
from typing import Annotated, Any

from typer import Argument, Option

from magyari.cli import model, options, views
from magyari.cli.equations import read_input
from magyari.cli.running import running
from magyari.runtime.errors import InputError

Input = Annotated[
    list[str] | None,
    Argument(metavar="[FILE | EQUATION...]", help="As for solve. Leave out for an oscillator."),
]


@options.with_settings(without=("complex",), more=("max_cells",))
def regions(
    file: Input = None,
    parameters: options.Parameters = None,
    where: options.Where = None,
    q: Annotated[int | None, Option("-q", metavar="Q", help="An oscillator of degree 4q + 2.")] = None,
    N: Annotated[int | None, Option("-N", metavar="N", help="Coefficients of its polynomial.")] = None,
    dimension: Annotated[str | None, Option(metavar="D", help="Its dimension of space, or a symbol.")] = None,
    alpha: model.Alpha = None,
    L: model.L = 0,
    kinetic: model.Kinetic = "1",
    digits: options.Digits = options.DEFAULT_DIGITS,
    json: options.Json = False,
    csv: options.Csv = False,
    latex: options.Latex = False,
    plot: views.Plot = None,
    variables: options.Variables = None,
    encoding: options.Encoding = None,
    format: options.Format = None,
    labels: options.Labels = False,
    **settings: Any,
) -> None:
    """How many real solutions there are, as one or two parameters vary.

    It takes an oscillator too, with symbols in --alpha or --dimension.
    """
    from magyari.problems.asking import amend
    from magyari.problems.real.asking import counting

    view = views.chosen_format(json=json, csv=csv, latex=latex)
    views.check_picture(plot)
    with running(**settings) as context:
        if file and (q, N, dimension, alpha) == (None,) * 4:
            reading = read_input(file, variables, encoding, format, labels)
            amend(reading, parameters=parameters, where=where or None)
            task = counting(reading)
        elif q is not None and N is not None and not (file or parameters or where or variables):
            from magyari.physics.oscillators.regions import oscillator_regions
            from magyari.physics.oscillators.symbolic import SymbolicOscillator

            task = partial(oscillator_regions, SymbolicOscillator(q, N, dimension, alpha, L, kinetic))
        else:
            raise InputError(
                "give equations with --parameters, or else an oscillator's -q, -N, --dimension and --alpha"
            )
        show = views.prepared(task(context), view, plot, digits=digits)
    show()
