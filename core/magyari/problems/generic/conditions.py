"""Polynomials in the parameters outside whose zeros the generic answer is the answer.

Where no leading coefficient of a generic basis vanishes, the number of solutions is the generic one. Where
also the roots of the branches are defined and apart, the branches give that many, and so all.
"""

from __future__ import annotations

from collections.abc import Sequence
from itertools import combinations

from magyari.algebra.ring import Polynomial, Ring
from magyari.algebra.ring_maps import distinct_factors, moved
from magyari.algebra.system import System
from magyari.extensions.block_engines import TracingEngine
from magyari.modular.runs import TooDearError
from magyari.pipeline.groebner.stepping import block_engine
from magyari.pipeline.ideals.elimination import GenericBasis, generic_basis
from magyari.problems.generic.branches import Branch, leading
from magyari.problems.generic.rational_functions import primitive_part
from magyari.runtime.context import Context

# The work that conditions may cost: columns of all matrices of a basis, and terms on the way to a resultant.
MOST_COLUMNS, MOST_TERMS = 100_000, 2_500
_SMALL_VARIABLES, _SMALL_TERMS = 8, 30  # for engines whose work cannot be metered


def affordable_basis(system: System, unknowns: Sequence[str], context: Context) -> GenericBasis | None:
    is_small = len(system.variables) <= _SMALL_VARIABLES and sum(map(len, system.polynomials)) <= _SMALL_TERMS
    if not is_small and not isinstance(block_engine(system.ring, context), TracingEngine):
        return None
    try:
        basis = generic_basis(system, unknowns, context.varied(certify=False), MOST_COLUMNS)
    except TooDearError:
        return None
    return generic_basis(system, unknowns, context) if context.settings.certify else basis


def degenerations(branches: Sequence[Branch]) -> list[Polynomial] | None:
    """Polynomials that vanish where a root or value is undefined, or roots meet. None if too long."""
    equations = [branch.polynomial for branch in branches]
    pairs = [*((f, f.derivative(0)) for f in equations), *combinations(equations, 2)]
    for branch in branches:
        denominators = {str(each.denominator): each.denominator for each in branch.fractions.values()}
        pairs += [(branch.polynomial, denominator) for denominator in denominators.values()]
    try:
        return [*map(leading, equations), *(_resultant(*pair) for pair in pairs)]
    except TooDearError:
        return None


def conditions_of(
    basis: GenericBasis, system: System, others: list[Polynomial], ring: Ring
) -> list[Polynomial]:
    """The irreducible factors of the leading coefficients and of the `others`, which are in `ring`."""
    return list(
        map(primitive_part, distinct_factors([*moved(basis.coefficients, system.ring, ring), *others]))
    )


def _resultant(high: Polynomial, low: Polynomial) -> Polynomial:
    """The last of Collins's subresultants, which vanishes where the two have a root in common.

    FLINT's own could not be stopped when they grow too long.
    """
    high, low = sorted((high, low), key=lambda polynomial: -polynomial.degrees()[0])
    root, lead, scale = high.context().gen(0), high**0, high**0
    while (degree := low.degrees()[0]) > 0:
        if len(high) + len(low) > MOST_TERMS:
            raise TooDearError
        gap, top = high.degrees()[0] - degree, leading(low)
        for power in range(gap, -1, -1):
            high = top * high - high // root ** (degree + power) * root**power * low
        high, low = low, high / (lead * scale**gap)
        lead, scale = top, top**gap * scale / scale**gap
    if len(low) > 2 * MOST_TERMS:
        raise TooDearError
    return low
