"""The lowest levels of a question across its channels, and their digits."""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import groupby

from flint import arb

from magyari.numbers.approximations import Approximation, is_settled
from magyari.numbers.balls import bits_for, log2, precision
from magyari.numbers.value import Value
from magyari.physics.levels.shooting.channels import Channel
from magyari.physics.levels.shooting.ladders import Ladder
from magyari.physics.levels.shooting.native import WIDE_BITS
from magyari.physics.potentials.enclosures.evaluation import ball_of
from magyari.physics.states.results import State

# What rounding in a Python function may do to a level, over the size of the levels.
_NOISE = 2.0**-40


@dataclass(eq=False)
class Rung:
    """Level `index` of a ladder, which is to have so many `digits`."""

    ladder: Ladder
    index: int
    digits: int
    state: State | None = None

    @property
    def channel(self) -> Channel:
        return self.ladder.channel

    @property
    def nodes(self) -> int:
        return self.channel.nodes(self.index)

    @property
    def bits(self) -> int:
        return self.ladder.bits[self.index]

    def ends(self) -> tuple[arb, arb]:
        low, high = self.ladder.enclosures[self.index]
        own = self.channel.range
        if own.offset == 0 and own.is_rigorous:
            return low, high
        with precision(2 * self.bits + 64):
            noise = (
                0 if own.is_rigorous else _NOISE * (abs(self.ladder.top) + abs(self.ladder.enclosures[0][0]))
            )
            offset = ball_of(own.offset) + arb(0, noise)
            return (low + offset).lower(), (high + offset).upper()

    def energy(self) -> Value | Approximation:
        return self.state.energy if self.state else self.enclosure()

    def enclosure(self) -> Approximation:
        low, high = self.ends()
        return Approximation(low.fmpq(), high.fmpq(), self.channel.range.is_rigorous)


def bits_of(digits: int) -> int:
    """The bits for so many digits and two to spare, so that the rounding is seldom in doubt."""
    return bits_for(digits + 2) + 3


def most_bits(digits: int) -> int:
    """How far a level is pursued that seems 0, or halfway between two roundings."""
    return 2 * bits_of(digits) + 100


def lowest_rungs(
    channels: Sequence[Channel], count: int, digits: int, guess: arb | None = None
) -> tuple[list[Rung], list[Ladder]]:
    """The lowest levels: `count` for each partial wave, or else in all. A `guess` is an energy just above."""
    is_radial, ladders = channels[0].wave.domain == "radial", list[Ladder]()
    for channel in channels:
        # Channels of one range take turns, and of four kinds of band edge any may come next.
        wanted = count if is_radial or len(channels) == 1 else (count + 1 - channel.first) // 2
        if channel.is_band_edge:
            wanted = count // len(channels) + 1
        if wanted:
            bits = bits_of(digits) if channel.range.is_rigorous else 0
            ladders.append(
                Ladder(channel, wanted, bits, ladders[-1].top if ladders and not is_radial else guess)
            )
    rungs = [Rung(ladder, index, digits) for ladder in ladders for index in range(len(ladder.enclosures))]
    if is_radial:
        return rungs, ladders
    if channels[0].is_band_edge:
        settle(rungs)
    rungs.sort(key=lambda rung: (rung.nodes, rung.ladder.enclosures[rung.index][0]))
    if len(channels) == 2 and not channels[0].is_band_edge:  # a level is listed only if those below it are
        rungs = [rung for index, rung in enumerate(rungs) if rung.nodes == index]
    return rungs[:count], ladders


def settle(rungs: Iterable[Rung], is_patient: bool = True) -> None:
    """Narrows each enclosure until all numbers in it round to the same digits, or patience ends.

    Unless it `is_patient`, a level that seems 0 is not pursued beyond the kernel's bits.
    """
    waiting = [rung for rung in rungs if not rung.state and rung.channel.range.is_rigorous]
    while needs := {rung: bits for rung in waiting if (bits := _bits_needed(rung, is_patient))}:
        # The kernel's levels go together. Beyond it, each bit costs.
        def group(rung: Rung) -> tuple[int, int]:
            return id(rung.ladder), max(needs[rung], WIDE_BITS)

        for _, members in groupby(sorted(needs, key=group), group):
            own = list(members)
            own[0].ladder.refine([rung.index for rung in own], max(needs[rung] for rung in own))
        waiting = list(needs)


def _bits_needed(rung: Rung, is_patient: bool) -> int | None:
    low, high = rung.ends()
    if rung.bits >= most_bits(rung.digits) or is_settled(low, high, rung.digits):
        return None
    if low <= 0 <= high:
        if not is_patient and rung.bits >= max(WIDE_BITS, bits_of(rung.digits)):
            return None
        bits = 2 * rung.bits if is_patient else WIDE_BITS
    else:
        lacking = log2((high - low) / min(abs(low), abs(high))) + bits_of(rung.digits) - 4
        bits = rung.bits + max(math.ceil(lacking), rung.bits // 4, 16)
    if rung.bits < WIDE_BITS and bits_of(rung.digits) <= WIDE_BITS:  # all that the kernel can do comes first
        bits = min(bits, WIDE_BITS)
    return min(max(bits, bits_of(rung.digits)), most_bits(rung.digits))
