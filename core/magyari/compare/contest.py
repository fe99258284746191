"""Runs every contestant on every problem, and has the answers judged."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace

from magyari.compare.contestants import Contestant
from magyari.compare.measures import planned_measure
from magyari.compare.problems import BenchmarkProblem
from magyari.compare.rules import PROCESS, Rules
from magyari.compare.runs import OK, REJECTED, SKIPPED, TIMEOUT, Measurement, ProcessTrial
from magyari.compare.timing import Timer
from magyari.compare.verdicts import judge_by, judge_by_vote, unanimous
from magyari.compare.work_timing import work_of
from magyari.runtime.terminal import notice

CLOSED_FORM = Contestant({"shortcut": "closed-form"})
UMPIRE_SECONDS = 60


def contest(
    problems: Sequence[BenchmarkProblem],
    contestants: Sequence[Contestant],
    rules: Rules,
    progress: Callable[[str, str], None],
) -> Iterator[list[Measurement]]:
    """The judged runs of each problem, as soon as it is done."""
    stage = planned_measure(contestants, rules).stage
    timeouts: list[Measurement] = []
    for number, problem in enumerate(problems, 1):
        place = f"{problem.name} ({number} of {len(problems)})"
        timers = {
            Measurement(problem, contestant): Timer(problem, contestant, rules) for contestant in contestants
        }
        # Round by round, so that a change in the machine's load falls on all alike.
        for repeat in range(1, rules.repeats + 1):
            for run, timer in timers.items():
                if not run.trials or run.status == OK:
                    progress(place, f"{run.contestant.name}, run {repeat}")
                    run.trials.append(_skip(run, timeouts) or _trial(timer, stage))
                    for line in run.trials[0].printed if repeat == 1 else ():
                        notice(f"{run.contestant.name} on {problem.name} printed: {line}")
        timeouts += [run for run in timers if run.status == TIMEOUT]
        progress(place, "comparing the answers")
        # The formulations share their solutions, but not their bases.
        questions: dict[str, list[Measurement]] = {}
        for run in timers:
            questions.setdefault(run.contestant.formulation if rules.task == "basis" else "", []).append(run)
        for runs in questions.values():
            _judge(runs, rules)
        yield list(timers)


def _skip(run: Measurement, timeouts: Sequence[Measurement]) -> ProcessTrial | None:
    for earlier in timeouts:
        if earlier.contestant is run.contestant and run.problem.outgrows(earlier.problem):
            return ProcessTrial(SKIPPED, f"it timed out on the smaller {earlier.problem.name}")
    return None


def _trial(timer: Timer, stage: str | None) -> ProcessTrial:
    trial = timer()
    if trial.status != OK or timer.rules.measure == PROCESS:
        return trial
    return replace(trial, work=work_of(trial, timer, stage))


def _judge(runs: list[Measurement], rules: Rules) -> None:
    """Judge the answers: by a closed form, in a dispute by a certified answer, and failing that by vote."""
    for run in runs:
        if run.status == REJECTED:
            run.dissent, run.compared = f"failed one of magyari's own checks ({run.typical.detail})", True
    runs = [run for run in runs if run.answers and not run.dissent]
    if not runs:
        return
    problem, model = runs[0].problem, runs[0].problem.model
    patient = replace(rules, timeout=max(rules.timeout, UMPIRE_SECONDS))
    has_closed_form = model and model.is_large_dimension and rules.task != "basis"
    reference = Timer(problem, CLOSED_FORM, patient)().answer if has_closed_form else None
    if reference:
        judge_by(runs, reference, "the closed form")
    elif not unanimous(runs):
        umpire = Contestant(formulation=runs[0].contestant.formulation)
        if certified := Timer(problem, umpire, replace(patient, certify=True))().answer:
            judge_by(runs, certified, "the certified answer")
        if not any(run.dissent for run in runs):
            judge_by_vote(runs)
    for run in runs:
        run.met_closed_form = reference is not None
        run.compared = bool(reference or len(runs) > 1 or run.dissent)
