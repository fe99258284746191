"""Reads a file or a text, telling its format by its content."""

from __future__ import annotations

import sys
from collections.abc import Iterable
from dataclasses import replace
from os import PathLike, fspath
from typing import cast

from magyari.algebra.system import System
from magyari.extensions import registry
from magyari.extensions.blame import blaming
from magyari.extensions.interfaces import Format
from magyari.extensions.validation import one_line
from magyari.runtime.errors import InputError
from magyari.runtime.terminal import notice
from magyari.syntax.decoding import clean, decode
from magyari.syntax.draft import Draft
from magyari.syntax.limits import MAX_SIZE
from magyari.syntax.names import variable_names
from magyari.syntax.renaming import original_names
from magyari.syntax.source import Source, excerpt
from magyari.syntax.text import read_equations


def read_file(
    path: str | PathLike[str],
    *,
    variables: str | Iterable[object] | None = None,
    encoding: str | None = None,
    format: str | None = None,
    labels: bool = False,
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
    return read_source(clean(decode(data, name, encoding), name), _named(format), variables, labels)


def read_text(
    text: str,
    *,
    variables: str | Iterable[object] | None = None,
    format: str | None = None,
    labels: bool = False,
) -> System:
    """The system in a text of any format."""
    return read_source(clean(text), _named(format), variables, labels)


def read_source(
    source: Source,
    format: Format | None,
    variables: str | Iterable[object] | None = None,
    labels: bool = False,
) -> System:
    """With no format given, the content tells it."""
    chosen = variable_names(variables)
    if not source.text.strip():
        raise Source("", source.name).error(0, "the input is empty")
    draft = Draft(source, labels=labels)
    reader = format or _recognized(source.text)
    if reader is None:
        read_equations(source, draft)
    else:
        with blaming("format", reader):
            reader.read(source, draft)
    if not draft.equations:
        raise draft.whole.error("there are no equations")
    originals = original_names(source.text)
    stand_ins = {original: name for name, original in originals.items()}
    system = draft.system([stand_ins.get(name, name) for name in chosen])
    tell_assumptions(draft)
    restored = tuple(chosen or (originals.get(name, name) for name in system.variables))
    return System(replace(system.ring, variables=restored), system.polynomials)


def tell_assumptions(draft: Draft) -> None:
    for assumption in draft.assumptions:
        notice(assumption)


def _named(format: str | None) -> Format | None:
    return None if format is None else cast(Format, registry.named("format", format))


def _recognized(text: str) -> Format | None:
    """None stands for the text format. A plugin that fails here must not cost anybody else their input."""
    for entry in registry.offered("format"):
        try:
            if entry.plugin.recognizes(text):
                return cast(Format, entry.plugin)
        except Exception as error:
            notice(f"the format {entry.name} was passed over: it raised {one_line(error)}")
    return None
