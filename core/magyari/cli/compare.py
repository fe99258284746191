"""The `compare` command."""

from __future__ import annotations

import os
import re
from collections.abc import Mapping
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer
from typer import Argument, Option

from magyari.cli import model, options
from magyari.cli.ranges import MAX_VALUES, parse_names, parse_range
from magyari.cli.supervision import watched
from magyari.runtime.errors import CheckFailedError, InputError
from magyari.runtime.streams import prints_to_stderr

if TYPE_CHECKING:
    from magyari.compare.contestants import Contestant
    from magyari.compare.problems import BenchmarkProblem

Sources = Annotated[
    list[str] | None,
    Argument(metavar="FILE|FAMILY", help="Files, or families such as katsura8 or cyclic5..7."),
]
Names = Annotated[str | None, Option(metavar="NAMES", help="A comma-separated list; also `default`, `all`.")]


def compare(
    invocation: typer.Context,
    sources: Sources = None,
    q: Annotated[str | None, Option("-q", metavar="RANGE", help="Models with these q, such as 3..5.")] = None,
    N: Annotated[str | None, Option("-N", metavar="RANGE", help="Models with these N.")] = None,
    dimension: model.Dimension = None,
    alpha: model.Alpha = None,
    L: model.L = 0,
    formulation: Annotated[str | None, Option(metavar="NAMES", help="recurrence, bilinear or both.")] = None,
    engine: Names = None,
    converter: Names = None,
    factorizer: Names = None,
    rooter: Names = None,
    shortcut: Names = None,
    division: Names = None,
    baseline: Annotated[
        str | None, Option(metavar="NAME", help="The contestant that whole-process ratios refer to.")
    ] = None,
    measure: Annotated[
        str, Option(metavar="NAME", help="Rank by: auto (the stage that differs), work or process.")
    ] = "auto",
    task: Annotated[str, Option(metavar="NAME", help="solve, basis or secular.")] = "solve",
    order: Annotated[str, Option(metavar="NAME", help="The order of a basis.")] = "degrevlex",
    modulus: Annotated[int | None, Option(metavar="P", help="Compute a basis modulo this prime.")] = None,
    involutive: Annotated[
        bool, Option("--involutive", help="Accepted with --task basis; the reduced basis is compared.")
    ] = False,
    digits: options.Digits = options.DEFAULT_DIGITS,
    complex: options.Complex = False,
    certify: options.Certify = False,
    jobs: options.Jobs = 1,
    seed: options.Seed = 0,
    repeats: Annotated[int, Option(metavar="N", help="Runs of each contestant on each problem.")] = 3,
    timeout: Annotated[float, Option(metavar="SECONDS", help="The limit on each run.")] = 60,
    memory: Annotated[float, Option(metavar="MB", help="The limit on each run's memory.")] = 4096,
    html: Annotated[Path | None, Option(metavar="FILE", help="Also write a self-contained page.")] = None,
    json: options.Json = False,
    csv: options.Csv = False,
    markdown: Annotated[bool, Option("--markdown", help="Print Markdown.")] = False,
    latex: options.Latex = False,
) -> None:
    """Time plugins and other solvers, and check that they agree."""
    from magyari.compare import environment, page, texts
    from magyari.compare.contest import contest
    from magyari.compare.contestants import line_up
    from magyari.compare.latex import as_latex
    from magyari.compare.report import Comparison
    from magyari.compare.rules import Rules
    from magyari.output.documents import as_json
    from magyari.runtime.files import write_atomically

    if json + csv + markdown + latex > 1:
        raise InputError("choose one of --json, --csv, --markdown and --latex")
    rules = Rules(
        task, order, modulus, digits, complex, certify, jobs, seed, repeats, timeout, memory, measure
    )
    if involutive and task != "basis":
        raise InputError("--involutive needs --task basis")
    models = _models(q, N, dimension, alpha, L)
    with prints_to_stderr():  # a format reads the files
        problems = _systems(sources or []) + models
    if not problems:
        raise InputError("nothing to compare: give files, families such as katsura6, or -q and -N")
    for problem in problems:
        rules.admit(problem)
    lists = {
        "engine": engine,
        "shortcut": shortcut,
        "division": division,
        "converter": converter,
        "factorizer": factorizer,
        "rooter": rooter,
    }
    names = {kind: parse_names(text, f"--{kind}") for kind, text in lists.items()}
    with prints_to_stderr():
        contestants = line_up(names, parse_names(formulation, "--formulation"), task, models=bool(models))
    yardstick = _baseline(baseline, contestants)
    if html:
        _check_destination(html, problems)

    # Gathered now, because after Ctrl-C there is only a moment in which to write the report.
    with prints_to_stderr():
        setting = _command(invocation), environment.versions(contestants), environment.hardware()
    runs, complete = [], True
    try:
        with watched(timeout=None) as progress, prints_to_stderr():
            for finished in contest(problems, contestants, rules, progress or (lambda *_: None)):
                runs += finished
    except KeyboardInterrupt:
        if not runs:
            raise
        complete = False
    report = Comparison(rules, runs, yardstick, *setting, complete)

    # Each of the two is worth having even if the other cannot be written.
    try:
        if html:
            write_atomically(html, page.as_html(report))
    finally:
        if json:
            print(as_json(report.document()))
        elif csv or markdown or latex:
            print((texts.as_csv if csv else texts.as_markdown if markdown else as_latex)(report), end="")
        else:
            texts.print_report(report)
    if not complete:
        raise KeyboardInterrupt
    if report.dissenters:
        odd = dict.fromkeys(run.contestant.name for run in report.dissenters)
        raise CheckFailedError(f"the answers disagree; look at {', '.join(odd)}")


