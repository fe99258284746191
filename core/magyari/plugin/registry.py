"""Finds the installed plugins, and chooses among them."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from functools import cache, partial
from importlib.metadata import entry_points
from typing import Any

import pluggy

from magyari.context import Context
from magyari.errors import InputError
from magyari.plugin import hooks

KINDS = ("engine", "converter", "factorizer", "rooter", "shortcut")


@dataclass(frozen=True)
class Entry:
    kind: str
    name: str
    plugin: Any

    def missing(self) -> str | None:
        reason: str | None = self.plugin.missing() if hasattr(self.plugin, "missing") else None
        return reason


@cache
def entries() -> list[Entry]:
    manager = pluggy.PluginManager(hooks.PROJECT)
    manager.add_hookspecs(hooks)
    for entry_point in entry_points(group=hooks.PROJECT):
        manager.register(entry_point.load())
    found: list[Entry] = []

    def register(kind: str, plugin: Any) -> None:
        found.append(Entry(kind, plugin.name, plugin))

    for kind in KINDS:
        getattr(manager.hook, f"register_{kind}s")(register=partial(register, kind))
    return found


def named(kind: str, name: str) -> Any:
    """The usable plugin of this name."""
    known = {entry.name: entry for entry in entries() if entry.kind == kind}
    if name not in known:
        raise InputError(f"unknown {kind} {name!r}; the {kind}s are {', '.join(sorted(known))}")
    if reason := known[name].missing():
        raise InputError(f"the {kind} {name} cannot run here: {reason}")
    return known[name].plugin


def best(kind: str, suits: Callable[[Any], bool] = lambda _: True) -> Any | None:
    """The usable, suitable plugin of highest positive priority."""
    offered = [entry for entry in entries() if entry.kind == kind and getattr(entry.plugin, "priority", 0) > 0]
    offered.sort(key=lambda entry: -entry.plugin.priority)
    return next((entry.plugin for entry in offered if suits(entry.plugin) and not entry.missing()), None)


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
    for kind in KINDS:
        if (name := getattr(context.settings, kind)) is not None:
            named(kind, name)
