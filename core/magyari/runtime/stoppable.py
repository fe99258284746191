"""Calls a function in a process of its own, so that Ctrl-C and the time-out need not wait for it."""

from __future__ import annotations

import pickle
import traceback
from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import Any, TypeVar

from magyari.runtime.context import Context
from magyari.runtime.errors import CheckFailedError, MagyariError
from magyari.runtime.processes import CAN_FORK, POLL_SECONDS, Channel, Child, sudden_end

Result = TypeVar("Result")


def isolated(function: Callable[[], Result], context: Context) -> Result:
    """The result of `function`, which must be picklable. Whatever else it changes is lost.

    Where processes cannot fork, it is simply called.
    """
    return isolated_task(lambda _: function(), context)


def isolated_task(
    task: Callable[[Context], Result], context: Context, poll: Callable[[], None] = lambda: None
) -> Result:
    """As `isolated`, with a context whose progress comes back here. `poll` stops the task by raising."""
    context.check()
    if not CAN_FORK:
        return task(context)
    child = Child(partial(_answer, task, context))
    try:
        while True:
            context.check()
            poll()
            if not child.has_news(POLL_SECONDS):
                continue
            message = child.channel.receive()
            if isinstance(message, bytes):
                break
            if context.settings.progress:
                context.settings.progress(*message)
    except EOFError:
        raise sudden_end(child.stop()) from None
    finally:
        child.stop()
    returned, value = pickle.loads(message)
    if not returned:
        raise value
    result: Result = value
    return result


def _answer(task: Callable[[Context], Any], context: Context, channel: Channel) -> int:
    if context.settings.progress:
        context.settings = replace(context.settings, progress=lambda *report: channel.send(report))
    try:
        answer = pickle.dumps((True, task(context)))
    except Exception as error:
        answer = _pickled_failure(error)
    channel.send(answer)
    return 0


def _pickled_failure(error: Exception) -> bytes:
    if not isinstance(error, MagyariError):
        error.add_note(traceback.format_exc())
    # Once Dask is imported these are pickled too, and they may be of any library's class.
    error.__cause__ = error.__context__ = error.__traceback__ = None
    try:
        answer = pickle.dumps((False, error))
        pickle.loads(answer)
    except Exception:
        return pickle.dumps((False, CheckFailedError(f"{type(error).__name__}: {error}")))
    return answer
