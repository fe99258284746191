"""The answer of `solve` to a problem with elementary functions or constants."""

from __future__ import annotations

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from functools import partial
from typing import Any

from magyari.inputs.reading import Reading
from magyari.problems.elementary.inversion import ElementaryProblem
from magyari.problems.elementary.reduction import has_inequality, periods_of, problems_of
from magyari.problems.elementary.solving import ElementarySolver
from magyari.problems.elementary.values import value_of
from magyari.runtime.context import Context
from magyari.runtime.errors import InputError, LimitError
from magyari.runtime.lazy import lazy_function

_line_solver = lazy_function("magyari.problems.elementary.intervals", "LineSolver")
_with_parameters = lazy_function("magyari.problems.elementary.parametric", "with_parameters")
_chains_of_set = lazy_function("magyari.problems.elementary.parametric", "chains_of_set")


def elementary_task(reading: Reading, isolated: bool, context: Context) -> Any:
    problems = list(problems_of(reading, context))
    reading.tell_assumptions()
    return _answer(has_inequality(reading), isolated, problems, context)


def _answer(real_roots: bool, isolated: bool, problems: Sequence[ElementaryProblem], context: Context) -> Any:
    unknowns = problems[0].unknowns
    if problems[0].parameters:
        if isolated:
            raise InputError("isolated solutions are not listed with parameters: give those values")
        return _with_parameters(problems, real_roots, partial(_answer, real_roots, isolated), context)
    solver = ElementarySolver(unknowns, real_roots, context, isolated)
    is_line = len(unknowns) == 1 and problems[0].functions.is_real and not isolated
    try:
        answer = solver.solutions(problems)
    except (InputError, LimitError):
        if is_line and not any(each.expression for each in problems[0].equations):
            return _line_solver(problems, context).solutions()
        raise
    if answer.dimension <= 0:
        return answer
    settings = replace(context.settings, progress=None, executor=None)
    answer = replace(answer, periods={x: value_of(each) for x, each in periods_of(solver.reductions).items()})
    with suppress(InputError, LimitError):
        answer = _line_solver(problems, context).solutions() if is_line else answer
    context.check()  # a time-out is a limit too
    return replace(
        answer,
        _find_chains=partial(_chains_of_set, solver.reductions, unknowns, real_roots, settings),
    )
