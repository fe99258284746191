"""Adjoins a root to a number field Q[t]/(f), and finds a primitive element of the result."""

from __future__ import annotations

from collections.abc import Callable
from itertools import count
from typing import NamedTuple, TypeAlias

from flint import fmpq_poly, fmpz_poly

from magyari.algebra.univariate import T, coordinates, in_powers, primitive

# Gives the distinct irreducible factors.
Factor: TypeAlias = Callable[[fmpz_poly], list[fmpz_poly]]


class Extension(NamedTuple):
    """The field Q[u]/(modulus), with the old generator and the new root as polynomials in u."""

    modulus: fmpq_poly
    old: fmpq_poly
    new: fmpq_poly


def extensions(modulus: fmpq_poly, tail: list[fmpq_poly], factor: Factor) -> list[Extension]:
    """A field for each irreducible factor of y^d - sum tail[k] y^k, with u = y + k t for a small k."""
    if modulus.degree() == 1:
        minimal, new = fmpq_poly([*(-(c % modulus)[0] for c in tail), 1]), T
        old = T % modulus
    else:
        minimal, old, new = next(filter(None, (_in_powers_of(k, modulus, tail) for k in count())))
    fields = map(fmpq_poly, factor(primitive(minimal)))
    return [Extension(field, old % field, new % field) for field in fields]


def _in_powers_of(shift: int, modulus: fmpq_poly, tail: list[fmpq_poly]) -> list[fmpq_poly] | None:
    """The minimal polynomial of u = y + shift t, and t and y in terms of u; None unless u generates."""
    one, zero = fmpq_poly([1]), fmpq_poly()
    zeros, width = [zero] * len(tail), modulus.degree()
    powers = [[one, *zeros[1:]]]
    for _ in range(width * len(tail)):
        last = powers[-1]
        moved = zip([zero, *last], last, tail)
        powers.append([(below + shift * T * own + last[-1] * top) % modulus for below, own, top in moved])

    def flat(element: list[fmpq_poly]) -> list[object]:
        return [entry for part in element for entry in coordinates(part, width)]

    return in_powers(list(map(flat, powers)), [flat([T, *zeros[1:]]), flat([zero, one, *zeros[2:]])])
