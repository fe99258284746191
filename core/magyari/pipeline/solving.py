"""The way from a system, or from its multiplication matrices, to the solutions."""

from __future__ import annotations

from collections.abc import Callable, Sequence

from magyari.algebra.quotient import Quotient
from magyari.algebra.system import System
from magyari.extensions import registry
from magyari.numbers.solutions import Solutions
from magyari.pipeline.blocks import independent_blocks
from magyari.pipeline.certifying import certified, proved_if_cheap
from magyari.pipeline.findings import Finding, converted, ideals_of, parametrized
from magyari.pipeline.listing import combined, listed, unlisted
from magyari.runtime.context import Context
from magyari.runtime.errors import InputError

_MOST_UNASKED = 64  # solutions; beyond, no proof is cheap, and the equations may be dear to write out


def solve_system(system: System, context: Context, *, known_degree: int | None = None) -> Solutions:
    """The solutions by the exact route.

    A `known_degree`, their number by theory, makes certifying cheaper.
    """
    registry.check_names(context)
    if system.ring.modulus:
        raise InputError(
            f"this system is over the field of {system.ring.modulus} elements, and solutions are found only "
            "over the rationals; `basis` takes it"
        )
    system = system.ordered("degrevlex")
    blocks = [system] if known_degree else independent_blocks(system)
    findings = findings_of(blocks, context, known_degree)
    parts = [listed(finding.points, context) for finding in findings if finding.points]
    return (
        combined(system.variables, parts, context) if parts else unlisted(system.variables, findings, context)
    )


def findings_of(blocks: Sequence[System], context: Context, known_degree: int | None = None) -> list[Finding]:
    """The findings of independent blocks. Either all of them have points, or none has."""
    findings = ideals_of(blocks, context)
    if all(finding.is_finite for finding in findings):
        findings = [parametrized(finding, context) for finding in findings]
    prove = certified if context.settings.certify else proved_if_cheap
    return [prove(finding, context, known_degree) for finding in findings]


def solve_quotient(
    quotient: Quotient, context: Context, *, equations: Callable[[], System], known_degree: int | None = None
) -> Solutions:
    """The solutions for given matrices. `equations` gives the system behind them, only for a proof."""
    context.check_size(quotient.degree)
    points = converted(quotient, context)
    if context.settings.certify or quotient.degree <= _MOST_UNASKED:
        prove = certified if context.settings.certify else proved_if_cheap
        points = (
            prove(Finding(equations(), quotient, quotient, points), context, known_degree).points or points
        )
    return combined(quotient.variables, [listed(points, context)], context)
