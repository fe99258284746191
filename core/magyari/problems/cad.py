"""A rational point in each region of R^n on which some polynomials have no zero (McCallum, 1993)."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import combinations, pairwise
from math import prod

from flint import fmpq, fmpz_poly

from magyari.algebra import long_calls
from magyari.algebra.ring import Polynomial
from magyari.algebra.ring_maps import collected, distinct_factors
from magyari.algebra.univariate import dense, primitive
from magyari.extensions import registry
from magyari.numbers.balls import endpoints
from magyari.numbers.root import RealRoot
from magyari.runtime.context import Context


def samples(
    polynomials: Sequence[Polynomial], variables: Sequence[int], context: Context
) -> Iterator[list[fmpq]]:
    """The polynomials hold only the variables at these positions. Some regions get several points."""
    if not variables:
        yield []
        return
    *base, last = variables
    factors = distinct_factors(polynomials)
    walls = [factor for factor in factors if factor.degrees()[last] > 0]
    # Away from the zeros of these, the walls neither meet, nor fold, nor leave for infinity.
    shadows = [factor for factor in factors if factor.degrees()[last] == 0]
    for wall in walls if base else ():
        context.check()
        shadows += [
            max(collected(wall, [last]).items(), key=lambda pair: pair[0])[1],
            long_calls.discriminant(wall, last),
        ]
    shadows += [
        long_calls.resultant(first, second, last) for first, second in combinations(walls if base else (), 2)
    ]
    for below in samples(shadows, base, context):
        cuts = [primitive(dense(wall.subs(dict(zip(base, below))))) for wall in walls]
        for value in _between_roots(prod(cuts, start=fmpz_poly([1])), context):
            yield [*below, value]


def _between_roots(squarefree: fmpz_poly, context: Context) -> list[fmpq]:
    """A number before the first real root, one between each two, and one after the last."""
    rooter = registry.reference("rooter")
    assert rooter is not None  # `flint` needs nothing that could be missing
    intervals = sorted(rooter.real_roots(squarefree, context)) if squarefree.degree() > 0 else []
    if not intervals:
        return [fmpq(0)]
    derivative = squarefree.derivative()
    roots = [RealRoot(squarefree, derivative, low, high) for low, high in intervals]
    inner = [_between(first, second) for first, second in pairwise(roots)]
    return [fmpq(intervals[0][0].floor() - 1), *inner, fmpq(intervals[-1][1].ceil() + 1)]


def _between(first: RealRoot, second: RealRoot) -> fmpq:
    bits = 4
    while (low := endpoints(first.ball(bits))[1]) >= (high := endpoints(second.ball(bits))[0]):
        bits *= 2
    return (low + high) / 2
