"""Calls a function in a process of its own, so that Ctrl-C and the time-out need not wait for it."""

from __future__ import annotations

import pickle
import traceback
from collections.abc import Callable
from functools import partial
from typing import Any, Generic, TypeVar

from magyari.context import Context
from magyari.errors import CheckFailedError, MagyariError
from magyari.processes import CAN_FORK, Channel, Child, sudden_end, with_news

POLL_SECONDS = 0.05
Result = TypeVar("Result")


def isolated(function: Callable[[], Result], context: Context) -> Result:
    """The result of `function`, which must be picklable. Whatever else it changes is lost.

    Where processes cannot fork, it is simply called.
    """
    context.check()
    if not CAN_FORK:
        return function()
    call = IsolatedCall(function)
    try:
        while not with_news([call], POLL_SECONDS):
            context.check()
        return call.result()
    finally:
        call.stop()


class IsolatedCall(Child, Generic[Result]):
    def __init__(self, function: Callable[[], Result]) -> None:
        super().__init__(partial(_answer, function))

    def result(self) -> Result:
        """Wait for the result. Raises what the function raised, or an error that says how it died."""
        try:
            returned, value = pickle.loads(self.channel.receive())
        except EOFError:
            raise sudden_end(self.stop()) from None
        if not returned:
            raise value
        result: Result = value
        return result


def _answer(function: Callable[[], Any], channel: Channel) -> int:
    try:
        answer = pickle.dumps((True, function()))
    except Exception as error:
        answer = _pickled_failure(error)
    channel.send(answer)
    return 0


def _pickled_failure(error: Exception) -> bytes:
    if not isinstance(error, MagyariError):
        error.add_note(traceback.format_exc())
    try:
        answer = pickle.dumps((False, error))
        pickle.loads(answer)
    except Exception:
        return pickle.dumps((False, CheckFailedError(f"{type(error).__name__}: {error}")))
    return answer
