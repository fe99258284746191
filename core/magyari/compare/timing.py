"""Times one contestant on one problem.

What is timed is a whole process as a user would start it: the real magyari command, or the bare
program. Writing its input before, and reading its answer after, are not timed.
"""

from __future__ import annotations

import hashlib
import json
import os
import re
import sys
from dataclasses import replace
from pathlib import Path

from magyari.compare.answers import CanonicalAnswer, document_answer, program_answer
from magyari.compare.contestants import Contestant
from magyari.compare.problems import BenchmarkProblem
from magyari.compare.rules import Rules
from magyari.compare.runs import OK, REJECTED, ProcessTrial
from magyari.extensions.validation import one_line
from magyari.models.oscillator import FORMULATIONS
from magyari.output.export import write_system
from magyari.peers.engine import Job, ProgramEngine
from magyari.peers.process import Exit, run_process, scratch_folder
from magyari.pipeline.proofs.bases import takes, task_text
from magyari.runtime.context import Record
from magyari.runtime.errors import (
    CheckFailedError,
    InfinitelyManySolutionsError,
    InputError,
    LimitError,
    MagyariError,
)
from magyari.runtime.terminal import printable

MAGYARI = [sys.executable, "-P", "-c", "from magyari.cli.main import main; main()"]
MEGABYTE = 2**20

_REFUSALS = {InputError.exit_status: "unsupported", LimitError.exit_status: "limit"}
# A crash and a failed check share exit status 1. These are the messages of a crash.
_CRASH = re.compile(
    r"internal fault|the computation crashed|cannot run|failed with|no readable answer|Error: "
)


