"""Stand-ins for names that another program reserves or cannot spell, and the note that undoes them."""

import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace

from magyari.algebra.system import System
from magyari.syntax.functions import is_reserved
from magyari.syntax.names import is_name

NOTE = "magyari renamed:"
_UNSAFE = r"[^][\w]"


def with_stand_ins(system: System, allowed: Callable[[str], object]) -> tuple[System, str]:
    """The system under names that are allowed and can be read back, and a note on the changes, or "".

    Put the note on a line of its own, in a comment, and reading the text restores the names.

    Parameters
    ----------
    system : System
        The equations.
    allowed : callable
        Tells whether a format can take a name. It must take long ones of ASCII letters and digits.

    Examples
    --------
    >>> system, note = with_stand_ins(read_text("a_1 = x"), str.isalnum)
    >>> system.variables[0].isalnum(), "a_1" in note
    (True, True)
    """
    names = _stand_ins(
        system.variables, lambda name: allowed(name) and not is_reserved(name) and is_name(name)
    )
    return System(replace(system.ring, variables=tuple(names)), system.polynomials), _note(
        system.variables, names
    )


def _stand_ins(variables: Sequence[str], allowed: Callable[[str], object]) -> list[str]:
    """The variables, each that is not allowed replaced by a new name of ASCII letters and digits."""
    taken = set(variables)
    names = []
    for name in variables:
        if not allowed(name):
            spelled = "".join(map(_spelled, name))[:40] or "X"
            stem = name = f"v{spelled[0].upper()}{spelled[1:]}"  # no program reserves a word like vE
            copies = 1
            while name in taken or not allowed(name):
                copies += 1
                name = f"{stem}v{copies}"
            taken.add(name)
        names.append(name)
    return names


def _note(variables: Sequence[str], names: Sequence[str]) -> str:
    """The line that says what was renamed, or nothing. No name can end a comment around it."""
    pairs = [f"{new} = {re.sub(_UNSAFE, _escaped, old)}" for old, new in zip(variables, names) if old != new]
    return f"{NOTE} {', '.join(pairs)}" if pairs else ""


def original_names(text: str) -> Mapping[str, str]:
    """What each stand-in stands for, by the note in a text."""
    start = text.find(NOTE)
    if start < 0:
        return {}
    from urllib.parse import unquote

    line = text[start + len(NOTE) :].partition("\n")[0]
    pairs = ((new, unquote(old)) for new, old in re.findall(r" (v\w*+) = ([][\w%]++)", line))
    return {new: old for new, old in pairs if old.isprintable()}


def _escaped(match: re.Match[str]) -> str:
    return "".join(f"%{byte:02X}" for byte in match[0].encode(errors="replace"))


def _spelled(letter: str) -> str:
    from unicodedata import name, normalize

    plain = normalize("NFKD", letter)[0]
    if plain.isascii():
        return plain if plain.isalnum() else ""
    words = name(plain, "").replace("LAMDA", "LAMBDA").split()
    if words[:1] != ["GREEK"]:
        return ""
    return words[-1].capitalize()
