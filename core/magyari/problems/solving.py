"""The solutions of a problem without parameters."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from itertools import product

from magyari.algebra.basis import Basis
from magyari.algebra.ring_maps import fresh_name, generator
from magyari.numbers.solutions import Solution, Solutions
from magyari.pipeline.blocks import connected_components
from magyari.pipeline.ideals.minimal_primes import prime_components
from magyari.pipeline.listing import combined
from magyari.pipeline.solving import findings_of
from magyari.problems.constants import settled
from magyari.problems.finite import Sieve
from magyari.problems.infinite import UndecidedError, decided, infinite_answer
from magyari.problems.isolated import isolated_points
from magyari.problems.moduli import sought_under_abs, with_real_absolutes
from magyari.problems.problem import Added, Condition, Problem
from magyari.runtime.context import Context
from magyari.runtime.errors import LimitError
from magyari.runtime.terminal import notice

MAX_ABSOLUTE_VALUES = 12


def solve_problem(
    problem: Problem, context: Context, *, isolated: bool = False, tries_shortcut: bool = False
) -> Solutions:
    """The solutions. With `isolated`, an infinite set gives way to the equations' isolated solutions."""
    real_only = problem.is_real and not context.settings.complex
    if context.settings.complex and problem.absolutes:
        notice(sought_under_abs(problem))
    try:
        found = _solved(problem, real_only, isolated, tries_shortcut, context)
        return replace(found, has_components=problem.has_components)
    except UndecidedError:
        if context.settings.complex or (real_only and not problem.has_free_roots):
            advice = (
                "split the equations into real and imaginary parts" if real_only else "leave out --complex"
            )
            needs = ["meet the conditions"] * problem.is_real + ["take the principal roots"] * bool(
                problem.roots
            )
            raise LimitError(
                "the equations have infinitely many solutions, and it could not be decided which of them "
                f"{' and '.join(needs)}; {advice}, or ask for --isolated"
            ) from None
    notice("the complex solutions could not be counted; only those are sought at which all roots are real")
    return solve_problem(_as_real(problem), context)


def _as_real(problem: Problem) -> Problem:
    real = Condition(generator(problem.ring, problem.unknowns[0]), "real")
    return replace(problem, conditions=(*problem.conditions, real), real_roots=True)


def _solved(
    problem: Problem, real_only: bool, isolated: bool, tries_shortcut: bool, context: Context
) -> Solutions:
    def cases_of(variant: Problem) -> Iterator[Solutions]:
        variant, field = settled(variant, context)
        for case in sign_cases(variant):
            sieve = Sieve(case, field, real_only, context)
            found = sieve.by_shortcut() if tries_shortcut else None
            yield _case(sieve, isolated) if found is None else found

    parts = []
    for block in _blocks(problem):
        first, *others = with_real_absolutes(block, real_only and problem.real_roots)
        cases = list(cases_of(first))
        try:
            cases += [case for variant in others for case in cases_of(variant)]
        except UndecidedError:
            notice("only those solutions are sought at which the roots under abs are real")
        parts.append(union(cases))
        if parts[-1].dimension < 0:
            empty = replace(parts[-1], variables=problem.unknowns)
            return replace(empty, record=context.record, real_only=real_only)
    if all(part.dimension == 0 for part in parts):
        return replace(combined(problem.unknowns, parts, context), real_only=real_only)
    free = tuple(name for name in problem.unknowns if any(name in part.free_variables for part in parts))
    proved = all(part.proved for part in parts)
    answer = Solutions(
        problem.unknowns, len(free), None, None, (), proved, free, 1, context.record, real_only
    )
    points = [part.witness or next(iter(part.solutions), None) for part in parts]
    values = {name: value for point in points if point for name, value in point.values.items()}
    is_whole = real_only and all(points)
    return replace(answer, witness=Solution({x: values[x] for x in problem.unknowns}) if is_whole else None)


