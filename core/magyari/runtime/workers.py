"""Hands tasks to threads, or to the executor of the settings."""

from __future__ import annotations

import os
import time
from collections.abc import Callable, Collection, Iterator
from concurrent.futures import (
    FIRST_COMPLETED,
    BrokenExecutor,
    CancelledError,
    Future,
    ThreadPoolExecutor,
    wait,
)
from contextlib import contextmanager
from typing import Any, TypeVar
from weakref import WeakSet

from magyari.runtime.cluster import stop_if_cancelled, thread_count
from magyari.runtime.context import Context
from magyari.runtime.errors import CheckFailedError, LimitError
from magyari.runtime.processes import POLL_SECONDS
from magyari.runtime.version import __version__

Result = TypeVar("Result")
_RECOUNT_SECONDS = 2.0


class WorkersLostError(CheckFailedError):
    """The workers are gone, so no further task can run."""


class Workers:
    """A task is a function whose last argument is `poll`, which raises once its result is not wanted."""

    def __init__(self, context: Context) -> None:
        self._context = context
        self._given = context.settings.executor
        self._executor = self._given or ThreadPoolExecutor(context.settings.jobs, "magyari")
        self.share_memory = isinstance(self._executor, ThreadPoolExecutor)
        self._futures: WeakSet[Future[Any]] = WeakSet()
        self._closed = False
        self._capacity, self._recount_at = context.settings.jobs, 0.0

    @property
    def capacity(self) -> int:
        """How many tasks to keep under way. It follows a cluster as machines join and leave."""
        if self._given is not None and time.monotonic() >= self._recount_at:
            count = thread_count(self._given)
            if count is None:  # executors have no public way to tell their size
                count = getattr(self._given, "_max_workers", None) or os.cpu_count() or 1
            self._capacity = max(count, self._context.settings.jobs)
            self._recount_at = time.monotonic() + _RECOUNT_SECONDS
        return self._capacity

    def submit(self, task: Callable[..., Result], *arguments: Any) -> Future[Result]:
        try:
            if self.share_memory:
                future = self._executor.submit(task, *arguments, self._poll)
            else:
                future = self._executor.submit(_run_elsewhere, __version__, task, *arguments)
        except Exception as error:
            raise WorkersLostError(f"the workers take no more tasks: {_first_line(error)}") from error
        self._futures.add(future)
        return future

    def finished(self, futures: Collection[Future[Result]]) -> set[Future[Result]]:
        """The futures that are done, after a short wait for the first."""
        self._context.check()
        if not futures:
            time.sleep(POLL_SECONDS)
        wait(futures, POLL_SECONDS, FIRST_COMPLETED)
        return {future for future in futures if future.done()}

    def result(self, future: Future[Result]) -> Result:
        try:
            return future.result()
        except (BrokenExecutor, CancelledError) as error:
            cause = _first_line(error) or "a task was cancelled, or the scheduler has gone"
            raise WorkersLostError(f"lost the workers: {cause}") from error
        except Exception as error:
            if type(error).__name__ == "KilledWorker":
                raise LimitError(
                    "every worker that took this task died, most likely for lack of memory"
                ) from error
            raise

    def close(self) -> None:
        self._closed = True
        for future in list(self._futures):
            future.cancel()
        if self._given is None:
            self._executor.shutdown()

    def _poll(self) -> None:
        if self._closed:
            raise CancelledError


@contextmanager
def workers_for(context: Context) -> Iterator[Workers]:
    """Unfinished tasks are cancelled at the end of the block. An executor of the caller's stays open."""
    workers = Workers(context)
    try:
        yield workers
    finally:
        workers.close()


def _run_elsewhere(version: str, task: Callable[..., Result], *arguments: Any) -> Result:
    if version != __version__:
        raise WorkersLostError(f"a worker has magyari {__version__}, but this is {version}: install the same")
    return task(*arguments, stop_if_cancelled)


def _first_line(error: BaseException) -> str:
    return str(error).partition("\n")[0]
