"""The `sweep` command."""

from dataclasses import replace
from itertools import product
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

from typer import Argument, Option

from magyari.cli import model, options, views
from magyari.cli.ranges import MAX_VALUES, parse_range
from magyari.cli.running import running
from magyari.runtime.errors import InputError, MagyariError

if TYPE_CHECKING:
    from magyari.physics.oscillators.oscillator import Oscillator
    from magyari.sweeps.results import Sweep


@options.with_settings(without=("jobs", "timeout"))
def sweep(
    out: Annotated[Path, Option(metavar="DIR", help="One .json file a case, and summary.csv.")],
    files: Annotated[list[str] | None, Argument(metavar="[FILE]...", help="Systems to solve.")] = None,
    q: Annotated[str | None, Option("-q", metavar="RANGE", help="Such as 2, 1..3 or 1,4..5.")] = None,
    N: Annotated[str | None, Option("-N", metavar="RANGE", help="Lengths of the polynomial.")] = None,
    dimension: Annotated[str | None, Option(metavar="RANGE", help="Without it, D is large.")] = None,
    alpha: Annotated[
        list[str] | None, Option(metavar="A0,...,AQ", help="Repeat it for each q, or to sweep over it.")
    ] = None,
    L: Annotated[str | None, Option("-L", metavar="RANGE", help="Angular momenta; by default 0.")] = None,
    kinetic: model.Kinetic = "1",
    plot: views.Plot = None,
    order: Annotated[int | None, Option(min=0, metavar="K", help="Order of the series in the plot.")] = None,
    digits: options.Digits = options.DEFAULT_DIGITS,
    json: options.Json = False,
    csv: options.Csv = False,
    formulation: model.Formulation = "recurrence",
    jobs: Annotated[int, Option(metavar="N", help="Cases at once.")] = 1,
    timeout: Annotated[
        float | None, Option(metavar="SECONDS", help="Give up a case after this long.")
    ] = None,
    **settings: Any,
) -> None:
    """Solve ranges of models, or many files. Run again to resume."""
    from magyari.models.parameters import kinetic_factor
    from magyari.sweeps import runner

    format = views.chosen_format(json=json, csv=csv)
    models = [
        replace(each, kinetic=kinetic_factor(kinetic)) for each in _models(q, N, dimension, alpha or [], L)
    ]
    problems: list[str | Oscillator] = [*(files or ()), *models]
    if not problems:
        raise InputError("give files, or a model such as -q 2 -N 2..9")
    if plot:
        from magyari.output.plots import figures
        from magyari.runtime.files import prepare_folder
        from magyari.sweeps.results import sweep_figure

        if dimension is None:
            lacking = "--dimension, such as 1..20" + ("" if alpha else ", and --alpha")
            raise InputError(
                f"--plot draws levels against D, so it needs {'' if models else '-q, -N, '}{lacking}"
            )
        prepare_folder(out)  # the picture may be meant to go there
        figures.check_destination(plot)
    with running(scheduler=settings.pop("scheduler"), **settings) as context:
        results = runner.sweep(
            problems,
            out,
            digits=digits,
            formulation=formulation,
            jobs=jobs,
            timeout=timeout,
            executor=context.settings.executor,
            progress=context.settings.progress,
            **settings,
        )
    _show(results, out, format)
    if plot and len(results.failures) < len(results):
        with running(timeout=timeout, max_solutions=settings["max_solutions"]) as context:
            figures.save(sweep_figure(results, order, context), plot)
    if failures := results.failures:
        error = MagyariError(f"{len(failures)} of {len(results)} cases failed; a new run tries them again")
        error.exit_status = min(failure.document["sweep"]["exit_status"] for failure in failures)
        raise error


def _models(
    q: str | None, N: str | None, dimension: str | None, alphas: list[str], L: str | None
) -> "list[Oscillator]":
    from magyari.models.parameters import rational
    from magyari.physics.oscillators.oscillator import Oscillator

    if not alphas and q is N is dimension is L is None:
        return []
    if q is None or N is None:
        raise InputError("a model needs both -q and -N")
    dimensions: list[object] = [
        rational(value, "--dimension")
        for part in ([] if dimension is None else dimension.split(","))
        for value in (parse_range(part, "--dimension") if ".." in part else [part.strip()])
    ]
    potentials, lengths = _potentials(parse_range(q, "-q"), alphas), parse_range(N, "-N")
    momenta = parse_range("0" if L is None else L, "-L")
    if len(potentials) * len(lengths) * len(momenta) * max(1, len(dimensions)) > 10 * MAX_VALUES:
        raise InputError(f"these ranges give more than {10 * MAX_VALUES} cases")
    waves = [(D, momentum) for momentum in momenta for D in dimensions or [None]]
    # The line has only L = 0 and 1. If nothing else is asked for, Oscillator says so.
    waves = [(D, momentum) for D, momentum in waves if D != 1 or momentum <= 1] or waves
    return [
        Oscillator(degree, length, D, alpha, momentum)
        for (degree, alpha), length, (D, momentum) in product(potentials, lengths, waves)
    ]


def _potentials(degrees: list[int], alphas: list[str]) -> list[tuple[int, str | None]]:
    """The pairs of each q with every list of alphas that has its length."""
    if not alphas or len(degrees) == 1:
        return list(product(degrees, alphas)) or [(degree, None) for degree in degrees]
    for degree in degrees:
        if all(alpha.count(",") != degree for alpha in alphas):
            raise InputError(f"q = {degree} takes {degree + 1} alphas: give one --alpha for each q")
    for alpha in alphas:
        if alpha.count(",") not in degrees:
            raise InputError(f"--alpha {alpha} is for q = {alpha.count(',')}, which is not in the range")
    return [(degree, alpha) for degree in degrees for alpha in alphas if alpha.count(",") == degree]


def _show(results: "Sweep", out: Path, format: str) -> None:
    from magyari.output.tables import print_table
    from magyari.runtime.terminal import printable
    from magyari.sweeps.summary import SUMMARY, SweepView

    if format != "table":
        views.prepared(results, format)()
        return
    view = SweepView(results)
    print_table(*view.table())
    print(f"{view.tally()}. The summary is {printable(str(out / SUMMARY))}.")
