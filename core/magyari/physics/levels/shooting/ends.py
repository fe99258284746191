"""The infinite ends of a range: where each may be cut off for an energy, and with which condition."""

from __future__ import annotations

import math
from typing import NamedTuple

from flint import arb

from magyari.physics.levels.shooting.pruefer import BARRIER, Wall
from magyari.physics.potentials.enclosures.evaluation import ball_of
from magyari.physics.potentials.enclosures.expressions import Expression
from magyari.physics.potentials.enclosures.scales import exact
from magyari.physics.potentials.enclosures.symmetries import oscillates
from magyari.physics.potentials.enclosures.tails import DECAY, Tail
from magyari.runtime.errors import LimitError

_MOST_DOUBLINGS = 480  # lengths and energies stay within the range of a double
_FAR_DOUBLINGS = 24


class Cut(NamedTuple):
    """A cut-off, at the end's start doubled so many times."""

    doublings: int
    wall: Wall


class TooCloseError(LimitError):
    """The energy is so close to the threshold that no cut is within reach."""


class FarEnd:
    """Every level lies below the `threshold`, which is None if V tends to infinity.

    Unless V has a limit, it is only a floor of the tail, and there may be levels above it.
    """

    is_lattice = False

    def __init__(self, tail: Tail, kinetic: Expression) -> None:
        self.tail, self.kinetic = tail, kinetic
        self.threshold: arb | None = None
        self._floors: list[arb] = []
        if tail.limit is not None:
            self.threshold = ball_of(tail.limit).lower()
        elif not tail.rises:
            self.threshold = tail.bounds(tail.start * 2**_FAR_DOUBLINGS).low

    def is_above(self, energy: arb) -> bool:
        return self.threshold is None or bool(self.threshold > energy)

    @property
    def start(self) -> arb:
        return self.tail.start

    def cut(self, energy: arb, depth: float) -> Cut:
        """A cut-off so far out that V > E beyond it, and a state has decayed by exp(-depth)."""
        decay, kinetic = 0.0, ball_of(self.kinetic)
        for doublings in range(_MOST_DOUBLINGS):
            distance = self.start * arb(2) ** doublings
            if doublings == len(self._floors):
                self._floors.append(self.tail.bounds(distance).low)
            if (floor := self._floors[doublings]) > energy:
                decay += float(((floor - energy) / kinetic).sqrt() * distance)
                if decay > depth:
                    return Cut(doublings + 1, BARRIER)
        raise TooCloseError("a state of this potential is too wide to work out")

    def cut_at_the_limit(self, accuracy: float) -> Cut | None:
        """A cut-off for the limit's energy, with conditions whose exponents are at most the accuracy apart.

        Let x^2 (V - E)/K + 1/4 lie in r^2 + e (R/x)^a beyond R. Riccati's equation then puts x psi'/psi of
        the smaller solution between 1/2 - r - max(e)/a and 1/2 - r - 2 min(e)/a, if min(e) >= -a^2/4.
        """
        found, decay, last = None, exact(DECAY), _MOST_DOUBLINGS
        for doublings in range(_MOST_DOUBLINGS // 2):
            distance = self.start * arb(2) ** doublings
            lasting, decaying = self.tail.approach(distance, self.kinetic)
            if not (lasting.low >= 0 and decaying.low >= -(decay**2) / 4):
                continue
            upper = lasting.low.sqrt() + 2 * decaying.low.min(0) / decay
            lower = lasting.high.sqrt() + decaying.high.max(0) / decay
            upper, lower = (
                (exponent - 0.5) * ball_of(self.kinetic) / distance for exponent in (upper, lower)
            )
            last = (
                min(last, doublings + 4) if oscillates(self.tail.function) else last
            )  # each period costs cells
            found = Cut(doublings, Wall(upper, lower if lower.is_finite() else None))
            # Under a lasting repulsion, the state dies away long before the cut.
            if (
                doublings >= last
                or lasting.low > math.log(accuracy) ** 2 * 16
                or (lower - upper) * distance < accuracy * ball_of(self.kinetic)
            ):
                break
        return found
