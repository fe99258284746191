"""Chooses how an oscillator is solved: by a shortcut, or through a basis engine."""

from __future__ import annotations

from dataclasses import replace
from functools import partial
from typing import Any

from magyari.algebra.quotient import Quotient
from magyari.extensions import registry
from magyari.numbers.solutions import Secular, Solutions
from magyari.physics.model import Model, check_formulation, unknown_among
from magyari.pipeline.eliminants import secular_of
from magyari.pipeline.ordering import arranged
from magyari.pipeline.solving import solve_quotient, solve_system
from magyari.runtime.context import Context
from magyari.runtime.errors import CheckFailedError, InputError


def oscillator_solutions(oscillator: Model, context: Context, formulation: str = "recurrence") -> Solutions:
    """The sorted values of the q unknowns."""
    stages = _named(context, "converter", "factorizer", "rooter")
    shortcut = _shortcut(oscillator, context, formulation, stages)
    if shortcut is None:
        found = solve_system(oscillator.system(formulation), context, known_degree=oscillator.count)
        _check_count(found.degree, oscillator)
        return found if formulation == "recurrence" else arranged(_projected(found, oscillator.unknowns))
    with context.stage("shortcut"):
        result: Quotient | Solutions = shortcut.solve(oscillator, context)
    _check_count(result.degree, oscillator)
    if isinstance(result, Quotient):
        equations = partial(oscillator.system, "recurrence")
        return solve_quotient(result, context, equations=equations, known_degree=oscillator.count)
    _check_finished(shortcut, result.proved, context, stages)
    return arranged(replace(result, record=context.record))


def oscillator_secular(
    oscillator: Model, unknown: str | None, context: Context, formulation: str = "recurrence"
) -> Secular:
    """The secular polynomial of an unknown. None stands for the energy."""
    stages = _named(context, "converter", "factorizer")
    shortcut = _shortcut(oscillator, context, formulation, stages)
    unknown = unknown_among(unknown, oscillator.unknowns)
    if shortcut is not None and hasattr(shortcut, "secular") and not stages:
        with context.stage("shortcut"):
            secular: Secular = shortcut.secular(oscillator, unknown, context)
        _check_finished(shortcut, secular.proved, context, stages)
        return replace(secular, record=context.record)

    if shortcut is None:
        return secular_of(oscillator.system(formulation), unknown, context)
    with context.stage("shortcut"):
        quotient = shortcut.solve(oscillator, context)
    if not isinstance(quotient, Quotient):
        raise InputError(f"the shortcut {shortcut.name} gives no secular polynomial")
    _check_count(quotient.degree, oscillator)
    return secular_of(quotient, unknown, context)


def _named(context: Context, *kinds: str) -> list[str]:
    return [kind for kind in kinds if getattr(context.settings, kind)]


def _shortcut(oscillator: Model, context: Context, formulation: str, stages: list[str]) -> Any | None:
    """The shortcut to take, or None for an engine. Plugins named for later `stages` must get their turn."""
    check_formulation(formulation)
    registry.check_names(context)
    oscillator.check_degrees(context)

    def suits(shortcut: Any) -> bool:
        return bool(shortcut.applies(oscillator)) and not (stages and getattr(shortcut, "finishes", False))

    settings = context.settings
    if settings.shortcut and formulation != "recurrence":
        raise InputError(f"a shortcut solves no system, so the {formulation} formulation needs an engine")
    through_engine = settings.engine or formulation != "recurrence"
    if settings.shortcut or (not through_engine and registry.best("shortcut", suits)):
        task = "large D" if oscillator.is_large_dimension else "finite D"
        return registry.choose("shortcut", context, suits, f"{task} with a {stages[0]}" if stages else task)
    oscillator.check_size(context)
    return None


def _check_count(degree: int | None, oscillator: Model) -> None:
    if degree != oscillator.count:
        found = "infinitely many" if degree is None else degree
        raise CheckFailedError(f"this oscillator has {oscillator.count} solutions, but {found} were found")


def _check_finished(shortcut: Any, proved: bool, context: Context, stages: list[str]) -> None:
    """A shortcut that gives the final answer leaves no later stage to do what the settings ask."""
    if stages:
        raise InputError(f"the shortcut {shortcut.name} uses no {stages[0]}")
    if context.settings.certify and not proved:
        raise InputError(f"the shortcut {shortcut.name} cannot prove its answer; name another route")


def _projected(solutions: Solutions, unknowns: tuple[str, ...]) -> Solutions:
    """Without the coefficients of P. The unknowns fix them, so no two solutions merge."""
    kept = tuple(replace(s, values={name: s.values[name] for name in unknowns}) for s in solutions)
    return replace(solutions, variables=unknowns, solutions=kept)
