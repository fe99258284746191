"""What a caller may choose about a run."""

from __future__ import annotations

import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, TypedDict, cast

from magyari.runtime.errors import InputError, KeywordError

if TYPE_CHECKING:
    from concurrent.futures import Executor
    from os import PathLike

    from distributed import Client


class _Unset(int):
    """A default, which can be told from the same number as somebody's choice."""


DEFAULT_DIGITS = 20
DEFAULT_MAX_SOLUTIONS: int = _Unset(20_000)
DEFAULT_MAX_PATHS = 1_000_000
DEFAULT_MAX_TERMS = 200_000
DEFAULT_MAX_CELLS = 100_000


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
    division: str | None = None
    max_terms: int = DEFAULT_MAX_TERMS
    max_cells: int = DEFAULT_MAX_CELLS

    @classmethod
    def of(cls, keywords: Mapping[str, Any]) -> Settings:
        """The settings that a caller passed as `**settings`."""
        known = list(Keywords.__annotations__)
        for name in keywords:
            if name not in known:
                raise KeywordError(f"there is no keyword {name!r} here; {_hint(name, known)}")
        return cls(**keywords)

    @property
    def max_paths(self) -> int:
        """The limit on solutions for the routes that follow paths: `max_solutions`, with a higher default."""
        return DEFAULT_MAX_PATHS if isinstance(self.max_solutions, _Unset) else self.max_solutions

    def __post_init__(self) -> None:
        if cast(object, self.max_solutions) is None:  # as the command line leaves it
            object.__setattr__(self, "max_solutions", DEFAULT_MAX_SOLUTIONS)
        if self.executor is not None:
            object.__setattr__(self, "executor", _as_executor(self.executor))
        for name in ("jobs", "max_solutions", "max_terms", "max_cells"):
            count = getattr(self, name)
            if not isinstance(count, int) or count < 1:
                raise InputError(f"{name.replace('_', '-')} must be a whole number, 1 or more, not {count!r}")
        if self.timeout is not None and not (
            hasattr(self.timeout, "__float__") and 0 < self.timeout < math.inf
        ):
            raise InputError(f"the time-out must be a positive number of seconds, not {self.timeout!r}")
        if self.division and self.shortcut:
            raise InputError("a shortcut computes no basis, so it takes no division: name one of them")
        if self.engine and self.shortcut:
            raise InputError("an engine and a shortcut are two different routes: name one of them")


class Keywords(TypedDict, total=False):
    """The fields of `Settings`, for type checkers."""

    engine: str | None
    converter: str | None
    factorizer: str | None
    rooter: str | None
    shortcut: str | None
    division: str | None
    complex: bool
    certify: bool
    seed: int
    jobs: int
    timeout: float | None
    max_solutions: int
    max_terms: int
    max_cells: int
    checkpoint: str | PathLike[str] | None
    executor: Executor | Client | None
    progress: Callable[[str, str], None] | None


def _as_executor(given: Any) -> Any:
    if hasattr(given, "get_executor"):  # a Dask client, whose own futures are of another kind
        return given.get_executor(pure=False)
    if isinstance(given, type) or not callable(getattr(given, "submit", None)):
        raise InputError(
            f"executor must be an executor of concurrent.futures or a Dask Client, not {given!r:.80}"
        )
    return given


def _hint(name: str, known: list[str]) -> str:
    from difflib import get_close_matches

    if name in ("digits", "precision", "prec", "dps"):
        return "values are exact, so ask one for its digits, as in value.decimal(50)"
    if close := get_close_matches(name, known, 1, 0.7):
        return f"did you mean {close[0]!r}?"
    return f"the settings of a run are {', '.join(known)}"
