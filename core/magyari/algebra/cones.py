"""The cones into which an involutive division parts the multiples of some monomials."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Mapping, Sequence
from math import inf
from operator import sub
from typing import Protocol, TypeAlias

from magyari.algebra.monomials import Monomial, minimal_generators
from magyari.runtime.context import Context
from magyari.runtime.errors import CheckFailedError

Prolongations: TypeAlias = Mapping[Monomial, Sequence[Monomial]]


class Divides(Protocol):
    name: str

    def prolongations(self, monomials: Collection[Monomial]) -> Prolongations: ...


class Cones:
    """The involutive cones of a set of monomials, which find a divisor in one step for each variable.

    A member's cone holds its multiples, but not those of its non-multiplicative prolongations.

    Parameters
    ----------
    prolongations : mapping, optional
        From each member to those prolongations.

    Examples
    --------
    >>> cones = Cones(janet_prolongations([(2, 0), (1, 1)]))
    >>> cones.divisor((1, 5)), cones.divisor((0, 5)), cones.multiplicative((1, 1))
    ((1, 1), None, (1,))
    """

    def __init__(self, prolongations: Prolongations | None = None) -> None:
        self.prolongations: Prolongations = {}
        # Each monomial that was ever a member has a bit, and the exponents at which its cone ends.
        self._members: list[Monomial] = []
        self._bits: dict[Monomial, int] = {}
        self._ends: dict[Monomial, list[float]] = {}
        # For each variable and exponent that was asked about, the members whose cones have it.
        self._having: dict[tuple[int, int], int] = {}
        self.update(prolongations or {})

    def update(self, prolongations: Prolongations) -> None:
        """Become the cones of another set. Only those that differ cost time.

        Parameters
        ----------
        prolongations : mapping
            From each member of that set to its non-multiplicative prolongations.
        """
        before, self.prolongations = self.prolongations, prolongations
        for member in before.keys() - prolongations.keys():
            self._set_ends(member, [0] * len(member))
        for member, prolonged in prolongations.items():
            if before.get(member) != prolonged:
                self._set_ends(member, _ends_of(member, prolonged))

    def divisor(self, monomial: Monomial) -> Monomial | None:
        """A member whose cone holds a monomial, or None.

        Parameters
        ----------
        monomial : Monomial
            Any monomial.
        """
        found = (1 << len(self._members)) - 1
        for place in enumerate(monomial):
            if place not in self._having:
                self._having[place] = sum(
                    bit for member, bit in self._bits.items() if self._has(member, *place)
                )
            found &= self._having[place]
        return self._members[found.bit_length() - 1] if found else None

    def multiplicative(self, member: Monomial) -> tuple[int, ...]:
        """The positions of the variables along which the member's cone has no end.

        Parameters
        ----------
        member : Monomial
            One of the set.
        """
        return tuple(variable for variable, end in enumerate(self._ends[member]) if end == inf)

    def _has(self, member: Monomial, variable: int, exponent: int) -> bool:
        return member[variable] <= exponent < self._ends[member][variable]

    def _set_ends(self, member: Monomial, ends: list[float]) -> None:
        if member not in self._bits:
            self._bits[member] = 1 << len(self._members)
            self._members.append(member)
        self._ends[member], bit = ends, self._bits[member]
        for place, members in self._having.items():
            self._having[place] = members | bit if self._has(member, *place) else members & ~bit


def completion(monomials: Iterable[Monomial], division: Divides, context: Context) -> Cones:
    """The cones of the minimal involutive basis of a monomial ideal, which must be finite."""
    members, cones = minimal_generators(monomials), Cones()
    while True:
        context.report(f"{len(members)} leading monomials")
        cones.update(division.prolongations(members))
        uncovered = {
            m for prolonged in cones.prolongations.values() for m in prolonged if cones.divisor(m) is None
        }
        if not uncovered:
            return cones
        lowest = min(map(sum, uncovered))
        members = [*members, *sorted(monomial for monomial in uncovered if sum(monomial) == lowest)]
        context.check_size(len(members), "polynomials at least in its involutive basis")


def _ends_of(member: Monomial, prolongations: Sequence[Monomial]) -> list[float]:
    ends = [inf] * len(member)
    for prolongation in prolongations:
        raised = [variable for variable, step in enumerate(map(sub, prolongation, member)) if step]
        if len(prolongation) != len(member) or len(raised) != 1 or prolongation < member:
            raise CheckFailedError(
                f"the division prolongs {member} to {prolongation}, which is not by a power of one variable"
            )
        ends[raised[0]] = min(ends[raised[0]], prolongation[raised[0]])
    return ends
