"""From a parametrization to its points, and from points to a sorted list of solutions."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from itertools import product
from math import prod
from typing import Any

from flint import fmpz_poly

from magyari.algebra.basis import Basis
from magyari.algebra.hilbert import free_variables
from magyari.algebra.parametrization import Component, Parametrization
from magyari.extensions import registry
from magyari.numbers.locus import Locus
from magyari.numbers.point import Point
from magyari.numbers.root import RealRoot, Root, complex_roots
from magyari.numbers.solutions import Solution, Solutions
from magyari.pipeline.factoring import factors_of, is_worth_factoring
from magyari.pipeline.findings import Finding
from magyari.pipeline.ordering import arranged
from magyari.runtime.context import Context
from magyari.runtime.errors import CheckFailedError


def listed(parametrization: Parametrization, context: Context) -> Solutions:
    if context.settings.complex:
        context.check_size(parametrization.distinct)
    points: list[Point] = []
    for whole in parametrization.components:
        factored = is_worth_factoring(whole.polynomial, context)
        parts = (
            [whole.restricted(f) for f, _ in factors_of(whole.polynomial, context)] if factored else [whole]
        )
        with context.stage("roots"):
            points += [point for part in parts for point in points_of(part, context, irreducible=factored)]
    solutions: list[Solution] = []
    with context.stage("coordinates"):
        for point in points:
            context.report(f"solution {len(solutions) + 1} of {len(points)}")
            values = dict(zip(parametrization.variables, point.values()))
            solutions.append(Solution(values, point.locus.component.multiplicity, point.root.is_real, point))
    degree, distinct = parametrization.degree, parametrization.distinct
    return Solutions(parametrization.variables, 0, degree, distinct, tuple(solutions), parametrization.proved)


def combined(variables: tuple[str, ...], parts: list[Solutions], context: Context) -> Solutions:
    """The sorted solutions of a system, from those of its blocks."""
    whole = parts[0] if len(parts) == 1 else _product(variables, parts, context)
    with context.stage("coordinates"):
        return replace(arranged(whole), record=context.record)


def unlisted(variables: tuple[str, ...], findings: Sequence[Finding], context: Context) -> Solutions:
    """The answer when there is no solution, or there are infinitely many."""
    proved = all(finding.ideal.proved for finding in findings)
    if findings[0].is_empty:
        return Solutions(variables, -1, 0, 0, proved=proved, record=context.record)
    bases = [finding.ideal for finding in findings if isinstance(finding.ideal, Basis)]
    free = {b.variables[v] for b in bases for v in free_variables(b.leading_monomials, len(b.variables))}
    names = tuple(name for name in variables if name in free)
    return Solutions(
        variables, len(names), None, None, proved=proved, free_variables=names, record=context.record
    )


def points_of(component: Component, context: Context, *, irreducible: bool = False) -> list[Point]:
    """The real points by rising root and, if the settings ask for them, the others after these."""
    rooter, reference = registry.choose("rooter", context), registry.best("rooter")
    roots = _roots(component.polynomial, rooter, context)
    # A proof must not rest on a named plugin.
    if context.settings.certify and reference is not rooter:
        claimed, roots = roots, _roots(component.polynomial, reference, context)
        if [root.is_real for root in claimed] != [root.is_real for root in roots]:
            raise CheckFailedError(f"the rooter {rooter.name} found the wrong number of real roots")
    locus = Locus(component, irreducible or component.degree == 1, context.settings.certify)
    return [Point(locus, root) for root in roots]


def _roots(polynomial: fmpz_poly, rooter: Any, context: Context) -> list[Root]:
    derivative, degree = polynomial.derivative(), polynomial.degree()
    roots: list[Root] = [
        RealRoot(polynomial, derivative, *ends) for ends in rooter.real_roots(polynomial, context)
    ]
    if context.settings.complex and len(roots) < degree:
        roots += complex_roots(polynomial, rooter.complex_roots(polynomial, context))
    missing = degree - len(roots)
    if missing < 0 or missing % 2 or (missing and context.settings.complex):
        raise CheckFailedError(f"the rooter {rooter.name} found {len(roots)} roots at degree {degree}")
    return roots


def _product(variables: tuple[str, ...], parts: list[Solutions], context: Context) -> Solutions:
    context.check_size(prod(map(len, parts)), "solutions to list")
    solutions = []
    for choice in product(*parts):
        values = {name: value for solution in choice for name, value in solution.values.items()}
        multiplicity, real = prod(s.multiplicity for s in choice), all(s.real for s in choice)
        solutions.append(Solution({name: values[name] for name in variables}, multiplicity, real))
    degree, distinct = prod(part.degree or 0 for part in parts), prod(part.distinct or 0 for part in parts)
    return Solutions(variables, 0, degree, distinct, tuple(solutions), all(part.proved for part in parts))
