"""Starts a run from Python, so that its time-out holds whatever it is doing."""

from collections.abc import Callable
from typing import TypeVar

from magyari.extensions import registry
from magyari.extensions.validation import STAGES
from magyari.runtime.clock import Clock
from magyari.runtime.context import Context
from magyari.runtime.stoppable import isolated_task

Result = TypeVar("Result")


def launched(task: Callable[[Context], Result], context: Context) -> Result:
    """Run a task: with a time-out in a process of its own, unless it needs objects that live in this one."""
    registry.check_names(context)
    # So far the input was read and the plugins were loaded, which in a first call may outlast a time-out.
    context.clock = Clock.of(context.settings.timeout)
    settings = context.settings
    if settings.timeout is None or settings.executor is not None:
        return task(context)
    for entry in registry.registered():
        if entry.kind in STAGES and (
            entry.plugin.priority > 0 or getattr(settings, entry.kind) == entry.name
        ):
            return task(context)
    return isolated_task(task, context)
