"""The `solve` command."""

from typing import Annotated, Any

from typer import Exit, Option

from magyari.cli import options, views
from magyari.cli.equations import read_input
from magyari.cli.running import running
from magyari.runtime.errors import InfinitelyManySolutionsError

SolveFor = Annotated[str | None, Option(metavar="X,Y", help="The unknowns. Every other name is a parameter.")]
ImaginaryUnit = Annotated[str | None, Option(metavar="NAME", help="Read this name as the square root of -1.")]
Modulus = Annotated[int | None, Option(metavar="P", help="List the points in the field of P elements.")]
Extension = Annotated[
    str | None, Option(metavar="POLYNOMIAL", help="With --modulus: extend the field by a root of this.")
]
Real = Annotated[bool, Option("--real", help="Only real solutions count, as with an inequality.")]
Isolated = Annotated[bool, Option("--isolated", help="Of an infinite set, list the isolated solutions.")]
Components = Annotated[bool, Option("--components", help="List the prime components of the solution set.")]


@options.with_settings(more=("max_terms", "max_cells"))
def solve(
    file: options.Input,
    digits: options.Digits = options.DEFAULT_DIGITS,
    where: options.Where = None,
    real: Real = False,
    parameters: options.Parameters = None,
    solve_for: SolveFor = None,
    imaginary_unit: ImaginaryUnit = None,
    modulus: Modulus = None,
    extension: Extension = None,
    isolated: Isolated = False,
    components: Components = False,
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
    """The solutions of equations and inequalities."""
    from magyari.pipeline.requests import check_system_shortcut
    from magyari.problems.asking import amend, checked, solving, take_as_real

    view = views.chosen_format(json=json, csv=csv, latex=latex)
    views.check_picture(plot)
    with running(**settings) as context:
        check_system_shortcut(context)
        with context.stage("reading"):
            reading = read_input(file, variables, encoding, format, labels)
            amend(
                reading,
                parameters=parameters,
                solve_for=solve_for,
                imaginary_unit=imaginary_unit,
                where=where or None,
            )
            if real:
                take_as_real(reading, context)
            task = solving(reading, modulus, extension, isolated, components)
        found = checked(task(context), reading, context)
        with context.stage("digits"):
            show = views.prepared(found, view, plot, digits=digits)
    show()
    if found.dimension > 0 and not components:
        raise Exit(InfinitelyManySolutionsError.exit_status)
