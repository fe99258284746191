"""Forked processes that can be stopped at any moment, and that never outlive their parent.

FLINT holds the interpreter's lock and looks at no signal, so a long call can only be ended from outside.
"""

import marshal
import os
import select
import signal
import sys
import threading
from collections.abc import Callable
from contextlib import suppress
from typing import Any

from magyari.runtime.errors import CheckFailedError, LimitError, MagyariError
from magyari.runtime.streams import flush_streams

CAN_FORK = hasattr(os, "fork")
# How long a wait may last before Ctrl-C and the time-out are looked at again.
POLL_SECONDS = 0.05
_LENGTH_BYTES = 8
_THREAD_LIST = "/proc/self/task"

_is_child = False


def is_stoppable() -> bool:
    """Whether this process is a `Child`, which its parent ends when the time has come."""
    return _is_child


def is_safe_to_fork() -> bool:
    """Whether this is the only thread. A fork would wait for ever for the locks and the work of others.

    FLINT and BLAS keep threads that Python does not know of.
    """
    if not CAN_FORK or threading.active_count() > 1:
        return False
    try:
        return len(os.listdir(_THREAD_LIST)) == 1
    except OSError:  # this system does not list them, so go by the libraries that start some
        flint = sys.modules.get("flint")
        return "numpy" not in sys.modules and (flint is None or flint.ctx.threads == 1)


class Connection:
    """One end of a two-way connection. It carries strings, numbers, bytes and tuples of them."""

    def __init__(self, incoming: int, outgoing: int) -> None:
        self.incoming, self.outgoing = incoming, outgoing

    def send(self, message: Any) -> None:
        body = marshal.dumps(message)
        rest = memoryview(len(body).to_bytes(_LENGTH_BYTES) + body)
        while rest:
            rest = rest[os.write(self.outgoing, rest) :]

    def receive(self) -> Any:
        """The next message. Raises EOFError if the other process has ended."""
        return marshal.loads(self._read(int.from_bytes(self._read(_LENGTH_BYTES))))

    def close(self) -> None:
        os.close(self.incoming)
        os.close(self.outgoing)

    def _read(self, size: int) -> bytearray:
        data = bytearray()
        while len(data) < size:
            if not (piece := os.read(self.incoming, min(size - len(data), 1 << 20))):
                raise EOFError
            data += piece
        return data


def ready_among(channels: list[Connection], seconds: float | None) -> list[Connection]:
    """The connections that have a message or have ended, after waiting at most this long for the first."""
    poll = select.poll()
    for channel in channels:
        poll.register(channel.incoming, select.POLLIN)
    ready = dict(poll.poll(None if seconds is None else 1000 * seconds))
    return [channel for channel in channels if channel.incoming in ready]


class Child:
    """Runs `body` in a fork, and exits there with the status it returns.

    The fork has a session of its own, so one signal reaches it and all it starts. A second, sleeping
    fork sends that signal if this process dies without the chance to do so.
    """

    def __init__(self, body: Callable[[Connection], int]) -> None:
        flush_streams()
        down, up = os.pipe(), os.pipe()
        self.channel, far_end = Connection(up[0], down[1]), Connection(down[0], up[1])
        self._status: int | None = None
        self.pid = _fork(lambda: self._begin(body, far_end))
        far_end.close()
        lifeline, self._lifeline = os.pipe()
        self._guard = _fork(lambda: self._watch(lifeline))
        os.setpgid(self._guard, self._guard)  # out of reach of whatever kills this process's group
        os.close(lifeline)
        self.channel.send("guarded")

    def has_news(self, seconds: float) -> bool:
        """Wait at most this long for a message, or for the fork to end."""
        return bool(ready_among([self.channel], seconds))

    def signal(self, number: int) -> None:
        """Signal the fork and everything it has started."""
        for send in (os.kill, os.killpg):  # a fork that has only just begun has no group yet
            with suppress(ProcessLookupError, PermissionError):
                send(self.pid, number)

    def stop(self) -> int:
        """Kill what is left. Returns the exit status, or minus the signal that ended the fork."""
        if self._status is None:
            self.signal(signal.SIGKILL)
            os.kill(self._guard, signal.SIGKILL)
            self._status = -signal.SIGKILL
            with suppress(
                ChildProcessError
            ):  # a host program that ignores SIGCHLD leaves nothing to wait for
                os.waitpid(self._guard, 0)
                self._status = os.waitstatus_to_exitcode(os.waitpid(self.pid, 0)[1])
            os.close(self._lifeline)
            self.channel.close()
        return self._status

    def _begin(self, body: Callable[[Connection], int], channel: Connection) -> int:
        global _is_child
        _is_child = True
        os.setsid()
        signal.set_wakeup_fd(-1)  # or an event loop of the parent would see the signals of the fork
        self.channel.close()
        channel.receive()
        return body(channel)

    def _watch(self, lifeline: int) -> int:
        os.dup2(lifeline, 0)
        os.closerange(1, max(self._lifeline, 255) + 1)
        os.read(0, 1)
        self.signal(signal.SIGKILL)
        return 0


def sudden_end(status: int) -> MagyariError:
    """What to tell the user of a fork that ended with no answer."""
    if status == -signal.SIGKILL:
        return LimitError("the computation was killed, most likely because memory ran out")
    cause = f"exit status {status}" if status >= 0 else signal.strsignal(-status) or f"signal {-status}"
    return CheckFailedError(f"the computation crashed ({cause.lower()})")


def _fork(body: Callable[[], int]) -> int:
    try:
        pid = os.fork()
    except OSError as error:
        raise LimitError(f"cannot start a process: {error.strerror}") from error
    if pid:
        return pid
    status = 1
    try:
        status = body()
    finally:
        os._exit(status)  # never return into the parent's stack, nor run its exit handlers