def _systems(sources: list[str]) -> list[BenchmarkProblem]:
    from magyari.compare.families import FAMILIES
    from magyari.compare.problems import family_problem, file_problems

    members: dict[tuple[str, int], None] = {}
    files = []
    for source in dict.fromkeys(sources):
        match = re.fullmatch(r"([a-z]+)([0-9][0-9.,]*)?", source)
        if not match or os.path.isfile(source):
            files.append(source)
        elif match[1] in FAMILIES and match[2]:
            members |= {(match[1], size): None for size in parse_range(match[2], match[1])}
        else:
            known = ", ".join(FAMILIES)
            raise InputError(
                f"{source} is neither a file nor a family ({known}) with a size, such as katsura6"
            )
    return file_problems(files) + [family_problem(*member) for member in members]


def _models(
    q: str | None, N: str | None, dimension: str | None, alpha: str | None, L: int
) -> list[BenchmarkProblem]:
    from magyari.compare.problems import model_problems

    if (q, N, dimension, alpha, L) == (None, None, None, None, 0):
        return []
    if q is None or N is None:
        raise InputError("a model needs both -q and -N")
    degrees, lengths = parse_range(q, "-q"), parse_range(N, "-N")
    if len(degrees) * len(lengths) > MAX_VALUES:
        raise InputError(f"-q and -N give more than {MAX_VALUES} models")
    return model_problems([model.oscillator(a, b, dimension, alpha, L) for a in degrees for b in lengths])


def _baseline(name: str | None, contestants: list[Contestant]) -> Contestant:
    """The contestant of this name; by default the first bare program, or else the first of all."""
    by_name = {contestant.name: contestant for contestant in contestants}
    if name is None:
        return next((contestant for contestant in contestants if contestant.program), contestants[0])
    if name not in by_name:
        raise InputError(f"the baseline {name!r} is not a contestant; they are {', '.join(by_name)}")
    return by_name[name]


def _check_destination(path: Path, problems: list[BenchmarkProblem]) -> None:
    """Fail before the runs, not after."""
    if (
        os.path.isdir(path)
        or not os.path.isdir(path.parent)
        or not os.access(path if os.path.exists(path) else path.parent, os.W_OK)
    ):
        raise InputError(f"cannot write {path}: it must be a file in a folder that exists and is writable")
    if os.path.exists(path) and any(problem.path and problem.path.samefile(path) for problem in problems):
        raise InputError(f"--html would overwrite the input {path}")


def _command(invocation: typer.Context) -> str:
    """The command line, rebuilt from the options that differ from their defaults."""
    import shlex

    given: Mapping[str | None, object] = dict(invocation.params.items())
    sources = [
        f"./{name}" if name.startswith("-") and name != "-" else name
        for name in invocation.params["sources"] or ()
    ]
    words = ["magyari", "compare", *sources]
    for parameter in invocation.command.params:
        value = given[parameter.name]
        if parameter.name != "sources" and value != parameter.default:
            words += (
                [parameter.opts[0]]
                if value is True
                else [
                    parameter.opts[0],
                    str(value).removesuffix(".0") if isinstance(value, float) else str(value),
                ]
            )
    return shlex.join(words).encode(errors="replace").decode()
