"""The walk through the monomials in the new order. The linear algebra is a `Span`'s."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from heapq import heappop, heappush
from typing import Generic, TypeVar

from magyari.plugin import Monomial, monomials

Relation = TypeVar("Relation")


@dataclass(frozen=True)
class Walk(Generic[Relation]):
    """The new standard monomials, rising, and each new leading monomial with its relation.

    A relation has one coefficient for each standard monomial below its lead.
    """

    staircase: list[Monomial]
    leads: list[Monomial]
    relations: list[Relation]


def walk(
    extend: Callable[[int, int], Relation | None], variables: tuple[int, ...], order: str
) -> Walk[Relation]:
    """Find the ideal's reduced basis in the subring of these variables.

    `extend(k, v)` tests the k-th standard monomial times variable v. It gives None for a new standard
    monomial, and otherwise the relation that expresses it.
    """
    key = monomials.ORDER_KEYS[order]
    result: Walk[Relation] = Walk([], [], [])
    candidates: list[tuple[tuple[int, ...], Monomial, int, int]] = []
    parents_seen: dict[Monomial, int] = {}

    def keep(monomial: Monomial) -> None:
        for place, variable in enumerate(variables):
            above = monomials.shifted(monomial, place)
            parents_seen[above] = parents_seen.get(above, 0) + 1
            # It is standard or a new lead only if all its divisors are standard. The last to turn up
            # is the largest, which lacks the last variable: the one with the sparsest matrix.
            if parents_seen[above] == len(above) - above.count(0):
                heappush(candidates, (key(above), above, len(result.staircase), variable))
        result.staircase.append(monomial)

    keep((0,) * len(variables))
    while candidates:
        _, monomial, parent, variable = heappop(candidates)
        relation = extend(parent, variable)
        if relation is None:
            keep(monomial)
        else:
            result.leads.append(monomial)
            result.relations.append(relation)
    return result
