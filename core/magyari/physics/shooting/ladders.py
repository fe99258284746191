"""The lowest levels of one channel, each between two energies at which the levels below have been counted."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import Any, NamedTuple

from flint import arb

from magyari.numbers.balls import precision
from magyari.physics.enclosures.expressions import is_constant
from magyari.physics.shooting.brackets import Search
from magyari.physics.shooting.channels import Channel
from magyari.physics.shooting.ends import TooCloseError
from magyari.physics.shooting.meshes import geometry_bits
from magyari.physics.shooting.native import NARROW_BITS, WIDE_BITS
from magyari.physics.shooting.tracks import Layout, Track, depth_for
from magyari.physics.shooting.wells import Shot
from magyari.runtime.errors import LimitError, require

# A search in doubles goes to so many bits, which gives 10 digits as a rule.
FIRST_BITS = 43
# Levels that cannot be counted are sought to within this share of the first distance from the threshold.
_CLOSEST = 2.0**-44
_MANY_CELLS = 400  # and no closer once a track has so many
_ACCURACIES = (2.0**-6, 2.0**-40)


class Total(NamedTuple):
    """Bounds on the number of bound states. The upper one may be infinite, and so may both."""

    at_least: float
    at_most: float = math.inf


class Ladder:
    """The `enclosures` of the `wanted` lowest levels, without the channel's offset.

    If they are fewer, `total` says what is known of their number. The levels were counted up to the `top`.
    """

    def __init__(self, channel: Channel, wanted: int, bits: int, guess: arb | None = None) -> None:
        """`bits` are those that will be asked for. A `guess` of the top spares a search."""
        self.channel, self.wanted, self.mesh_bits = channel, wanted, max(NARROW_BITS, min(bits, WIDE_BITS))
        self.enclosures: list[tuple[arb, arb]] = []
        self.bits: list[int] = []
        with precision(geometry_bits(self.mesh_bits)):
            self.total = Total(math.inf) if channel.range.binds_without_end else None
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
                search = Search(_shooter(track, bits), bits, track.unit)
                own = [index for index in waiting if self.enclosures[index][0] > track.bottom]
                self._refine(search, own, bits)
                del waiting[-len(own) :]

    def _refine(self, search: Search, indices: list[int], bits: int) -> None:
        ends = sorted({end.mid(): None for index in indices for end in self.enclosures[index]})
        for index, (low, high) in search.enclosures(search.probes(ends), indices).items():
            before = self.enclosures[index]
            self.enclosures[index] = max(low, before[0]), before[1] if high is None else min(high, before[1])
            require(
                low < before[1] and (high is None or before[0] < high), "two enclosures of a level are apart"
            )
        for index in indices:
            self.bits[index] = bits

    def _highest_track(self, wanted: int, guess: arb | None) -> tuple[Track, int]:
        """One whose top is above the wanted levels, or as many as there are; and a number that are below it."""
        track, count, approaches = None, 0, 0
        try:
            for energy, is_close in self._rising_energies(wanted, guess):
                approaches += is_close
                if is_close and approaches == 1 and self.channel.range.threshold == 0:
                    continue  # the next may be high enough, and spare the count
                track = self.channel.track(energy, self.mesh_bits)
                ((count, _),) = track.shoot([float(energy)], -1, FIRST_BITS)
                if count < wanted and is_close and self.total is None:
                    self.total = self._counted_at_the_threshold() or Total(0)
                if count >= (min(wanted, self.total.at_least) if self._is_counted else wanted):
                    break
                if (
                    is_close
                    and not self._is_counted
                    and sum(len(well.cells) for well in track.wells) > _MANY_CELLS
                ):
                    break
        except TooCloseError:
            if track is None:
                raise
        if track is None:
            raise LimitError("the levels lie too close to the threshold to be worked out")
        if count < wanted and (self.total is None or self.total.at_least < count):
            self.total = Total(count, self.total.at_most if self.total else math.inf)
        return track, count

    def _rising_energies(self, wanted: int, guess: arb | None) -> Iterator[tuple[arb, bool]]:
        """Each has more levels below it, by the phase; or it is far closer to the threshold, and says so."""
        threshold, phase = self.channel.range.threshold, self._phase
        target = math.pi * (wanted + 0.5)
        if self.channel.range.is_lattice:
            energy = arb(float(self.channel.range.some_height(self.mesh_bits)))
            yield energy, False
        elif guess is not None and (threshold is None or guess < threshold) and phase(guess) < 4 * target:
            energy = arb(float(guess))
            yield energy, False
        else:
            energy = arb(float(self.channel.range.some_height(self.mesh_bits)))
        step, above, factor = 1.0, None, 16.0
        while phase(energy) > target:
            energy, above, step = arb(float(energy - step)), energy, step * 16
        first_gap = None if threshold is None else threshold - energy
        while True:
            while above is None:
                higher = arb(float(energy + step))
                is_close = threshold is not None and not higher < threshold - (threshold - energy) / 4
                if is_close:
                    higher = arb(float(threshold - (threshold - energy) / factor))
                    is_last = not self._is_counted and threshold - energy < first_gap * _CLOSEST
                    if is_last or not energy < higher < threshold:
                        return
                if phase(higher) > target:
                    above = higher
                else:
                    energy, step = higher, step * 4
                    if is_close:
                        factor = min(factor**2, 2.0**32) if self._is_counted else factor
                        yield energy, True
            while (
                phase(above) > 1.4 * target + 4
                and energy < (middle := _between(energy, above, threshold)) < above
            ):
                energy, above = (energy, middle) if phase(middle) > target else (middle, above)
            yield above, False
            energy, step, above, target = above, float(above - energy), None, 1.5 * phase(above) + 1

    @property
    def _is_counted(self) -> bool:
        return self.total is not None and self.total != Total(0)

    def _phase(self, energy: arb) -> float:
        if self.channel.range.is_lattice:  # each period adds to it, though it has no level
            return 0
        return Layout(self.channel.span(energy, self.mesh_bits, 0), energy, depth_for(self.mesh_bits)).phase

    def _counted_at_the_threshold(self) -> Total | None:
        """The number of bound states is that of the zeros of the solution there."""
        total, own = None, self.channel.range
        if is_constant(own.equation.potential) and not any(
            slope not in (None, 0) for slope in self.channel.slopes
        ):
            return Total(
                0, 0
            )  # a shot would find a state at the very threshold, and could not tell on which side
        for accuracy in _ACCURACIES:
            if (track := self.channel.track_at_the_threshold(accuracy, self.mesh_bits)) is None:
                break
            bits = FIRST_BITS if accuracy == _ACCURACIES[0] else self.mesh_bits
            zero = 0.0 if bits <= NARROW_BITS else arb()
            total = Total(*(track.shoot([zero], lean, bits)[0][0] for lean in (-1, 1)))
            if total.at_least == total.at_most:
                break
        return total

    def _enclosed(self, track: Track, wanted: range, bits: int) -> dict[int, tuple[arb, arb]]:
        """From the top down. A lower track is shorter, since the states are."""
        found, above = {}, track.top
        while wanted:
            search = Search(_shooter(track, bits), bits, track.unit)
            low, high = search.probes([track.bottom, track.top])
            own = range(low.steps, wanted.stop)
            # A level at the very top of this track may be counted on the one before alone.
            high = high._replace(steps=max(high.steps, wanted.stop))
            for index, (below, end) in sorted(search.enclosures([low, high], own).items(), reverse=True):
                found[index] = below, (above := above if end is None else end)
            if wanted := range(min(own.start, wanted.stop)):
                track = self.channel.track(arb(low.x), self.mesh_bits)
        return found


def _shooter(track: Track, bits: int) -> Callable[[Sequence[Any], int], list[Shot]]:
    return lambda energies, lean: track.shoot(energies, lean, bits)


def _between(low: arb, high: arb, threshold: arb | None) -> arb:
    """Halfway, or near a threshold in the logarithm of the distance to it."""
    if threshold is not None and threshold - low > 4 * (threshold - high):
        return arb(float(threshold - ((threshold - low) * (threshold - high)).sqrt()))
    return arb(float((low + high) / 2))
