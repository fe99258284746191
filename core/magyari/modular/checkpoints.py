"""Finished batches of primes on disk, one file each, so that a killed run can resume.

A file is the line "magyari-primes VERSION CHECKSUM", a line of JSON, and the residues as little-endian
32-bit words. The checksum is the SHA-256 of all that follows the first line.
"""

from __future__ import annotations

import json
import sys
from array import array
from hashlib import sha256
from pathlib import Path

from magyari.modular.images import Image, Job, Primes
from magyari.runtime.context import Context
from magyari.runtime.errors import CheckFailedError, require
from magyari.runtime.files import explained, prepare_folder, write_atomically
from magyari.runtime.terminal import notice

FORMAT_VERSION = 1
# What each format mixes into the names of its files. It never follows the release: a job whose images
# come to mean other numbers must change its digest.
_NAME_SALTS = {1: "0.1.0"}
_MAGIC = b"magyari-primes"


class Checkpoint:
    """The images of one job in the folder of the settings. With no folder it keeps nothing."""

    def __init__(self, job: Job, context: Context) -> None:
        self._job, self._context = job, context
        self._folder = None if context.settings.checkpoint is None else Path(context.settings.checkpoint)
        if self._folder:
            prepare_folder(self._folder)

    def load(self, primes: Primes) -> Image | None:
        if self._folder is None:
            return None
        path = self._folder / self._name(primes)
        with explained(f"cannot read {path}"):
            if not path.exists():
                return None
            data = path.read_bytes()
        try:
            digest, image = decode(data)
            require(
                digest == self._job.digest and image.primes == primes, "it belongs to another computation"
            )
        except (CheckFailedError, ValueError) as error:
            notice(f"the checkpoint {path} is damaged ({error}); computing it again")
            return None
        self._context.count("resumed_primes", len(primes))
        return image

    def keep(self, image: Image) -> Image:
        if self._folder:
            write_atomically(self._folder / self._name(image.primes), encode(self._job.digest, image))
        return image

    def _name(self, primes: Primes) -> str:
        batch = sha256(f"{_NAME_SALTS[FORMAT_VERSION]} {primes}".encode()).hexdigest()
        return f"{self._job.digest[:16]}-{batch[:16]}.primes"


def encode(digest: str, image: Image) -> bytes:
    header = {"job": digest, "primes": image.primes, "lucky": image.lucky, "shape": image.shape}
    body = json.dumps(header).encode() + b"\n" + _little_endian(image.residues)
    return b"%s %d %s\n%s" % (_MAGIC, FORMAT_VERSION, sha256(body).hexdigest().encode(), body)


def decode(data: bytes) -> tuple[str, Image]:
    """The job's digest and the image. The error says what is wrong with the file."""
    first, _, body = data.partition(b"\n")
    require(first.startswith(b"%s %d " % (_MAGIC, FORMAT_VERSION)), f"it is not in format {FORMAT_VERSION}")
    require(first.rpartition(b" ")[2] == sha256(body).hexdigest().encode(), "its checksum does not match")
    line, _, residues = body.partition(b"\n")
    match json.loads(line):
        case {"job": str(digest), "primes": list(primes), "lucky": int(lucky), "shape": list(shape)}:
            return digest, Image(tuple(primes), lucky, tuple(shape), _little_endian(residues))
    raise CheckFailedError("its header is incomplete")


def _little_endian(residues: bytes) -> bytes:
    """The residues to or from the machine's byte order."""
    if sys.byteorder == "little":
        return residues
    words = array("I", residues)
    words.byteswap()
    return words.tobytes()
