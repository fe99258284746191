"""The boundary conditions at the origin."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from flint import fmpq

from magyari.numbers.balls import precision
from magyari.physics.parameters import check_partial_wave
from magyari.physics.potentials.expressions import Expression
from magyari.physics.potentials.points import ORIGIN
from magyari.physics.potentials.singularities import is_bounded_beside, is_real_beside, order_of
from magyari.physics.potentials.symmetries import is_even
from magyari.runtime.errors import InputError


class Wave(NamedTuple):
    """`domain` is "radial" (x > 0), "even" or "odd" (the line, by symmetry) or "line" (no condition at 0)."""

    domain: str
    L: int | None


def waves_of(symmetry: str, is_singular: bool, dimension: fmpq, asked: Sequence[int]) -> list[Wave]:
    """On the line both parities, unless one is asked for. `is_singular` if V cannot be integrated at 0."""
    for L in asked or [0]:
        check_partial_wave(dimension, L)
    if dimension != 1:
        return [Wave("radial", L) for L in asked or [0]]
    if is_singular or symmetry == "half":
        if 0 in asked:
            raise InputError("this potential is singular at 0, so only psi(0) = 0 is solved for: use -L 1")
        return [Wave("radial", 1)]
    if symmetry == "even":
        return [Wave("odd" if L else "even", L) for L in asked or [0, 1]]
    if asked:
        raise InputError("this potential is not shown to be even, so its states have no parity: leave out -L")
    return [Wave("line", None)]


def origin_of(V: Expression) -> tuple[str, bool]:
    """The symmetry of V, and whether it is singular, as `waves_of` takes them."""
    with precision(192):
        if not is_real_beside(V, ORIGIN, -1) or not is_real_beside(V, ORIGIN, 1):
            return "half", False
        germs = (ORIGIN.first_germ(V, side) for side in (1, -1) if not is_bounded_beside(V, ORIGIN, side))
        return "even" if is_even(V) else "uneven", any(germ is None or order_of(germ) >= 1 for germ in germs)


def barrier(wave: Wave, dimension: fmpq) -> fmpq:
    """l (l + 1)."""
    return fmpq(0) if dimension == 1 else ((wave.L or 0) + dimension / 2 - 1) ** 2 - fmpq(1, 4)
