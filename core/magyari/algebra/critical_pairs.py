"""The critical pairs that the criteria of Gebauer and Moeller (1988) leave to be reduced."""

from typing import NamedTuple

from magyari.algebra.monomials import Monomial, divides, lcm, minimal_generators, product


class Pair(NamedTuple):
    """Two positions in a basis, and the least common multiple of their leading monomials."""

    first: int
    second: int
    lcm: Monomial


class CriticalPairs:
    """A basis is a Groebner basis once the S-polynomial of every pending pair has reduced to zero."""

    def __init__(self) -> None:
        self.pending: list[Pair] = []
        # The positions whose leading monomial no later one divides.
        self._needed: list[int] = []
        self._leads: list[Monomial] = []

    def add(self, lead: Monomial) -> None:
        """Take in the leading monomial of the next polynomial of the basis."""
        position = len(self._leads)
        self.pending = [pair for pair in self.pending if not self._is_chained(pair, lead)]
        partners: dict[Monomial, list[int]] = {}
        for other in self._needed:
            partners.setdefault(lcm(self._leads[other], lead), []).append(other)
        for multiple in minimal_generators(partners):
            if all(product(self._leads[other], lead) != multiple for other in partners[multiple]):
                self.pending.append(Pair(partners[multiple][0], position, multiple))
        self._needed = [other for other in self._needed if not divides(lead, self._leads[other])]
        self._needed.append(position)
        self._leads.append(lead)

    def _is_chained(self, pair: Pair, lead: Monomial) -> bool:
        return divides(lead, pair.lcm) and all(
            lcm(self._leads[position], lead) != pair.lcm for position in (pair.first, pair.second)
        )
