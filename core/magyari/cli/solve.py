"""The `solve` command."""

from functools import partial
from typing import Any

import typer

from magyari.cli import options, views
from magyari.cli.running import running
from magyari.runtime.errors import InfinitelyManySolutionsError


@options.with_settings(without=("shortcut",))
def solve(
    file: options.File,
    digits: options.Digits = options.DEFAULT_DIGITS,
    json: options.Json = False,
    csv: options.Csv = False,
    latex: options.Latex = False,
    variables: options.Variables = None,
    encoding: options.Encoding = None,
    format: options.Format = None,
    labels: options.Labels = False,
    **settings: Any,
) -> None:
    """The solutions of a polynomial system."""
    from magyari.inputs.reading import read_file
    from magyari.output.results.solutions import solution_rows, solutions_document, solutions_report
    from magyari.pipeline.solving import solve_system

    view = views.chosen_format(json=json, csv=csv, latex=latex)
    with running(**settings) as context:
        with context.stage("reading"):
            system = read_file(file, variables=variables, encoding=encoding, format=format, labels=labels)
        found = solve_system(system, context)
        with context.stage("digits"):
            show = views.prepared(
                view,
                partial(solutions_document, found, digits),
                partial(solution_rows, found, digits),
                partial(solutions_report, found, digits),
                found.variables,
            )
    show()
    if found.dimension > 0:
        raise typer.Exit(InfinitelyManySolutionsError.exit_status)
