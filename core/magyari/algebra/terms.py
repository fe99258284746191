"""A compact store for many large polynomials."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import compress, repeat
from math import gcd
from operator import add, floordiv
from typing import Any, NamedTuple, overload

from flint import fmpq, fmpz

from magyari.algebra.monomials import Monomial
from magyari.algebra.ring import Polynomial, Ring, integer_terms, monic
from magyari.algebra.text import monomial_text, sum_text

_SHORT_BITS = 2000


class Terms(NamedTuple):
    """One polynomial, largest term first. It stands for itself divided by its first coefficient."""

    monomials: Sequence[int]
    coefficients: Sequence[int]


@dataclass(frozen=True, eq=False)
class TermTable(Sequence[Polynomial]):
    """Monic polynomials as integer coefficients and positions in a shared list of monomials.

    Making python-flint objects of a large basis takes longer than computing it, so they are made
    only when one is asked for. Modulo a prime, first coefficients are 1. Later ones may be zero.
    """

    ring: Ring
    monomials: Sequence[Monomial]
    rows: Sequence[Terms]

    @classmethod
    def of(cls, ring: Ring, polynomials: Iterable[Polynomial]) -> TermTable:
        return cls.of_terms(ring, map(integer_terms, map(monic, polynomials)))

    @classmethod
    def of_terms(cls, ring: Ring, polynomials: Iterable[Mapping[Monomial, int]]) -> TermTable:
        positions: dict[Monomial, int] = {}
        rows = []
        for terms in polynomials:
            indices = [positions.setdefault(monomial, len(positions)) for monomial in terms]
            rows.append(Terms(indices, list(terms.values())))
        return cls(ring, list(positions), rows)

    def __len__(self) -> int:
        return len(self.rows)

    @overload
    def __getitem__(self, index: int) -> Polynomial: ...
    @overload
    def __getitem__(self, index: slice) -> list[Polynomial]: ...
    def __getitem__(self, index: int | slice) -> Polynomial | list[Polynomial]:
        if isinstance(index, slice):
            return [self[position] for position in range(len(self))[index]]
        indices, coefficients = self.rows[index]
        return monic(self.ring.polynomial(dict(zip(map(self.monomials.__getitem__, indices), coefficients))))

    def leading_monomials(self) -> tuple[Monomial, ...]:
        return tuple(self.monomials[row.monomials[0]] for row in self.rows)

    def terms(self) -> list[dict[Monomial, int]]:
        """The nonzero terms of each polynomial."""
        return [
            dict(compress(zip(map(self.monomials.__getitem__, indices), values), values))
            for indices, values in self.rows
        ]

    def texts(self) -> Iterator[str]:
        names = [monomial_text(self.ring.variables, monomial) for monomial in self.monomials]
        is_short = self.ring.modulus and self.ring.modulus.bit_length() <= _SHORT_BITS
        for indices, coefficients in self.rows:
            present = list(filter(None, coefficients))
            numbers = map(str, present) if is_short else _fractions(present, coefficients[0])
            yield sum_text(numbers, map(names.__getitem__, compress(indices, coefficients)))


class DeferredTable(TermTable):
    """A basis that is computed on first use. Until then only its free variables are known: one or more."""

    free: tuple[int, ...]
    _compute: Callable[[], TermTable]

    def __init__(self, ring: Ring, free: tuple[int, ...], compute: Callable[[], TermTable]) -> None:
        vars(self).update(ring=ring, free=free, _compute=compute)

    def __getattr__(self, name: str) -> Any:
        if name in ("monomials", "rows"):
            vars(self).update(vars(self._compute()))
        return object.__getattribute__(self, name)

    def __reduce__(self) -> tuple[Any, ...]:
        return TermTable, (self.ring, self.monomials, self.rows)


def _fractions(numerators: list[int], denominator: int) -> Iterable[str]:
    """The texts of the fractions in lowest terms.

    Python's own integers are the quicker ones up to a few hundred digits.
    """
    if max(denominator, max(numerators), -min(numerators)).bit_length() > _SHORT_BITS:
        common = fmpz(denominator)
        return (str(fmpq(fmpz(numerator), common)) for numerator in numerators)
    divisors = list(map(gcd, numerators, repeat(denominator)))
    endings = {divisor: f"/{denominator // divisor}" for divisor in set(divisors)} | {denominator: ""}
    return map(add, map(str, map(floordiv, numerators, divisors)), map(endings.__getitem__, divisors))
