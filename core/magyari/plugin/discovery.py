"""Loads the plugins of the installed packages, so that a broken one harms only itself."""

from __future__ import annotations

import re
import sys
from contextlib import redirect_stdout
from functools import partial
from importlib import metadata
from typing import Any, NamedTuple

import pluggy

from magyari.plugin import hooks
from magyari.plugin.validation import KINDS, fault_of, one_line


class Entry(NamedTuple):
    """A plugin, and the package it came from: None if a script registered it."""

    kind: str
    name: str
    plugin: Any
    package: str | None = None
    version: str | None = None

    def missing(self) -> str | None:
        """Why the plugin cannot run here, or None if it can."""
        try:
            reason = self.plugin.missing()
        except (Exception, SystemExit) as error:
            return f"its missing() raised {one_line(error)}"
        return " ".join(str(reason).split()) if reason else None


class Problem(NamedTuple):
    """Why a plugin, or a whole entry point, was left out."""

    name: str
    package: str
    reason: str


class Catalogue:
    def __init__(self) -> None:
        self.entries: dict[tuple[str, str], Entry] = {}
        self.problems: list[Problem] = []

    def refusal(self, plugin: Any, kind: str) -> str | None:
        """Why the plugin cannot join, or None if it can."""
        if fault := fault_of(plugin, kind):
            return fault
        holder = self.entries.get((kind, plugin.name))
        if holder and holder.package:
            return f"the {kind} name {plugin.name} is taken by the package {holder.package}"
        return None

    def load(self, point: metadata.EntryPoint, package: str, version: str) -> None:
        """Add the plugins of one entry point, or say why not."""
        try:
            # What a package prints while it loads must not end up in a result.
            with redirect_stdout(sys.stderr):
                for kind, plugin in _offers(point):
                    if reason := self.refusal(plugin, kind):
                        self.problems.append(
                            Problem(str(getattr(plugin, "name", point.name)), package, reason)
                        )
                    else:
                        self.entries[kind, plugin.name] = Entry(kind, plugin.name, plugin, package, version)
        except KeyboardInterrupt:
            raise
        except BaseException as error:
            reason = f"it failed to load: {one_line(error)}{_remedy(error, point)}"
            self.problems.append(Problem(point.name, package, reason))


def discover() -> Catalogue:
    """Built-in plugins come first and other packages by name, which settles any clash of names."""
    catalogue = Catalogue()
    points = _entry_points(catalogue)
    origins = {dist: _origin(dist) for dist in {point.dist for point in points}}
    for point in sorted(points, key=lambda p: (origins[p.dist][0] != hooks.PROJECT, origins[p.dist][0])):
        catalogue.load(point, *origins[point.dist])
    return catalogue


def _entry_points(catalogue: Catalogue) -> list[metadata.EntryPoint]:
    try:
        return list(metadata.entry_points(group=hooks.PROJECT))
    except Exception:  # damaged metadata of any package, plugin or not, stops the quick way
        points: dict[str, list[metadata.EntryPoint]] = {}
        for dist in metadata.distributions():
            package, _ = _origin(dist)
            try:
                points.setdefault(package, list(dist.entry_points.select(group=hooks.PROJECT)))
            except Exception as error:
                reason = f"its entry points cannot be read: {one_line(error)}"
                catalogue.problems.append(Problem(package, package, reason))
        return [point for group in points.values() for point in group]


def _origin(dist: Any) -> tuple[str, str]:
    try:
        fields = dist.metadata
        return fields["Name"] or "unknown", fields["Version"] or "unknown"
    except Exception:
        return "unknown", "unknown"


def _offers(point: metadata.EntryPoint) -> list[tuple[str, Any]]:
    # A manager of its own, so that one package's hooks can neither stop nor wrap another's.
    manager = pluggy.PluginManager(hooks.PROJECT)
    manager.add_hookspecs(hooks)
    manager.register(point.load(), point.name)
    manager.check_pending()
    hook_of = {kind: getattr(manager.hook, f"register_{kind}s") for kind in KINDS}
    offers: list[tuple[str, Any]] = []

    def offer(kind: str, plugin: Any) -> None:
        offers.append((kind, plugin))

    for kind, hook in hook_of.items():
        hook(register=partial(offer, kind))
    if not any(hook.get_hookimpls() for hook in hook_of.values()):
        raise LookupError(f"{point.value} has no register_* function marked with @hookimpl")
    return offers


def _remedy(error: BaseException, point: metadata.EntryPoint) -> str:
    if not isinstance(error, ModuleNotFoundError) or not error.name:
        return ""
    module = error.name.partition(".")[0]
    if module == hooks.PROJECT:
        return "; it was written for another version of magyari"
    if module == point.value.partition(":")[0].partition(".")[0]:
        return "; reinstall the package"
    # A module and the package that holds it can differ in name, so declared requirements come first.
    required = [line for line in (point.dist and point.dist.requires) or () if ";" not in line]
    names = [re.split(r"[^\w.-]", line)[0] for line in required]
    absent = [name for name in names if not any(metadata.distributions(name=name))]
    if absent:
        return f"; install it with: pip install {' '.join(absent)}"
    return f"; install the package that provides {module}, probably with: pip install {module}"
