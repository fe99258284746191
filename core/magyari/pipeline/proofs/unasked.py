"""What is proved without `certify`: whatever fixed estimates of the work show to cost little.

The limits keep a proof to a fraction of the smallest runs. None of them reads the clock, so an answer's
guarantee is the same on every machine.
"""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager

from magyari.algebra.basis import Basis
from magyari.algebra.involutive import janet_basis_of
from magyari.algebra.parametrization import Parametrization
from magyari.algebra.quotient import Quotient
from magyari.algebra.system import System
from magyari.algebra.terms import DeferredTable
from magyari.extensions import registry
from magyari.modular.runs import TooDearError
from magyari.pipeline.proofs.exact_bases import exact_basis
from magyari.runtime.context import Context, Record
from magyari.runtime.errors import require

_LONGEST_BASIS = 8
_MOST_SUBSTITUTED_BITS = 2_000_000  # terms of the equations, times the length of their values
_MOST_WITH_REPEATS = 12  # solutions, whose multiplicities are shown on exact matrices


def may_prove(context: Context) -> bool:
    """Whether to prove unasked.

    Whoever runs a third party's plugin or another system wants its own answer.
    """
    used = context.record.plugins
    entries = (entry for kind in used for entry in registry.entries(kind) if entry.name == used[kind])
    return all(entry.is_built_in and entry.plugin.priority > 0 for entry in entries)


@contextmanager
def proving(context: Context) -> Iterator[Context]:
    """The context of a proof. What it counts is left out of the run's statistics."""
    with context.stage("proof"):
        own = context.varied(certify=True, checkpoint=None, executor=None)
        own.record = Record(plugins=dict(context.record.plugins))
        yield own


def are_quickly_proved(points: Parametrization, system: System) -> bool:
    """Whether points are quick to prove, given a bound on their number or, with repeats, exact matrices."""
    if points.distinct < points.degree > _MOST_WITH_REPEATS:
        return False
    degree = max((int(polynomial.total_degree()) for polynomial in system.polynomials), default=1)
    bits = sum(
        part.degree * (64 + max(each.numer().height_bits() for each in (*part.numerators, part.denominator)))
        for part in points.components
    )
    return sum(map(len, system.polynomials)) * degree**2 * bits <= _MOST_SUBSTITUTED_BITS


def confirming_basis(system: System, found: Basis | Quotient, context: Context) -> Basis | None:
    """The exact basis, if it comes cheap. What the engine has found must agree with it."""
    if _length(found) > _LONGEST_BASIS or found.ring != system.ring or context.settings.division:
        return None
    with context.stage("proof"):
        try:
            exact = exact_basis(system, context)
        except TooDearError:
            return None
        engine = context.record.plugins.get("engine")
        require(_agrees(found, exact, context), f"the engine {engine} gave a wrong basis")
    return exact


def _length(found: Basis | Quotient) -> int:
    """The length of the basis, as far as that is known without working it out."""
    if isinstance(found, Quotient):
        return len(found.given_columns)
    return 0 if isinstance(found.polynomials, DeferredTable) else len(found)


def _agrees(found: Basis | Quotient, exact: Basis, context: Context) -> bool:
    if isinstance(found, Quotient):
        return exact.is_zero_dimensional and exact.hilbert_series.degree == found.degree
    if isinstance(found.polynomials, DeferredTable):  # only its dimension has been worked out
        return len(found.free_variables) == len(exact.free_variables)
    return found == (janet_basis_of(exact, context) if found.involutive else exact)
