"""Polynomials to and from other programs, as expanded text in the variables x1, x2, ...

The user's own names never leave: they may be keywords over there, or worse.
"""

from __future__ import annotations

import re
from collections.abc import Iterable
from dataclasses import replace

from flint import fmpz

from magyari.algebra.basis import Basis
from magyari.algebra.monomials import Monomial
from magyari.algebra.ring import Ring, integer_terms
from magyari.algebra.system import System
from magyari.algebra.terms import Terms, TermTable

_POWER = re.compile(r"x([1-9][0-9]*)(?:\^([0-9]+))?")
_IMPLIED = {"": "1", "-": "-1"}


def renamed(system: System) -> System:
    """The same equations in x1, x2, ..., with coprime integer coefficients.

    Parameters
    ----------
    system : System
        The equations.

    Examples
    --------
    >>> from magyari.formats import read_text
    >>> renamed(read_text("a/2 = b")).texts()
    ['x1 - 2*x2']
    """
    names = tuple(f"x{number}" for number in range(1, len(system.variables) + 1))
    ring = replace(system.ring, variables=names)
    return System(ring, [ring.polynomial(integer_terms(polynomial)) for polynomial in system.polynomials])


def parse_basis(ring: Ring, texts: Iterable[str], *, proved: bool = False) -> Basis:
    """A `Basis` from another program's output, far more quickly than by a general parser.

    Parameters
    ----------
    ring : Ring
        The ring of the basis.
    texts : iterable of str
        The reduced basis, as expanded polynomials in x1, x2, ... with integer coefficients. Anything else
        raises ValueError.
    proved : bool
        Whether the program left no step to chance.

    Examples
    --------
    >>> parse_basis(Ring(("a", "b")), ["2*x1-x2"]).texts()
    ['a - 1/2*b']
    """
    positions: dict[str, int] = {}
    rows = [row for text in texts if (row := _terms(text, positions, ring.modulus)).coefficients]
    monomials = [_monomial(text, len(ring.variables)) for text in positions]
    ranks = {monomial: rank for rank, monomial in enumerate(sorted(monomials, key=ring.key))}
    rank_of = [ranks[monomial] for monomial in monomials]
    rows = [_normalized(row, rank_of, ring.modulus) for row in rows]
    rows.sort(key=lambda row: rank_of[row.monomials[0]])
    return Basis(ring, TermTable(ring, monomials, rows), proved)


def _terms(text: str, positions: dict[str, int], modulus: int | None) -> Terms:
    indices, coefficients = [], []
    for term in "".join(text.split()).replace("-", "+-").removeprefix("+").split("+"):
        number, x, rest = term.partition("x")
        value = int(fmpz(_IMPLIED.get(number) or number.removesuffix("*")) if x else fmpz(number or "?"))
        if value % modulus if modulus else value:
            indices.append(positions.setdefault(x + rest, len(positions)))
            coefficients.append(value)
    return Terms(indices, coefficients)


def _monomial(text: str, count: int) -> Monomial:
    exponents = [0] * count
    for factor in text.split("*") if text else ():
        match = _POWER.fullmatch(factor)
        if not match or int(match[1]) > count:
            raise ValueError(f"{text[:40]!r} is not a monomial")
        exponents[int(match[1]) - 1] += int(match[2] or 1)
    return tuple(exponents)


def _normalized(row: Terms, rank_of: list[int], modulus: int | None) -> Terms:
    """The terms, largest first, with a first coefficient that is positive, or 1 modulo a prime."""
    ranks = [rank_of[index] for index in row.monomials]
    if len(set(ranks)) < len(ranks):
        raise ValueError("a monomial occurs twice in one polynomial")
    order = sorted(range(len(ranks)), key=ranks.__getitem__, reverse=True)
    values = [row.coefficients[place] for place in order]
    if modulus:
        inverse = pow(values[0], -1, modulus)
        values = [value * inverse % modulus for value in values]
    elif values[0] < 0:
        values = [-value for value in values]
    return Terms([row.monomials[place] for place in order], values)
