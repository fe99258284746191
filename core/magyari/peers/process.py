"""Runs a program under limits, with no shell."""

from __future__ import annotations

import math
import signal
import sys
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import NamedTuple

from magyari.runtime.errors import CheckFailedError

_WARDEN = Path(__file__).with_name("warden.py")
_MAX_COMPLAINT = 300


class Exit(NamedTuple):
    """How a program ended ("exit", "timeout" or "memory"), and what it cost from start to end."""

    ending: str
    status: int
    seconds: float
    peak_bytes: int
    last_words: str

    @property
    def complaint(self) -> str:
        how = f"exit status {self.status}"
        if self.status < 0:
            how = f"signal {-self.status} ({signal.strsignal(-self.status)})"
        return f"{how}: {self.last_words}" if self.last_words else how


@contextmanager
def scratch_folder() -> Iterator[Path]:
    from tempfile import TemporaryDirectory

    with TemporaryDirectory(prefix="magyari-", ignore_cleanup_errors=True) as name:
        yield Path(name).absolute()


def run_process(
    command: Sequence[str],
    folder: Path,
    *,
    max_seconds: float | None = None,
    max_bytes: float | None = None,
    environment: Mapping[str, str] | None = None,
    enter: bool = True,
) -> Exit:
    """Run a command, which leaves the files `stdout` and `stderr` in a folder, and works there if `enter`."""
    import subprocess  # every run loads this module, and few start a program

    limits = [str(math.inf if limit is None else limit) for limit in (max_seconds, max_bytes)]
    # Leaving the block for any reason closes the warden's input, on which it ends the program.
    with subprocess.Popen(
        [sys.executable, "-I", "-S", _WARDEN, *limits, folder, *command],
        cwd=folder if enter else None,
        env=environment,
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        start_new_session=True,
    ) as warden:
        assert warden.stdout
        report = warden.stdout.read()
    if warden.returncode:
        raise CheckFailedError(f"cannot run {command[0]}: {_last_line(report)}")
    ending, status, seconds, peak = report.decode().split()[-4:]
    return Exit(ending, int(status), float(seconds), int(peak), _last_line((folder / "stderr").read_bytes()))


def _last_line(output: bytes) -> str:
    line = output.rstrip().rpartition(b"\n")[2].decode(errors="replace")
    return "".join(filter(str.isprintable, line.strip()[:_MAX_COMPLAINT]))
