"""Writes a system for another program, so that both that program and `read_text` read it rightly."""

import re
from collections.abc import Callable
from dataclasses import replace
from typing import NamedTuple

from magyari.algebra.system import System
from magyari.errors import InputError
from magyari.formats import renaming
from magyari.formats.names import is_function, is_name
from magyari.formats.source import excerpt

_STAND_IN = "v[A-Z0-9][A-Za-z0-9]*"
_NUMBERED = "[A-Za-z](?:_?[0-9])*"
_INDICES = r"(?:\[(?:0|[1-9][0-9]{0,8})\])*"


class _Writer(NamedTuple):
    write: Callable[[System], str]
    # Programs reserve hundreds of words, so a name is kept only if its shape shows it to be free.
    safe_name: str
    comment: str
    has_prime_fields: bool = False


def write_system(system: System, format: str) -> str:
    """The system in one of FORMATS. A name that the format cannot take is replaced, with a note."""
    if format not in _WRITERS:
        raise InputError(f"unknown format '{excerpt(format)}'; the formats are {', '.join(_WRITERS)}")
    writer = _WRITERS[format]
    if system.ring.modulus and not writer.has_prime_fields:
        raise InputError(f"the {format} format cannot state a modulus; msolve and singular can")
    variables = system.variables
    # A program cannot hold both x and x[1].
    stems = {name.partition("[")[0] for name in variables if "[" in name and format != "text"}
    names = renaming.stand_ins(
        variables,
        lambda name: (
            re.fullmatch(writer.safe_name, name)
            and name not in stems
            and not is_function(name)
            and is_name(name)
        ),
    )
    text = writer.write(System(replace(system.ring, variables=tuple(names)), system.polynomials))
    note = renaming.note(variables, names)
    return text + writer.comment.format(note) if note else text


def _texts(system: System) -> list[str]:
    return system.texts() or ["0"]


def _text(system: System) -> str:
    return f"vars: {', '.join(system.variables)}\n" + "".join(f"{text}\n" for text in _texts(system))


def _msolve(system: System) -> str:
    polynomials = ",\n".join(_texts(system)).replace(" ", "")
    return f"{','.join(system.variables)}\n{system.ring.modulus or 0}\n{polynomials}\n"


def _singular(system: System) -> str:
    polynomials = ",\n  ".join(_texts(system))
    script = (
        f"ring magyariRing = {system.ring.modulus or 0}, ({', '.join(system.variables)}), dp;\n"
        f"ideal equations =\n  {polynomials};\n"
    )
    return script.replace("[", "(").replace("]", ")")


def _phcpack(system: System) -> str:
    texts, variables = _texts(system), system.variables
    if tuple(dict.fromkeys(re.findall(r"[A-Za-z]\w*", " ".join(texts)))) != variables:
        # PHCpack numbers the variables as it meets them, so terms that cancel set the order.
        cancelling = " + ".join(f"{name} - {name}" for name in variables)
        texts[0] = f"{cancelling} + {texts[0]}".replace("+ -", "- ")
    header = str(len(texts)) if len(texts) == len(variables) else f"{len(texts)} {len(variables)}"
    return f"{header}\n" + "".join(f" {text};\n" for text in texts)


def _maple(system: System) -> str:
    polynomials = ",\n  ".join(_texts(system))
    return f"vars := [{', '.join(system.variables)}]:\nequations := [\n  {polynomials}\n]:\n"


def _mathematica(system: System) -> str:
    equations = ",\n  ".join(f"{text} == 0" for text in _texts(system))
    return f"vars = {{{', '.join(system.variables)}}};\nequations = {{\n  {equations}\n}};\n"


_WRITERS = {
    "text": _Writer(_text, ".+", "# {}\n"),
    "msolve": _Writer(_msolve, "[^,]+", "", has_prime_fields=True),
    "singular": _Writer(_singular, rf"{_NUMBERED}{_INDICES}|{_STAND_IN}", "// {}\n", has_prime_fields=True),
    "phcpack": _Writer(_phcpack, r"(?![iI]\Z|[eE])[A-Za-z][A-Za-z0-9_]{0,70}", "\n{}\n"),
    "maple": _Writer(_maple, rf"(?![DIO](?:\[|\Z)){_NUMBERED}{_INDICES}|{_STAND_IN}", "# {}\n"),
    "mathematica": _Writer(
        _mathematica,
        rf"(?!vars\Z|equations\Z)(?:[a-z][A-Za-z0-9]*|[A-Z][0-9]+|[ABFGHJLMP-Z]){_INDICES}",
        "(* {} *)\n",
    ),
}
