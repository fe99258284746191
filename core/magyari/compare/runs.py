"""The measurements of one contestant on one problem."""

from __future__ import annotations

import statistics
from dataclasses import dataclass, field

from magyari.compare.answers import Answer
from magyari.compare.contestants import Contestant
from magyari.compare.problems import Problem
from magyari.runtime.context import Record

OK, REJECTED = "ok", "rejected"
OUTSIDE_STAGES = "start-up and output"


@dataclass(frozen=True)
class Trial:
    """One process. `status` is "ok", "rejected", "timeout", "memory", "limit", "unsupported" or "crash"."""

    status: str
    detail: str = ""
    seconds: float = 0.0
    peak_bytes: int = 0
    record: Record = field(default_factory=Record)
    answer: Answer | None = None


@dataclass(eq=False)
class Run:
    """The repeats, which stop at the first that fails. `dissent` says how a wrong answer differs."""

    problem: Problem
    contestant: Contestant
    trials: list[Trial] = field(default_factory=list)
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
    def score(self) -> float | None:
        """The time that counts in a ratio. A wrong answer has none."""
        return None if self.dissent else self.seconds

    @property
    def peak_bytes(self) -> int | None:
        return max(trial.peak_bytes for trial in self.trials) or None

    @property
    def answers(self) -> list[Answer]:
        return [trial.answer for trial in self.trials if trial.answer]

    @property
    def typical(self) -> Trial:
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
