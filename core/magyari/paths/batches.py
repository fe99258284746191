"""Follows batches of paths on the workers, and keeps their ends in the checkpoint."""

from __future__ import annotations

from collections import deque
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any, NamedTuple

from magyari.modular.primes import digest_of
from magyari.paths.homotopies import PathEquations
from magyari.runtime.context import Context
from magyari.runtime.files import explained, prepare_folder, write_atomically

_HEADER = b"magyari-paths 1\n"
_AHEAD = 3  # batches under way for each worker


class Care(NamedTuple):
    """The error allowed in a step, the least u, and the most steps."""

    tolerance: float
    depth: float
    steps: int


class Batch(NamedTuple):
    curve: PathEquations
    care: Care
    numbers: list[int]
    starts: bytes
    encloses: bool = True


class BatchOutcome(NamedTuple):
    batch: Batch
    ends: bytes
    enclosures: bytes


def outcomes(batches: Iterator[Batch], context: Context) -> Iterator[BatchOutcome]:
    """The outcome of each batch in their order, so that the number of workers changes no answer."""
    checkpoint = _Checkpoint(context)
    if context.settings.jobs == 1 and context.settings.executor is None:
        for batch in batches:
            yield checkpoint.keep(BatchOutcome(batch, *_work(batch, checkpoint.load(batch), context.check)))
        return
    from magyari.runtime.workers import workers_for

    running: deque[tuple[Batch, Any]] = deque()
    with workers_for(context) as workers:
        while True:
            while len(running) < _AHEAD * workers.capacity and (following := next(batches, None)):
                running.append((following, workers.submit(_work, following, checkpoint.load(following))))
            if not running:
                return
            if workers.finished([running[0][1]]):
                batch, future = running.popleft()
                yield checkpoint.keep(BatchOutcome(batch, *workers.result(future)))


def _work(batch: Batch, ends: bytes | None, poll: Callable[[], None]) -> tuple[bytes, bytes]:
    curve = batch.curve.native
    ends = ends or curve.follow(batch.starts, *batch.care, poll)
    return ends, curve.enclose(ends, poll) if batch.encloses else b""


class _Checkpoint:
    """Ends are enclosed anew when they are read, so a damaged file can cost time but change no answer."""

    def __init__(self, context: Context) -> None:
        self._context = context
        self._folder = None if context.settings.checkpoint is None else Path(context.settings.checkpoint)
        self._loaded: set[Path] = set()
        if self._folder:
            prepare_folder(self._folder)

    def load(self, batch: Batch) -> bytes | None:
        if (path := self._path(batch)) is None:
            return None
        with explained(f"cannot read {path}"):
            header, _, ends = path.read_bytes().partition(b"\n") if path.exists() else (b"", b"", b"")
        if header != _HEADER.strip() or len(ends) != len(batch.starts):
            return None
        self._loaded.add(path)
        self._context.count("resumed_paths", len(batch.numbers))
        return ends

    def keep(self, outcome: BatchOutcome) -> BatchOutcome:
        if (path := self._path(outcome.batch)) and path not in self._loaded:
            write_atomically(path, _HEADER + outcome.ends)
        return outcome

    def _path(self, batch: Batch) -> Path | None:
        if self._folder is None:
            return None
        return self._folder / f"{digest_of(batch.curve.description(), tuple(batch.care), batch.starts)}.paths"