def _blocks(problem: Problem) -> list[Problem]:
    """Parts that share no variable. What holds no unknown goes with the first."""
    names, first = problem.ring.variables, problem.ring.variables.index(problem.unknowns[0])
    numbers = {added.name for added in problem.added_over(())}
    statements = [*problem.equations, *(condition.polynomial for condition in problem.conditions)]
    held = [problem.names_in(polynomial) for polynomial in statements]
    held += [problem.names_in(added.argument) | {added.name} for added in problem.added]
    supports = [{*map(names.index, own), *[first] * (own <= numbers)} for own in held]
    blocks, count = [], len(problem.equations)
    for variables, members in connected_components(supports, len(names)):
        equations = tuple(statements[member] for member in members if member < count)
        conditions = tuple(problem.conditions[m - count] for m in members if count <= m < len(statements))
        part = replace(problem, equations=equations, conditions=conditions)
        blocks.append(part.in_variables(names[variable] for variable in variables))
    return blocks


def sign_cases(problem: Problem) -> Iterator[Problem]:
    """One problem for each choice of signs under the absolute values. No two share a solution."""
    absolutes = problem.absolutes
    if len(absolutes) > MAX_ABSOLUTE_VALUES:
        raise LimitError(
            f"more than {MAX_ABSOLUTE_VALUES} absolute values are tied together; each doubles the work"
        )
    others = tuple(added for added in problem.added if added.kind != "abs")
    for signs in product((1, -1), repeat=len(absolutes)):
        values = [
            (added, sign * added.argument, ">=" if sign > 0 else ">") for added, sign in zip(absolutes, signs)
        ]
        yield replace(
            problem,
            added=others,
            equations=(
                *problem.equations,
                *(generator(problem.ring, a.name) - value for a, value, _ in values),
            ),
            conditions=(*problem.conditions, *(Condition(value, sign) for _, value, sign in values)),
        )


def _case(sieve: Sieve, isolated: bool, asked: Sieve | None = None) -> Solutions:
    problem, context = sieve.problem, sieve.context
    (finding,) = findings_of([problem.system], context)
    if finding.points:
        return sieve.solutions([finding.points])
    assert isinstance(finding.ideal, Basis)  # a quotient has points
    if finding.is_empty:
        return Solutions(problem.unknowns, -1, 0, 0, proved=finding.ideal.proved)
    if problem.equations and (narrower := without_boundaries(problem)) is not problem:
        return _case(Sieve(narrower, sieve.field, sieve.real_only, context), isolated, sieve)
    if isolated:
        primes, proved = prime_components(problem.system, context)
        answer = sieve.solutions(isolated_points(problem.system, primes, context))
        return replace(answer, proved=proved and answer.proved)
    for condition in problem.conditions:
        if condition.is_denial and problem.names_in(condition.polynomial).isdisjoint(problem.unknowns):
            raise UndecidedError
        if condition.is_arithmetic or condition.is_denial:
            raise LimitError(
                f"that {problem.spelled(condition)} is tested only among finitely many solutions, "
                "and the equations have infinitely many"
            )
    if sieve.real_only or problem.conditions or problem.roots:
        return decided(asked if asked and sieve.takes_only_reals else sieve)
    return infinite_answer(finding.ideal, problem.unknowns, context)


def without_boundaries(problem: Problem) -> Problem:
    """The problem with f != 0 for each f > 0. That alone often leaves finitely many solutions."""
    inverted = [added.argument for added in problem.added if added.kind == "inverse"]
    for polynomial, sign in problem.conditions:
        if sign == ">" and polynomial not in inverted:
            name = fresh_name("t", problem.ring.variables)
            wider = replace(problem, added=(*problem.added, Added(name, "inverse", polynomial)))
            return without_boundaries(wider.in_variables([*problem.ring.variables, name]))
    return problem


def union(cases: list[Solutions]) -> Solutions:
    largest = max(cases, key=lambda case: case.dimension)
    largest = replace(largest, proved=all(case.proved for case in cases))
    if largest.dimension > 0:
        return largest
    return replace(
        largest,
        degree=sum(case.degree or 0 for case in cases),
        distinct=sum(case.distinct or 0 for case in cases),
        solutions=tuple(solution for case in cases for solution in case.solutions),
    )
