"""Chooses how an oscillator is solved: by a shortcut, or through a basis engine."""

from __future__ import annotations

from collections import Counter
from dataclasses import replace
from decimal import Decimal
from functools import partial
from typing import Any

from magyari.algebra.quotient import Quotient
from magyari.algebra.ring import Ring
from magyari.algebra.system import System
from magyari.extensions import registry
from magyari.extensions.blame import blaming
from magyari.extensions.interfaces import StieltjesShortcut
from magyari.models.oscillator import Model, check_formulation, unknown_among
from magyari.models.stieltjes import Stieltjes
from magyari.numbers.solutions import Secular, Solution, Solutions
from magyari.pipeline.eliminants import secular_of
from magyari.pipeline.routing import after_declining, attempted, may_decline
from magyari.pipeline.solving import solve_quotient, solve_system
from magyari.pipeline.sorting import arranged
from magyari.pipeline.trust import discounted, is_believed
from magyari.runtime.context import Context
from magyari.runtime.errors import CheckFailedError, InputError, require

_COMPARED_DIGITS = 40


def oscillator_solutions(oscillator: Model, context: Context, formulation: str = "recurrence") -> Solutions:
    """The sorted values of the q unknowns."""
    _check_request(oscillator, context, formulation)
    if formulation == "recurrence":
        applies = partial(_applies, oscillator)
        found = attempted(applies, lambda each: each.solve(oscillator, context), oscillator.unknowns, context)
        if found is not None:
            _check_count(found.degree, oscillator)
            return found
        context = after_declining(applies, context)
    stages = _named(context, "converter", "factorizer", "rooter")
    shortcut = _shortcut(oscillator, context, formulation, stages)
    if shortcut is not None:
        return _solutions_by(shortcut, oscillator, context, stages)
    found = solve_system(oscillator.system(formulation), context, known_degree=oscillator.count)
    _check_count(found.degree, oscillator)
    return found if formulation == "recurrence" else arranged(_projected(found, oscillator.unknowns))


def stieltjes_solutions(equation: Stieltjes, context: Context) -> Solutions:
    """The sorted values of the unknowns, for an equation with rational coefficients."""
    registry.check_names(context)
    count = equation.count
    if context.settings.engine or context.settings.division:
        context.check_size(count)
        return solve_system(_system_of(equation), context, known_degree=count)

    def solve(shortcut: Any) -> Any:
        result = shortcut.solve_stieltjes(equation, context)
        fits = (result.degree, tuple(result.variables)) == (count, equation.unknowns)
        require(fits, f"the shortcut {shortcut.name} did not give {count} solutions in these unknowns")
        return result

    if (found := attempted(_takes_equations, solve, equation.unknowns, context)) is not None:
        return found
    context = after_declining(_takes_equations, context)
    suits = partial(_takes_equations, surely=True)
    shortcut = registry.choose("shortcut", context, suits, "a differential equation")
    with context.stage("shortcut"), blaming("shortcut", shortcut, context):
        result = discounted(solve(shortcut), is_believed("shortcut", shortcut, context, suits))
    if isinstance(result, Quotient):
        return solve_quotient(result, context, equations=partial(_system_of, equation), known_degree=count)
    if context.settings.certify:
        raise InputError(f"the shortcut {shortcut.name} gives no matrices, so its answer cannot be certified")
    return arranged(result, context.record)


def _takes_equations(shortcut: Any, surely: bool = False) -> bool:
    return isinstance(shortcut, StieltjesShortcut) and not (surely and may_decline(shortcut))


def _system_of(equation: Stieltjes) -> System:
    ring = Ring(equation.unknowns)
    return System(ring, equation.descend(ring.gens)[1])


def oscillator_secular(
    oscillator: Model, unknown: str | None, context: Context, formulation: str = "recurrence"
) -> Secular:
    """The secular polynomial of an unknown. None stands for the energy."""
    _check_request(oscillator, context, formulation)
    if (name := context.settings.shortcut) and may_decline(registry.named("shortcut", name)):
        raise InputError(f"the shortcut {name} gives no secular polynomial")
    stages = _named(context, "converter", "factorizer")
    shortcut = _shortcut(oscillator, context, formulation, stages)
    unknown = unknown_among(unknown, oscillator.unknowns)
    if shortcut is None:
        return secular_of(oscillator.system(formulation), unknown, context)
    found = _secular_by(shortcut, oscillator, unknown, context, stages)
    if not context.settings.certify or found.proved:
        return found
    with context.stage("proof"):
        known = _secular_by(_reference(oscillator, stages), oscillator, unknown, context, stages)
    require(
        (found.polynomial, found.factors) == (known.polynomial, known.factors),
        f"the shortcut {shortcut.name} gave a wrong secular polynomial",
    )
    return known


