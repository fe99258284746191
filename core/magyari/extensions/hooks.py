"""The pluggy hooks: one for each kind of plugin."""

from __future__ import annotations

from collections.abc import Callable

import pluggy

from magyari.extensions.interfaces import Converter, Division, Engine, Factorizer, Format, Rooter, Shortcut

PROJECT = "magyari"
hookspec = pluggy.HookspecMarker(PROJECT)
# Marks a function that is named after a hook, such as `register_engines`.
hookimpl = pluggy.HookimplMarker(PROJECT)


@hookspec
def register_engines(register: Callable[[Engine], None]) -> None:
    """Call `register` with each basis engine."""


@hookspec
def register_converters(register: Callable[[Converter], None]) -> None:
    """Call `register` with each order converter."""


@hookspec
def register_factorizers(register: Callable[[Factorizer], None]) -> None:
    """Call `register` with each factorizer."""


@hookspec
def register_rooters(register: Callable[[Rooter], None]) -> None:
    """Call `register` with each root finder."""


@hookspec
def register_shortcuts(register: Callable[[Shortcut], None]) -> None:
    """Call `register` with each shortcut."""


@hookspec
def register_divisions(register: Callable[[Division], None]) -> None:
    """Call `register` with each involutive division."""


@hookspec
def register_formats(register: Callable[[Format], None]) -> None:
    """Call `register` with each file format."""
