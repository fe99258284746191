"""The task and the limits, which are the same for every contestant."""

from __future__ import annotations

import math
from dataclasses import dataclass

from magyari.algebra.ring import Ring
from magyari.algebra.system import System
from magyari.compare.problems import BenchmarkProblem
from magyari.output.layout import plural
from magyari.runtime.errors import InputError
from magyari.runtime.settings import DEFAULT_DIGITS, Settings

# The kinds of plugin that take part in each task.
TASKS = {
    "solve": ("engine", "shortcut", "division", "converter", "factorizer", "rooter"),
    "secular": ("engine", "shortcut", "division", "converter", "factorizer"),
    "basis": ("engine", "division", "converter"),
}
MEASURES = AUTO, WORK, PROCESS = "auto", "work", "process"


@dataclass(frozen=True)
class Rules:
    task: str = "solve"
    order: str = "degrevlex"
    modulus: int | None = None
    digits: int = DEFAULT_DIGITS
    complex: bool = False
    certify: bool = False
    jobs: int = 1
    seed: int = 0
    repeats: int = 3
    timeout: float = 60
    megabytes: float = 4096
    measure: str = AUTO

    def __post_init__(self) -> None:
        if self.task not in TASKS:
            raise InputError(f"unknown task {self.task!r}; the tasks are {', '.join(TASKS)}")
        if self.measure not in MEASURES:
            raise InputError(f"unknown measure {self.measure!r}; the measures are {', '.join(MEASURES)}")
        # These two refuse bad values in the words of the other commands.
        Ring(("x",), self.order, self.modulus)
        Settings(jobs=self.jobs, timeout=self.timeout)
        if self.task != "basis" and (self.modulus or self.order != Rules.order):
            raise InputError("--order and --modulus need --task basis")
        if self.task != "solve" and self.complex:
            raise InputError("--complex needs --task solve")
        if self.repeats < 1:
            raise InputError(f"--repeats must be 1 or more, not {self.repeats}")
        if not 0 < self.megabytes < math.inf:
            raise InputError(f"--memory must be a positive number of megabytes, not {self.megabytes}")

    def admit(self, problem: BenchmarkProblem) -> None:
        """Refuse a problem on which the task makes no sense."""
        if not isinstance(problem.source, System):
            return
        if self.task == "secular":
            raise InputError(f"--task secular takes only models, and {problem.name} is not one")
        own = problem.source.ring.modulus
        if own and self.task != "basis":
            raise InputError(f"{problem.name} is modulo {own}, which needs --task basis")
        if own and self.modulus not in (None, own):
            raise InputError(f"{problem.name} is modulo {own}, not {self.modulus}")
        problem.source.moved(self.order, self.modulus)  # a denominator may be zero there

    def options(self) -> list[str]:
        """The rules as options of the task's own command."""
        options = ["--json", f"--jobs={self.jobs}", f"--seed={self.seed}"] + ["--certify"] * self.certify
        if self.task == "basis":
            return [*options, f"--order={self.order}"] + [f"--modulus={self.modulus}"] * bool(self.modulus)
        if self.task == "solve":
            return [*options, f"--digits={self.digits}"] + ["--complex"] * self.complex
        return options

    def __str__(self) -> str:
        what = {
            "solve": f"All {'complex' if self.complex else 'real'} solutions to {self.digits} digits",
            "secular": "The secular polynomial",
            "basis": f"The reduced {self.order} basis" + f" modulo {self.modulus}" * bool(self.modulus),
        }[self.task]
        runs = f"median of {self.repeats} runs" if self.repeats > 1 else "one run"
        return (
            f"{what}{', certified' * self.certify}; {plural(self.jobs, 'thread')}; "
            f"{runs}; limits {self.timeout:g} s and {self.megabytes:g} MB for each process"
        )
