"""Holds the plugins of this process, and chooses among them."""

from __future__ import annotations

import threading
from collections.abc import Callable, Iterator
from functools import cache
from operator import attrgetter
from typing import Any, TypeVar

from magyari.extensions.discovery import Catalogue, Entry, LoadFailure, discover
from magyari.extensions.validation import STAGES, check_kind, kinds_of
from magyari.runtime.context import Context
from magyari.runtime.errors import InputError

P = TypeVar("P")


_PLUGIN, _PRIORITY = attrgetter("plugin"), attrgetter("plugin.priority")
_LOADING = threading.RLock()
_discovered = cache(discover)


def _catalogue() -> Catalogue:
    with _LOADING:
        return _discovered()


def entries(kind: str | None = None) -> list[Entry]:
    """The plugins that loaded, usable or not."""
    by_kind = _catalogue().entries
    if kind is None:
        return [entry for own in by_kind.values() for entry in list(own.values())]
    return list(by_kind[kind].values())


def problems() -> list[LoadFailure]:
    """The plugins that were left out."""
    return list(_catalogue().problems)


def register(plugin: P, kind: str | None = None) -> P:
    """Make a plugin available in this process. It works as a decorator too.

    A plugin that was registered this way under the same name is replaced, so a notebook cell can run twice.
    An installed one never is.

    Parameters
    ----------
    plugin : class or instance
        The plugin, which is also returned.
    kind : str, optional
        Such as "engine" or "rooter". By default its methods tell its kinds.

    Examples
    --------
    >>> from magyari.plugin import Factorizer
    >>> @magyari.register
    ... class Mine(Factorizer):
    ...     name = "mine"
    ...
    ...     def factor(self, polynomial, context):
    ...         return polynomial.factor()[1]
    >>> magyari.solve("x^2 = 2", factorizer="mine").record.plugins["factorizer"]
    'mine'
    """
    instance: Any = plugin() if isinstance(plugin, type) else plugin
    kinds = kinds_of(instance, kind)
    for each in kinds:
        if reason := _catalogue().refusal(instance, each):
            raise InputError(f"cannot register {type(instance).__name__}: {reason}")
    for each in kinds:
        _catalogue().add(Entry(each, instance.name, instance))
    return plugin


def unregister(name: str) -> None:
    """Undo `register`."""
    for entry in registered():
        if entry.name == name:
            del _catalogue().entries[entry.kind][name]


def find(name: str, kind: str | None = None) -> list[Entry]:
    """The plugins of this name, one for each kind that has one. Raises unless all can run."""
    if kind is not None:
        check_kind(kind)
    found = [entry for entry in entries(kind) if entry.name == name]
    what = kind or "plugin"
    if not found:
        for problem in problems():
            if problem.name == name:
                raise InputError(f"the {what} {name} is not available: {problem.reason}")
        known = ", ".join(sorted({entry.name for entry in entries(kind)})) or "none"
        raise InputError(f"unknown {what} {name!r}; the {what}s are {known}")
    for entry in found:
        if reason := entry.missing():
            raise InputError(f"the {entry.kind} {name} cannot run here: {reason}")
    return found


def named(kind: str, name: str) -> Any:
    """The usable plugin of this name."""
    return find(name, kind)[0].plugin


def offered(kind: str) -> Iterator[Entry]:
    """The usable plugins that run without being named, by falling priority. A built-in one wins a tie."""
    ranked = sorted(entries(kind), key=_PRIORITY, reverse=True)
    return (entry for entry in ranked if entry.plugin.priority > 0 and not entry.missing())


def best(kind: str, suits: Callable[[Any], bool] = lambda _: True) -> Any | None:
    return next(filter(suits, map(_PLUGIN, offered(kind))), None)


def reference(kind: str, suits: Callable[[Any], bool] = lambda _: True) -> Any | None:
    """The best of the built-in plugins, whatever else is installed or named. Proofs rest on it."""
    return next((entry.plugin for entry in offered(kind) if entry.is_built_in and suits(entry.plugin)), None)


def is_built_in(plugin: object) -> bool:
    return id(plugin) in _catalogue().built_in


def registered() -> list[Entry]:
    """The plugins that exist in this process alone."""
    return [entry for entry in entries() if entry.package is None]


def choose(
    kind: str, context: Context, suits: Callable[[Any], bool] = lambda _: True, task: str = "this problem"
) -> Any:
    """The plugin that the settings name, else the best one. The run's record notes it."""
    name = getattr(context.settings, kind)
    plugin = best(kind, suits) if name is None else named(kind, name)
    if plugin is None:
        raise InputError(f"no installed {kind} takes {task}")
    if not suits(plugin):
        raise InputError(f"the {kind} {name} does not take {task}")
    context.record.plugins[kind] = plugin.name
    return plugin


def check_names(context: Context) -> None:
    """Fail at once on a wrong name, even of a plugin that this run would not reach."""
    for kind in STAGES:
        if (name := getattr(context.settings, kind)) is not None:
            named(kind, name)
