"""What a report says in words: its finding, its method, and its notes."""

from __future__ import annotations

from collections.abc import Iterable
from itertools import pairwise

from magyari.compare.figures import BELOW, duration, figure, pairs_text
from magyari.compare.ranking import PENALTY, Standing
from magyari.compare.report import Comparison
from magyari.compare.rules import PROCESS, WORK
from magyari.compare.runs import OK, SKIPPED
from magyari.extensions.interfaces import QuotientEngine
from magyari.extensions.validation import DEFAULT
from magyari.output.layout import plural

# Ratios nearer to 1 than this are within the noise of most machines. One run shows no spread, and needs more.
NOTABLE, NOTABLE_IN_ONE_RUN = 1.1, 1.5


def opening(report: Comparison) -> list[str]:
    """The lines that come first in every form."""
    lines = [
        f"DISAGREEMENT on {run.problem.name}: {run.contestant.name} {run.dissent}"
        for run in report.dissenters
    ]
    lines += [finding(report)] if lines else [finding(report), _agreement(report)]
    quickest, winner = next(iter(report.process_standings.values())), report.ranking[0].contestant
    if quickest.contestant is not winner and not _is_level(
        report, quickest, report.process_standings[winner]
    ):
        lines.append(f"As a whole process, start-up included, {quickest.contestant.name} is the fastest.")
    rivals = (each for above, each in pairwise(report.ranking) if each.solved == above.solved)
    if unclear := [each.contestant.name for each in rivals if each.mean.is_bound]:
        lines.append(f"{_listed(unclear)} may rank higher: some work was too short to tell from start-up.")
    return lines + ["Interrupted: later problems are missing."] * (not report.complete)


def finding(report: Comparison) -> str:
    first, *rest = report.ranking
    name, title, solved = first.contestant.name, report.measure.title, _share(report, first.solved)
    if not first.solved:
        return "No contestant solved a problem."
    if not rest:
        mean = "under " * first.mean.is_bound + duration(first.mean.median)
        return f"{name} solved {solved}, with a mean {title} of {mean}."
    second, runner_up = rest[0], rest[0].contestant.name
    if second.solved < first.solved:
        return f"{name} ranks first: it solved {solved}, and {runner_up}, the next, solved {second.solved}."
    if tied := [each.contestant.name for each in rest if _is_level(report, first, each)]:
        return f"{_listed([name, *tied])} lead by {title}, too close to tell apart: each solved {solved}."
    is_sure = not any(each.mean.is_bound for each in rest if each.solved == first.solved)
    claim = "is fastest" if is_sure else "ranks first"
    hedge = "up to " if second.mean.is_bound else "at least " if first.mean.is_bound else ""
    charges = " with the charges for failures" * (first.is_charged or second.is_charged)
    return (
        f"{name} {claim} by {title}: it solved {solved}, and {runner_up}, the next, "
        f"takes {hedge}{figure(second.score)} times as long{charges}."
    )


def _is_level(report: Comparison, first: Standing, other: Standing) -> bool:
    margin = NOTABLE if report.rules.repeats > 1 else NOTABLE_IN_ONE_RUN
    is_unclear = first.mean.is_bound and other.mean.is_bound
    return other.solved == first.solved and (
        other.score < margin or other.mean.low <= first.mean.high or is_unclear
    )


def _agreement(report: Comparison) -> str:
    line = "All answers agree." if report.compared else "No two answers could be compared."
    if checked := len({run.problem for run in report.runs if run.met_closed_form}):
        line += f" Checked against the closed form: {_share(report, checked)}."
    if 0 < report.compared < len(report.problems):
        line += f" With no two answers to compare: {_share(report, len(report.problems) - report.compared)}."
    return line


def method(report: Comparison) -> list[str]:
    """What was timed, and how it became a rank."""
    measure = report.measure
    meaning = {
        PROCESS: "It runs from the start of a process to its end.",
        WORK: "Work time leaves out start-up, imports, reading and printing.",
    }.get(measure.name, "Start-up and imports are left out.")
    lines = [
        f"{report.rules}.",
        f"Ranked by problems solved, then by {measure.title}, because {measure.reason}. {meaning}",
    ]
    if any(each.failures for each in report.ranking):
        charge = f"{PENALTY * report.rules.timeout:g} s"
        line = f"A time-out or any other failure is charged {charge}, {PENALTY} times the limit."
        if any(run.status == SKIPPED for run in report.runs):
            line += " After a time-out the larger cases of that family are skipped, and count as not solved."
        if 0 < len({run.problem for run in report.runs if run.is_solved}) < len(report.problems):
            line += " Problems that nobody solved are left out of the means."
        lines.append(line)
    if any(each.mean.is_bound for each in report.ranking):
        lines.append(
            f"{BELOW} marks work lost in the noise of a start-up: the figure is the most it can be, "
            "and is what counts."
        )
    return lines


def cast(report: Comparison) -> list[str]:
    """What the names of the contestants do not tell."""
    lines = []
    if any(each.route == DEFAULT and "division" not in each.plugins for each in report.contestants):
        lines.append(f"{DEFAULT}: magyari with no engine or shortcut named, so it takes its fastest route.")
    wrapped = {each.wrapped.name: each.wrapped.program for each in report.contestants if each.wrapped}
    bare = [each.route for each in report.contestants if each.program]
    if wrapped:
        lines.append(
            f"{_listed(wrapped)}: magyari calls {_listed(wrapped.values())} for the basis only, "
            "and does the rest itself. Exchanging files with the program counts as basis time."
        )
    if bare:
        task = "solves the system with its own solver" if report.rules.task == "solve" else "writes the basis"
        lines.append(f"{_listed(bare)}: the bare program {task}, with nothing of magyari around it.")
    if report.measure.name != PROCESS and (wrapped or bare):
        line = "A program's time on a trivial input is taken off as its start-up."
        if bare:
            line += (
                " A bare program's reading and writing stay in its time, while magyari's do not"
                + (", nor does refining to the digits asked for" * (report.rules.task == "solve"))
                + "; the whole-process times count everything for all."
            )
        lines.append(line)
    if report.measure.stage == "basis" and report.rules.task != "basis" and not report.rules.certify:
        lazy = [each.route for each in report.contestants if isinstance(each.engine, QuotientEngine)]
        if lazy:
            lines.append(
                f"{_listed(lazy)} may stop at a basis modulo primes, and leave the rest "
                "to the conversion. The work time includes that; --task basis compares complete bases."
            )
    return lines


def run_notes(report: Comparison) -> list[str]:
    """Why runs failed, which options a program won with, and which plugins were idle."""
    problems: dict[str, list[str]] = {}
    for run in report.runs:
        if run.typical.detail:
            status = "" if run.status == OK else f", {run.status}"
            note = f"{run.contestant.name}{status}: {run.typical.detail}"
            problems.setdefault(note, []).append(run.problem.name)
    return [f"{note} (on {', '.join(names)})" for note, names in problems.items()]


def setting(report: Comparison) -> str:
    return f"Versions: {pairs_text(report.versions)}. Hardware: {pairs_text(report.hardware)}."


def _share(report: Comparison, count: int) -> str:
    return f"{count} of {plural(len(report.problems), 'problem')}"


def _listed(names: Iterable[str]) -> str:
    *others, last = dict.fromkeys(names)
    return f"{', '.join(others)} and {last}" if others else last
