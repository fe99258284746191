"""What is done with `Solutions` after solving: checking them, and giving an infinite set its chains."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import Any

from magyari.checking.questions import WrittenProblem
from magyari.checking.solutions import check_solutions
from magyari.numbers.solutions import Solutions
from magyari.runtime.context import Context
from magyari.runtime.lazy import lazy_function

_chains_of_set = lazy_function("magyari.problems.chains.infinite_sets", "chains_of_set")


def with_chains(task: Callable[[Context], Solutions], asked: Any, context: Context) -> Solutions:
    """The task's answer to a system or problem. If that is infinite, it can work out its chains."""
    answer = task(context)
    if answer.dimension <= 0:
        return answer
    settings = replace(context.settings, progress=None, executor=None)
    return replace(answer, _find_chains=partial(_chains_of_set, asked, settings))


def checked_solutions(answer: Solutions, question: WrittenProblem, context: Context) -> Solutions:
    """The answer, once its solutions meet the question. Its chains are tested when they are worked out."""
    if answer.solutions:
        check_solutions(question, answer, context)
    if answer._find_chains:
        return replace(answer, _find_chains=partial(answer._find_chains, question))
    return answer
