"""Repeats a short command with its start-up behind it, so that `magyari compare` can time the work.

A trivial command loads the plugins first. Each repeat is then a fork of this process, which itself never
sees the real problem: no cache, whoever keeps it, carries anything from one repeat to the next.
"""

import gc
import json
import os
import sys
import time
from contextlib import redirect_stdout, suppress
from functools import partial
from importlib import import_module
from pathlib import Path

from magyari.cli.main import run
from magyari.compare.work import Stages, enough_samples
from magyari.runtime.context import Context
from magyari.runtime.errors import InfinitelyManySolutionsError
from magyari.runtime.stoppable import isolated


class ForkedImports:
    """An import hook that finds nothing. It lists what forks import, which each would load anew."""

    def __init__(self, path: Path) -> None:
        self._path, self._process = path, os.getpid()
        self._tried: set[str] = set()
        path.touch()

    def find_spec(self, name: str, *_: object) -> None:
        if os.getpid() != self._process:
            with self._path.open("a", encoding="utf-8") as file:
                print(name, file=file)

    def load(self) -> bool:
        """Import them here, once and for all forks. Returns whether any was new."""
        names = [name for name in self._path.read_text(encoding="utf-8").split() if name not in self._tried]
        self._tried.update(names)
        for name in names:
            with suppress(Exception):  # libraries probe for modules that are absent
                import_module(name)
        return bool(names)


def main() -> None:
    """Takes two command lines as JSON, and prints the stages of both for each repeat."""
    trivial, real = map(json.loads, sys.argv[1:])
    record = Path(os.environ["MAGYARI_RECORD"])
    imports = ForkedImports(record.with_name("imports"))
    sys.meta_path.insert(0, imports)
    gc.set_threshold(200_000)  # as in the real program
    _stages(trivial, record)
    imports.load()
    samples: list[list[Stages]] = []
    start = time.perf_counter()
    while not enough_samples(len(samples), time.perf_counter() - start):
        gc.freeze()
        samples.append(isolated(partial(_sample, trivial, real, record), Context()))
        if imports.load() and not enough_samples(1, time.perf_counter() - start):
            samples.clear()
            start = time.perf_counter()
    print(json.dumps(samples))


def _sample(trivial: list[str], real: list[str], record: Path) -> list[Stages]:
    """The trivial command goes first, and so pays for the pages that a new fork has to copy."""
    return [_stages(trivial, record), _stages(real, record)]


def _stages(arguments: list[str], record: Path) -> Stages:
    with open(os.devnull, "w", encoding="utf-8") as nowhere, redirect_stdout(nowhere):
        status = run(arguments)
    if status not in (0, InfinitelyManySolutionsError.exit_status):
        raise RuntimeError(f"exit status {status}")
    stages: Stages = json.loads(record.read_bytes())["seconds"]
    return stages
