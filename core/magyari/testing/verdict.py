"""How a check fails."""

from collections.abc import Callable, Iterator
from typing import TypeAlias

from magyari.runtime.context import Context
from magyari.runtime.errors import CheckFailedError

# Named checks of one plugin. Each gets a fresh context, and raises ConformanceError on a wrong answer.
Cases: TypeAlias = Iterator[tuple[str, Callable[[Context], None]]]


class ConformanceError(CheckFailedError, AssertionError):
    """A plugin broke the contract of its kind. The message says how."""


def require(condition: object, fault: str) -> None:
    if not condition:
        raise ConformanceError(fault)


def require_type(answer: object, *types: type) -> None:
    wanted = " or ".join(kind.__name__ for kind in types)
    require(isinstance(answer, types), f"it gave a {type(answer).__name__} in place of a {wanted}")
