"""The tasks for inputs that are more than a plain system. Each kind of answer loads when it is needed."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import Any

from magyari.algebra.ring_maps import moved
from magyari.algebra.system import System
from magyari.inputs.objects import read_objects
from magyari.inputs.reading import Reading
from magyari.numbers.solutions import Solutions
from magyari.pipeline.groebner.bases import groebner_basis
from magyari.pipeline.ideals.elimination import as_system, eliminated
from magyari.pipeline.requests import without_shortcut
from magyari.problems.asking import with_chains
from magyari.problems.problem import Problem
from magyari.problems.solving import solve_problem
from magyari.problems.stating import problem_of
from magyari.runtime.context import Context
from magyari.runtime.errors import InputError
from magyari.runtime.lazy import lazy_function
from magyari.syntax.expansion import NotPolynomialError
from magyari.syntax.source import excerpt

_components_of = lazy_function("magyari.problems.components", "components_of")
_described = lazy_function("magyari.problems.real.solving", "described")
_elementary_task = lazy_function("magyari.problems.elementary.answers", "elementary_task")
_generic_solutions = lazy_function("magyari.problems.parametric", "generic_solutions")
_parametric_basis = lazy_function("magyari.problems.generic.bases", "parametric_basis")
_points_in_field = lazy_function("magyari.pipeline.finite_fields.points", "points_in_field")


def solving_task(
    reading: Reading, extension: Any, isolated: bool, components: bool
) -> Callable[[Context], Any]:
    if isolated and components:
        raise InputError("--isolated and --components are two questions: ask one")
    if (modulus := reading.draft.modulus) is not None:
        if isolated or components:
            raise InputError(
                "in a finite field all solutions are listed: leave out --isolated and --components"
            )
        return partial(without_shortcut, _in_field(reading, modulus, extension))
    if extension is not None:
        raise InputError("an extension is one of a prime field: name the prime with --modulus")
    try:
        problem = problem_of(reading)
    except NotPolynomialError:
        if components:
            raise
        task: Callable[[Context], Any] = partial(_elementary_task, reading, isolated)
        return task
    if components:
        return partial(without_shortcut, partial(_components_of, problem))
    if not problem.parameters:
        return partial(with_chains, partial(_solutions, problem, isolated), problem)
    if isolated:
        advice = "they are the --components of dimension 0" if problem.has_components else "give those values"
        raise InputError(f"isolated solutions are not listed with parameters: {advice}")
    return partial(without_shortcut, partial(_generic_solutions, problem))


def _solutions(problem: Problem, isolated: bool, context: Context) -> Solutions:
    answer = solve_problem(problem, context, isolated=isolated, tries_shortcut=True)
    return _described(answer, problem, context) if answer.real_only and answer.dimension > 0 else answer


def basis_task(reading: Reading, order: str, involutive: bool) -> Callable[[Context], Any]:
    problem, gone = problem_of(reading), reading.shown(reading.draft.eliminated)
    _require_rational(problem, "a basis")
    for name in set(gone) - set(problem.unknowns):
        raise InputError(
            f"{excerpt(name)} cannot be eliminated: the variables are {', '.join(problem.unknowns)}"
        )
    kept = [name for name in problem.unknowns if name not in gone]
    if not kept:
        raise InputError("no variable would be left; leave at least one uneliminated")
    system = problem.system.moved(order, reading.draft.modulus)
    if not problem.parameters:
        return partial(_eliminating, system, kept, involutive)
    if system.ring.modulus or involutive:
        raise InputError(
            "a basis with parameters is a Groebner basis over Q: leave out --modulus and --involutive"
        )
    return partial(_parametric_basis, system, kept, problem.parameters)


def _eliminating(system: System, kept: list[str], involutive: bool, context: Context) -> Any:
    basis = eliminated(system, kept, context.varied(division=None) if involutive else context)
    if not involutive:
        return basis
    completed = groebner_basis(as_system(basis), context, involutive=True)
    return replace(completed, proved=completed.proved and basis.proved)


def _in_field(reading: Reading, modulus: int, extension: Any) -> Callable[[Context], Any]:
    defining = None if extension is None else _defining(extension, modulus)
    generators = () if defining is None else defining.variables
    if defining is not None and (len(generators) != 1 or len(defining.polynomials) != 1):
        raise InputError("an extension is one polynomial in one name, such as z^4 + z + 1")
    for name in set(generators) - reading.draft.parameters.keys():
        reading.draft.declare_parameter(name, reading.draft.whole)
    problem = problem_of(reading)
    _require_rational(problem, "a finite field")
    for name in set(problem.parameters) - set(generators):
        raise InputError(f"in a finite field there are no parameters: give {excerpt(name)} a value")
    system = problem.system.modulo(modulus)
    polynomial = defining and moved(defining.polynomials, defining.ring, system.ring)[0]
    return partial(_points_in_field, system, extension=polynomial, shown=problem.unknowns)


def _defining(extension: Any, modulus: int) -> System:
    reading = read_objects([extension], None, None, False)
    reading.draft.work_modulo(modulus)
    return reading.system()


def _require_rational(problem: Problem, purpose: str) -> None:
    if problem.conditions:
        kind = (
            "an inequality"
            if problem.real_roots
            else f"the assumption that {problem.spelled(problem.conditions[0])}"
        )
        raise InputError(f"{kind} has no meaning for {purpose}; != has")
    for added in problem.added:
        if added.kind != "inverse":
            text = problem.spellings()[problem.ring.variables.index(added.name)]
            raise InputError(
                f"{excerpt(text)} has no one meaning for {purpose}; "
                "write an unknown for it, and add its equation"
            )
