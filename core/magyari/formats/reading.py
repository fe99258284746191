"""Reads a file or a text, telling its format by its content."""

from __future__ import annotations

import re
import sys
from collections.abc import Callable, Iterable
from dataclasses import replace
from os import PathLike, fspath

from magyari.algebra.system import System
from magyari.errors import InputError
from magyari.formats.decoding import clean, decode
from magyari.formats.draft import Draft
from magyari.formats.limits import MAX_SIZE
from magyari.formats.names import variable_names
from magyari.formats.renaming import original_names
from magyari.formats.source import Source, excerpt

_COMMENTS = r"(?s)\#[^\n]*|//[^\n]*|/\*.*?(?:\*/|\Z)|\(\*.*?(?:\*\)|\Z)"
_MSOLVE = r"[^\W\d][^-+*/^=:;()\n]*+(?:(?<=,)\s++[^\W\d][^-+*/^=:;()\n]*+)*+\s++[0-9]++[^\S\n]*+\n\s*+\S"
_PHCPACK = r"0*+[1-9][0-9]{0,8}(?:[^\S\n]++[0-9]{1,9})?[^\S\n]*+\n[^;]*+;"
_SINGULAR = r"(?m)(?:^|;)[ \t]*+(?:ring|ideal)\s++\w++\s*+="
_LISTS = r"^[\[{]|:=|=\s*+[\[{]|(?:[sS]olve|Reduce|[bB]asis\]?|Isolate\]?) *+[\[(]"


def read_file(
    path: str | PathLike[str], *, variables: str | Iterable[object] | None = None, encoding: str | None = None
) -> System:
    """The system in a file of any format. The path "-" is standard input."""
    name = "standard input" if path == "-" else excerpt(fspath(path), 300)
    try:
        if path == "-":
            if sys.stdin is None:
                raise InputError("it is closed")
            data = (
                sys.stdin.buffer.read(MAX_SIZE + 1)
                if hasattr(sys.stdin, "buffer")
                else sys.stdin.read().encode()
            )
        else:
            with open(path, "rb") as file:
                data = file.read(MAX_SIZE + 1)
    except IsADirectoryError:
        raise InputError(f"cannot read {name}: it is a folder") from None
    except (OSError, ValueError) as error:
        raise InputError(
            f"cannot read {name}: {(getattr(error, 'strerror', '') or str(error)).lower()}"
        ) from None
    return _read(clean(decode(data, name, encoding), name), variables)


def read_text(text: str, *, variables: str | Iterable[object] | None = None) -> System:
    """The system in a text of any format."""
    return _read(clean(text), variables)


def _read(source: Source, variables: str | Iterable[object] | None) -> System:
    chosen = variable_names(variables)
    if not source.text.strip():
        raise Source("", source.name).error(0, "the input is empty")
    draft = Draft(source)
    _reader_for(source.text)(source, draft)
    if not draft.equations:
        raise draft.whole.error("there are no equations")
    originals = original_names(source.text)
    if not originals:
        return draft.system(chosen)
    stand_ins = {original: name for name, original in originals.items()}
    system = draft.system([stand_ins.get(name, name) for name in chosen])
    restored = tuple(originals.get(name, name) for name in system.variables)
    return System(replace(system.ring, variables=restored), system.polynomials)


def _reader_for(text: str) -> Callable[[Source, Draft], None]:
    """Readers are imported when chosen, since reading counts in the time of every run."""
    code = re.sub(_COMMENTS, "", text).lstrip()
    if code.startswith("<"):
        from magyari.formats.symbolicdata import read
    elif re.match(_MSOLVE, code):
        from magyari.formats.msolve import read
    elif code[:1].isdigit() and re.match(_PHCPACK, code):
        from magyari.formats.phcpack import read
    elif ("ring" in code or "ideal" in code) and re.search(_SINGULAR, code):
        from magyari.formats.singular import read
    elif re.search(_LISTS, code):
        from magyari.formats.lists import read_maple, read_mathematica

        is_maple = re.search(r":=|solve *\(", code) or not re.search(r"\{|(?:Solve|Reduce|Basis) *\[", code)
        return read_maple if is_maple else read_mathematica
    else:
        from magyari.formats.text import read
    return read
