"""What a potential does as x tends to infinity. A left tail is the right one of the mirror image."""

from __future__ import annotations

from contextlib import suppress
from fractions import Fraction
from typing import NamedTuple

from flint import arb, fmpq

from magyari.physics.potentials.enclosures.asymptotics import (
    Expansions,
    Germ,
    NoExpansionError,
    Truncation,
    enclosed,
    is_exact,
)
from magyari.physics.potentials.enclosures.expressions import Expression, power
from magyari.physics.potentials.enclosures.intervals import INFINITY, Interval
from magyari.physics.potentials.enclosures.scales import FLAT, TooNearError, grows, power_scale, rank
from magyari.physics.potentials.enclosures.segments import Segment

_TERMS, _MOST_STARTS = 5, 60
# In x^2 (V - limit), a term counts as a decaying one if it falls faster than this power of 1/x.
DECAY = Fraction(1, 2)


class Approach(NamedTuple):
    """How V nears its limit: beyond R, x^2 (V - limit)/K + 1/4 lies in `lasting` + `decaying` (R/x)^DECAY."""

    lasting: Interval
    decaying: Interval


class Tail:
    """A function for large x.

    If `germ` is not None it has an expansion from `start` on, and so no singularity. It `is_searched` in vain
    if a larger start might have given one.
    """

    def __init__(self, function: Expression, start: arb) -> None:
        self.function, self.start, self._germs = function, start, dict[int, Germ | None]()
        self.germ: Germ | None = None
        self.is_searched = False
        with suppress(NoExpansionError):
            for _ in range(_MOST_STARTS):
                with suppress(TooNearError):
                    self.germ, self.start = self._expanded(start), start
                    return
                start *= 4
            self.is_searched = True

    @property
    def limit(self) -> Expression | None:
        """The exact finite limit, if it is shown."""
        germ = self.germ
        return germ.constant if germ and not grows(germ.lead[0]) and is_exact(germ.constant) else None

    @property
    def rises(self) -> bool:
        """Whether it is shown to tend to infinity."""
        return self.germ is not None and _tends_to_infinity(self.germ)

    @property
    def falls(self) -> bool:
        return self.germ is not None and _tends_to_infinity(self.germ * fmpq(-1))

    def bounds(self, distance: arb) -> Interval:
        """Bounds from that distance on, which is not before the start."""
        germ = self._germ_from(distance)
        return germ.bounds(distance) if germ else Segment(distance, INFINITY).bounds(self.function)

    def approach(self, distance: arb, kinetic: Expression) -> Approach:
        """How the function nears its limit, if it has one."""
        germ = self._germ_from(distance)
        assert germ
        scaled = germ.without(FLAT).scaled(power_scale(2), power(kinetic, -1)) + fmpq(1, 4)
        edge = rank(power_scale(-DECAY))
        quick = [scale for scale in scaled.terms if rank(scale) <= edge]
        decaying = Germ(germ.frame, ((scale, scaled.terms[scale]) for scale in quick)).scaled(
            power_scale(DECAY)
        )
        return Approach(scaled.without(*quick).bounds(distance), decaying.bounds(distance) * distance.rsqrt())

    def binds_without_end(self, kinetic: Expression) -> bool:
        """Whether it stays below its limit by more than kinetic/(4 x^2), so that the levels have no end."""
        if self.limit is None:
            return False
        return bool(self.approach(self.start * arb(2) ** 4096, kinetic).lasting.high < 0)

    def _germ_from(self, distance: arb) -> Germ | None:
        """An expansion for that distance.

        It is renewed now and then: a later start has smaller remainders.
        """
        if self.germ is None:
            return None
        step = int(float((distance / self.start).log()) / 1.39)
        if step and step not in self._germs:
            with suppress(TooNearError, NoExpansionError):
                self._germs[step] = self._expanded((self.start * arb(4) ** step).lower())
        return self._germs.get(step) or self.germ

    def _expanded(self, start: arb) -> Germ:
        return Expansions(Germ(Truncation(start, _TERMS), [(power_scale(1), fmpq(1))])).germ(self.function)


def _tends_to_infinity(germ: Germ) -> bool:
    for scale, coefficient in germ.terms.items():
        values = enclosed(coefficient)
        if not grows(scale) or not values.low >= 0 or values.low > 0:
            return grows(scale) and bool(values.low > 0)
    return False
