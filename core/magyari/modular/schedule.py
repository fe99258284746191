"""Runs a job over batches of primes."""

from collections.abc import Generator, Iterator

from magyari.context import Context
from magyari.modular.images import Image, Job, Primes


def images(job: Job, batches: Iterator[Primes], context: Context) -> Generator[Image, None, None]:
    """The image of each batch, in the order of the batches. The caller closes it when it has enough."""
    for primes in batches:
        yield job(primes, context.check)
