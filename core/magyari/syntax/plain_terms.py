"""Long stretches of terms such as -3/4*x^2*y, read in bulk: nearly all of a large input is such.

The kernel finds them, in forms that every format reads alike. The parser still reads each distinct factor
once, so that a format's own rules for names hold.
"""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator, Sequence
from math import log2, prod
from typing import Any, NamedTuple

from flint import fmpq, fmpz

from magyari.modular.native import kernel
from magyari.syntax.scanner import Scanner
from magyari.syntax.tree import Node, Product, Variable

_FEWEST = 4
_DIVISOR = re.compile(r"/\s*+([0-9]++)")


class NestedSum(NamedTuple):
    """A sum `text` over `denominator`. FLINT can read the text, which has whole numbers."""

    text: str
    denominator: fmpz
    bits: float  # bounds the logarithm of the sum of the absolute values of the coefficients


class PlainTerms(Sequence[Node]):
    """The terms of a `Sum`. Their trees are made only if they are asked for."""

    def __init__(self, stretch: kernel.Stretch, factors: list[Variable], text: str, start: int) -> None:
        self._stretch, self.factors = stretch, factors
        self._text, self._start = text, start

    def __len__(self) -> int:
        return len(self._stretch)

    def __getitem__(self, index: Any) -> Any:
        if isinstance(index, slice):
            return list(self)[index]
        numerator, denominator, factors = self._stretch.term(range(len(self))[index])
        return Product(
            [fmpq(fmpz(numerator), _product(denominator)), *map(self.factors.__getitem__, factors)]
        )

    def __reduce__(self) -> tuple[Any, ...]:
        return list, (list(self),)

    def divisors(self) -> set[fmpz]:
        """The numbers that are written after a slash. The trees of the terms have them cancelled."""
        return set(map(fmpz, set(_DIVISOR.findall(self._text, self._start, self._stretch.end))))

    def nested(self, spellings: Sequence[str]) -> Iterator[NestedSum]:
        """The terms of each denominator, with these spellings for the factors."""
        for denominator, text, terms, most_digits in self._stretch.nested(spellings):
            yield NestedSum(text, _product(denominator), most_digits * log2(10) + log2(terms))


def _product(numbers: str) -> fmpz:
    return prod(map(fmpz, numbers.split("*")), start=fmpz(1))


def plain_stretch(scanner: Scanner, is_enclosed: bool) -> kernel.Stretch | None:
    """The plain terms from the sign at hand on, if they are many. No space in them ends an equation here."""
    if kernel is None:
        return None
    if is_enclosed or scanner.starts_line:
        gap = kernel.Gap.ANY
    elif scanner.touches_previous or scanner.plain[scanner.at + 1 : scanner.at + 2].isspace():
        gap = kernel.Gap.BLANKS_ON_BOTH_SIDES
    else:
        gap = kernel.Gap.BLANKS
    stretch = kernel.Stretch(scanner.plain, scanner.at, gap)
    return stretch if len(stretch) >= _FEWEST else None


def read_plain_terms(
    scanner: Scanner, stretch: kernel.Stretch, read_factor: Callable[[], Node], known: dict[str, Variable]
) -> PlainTerms | None:
    """The terms of a stretch, or None if the format reads a factor or number otherwise.

    It adds to `known`.
    """
    text, places, numbers = scanner.plain, stretch.factors, stretch.scientific
    first = scanner.at
    spellings = [text[start:end] for start, end in places]
    unread = [place for place, spelling in zip(places, spellings) if spelling not in known]
    for start, end in sorted(unread + numbers):  # the variables are ordered as they are met
        scanner.rewind(start)
        node = read_factor()
        if scanner.previous_end != end:
            return None
        if (start, end) not in numbers:
            if not isinstance(node, Variable):
                return None
            known[text[start:end]] = node
    return PlainTerms(stretch, list(map(known.__getitem__, spellings)), text, first)
