"""What a report says in words: its finding, its method, and its notes."""

from __future__ import annotations

from magyari.compare.figures import BELOW, duration, figure, pairs_text
from magyari.compare.ranking import PENALTY, Standing
from magyari.compare.report import Report
from magyari.compare.rules import PROCESS, WORK
from magyari.compare.runs import OK, SKIPPED
from magyari.extensions.interfaces import QuotientEngine
from magyari.extensions.validation import ALONE, DEFAULT
from magyari.output.layout import plural

# Ratios nearer to 1 than this are within the noise of most machines.
NOTABLE = 1.1


def opening(report: Report) -> list[str]:
    """The lines that come first in every form."""
    lines = [
        f"DISAGREEMENT on {run.problem.name}: {run.contestant.name} {run.dissent}"
        for run in report.dissenters
    ]
    lines += [finding(report)] if lines else [finding(report), _agreement(report)]
    if unclear := [each.contestant.name for each in report.ranking[1:] if each.mean.is_bound]:
        lines.append(f"{_listed(unclear)} may rank higher: some work was too short to tell from start-up.")
    return lines + ["Interrupted: later problems are missing."] * (not report.complete)


def finding(report: Report) -> str:
    first, *rest = report.ranking
    name, title, solved = first.contestant.name, report.measure.title, _share(report, first.solved)
    if not first.solved:
        return "No contestant solved a problem."
    if not rest:
        mean = "under " * first.mean.is_bound + duration(first.mean.median)
        return f"{name} solved {solved}, with a mean {title} of {mean}."
    second, runner_up = rest[0], rest[0].contestant.name
    if second.solved < first.solved:
        return f"{name} ranks first: it solved {solved}, and {runner_up}, the next, {second.solved}."
    if tied := [each.contestant.name for each in rest if _is_level(first, each)]:
        return f"{_listed([name, *tied])} lead by {title}, too close to tell apart: each solved {solved}."
    hedge = "up to " if second.mean.is_bound else "at least " if first.mean.is_bound else ""
    charges = " with the charges for failures" * (first.is_charged or second.is_charged)
    return (
        f"{name} is fastest by {title}: it solved {solved}, and {runner_up}, the next, "
        f"takes {hedge}{figure(second.score)} times as long{charges}."
    )


def _is_level(first: Standing, other: Standing) -> bool:
    is_unclear = first.mean.is_bound and other.mean.is_bound
    return other.solved == first.solved and (
        other.score < NOTABLE or other.mean.low <= first.mean.high or is_unclear
    )


def _agreement(report: Report) -> str:
    line = "All answers agree." if report.compared else "No two answers could be compared."
    if checked := len({run.problem for run in report.runs if run.met_closed_form}):
        line += f" Checked against the closed form: {_share(report, checked)}."
    if 0 < report.compared < len(report.problems):
        line += f" With no two answers to compare: {_share(report, len(report.problems) - report.compared)}."
    return line


def method(report: Report) -> list[str]:
    """What was timed, and how it became a rank."""
    measure = report.measure
    meaning = {
        PROCESS: "It runs from the start of a process to its end.",
        WORK: "Work time leaves out start-up, imports, reading and printing.",
    }.get(measure.name, "That is this stage alone, without start-up and imports.")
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


def cast(report: Report) -> list[str]:
    """What the names of the contestants do not tell."""
    lines = []
    if any(each.route == DEFAULT and "division" not in each.plugins for each in report.contestants):
        lines.append(f"{DEFAULT} is magyari with no engine or shortcut named: it takes its fastest route.")
    wrapped = {each.wrapped.name: each.wrapped.program for each in report.contestants if each.wrapped}
    bare = {each.program.name: each.program.program for each in report.contestants if each.program}
    task = "solves the system by itself" if report.rules.task == "solve" else "writes the basis by itself"
    for name, program in (wrapped | bare).items():
        inside = f"{name} is magyari calling {program} for the basis only, with the exchange of files timed."
        alone = f"{name}{ALONE} is the bare {program} program, with nothing of magyari: it {task}."
        lines.append(" ".join([inside] * (name in wrapped) + [alone] * (name in bare)))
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
                f"{_listed(list(dict.fromkeys(lazy)))} may stop at a basis modulo primes, and leave the rest "
                "to the conversion. The work time includes that; --task basis compares complete bases."
            )
    return lines


def run_notes(report: Report) -> list[str]:
    """Why runs failed, which options a program won with, and which plugins were idle."""
    problems: dict[str, list[str]] = {}
    for run in report.runs:
        if run.typical.detail:
            status = "" if run.status == OK else f", {run.status}"
            note = f"{run.contestant.name}{status}: {run.typical.detail}"
            problems.setdefault(note, []).append(run.problem.name)
    return [f"{note} (on {', '.join(names)})" for note, names in problems.items()]


def setting(report: Report) -> str:
    return f"Versions: {pairs_text(report.versions)}. Hardware: {pairs_text(report.hardware)}."


def _share(report: Report, count: int) -> str:
    return f"{count} of {plural(len(report.problems), 'problem')}"


def _listed(names: list[str]) -> str:
    return " and ".join(filter(None, [", ".join(names[:-1]), names[-1]]))
