"""From a parametrization to its points, and from points to a sorted list of solutions."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import product
from math import prod

from magyari.algebra.basis import Basis
from magyari.algebra.parametrization import Parametrization
from magyari.numbers.point import Point
from magyari.numbers.solutions import Solution, Solutions
from magyari.pipeline.factoring import factors_of, gives_irreducibles, is_worth_factoring
from magyari.pipeline.findings import Finding
from magyari.pipeline.rooting import points_of
from magyari.pipeline.sorting import arranged
from magyari.pipeline.trust import roots_and_factors_hold
from magyari.runtime.context import Context
from magyari.runtime.sharing import shared_out

_WORTH_A_PROCESS = 10_000  # points times their degree


def listed(parametrization: Parametrization, context: Context) -> Solutions:
    solutions = solutions_at(points_in(parametrization, context), parametrization.variables, context)
    degree, distinct = parametrization.degree, parametrization.distinct
    proved = parametrization.proved and roots_and_factors_hold(context)
    return Solutions(parametrization.variables, 0, degree, distinct, solutions, proved)


def points_in(parametrization: Parametrization, context: Context) -> list[Point]:
    """The real ones and, if the settings ask for them, the others."""
    if context.settings.complex:
        context.check_size(parametrization.distinct)
    points: list[Point] = []
    for whole in parametrization.components:
        parts, irreducible = [whole], False
        if is_worth_factoring(whole.polynomial, context):
            parts = [whole.restricted(factor) for factor, _ in factors_of(whole.polynomial, context)]
            irreducible = gives_irreducibles(context)
        with context.stage("roots"):
            for part in parts:
                points += points_of(part, context, irreducible=irreducible, proved=parametrization.proved)
    return points


def solutions_at(points: Sequence[Point], variables: Sequence[str], context: Context) -> tuple[Solution, ...]:
    def solution_at(point: Point) -> Solution:
        values = dict(zip(variables, point.values()))
        return Solution(values, point.locus.component.multiplicity, point.root.is_real, point)

    loci = dict.fromkeys(point.locus for point in points)
    known = [*variables, *(part for at in loci for part in (at, at.component.polynomial, *at.coordinates))]
    is_dear = sum(point.locus.component.degree for point in points) >= _WORTH_A_PROCESS
    with context.stage("coordinates"):
        return tuple(shared_out(solution_at, points, known, context, is_dear))


def combined(variables: tuple[str, ...], parts: list[Solutions], context: Context) -> Solutions:
    """The sorted solutions of a system, from those of its blocks."""
    whole = parts[0] if len(parts) == 1 else _product(variables, parts, context)
    with context.stage("coordinates"):
        return arranged(whole, context.record)


def unlisted(variables: tuple[str, ...], findings: Sequence[Finding], context: Context) -> Solutions:
    """The answer when there is no solution, or there are infinitely many."""
    proved = all(finding.ideal.proved for finding in findings)
    if findings[0].is_empty:
        return Solutions(variables, -1, 0, 0, proved=proved, record=context.record)
    bases = [finding.ideal for finding in findings if isinstance(finding.ideal, Basis)]
    free = {name for basis in bases for name in basis.free_variables}
    names = tuple(name for name in variables if name in free)
    return Solutions(
        variables, len(names), None, None, proved=proved, free_variables=names, record=context.record
    )


def _product(variables: tuple[str, ...], parts: list[Solutions], context: Context) -> Solutions:
    context.check_size(prod(map(len, parts)), "solutions to list")
    solutions = []
    for choice in product(*parts):
        values = {name: value for solution in choice for name, value in solution.values.items()}
        multiplicity, real = prod(s.multiplicity for s in choice), all(s.real for s in choice)
        solutions.append(Solution({name: values[name] for name in variables}, multiplicity, real))
    degree, distinct = prod(part.degree or 0 for part in parts), prod(part.distinct or 0 for part in parts)
    return Solutions(variables, 0, degree, distinct, tuple(solutions), all(part.proved for part in parts))
