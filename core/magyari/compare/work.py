"""The time of the work itself, and the arithmetic that parts it from start-up."""

from __future__ import annotations

from collections.abc import Collection, Mapping, Sequence
from statistics import median
from typing import NamedTuple, TypeAlias

Stages: TypeAlias = Mapping[str, float]

# The stages of magyari's commands that read the problem or write the answer.
NOT_WORK = ("reading", "digits", "text", "wave functions")
# Work that takes less than this is repeated.
SHORT_SECONDS = 1.0
RESOLUTION_SECONDS = 1e-6
_LEAST_SAMPLES, _LEAST_SECONDS = 3, 0.15
# However alike a few samples are, a start-up is not known to better than this share of it.
_STARTUP_DOUBT = 0.1
# A sum is called a bound when more than this share of it is one.
_BOUNDED_SHARE = 0.1


class Seconds(NamedTuple):
    """A measured time. If it `is_bound` it is lost in the noise, and `value` is the most that it can be."""

    value: float
    is_bound: bool = False


class Work(NamedTuple):
    """The stages of one trial, without start-up, reading and printing."""

    stages: Mapping[str, Seconds]

    @property
    def total(self) -> Seconds:
        whole = sum(each.value for each in self.stages.values())
        bounded = sum(each.value for each in self.stages.values() if each.is_bound)
        return Seconds(max(whole, RESOLUTION_SECONDS), bounded > _BOUNDED_SHARE * whole)


def enough_samples(count: int, seconds: float) -> bool:
    """Whether to stop repeating, after this many samples in this time."""
    return count > 0 and seconds > (_LEAST_SECONDS if count >= _LEAST_SAMPLES else SHORT_SECONDS)


def net_work(samples: Sequence[Stages], idle: Sequence[Stages], with_startup: Collection[str]) -> Work:
    """The time of each stage. Those `with_startup` lose what they take on a trivial input, in `idle`."""
    stages = {}
    for name in samples[0]:
        if name not in NOT_WORK:
            times = [sample.get(name, 0.0) for sample in samples]
            startups = [sample.get(name, 0.0) for sample in idle] if name in with_startup else [0.0]
            stages[name] = _remainder(times, startups)
    return Work(stages)


def _remainder(times: Sequence[float], startups: Sequence[float]) -> Seconds:
    """A busy machine only ever adds time, so the fastest samples are the truest."""
    whole = max(min(times), RESOLUTION_SECONDS)
    if not startups:
        return Seconds(whole, is_bound=True)
    startup = min(startups)
    noise = max(2 * (median(startups) - startup), _STARTUP_DOUBT * startup) if startup else 0
    if whole - startup > noise:
        return Seconds(whole - startup)
    return Seconds(min(whole, max(whole - startup, 0) + noise), is_bound=True)
