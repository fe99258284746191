"""Writing files so that a crash leaves the old content or the new, never a part."""

from __future__ import annotations

import errno
import os
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from magyari.errors import InputError, LimitError


def write_atomically(path: Path, content: str | bytes) -> None:
    """Replace the file in one step, once the content is on the disk. Text is written as UTF-8."""
    data = content.encode() if isinstance(content, str) else content
    with explained(f"cannot write {path}"):
        if path.exists() and not path.is_file():  # a device or a pipe must not be replaced
            path.write_bytes(data)
            return
        target = path.resolve()
        draft = target.with_name(f".{os.urandom(8).hex()}.part")
        try:
            with draft.open("xb") as stream:
                stream.write(data)
                stream.flush()
                os.fsync(stream.fileno())
            draft.replace(target)
        finally:
            with suppress(OSError):
                draft.unlink()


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
