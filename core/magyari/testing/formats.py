"""Checks of file formats."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import suppress
from functools import partial
from typing import Any

from magyari.algebra.system import System
from magyari.extensions import registry
from magyari.extensions.interfaces import WritingFormat
from magyari.inputs.reading import read_source, read_text
from magyari.runtime.context import Context
from magyari.runtime.errors import InputError, LimitError
from magyari.syntax.decoding import clean
from magyari.testing.engines import PRIME
from magyari.testing.systems import FINITE, OTHERS
from magyari.testing.verdict import Cases, require, require_type

_PLAIN = FINITE["circle and hyperbola"]
_IN_THE_TEXT_FORMAT = ("x^2 + y^2 = 1\nx = y\n", "vars: x, y\n2x y - 0.5\n", "# a comment\n(x + 1)^2, y = 3")
_NO_SYSTEMS = ("", " \n", "{", "]", "<", "0", "\N{GRINNING FACE}", "x" * 200, "[" * 5000)


def cases(format: Any) -> Cases:
    yield "has a text to be tried on", lambda _: require(list(_own_texts(format)), "give it `examples`")
    yield "leaves other formats alone", partial(_check_modesty, format)
    yield "refuses damaged input in words", partial(_check_damage, format)
    for number, (text, meaning) in enumerate(getattr(format, "examples", {}).items(), 1):
        yield f"example {number}", partial(_check_example, format, text, meaning)
    if isinstance(format, WritingFormat):
        for name, sample in (FINITE | OTHERS).items():
            yield f"{name}, written and read", partial(_check_round_trip, format, sample.system())
        yield (
            f"modulo {PRIME}, written and read",
            partial(_check_round_trip, format, _PLAIN.system().modulo(PRIME)),
        )


def _own_texts(format: Any) -> Iterator[str]:
    yield from getattr(format, "examples", {})
    if isinstance(format, WritingFormat):
        yield format.write(_PLAIN.system())


def _check_modesty(format: Any, _: Context) -> None:
    """A format that claims another's text takes it from everybody who has both installed."""
    texts = [("text", text) for text in _IN_THE_TEXT_FORMAT]
    for entry in registry.offered("format"):
        if entry.name != format.name and entry.plugin.priority <= format.priority:
            texts += [(entry.name, text) for text in _own_texts(entry.plugin)]
    for owner, text in texts if format.priority > 0 else ():
        require(not format.recognizes(text), f"it claims a text in the format {owner}: {text[:40]!r}")


def _check_damage(format: Any, _: Context) -> None:
    cut = [text[:end] for text in _own_texts(format) for end in range(0, len(text), 1 + len(text) // 200)]
    for text in (*_NO_SYSTEMS, *_IN_THE_TEXT_FORMAT, *cut):
        format.recognizes(text)
        with suppress(InputError, LimitError):
            read_source(clean(text), format).system()


def _check_example(format: Any, text: str, meaning: str, _: Context) -> None:
    _require_reading(format, text, read_text(meaning))


def _check_round_trip(format: Any, system: System, _: Context) -> None:
    try:
        text = format.write(system)
    except InputError:  # it may be unable to state a modulus or a name, if it says so
        require(system.ring.modulus or not "".join(system.variables).isascii(), "it refuses a plain system")
        return
    require_type(text, str)
    _require_reading(format, text, system)


def _require_reading(format: Any, text: str, expected: System) -> None:
    require(format.priority <= 0 or format.recognizes(text), "it does not recognize its own text")
    found = read_source(clean(text), format).system()
    require(found.variables == expected.variables, f"the variables come back as {', '.join(found.variables)}")
    require(found.ring.modulus == expected.ring.modulus, "the modulus is lost")
    require(found == expected, f"the equations come back as {', '.join(found.texts())[:200]}")
