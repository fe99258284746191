"""The stage that `certify` adds: it proves a finding, or raises."""

from __future__ import annotations

from dataclasses import replace

from magyari.algebra.basis import Basis
from magyari.algebra.quotient import Quotient
from magyari.pipeline.bases import groebner_basis, quotient_of
from magyari.pipeline.findings import Finding
from magyari.pipeline.point_proofs import proved_solutions
from magyari.pipeline.proofs import proved_basis
from magyari.runtime.context import Context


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