def _solutions_by(shortcut: Any, oscillator: Model, context: Context, stages: list[str]) -> Solutions:
    result = _answer_of(shortcut, oscillator, context, stages)
    if isinstance(result, Quotient):
        equations = partial(oscillator.system, "recurrence")
        return solve_quotient(result, context, equations=equations, known_degree=oscillator.count)
    if stages:
        raise InputError(f"the shortcut {shortcut.name} uses no {stages[0]}")
    if not context.settings.certify or result.proved:
        return arranged(result, context.record)
    with context.stage("proof"):
        known = _solutions_by(_reference(oscillator, stages), oscillator, context, stages)
        require(
            _fingerprint(result) == _fingerprint(known), f"the shortcut {shortcut.name} gave wrong solutions"
        )
    return known


def _secular_by(
    shortcut: Any, oscillator: Model, unknown: str, context: Context, stages: list[str]
) -> Secular:
    if hasattr(shortcut, "secular") and not stages:
        with context.stage("shortcut"), blaming("shortcut", shortcut, context):
            secular: Secular = replace(shortcut.secular(oscillator, unknown, context), record=context.record)
        return discounted(secular, _is_believed(shortcut, oscillator, context, stages))
    quotient = _answer_of(shortcut, oscillator, context, stages)
    if not isinstance(quotient, Quotient):
        raise InputError(f"the shortcut {shortcut.name} gives no secular polynomial")
    return secular_of(quotient, unknown, context)


def _answer_of(shortcut: Any, oscillator: Model, context: Context, stages: list[str]) -> Quotient | Solutions:
    with context.stage("shortcut"), blaming("shortcut", shortcut, context):
        result: Quotient | Solutions = shortcut.solve(oscillator, context)
        degree, variables = result.degree, tuple(result.variables)
    _check_count(degree, oscillator)
    require(variables == oscillator.unknowns, f"the shortcut {shortcut.name} gave other unknowns")
    return discounted(result, _is_believed(shortcut, oscillator, context, stages))


def _applies(oscillator: Model, shortcut: Any) -> bool:
    with blaming("shortcut", shortcut):
        return _heeds_kinetic(oscillator, shortcut) and bool(shortcut.applies(oscillator))


def _heeds_kinetic(oscillator: Model, shortcut: Any) -> bool:
    """A shortcut that knows nothing of the kinetic factor would answer for K = 1."""
    is_needed = oscillator.kinetic != 1 and not oscillator.is_large_dimension
    return not is_needed or getattr(shortcut, "takes_kinetic", False)


def _suits(oscillator: Model, stages: list[str], shortcut: Any) -> bool:
    """For the exact route."""
    is_passed_over = may_decline(shortcut) or (stages and getattr(shortcut, "finishes", False))
    return not is_passed_over and _applies(oscillator, shortcut)


def _reference(oscillator: Model, stages: list[str]) -> Any:
    return registry.reference("shortcut", partial(_suits, oscillator, stages))


def _is_believed(shortcut: Any, oscillator: Model, context: Context, stages: list[str]) -> bool:
    return is_believed("shortcut", shortcut, context, partial(_suits, oscillator, stages))


def _fingerprint(solutions: Solutions) -> object:
    """Enough to tell a wrong answer from the proved one, which then takes its place."""

    def digits(solution: Solution) -> tuple[Decimal, ...]:
        values = (solution[name] for name in solutions.variables)
        return tuple(Decimal(part(_COMPARED_DIGITS)) for v in values for part in (v.decimal, v.imaginary))

    return solutions.distinct, Counter((digits(s), s.multiplicity, s.real) for s in solutions)


def _named(context: Context, *kinds: str) -> list[str]:
    return [kind for kind in kinds if getattr(context.settings, kind)]


def _check_request(oscillator: Model, context: Context, formulation: str) -> None:
    check_formulation(formulation)
    registry.check_names(context)
    oscillator.check_degrees(context)
    if context.settings.shortcut and formulation != "recurrence":
        raise InputError(f"a shortcut solves no system, so the {formulation} formulation needs an engine")
    if (name := context.settings.shortcut) and not _heeds_kinetic(
        oscillator, registry.named("shortcut", name)
    ):
        raise InputError(f"the shortcut {name} takes only the kinetic factor 1")


def _shortcut(oscillator: Model, context: Context, formulation: str, stages: list[str]) -> Any | None:
    """The shortcut to take, or None for an engine. Plugins named for later `stages` must get their turn."""
    settings, suits = context.settings, partial(_suits, oscillator, stages)
    through_engine = settings.engine or settings.division or formulation != "recurrence"
    if settings.shortcut or (not through_engine and registry.best("shortcut", suits)):
        task = "large D" if oscillator.is_large_dimension else "finite D"
        return registry.choose("shortcut", context, suits, f"{task} with a {stages[0]}" if stages else task)
    oscillator.check_size(context)
    return None


def _check_count(degree: int | None, oscillator: Model) -> None:
    if degree != oscillator.count:
        found = "infinitely many" if degree is None else degree
        raise CheckFailedError(f"this oscillator has {oscillator.count} solutions, but {found} were found")


def _projected(solutions: Solutions, unknowns: tuple[str, ...]) -> Solutions:
    """Without the coefficients of P. The unknowns fix them, so no two solutions merge."""
    kept = tuple(replace(s, values={name: s.values[name] for name in unknowns}) for s in solutions)
    return replace(solutions, variables=unknowns, solutions=kept)
