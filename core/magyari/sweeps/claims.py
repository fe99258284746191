"""Lets several sweeps share a folder without doing a case twice."""

from __future__ import annotations

import errno
import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager
from hashlib import sha256
from pathlib import Path

from magyari.runtime.files import explained
from magyari.runtime.processes import POLL_SECONDS

if sys.platform != "win32":
    import fcntl


class Claims:
    """A claim is a lock on one byte of a file, so it ends with its process however that dies.

    Claims only save work. Where there are no locks every claim succeeds, and results are still whole.
    """

    def __init__(self, folder: Path) -> None:
        with explained(f"cannot write to {folder}"):
            self._file = (folder / ".magyari-claims").open("ab")

    def take(self, name: str) -> bool:
        return sys.platform == "win32" or self._lock(name, fcntl.LOCK_EX | fcntl.LOCK_NB)

    def release(self, name: str) -> None:
        if sys.platform != "win32":
            self._lock(name, fcntl.LOCK_UN)

    @contextmanager
    def holding(self, name: str) -> Iterator[None]:
        while not self.take(name):
            time.sleep(POLL_SECONDS)
        try:
            yield
        finally:
            self.release(name)

    def close(self) -> None:
        self._file.close()

    def _lock(self, name: str, operation: int) -> bool:
        position = int.from_bytes(sha256(name.encode()).digest()[:4]) >> 1
        try:
            fcntl.lockf(self._file, operation, 1, position)
        except OSError as error:
            return error.errno not in (errno.EACCES, errno.EAGAIN)
        return True
