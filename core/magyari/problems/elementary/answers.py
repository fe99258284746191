"""The answer of `solve` to a problem with elementary functions or constants."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from typing import Any

from magyari.inputs.reading import Reading
from magyari.problems.elementary.inversion import ElementaryProblem
from magyari.problems.elementary.reduction import has_inequality, periods_of, problems_of
from magyari.problems.elementary.solving import ElementarySolver
from magyari.problems.elementary.values import value_of
from magyari.runtime.context import Context
from magyari.runtime.errors import InputError
from magyari.runtime.lazy import lazy_function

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
    answer = solver.solutions(problems)
    if answer.dimension <= 0:
        return answer
    settings = replace(context.settings, progress=None, executor=None)
    return replace(
        answer,
        periods={x: value_of(period) for x, period in periods_of(solver.reductions).items()},
        _find_chains=partial(_chains_of_set, solver.reductions, unknowns, real_roots, settings),
    )
