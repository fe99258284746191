"""What is left of infinitely many solutions of a system under a problem's conditions and branches.

A point of a prime component at which it is smooth, and at which every condition holds with room to spare,
shows that the problem has solutions of that dimension. For real problems such a point is looked for over
every cell of a decomposition. If there is none, the search goes on along the component's edges.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import replace

from flint import fmpq

from magyari.algebra.basis import Basis
from magyari.numbers.point import Point
from magyari.numbers.solutions import Solutions
from magyari.pipeline.ideals.elimination import as_system, eliminated
from magyari.pipeline.listing import solutions_at
from magyari.problems.cad.decomposition import CellLimitError
from magyari.problems.cad.strata import Evidence, Stratification, Stratum
from magyari.problems.checks import sign_of, value_at
from magyari.problems.finite import Sieve
from magyari.problems.isolated import isolated_points, points_of_system
from magyari.runtime.context import Context

_GUESSES = 12


class UndecidedError(Exception):
    """No point showed the solutions to be infinitely many, and they are not all real."""


def infinite_answer(basis: Basis, unknowns: Sequence[str], context: Context) -> Solutions:
    """The answer for an ideal whose other variables have finitely many values at given unknowns."""
    free, proved = basis.free_variables, basis.proved
    if not set(free) <= set(unknowns):
        image = eliminated(as_system(basis), unknowns, context)
        free, proved = image.free_variables, proved and image.proved
    return Solutions(tuple(unknowns), len(free), None, None, proved=proved, free_variables=free)


def decided(sieve: Sieve) -> Solutions:
    """The answer to a problem whose system has infinitely many solutions."""
    problem, context, evidence = sieve.problem, sieve.context, Evidence(sieve.context)
    strata, corners = Stratification(problem, evidence), list[Basis]()
    for stratum in strata:
        if not stratum.dimension:
            corners += [stratum.prime] * (stratum.prime not in strata.components)
        elif point := _witness(stratum, sieve):
            answer = infinite_answer(stratum.prime, problem.unknowns, context)
            shown = [point.projected(len(problem.unknowns))] * sieve.real_only
            witness = next(
                (replace(s, real=True) for s in solutions_at(shown, problem.unknowns, context)), None
            )
            return replace(answer, proved=evidence.proved and answer.proved, witness=witness)
        else:
            strata.refine(stratum)
    found = filter(None, (points_of_system(as_system(corner), context) for corner in corners))
    answer = sieve.solutions([*isolated_points(problem.system, strata.components, context), *found])
    return replace(answer, proved=evidence.proved and answer.proved)


def _witness(stratum: Stratum, sieve: Sieve) -> Point | None:
    """A solution with room around it. If there is none, all solutions lie on the stratum's edges."""
    if point := _first_with_room(stratum, _guesses(stratum, sieve.context), sieve):
        return point
    if not (sieve.takes_only_reals and sieve.field.is_real):
        raise UndecidedError
    try:
        with sieve.context.stage("decomposition"):
            return _first_with_room(stratum, stratum.cad.samples(stratum.positive), sieve)
    except CellLimitError as error:
        raise error.knowing(
            f"the real solutions, if any, have dimension {stratum.dimension} or less"
        ) from None


def _guesses(stratum: Stratum, context: Context) -> Iterator[dict[int, fmpq]]:
    """Values of the free variables, the simplest first, at which no inequality plainly fails."""
    random, free = context.random("guesses"), stratum.free or []
    choices = [[fmpq(value)] * len(free) for value in (0, 1, -1, 2)]
    for number in range(_GUESSES):
        sign = 1 if number < _GUESSES // 2 else -1
        choices.append(
            [fmpq(random.randint(1, 40) * random.choice((1, sign)), 2 ** (number % 6)) for _ in free]
        )
    for point in (dict(zip(free, values)) for values in choices):
        placed = (bound.subs(point) for bound in stratum.positive)
        if not any(each.is_constant() and each.leading_coefficient() <= 0 for each in placed):
            yield point


def _first_with_room(stratum: Stratum, choices: Iterable[Mapping[int, fmpq]], sieve: Sieve) -> Point | None:
    fibres = filter(None, map(stratum.fibre, choices))
    points = (point for fibre in fibres for point in sieve.accepted(fibre))
    return next((point for point in points if _has_room(point, stratum, sieve)), None)


def _has_room(point: Point, stratum: Stratum, sieve: Sieve) -> bool:
    """One radicand may lie on the branch cut: it is constant, or else takes all values near it."""
    if sieve.problem.conditions and not point.root.is_real:
        return False
    signs = [sign_of(value_at(point, polynomial)) for polynomial in stratum.bounds]
    return point.locus.component.multiplicity == 1 and 0 not in signs and signs.count(-1) <= 1
