"""The outcome of a comparison, with the figures that all its forms share."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import asdict, dataclass
from functools import cached_property
from statistics import geometric_mean

from magyari.compare.contestants import Contestant
from magyari.compare.measures import Measure, final_measure
from magyari.compare.problems import BenchmarkProblem
from magyari.compare.ranking import Standing, ranked
from magyari.compare.rules import PROCESS, WORK, Rules
from magyari.compare.runs import Measurement, Timing
from magyari.output.documents import Document, document, modulus_entry


@dataclass(frozen=True)
class Comparison:
    """All measurements of a comparison. It is not `complete` if it was interrupted."""

    rules: Rules
    runs: Sequence[Measurement]
    baseline: Contestant
    command: str
    versions: dict[str, str]
    hardware: dict[str, str]
    complete: bool = True

    @cached_property
    def problems(self) -> list[BenchmarkProblem]:
        return list(dict.fromkeys(run.problem for run in self.runs))

    @cached_property
    def contestants(self) -> list[Contestant]:
        return list(dict.fromkeys(run.contestant for run in self.runs))

    @cached_property
    def grid(self) -> dict[tuple[BenchmarkProblem, Contestant], Measurement]:
        return {(run.problem, run.contestant): run for run in self.runs}

    @property
    def dissenters(self) -> list[Measurement]:
        return [run for run in self.runs if run.dissent]

    @property
    def compared(self) -> int:
        """The number of problems on which an answer was held against another."""
        return len({run.problem for run in self.runs if run.compared})

    @cached_property
    def measure(self) -> Measure:
        return final_measure(self.runs, self.rules)

    @cached_property
    def ranking(self) -> list[Standing]:
        return ranked(self.runs, self.measure.name, self.rules.timeout)

    @cached_property
    def process_standings(self) -> dict[Contestant, Standing]:
        """The second view: the ranking by whole processes, best first."""
        return {each.contestant: each for each in ranked(self.runs, PROCESS, self.rules.timeout)}

    def timing(self, run: Measurement) -> Timing | None:
        """The time that counts for the ranking. A wrong answer has none."""
        return run.timing(self.measure.name) if run.is_solved else None

    def ratio(self, run: Measurement) -> float | None:
        """The whole-process time over the baseline's, if both gave a right answer."""
        theirs = self.grid[run.problem, self.baseline]
        if run.is_solved and theirs.is_solved and run.seconds and theirs.seconds:
            return run.seconds / theirs.seconds
        return None

    def mean_ratio(self, contestant: Contestant) -> float | None:
        """The geometric mean of the ratios that exist."""
        runs = (self.grid[problem, contestant] for problem in self.problems)
        ratios = [ratio for run in runs if (ratio := self.ratio(run))]
        return geometric_mean(ratios) if ratios else None

    def document(self) -> Document:
        return document(
            {},
            agree=not self.dissenters,
            disagreements=[
                {"problem": run.problem.name, "contestant": run.contestant.name, "difference": run.dissent}
                for run in self.dissenters
            ],
            complete=self.complete,
            measure=self.measure.name,
            ranking=[
                {
                    "contestant": each.contestant.name,
                    "solved": each.solved,
                    "score": each.score,
                    "mean_seconds": each.mean.median,
                    "upper_bound": each.mean.is_bound,
                }
                for each in self.ranking
            ],
            rules=asdict(self.rules) | {"modulus": modulus_entry(self.rules.modulus)},
            baseline=self.baseline.name,
            mean_ratios={contestant.name: self.mean_ratio(contestant) for contestant in self.contestants},
            runs=[self._run_document(run) for run in self.runs],
            versions=self.versions,
            hardware=self.hardware,
            command=self.command,
        )

    def _run_document(self, run: Measurement) -> Document:
        work, counted = run.timing(WORK), self.timing(run)
        return {
            "problem": run.problem.name,
            "contestant": run.contestant.name,
            "plugins": run.plugins,
            "formulation": run.contestant.formulation if run.problem.model else None,
            "status": run.status,
            "agrees": not run.dissent if run.compared else None,
            "seconds": run.seconds,
            "spread": run.spread,
            "ratio": self.ratio(run),
            "peak_bytes": run.peak_bytes,
            "answer": run.answers[0].summary if run.answers else None,
            "detail": run.typical.detail,
            "times": run.times,
            "stages": run.stages,
            "statistics": run.typical.record.statistics,
            "work_seconds": work.median if work else None,
            "work_stages": run.work_stages,
            "ranked_seconds": counted.median if counted else None,
            "ranked_times": [each.value for each in run.measured(self.measure.name)] if counted else [],
            "upper_bound": counted.is_bound if counted else None,
        }
