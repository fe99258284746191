"""What the engine and the converter find out about a system, before any root is looked for."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from magyari.algebra.basis import Basis
from magyari.algebra.parametrization import Parametrization
from magyari.algebra.quotient import Quotient
from magyari.algebra.system import System
from magyari.extensions import registry
from magyari.extensions.blame import blaming
from magyari.modular.multiplicities import with_multiplicities
from magyari.pipeline.factoring import factors_of
from magyari.pipeline.groebner.bases import basis_or_quotient, quotient_of
from magyari.pipeline.groebner.lex_inputs import is_in_shape_position, shape_points
from magyari.pipeline.triangular import back_substitute
from magyari.pipeline.trust import discounted, is_believed
from magyari.runtime.context import Context
from magyari.runtime.errors import CheckFailedError, require


class Finding(NamedTuple):
    """What is known of a system.

    `points` is there once finitely many solutions are parametrized; `quotient` if a converter did that.
    """

    system: System
    ideal: Basis | Quotient
    quotient: Quotient | None = None
    points: Parametrization | None = None

    @property
    def is_empty(self) -> bool:
        return isinstance(self.ideal, Basis) and self.ideal.is_inconsistent

    @property
    def is_finite(self) -> bool:
        """Whether there are solutions, and finitely many."""
        return isinstance(self.ideal, Quotient) or self.ideal.is_zero_dimensional


def ideals_of(blocks: Sequence[System], context: Context) -> list[Finding]:
    """One finding for each block or, if a block has no solution, that block's alone."""
    findings = []
    for block in blocks:
        ideal = basis_or_quotient(block, context) if block.polynomials else Basis(block.ring, [], proved=True)
        findings.append(Finding(block, ideal))
        if findings[-1].is_empty:
            return findings[-1:]
    return findings


def parametrized(finding: Finding, context: Context) -> Finding:
    ideal = finding.ideal
    if isinstance(ideal, Basis) and context.settings.converter is None and is_in_shape_position(ideal):
        return finding._replace(points=shape_points(ideal, finding.system.variables))
    quotient = quotient_of(ideal, context)
    return finding._replace(quotient=quotient, points=converted(quotient, context))


def converted(quotient: Quotient, context: Context) -> Parametrization:
    converter = registry.choose("converter", context)
    fault = f"the converter {converter.name} did not account for all {quotient.degree} solutions"
    with context.stage("conversion"), blaming("converter", converter, context):
        result = converter.convert(quotient, context)
    if isinstance(result, Basis):
        with context.stage("substitution"):
            components = back_substitute(result, lambda f: [g for g, _ in factors_of(f, context)], context)
            result = Parametrization(result.variables, with_multiplicities(components, quotient, context))
    if not isinstance(result, Parametrization):
        raise CheckFailedError(fault)
    require(result.degree == quotient.degree, fault)
    require(all(part.multiplicity > 0 for part in result.components), f"{fault}: a multiplicity is below 1")
    require(
        tuple(result.variables) == quotient.variables, f"the converter {converter.name} gave other variables"
    )
    require(
        all(len(part.numerators) == len(result.variables) for part in result.components),
        f"the converter {converter.name} did not give one numerator for each variable",
    )
    result = replace(result, variables=quotient.variables)
    return discounted(result, quotient.proved and is_believed("converter", converter, context))
