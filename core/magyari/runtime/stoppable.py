"""Calls a function in a process of its own, so that Ctrl-C and the time-out need not wait for it."""

from __future__ import annotations

import pickle
import traceback
from collections.abc import Callable
from contextlib import closing
from dataclasses import replace
from functools import partial
from typing import Any, Generic, TypeVar

from magyari.runtime.clock import pause_during_imports
from magyari.runtime.context import Context
from magyari.runtime.errors import CheckFailedError, MagyariError, PluginError
from magyari.runtime.fork_server import ANSWER, ENDED, REFUSED, ForkServer
from magyari.runtime.processes import (
    CAN_FORK,
    POLL_SECONDS,
    Child,
    Connection,
    is_safe_to_fork,
    is_stoppable,
    ready_among,
    sudden_end,
)
from magyari.runtime.streams import Echo, flush_streams, relay_prints

Result = TypeVar("Result")

_PROGRESS, _PRINTED, _CLOCK = "progress", "printed", "clock"


def isolated(function: Callable[[], Result], context: Context) -> Result:
    """The result of a function, from a process of its own that the time-out and Ctrl-C can stop.

    What it prints comes back, and whatever else it changes is lost. It is simply called where processes
    cannot fork, and where other threads are running and the function itself cannot be pickled.

    Parameters
    ----------
    function : callable
        It takes no arguments, and its result must be picklable.
    context : Context
        The run, with its settings and its time-out.

    Examples
    --------
    >>> isolated(lambda: 6 * 7, Context())
    42
    """
    return isolated_task(lambda _: function(), context)


def isolated_task(task: Callable[[Context], Result], context: Context) -> Result:
    """Run a task in a process of its own, with a context whose progress comes back here."""
    with closing(Errand(task, context)) as errand:
        while not errand.is_done(POLL_SECONDS):
            pass
        return errand.result()


def stoppable(call: Callable[[], Result], context: Context | None, *, is_quick: bool) -> Result:
    """Call into FLINT, which looks at no signal: in a process of its own, unless it is sure to be quick."""
    return call() if is_quick or is_stoppable() else isolated(call, context or Context())


class Errand(Generic[Result]):
    """A task under way in another process. Close it when it is done, or is no longer wanted."""

    def __init__(self, task: Callable[[Context], Result], context: Context) -> None:
        context.check()
        self._task, self._context = task, context
        self._answer: bytes | None = None
        body = partial(_answer, task, context, context.settings.progress is not None)
        self._process: Child | ForkServer | None = None
        self._echo = Echo()
        context.clock.pause()  # until the process says that it has begun
        if CAN_FORK:
            self._process = Child(body) if is_safe_to_fork() else ForkServer.running(body)

    def is_done(self, seconds: float) -> bool:
        """Waits at most this long. Raises at the time-out, and if the process ends with no answer."""
        while self._process and ready_among([self._process.channel], seconds):
            try:
                kind, *content = self._process.channel.receive()
            except EOFError:
                process, self._process = self._process, None
                raise sudden_end(process.stop()) from None
            self._take(kind, content)
            seconds = 0
            if self._process:
                self._context.check()
        if self._process:
            self._context.check()
        return self._process is None

    def result(self) -> Result:
        if self._answer is None:  # no other process could take it
            self.close()
            return self._task(self._context)
        returned, value = pickle.loads(self._answer)
        if not returned:
            raise value
        result: Result = value
        return result

    def close(self) -> None:
        self._context.clock.resume()
        process, self._process = self._process, None
        if process:
            process.stop()

    def _take(self, kind: str, content: list[Any]) -> None:
        if kind == _PROGRESS:
            self._context.show_progress(*content)
        elif kind == _PRINTED:
            self._echo(*content)
        elif kind == _CLOCK:
            vars(self._context.clock).update(*content)
        else:
            if isinstance(self._process, ForkServer):
                server, self._process = self._process, None
                server.release()
            self.close()
            if kind == ENDED:
                raise sudden_end(*content)
            self._answer = None if kind == REFUSED else content[0]


def _answer(task: Callable[[Context], Any], context: Context, reports: bool, channel: Connection) -> int:
    def announce_clock() -> None:
        channel.send((_CLOCK, vars(context.clock)))

    if context.remaining() is not None:
        context.clock.resume()
        announce_clock()
        pause_during_imports(context.clock, announce_clock)
    relay_prints(lambda *piece: channel.send((_PRINTED, *piece)))
    if reports:
        context.settings = replace(
            context.settings, progress=lambda *report: channel.send((_PROGRESS, *report))
        )
    try:
        answer = pickle.dumps((True, task(context)))
    except Exception as error:
        answer = _pickled_failure(error)
    flush_streams()
    channel.send((ANSWER, answer))
    return 0


def _pickled_failure(error: Exception) -> bytes:
    if not isinstance(error, MagyariError) or isinstance(error, PluginError):
        error.add_note(traceback.format_exc())
    # Once Dask is imported these are pickled too, and they may be of any library's class.
    error.__cause__ = error.__context__ = error.__traceback__ = None
    try:
        answer = pickle.dumps((False, error))
        pickle.loads(answer)
    except Exception:
        return pickle.dumps((False, CheckFailedError(f"{type(error).__name__}: {error}")))
    return answer
