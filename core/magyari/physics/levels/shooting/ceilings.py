"""Proposes rising energies, so that one of them has the wanted levels below it and not many more."""

from __future__ import annotations

import math
from collections.abc import Iterator
from typing import NamedTuple

from flint import arb

from magyari.physics.levels.shooting.channels import Channel
from magyari.physics.levels.shooting.layouts import Layout, depth_for

# Levels that cannot be counted are sought to within this share of the first distance from the threshold.
_CLOSEST = 2.0**-44
_APPROACH = 16.0  # each step near the threshold divides the distance by this, or by more


class Ceiling(NamedTuple):
    """An energy that is a double. It `is_close` if the threshold kept it lower than the levels call for."""

    energy: arb
    is_close: bool = False


class Ceilings:
    """Proposes energies by the phase of a solution, which takes no shot.

    Set `is_counted` once the levels are.
    """

    def __init__(self, channel: Channel, wanted: int, bits: int) -> None:
        self._channel, self._bits, self._threshold = channel, bits, channel.range.threshold
        self._target, self._factor = math.pi * (wanted + 0.5), _APPROACH
        self.is_counted, self._phases = False, dict[arb, float]()

    def rising(self, guess: arb | None) -> Iterator[Ceiling]:
        """The first is the guess, if that is near."""
        own, threshold = self._channel.range, self._threshold
        if guess is not None and own.is_below(guess) and self._phase(guess) < 4 * self._target:
            yield Ceiling(below := _double(guess))
        else:
            below = _double(own.some_height(self._bits))
            yield from [Ceiling(below)] * own.is_lattice
        step, above = 1.0, None
        while self._phase(below) > self._target:
            below, above, step = _double(below - step), below, step * 16
        least_gap = None if threshold is None else (threshold - below) * _CLOSEST
        while True:
            while above is None:
                if (higher := self._next(below, step, least_gap)) is None:
                    return
                if self._phase(higher.energy) > self._target:
                    above = higher.energy
                else:
                    below, step = higher.energy, step * 4
                    yield from [higher] * higher.is_close
            below, above = self._narrowed(below, above)
            yield Ceiling(above)
            self._target = 1.5 * self._phase(above) + 1
            step, below = float(above - below), above
            above = None

    def _next(self, energy: arb, step: float, least_gap: arb | None) -> Ceiling | None:
        threshold = self._threshold
        if threshold is None or least_gap is None or step < 0.75 * (threshold - energy):
            return Ceiling(_double(energy + step))
        if not self.is_counted and threshold - energy < least_gap:
            return None
        higher = _double(threshold - (threshold - energy) / self._factor)
        self._factor = min(self._factor**2, 2.0**32) if self.is_counted else _APPROACH
        return Ceiling(higher, True) if energy < higher < threshold else None

    def _narrowed(self, below: arb, above: arb) -> tuple[arb, arb]:
        """A narrower bracket, by halving; near a threshold, by halving the logarithm of the distance."""
        threshold = self._threshold
        while self._phase(above) > 1.4 * self._target + 4:
            middle = _double((below + above) / 2)
            if threshold is not None and threshold - below > 4 * (threshold - above):
                middle = _double(threshold - ((threshold - below) * (threshold - above)).sqrt())
            if not below < middle < above:
                break
            below, above = (below, middle) if self._phase(middle) > self._target else (middle, above)
        return below, above

    def _phase(self, energy: arb) -> float:
        if self._channel.range.is_lattice:  # each period would add to it, though it has no level
            return 0
        if energy not in self._phases:
            span = self._channel.span(energy, self._bits, 0)
            self._phases[energy] = Layout(span, energy, depth_for(self._bits)).phase
        return self._phases[energy]


def _double(energy: arb) -> arb:
    return arb(float(energy))
