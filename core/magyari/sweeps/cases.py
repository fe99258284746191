"""The problems of a sweep."""

from __future__ import annotations

import json
import os
import re
from collections.abc import Iterable
from dataclasses import dataclass
from hashlib import sha256
from os import PathLike
from pathlib import Path
from typing import Any, TypeAlias

from magyari.algebra.system import System
from magyari.inputs.reading import read_file
from magyari.output.documents import Document
from magyari.output.results.models import model_document
from magyari.output.views import view_of
from magyari.physics.oscillators.oscillator import Oscillator
from magyari.physics.oscillators.spectrum import spectrum_of
from magyari.pipeline.requests import system_solutions
from magyari.runtime.context import Context
from magyari.runtime.errors import InputError, MagyariError

Problem: TypeAlias = Oscillator | System | str | PathLike[str]
_LONGEST_NAME = 100


@dataclass(frozen=True)
class Case:
    """One problem of a sweep.

    `name` is that of the result's file, and `problem` changes whenever the answer could. A file that could
    not be read is a case too: it fails with the reason.
    """

    name: str
    problem: dict[str, Any]
    source: Oscillator | System | MagyariError

    def solve(self, digits: int, formulation: str, context: Context) -> Document:
        """What `spectrum --json` or `solve --json` would print."""
        if isinstance(self.source, MagyariError):
            raise self.source
        if isinstance(self.source, Oscillator):
            return view_of(spectrum_of(self.source, context, formulation), digits).document()
        return view_of(system_solutions(self.source, context), digits).document()


def cases_of(problems: Iterable[Problem], folder: Path) -> list[Case]:
    """One case for each problem, without repeats."""
    cases = (_case(problem, folder) for problem in problems)
    return list({case.name: case for case in cases}.values())


def _case(problem: Problem, folder: Path) -> Case:
    if isinstance(problem, Oscillator):
        return _model_case(problem)
    if isinstance(problem, System):
        return Case(f"system-{_system_digest(problem)[:16]}", {"system": _system_digest(problem)}, problem)
    if isinstance(problem, str | PathLike):
        return _file_case(os.fspath(problem), folder)
    raise InputError(f"a sweep takes oscillators, systems and paths of files, not {type(problem).__name__}")


def _model_case(oscillator: Oscillator) -> Case:
    model = model_document(oscillator)
    name = f"q{oscillator.q}_N{oscillator.N}" + (f"_D{model['dimension']}" if model["dimension"] else "")
    if model["alpha"] or oscillator.L:
        name += f"_L{oscillator.L}" + (f"_alpha{','.join(model['alpha'])}" if model["alpha"] else "")
    name = (name + (f"_K{model['kinetic']}" if "kinetic" in model else "")).replace("/", "over")
    if len(name) > _LONGEST_NAME:
        name = f"{name[:_LONGEST_NAME]}-{_digest(name)[:16]}"
    return Case(name, {"model": model}, oscillator)


def _file_case(path: str, folder: Path) -> Case:
    # As seen from the results, so that the name is the same from any working directory.
    place = path if path == "-" else os.path.relpath(os.path.abspath(path), os.path.abspath(folder))
    stem = re.sub(r"[^\w.-]", "_", Path(path).stem).lstrip(".-") or "input"
    name = f"{stem[: _LONGEST_NAME // 2]}-{_digest(place)[:8]}"
    try:
        system = read_file(path)
    except MagyariError as error:
        return Case(name, {"file": place, "system": None}, error)
    return Case(name, {"file": place, "system": _system_digest(system)}, system)


def _system_digest(system: System) -> str:
    return _digest([system.variables, system.ring.modulus, system.texts()])


def _digest(content: object) -> str:
    return sha256(json.dumps(content).encode()).hexdigest()
