"""The `states` command."""

from typing import Annotated, Any

from typer import Option

from magyari.cli import model, options, views, wells
from magyari.cli.levels import levels as levels_command
from magyari.cli.running import running
from magyari.physics import DEFAULT_LEVELS, DEFAULT_STEPS, DEFAULT_TABULATED_N
from magyari.runtime.errors import InputError

N = Annotated[
    str | None,
    Option(
        "-N",
        metavar="N",
        help=f"Coefficients of P, or a range. With symbols, by default 1..{DEFAULT_TABULATED_N}.",
    ),
]
Levels = Annotated[
    int | None,
    Option(
        metavar="K",
        help=f"List the lowest K levels, exact or not. If all are exact, by default {DEFAULT_LEVELS}.",
    ),
]


@options.with_settings("factorizer", "rooter", "certify", "timeout", "max_solutions", more=("max_terms",))
def states(
    potential: wells.Potential,
    dimension: wells.Dimension = None,
    L: wells.L = None,
    interval: wells.Interval = None,
    boundary: wells.Boundary = None,
    N: N = None,
    solve_for: wells.SolveFor = None,
    where: wells.Where = None,
    kinetic: model.Kinetic = "1",
    variable: wells.Variable = None,
    levels: Levels = None,
    max_n: wells.MaxN = None,
    scan: wells.Scan = None,
    steps: wells.Steps = DEFAULT_STEPS,
    zeros: model.Zeros = False,
    normalize: model.Normalize = False,
    expect: model.Expect = None,
    digits: wells.Digits = None,
    json: options.Json = False,
    csv: options.Csv = False,
    latex: options.Latex = False,
    plot: views.Plot = None,
    **settings: Any,
) -> None:
    """The exact states of a potential, and the couplings for which it has some.

    The Hamiltonian is -K d^2/dx^2 + K l(l+1)/x^2 + V, with l = L + (D - 3)/2.
    """
    from magyari.physics.exact_states import states_of

    if scan:
        if N or solve_for or where or zeros or normalize:
            raise InputError("a scan takes none of -N, --solve-for, --where, --zeros and --normalize")
        return levels_command(
            potential=potential,
            dimension=dimension,
            L=L,
            interval=interval,
            boundary=boundary,
            count=DEFAULT_LEVELS if levels is None else levels,
            kinetic=kinetic,
            variable=variable,
            expect=expect,
            scan=scan,
            steps=steps,
            max_n=max_n,
            digits=digits,
            json=json,
            csv=csv,
            latex=latex,
            plot=plot,
            **settings,
        )
    format, digits = views.chosen_format(json=json, csv=csv, latex=latex), digits or options.DEFAULT_DIGITS
    details = model.details(zeros, normalize, expect)
    views.check_picture(plot)
    with running(**settings) as context:
        question = wells.question(
            potential,
            dimension,
            kinetic,
            variable,
            L,
            N,
            solve_for,
            where,
            interval=interval,
            boundary=boundary,
        )
        found = states_of(question, levels, max_n, digits, context)
        if found.families and details != model.details(False):
            raise InputError("zeros, norms and expectation values need numbers: give the free symbols values")
        show = views.prepared(found, format, plot, digits=digits, details=details)
    show()
    return None
