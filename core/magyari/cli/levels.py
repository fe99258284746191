"""The `levels` command."""

from typing import Annotated, Any

from typer import Option

from magyari.cli import model, options, views, wells
from magyari.cli.running import running
from magyari.physics import DEFAULT_LEVELS, DEFAULT_SCAN_DIGITS, DEFAULT_STEPS
from magyari.runtime.errors import InputError
from magyari.runtime.results import Result

Kinetic = Annotated[
    str, Option(metavar="P", help="The kinetic factor: 1/2 in atomic units, or a function of x.")
]
Weight = Annotated[str, Option(metavar="W", help="The weight, as a function of x.")]
Critical = Annotated[
    str | None, Option(metavar="G", help="Give the values of this symbol at which levels appear.")
]


@options.with_settings("timeout", "max_solutions")
def levels(
    potential: wells.Potential,
    dimension: wells.Dimension = None,
    L: wells.L = None,
    interval: wells.Interval = None,
    boundary: wells.Boundary = None,
    count: Annotated[int, Option(metavar="K", help="How many, for each L if D is not 1.")] = DEFAULT_LEVELS,
    kinetic: Kinetic = "1",
    weight: Weight = "1",
    critical: Critical = None,
    variable: wells.Variable = None,
    expect: model.Expect = None,
    scan: wells.Scan = None,
    steps: wells.Steps = DEFAULT_STEPS,
    max_n: wells.MaxN = None,
    digits: wells.Digits = None,
    json: options.Json = False,
    csv: options.Csv = False,
    latex: options.Latex = False,
    plot: views.Plot = None,
    **settings: Any,
) -> None:
    """The lowest bound states of a potential, with the exact ones marked.

    The equation is -(p psi')' + V psi = E w psi, with a barrier as for states. All digits are proved.
    """
    from magyari.physics.levels.critical import critical_of
    from magyari.physics.levels.scans import scan_of, scanned
    from magyari.physics.levels.solving import levels_of

    format, powers = (
        views.chosen_format(json=json, csv=csv, latex=latex),
        model.details(False, False, expect).powers,
    )
    if scan and expect:
        raise InputError("a scan gives energies alone: leave out --expect, or give the coupling a value")
    if critical and (scan or expect or plot):
        raise InputError("--critical gives couplings alone: leave out --scan, --expect and --plot")
    views.check_picture(plot)
    with running(**settings) as context:
        symbol, ends = scanned(scan) if scan else (critical, None)
        question = wells.question(
            potential,
            dimension,
            kinetic,
            variable,
            L,
            solve_for=symbol,
            interval=interval,
            boundary=boundary,
            weight=weight,
        )
        digits = digits or (DEFAULT_SCAN_DIGITS if scan else options.DEFAULT_DIGITS)
        found: Result
        if ends:
            found = scan_of(question, ends, steps, count, digits, max_n, context)
        elif critical:
            found = critical_of(question, count, digits, context)
        else:
            found = levels_of(question, count, digits, powers, max_n, context)
        show = views.prepared(found, format, plot)
    show()
