"""Writes a system for another program, so that both that program and `read_text` read it rightly."""

import re
from collections.abc import Callable
from typing import NamedTuple

from flint import fmpz

from magyari.formats import with_stand_ins
from magyari.plugin import InputError, System

_STAND_IN = "v[A-Z0-9][A-Za-z0-9]*"
_NUMBERED = "[A-Za-z](?:_?[0-9])*"
_INDICES = r"(?:\[(?:0|[1-9][0-9]{0,8})\])*"


class Writer(NamedTuple):
    write: Callable[[System], str]
    # Programs reserve hundreds of words, so a name is kept only if its shape shows it to be free.
    safe_name: str
    comment: str
    has_prime_fields: bool = False


def write(system: System, format: str) -> str:
    writer = WRITERS[format]
    if system.ring.modulus and not writer.has_prime_fields:
        raise InputError(f"the {format} format cannot state a modulus; msolve and singular can")
    # A program cannot hold both x and x[1].
    stems = {name.partition("[")[0] for name in system.variables if "[" in name and format != "text"}
    renamed, note = with_stand_ins(
        system, lambda name: re.fullmatch(writer.safe_name, name) and name not in stems
    )
    return writer.write(renamed) + (writer.comment.format(note) if note else "")


def _texts(system: System) -> list[str]:
    return system.texts() or ["0"]


def _text(system: System) -> str:
    return f"vars: {', '.join(system.variables)}\n" + "".join(f"{text}\n" for text in _texts(system))


def _msolve(system: System) -> str:
    polynomials = ",\n".join(_texts(system)).replace(" ", "")
    return f"{','.join(system.variables)}\n{fmpz(system.ring.modulus or 0)}\n{polynomials}\n"


def _singular(system: System) -> str:
    polynomials = ",\n  ".join(_texts(system))
    modulus = fmpz(system.ring.modulus or 0)
    # Singular's prime fields end at 2^31, and its residue rings go on from there.
    field = modulus if modulus < 2**31 else f"(integer, {modulus})"
    script = (
        f"ring magyariRing = {field}, ({', '.join(system.variables)}), dp;\n"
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


WRITERS = {
    "text": Writer(_text, ".+", "# {}\n"),
    "msolve": Writer(_msolve, "[^,]+", "", has_prime_fields=True),
    "singular": Writer(_singular, rf"{_NUMBERED}{_INDICES}|{_STAND_IN}", "// {}\n", has_prime_fields=True),
    "phcpack": Writer(_phcpack, r"(?![iI]\Z|[eE])[A-Za-z][A-Za-z0-9_]{0,70}", "\n{}\n"),
    "maple": Writer(_maple, rf"(?![DIO](?:\[|\Z)){_NUMBERED}{_INDICES}|{_STAND_IN}", "# {}\n"),
    "mathematica": Writer(
        _mathematica,
        rf"(?!vars\Z|equations\Z)(?:[a-z][A-Za-z0-9]*|[A-Z][0-9]+|[ABFGHJLMP-Z]){_INDICES}",
        "(* {} *)\n",
    ),
}
