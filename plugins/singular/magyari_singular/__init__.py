"""Singular's std, modStd and janet as engines."""

from __future__ import annotations

from collections.abc import Callable
from typing import TYPE_CHECKING

from magyari.plugin import RATIONALS, Basis, Engine, Job, ProgramEngine, hookimpl

if TYPE_CHECKING:
    from pathlib import Path


class Std(ProgramEngine):
    name = "singular"
    program = "Singular"
    variable = "MAGYARI_SINGULAR"
    installation = "install it (on Debian: apt install singular)"
    # Singular code that turns the ideal `given` into the reduced basis `result`.
    computation = "ideal result = std(given);"
    exact = True

    def prepare(self, job: Job, folder: Path) -> list[list[str]]:
        from magyari_singular.script import script

        (folder / "input.sing").write_text(script(job.system, self.computation))
        return [["--quiet", "--no-rc", "--no-tty", "--no-shell", f"--cpus={job.threads}", "input.sing"]]

    def read(self, job: Job, folder: Path) -> Basis:
        from magyari_singular.script import read_basis

        return read_basis((folder / "stdout").read_text(), job.system.ring, self.exact)


class ModStd(Std):
    name = "singular-modstd"
    fields = (RATIONALS,)
    # The 0 leaves out a slow final test over Q, which is a proof only for homogeneous ideals.
    computation = 'LIB "modstd.lib"; ideal result = modStd(given, 0);'
    exact = False


class SingularJanet(Std):
    name = "singular-janet"
    # Its janet can lose a constant among the generators.
    computation = "ideal result = 1; if (dim(std(lead(given))) >= 0) { result = interred(janet(given)); }"


@hookimpl
def register_engines(register: Callable[[Engine], None]) -> None:
    for engine in (Std(), ModStd(), SingularJanet()):
        register(engine)
