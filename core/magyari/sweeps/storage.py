"""The file of one result: JSON with a format version and a checksum."""

from __future__ import annotations

import json
import os
import re
from hashlib import sha256
from os import PathLike
from pathlib import Path

from magyari.output.documents import Document, as_json
from magyari.runtime.errors import InputError, confirmed
from magyari.runtime.files import explained, write_atomically
from magyari.sweeps.results import DAMAGED, CaseResult, Sweep

FORMAT_VERSION = 1


def load(path: str | PathLike[str]) -> Sweep:
    """The stored results of a sweep.

    Parameters
    ----------
    path : path
        The folder of a sweep, or one of its files. In a folder, a damaged file is a case with the status
        "damaged". Asked for alone, it is an error.

    Examples
    --------
    >>> done = magyari.sweep([magyari.Oscillator(1, 2)], "stored")
    >>> [float(solution["s1"]) for solution in magyari.load("stored")[0].solutions]
    [-1.0, 1.0]
    """
    path = Path(path)
    if os.path.isdir(path):
        return Sweep(tuple(map(read_result, result_paths(path))))
    result = read_result(path)
    if result.status == DAMAGED:
        raise InputError(f"{path} is damaged: {result.error}")
    return Sweep((result,))


def result_paths(folder: Path) -> list[Path]:
    """The result files of a folder, in the order that puts N9 before N10."""

    def padded(path: Path) -> str:
        return re.sub(r"[0-9]+", lambda number: number[0].zfill(20), path.name)

    return sorted((path for path in folder.glob("*.json") if path.is_file()), key=padded)


def write_result(path: Path, document: Document) -> Document:
    """Returns the document as it was written."""
    content = {"format_version": FORMAT_VERSION, **document}
    content["checksum"] = _checksum(content)
    write_atomically(path, as_json(content) + "\n")
    return content


def read_result(path: Path) -> CaseResult:
    with explained(f"cannot read {path}"):
        data = path.read_bytes()
    try:
        content = json.loads(data)
    except (ValueError, RecursionError):
        return _damaged(path, "it is not complete JSON")
    match content:
        case {"format_version": version, "checksum": checksum, "sweep": {"status": str()}}:
            if not confirmed(checksum == _checksum(content)):
                return _damaged(path, "its checksum does not match")
            if version != FORMAT_VERSION:
                raise InputError(f"{path} is in format {version}, which needs a newer magyari")
            return CaseResult(path, content)
    return _damaged(path, "it is not the result of a sweep")


def _damaged(path: Path, cause: str) -> CaseResult:
    return CaseResult(path, {"sweep": {"status": DAMAGED, "error": cause}})


def _checksum(content: Document) -> str:
    """A checksum of the content and not its layout, so a change of line ends or indentation does no harm."""
    rest = {key: value for key, value in content.items() if key != "checksum"}
    return sha256(json.dumps(rest, sort_keys=True).encode()).hexdigest()
