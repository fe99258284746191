"""From what was read to the tasks of `regions`, `minimize` and `maximize`."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from dataclasses import replace
from functools import partial

from magyari.algebra.ring_maps import fresh_name
from magyari.checking.questions import WrittenProblem
from magyari.inputs.assumptions import honour_assumptions, note_ignored_assumptions
from magyari.inputs.objects import add_objects
from magyari.inputs.reading import Reading
from magyari.numbers.solutions import Solution, Solutions
from magyari.pipeline.sorting import arranged
from magyari.problems.asking import written
from magyari.problems.cad.strata import Evidence
from magyari.problems.problem import Problem
from magyari.problems.real.optima import infimum
from magyari.problems.real.regions import regions_of
from magyari.problems.real.results import Optimum, Regions
from magyari.problems.real.sets import check_points, semialgebraic
from magyari.problems.stating import problem_of
from magyari.runtime.context import Context
from magyari.runtime.errors import InputError
from magyari.runtime.settings import Keywords, Settings
from magyari.syntax.draft import Draft
from magyari.syntax.expansion import NotPolynomialError
from magyari.syntax.source import Source
from magyari.syntax.tree import Relations, Variable, difference


def real_context(settings: Keywords) -> Context:
    if settings.get("complex"):
        raise InputError("this is a question about real points: leave out complex=True")
    return Context(Settings.of(settings))


def counting(reading: Reading) -> Callable[[Context], Regions]:
    return partial(regions_of, _real_problem(reading, "regions"), written(reading))


def optimizing(
    goal: str,
    objective: object,
    constraints: Iterable[object],
    variables: str | Iterable[object] | None,
    assumptions: bool = False,
) -> Callable[[Context], Optimum]:
    """The task for the "minimum" or "maximum"."""
    draft = (reading := Reading(Draft(Source("")), variables)).draft
    add_objects(reading, [objective], "objective")
    is_equation = (
        "=" in objective if isinstance(objective, str) else getattr(objective, "is_Relational", False)
    )
    if is_equation or len(draft.equations) != 1 or isinstance(draft.equations[0][0], Relations):
        raise InputError("the objective is one expression; give equations and inequalities after it")
    add_objects(reading, list(constraints), "constraint")
    honour_assumptions(reading) if assumptions else note_ignored_assumptions(reading, False)
    problem = _real_problem(reading, f"{goal[:3]}imize")
    for name in problem.parameters:
        raise InputError(f"an optimum has no parameters: give {name} a value, or make it a variable")
    # The checker is to see the objective as an equation for its value.
    question, name = written(reading), fresh_name("optimum", [*draft.usage.names, *problem.unknowns])
    (node, place), *others = question.statements
    question = question._replace(statements=[(difference(node, Variable(name)), place), *others])
    return partial(_optimum, goal, problem, question, name)


def _optimum(goal: str, problem: Problem, question: WrittenProblem, name: str, context: Context) -> Optimum:
    """The optimum of the problem's first polynomial, which is no equation."""
    sign, unknowns, evidence = 1 if goal == "minimum" else -1, problem.unknowns, Evidence(context)
    objective, *equations = problem.equations
    found = infimum(semialgebraic(replace(problem, equations=tuple(equations))), objective, sign, evidence)
    if found.value is None:
        reason = "unbounded" if found.is_unbounded else "infeasible"
        return Optimum(goal, unknowns, None, reason, proved=evidence.proved, record=context.record)
    value = found.value if sign > 0 else -found.value
    witnesses = [each for each in found.points if each.is_witness][:1]
    points: list[Solution] = []
    for each in witnesses or found.points:
        values = {x: each.solution[x] for x in unknowns}
        points += [Solution(values)] * all(values != dict(other) for other in points)
    check_points(question, [Solution({**p.values, name: value}) for p in points], (*unknowns, name), context)
    listed = () if witnesses else arranged(Solutions(unknowns, 0, None, None, tuple(points))).solutions
    witness = points[0] if witnesses else None
    return Optimum(goal, unknowns, value, None, listed, witness, evidence.proved, context.record)


def _real_problem(reading: Reading, command: str) -> Problem:
    if reading.draft.modulus or reading.draft.eliminated:
        raise InputError(
            f"{command} is about real solutions, and this input asks for a modulus or an elimination"
        )
    try:
        return problem_of(reading)
    except NotPolynomialError as error:
        raise InputError(
            f"{str(error).partition(';')[0]}; {command} takes polynomials, quotients, roots and abs. Write a "
            "decimal for a constant such as pi, and c and s with c^2 + s^2 = 1 for a cosine and a sine"
        ) from None
