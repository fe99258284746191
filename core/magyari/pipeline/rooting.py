"""Root finding through the rooter plugin, with its result checked."""

from __future__ import annotations

from itertools import combinations, pairwise
from typing import Any, NamedTuple

from flint import acb, fmpq, fmpz_poly

from magyari.algebra.parametrization import Component
from magyari.extensions import registry
from magyari.extensions.blame import blaming
from magyari.numbers.balls import precision
from magyari.numbers.locus import Locus
from magyari.numbers.point import Point
from magyari.numbers.root import RealRoot, Root, complex_roots, sign_beside
from magyari.runtime.context import Context
from magyari.runtime.errors import require


class _Isolated(NamedTuple):
    """Isolated roots. `boxes` is empty unless non-real roots are wanted, and there are some."""

    intervals: list[tuple[fmpq, fmpq]]
    boxes: list[acb]


def points_of(
    component: Component, context: Context, *, irreducible: bool = False, proved: bool = True
) -> list[Point]:
    """The real points by rising root and, if the settings ask for them, the others after these."""
    polynomial = component.polynomial
    rooter = registry.choose("rooter", context)
    reference = registry.reference("rooter") if context.settings.certify else rooter
    found = _isolated(polynomial, rooter, context)
    if not registry.is_built_in(rooter) or rooter is not reference:
        with context.stage("proof"):
            _require_roots(polynomial, found, rooter.name)
    if rooter is not reference:
        with context.stage("proof"):
            claimed, found = found, _isolated(polynomial, reference, context)
        require(
            len(claimed.intervals) == len(found.intervals),
            f"the rooter {rooter.name} found the wrong number of real roots",
        )
    derivative = polynomial.derivative()
    roots: list[Root] = [RealRoot(polynomial, derivative, *ends) for ends in found.intervals]
    roots += complex_roots(polynomial, found.boxes, context)
    locus = Locus(component, irreducible or component.degree == 1, proved, context.settings.seed)
    return [Point(locus, root) for root in roots]


def _isolated(polynomial: fmpz_poly, rooter: Any, context: Context) -> _Isolated:
    with blaming("rooter", rooter, context):
        intervals = sorted((fmpq(low), fmpq(high)) for low, high in rooter.real_roots(polynomial, context))
        others = polynomial.degree() - len(intervals)
        boxes = list(rooter.complex_roots(polynomial, context)) if context.settings.complex and others else []
        found = sum(not box.imag.is_zero() for box in boxes)
    fits = found == others if context.settings.complex else others >= 0 and others % 2 == 0
    require(
        fits, f"the rooter {rooter.name} found {len(intervals) + found} roots at degree {polynomial.degree()}"
    )
    return _Isolated(intervals, boxes)


def _require_roots(polynomial: fmpz_poly, found: _Isolated, name: str) -> None:
    """Require that each listed real root is there, and once. Whether some are missing stays open."""
    intervals = found.intervals
    holding = (
        polynomial(low) == 0
        if low == high
        else low < high and sign_beside(polynomial, low, 1) != sign_beside(polynomial, high, -1)
        for low, high in intervals
    )
    require(all(holding), f"the rooter {name} gave an interval in which the sign does not change")
    require(
        all(a[1] <= b[0] and a != b for a, b in pairwise(intervals)),
        f"the rooter {name} gave intervals that overlap",
    )
    with precision(64 + max((box.bits() for box in found.boxes), default=0)):
        require(
            all(polynomial(box).contains(0) for box in found.boxes),
            f"the rooter {name} gave a box that holds no root",
        )
    require(
        not any(a.overlaps(b) for a, b in combinations(found.boxes, 2)),
        f"the rooter {name} gave boxes that overlap",
    )
