"""The outcome of a comparison, with the figures that all its forms share."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import asdict, dataclass
from functools import cached_property
from statistics import geometric_mean

from magyari.compare.contestants import Contestant
from magyari.compare.problems import Problem
from magyari.compare.rules import Rules
from magyari.compare.runs import Run
from magyari.output.documents import Document, document


@dataclass(frozen=True)
class Report:
    """`complete` is False if the comparison was interrupted."""

    rules: Rules
    runs: Sequence[Run]
    baseline: Contestant
    command: str
    versions: dict[str, str]
    hardware: dict[str, str]
    complete: bool = True

    @cached_property
    def problems(self) -> list[Problem]:
        return list(dict.fromkeys(run.problem for run in self.runs))

    @cached_property
    def contestants(self) -> list[Contestant]:
        return list(dict.fromkeys(run.contestant for run in self.runs))

    @cached_property
    def grid(self) -> dict[tuple[Problem, Contestant], Run]:
        return {(run.problem, run.contestant): run for run in self.runs}

    @property
    def dissenters(self) -> list[Run]:
        return [run for run in self.runs if run.dissent]

    @property
    def compared(self) -> int:
        """The number of problems on which an answer was held against another."""
        return len({run.problem for run in self.runs if run.compared})

    def ratio(self, run: Run, rival: Contestant | None = None) -> float | None:
        """The run's time over the rival's, by default the baseline's, if both gave a right answer."""
        theirs = self.grid[run.problem, rival or self.baseline].score
        return run.score / theirs if run.score and theirs else None

    def mean_ratio(self, contestant: Contestant, rival: Contestant | None = None) -> tuple[float | None, int]:
        """The geometric mean of the ratios, and the number of problems that have one."""
        runs = (self.grid[problem, contestant] for problem in self.problems)
        ratios = [ratio for run in runs if (ratio := self.ratio(run, rival))]
        return geometric_mean(ratios) if ratios else None, len(ratios)

    def verdict(self) -> list[str]:
        """The lines that come first in every form."""
        lines = [
            f"DISAGREEMENT on {run.problem.name}: {run.contestant.name} {run.dissent}"
            for run in self.dissenters
        ]
        if not lines:
            lines = ["All answers agree." if self.compared else "No two answers could be compared."]
            if checked := len({run.problem for run in self.runs if run.met_closed_form}):
                lines[0] += f" Checked against the closed form: {self._share(checked)}."
            if 0 < self.compared < len(self.problems):
                lines[0] += (
                    f" With no two answers to compare: {self._share(len(self.problems) - self.compared)}."
                )
        return lines + ["Interrupted: later problems are missing."] * (not self.complete)

    def _share(self, count: int) -> str:
        return f"{count} of {len(self.problems)} problem{'s' * (len(self.problems) > 1)}"

    def document(self) -> Document:
        return document(
            {},
            agree=not self.dissenters,
            disagreements=[
                {"problem": run.problem.name, "contestant": run.contestant.name, "difference": run.dissent}
                for run in self.dissenters
            ],
            complete=self.complete,
            rules=asdict(self.rules),
            baseline=self.baseline.name,
            mean_ratios={contestant.name: self.mean_ratio(contestant)[0] for contestant in self.contestants},
            runs=[self._run_document(run) for run in self.runs],
            versions=self.versions,
            hardware=self.hardware,
            command=self.command,
        )

    def _run_document(self, run: Run) -> Document:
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
        }
