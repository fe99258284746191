"""Tries a shortcut that may decline, before the exact route."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from magyari.algebra.system import System
from magyari.extensions import registry
from magyari.extensions.blame import blaming
from magyari.extensions.validation import STAGES
from magyari.numbers.solutions import Solutions
from magyari.pipeline.solving import solve_system
from magyari.pipeline.sorting import arranged
from magyari.pipeline.trust import discounted
from magyari.runtime.context import Context
from magyari.runtime.errors import DeclinedError, InputError, require
from magyari.runtime.terminal import notice

_MANY_PATHS = 5000  # after so many the exact route will be slow, and the user is told why it runs


def system_solutions(system: System, context: Context) -> Solutions:
    """By the quicker route. A shortcut that is named for oscillators has no say."""
    registry.check_names(context)
    found = None if system.ring.modulus else by_shortcut(system, context)
    return solve_system(system, context) if found is None else found


def by_shortcut(system: System, context: Context) -> Solutions | None:
    return attempted(
        takes_systems, lambda each: each.solve_system(system, context), system.variables, context
    )


def without_shortcut(task: Callable[[Context], Any], context: Context) -> Any:
    """For a question that a list of complex solutions does not answer."""
    if (name := context.settings.shortcut) and takes_systems(registry.named("shortcut", name)):
        reason = "it takes no parameters, modulus or --components"
        notice(f"the shortcut {name} leaves this to the exact route: {reason}")
    return task(context)


def check_system_shortcut(context: Context) -> None:
    if (name := context.settings.shortcut) and not takes_systems(registry.named("shortcut", name)):
        raise InputError(f"the shortcut {name} does not take systems of equations")


def takes_systems(shortcut: Any) -> bool:
    return may_decline(shortcut) and callable(getattr(shortcut, "solve_system", None))


def may_decline(shortcut: Any) -> bool:
    return bool(getattr(shortcut, "may_decline", False))


def attempted(
    suits: Callable[[Any], bool],
    solve: Callable[[Any], Solutions],
    unknowns: tuple[str, ...],
    context: Context,
) -> Solutions | None:
    """The sorted answer, if the shortcut whose turn it is may decline, and does not."""
    settings = context.settings
    stages = [kind for kind in STAGES if kind != "shortcut" and getattr(settings, kind)]
    if stages and not settings.shortcut:
        return None
    shortcut: Any = (
        registry.named("shortcut", settings.shortcut)
        if settings.shortcut
        else registry.best("shortcut", suits)
    )
    if not may_decline(shortcut) or not suits(shortcut):
        return None
    if stages:
        raise InputError(f"the shortcut {shortcut.name} uses no {stages[0]}")
    try:
        if settings.certify and not registry.is_built_in(shortcut):
            raise DeclinedError("nothing less than that could check its answer")
        with context.stage("shortcut"), blaming("shortcut", shortcut, context):
            found = discounted(solve(shortcut), registry.is_built_in(shortcut))
            variables = tuple(found.variables)
    except DeclinedError as reason:
        if settings.shortcut or context.record.statistics.get("paths", 0) > _MANY_PATHS:
            notice(f"the shortcut {shortcut.name} leaves this to the exact route: {reason}")
        return None
    require(variables == unknowns, f"the shortcut {shortcut.name} gave other unknowns")
    context.record.plugins["shortcut"] = shortcut.name
    with context.stage("coordinates"):
        return arranged(found, context.record)


def after_declining(suits: Callable[[Any], bool], context: Context) -> Context:
    """The context for the exact route: a shortcut that was named, and has declined, is named no more."""
    shortcut = context.settings.shortcut and registry.named("shortcut", context.settings.shortcut)
    return context.varied(shortcut=None) if may_decline(shortcut) and suits(shortcut) else context
