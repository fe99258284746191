"""From enclosures to solutions. Balls suggest which coordinates are zero or short, and algebra proves it."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Iterable
from dataclasses import replace
from functools import partial

from flint import fmpq

from magyari.algebra.ring import Polynomial, Ring
from magyari.algebra.system import System
from magyari.extensions import registry
from magyari.numbers.solutions import Solution, Solutions
from magyari.paths.enclosures import Enclosure
from magyari.paths.guesses import Pins
from magyari.paths.points import EnclosedPoint, ExactRoute
from magyari.paths.symmetry import Equations, Symmetries
from magyari.pipeline.groebner.bases import quotient_of
from magyari.pipeline.listing import listed
from magyari.pipeline.proofs.points import proved_solutions
from magyari.pipeline.solving import findings_of
from magyari.runtime.context import Context
from magyari.runtime.errors import DeclinedError

_MOST_PINS = 32  # systems to solve exactly, and one more for so many solutions


def settled(
    enclosures: Iterable[tuple[Enclosure, Pins]],
    count: int,
    unknowns: tuple[str, ...],
    equations: Equations,
    exact: Callable[[Context], Solutions] | None,
    proved: bool,
    context: Context,
) -> Solutions:
    """The solutions in the enclosures, in any order.

    An enclosure that is not real stands for its conjugate too.
    """
    ring = Ring(unknowns)
    route = _exact_route(ring, exact or partial(_pinned, ring, equations, (), False), proved, context)
    symmetries = Symmetries(ring, equations)
    groups: defaultdict[Pins, list[EnclosedPoint]] = defaultdict(list)
    with context.stage("coordinates"):
        for enclosure, pins in enclosures:
            context.check()
            zero_parts = {} if pins or enclosure.is_real else symmetries.zero_parts(enclosure)
            sides = [False] if enclosure.is_real else [False, True]
            groups[pins] += [EnclosedPoint(enclosure, route, zero_parts, mirrored) for mirrored in sides]
            if len(groups) > _MOST_PINS + count // _MOST_PINS:
                raise DeclinedError("many solutions have short forms, which the exact route finds sooner")
        solutions = [
            Solution(dict(zip(unknowns, point.values())), 1, point.enclosure.is_real, point)
            for point in groups.pop((), [])
        ]
    holds = proved
    for pins, points in groups.items():
        candidates = _pinned(ring, equations, pins, proved, context.varied(certify=False, shortcut=None))
        solutions += [_among(candidates, point) for point in points]
        holds &= candidates.proved
    return Solutions(unknowns, 0, count, count, tuple(solutions), holds)


def _exact_route(
    ring: Ring, solve: Callable[[Context], Solutions], proved: bool, context: Context
) -> ExactRoute:
    """The exact way to the same solutions, for use after this run.

    What it says of a proved answer is proved.
    """
    settings = replace(context.settings, timeout=None, progress=None, executor=None, checkpoint=None)
    converter = getattr(registry.reference("converter"), "name", None)
    return ExactRoute(ring, solve, replace(settings, shortcut=None, converter=converter, certify=proved))


def _pinned(ring: Ring, equations: Equations, pins: Pins, prove: bool, context: Context) -> Solutions:
    """The solutions that meet the guesses. They are few, so the exact route finds them quickly."""
    unknowns, relations = list(ring.gens), list[Polynomial]()
    for index, coefficients in pins:
        relations.append(sum(c * unknowns[index] ** power for power, c in enumerate(coefficients)))
        if len(coefficients) == 2:
            unknowns[index] = unknowns[index] * 0 - fmpq(*coefficients)
    system = System(ring, [*equations(unknowns), *relations])
    _, ideal, _, points = findings_of([system], context)[0]
    if points is None:
        return Solutions(ring.variables, -1, 0, 0)
    # Only that they are solutions: whether others meet the guesses too does not matter.
    if prove and not points.proved:
        points = proved_solutions(
            system, points, points.degree, partial(quotient_of, ideal, context), context
        )
    return listed(points, context)


def _among(candidates: Solutions, point: EnclosedPoint) -> Solution:
    for candidate in candidates:
        if candidate.point and point.is_at(candidate.point):
            return candidate
    raise DeclinedError("a coordinate is very near a short number, but not equal to it")
