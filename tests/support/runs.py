"""Real processes for the tests of long runs, and a plugin and a job that misbehave on request.

Run as a script, this is the `magyari` program with that plugin.
"""

import os
import signal
import subprocess
import sys
import time
from array import array
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from textwrap import dedent

from flint import fmpz

import magyari
from magyari.modular.images import Image
from magyari.plugin import Factorizer

PATIENCE = 60
# The constant term of x^2 - constant chooses what the factorizer does.
STUCK, CRASH, KILLED, FAULT = 101, 103, 107, 109


class Moody(Factorizer):
    name = "moody"

    def factor(self, polynomial, context):
        mood = -polynomial[0]
        if mood == STUCK:
            helper = subprocess.Popen([sys.executable, "-c", "import time; time.sleep(300)"])
            Path("pids.part").write_text(f"{os.getpid()} {helper.pid}")
            Path("pids.part").rename("pids")
            context.report("stuck in FLINT")
            (fmpz(2**521 - 1) * (2**607 - 1)).factor()
        if mood in (CRASH, KILLED):
            os.kill(os.getpid(), signal.SIGUSR1 if mood == CRASH else signal.SIGKILL)
        if mood == FAULT:
            raise ZeroDivisionError("a bug")
        return polynomial.factor()[1]


@dataclass(frozen=True)
class Squares:
    """A job that notes its calls in a folder. Batches that start with `held` wait for the file "go"."""

    folder: Path
    digest: str = "5a" * 16
    ballast: bytes = b""
    held: int | None = None

    def __call__(self, primes, poll=None):
        with (self.folder / "calls").open("a") as calls:
            calls.write(f"{primes[0]} {os.getpid()}\n")
        while primes[0] == self.held and not (self.folder / "go").exists():
            try:
                poll()
            except BaseException:
                (self.folder / "cancelled").touch()
                raise
            time.sleep(0.005)
        return square_image(primes)

    def calls(self):
        """The first prime and the process of each call so far."""
        path = self.folder / "calls"
        return (
            [tuple(map(int, line.split())) for line in path.read_text().splitlines()] if path.exists() else []
        )


def square_image(primes):
    return Image(primes, 0b1011, (1, 2), array("I", [prime**2 for prime in primes]).tobytes())


def batches(count):
    return (tuple(range(8 * index, 8 * index + 8)) for index in range(count))


def square_root_file(folder, constant):
    path = folder / f"root{constant}.txt"
    path.write_text(f"x^2 - {constant}\n")
    return path


def eventually(condition):
    deadline = time.monotonic() + PATIENCE
    while not (value := condition()):
        assert time.monotonic() < deadline
        time.sleep(0.01)
    return value


def is_running(pid):
    import psutil

    try:
        return psutil.Process(pid).status() != psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return False


@contextmanager
def program(folder, *arguments, **options):
    pipes = dict.fromkeys(("stdin", "stdout", "stderr"), subprocess.PIPE)
    command = [sys.executable, __file__, *map(str, arguments)]
    with subprocess.Popen(command, cwd=folder, text=True, **pipes | options) as process:
        try:
            yield process
        finally:
            process.kill()


def run_python(code):
    done = subprocess.run(
        [sys.executable, "-c", dedent(code)], capture_output=True, text=True, timeout=PATIENCE
    )
    assert done.returncode == 0, done.stderr
    return done


def finish(process, text=None):
    out, err = process.communicate(text, timeout=PATIENCE)
    return process.returncode, out, err


if __name__ == "__main__":
    from magyari.cli.main import main

    signal.signal(signal.SIGINT, signal.default_int_handler)  # a background test run ignores it
    if os.environ.get("DIE_IN_WRITE"):

        def die_in_write(descriptor):
            os.ftruncate(descriptor, 50)
            os.kill(os.getppid(), signal.SIGKILL)
            os.kill(os.getpid(), signal.SIGKILL)

        os.fsync = die_in_write
    magyari.register(Moody())
    main()