class Timer:
    """Times one contestant on one problem. Each call is one more trial."""

    def __init__(self, problem: BenchmarkProblem, contestant: Contestant, rules: Rules) -> None:
        self.problem, self.contestant, self.rules = problem, contestant, rules
        self._best_variant: int | None = None
        self._answers: dict[bytes, CanonicalAnswer] = {}

    def __call__(self) -> ProcessTrial:
        contestant = self.contestant
        if not self.problem.model and not contestant.takes_systems:
            return ProcessTrial("unsupported", "it takes only models")
        try:
            return self._time_program(contestant.program) if contestant.program else self._time_magyari()
        except MagyariError as error:
            return ProcessTrial(_REFUSALS.get(error.exit_status, "crash"), _without_advice(str(error)))
        except Exception as error:  # a plugin's fault, or output that is not an answer
            return ProcessTrial("crash", one_line(error))

    def on(self, problem: BenchmarkProblem) -> Timer:
        """The same contestant, with the same options, on another problem."""
        timer = Timer(problem, self.contestant, self.rules)
        timer._best_variant = self._best_variant
        return timer

    def arguments(self, folder: Path) -> list[str]:
        """magyari's command line. Its input is written to the folder if it has no file."""
        named = [f"--{kind}={name}" for kind, name in self.contestant.plugins.items()]
        return [*self._subcommand(folder), *self.rules.options(), *named]

    def _time_magyari(self) -> ProcessTrial:
        with scratch_folder() as folder:
            result = self.launch([*MAGYARI, *self.arguments(folder)], folder, self.rules.timeout, enter=False)
            printed, messages = _lines_of(folder / "stderr")
            infinite = result.status == InfinitelyManySolutionsError.exit_status and not self.problem.model
            if result.ending != "exit" or (result.status and not infinite):
                return replace(self._failure(result, *messages[-1:]), printed=printed)
            content = json.loads((folder / "stdout").read_bytes())
            record = Record(**json.loads((folder / "record").read_bytes()))
        answer = document_answer(self.rules.task, content, self.problem.unknowns)
        idle = [
            f"the {kind}"
            for kind, name in self.contestant.plugins.items()
            if record.plugins.get(kind) != name
        ]
        detail = f"{' and '.join(idle)} had nothing to do" if idle else ""
        return ProcessTrial(OK, detail, result.seconds, result.peak_bytes, record, answer, printed=printed)

    def _subcommand(self, folder: Path) -> list[str]:
        problem, task, formulation = self.problem, self.rules.task, self.contestant.formulation
        if (model := problem.model) and task != "basis":
            options = [f"-q{model.q}", f"-N{model.N}", f"-L{model.L}"]
            options += [f"--dimension={model.dimension}"] * (not model.is_large_dimension)
            options += [f"--alpha={','.join(map(str, model.alpha))}"] if model.alpha else []
            options += [f"--formulation={formulation}"] * (formulation != FORMULATIONS[0])
            return ["spectrum" if task == "solve" else task, *options]
        if problem.path:
            return [task, str(problem.path)]
        (folder / "system.txt").write_text(
            write_system(problem.system(formulation), "text"), encoding="utf-8"
        )
        return [task, str(folder / "system.txt")]

    def _time_program(self, program: ProgramEngine) -> ProcessTrial:
        """The first trial races the program's variants, and later ones repeat the winner."""
        job = self._job(program)
        if self._best_variant is not None:
            return self._time_variant(program, job, self._best_variant, self.rules.timeout)
        with scratch_folder() as folder:
            variants = range(len(program.commands(job, folder)))
        trials: dict[int, ProcessTrial] = {}
        for variant in reversed(variants):  # the first is the engine's careful choice, and mostly the slowest
            to_beat = min((t.seconds for t in trials.values() if t.status == OK), default=self.rules.timeout)
            trials[variant] = self._time_variant(program, job, variant, to_beat)
        self._best_variant = min(variants, key=lambda v: (trials[v].status != OK, trials[v].seconds))
        return trials[self._best_variant]

    def _time_variant(self, program: ProgramEngine, job: Job, variant: int, seconds: float) -> ProcessTrial:
        with scratch_folder() as folder:
            command = program.commands(job, folder)[variant]
            result = self.launch(command, folder, seconds, enter=True)
            if result.ending != "exit" or result.status:
                return self._failure(result)
            # Parsing a large basis takes longer than computing it, and repeats write the same bytes.
            written = _fingerprint(folder)
            if written not in self._answers:
                self._answers[written] = program_answer(program.answer(job, folder), self.problem.unknowns)
        detail = " ".join([program.program, *command[1:]])
        return ProcessTrial(OK, detail, result.seconds, result.peak_bytes, answer=self._answers[written])

    def _job(self, program: ProgramEngine) -> Job:
        rules = self.rules
        system = self.problem.system(self.contestant.formulation).moved(rules.order, rules.modulus)
        if not takes(system, program):
            raise InputError(f"it does not take {task_text(system)}")
        if rules.complex:
            raise InputError("it lists only real solutions")
        return Job(rules.task, system, rules.digits, rules.jobs)

    def launch(self, command: list[str], folder: Path, seconds: float, *, enter: bool) -> Exit:
        threads = dict.fromkeys(("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS"), str(self.rules.jobs))
        environment = {
            **os.environ,
            **threads,
            "MAGYARI_RECORD": str(folder / "record"),
            "TMPDIR": str(folder),
        }
        limit = self.rules.megabytes * MEGABYTE
        return run_process(
            command, folder, max_seconds=seconds, max_bytes=limit, environment=environment, enter=enter
        )

    def _failure(self, result: Exit, message: str | None = None) -> ProcessTrial:
        """The trial of a process that failed. `message` is the last that magyari gave."""
        if result.ending == "timeout":
            status, detail = result.ending, f"over {self.rules.timeout:g} s"
        elif result.ending == "memory":
            status, detail = result.ending, f"over {self.rules.megabytes:g} MB"
        elif message and (refusal := _refusal(result.status, message)):
            status, detail = refusal, _without_advice(message)
        else:
            status, detail = "crash", result.complaint
        return ProcessTrial(status, detail, result.seconds, result.peak_bytes)


def _lines_of(stderr: Path) -> tuple[list[str], list[str]]:
    """What plugins printed, and magyari's own messages. One may follow a line that a plugin left open."""
    text = stderr.read_text(encoding="utf-8", errors="replace")
    parts = [line.partition("magyari: ") for line in text.splitlines()]
    return [before for before, _, _ in parts if before], [printable(after) for _, _, after in parts if after]


def _refusal(status: int, message: str) -> str | None:
    """The status of a run that magyari ended on purpose."""
    is_rejection = status == CheckFailedError.exit_status and not _CRASH.search(message)
    return REJECTED if is_rejection else _REFUSALS.get(status)


def _without_advice(message: str) -> str:
    """The message without its advice, since `compare` has no option that lifts a limit on size."""
    return message.partition("; --max-")[0]


def _fingerprint(folder: Path) -> bytes:
    files = sorted(path for path in folder.rglob("*") if path.is_file())
    return b"".join(hashlib.sha256(path.read_bytes()).digest() for path in files)
