"""The classic families of test systems. The size is the number of variables."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from math import prod

from magyari.algebra.ring import Polynomial, Ring
from magyari.algebra.system import System
from magyari.runtime.errors import InputError

SIZES = range(2, 65)


def katsura(x: Sequence[Polynomial]) -> list[Polynomial]:
    n = len(x)
    places = range(1 - n, n)
    products = (sum(x[abs(i)] * x[abs(m - i)] for i in places if abs(m - i) < n) - x[m] for m in range(n - 1))
    return [sum(x[abs(i)] for i in places) - 1, *products]


def cyclic(x: Sequence[Polynomial]) -> list[Polynomial]:
    n = len(x)
    sums = (sum(prod(x[(i + j) % n] for j in range(length)) for i in range(n)) for length in range(1, n))
    return [*sums, prod(x) - 1]


def eco(x: Sequence[Polynomial]) -> list[Polynomial]:
    *rest, last = x
    rows = ((rest[k - 1] + sum(a * b for a, b in zip(rest, rest[k:]))) * last - k for k in range(1, len(x)))
    return [*rows, sum(rest) + 1]


def noon(x: Sequence[Polynomial]) -> list[Polynomial]:
    squares = sum(each**2 for each in x)
    return [10 * each * (squares - each**2) - 11 * each + 10 for each in x]


def reimer(x: Sequence[Polynomial]) -> list[Polynomial]:
    return [
        2 * sum((-1) ** i * each**power for i, each in enumerate(x)) - 1 for power in range(2, len(x) + 2)
    ]


FAMILIES: dict[str, Callable[[Sequence[Polynomial]], list[Polynomial]]] = {
    family.__name__: family for family in (katsura, cyclic, eco, noon, reimer)
}


def family_system(family: str, size: int) -> System:
    if size not in SIZES:
        raise InputError(f"{family} takes {SIZES[0]} to {SIZES[-1]} variables, not {size}")
    ring = Ring(tuple(f"x{index}" for index in range(size)))
    return System(ring, FAMILIES[family](ring.gens))
