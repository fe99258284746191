"""Times the work of a trial, in further processes that leave its whole-process time alone."""

from __future__ import annotations

import json
import sys
import time

from magyari.compare.problems import trivial_problem
from magyari.compare.runs import OK, ProcessTrial
from magyari.compare.timing import Timer
from magyari.compare.work import NOT_WORK, SHORT_SECONDS, Stages, Work, enough_samples, net_work
from magyari.peers.process import scratch_folder

REPEATER = [sys.executable, "-P", "-c", "from magyari.cli.repeating import main; main()"]
_SPARE_SECONDS = 10


def work_of(trial: ProcessTrial, timer: Timer, stage: str | None) -> Work:
    """The work in a trial that the timer has just made. `stage` is the one that matters, if not all do."""
    idler = timer.on(trivial_problem(timer.problem))
    if timer.contestant.program:
        return _program_work(trial, timer, idler)
    cold = trial.record.seconds
    whole = sum(seconds for name, seconds in cold.items() if name not in NOT_WORK)
    if cold.get(stage or "", whole) < SHORT_SECONDS and (repeated := _repeated_work(trial, timer, idler)):
        return repeated
    # On a trivial input, a fresh process spends each stage on loading what that stage needs.
    idle = idler()
    return net_work([cold], [idle.record.seconds] if idle.status == OK else [], with_startup=cold)


def _repeated_work(trial: ProcessTrial, timer: Timer, idler: Timer) -> Work | None:
    with scratch_folder() as folder, scratch_folder() as other:
        lines = [json.dumps(idler.arguments(other)), json.dumps(timer.arguments(folder))]
        result = timer.launch([*REPEATER, *lines], folder, _SPARE_SECONDS + 4 * trial.seconds, enter=False)
        if result.ending != "exit" or result.status:
            return None
        idle, samples = zip(*json.loads((folder / "stdout").read_bytes().splitlines()[-1]))
    # An engine that wraps a program starts it at every call.
    return net_work(samples, idle, with_startup=["basis"] if timer.contestant.wrapped else [])


def _program_work(trial: ProcessTrial, timer: Timer, idler: Timer) -> Work:
    """The problem and a trivial one take turns, so that both meet the same load."""
    stage = timer.rules.task
    samples: list[Stages] = [{stage: trial.seconds}]
    idle: list[Stages] = []
    start = time.perf_counter()
    while not enough_samples(len(idle), time.perf_counter() - start):
        if (trivial := idler()).status != OK:
            break
        idle.append({stage: trivial.seconds})
        if trial.seconds < SHORT_SECONDS and (again := timer()).status == OK:
            samples.append({stage: again.seconds})
    return net_work(samples, idle, with_startup=[stage])
