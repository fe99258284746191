"""Whose word counts towards "proved". docs/guarantees.md states the rule."""

from collections.abc import Callable
from dataclasses import replace
from typing import Any, TypeVar

from magyari.extensions import registry
from magyari.runtime.context import Context

Result = TypeVar("Result", bound=Any)


def is_believed(
    kind: str, plugin: Any, context: Context, suits: Callable[[Any], bool] = lambda _: True
) -> bool:
    """A built-in plugin is; but when certifying, only the one that would have run unnamed."""
    if context.settings.certify:
        return plugin is registry.reference(kind, suits)
    return registry.is_built_in(plugin)


def discounted(result: Result, believed: bool) -> Result:
    """The result without its claim to be proved, unless that is believed."""
    return result if believed or not result.proved else replace(result, proved=False)


def roots_and_factors_hold(context: Context) -> bool:
    """Whether the factorizer and the rooter that have run were the reference ones, or were checked."""
    used = context.record.plugins
    return context.settings.certify or all(
        used[kind] == getattr(registry.reference(kind), "name", None)
        for kind in ("factorizer", "rooter")
        if kind in used
    )
