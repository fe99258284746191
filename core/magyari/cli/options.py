"""Options that several commands share."""

import inspect
from collections.abc import Callable
from pathlib import Path
from typing import Annotated, Any, TypeVar

from typer import Argument, Option

from magyari.runtime.settings import (
    DEFAULT_DIGITS,
    DEFAULT_MAX_CELLS,
    DEFAULT_MAX_PATHS,
    DEFAULT_MAX_SOLUTIONS,
    DEFAULT_MAX_TERMS,
)

__all__ = ["DEFAULT_DIGITS", "MAX_DIGITS"]

MAX_DIGITS = 1_000_000
_LIMITS = f"By default {DEFAULT_MAX_SOLUTIONS}, or {DEFAULT_MAX_PATHS} by following paths."

Input = Annotated[
    list[str],
    Argument(
        metavar="FILE | EQUATION...", help="A file in any known format, - for standard input, or equations."
    ),
]
Where = Annotated[list[str] | None, Option(metavar="CONDITION", help='One more condition, such as "x > 0".')]
Parameters = Annotated[str | None, Option(metavar="A,B", help="Names that stay symbols.")]
Variables = Annotated[str | None, Option(metavar="X,Y", help="The unknowns, largest first.")]
Encoding = Annotated[str | None, Option(metavar="NAME", help="The file's encoding, if it is ambiguous.")]
Format = Annotated[
    str | None,
    Option(metavar="NAME", help="The file's format, if its content misleads; see `magyari plugins`."),
]
Labels = Annotated[bool, Option("--labels", help="Read f1 = ... as a named polynomial that equals zero.")]

Complex = Annotated[bool, Option("--complex", help="List the non-real solutions too.")]
Digits = Annotated[int, Option(min=1, max=MAX_DIGITS, metavar="N", help="Correct significant digits.")]
Certify = Annotated[bool, Option("--certify", help="Prove the answer right and complete.")]
Jobs = Annotated[int, Option(metavar="N", help="Cores for primes, paths, roots and digits.")]
Timeout = Annotated[float | None, Option(metavar="SECONDS", help="Give up after this long.")]
Seed = Annotated[int, Option(metavar="N", help="Changes the random primes and paths.")]

Json = Annotated[bool, Option("--json", help="Print JSON.")]
Csv = Annotated[bool, Option("--csv", help="Print CSV.")]
Latex = Annotated[bool, Option("--latex", help="Print LaTeX.")]


def _plugin(help: str) -> tuple[Any, None]:
    return Annotated[str | None, Option(metavar="NAME", help=help)], None


# The options that become the `Settings` of a run, with their defaults.
_SETTINGS: dict[str, tuple[Any, Any]] = {
    "complex": (Complex, False),
    "engine": _plugin("Basis engine; see `magyari plugins`."),
    "converter": _plugin("Order converter."),
    "factorizer": _plugin("Factorizer."),
    "rooter": _plugin("Root finder."),
    "shortcut": _plugin("Shortcut, in place of an engine."),
    "division": _plugin("Involutive division: janet, janet-like, pommaret or thomas."),
    "certify": (Certify, False),
    "jobs": (Jobs, 1),
    "timeout": (Timeout, None),
    "seed": (Seed, 0),
    "checkpoint": (
        Annotated[Path | None, Option(metavar="DIR", help="Keep finished work here, to resume.")],
        None,
    ),
    "scheduler": (
        Annotated[str | None, Option(metavar="ADDRESS", help="Work on this Dask scheduler.")],
        None,
    ),
    "max_solutions": (
        Annotated[int | None, Option(metavar="N", help=f"Refuse a problem with more solutions. {_LIMITS}")],
        None,
    ),
    "max_terms": (
        Annotated[int, Option(metavar="N", help="Refuse formulas with more terms.")],
        DEFAULT_MAX_TERMS,
    ),
    "max_cells": (
        Annotated[int, Option(metavar="N", help="Refuse to cut real space into more cells.")],
        DEFAULT_MAX_CELLS,
    ),
}
_ON_REQUEST = ("max_terms", "max_cells")

Command = TypeVar("Command", bound=Callable[..., None])


def with_settings(
    *only: str, without: tuple[str, ...] = (), more: tuple[str, ...] = ()
) -> Callable[[Command], Command]:
    """Gives a command the options of a run, the usual ones or `only` some, in place of its `**settings`."""

    def extend(command: Command) -> Command:
        *parameters, _ = inspect.signature(command).parameters.values()
        del command.__annotations__["settings"]
        for name, (annotation, default) in _SETTINGS.items():
            if name in more or (name in (only or _SETTINGS) and name not in (*without, *_ON_REQUEST)):
                command.__annotations__[name] = annotation
                parameters.append(
                    inspect.Parameter(
                        name, inspect.Parameter.KEYWORD_ONLY, default=default, annotation=annotation
                    )
                )
        command.__signature__ = inspect.Signature(parameters)  # type: ignore[attr-defined]
        return command

    return extend


def example(arguments: str) -> str:
    """The end of a command's help. The first character keeps the line from being wrapped."""
    return f"\b\nExample: magyari {arguments}"
