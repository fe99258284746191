"""Forks on behalf of a process that has other threads.

A fork copies the locks that those threads hold, and nobody would release them. A fork server is a fresh
interpreter with one thread. It forks for one request at a time, passes the fork's messages on, and
ends when its caller does.
"""

from __future__ import annotations

import os
import pickle
import signal
import sys
from collections.abc import Callable
from contextlib import suppress
from functools import partial
from importlib import import_module
from itertools import filterfalse
from typing import Any

from magyari.runtime.processes import CAN_FORK, Child, Connection, ready_among

# The kinds of message that end a request: the body's last word, the fork's exit status if it had none,
# and that the body could not be unpickled.
ANSWER, ENDED, REFUSED = "answer", "ended", "refused"

_START = f"import sys; sys.path[:] = sys.argv[1:]; from {__name__} import serve; serve()"
# What a request would import again in each fork. Only packages that are known to start no thread belong.
worth_keeping = {"magyari.", "sympy.core.", "networkx.classes."}
# Some of that loads NumPy, whose BLAS would start threads in the server itself.
_NO_THREADS = dict.fromkeys(("OPENBLAS_NUM_THREADS", "OMP_NUM_THREADS", "MKL_NUM_THREADS"), "1")

_idle: list[ForkServer] = []
if CAN_FORK:
    os.register_at_fork(after_in_child=_idle.clear)


class ForkServer:
    def __init__(self) -> None:
        down, up = os.pipe(), os.pipe()
        # Its output stays the caller's. The way back is handed over as a descriptor above those in use.
        back = max(*down, *up) + 1
        actions = [(os.POSIX_SPAWN_DUP2, down[0], 0), (os.POSIX_SPAWN_DUP2, up[1], back)]
        self.channel = Connection(up[0], down[1])
        try:
            command = [sys.executable, "-c", _START, *map(os.fspath, sys.path)]
            environment = os.environ | _NO_THREADS
            self._pid = os.posix_spawn(command[0], command, environment, file_actions=actions, setsid=True)
        except OSError:
            self.channel.close()
            raise
        finally:
            os.close(down[0])
            os.close(up[1])
        self.channel.send(back)

    @classmethod
    def running(cls, body: Callable[[Connection], int]) -> ForkServer | None:
        """A fork server whose fork runs the body. None if the body cannot be sent, or no server can start."""
        import cloudpickle

        try:
            pickled = cloudpickle.dumps(body)
            prefixes = tuple(worth_keeping)
            modules = [name for name in list(sys.modules) if f"{name}.".startswith(prefixes)]
            request = os.getcwd(), list(map(os.fspath, sys.path)), dict(os.environ), modules, pickled
            server = cls._free()
        except Exception:  # pickling fails in many ways
            return None
        try:
            server.channel.send(request)
        except BaseException:
            server.stop()
            raise
        return server

    @classmethod
    def _free(cls) -> ForkServer:
        with suppress(IndexError):
            while ready_among([(server := _idle.pop()).channel], 0):  # something has killed it
                server.stop()
            return server
        return cls()

    def release(self) -> None:
        """Free this server for another request."""
        _idle.append(self)

    def stop(self) -> int:
        """Kill it, and so its fork. Returns its exit status."""
        self.channel.close()
        with suppress(ChildProcessError, ProcessLookupError):
            os.kill(self._pid, signal.SIGKILL)
            return os.waitstatus_to_exitcode(os.waitpid(self._pid, 0)[1])
        return -signal.SIGKILL


def serve() -> None:
    caller = Connection(os.dup(0), -1)
    os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
    with suppress(EOFError, BrokenPipeError):
        caller.outgoing = caller.receive()
        os.set_inheritable(caller.outgoing, False)
        while True:
            folder, sys.path[:], environment, modules, pickled = caller.receive()
            os.chdir(folder)
            os.environ.update(_NO_THREADS)
            for name in filterfalse(sys.modules.__contains__, modules):
                with suppress(Exception):
                    import_module(name)
            os.environ.clear()
            os.environ.update(environment)
            caller.send(_last_message(Child(partial(_unpickled_run, pickled)), caller))


def _last_message(child: Child, caller: Connection) -> Any:
    try:
        while caller not in ready_among([caller, child.channel], None):
            message = child.channel.receive()
            if message[0] in (ANSWER, REFUSED):
                return message
            caller.send(message)
    except EOFError:
        return ENDED, child.stop()
    finally:
        child.stop()
    raise EOFError


def _unpickled_run(pickled: bytes, channel: Connection) -> int:
    try:
        body = pickle.loads(pickled)
    except Exception:  # it names a module that only the caller can import
        channel.send((REFUSED,))
        return 0
    return int(body(channel))
