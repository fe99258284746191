"""The `magyari` program is two processes: a worker runs the command, and a supervisor watches it.

Whatever call the worker is stuck in, the supervisor is free to draw progress, to act on Ctrl-C and on
the time-out, and to explain a crash.
"""

import atexit
import math
import os
import signal
import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from functools import partial

from magyari.runtime.errors import MagyariError, timed_out
from magyari.runtime.processes import POLL_SECONDS, Child, Connection, is_safe_to_fork, sudden_end
from magyari.runtime.streams import prints_to_stderr
from magyari.runtime.terminal import ProgressLine, is_terminal

# How long the worker has to stop and tidy up by itself before it is killed.
GRACE_SECONDS = 0.4
# Short messages reach a pipe in one piece, whichever thread sends them.
_LONGEST_REPORT = 120

_to_supervisor: Connection | None = None  # set in the worker


def supervised(command: Callable[[], int]) -> int:
    """The exit status of the command. If it could not give one, raises what it would have raised."""
    if not is_safe_to_fork():
        return command()
    return _Supervisor(Child(partial(_work, command))).watch()


@contextmanager
def watched(timeout: float | None) -> Iterator[Callable[[str, str], None] | None]:
    """Hold a block to the time-out. Gives the function that takes its progress, if any is to be shown."""
    channel = _to_supervisor
    if channel is None:
        line = ProgressLine()
        try:
            yield line.update if is_terminal() else None
        finally:
            line.erase()
        return

    def report(stage: str, detail: str) -> None:
        channel.send(("progress", stage[:_LONGEST_REPORT], detail[:_LONGEST_REPORT]))

    channel.send(("begin", timeout))
    try:
        yield report if is_terminal() else None
    finally:
        channel.send(("end",))
        channel.receive()  # the progress line is gone, so results can follow


def _work(command: Callable[[], int], channel: Connection) -> int:
    global _to_supervisor
    _to_supervisor = channel
    status = 1
    try:
        status = command()
        signal.signal(signal.SIGINT, signal.SIG_IGN)
    except KeyboardInterrupt:
        return 1  # the supervisor knows, and says so
    except SystemExit as request:
        status = request.code if isinstance(request.code, int) else int(request.code is not None)
    except Exception:
        sys.excepthook(*sys.exc_info())
    with prints_to_stderr():
        atexit._run_exitfuncs()
    channel.send(("exit", status))
    return status


class _Supervisor:
    def __init__(self, worker: Child) -> None:
        self.worker = worker
        self.line = ProgressLine()
        self.timeout = self.deadline = self.interrupted_at = math.inf

    def watch(self) -> int:
        if signal.getsignal(signal.SIGINT) is not signal.SIG_IGN:
            signal.signal(signal.SIGINT, self.interrupt)
        signal.signal(signal.SIGTSTP, self.suspend)
        try:
            return self.listen()
        finally:
            self.worker.stop()
            self.line.erase()

    def listen(self) -> int:
        while time.monotonic() < min(self.deadline, self.interrupted_at) + GRACE_SECONDS:
            self.line.draw()
            if not self.worker.has_news(POLL_SECONDS):
                continue
            try:
                message = self.worker.channel.receive()
            except EOFError:
                raise self.reason(sudden_end(self.worker.stop())) from None
            match message:
                case ("begin", timeout):
                    self.timeout = timeout or math.inf
                    self.deadline = time.monotonic() + self.timeout
                case ("progress", stage, detail):
                    self.line.update(stage, detail)
                case ("end",):
                    self.deadline = math.inf
                    self.line.erase()
                    self.line = ProgressLine()
                    with suppress(BrokenPipeError):
                        self.worker.channel.send("erased")
                case ("exit", status):
                    return int(status)
        raise self.reason(timed_out(self.timeout))

    def reason(self, otherwise: MagyariError) -> BaseException:
        return KeyboardInterrupt() if self.interrupted_at < math.inf else otherwise

    def interrupt(self, *_: object) -> None:
        if self.interrupted_at == math.inf:
            self.interrupted_at = time.monotonic()
            with suppress(ProcessLookupError):
                os.kill(self.worker.pid, signal.SIGINT)

    def suspend(self, *_: object) -> None:
        """Ctrl-Z. The worker is in another session, which the terminal does not reach."""
        self.worker.signal(signal.SIGSTOP)
        self.line.erase()
        signal.signal(signal.SIGTSTP, signal.SIG_DFL)
        signal.raise_signal(signal.SIGTSTP)
        signal.signal(signal.SIGTSTP, self.suspend)
        self.worker.signal(signal.SIGCONT)
