"""A monomial ideal cut along one variable after another, which is how Janet's cones arise."""

from collections.abc import Iterable, Iterator
from itertools import groupby
from typing import NamedTuple

from magyari.algebra.monomials import Monomial


class Slice(NamedTuple):
    """What x^e must be multiplied by to lie in the whole, for start <= e < stop."""

    start: int
    stop: int | None
    ideal: int


class Slicer:
    """Cuts an ideal into slices, and those into slices along the next variable.

    An ideal in the variables from some position on is a bit set: the given monomials whose exponents
    from that position on are its minimal generators. So 0 is the zero ideal, and equal ideals are equal sets.
    """

    def __init__(self, monomials: Iterable[Monomial], variable_count: int) -> None:
        self._monomials = sorted(set(monomials), key=sum)
        everything = (1 << len(self._monomials)) - 1
        # _multiples[v][i]: the monomials that the i-th divides when variables before v are ignored.
        self._multiples = [[everything] * len(self._monomials)]
        for variable in reversed(range(variable_count)):
            at_least, members = {}, 0
            for exponent, index in sorted(self._exponents(everything, variable), reverse=True):
                members = at_least[exponent] = members | 1 << index
            later = zip(self._monomials, self._multiples[-1])
            self._multiples.append([multiples & at_least[m[variable]] for m, multiples in later])
        self._multiples.reverse()
        # _twins[v][i]: one that stands for all that agree with the i-th from variable v on.
        self._twins = []
        for level in self._multiples:
            first: dict[int, int] = {}
            self._twins.append([first.setdefault(multiples, index) for index, multiples in enumerate(level)])
        self.whole = everything
        for index, multiples in enumerate(self._multiples[0]):
            self.whole &= ~multiples | 1 << index

    def slices(self, ideal: int, variable: int) -> Iterator[Slice]:
        """The slices from exponent 0 upwards. The last has no end."""
        multiples, twins = self._multiples[variable + 1], self._twins[variable + 1]
        start = members = 0
        for exponent, group in groupby(sorted(self._exponents(ideal, variable)), key=lambda pair: pair[0]):
            if exponent:
                yield Slice(start, exponent, members)
            start = exponent
            for _, index in group:
                members = members & ~multiples[index] | 1 << twins[index]
        yield Slice(start, None, members)

    def _exponents(self, members: int, variable: int) -> Iterator[tuple[int, int]]:
        while members:
            index = members.bit_length() - 1
            members ^= 1 << index
            yield self._monomials[index][variable], index
