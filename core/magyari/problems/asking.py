"""From an input and the options that go with it to the task that answers it.

A plain system goes straight to the pipeline, and loads nothing else of this floor.
"""

from __future__ import annotations

from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from functools import partial
from typing import Any

from magyari.algebra.system import System
from magyari.checking.questions import WrittenProblem
from magyari.checking.solutions import check_solutions
from magyari.inputs.objects import add_objects
from magyari.inputs.reading import Reading
from magyari.numbers.solutions import Solution, Solutions
from magyari.pipeline.groebner.bases import groebner_basis
from magyari.pipeline.requests import system_solutions
from magyari.runtime.context import Context
from magyari.runtime.errors import InputError
from magyari.runtime.lazy import lazy_function
from magyari.syntax.expansion import NotPolynomialError
from magyari.syntax.source import excerpt
from magyari.syntax.tree import Relations, Variable

_solving_task = lazy_function("magyari.problems.tasks", "solving_task")
_basis_task = lazy_function("magyari.problems.tasks", "basis_task")
_chains_of_set = lazy_function("magyari.problems.chains.infinite_sets", "chains_of_set")
_checked_formulas = lazy_function("magyari.problems.parametric", "checked_formulas")


def amend(
    reading: Reading,
    *,
    parameters: Any = None,
    solve_for: Any = None,
    imaginary_unit: Any = None,
    where: Any = None,
    nonzero: Any = None,
) -> None:
    """Add what the caller says beside the equations."""
    draft = reading.draft
    if solve_for is not None:
        reading.solve_for(solve_for)
    for name in reading.names(parameters):
        if name not in draft.parameters:
            draft.declare_parameter(name, draft.whole)
    for name in reading.names(imaginary_unit):
        if name in (reading.chosen or draft.declared) or name in draft.parameters:
            raise InputError(
                f"{excerpt(name)} is declared as a variable or parameter, so it is not the imaginary unit"
            )
        draft.usage.imaginary_units.add(name)
    known = {
        *draft.usage.names,
        *reading.chosen,
        *draft.declared,
        *draft.parameters,
        *draft.usage.imaginary_units,
    }
    if where is not None:
        add_objects(reading, where, "condition")
    if nonzero is not None:
        first = len(draft.equations)
        add_objects(reading, nonzero, "saturating polynomial")
        for index, (node, place) in enumerate(draft.equations[first:], first):
            if isinstance(node, Relations):
                raise place.error("saturation takes a polynomial, not a comparison")
            draft.equations[index] = (Relations([(node, "!=")], place.at), place)
    for name in draft.usage.names.keys() - known:
        raise draft.usage.names[name].error(f"{excerpt(name)} does not occur in the equations")


def take_as_real(reading: Reading, context: Context) -> None:
    """Let only real solutions count, as an inequality would."""
    draft = reading.draft
    if context.settings.complex:
        raise InputError("--real and --complex are two questions: ask one")
    reading.complete()
    for name in draft.variables(reading.chosen)[:1]:
        draft.equations.append((Relations([(Variable(name), "real")]), draft.whole))


def solving(
    reading: Reading,
    modulus: int | None = None,
    extension: Any = None,
    isolated: bool = False,
    components: bool = False,
) -> Callable[[Context], Any]:
    if reading.draft.eliminated:
        raise InputError("this input asks for an elimination, which `basis` does")
    reading.draft.work_modulo(modulus)
    is_special = reading.draft.modulus or extension is not None or isolated or components
    if not is_special and (system := _plain(reading)):
        return partial(with_chains, partial(system_solutions, system), system)
    task: Callable[[Context], Any] = _solving_task(reading, extension, isolated, components)
    return task


def checked(answer: Any, reading: Reading, context: Context) -> Any:
    """The answer of a task of `solving`, once it has been tested against what was read."""
    if isinstance(answer, Solutions):
        is_tested = answer.solutions or answer.dimension > 0
        return checked_solutions(answer, written(reading), context) if is_tested else answer
    return _checked_formulas(answer, written(reading), context) if hasattr(answer, "subs") else answer


def with_chains(task: Callable[[Context], Solutions], asked: Any, context: Context) -> Solutions:
    """The task's answer to a system or problem. If that is infinite, it can work out its chains."""
    answer = task(context)
    if answer.dimension <= 0:
        return answer
    settings = replace(context.settings, progress=None, executor=None)
    return replace(answer, _find_chains=partial(_chains_of_set, asked, settings))


def checked_solutions(answer: Solutions, question: WrittenProblem, context: Context) -> Solutions:
    """The answer, once its solutions meet the question. Its chains are tested when they are worked out."""
    if points := (*answer.solutions, *_points_shown(answer)):
        check_solutions(
            question, replace(answer, solutions=points) if answer.dimension > 0 else answer, context
        )
    if answer._find_chains:
        return replace(answer, _find_chains=partial(answer._find_chains, question))
    return answer


def _points_shown(answer: Solutions) -> list[Solution]:
    """The witness of an infinite set, and the ends that belong to its intervals."""
    ends = (pair for i in answer.intervals or () for pair in ((i.low, i.low_closed), (i.high, i.high_closed)))
    points = [
        Solution({answer.variables[0]: end}) for end, is_closed in ends if is_closed and end is not None
    ]
    return [answer.witness, *points] if answer.witness else points


def written(reading: Reading) -> WrittenProblem:
    draft = reading.draft
    return WrittenProblem(reading.statements(), draft.aliases, draft.usage.imaginary_units, {})


def finding_basis(
    reading: Reading, order: str, modulus: int | None, involutive: bool, eliminate: Any = None
) -> Callable[[Context], Any]:
    draft = reading.draft
    draft.wants_polynomials = True
    draft.work_modulo(modulus)
    draft.eliminated += [name for name in reading.names(eliminate) if name not in draft.eliminated]
    if not draft.eliminated and (system := _plain(reading)):
        return partial(groebner_basis, system.moved(order, modulus), involutive=involutive)
    task: Callable[[Context], Any] = _basis_task(reading, order, involutive)
    return task


def _plain(reading: Reading) -> System | None:
    with suppress(NotPolynomialError):
        return reading.system()
    return None
