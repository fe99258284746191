"""Real roots on a line, and the simplest rationals between them."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from functools import partial
from itertools import pairwise

from flint import fmpq, fmpz_poly

from magyari.algebra.parametrization import Component
from magyari.algebra.univariate import T
from magyari.extensions import registry
from magyari.numbers.balls import endpoints
from magyari.numbers.root import RealRoot
from magyari.numbers.value import Value
from magyari.pipeline.rooting import points_of
from magyari.runtime.context import Context

Bounds = Callable[[int], tuple[fmpq, fmpq]]  # of one number, to so many bits


def real_roots(irreducible: Iterable[fmpz_poly], context: Context) -> list[Value]:
    """The real roots of distinct polynomials, in rising order."""
    context = context.varied(complex=False)
    components = (Component(polynomial, (T,), T**0) for polynomial in irreducible)
    return sorted(p.values()[0] for each in components for p in points_of(each, context, irreducible=True))


def root_bounds(squarefree: Iterable[fmpz_poly], context: Context) -> list[Bounds]:
    """The same roots in no order, and without exact values."""
    rooter = registry.reference("rooter")
    assert rooter is not None  # `flint` needs nothing that could be missing
    return [
        partial(_bounds, RealRoot(polynomial, polynomial.derivative(), *ends))
        for polynomial in squarefree
        for ends in rooter.real_roots(polynomial, context)
    ]


def around(values: Iterable[Value]) -> list[fmpq]:
    """A rational before the first of some distinct values, one between each two, and one after the last."""
    return gaps(partial(value.bounds, "real") for value in values)


def gaps(numbers: Iterable[Bounds]) -> list[fmpq]:
    """The same for distinct numbers that are known by their bounds."""
    bits = 8
    spans = [(*bounds(bits), bounds) for bounds in numbers]
    while True:
        spans.sort(key=lambda span: span[0])
        crowded = {k + side for k, (a, b) in enumerate(pairwise(spans)) if a[1] >= b[0] for side in (0, 1)}
        if not crowded:
            break
        bits *= 2
        for k in crowded:
            spans[k] = (*spans[k][2](bits), spans[k][2])
    return list(map(simplest, [None, *(span[1] for span in spans)], [*(span[0] for span in spans), None]))


def simplest(low: fmpq | None, high: fmpq | None) -> fmpq:
    """The simplest rational in an open interval, by continued fractions. None is an infinite end."""
    if low is None or low < 0:
        return fmpq() if high is None or high > 0 else -simplest(-high, None if low is None else -low)
    quotients = []
    while high is not None and high <= (whole := low.floor()) + 1:
        quotients.append(whole)
        low, high = 1 / (high - whole), 1 / (low - whole) if low > whole else None
    found = fmpq(low.floor() + 1)
    for whole in reversed(quotients):
        found = whole + 1 / found
    return found


def _bounds(root: RealRoot, bits: int) -> tuple[fmpq, fmpq]:
    return endpoints(root.ball(bits))
