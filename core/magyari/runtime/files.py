"""Writing files so that a crash leaves the old content or the new, never a part."""

from __future__ import annotations

import errno
import os
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from magyari.runtime.errors import InputError, LimitError

_ABANDONED_SECONDS = 3600


def write_atomically(path: Path, content: str | bytes) -> None:
    """Replace the file in one step, once the content is on the disk. Text is written as UTF-8."""
    data = content.encode() if isinstance(content, str) else content
    with explained(f"cannot write {path}"):
        if path.exists() and not path.is_file():  # a device or a pipe must not be replaced
            path.write_bytes(data)
            return
        target = path.resolve()
        draft = _draft_in(target.parent)
        try:
            with draft.open("xb") as stream:
                stream.write(data)
                stream.flush()
                os.fsync(stream.fileno())
            draft.replace(target)
        finally:
            with suppress(OSError):
                draft.unlink()


def prepare_folder(folder: Path) -> None:
    """Make the folder, and fail now rather than after the work if it cannot be written to."""
    if os.path.lexists(folder) and not os.path.isdir(folder):
        raise InputError(f"cannot write to {folder}: it is not a folder")
    with explained(f"cannot write to {folder}"):
        folder.mkdir(parents=True, exist_ok=True)
        for draft in folder.glob(".magyari-*.part"):  # left by a process that was killed while writing
            with suppress(OSError):
                if time.time() - draft.stat().st_mtime > _ABANDONED_SECONDS:
                    draft.unlink()
        probe = _draft_in(folder)
        try:
            probe.write_bytes(b"?")
        finally:
            probe.unlink(missing_ok=True)


@contextmanager
def explained(action: str) -> Iterator[None]:
    """Turn a failure of the file system into one line."""
    try:
        yield
    except OSError as error:
        if error.errno is None:  # the time-out is an OSError too
            raise
        kind = LimitError if error.errno in (errno.ENOSPC, errno.EDQUOT, errno.EFBIG) else InputError
        raise kind(f"{action}: {os.strerror(error.errno).lower()}") from error


def _draft_in(folder: Path) -> Path:
    return folder / f".magyari-{os.urandom(8).hex()}.part"
