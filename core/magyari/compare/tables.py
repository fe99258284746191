"""The tables of a report, which each form lays out in its own way."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from typing import NamedTuple

from magyari.compare.figures import BELOW, Unit, failures_text, figure, spread_text
from magyari.compare.ranking import Standing
from magyari.compare.report import Comparison
from magyari.compare.rules import PROCESS, WORK
from magyari.compare.runs import Measurement
from magyari.compare.timing import MEGABYTE

BEST, FAILED, WRONG = "best", "failed", "wrong"
# Each column of statistics is the sum of these counts.
STATISTICS = {
    "basis size": ("basis_size",),
    "prolongations": ("prolongations",),
    "criterion hits": ("criterion_1", "criterion_2", "chain_criterion"),
    "zero reductions": ("zero_reductions",),
    "largest coefficient (bits)": ("largest_coefficient_bits",),
}


class TableCell(NamedTuple):
    """One entry of a table.

    `remark` is set smaller where a form can. `mood` is BEST, FAILED, WRONG or empty.
    """

    text: str
    remark: str = ""
    mood: str = ""

    def __str__(self) -> str:
        return f"{self.text} {self.remark}".strip()


class ReportTable(NamedTuple):
    """The first `labels` columns name the row, and the others hold figures."""

    title: str
    note: str
    headers: list[str]
    rows: list[list[TableCell]]
    labels: int = 1

    def parts(self, most: int) -> list[ReportTable]:
        """Tables of about equal width, with at most this many columns after the labels."""
        labels, count = self.labels, len(self.headers) - self.labels
        width = math.ceil(count / math.ceil(count / most))
        return [
            self._replace(
                headers=self.headers[:labels] + self.headers[start : start + width],
                rows=[row[:labels] + row[start : start + width] for row in self.rows],
            )
            for start in range(labels, len(self.headers), width)
        ]


def ranking_table(report: Comparison) -> ReportTable:
    unit, count, wholes = Unit.of(report), len(report.problems), report.process_standings
    rows = [
        [
            TableCell(str(place)),
            TableCell(each.contestant.name),
            TableCell(f"{each.solved} of {count}"),
            TableCell(failures_text(each.failures), mood=FAILED if each.failures else ""),
            TableCell(unit.text(each.mean), spread_text(each.mean)),
            TableCell(score_text(each, report)),
            TableCell(figure(wholes[each.contestant].mean.median) if report.measure.name != PROCESS else ""),
        ]
        for place, each in enumerate(report.ranking, 1)
    ]
    mean = f"{report.measure.title} ({unit.name})"
    headers = ["rank", "contestant", "solved", "not solved", mean, "score", "whole process (s)"]
    note = "Times are geometric means, with failures charged. The score is the mean over that of the first."
    return _without_empty_columns(
        ReportTable("Ranking", note + _spread_note(report), headers, rows, labels=2)
    )


def score_text(standing: Standing, report: Comparison) -> str:
    return BELOW * (standing.mean.is_bound and standing is not report.ranking[0]) + figure(standing.score)


def times_table(report: Comparison) -> ReportTable:
    """The time that is ranked, for each problem and contestant."""
    unit = Unit.of(report)
    best = {
        problem: min(
            (timing.median for c in report.contestants if (timing := report.timing(report.grid[problem, c]))),
            default=None,
        )
        for problem in report.problems
    }

    def cell(run: Measurement) -> TableCell:
        timing = report.timing(run)
        assert timing
        is_best = timing.median == best[run.problem] and len(report.contestants) > 1
        return TableCell(unit.text(timing), spread_text(timing), BEST * is_best)

    title = f"{report.measure.title.capitalize()} by problem ({unit.name})"
    note = "The fastest of each row is in bold." + _spread_note(report)
    return _matrix(report, title, note, cell, lambda each: TableCell(unit.text(each.mean)))


def process_table(report: Comparison) -> ReportTable:
    means = {contestant: each.mean.median for contestant, each in report.process_standings.items()}

    def cell(seconds: float | None, ratio: float | None) -> TableCell:
        return TableCell(figure(seconds), f"({figure(ratio)})" if ratio else "")

    return _matrix(
        report,
        "Whole process by problem (s)",
        f"What a user waits for, start-up included. In brackets: the ratio to {report.baseline.name}.",
        lambda run: cell(run.seconds, report.ratio(run)),
        lambda each: cell(means[each.contestant], means[each.contestant] / means[report.baseline]),
    )


def statistics_table(report: Comparison) -> ReportTable:
    """The table of what the engines counted. It has no rows if they counted nothing."""

    def counts(run: Measurement) -> list[str]:
        given = run.typical.record.statistics
        found = ([given[key] for key in keys if key in given] for keys in STATISTICS.values())
        return [str(sum(values)) if values else "" for values in found]

    counting = {run.contestant for run in report.runs if any(counts(run))}
    rows = [
        [*_labels(run), TableCell("") if run.is_solved else outcome_cell(run), *map(TableCell, counts(run))]
        for run in report.runs
        if run.contestant in counting
    ]
    note = "As each engine counts them. A cell is empty where an engine gives no such count."
    headers = ["problem", "contestant", "not solved", *STATISTICS]
    return _without_empty_columns(ReportTable("Statistics of the engines", note, headers, rows, labels=2))


def runs_table(report: Comparison) -> ReportTable:
    unit, stage = Unit.of(report), report.measure.stage

    def timed(run: Measurement, measure: str | None, unit: Unit) -> TableCell:
        timing = run.timing(measure) if measure else None
        return TableCell(unit.text(timing), spread_text(timing)) if timing else TableCell("")

    rows = [
        [
            *_labels(run),
            outcome_cell(run),
            timed(run, stage, unit),
            timed(run, WORK, unit),
            timed(run, PROCESS, Unit("s", 1)),
            TableCell(figure(report.ratio(run))),
            TableCell(f"{run.peak_bytes / MEGABYTE:.0f}" if run.peak_bytes else ""),
        ]
        for run in report.runs
    ]
    times = [f"{stage} ({unit.name})", f"work ({unit.name})", "process (s)"]
    note = f"The ratio is of whole processes, to {report.baseline.name}. MB is the peak memory."
    table = ReportTable(
        "All runs", note, ["problem", "contestant", "status", *times, "ratio", "MB"], rows, labels=2
    )
    return _without_empty_columns(table)


def outcome_cell(run: Measurement) -> TableCell:
    return TableCell(run.outcome, mood=WRONG if run.dissent else "" if run.is_solved else FAILED)


def _matrix(
    report: Comparison,
    title: str,
    note: str,
    solved: Callable[[Measurement], TableCell],
    mean: Callable[[Standing], TableCell],
) -> ReportTable:
    """A row for each problem, and the contestants across by rank."""
    ranking = report.ranking
    rows = []
    for problem in report.problems:
        runs = (report.grid[problem, each.contestant] for each in ranking)
        rows.append([TableCell(problem.name), *(solved(r) if r.is_solved else outcome_cell(r) for r in runs)])
    if len(rows) > 1:
        label = "charged mean" if any(each.is_charged for each in ranking) else "geometric mean"
        rows.append([TableCell(label), *map(mean, ranking)])
    return ReportTable(title, note, ["problem", *(each.contestant.name for each in ranking)], rows)


def _labels(run: Measurement) -> Sequence[TableCell]:
    return TableCell(run.problem.name), TableCell(run.contestant.name)


def _spread_note(report: Comparison) -> str:
    return " ± is half the range of the repeats, around their median." * (report.rules.repeats > 1)


def _without_empty_columns(table: ReportTable) -> ReportTable:
    kept = [place for place, column in enumerate(zip(*table.rows)) if any(cell.text for cell in column)]
    return table._replace(
        headers=[table.headers[place] for place in kept],
        rows=[[row[place] for place in kept] for row in table.rows],
    )
