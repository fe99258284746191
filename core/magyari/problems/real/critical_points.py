"""The least value of a polynomial at the critical points of a semialgebraic set, on its edges too."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial
from typing import Any, NamedTuple

from flint import fmpq

from magyari.algebra.basis import Basis
from magyari.algebra.jacobians import Minors
from magyari.algebra.ring import Polynomial
from magyari.algebra.ring_maps import distinct_factors, fresh_name, moved
from magyari.algebra.system import System
from magyari.algebra.univariate import dense, primitive
from magyari.numbers.quadratic import Quadratic
from magyari.numbers.solutions import Solution
from magyari.numbers.value import Value
from magyari.pipeline.solving import findings_of
from magyari.problems.cad.decomposition import count_cells
from magyari.problems.cad.line import real_roots
from magyari.problems.cad.strata import Evidence
from magyari.problems.checks import evaluated_at
from magyari.problems.problem import Problem
from magyari.problems.real.sets import level_set, narrowed, real_points

_BITS = 64


class Candidate(NamedTuple):
    """A point with its value. If it `is_witness`, infinitely many others have that value."""

    value: Value
    solution: Solution
    is_witness: bool = False


def critical_points(problem: Problem, objective: Polynomial, evidence: Evidence) -> Iterator[Candidate]:
    """Points of the set, among which the objective has its least value, if it has one."""
    weak = [bound for bound, sign in problem.conditions if sign == ">="]
    return _on_faces(problem, weak, objective, evidence)


def lowest_critical_points(problem: Problem, objective: Polynomial, evidence: Evidence) -> list[Candidate]:
    """If the objective has a least value on the set, these are the points that have it, some repeatedly."""
    found = list(critical_points(problem, objective, evidence))
    bounds = [each.value.bounds("real", _BITS) for each in found]
    ceiling = min((high for _, high in bounds), default=fmpq())
    near = [each for each, (low, _) in zip(found, bounds) if low <= ceiling]
    if len(near) <= 1:
        return near
    least = min(each.value for each in near)
    return [each for each in near if each.value == least]


def graph(problem: Problem, objective: Polynomial) -> Problem:
    """The set with one more variable, its last, for the objective's value."""
    wider, (image,) = _widened(problem, 1, [objective])
    return narrowed(wider, [wider.ring.gens[-1] - image])


def _on_faces(
    face: Problem, weak: Sequence[Polynomial], objective: Polynomial, evidence: Evidence
) -> Iterator[Candidate]:
    """The candidates on a face, and on those at which further weak inequalities are equalities."""
    count_cells(1, evidence.context)
    if face.system.polynomials:
        (finding,) = findings_of([face.system], evidence.context)
        if finding.is_empty:
            evidence.noted(finding.ideal)
            return
        if finding.points:
            yield from _among(face, objective, evidence)
            return
    yield from _among(*_critical(face, objective, evidence), evidence)
    for k, bound in enumerate(weak):
        yield from _on_faces(narrowed(face, [bound]), weak[k + 1 :], objective, evidence)


def _critical(face: Problem, objective: Polynomial, evidence: Evidence) -> tuple[Problem, Polynomial]:
    """The points at which the gradients of the objective and the equations are dependent (Fritz John).

    On a smooth face, Lagrange's multipliers make that a square system, whose paths can be followed.
    """
    equations, columns = face.system.polynomials, range(len(face.unknowns))
    minors = Minors.of(face.ring, equations, columns)
    if 0 < len(equations) < len(columns) - 1:
        (singular,) = findings_of([narrowed(face, minors.polynomials).system], evidence.context)
        if singular.is_empty:
            evidence.noted(singular.ideal)
            wider, (image, *images) = _widened(face, len(equations), [objective, *equations])
            lagrangian = image - sum(m * each for m, each in zip(wider.ring.gens[len(columns) :], images))
            return narrowed(wider, map(lagrangian.derivative, columns)), image
    return narrowed(face, minors.with_row(objective).polynomials), objective


def _among(locus: Problem, objective: Polynomial, evidence: Evidence) -> Iterator[Candidate]:
    """The candidates in a set that holds all local minima of a face."""
    answer = real_points(locus, evidence)
    if answer.dimension <= 0:
        yield from (Candidate(_value_at(solution, objective), solution) for solution in answer)
        return
    for prime in evidence.primes(locus.system):
        yield from _on_prime(prime, replace(locus, equations=tuple(prime)), objective, evidence)


def _on_prime(prime: Basis, part: Problem, objective: Polynomial, evidence: Evidence) -> Iterator[Candidate]:
    system: System = graph(part, objective).system
    if (values := evidence.shadow(system, system.variables[-1:])) is None:
        minors = evidence.jacobian(prime, range(len(part.unknowns))).with_row(objective)
        yield from _among(narrowed(part, minors.polynomials), objective, evidence)
        return
    for value in real_roots(
        (primitive(dense(each)) for each in distinct_factors([values])), evidence.context
    ):
        if answer := real_points(level_set(part, objective, value, evidence.context), evidence):
            points = [answer.witness] if answer.witness else answer.solutions
            yield from (Candidate(value, point, answer.dimension > 0) for point in points)
            return


def _widened(
    problem: Problem, more: int, polynomials: Sequence[Polynomial]
) -> tuple[Problem, list[Polynomial]]:
    """The problem with more unknowns, and the polynomials in its ring."""
    names = list(problem.unknowns)
    for _ in range(more):
        names.append(fresh_name("t", names))
    wider = replace(problem.in_variables(names), unknowns=tuple(names))
    return wider, moved(polynomials, problem.ring, wider.ring)


def _value_at(solution: Solution, polynomial: Polynomial) -> Value:
    if solution.point:
        return solution.point.derive(partial(_evaluated, polynomial))[0]
    value: Value = Quadratic(fmpq()) + evaluated_at(polynomial, list(solution.values()).__getitem__)
    return value


def _evaluated(polynomial: Polynomial, coordinates: Sequence[Any]) -> list[Any]:
    return [coordinates[0] * 0 + evaluated_at(polynomial, coordinates.__getitem__)]
