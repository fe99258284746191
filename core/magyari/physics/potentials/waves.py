"""The boundary conditions at the origin."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from flint import fmpq

from magyari.models.parameters import check_partial_wave
from magyari.numbers.balls import precision
from magyari.physics.potentials.enclosures.expressions import Expression
from magyari.physics.potentials.enclosures.normal_forms import normal_form
from magyari.physics.potentials.enclosures.points import ORIGIN
from magyari.physics.potentials.enclosures.singularities import is_bounded_beside, is_real_beside, order_of
from magyari.physics.potentials.enclosures.symmetries import is_even
from magyari.physics.potentials.question import Question
from magyari.runtime.errors import InputError


class Wave(NamedTuple):
    """A kind of state.

    `domain` is "radial" (x > 0), "even" or "odd" (the line, by symmetry) or "line" (no condition at 0).
    """

    domain: str
    L: int | None


def waves_of(symmetry: str, is_singular: bool, dimension: fmpq, asked: Sequence[int]) -> list[Wave]:
    """The waves to search: on the line both parities, unless one is asked for.

    V `is_singular` if it cannot be integrated at 0.
    """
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


def waves_in(question: Question, V: Expression, known: Wave | None = None) -> list[Wave]:
    """The waves that the normal form shows, or those of the kind of one that is `known` from elsewhere."""
    D, domain, kind = question.dimension, question.domain, known and known.domain
    if D != 1:
        return waves_of("half", True, D, question.L)
    if domain is None:
        symmetry, is_singular = origin_of(V)
        if kind in ("even", "odd", "line") and symmetry != "half":
            symmetry = "uneven" if kind == "line" else "even"
        return waves_of(symmetry, is_singular or kind == "radial", D, question.L)
    x = question.potential.variable
    pairs = ([None if tree is None else normal_form(tree) for tree in pair] for pair in zip(*domain[:2]))
    is_mirrored = not domain.is_periodic and all(a == (None if b is None else -b) for a, b in pairs)
    functions = [V, *(normal_form(tree, x) for tree in question.coefficients or ())]
    is_mirrored &= kind in ("even", "odd") or (kind != "line" and all(map(is_even, functions)))
    if question.L and not is_mirrored:
        raise InputError(
            "parity needs an even potential, and an interval that is not periodic and whose ends and "
            "conditions are mirror images: leave out -L"
        )
    return waves_of("even" if is_mirrored else "uneven", False, D, question.L)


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
