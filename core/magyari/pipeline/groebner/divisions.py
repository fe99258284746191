"""What a run needs when it names an involutive division."""

from __future__ import annotations

from collections.abc import Collection
from functools import partial
from typing import Any

from magyari.algebra.basis import Basis
from magyari.algebra.cones import Prolongations
from magyari.algebra.involutive import involutive_basis_of
from magyari.algebra.monomials import Monomial
from magyari.algebra.system import System
from magyari.extensions import registry
from magyari.extensions.blame import blaming
from magyari.extensions.interfaces import Division
from magyari.pipeline.proofs.bases import takes
from magyari.runtime.context import Context, Record
from magyari.runtime.errors import InputError


class Guarded(Division):
    """A division whose faults bear its own name, and not that of the engine that calls it."""

    def __init__(self, division: Any) -> None:
        self._division, self.name = division, division.name

    def prolongations(self, monomials: Collection[Monomial]) -> Prolongations:
        with blaming("division", self):
            answer = self._division.prolongations(monomials)
            return {monomial: answer[monomial] for monomial in monomials}

    def is_finite(self, generators: Collection[Monomial]) -> bool:
        with blaming("division", self):
            return not _may_be_infinite(self._division) or bool(self._division.is_finite(generators))


def named_division(context: Context) -> Any | None:
    return registry.choose("division", context) if context.settings.division else None


def check_finite_basis(system: System, division: Any, context: Context) -> None:
    """Completion itself would just run on. The leading monomials from the quickest engine tell beforehand."""
    engine = registry.reference("engine", partial(takes, system))
    if engine and _may_be_infinite(division):
        with context.stage("finiteness"):
            apart = context.varied()
            apart.record = Record()  # its counts are not those of the engine that was asked for
            _check_finite(engine.groebner(system, apart), division)


def completed(reduced: Basis, division: Any, context: Context) -> Basis:
    _check_finite(reduced, division)
    return involutive_basis_of(reduced, Guarded(division), context)


def _may_be_infinite(division: Any) -> bool:
    return getattr(type(division), "is_finite", Division.is_finite) is not Division.is_finite


def _check_finite(reduced: Basis, division: Any) -> None:
    if not Guarded(division).is_finite(reduced.leading_monomials):
        raise InputError(
            f"the {division.name} basis of this ideal is infinite in these coordinates; "
            "the divisions janet, janet-like and thomas always give a finite one"
        )
