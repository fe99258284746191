"""The lowest levels of one channel, each between two energies at which the levels below have been counted."""

from __future__ import annotations

import math
from collections.abc import Iterable
from contextlib import suppress
from functools import partial
from typing import NamedTuple

from flint import arb

from magyari.numbers.balls import precision
from magyari.physics.levels.shooting.bisection import Bisection
from magyari.physics.levels.shooting.ceilings import Ceilings
from magyari.physics.levels.shooting.channels import Channel
from magyari.physics.levels.shooting.ends import TooCloseError
from magyari.physics.levels.shooting.meshes import geometry_bits
from magyari.physics.levels.shooting.native import NARROW_BITS, WIDE_BITS
from magyari.physics.levels.shooting.tracks import Track
from magyari.runtime.errors import LimitError, require

# A search in doubles goes to so many bits, which gives 10 digits as a rule.
FIRST_BITS = 43
_MANY_CELLS = 400  # levels that cannot be counted are sought no higher than a track with so many
_ACCURACIES = (2.0**-6, 2.0**-40)


class Total(NamedTuple):
    """Bounds on the number of bound states. The upper one may be infinite, and so may both."""

    at_least: float
    at_most: float = math.inf


class Ladder:
    """The `enclosures` of the `wanted` lowest levels, without the channel's offset.

    `total` says what is known of the number of all. The levels were counted up to the `top`.
    """

    def __init__(self, channel: Channel, wanted: int, bits: int, guess: arb | None = None) -> None:
        """Enclose the levels roughly.

        `bits` will be asked for later. A `guess` of the top spares a search.
        """
        self.channel, self.wanted = channel, wanted
        # One mesh serves both arithmetics of the kernel. But in a lattice the search needs far more cells.
        self.mesh_bits = NARROW_BITS if channel.range.is_lattice else max(NARROW_BITS, min(bits, WIDE_BITS))
        with precision(geometry_bits(self.mesh_bits)):
            self.total = Total(math.inf if channel.range.binds_without_end else 0)
            track, count = self._highest_track(wanted, guess)
            self.top = track.top
            found = self._enclosed(track, range(min(wanted, count)), FIRST_BITS)
        self.enclosures = [found[index] for index in range(len(found))]
        self.bits = [FIRST_BITS] * len(found)

    def refine(self, indices: Iterable[int], bits: int) -> None:
        """The bits at most double at a time, so that few shots are taken at the highest precision."""
        if not (waiting := sorted(index for index in indices if self.bits[index] < bits)):
            return
        if bits > WIDE_BITS:
            self.refine(waiting, max(bits // 2 + 8, WIDE_BITS) if bits > WIDE_BITS + 32 else WIDE_BITS)
        mesh_bits = max(bits, self.mesh_bits)
        with precision(geometry_bits(mesh_bits)):
            while waiting:
                low, high = self.enclosures[waiting[-1]]
                track = self.channel.track(high, mesh_bits, low - (high - low))
                search = Bisection(partial(track.shoot, bits=bits), bits, track.unit)
                own = [index for index in waiting if self.enclosures[index][0] > track.bottom]
                self._refine(search, own, bits)
                del waiting[-len(own) :]

    def _refine(self, search: Bisection, indices: list[int], bits: int) -> None:
        ends = sorted({end for index in indices for end in self.enclosures[index]})
        for index, (low, high) in search.enclosures(search.probes(ends), indices).items():
            before = self.enclosures[index]
            self.enclosures[index] = max(low, before[0]), before[1] if high is None else min(high, before[1])
            require(
                low < before[1] and (high is None or before[0] < high), "two enclosures of a level are apart"
            )
        for index in indices:
            self.bits[index] = bits

    def _highest_track(self, wanted: int, guess: arb | None) -> tuple[Track, int]:
        """One whose top is above the wanted levels, or all there are; and how many are surely below that."""
        ceilings, found, approaches = Ceilings(self.channel, wanted, self.mesh_bits), None, 0
        ceilings.is_counted = self.total.at_least > 0
        with suppress(TooCloseError):
            for energy, is_close in ceilings.rising(guess):
                approaches += is_close
                if is_close and approaches == 1 and self.channel.range.threshold == 0:
                    continue  # the next may be high enough, and spare the count
                track = self.channel.track(energy, self.mesh_bits)
                found = track, (count := track.shoot([float(energy)], -1, FIRST_BITS)[0][0])
                is_due = count < wanted and is_close and approaches <= 2 and not ceilings.is_counted
                if is_due and (total := self._counted_at_the_threshold()):
                    self.total, ceilings.is_counted = total, True
                if count >= (min(wanted, self.total.at_least) if ceilings.is_counted else wanted):
                    break
                is_open = (is_close or self.channel.range.is_lattice) and not ceilings.is_counted
                if is_open and track.size > _MANY_CELLS:
                    break
        if found is None:
            raise LimitError("the states of this potential are too wide to work out")
        self.total = self.total._replace(at_least=max(self.total.at_least, found[1]))
        return found

    def _counted_at_the_threshold(self) -> Total | None:
        """The number of bound states is that of the zeros of the solution there."""
        total = Total(0, 0) if self.channel.is_flat else None
        for accuracy, bits in zip(_ACCURACIES, (FIRST_BITS, self.mesh_bits)):
            if total and total.at_least == total.at_most:
                break
            if track := self.channel.track_at_the_threshold(accuracy, self.mesh_bits):
                zero = 0.0 if bits <= NARROW_BITS else arb()
                total = Total(*(track.shoot([zero], lean, bits)[0][0] for lean in (-1, 1)))
        return total

    def _enclosed(self, track: Track, wanted: range, bits: int) -> dict[int, tuple[arb, arb]]:
        """Enclose the wanted levels from the top down. A lower track is shorter, since the states are."""
        found, above = {}, track.top
        while wanted:
            search = Bisection(partial(track.shoot, bits=bits), bits, track.unit)
            low, high = search.probes([track.bottom, track.top])
            own = range(low.steps, wanted.stop)
            # A level at the very top of this track may be counted on the one before alone.
            high = high._replace(steps=max(high.steps, wanted.stop))
            for index, (below, end) in sorted(search.enclosures([low, high], own).items(), reverse=True):
                found[index] = below, (above := above if end is None else end)
            if wanted := range(min(own.start, wanted.stop)):
                track = self.channel.track(arb(low.x), self.mesh_bits)
        return found
