"""The isolated solutions of a system that has infinitely many."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from itertools import chain, count

from magyari.algebra.basis import Basis
from magyari.algebra.parametrization import Parametrization
from magyari.algebra.ring import Polynomial
from magyari.algebra.system import System
from magyari.modular.membership import contains
from magyari.pipeline.ideals.elimination import inverting
from magyari.pipeline.solving import findings_of
from magyari.runtime.context import Context


def isolated_points(system: System, primes: Sequence[Basis], context: Context) -> list[Parametrization]:
    """The isolated points with their multiplicities. `primes` are the system's components.

    Each larger component is cut away by a polynomial that vanishes on it and at no isolated point.
    """
    points = [prime for prime in primes if prime.is_zero_dimensional]
    if not points:
        return []
    cuts = [_vanishing_on(prime, points, context) for prime in primes if not prime.is_zero_dimensional]
    found = points_of_system(inverting(system, cuts), context)
    assert found is not None  # the isolated points are left
    components = tuple(replace(part, numerators=part.numerators[len(cuts) :]) for part in found.components)
    return [Parametrization(system.variables, components, found.proved and points[0].proved)]


def points_of_system(system: System, context: Context) -> Parametrization | None:
    """The points of a system, or None unless it has solutions, and finitely many."""
    return findings_of([system], context)[0].points


def _vanishing_on(prime: Basis, points: Sequence[Basis], context: Context) -> Polynomial:
    generators = list(prime)
    sums = (sum(base**k * member for k, member in enumerate(generators)) for base in count(1))
    return next(
        candidate
        for candidate in chain(generators, sums)
        if not any(contains(point, [candidate], context) for point in points)
    )
