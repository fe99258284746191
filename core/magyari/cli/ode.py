"""The `ode` command."""

from typing import Annotated, Any

from typer import Argument, Exit, Option

from magyari.cli import model, options, views, wells
from magyari.cli.running import running
from magyari.runtime.errors import InfinitelyManySolutionsError, InputError


@options.with_settings(more=("max_terms",))
def ode(
    equation: Annotated[str, Argument(metavar="EQUATION", help="Linear in y, y', y'' and so on.")],
    degree: Annotated[int, Option(metavar="N", help="The degree of the polynomial y.")],
    solve_for: Annotated[
        str | None, Option(metavar="A,B", help="The constants to solve for; by default all.")
    ] = None,
    variable: wells.Variable = None,
    where: wells.Where = None,
    imaginary_unit: Annotated[
        str | None, Option(metavar="NAME", help="Read this name as the square root of -1.")
    ] = None,
    zeros: model.Zeros = False,
    digits: options.Digits = options.DEFAULT_DIGITS,
    json: options.Json = False,
    csv: options.Csv = False,
    latex: options.Latex = False,
    plot: views.Plot = None,
    **settings: Any,
) -> None:
    """The constants for which a linear differential equation has a polynomial solution."""
    from magyari.physics.ode.linear import LinearEquation
    from magyari.physics.ode.solving import polynomial_solutions

    format = views.chosen_format(json=json, csv=csv, latex=latex)
    views.check_picture(plot)
    with running(**settings) as context:
        read = LinearEquation.read(equation.strip(), variable, solve_for, imaginary_unit, where)
        if (zeros or plot) and read.problem.parameters:
            raise InputError(
                f"zeros need numbers: give {read.problem.parameters[0]} a value, or solve for it"
            )
        found = polynomial_solutions(read, degree, context)
        asked = {"details": model.details(zeros)} if zeros else {}
        show = views.prepared(found, format, plot if found.dimension <= 0 else None, digits=digits, **asked)
    show()
    if found.dimension > 0:
        raise Exit(InfinitelyManySolutionsError.exit_status)
