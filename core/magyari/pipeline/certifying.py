"""The stage of proof. It proves a finding, or raises; without `certify`, only where that costs little."""

from __future__ import annotations

from dataclasses import replace

from magyari.algebra.basis import Basis
from magyari.algebra.quotient import Quotient
from magyari.pipeline.findings import Finding
from magyari.pipeline.groebner.bases import groebner_basis, quotient_of
from magyari.pipeline.proofs.bases import degree_bound, proved_basis
from magyari.pipeline.proofs.exact_bases import is_small
from magyari.pipeline.proofs.points import proved_solutions
from magyari.pipeline.proofs.unasked import are_quickly_proved, confirming_basis, may_prove, proving
from magyari.runtime.context import Context


def proved_if_cheap(finding: Finding, context: Context, known_degree: int | None = None) -> Finding:
    """The finding, proved if that costs little. `known_degree` is the number of solutions by theory."""
    system, ideal, quotient, points = finding
    if (ideal if points is None else points).proved or not may_prove(context):
        return finding
    is_simple = False
    if quotient and points:
        is_simple = points.degree == points.distinct
        if not are_quickly_proved(points, system):
            return finding
        if is_simple and known_degree == points.degree:
            return certified(finding, context, known_degree)
    if ideal.proved:
        return certified(finding, context)
    if (exact := confirming_basis(system, ideal, context)) is not None:
        return certified(finding._replace(ideal=exact), context)
    if points and is_simple and is_small(system):
        with proving(context) as own:
            bound = degree_bound(system, own)
        if bound == points.degree:
            return certified(finding, context, bound)
    return finding


def certified(finding: Finding, context: Context, known_degree: int | None = None) -> Finding:
    system, ideal, quotient, points = finding

    def proved_ideal() -> Basis | Quotient:
        if ideal.proved:
            return ideal
        return (
            proved_basis(system, ideal, context)
            if isinstance(ideal, Basis)
            else groebner_basis(system, context)
        )

    if quotient is None or points is None:  # all that will be said is read off the basis
        return Finding(system, proved_ideal(), points=points and replace(points, proved=True))
    bound = known_degree or (quotient.degree if ideal.proved else None)
    points = proved_solutions(system, points, bound, lambda: quotient_of(proved_ideal(), context), context)
    return finding._replace(points=points)
