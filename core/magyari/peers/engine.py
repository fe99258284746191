"""The base of engines that wrap another program."""

from __future__ import annotations

import os
from abc import abstractmethod
from pathlib import Path
from typing import NamedTuple

from flint import fmpq

from magyari.algebra.basis import Basis
from magyari.algebra.system import System
from magyari.extensions.interfaces import Engine
from magyari.peers.process import run_process, scratch_folder
from magyari.runtime.context import Context
from magyari.runtime.errors import CheckFailedError, InputError, timed_out
from magyari.runtime.settings import DEFAULT_DIGITS

_VERSION_SECONDS = 10


class Job(NamedTuple):
    """What the program of a `ProgramEngine` is asked for.

    Parameters
    ----------
    task : str
        Either "basis" or "solve".
    system : System
        The equations.
    digits : int
        How many of the solutions' digits are wanted.
    threads : int
        How many the program may use.
    """

    task: str
    system: System
    digits: int = DEFAULT_DIGITS
    threads: int = 1


class RealSolutions(NamedTuple):
    """A program's answer to "solve".

    Parameters
    ----------
    dimension : int
        -1 with no complex solution, 0 with finitely many, and 1 for any larger set.
    boxes : list
        For each real solution, one interval for each variable, in order.
    """

    dimension: int
    boxes: list[list[tuple[fmpq, fmpq]]]


class ProgramEngine(Engine):
    """An engine that is a program of its own. `compare` also times the bare program, as NAME-alone.

    Attributes
    ----------
    program : str
        The command to look for on PATH.
    variable : str
        The environment variable that overrides it.
    installation : str
        How to get the program, for a message.
    tasks : tuple of str
        What it can do: "basis", "solve" or both.
    """

    program: str
    variable: str
    installation: str
    tasks: tuple[str, ...] = ("basis",)

    @abstractmethod
    def prepare(self, job: Job, folder: Path) -> list[list[str]]:
        """Write the input into the working folder, and return the program's arguments.

        The engine uses the first list. `compare` tries all, and keeps the fastest.

        Parameters
        ----------
        job : Job
            What is asked for.
        folder : Path
            The working folder.
        """

    @abstractmethod
    def read(self, job: Job, folder: Path) -> Basis | RealSolutions:
        """The answer that the program left in the folder. Raises ValueError if there is none.

        Parameters
        ----------
        job : Job
            What was asked for.
        folder : Path
            The working folder.
        """

    def path(self) -> str | None:
        """Where the program is, or None if it is not found."""
        import shutil

        found = shutil.which(os.path.expanduser(os.environ.get(self.variable) or self.program))
        return found and os.path.abspath(found)

    def missing(self) -> str | None:
        if self.path():
            return None
        if setting := os.environ.get(self.variable):
            return f"{self.variable} is {setting!r}, which is not a program"
        return f"{self.program} is not on PATH; {self.installation}, or set {self.variable} to its path"

    def commands(self, job: Job, folder: Path) -> list[list[str]]:
        """The whole command lines: the program before each list that `prepare` gives.

        Parameters
        ----------
        job, folder : Job
            As for `prepare`.
        """
        return [[self.path() or self.program, *arguments] for arguments in self.prepare(job, folder)]

    def answer(self, job: Job, folder: Path) -> Basis | RealSolutions:
        """What `read` gives. An answer that cannot be read raises `CheckFailedError`.

        Parameters
        ----------
        job, folder : Job
            As for `read`.
        """
        try:
            return self.read(job, folder)
        except (OSError, ValueError) as error:
            raise CheckFailedError(f"{self.program} gave no readable answer: {error}") from error

    def program_version(self) -> str:
        """The version that the program states, or "unknown"."""
        import re

        with scratch_folder() as folder:
            run_process([self.path() or self.program, "--version"], folder, max_seconds=_VERSION_SECONDS)
            match = re.search(rb"\d+(\.\d+)+", (folder / "stdout").read_bytes())
        return match[0].decode() if match else "unknown"

    def groebner(self, system: System, context: Context) -> Basis:
        if "basis" not in self.tasks:
            raise InputError(f"the engine {self.name} gives no basis; it serves only as a peer in `compare`")
        if not system.polynomials:
            return Basis(system.ring, [], proved=True)
        job = Job("basis", system, threads=context.settings.jobs)
        with scratch_folder() as folder:
            command = self.commands(job, folder)[0]
            context.report(f"running {self.program}")
            result = run_process(command, folder, max_seconds=context.remaining())
            if result.ending == "timeout":
                raise timed_out(context.settings.timeout)
            if result.status:
                raise CheckFailedError(f"{self.program} failed with {result.complaint}")
            basis = self.answer(job, folder)
        assert isinstance(basis, Basis)
        return basis
