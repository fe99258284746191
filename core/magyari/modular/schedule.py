"""Runs a job over batches of primes."""

from __future__ import annotations

from collections.abc import Generator, Iterator

from magyari.modular.checkpoints import Checkpoint
from magyari.modular.images import Image, Job, Primes
from magyari.runtime.context import Context


def images(job: Job, batches: Iterator[Primes], context: Context) -> Generator[Image, None, None]:
    """The image of each batch, in the order of the batches. The caller closes it when it has enough.

    So the images are the same for any number of jobs, on any executor, and after a resumed run.
    """
    checkpoint = Checkpoint(job, context)
    if context.settings.jobs > 1 or context.settings.executor is not None:
        from magyari.modular.parallel import parallel_images  # its thread pools are slow to load

        yield from parallel_images(job, batches, checkpoint, context)
        return
    for primes in batches:
        yield checkpoint.load(primes) or checkpoint.keep(job(primes, context.check))
