"""The answer of `regions`."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from functools import partial

from flint import fmpq

from magyari.checking.questions import WrittenProblem
from magyari.numbers.quadratic import Quadratic
from magyari.numbers.solutions import Solutions
from magyari.problems.cad.decomposition import CellLimitError
from magyari.problems.cad.strata import Evidence
from magyari.problems.generic.rational_functions import primitive_part
from magyari.problems.problem import Problem
from magyari.problems.real.counting import Counter, Plane
from magyari.problems.real.results import Region, Regions
from magyari.problems.real.sets import at, check_points, real_points, semialgebraic
from magyari.runtime.context import Context
from magyari.runtime.errors import InputError
from magyari.runtime.settings import Settings


def regions_of(problem: Problem, question: WrittenProblem | None, context: Context) -> Regions:
    """The counts. One solution of each is tested against the question, if that was typed."""
    names = problem.parameters
    if not 1 <= len(names) <= 2:
        advice = f"give all but two of {', '.join(names)} values" if names else "name them with --parameters"
        raise InputError(f"regions are those of one or two parameters: {advice}")
    counter = Counter(flat := semialgebraic(problem), Evidence(context))
    settings = for_pictures(context)
    with context.stage("decomposition"):
        regions, boundary = (_on_a_line if len(names) == 1 else _in_a_plane)(counter, names)
    if question:
        check_points(question, counter.found, (*problem.unknowns, *names), context)
    return Regions(
        names,
        problem.unknowns,
        tuple(regions),
        tuple(boundary),
        counter.evidence.proved,
        context.record,
        _solutions_at=partial(_solutions_at, flat, names[0], settings),
        _find_plane=partial(plane_of, flat, names, settings),
    )


def plane_of(problem: Problem, names: Sequence[str], settings: Settings) -> Plane:
    return Plane(Counter(problem, Evidence(Context(settings))), names)


def _on_a_line(counter: Counter, names: Sequence[str]) -> tuple[list[Region], list[str]]:
    try:
        found = counter.along(names[0])
    except CellLimitError as error:
        raise error.knowing(f"no count is known; solve counts at any one value of {names[0]}") from None
    return [Region({names[0]: sample}, count, interval) for interval, count, sample in found], []


def _in_a_plane(counter: Counter, names: Sequence[str]) -> tuple[list[Region], list[str]]:
    ring, regions = counter.problem.ring, list[Region]()
    try:
        plane = Plane(counter, names)
        boundary = list(map(primitive_part, plane.boundary))
        cells = [(x, y) for x, heights in plane.strips.items() for y in heights]
        for cell in cells:
            counter.context.report(f"{len(regions)} of {len(cells)} cells")
            point = dict(zip(map(ring.variables.index, names), cell))
            signs = tuple(1 if wall.subs(point).leading_coefficient() > 0 else -1 for wall in boundary)
            regions.append(Region(dict(zip(names, map(Quadratic, cell))), plane.count(*cell), None, signs))
    except CellLimitError as error:
        raise error.knowing(
            "the counts are not known; a value for one parameter leaves far fewer cells"
        ) from None
    return regions, list(map(ring.text, boundary))


def _solutions_at(problem: Problem, name: str, settings: Settings, value: fmpq) -> Solutions:
    return real_points(at(problem, {name: value}), Evidence(Context(settings)))


def for_pictures(context: Context) -> Settings:
    """The settings for work that is done after the run."""
    return replace(context.settings, progress=None, executor=None, timeout=None)
