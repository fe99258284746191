"""The measurements of one contestant on one problem."""

from __future__ import annotations

import statistics
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from magyari.compare.answers import CanonicalAnswer
from magyari.compare.contestants import Contestant
from magyari.compare.problems import BenchmarkProblem
from magyari.compare.rules import PROCESS, WORK
from magyari.compare.work import Seconds, Work
from magyari.runtime.context import Record

OK, REJECTED, TIMEOUT, SKIPPED = "ok", "rejected", "timeout", "skipped"
DISAGREES = "DISAGREES"
OUTSIDE_STAGES = "start-up and output"


class Timing(NamedTuple):
    """The median of the repeats, the fastest and the slowest. `is_bound`: the true time may be less."""

    median: float
    low: float
    high: float
    is_bound: bool = False


@dataclass(frozen=True)
class ProcessTrial:
    """One process. `status` is ok, rejected, timeout, skipped, memory, limit, unsupported or crash."""

    status: str
    detail: str = ""
    seconds: float = 0.0
    peak_bytes: int = 0
    record: Record = field(default_factory=Record)
    answer: CanonicalAnswer | None = None
    work: Work | None = None
    printed: Sequence[str] = ()  # by plugins, line by line


@dataclass(eq=False)
class Measurement:
    """The repeats, which stop at the first that fails. `dissent` says how a wrong answer differs."""

    problem: BenchmarkProblem
    contestant: Contestant
    trials: list[ProcessTrial] = field(default_factory=list)
    dissent: str | None = None
    compared: bool = False
    met_closed_form: bool = False

    @property
    def status(self) -> str:
        return self.trials[-1].status

    @property
    def times(self) -> list[float]:
        return [trial.seconds for trial in self.trials] if self.status == OK else []

    @property
    def seconds(self) -> float | None:
        return statistics.median(self.times) if self.times else None

    @property
    def spread(self) -> float | None:
        """The slowest repeat less the fastest."""
        return max(self.times) - min(self.times) if self.times else None

    @property
    def is_solved(self) -> bool:
        return self.outcome == OK

    @property
    def outcome(self) -> str:
        return DISAGREES if self.dissent else self.status

    @property
    def works(self) -> list[Work]:
        return [trial.work for trial in self.trials if trial.work] if self.status == OK else []

    def measured(self, measure: str) -> list[Seconds]:
        """The time of each repeat: for the whole process, for all its work, or for one stage."""
        if measure == PROCESS:
            return [Seconds(seconds) for seconds in self.times]
        return [work.total if measure == WORK else work.stages[measure] for work in self.works]

    def timing(self, measure: str) -> Timing | None:
        if not (repeats := self.measured(measure)):
            return None
        values, bounds = zip(*repeats)
        return Timing(statistics.median(values), min(values), max(values), 2 * sum(bounds) >= len(bounds))

    @property
    def work_stages(self) -> dict[str, float]:
        """The seconds in each stage of the repeat with the median work."""
        works = sorted(self.works, key=lambda work: work.total)
        middle = works[(len(works) - 1) // 2].stages if works else {}
        return {name: seconds.value for name, seconds in middle.items()}

    @property
    def peak_bytes(self) -> int | None:
        return max(trial.peak_bytes for trial in self.trials) or None

    @property
    def answers(self) -> list[CanonicalAnswer]:
        return [trial.answer for trial in self.trials if trial.answer]

    @property
    def typical(self) -> ProcessTrial:
        """The repeat of median time, or the one that failed."""
        if self.status != OK:
            return self.trials[-1]
        return sorted(self.trials, key=lambda trial: trial.seconds)[(len(self.trials) - 1) // 2]

    @property
    def plugins(self) -> dict[str, str]:
        """What really ran, or else what was asked for."""
        return self.typical.record.plugins or dict(self.contestant.plugins)

    @property
    def stages(self) -> dict[str, float]:
        staged = self.typical.record.seconds
        return {**staged, OUTSIDE_STAGES: self.typical.seconds - sum(staged.values())} if staged else {}
