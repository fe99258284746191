"""Runs the body of a command."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Unpack

from magyari.context import Context
from magyari.settings import Keywords, Settings


@contextmanager
def running(*, scheduler: str | None = None, **settings: Unpack[Keywords]) -> Iterator[Context]:
    """The context for a command's computation. Results are printed after the block."""
    yield Context(Settings(**settings))
