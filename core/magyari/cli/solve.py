"""The `solve` command."""

from functools import partial

import typer

from magyari.cli import options, views
from magyari.cli.running import running
from magyari.errors import InfinitelyManySolutionsError


def solve(
    file: options.File,
    complex: options.Complex = False,
    digits: options.Digits = options.DEFAULT_DIGITS,
    json: options.Json = False,
    csv: options.Csv = False,
    latex: options.Latex = False,
    variables: options.Variables = None,
    encoding: options.Encoding = None,
    engine: options.Engine = None,
    converter: options.Converter = None,
    factorizer: options.Factorizer = None,
    rooter: options.Rooter = None,
    certify: options.Certify = False,
    jobs: options.Jobs = 1,
    timeout: options.Timeout = None,
    seed: options.Seed = 0,
    checkpoint: options.Checkpoint = None,
    scheduler: options.Scheduler = None,
    max_solutions: options.MaxSolutions = options.DEFAULT_MAX_SOLUTIONS,
) -> None:
    """The solutions of a polynomial system."""
    from magyari.formats import read_file
    from magyari.output.documents import solution_rows, solutions_document
    from magyari.output.report import solutions_report
    from magyari.pipeline.solving import solve_system

    format = views.chosen_format(json=json, csv=csv, latex=latex)
    with running(
        complex=complex,
        engine=engine,
        converter=converter,
        factorizer=factorizer,
        rooter=rooter,
        certify=certify,
        jobs=jobs,
        timeout=timeout,
        seed=seed,
        checkpoint=checkpoint,
        scheduler=scheduler,
        max_solutions=max_solutions,
    ) as context:
        with context.stage("reading"):
            system = read_file(file, variables=variables, encoding=encoding)
        found = solve_system(system, context)
        with context.stage("digits"):
            show = views.prepared(
                format,
                partial(solutions_document, found, digits),
                partial(solution_rows, found, digits),
                partial(solutions_report, found, digits),
                found.variables,
            )
    show()
    if found.dimension > 0:
        raise typer.Exit(InfinitelyManySolutionsError.exit_status)
