"""The couplings at which levels appear: where the number of bound states steps."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial
from typing import Any, NamedTuple

from flint import arb, fmpq

from magyari.extensions import registry
from magyari.models.parameters import whole
from magyari.numbers.approximations import Approximation, is_settled
from magyari.numbers.balls import precision
from magyari.physics.levels.channeling import channels_of
from magyari.physics.levels.monotony import Facts, is_monotonic
from magyari.physics.levels.results import Critical, CriticalCouplings, NoLevelsError
from magyari.physics.levels.rungs import bits_of, most_bits
from magyari.physics.levels.shooting.bisection import Bisection
from magyari.physics.levels.shooting.channels import Channel
from magyari.physics.levels.shooting.ladders import FIRST_BITS
from magyari.physics.levels.shooting.meshes import geometry_bits
from magyari.physics.levels.shooting.native import NARROW_BITS, WIDE_BITS
from magyari.physics.levels.shooting.pruefer import Shot
from magyari.physics.potentials.question import Question
from magyari.physics.states.results import States
from magyari.runtime.context import Context
from magyari.runtime.errors import InputError, LimitError

# Couplings are tried in steps of this factor, up to so many from 1 each way.
_FACTOR, _MOST_STEPS, _ROUGH_BITS = 4, 20, 30


def critical_of(question: Question, count: int, digits: int, context: Context) -> CriticalCouplings:
    """The coupling is positive, unless only negative ones change the number of bound states."""
    count, digits = whole(count, "the count", 1), whole(digits, "digits", 1)
    registry.check_names(context)
    context.check_size(count, "levels")
    potential = question.potential
    if len(potential.solve_for) != 1 or len(potential.symbols) > 1:
        other = f", so {potential.symbols[1]} needs a number" if len(potential.symbols) > 1 else ""
        raise InputError(f"critical couplings are those of one symbol of the potential{other}")
    with context.stage("levels"), precision(geometry_bits(most_bits(digits))):
        channels = _some_channels(question, context)
        counters = [_Counter(question, channel, context) for channel in channels]
        is_line = question.dimension == 1
        each = (count + 1) // 2 if is_line and len(channels) > 1 else count
        found = [critical for counter in counters for critical in counter.criticals(each, digits)]
    way = next((counter.way for counter in counters if counter.way), 1)
    found.sort(key=lambda critical: critical.nodes if is_line else way * critical.coupling.low)
    wanted, symbol, notes = count if is_line else count * len(channels), potential.symbols[0], []
    is_proved = bool(found) and all(counter.is_monotonic for counter in counters)
    if len(found) < wanted:
        notes.append(f"No more were found with `{symbol}` between 1e-12 and 1e12 in size.")
    if found and not is_proved:
        notes.append("Each is proved to be critical, but not that no other lies between them.")
    problem = States(
        potential.formula, question.dimension, tuple(c.wave for c in channels), record=context.record
    )
    problem = replace(problem, kinetic=question.kinetic, symbols=potential.symbols, question=question)
    return CriticalCouplings(
        symbol, tuple(found[:wanted]), problem, is_proved, " ".join(notes) or None, digits
    )


def _some_channels(question: Question, context: Context) -> list[Channel]:
    """The channels at a coupling that is unlikely to be special."""
    reasons = []
    for coupling in fmpq(1009, 1013), fmpq(-1009, 1013), fmpq(1, 1013), fmpq(-1, 1013):
        try:
            return channels_of(question._replace(potential=question.potential.at(coupling)), context)
        except NoLevelsError as error:
            reasons.append(f"at {question.potential.symbols[0]} = {float(coupling):.2g}: {error}")
    raise InputError(reasons[0])


class _Counts(NamedTuple):
    at_least: int
    at_most: int


class _Counter:
    """Counts the bound states of one wave against the coupling. They grow with the coupling times `way`."""

    def __init__(self, question: Question, channel: Channel, context: Context) -> None:
        self._question, self._channel, self._context = question, channel, context
        self.way, self.is_monotonic = 0, True
        self._offsets: set[str] = set()

    def criticals(self, wanted: int, digits: int) -> Iterator[Critical]:
        couplings = next(filter(None, map(self._with_two_counts, (1, -1))), None)
        if not couplings:
            return
        sign, places = couplings[0].sgn(), sorted(coupling * self.way for coupling in couplings)
        at_zero = self._at_zero()
        if is_from_zero := places[0] > 0:
            # A level that is there at the least coupling and not at 0 appears at once, as on a line.
            least = arb(_FACTOR) ** -_MOST_STEPS
            places, first = sorted({least, *places}), at_zero.at_least if at_zero else 0
            at_once = range(first, min(first + wanted, self._count(least * self.way, -1, WIDE_BITS)))
            found = dict.fromkeys(at_once, (arb(), least))
        else:
            while (first := self._count(places[0] * self.way, 1)) and _is_in_reach(places[0]):
                places.insert(0, places[0] * _FACTOR)
            found = {}
        while (count := self._count(places[-1] * self.way, -1)) < first + wanted and _is_in_reach(places[-1]):
            places.append(places[-1] * _FACTOR if is_from_zero else places[-1] / _FACTOR)
        steps = range(first + len(found), min(first + wanted, count))
        found |= self._enclosures(places, steps, digits)
        for index, ends in sorted(found.items()):
            low, high = sorted(end.fmpq() * self.way for end in ends)
            yield Critical(Approximation(low, high, True), self._channel.nodes(index), self._channel.wave.L)
        is_free = at_zero is not None and at_zero.at_most == 0
        facts = Facts(sign, len(self._offsets) == 1, is_free, is_free and self._at(arb()).is_flat)
        self.is_monotonic = is_monotonic(self._question, self._channel.range.ends, facts)

    def _with_two_counts(self, sign: int) -> list[arb] | None:
        """Couplings of this sign, rising in size, whose counts are not all the same. It sets the way."""
        counts: dict[int, int] = {}
        for step in dict.fromkeys(way * size for size in range(_MOST_STEPS + 1) for way in (1, -1)):
            counts[step] = self._count(sign * arb(_FACTOR) ** step, -1)
            if len(set(counts.values())) > 1:
                self.way = sign if counts[step] == max(counts.values()) else -sign
                self.way *= 1 if step > 0 else -1
                return [sign * arb(_FACTOR) ** step for step in sorted(counts)]
        return None

    def _enclosures(self, places: list[arb], steps: range, digits: int) -> dict[int, tuple[arb, arb]]:
        """The places are couplings times the way, and rise."""
        found, waiting = dict.fromkeys(steps, (places[0], places[-1])), list(steps)
        unit = min(map(abs, places))
        bits = FIRST_BITS
        while waiting:
            search = Bisection(partial(self._shots, bits=bits), bits, unit)
            for index, (low, high) in search.enclosures(search.probes(places), waiting).items():
                found[index] = low, found[index][1] if high is None else high
            waiting = [k for k in waiting if bits < most_bits(digits) and not is_settled(*found[k], digits)]
            places = sorted({end for index in waiting for end in found[index]})
            bits = max(bits_of(digits), bits + 24)
        if not all((high - low) * 1000 < abs(low) for low, high in found.values()):
            raise LimitError("a critical coupling could not be enclosed")
        return found

    def _at_zero(self) -> _Counts | None:
        """The number of bound states at the coupling 0, if the potential has a meaning there."""
        try:
            is_flat = self._at(arb()).is_flat
            return _Counts(*(0 if is_flat else self._count(arb(), lean) for lean in (-1, 1)))
        except InputError:
            return None

    def _count(self, coupling: arb, lean: int, bits: int = _ROUGH_BITS) -> int:
        return self._shot(coupling, lean, bits)[0]

    def _shots(self, places: Sequence[Any], lean: int, bits: int) -> list[Shot]:
        return [self._shot(arb(place) * self.way, lean, bits) for place in places]

    def _shot(self, coupling: arb, lean: int, bits: int) -> Shot:
        channel, where = self._at(coupling), self._where(coupling)
        self._offsets.add(str(channel.range.offset))
        if channel.range.threshold is None:
            raise InputError(f"{where} the levels have no threshold, so none appears: all are bound")
        if channel.range.binds_without_end:
            raise InputError(f"{where} there are infinitely many bound states, so no coupling is critical")
        with precision(geometry_bits(bits)):
            if (track := channel.track_at_the_threshold(2.0**-bits, bits)) is None:
                raise InputError(
                    f"{where} the bound states cannot be counted: V is not shown to near a limit fast enough"
                )
            return track.shoot([0.0 if bits <= NARROW_BITS else arb()], lean, bits)[0]

    def _at(self, coupling: arb) -> Channel:
        question, wave = self._question, self._channel.wave
        self._context.report(self._where(coupling))
        potential, L = question.potential.at(coupling.fmpq()), [] if wave.L is None else [wave.L]
        try:
            return channels_of(question._replace(potential=potential, L=L), self._context, wave)[0]
        except NoLevelsError as error:
            raise InputError(f"{self._where(coupling)}: {error}") from None

    def _where(self, coupling: arb) -> str:
        return f"at {self._question.potential.symbols[0]} = {float(coupling):.6g}"


def _is_in_reach(place: arb) -> bool:
    return bool(arb(_FACTOR) ** -_MOST_STEPS < abs(place) < arb(_FACTOR) ** _MOST_STEPS)
