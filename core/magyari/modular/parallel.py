"""Works on several batches of primes at once."""

from __future__ import annotations

import os
import pickle
from collections import deque
from collections.abc import Iterator
from concurrent.futures import Future

from magyari.modular.checkpoints import Checkpoint
from magyari.modular.images import Image, Job, Poll, Primes
from magyari.runtime.context import Context
from magyari.runtime.workers import Workers, workers_for

# A larger job is not sent with every batch: the workers remember it.
SMALL_JOB_BYTES = 100_000
# How far past a slow batch the others may run, in batches for each worker.
_LOOK_AHEAD = 4

_last_job: tuple[bytes, Job] | None = None  # in a worker process


def parallel_images(
    job: Job, batches: Iterator[Primes], checkpoint: Checkpoint, context: Context
) -> Iterator[Image]:
    order: deque[Primes] = deque()
    ready: dict[Primes, Image] = {}
    running: dict[Future[Image | None], Primes] = {}
    with workers_for(context) as workers:
        sender = _Sender(job, workers)
        while True:
            while len(running) < workers.capacity and len(order) < _LOOK_AHEAD * workers.capacity:
                if (primes := next(batches, None)) is None:
                    break
                order.append(primes)
                if kept := checkpoint.load(primes):
                    ready[primes] = kept
                    break  # it may be the last that is needed
                running[sender.submit(primes)] = primes
            if not order:
                return
            if order[0] in ready:
                yield ready.pop(order.popleft())
                continue
            for future in workers.finished(running):
                primes = running.pop(future)
                if image := workers.result(future):
                    ready[primes] = checkpoint.keep(image)
                else:
                    running[sender.submit(primes, with_job=True)] = primes


class _Sender:
    """Sends the job with each worker's first batch, and again to a worker that turns out not to have it."""

    def __init__(self, job: Job, workers: Workers) -> None:
        self._job, self._workers = job, workers
        self._name = os.urandom(16)
        self._pickled = b""
        self._sent = 0

    def submit(self, primes: Primes, with_job: bool = False) -> Future[Image | None]:
        if self._workers.share_memory:
            return self._workers.submit(self._job, primes)
        self._pickled = self._pickled or pickle.dumps(self._job)
        with_job = with_job or self._sent < self._workers.capacity or len(self._pickled) < SMALL_JOB_BYTES
        self._sent += 1
        return self._workers.submit(_image, self._name, self._pickled if with_job else None, primes)


def _image(name: bytes, pickled: bytes | None, primes: Primes, poll: Poll) -> Image | None:
    """The image of a job, or None if the job is neither remembered nor sent."""
    global _last_job
    known = _last_job
    if known is None or known[0] != name:
        if pickled is None:
            return None
        known = _last_job = name, pickle.loads(pickled)
    return known[1](primes, poll)
