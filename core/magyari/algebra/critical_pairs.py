"""The critical pairs that the criteria of Gebauer and Moeller (1988) leave to be reduced."""

from typing import NamedTuple

from magyari.algebra.monomials import Monomial, divides, lcm, minimal_generators, product


class Pair(NamedTuple):
    """A critical pair of a basis.

    Parameters
    ----------
    first, second : int
        Two positions in the basis.
    lcm : Monomial
        The least common multiple of their leading monomials.
    """

    first: int
    second: int
    lcm: Monomial


class CriticalPairs:
    """The pairs of a growing basis whose S-polynomials are still to be reduced.

    The basis is a Groebner basis once that of every pending pair has reduced to zero.

    Attributes
    ----------
    pending : list of Pair
        The pairs that no criterion rules out. Remove each as you reduce it.

    Examples
    --------
    >>> pairs = CriticalPairs()
    >>> pairs.add((2, 0))
    >>> pairs.add((1, 1))
    >>> pairs.pending
    [Pair(first=0, second=1, lcm=(2, 1))]
    """

    def __init__(self) -> None:
        self.pending: list[Pair] = []
        # The positions whose leading monomial no later one divides.
        self._needed: list[int] = []
        self._leads: list[Monomial] = []

    def add(self, lead: Monomial) -> None:
        """Take in the next polynomial of the basis.

        Parameters
        ----------
        lead : Monomial
            Its leading monomial.
        """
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
