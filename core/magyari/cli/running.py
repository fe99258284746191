"""Runs the body of a command."""

import os
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from dataclasses import asdict, replace
from pathlib import Path
from typing import Unpack

from magyari.cli.supervision import watched
from magyari.runtime.context import Context
from magyari.runtime.settings import Keywords, Settings
from magyari.runtime.streams import prints_to_stderr


@contextmanager
def running(*, scheduler: str | None = None, **settings: Unpack[Keywords]) -> Iterator[Context]:
    """The context for a command's computation. Results are printed after the block, which has no stdout."""
    context = Context(Settings.of(settings))
    with watched(context.settings.timeout) as progress, prints_to_stderr(), ExitStack() as stack:
        context.settings = replace(context.settings, progress=context.settings.progress or progress)
        if context.settings.checkpoint is not None:
            from magyari.runtime.files import prepare_folder

            prepare_folder(Path(context.settings.checkpoint))
        if scheduler is not None:
            from magyari.runtime.cluster import connected

            with context.stage("connecting"):
                executor = stack.enter_context(connected(scheduler))
            context.settings = replace(context.settings, executor=executor)
        yield context
    if path := os.environ.get("MAGYARI_RECORD"):  # how `magyari compare` learns the time of each stage
        import json

        Path(path).write_text(json.dumps(asdict(context.record)))
