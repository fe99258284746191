"""Where printed text goes: from a fork to its caller, and from a plugin past the results of a command."""

from __future__ import annotations

import codecs
import io
import os
import sys
from collections import defaultdict
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager, redirect_stdout, suppress
from functools import partial
from typing import Any

_STREAMS = {1: "stdout", 2: "stderr"}
# Short messages reach a pipe in one piece, whichever thread sends them.
_LONGEST_PIECE = 400

_c_library: Any = None


def mind_c_streams() -> None:
    """Flush C's streams too from now on, since a compiled plugin may print there. Loading ctypes is slow."""
    global _c_library
    with suppress(ImportError, OSError, TypeError):  # not every platform has such a library
        import ctypes

        _c_library = _c_library or ctypes.CDLL(None)


def flush_streams() -> None:
    for stream in (sys.stdout, sys.stderr, sys.__stdout__, sys.__stderr__):
        with suppress(AttributeError, OSError, ValueError):
            stream.flush()  # type: ignore[union-attr]
    if _c_library:
        _c_library.fflush(None)


@contextmanager
def prints_to_stderr() -> Iterator[None]:
    """Keeps standard output free for results. It holds for the whole process, so it is for commands alone."""
    flush_streams()
    with ExitStack() as undo:
        with suppress(OSError):  # either may be closed
            undo.callback(os.close, results := os.dup(1))
            undo.callback(os.dup2, results, 1)
            os.dup2(2, 1)
        undo.callback(flush_streams)
        with redirect_stdout(sys.stderr):
            yield


def relay_prints(send: Callable[[int, bytes], None]) -> None:
    """Send a fork's prints to its caller, whose streams may be no descriptors to share, as in a notebook."""
    for descriptor, name in _STREAMS.items():
        relay: Any = _Relay(descriptor, send)
        setattr(sys, name, io.TextIOWrapper(relay, "utf-8", "backslashreplace", line_buffering=True))


class _Relay(io.RawIOBase):
    def __init__(self, descriptor: int, send: Callable[[int, bytes], None]) -> None:
        self._descriptor, self._send = descriptor, send

    def writable(self) -> bool:
        return True

    def fileno(self) -> int:
        return self._descriptor

    def write(self, data: Any) -> int:
        whole = bytes(data)
        for start in range(0, len(whole), _LONGEST_PIECE):
            self._send(self._descriptor, whole[start : start + _LONGEST_PIECE])
        return len(whole)


class Echo:
    """Prints here what a fork relays. A piece may end in the middle of a character."""

    def __init__(self) -> None:
        self._decoders = defaultdict[int, Any](partial(codecs.getincrementaldecoder("utf-8"), "replace"))

    def __call__(self, descriptor: int, piece: bytes) -> None:
        if stream := getattr(sys, _STREAMS[descriptor]):
            print(self._decoders[descriptor].decode(piece), end="", file=stream, flush=True)
