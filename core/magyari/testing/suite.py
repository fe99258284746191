"""Gathers the checks of a plugin, and runs them."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any

import flint

from magyari.extensions import registry
from magyari.extensions.discovery import Entry
from magyari.extensions.validation import fault_of, kinds_of, one_line
from magyari.runtime.context import Context
from magyari.runtime.errors import InputError, TimeLimitError
from magyari.runtime.locks import BALL_LOCK
from magyari.testing import converters, divisions, engines, factorizers, formats, rooters, shortcuts
from magyari.testing.verdict import Cases, ConformanceError, require

CASES: dict[str, Callable[[Any], Cases]] = {
    "engine": engines.cases,
    "converter": converters.cases,
    "factorizer": factorizers.cases,
    "rooter": rooters.cases,
    "shortcut": shortcuts.cases,
    "division": divisions.cases,
    "format": formats.cases,
}


@dataclass(frozen=True)
class Check:
    """One problem for one plugin. Calling it raises `ConformanceError` if the plugin fails.

    Parameters
    ----------
    kind : str
        The kind of plugin, such as "engine".
    name : str
        What is checked.
    body : callable
        Runs the check in a `Context`.
    """

    kind: str
    name: str
    body: Callable[[Context], None] = field(repr=False)

    def __str__(self) -> str:
        return f"{self.kind}: {self.name}"

    def __call__(self, context: Context | None = None) -> None:
        bits = _idle_precision()
        try:
            self.body(context or Context())
            require(_idle_precision() == bits, "it left flint.ctx.prec changed; use `with precision(bits)`")
        except (ConformanceError, TimeLimitError):
            raise
        except (Exception, SystemExit) as error:
            raise ConformanceError(f"it raised {one_line(error)}") from error
        finally:
            with BALL_LOCK:
                flint.ctx.prec = bits

    def fault(self, context: Context | None = None) -> str | None:
        """Run the check, and say what is wrong, if anything is.

        Parameters
        ----------
        context : Context, optional
            A run whose time-out is to hold.
        """
        try:
            self(context)
        except ConformanceError as error:
            return str(error)
        return None


def checks(plugin: Any, kind: str | None = None) -> list[Check]:
    """The checks for a plugin, as a list of `Check`s.

    Parameters
    ----------
    plugin : plugin or str
        The plugin itself, or the name of a registered one.
    kind : str, optional
        Check it as this kind alone. By default it is checked as each kind that it is.

    Examples
    --------
    >>> {check.kind for check in checks("f4")}
    {'engine'}
    """
    found = []
    for entry in _entries(plugin, kind):
        found += [Check(entry.kind, name, body) for name, body in CASES[entry.kind](entry.plugin)]
    return found


def check_plugin(plugin: Any, kind: str | None = None) -> None:
    """Run all checks, and raise `ConformanceError` with every failure.

    Parameters
    ----------
    plugin, kind
        As for `checks`.

    Examples
    --------
    >>> check_plugin("flint", "factorizer")
    """
    faults = [f"{check}: {fault}" for check in checks(plugin, kind) if (fault := check.fault())]
    require(not faults, "\n".join(faults))


def _entries(plugin: Any, kind: str | None) -> list[Entry]:
    if isinstance(plugin, str):
        return registry.find(plugin, kind)
    entries = []
    for each in kinds_of(plugin, kind):
        if fault := fault_of(plugin, each):
            raise ConformanceError(f"not a valid {each}: {fault}")
        entries.append(Entry(each, plugin.name, plugin))
        if reason := entries[-1].missing():
            raise InputError(f"the {each} {plugin.name} cannot run here: {reason}")
    return entries


def _idle_precision() -> int:
    with BALL_LOCK:
        return int(flint.ctx.prec)
