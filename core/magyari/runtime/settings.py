"""What a caller may choose about a run."""

from __future__ import annotations

import math
from collections.abc import Callable
from dataclasses import dataclass
from typing import TYPE_CHECKING, TypedDict

from magyari.runtime.errors import InputError

if TYPE_CHECKING:
    from concurrent.futures import Executor
    from os import PathLike

DEFAULT_DIGITS = 20
DEFAULT_MAX_SOLUTIONS = 20_000


@dataclass(frozen=True)
class Settings:
    """Every function of the Python API takes these as keywords."""

    engine: str | None = None
    converter: str | None = None
    factorizer: str | None = None
    rooter: str | None = None
    shortcut: str | None = None
    complex: bool = False
    certify: bool = False
    seed: int = 0
    jobs: int = 1
    timeout: float | None = None
    max_solutions: int = DEFAULT_MAX_SOLUTIONS
    checkpoint: str | PathLike[str] | None = None
    executor: Executor | None = None
    progress: Callable[[str, str], None] | None = None

    def __post_init__(self) -> None:
        for name in ("jobs", "max_solutions"):
            count = getattr(self, name)
            if not isinstance(count, int) or count < 1:
                raise InputError(f"{name.replace('_', '-')} must be a whole number, 1 or more, not {count!r}")
        if self.timeout is not None and not 0 < self.timeout < math.inf:
            raise InputError(f"the time-out must be a positive number of seconds, not {self.timeout}")
        if self.engine and self.shortcut:
            raise InputError("an engine and a shortcut are two different routes: name one of them")


class Keywords(TypedDict, total=False):
    """The fields of `Settings`, for type checkers."""

    engine: str | None
    converter: str | None
    factorizer: str | None
    rooter: str | None
    shortcut: str | None
    complex: bool
    certify: bool
    seed: int
    jobs: int
    timeout: float | None
    max_solutions: int
    checkpoint: str | PathLike[str] | None
    executor: Executor | None
    progress: Callable[[str, str], None] | None
