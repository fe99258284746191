"""Loads the plugins of the installed packages, so that a broken one harms only itself."""

from __future__ import annotations

import sys
import threading
from collections.abc import Iterator
from contextlib import contextmanager, nullcontext
from functools import partial
from typing import Any, NamedTuple

import pluggy

from magyari.extensions import hooks
from magyari.extensions.packages import Package, installed_packages, load_target
from magyari.extensions.validation import KINDS, fault_of, one_line
from magyari.runtime.fork_server import worth_keeping
from magyari.runtime.streams import mind_c_streams


class Entry(NamedTuple):
    """A plugin, and the package it came from: None if a script registered it."""

    kind: str
    name: str
    plugin: Any
    package: Package | None = None

    @property
    def is_built_in(self) -> bool:
        return self.package is not None and self.package.name == hooks.PROJECT

    def missing(self) -> str | None:
        """Why the plugin cannot run here, or None if it can."""
        try:
            reason = self.plugin.missing()
        except (Exception, SystemExit) as error:
            return f"its missing() raised {one_line(error)}"
        return " ".join(str(reason).split()) if reason else None


class LoadFailure(NamedTuple):
    """Why a plugin, or a whole entry point, was left out."""

    name: str
    package: Package
    reason: str


class Catalogue:
    def __init__(self) -> None:
        self.entries: dict[str, dict[str, Entry]] = {kind: {} for kind in KINDS}
        self.built_in: set[int] = set()  # the ids of these plugins
        self.problems: list[LoadFailure] = []

    def refusal(self, plugin: Any, kind: str) -> str | None:
        """Why the plugin cannot join, or None if it can."""
        if fault := fault_of(plugin, kind):
            return fault
        holder = self.entries[kind].get(plugin.name)
        if holder and holder.package:
            return f"the {kind} name {plugin.name} is taken by the package {holder.package.name}"
        return None

    def add(self, entry: Entry) -> None:
        self.entries[entry.kind][entry.name] = entry
        if entry.is_built_in:
            self.built_in.add(id(entry.plugin))
            worth_keeping.add(f"{type(entry.plugin).__module__.partition('.')[0]}.")
        else:
            mind_c_streams()

    def load(self, package: Package, point: str, target: str) -> None:
        """Add the plugins of one entry point, or say why not."""
        try:
            with nullcontext() if package.name == hooks.PROJECT else _prints_diverted():
                for kind, plugin in _offers(target):
                    if reason := self.refusal(plugin, kind):
                        self.problems.append(
                            LoadFailure(str(getattr(plugin, "name", point)), package, reason)
                        )
                    else:
                        self.add(Entry(kind, plugin.name, plugin, package))
        except KeyboardInterrupt:
            raise
        except BaseException as error:
            reason = f"it failed to load: {one_line(error)}{_remedy(error, package, target)}"
            self.problems.append(LoadFailure(point, package, reason))


def discover() -> Catalogue:
    """The first plugin to ask for a name keeps it, and the built-in ones ask first."""
    catalogue = Catalogue()
    for package in installed_packages():
        for point, target in package.entry_points():
            catalogue.load(package, point, target)
    return catalogue


class _Diversion:
    """Standard output, but for one thread, whose output goes to standard error."""

    def __init__(self) -> None:
        self.stdout, self.thread = sys.stdout, threading.get_ident()

    def __getattr__(self, name: str) -> Any:
        return getattr(sys.stderr if threading.get_ident() == self.thread else self.stdout, name)


# Never freed: Python's print holds no reference to its stream, and another thread may be inside it.
_diversions: list[_Diversion] = []


@contextmanager
def _prints_diverted() -> Iterator[None]:
    """What a package prints while it loads must not end up in a result. Other threads print on."""
    sys.stdout = diversion = _Diversion()
    _diversions.append(diversion)
    try:
        yield
    finally:
        diversion.thread = 0  # somebody may have kept it
        if sys.stdout is diversion:
            sys.stdout = diversion.stdout


def _offers(target: str) -> list[tuple[str, Any]]:
    # A manager of its own, so that one package's hooks can neither stop nor wrap another's.
    manager = pluggy.PluginManager(hooks.PROJECT)
    manager.register(load_target(target), target)
    calls = {kind: getattr(manager.hook, f"register_{kind}s", None) for kind in KINDS}
    if not any(calls.values()):
        names = ", ".join(f"register_{kind}s" for kind in KINDS)
        raise LookupError(f"{target} marks none of these with @hookimpl: {names}")
    manager.add_hookspecs(hooks)
    manager.check_pending()
    offers: list[tuple[str, Any]] = []

    def offer(kind: str, plugin: Any) -> None:
        offers.append((kind, plugin))

    for kind, call in calls.items():
        if call:
            call(register=partial(offer, kind))
    return offers


def _remedy(error: BaseException, package: Package, target: str) -> str:
    if not isinstance(error, ImportError) or not error.name:
        return ""
    module = error.name.partition(".")[0]
    if module == hooks.PROJECT:
        return "; it may be written for another version of magyari"
    if not isinstance(error, ModuleNotFoundError):
        return ""
    if module == target.partition(":")[0].partition(".")[0]:
        return "; reinstall the package"
    # A module and the package that holds it can differ in name, so declared requirements come first.
    if absent := package.absent_requirements():
        return f"; install it with: pip install {' '.join(absent)}"
    return f"; install the package that provides {module}, probably with: pip install {module}"
