"""What is to be solved."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from magyari.algebra.ring import Ring
from magyari.algebra.system import System
from magyari.compare.families import family_system
from magyari.inputs.reading import read_file
from magyari.physics.oscillators.oscillator import Oscillator
from magyari.runtime.context import Context


@dataclass(frozen=True, eq=False)
class BenchmarkProblem:
    """A system, with its file if it has one, or a model. A growth plot joins one `series` by `size`."""

    name: str
    source: System | Oscillator
    path: Path | None = None
    series: str = ""
    size: int = 0
    axis: str = "number in the name"

    @property
    def model(self) -> Oscillator | None:
        return self.source if isinstance(self.source, Oscillator) else None

    def system(self, formulation: str) -> System:
        if isinstance(self.source, System):
            return self.source
        self.source.check_size(Context())
        return self.source.system(formulation)

    @property
    def unknowns(self) -> tuple[str, ...]:
        """The variables that every formulation has, first in each."""
        return self.source.variables if isinstance(self.source, System) else self.source.unknowns

    def outgrows(self, other: BenchmarkProblem) -> bool:
        """Whether this is a larger case of the same family."""
        if self.model and other.model:
            return self.model.q >= other.model.q and self.model.N >= other.model.N
        # The number in a file's name may be a mere label, so the variables must grow with it.
        is_larger = self.size > other.size and len(self.unknowns) > len(other.unknowns)
        return self.series == other.series and is_larger


def trivial_problem(like: BenchmarkProblem) -> BenchmarkProblem:
    """One that takes the same route and next to no work, so that its time is start-up."""
    if isinstance(like.source, Oscillator):
        is_large = like.source.is_large_dimension
        return BenchmarkProblem("trivial", Oscillator(1, 2) if is_large else Oscillator(1, 2, 3, [0, 1]))
    ring = Ring(("x", "y"), modulus=like.source.ring.modulus)
    x, y = ring.gens
    return BenchmarkProblem("trivial", System(ring, [x**2 + x - 1, x * y - 1]))


def family_problem(family: str, size: int) -> BenchmarkProblem:
    return BenchmarkProblem(
        f"{family}{size}", family_system(family, size), series=family, size=size, axis="variables"
    )


def file_problems(names: Sequence[str]) -> list[BenchmarkProblem]:
    """Problems named by their files, or by the whole path where two files share a name."""
    short = [Path(name).name for name in names]
    return [_file_problem(name, name if short.count(each) > 1 else each) for name, each in zip(names, short)]


def _file_problem(name: str, label: str) -> BenchmarkProblem:
    path = Path(name)
    numbered = re.fullmatch(r"(.*\D)([0-9]{1,6})", path.stem)
    series, size = (f"{numbered[1]}*{path.suffix}", int(numbered[2])) if numbered else ("", 0)
    printable = "".join(character if character.isprintable() else "?" for character in label)
    # A pipe can be read only once, so its system is written out again for the runs.
    reusable = name != "-" and path.is_file() and not name.startswith("/dev/")
    return BenchmarkProblem(printable, read_file(name), path.absolute() if reusable else None, series, size)


def model_problems(models: Sequence[Oscillator]) -> list[BenchmarkProblem]:
    grows_with_n = len({model.N for model in models}) > 1
    problems = []
    for model in models:
        rest = "" if model.is_large_dimension else f" D={model.dimension}"
        series, size, axis = (
            (f"q={model.q}", model.N, "N") if grows_with_n else (f"N={model.N}", model.q, "q")
        )
        problems.append(
            BenchmarkProblem(f"q={model.q} N={model.N}{rest}", model, None, series + rest, size, axis)
        )
    return problems
