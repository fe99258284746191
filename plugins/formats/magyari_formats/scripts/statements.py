"""Splits code into statements, by its brackets and separators alone."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from magyari_formats import ARITHMETIC
from magyari_formats.scripts.languages import MATLAB, Language

_STRUCTURE = re.compile(r"['\][(){},;\n=<>≠≤≥](?:(?<=\n)\s*+|(?<!')|[^']*+')")
_ASSIGNMENT = re.compile(r"(?<![=<>!~])=(?![=>])")
_VISIBLE = re.compile(r"[^\s;,]")


class ScriptStatement(NamedTuple):
    start: int
    text: str
    assignments: list[int]  # the offsets of each = outside brackets that is not part of a longer sign
    signs: dict[int, set[str]]  # the separators and relations in each bracket that has some, by its offset

    @property
    def end(self) -> int:
        return self.start + len(self.text)

    @property
    def first_word(self) -> str:
        """Or else the first sign."""
        found = re.match(r"@?(\w++)", self.text)
        return found[1] if found else self.text[:1]

    def after(self, length: int) -> "ScriptStatement":
        start = self.start + length
        return ScriptStatement(
            start, self.text[length:], [at for at in self.assignments if at >= start], self.signs
        )

    def without_prose(self) -> str:
        """The text that may call something. Strings do so only between the braces of Python's f-strings."""
        text = re.sub(
            r"'[^']*+'", lambda string: " ".join(["''", *re.findall(r"\{[^{}]*+\}", string[0])]), self.text
        )
        return re.sub(ARITHMETIC, "+", text)


def statements_of(code: str, language: Language) -> Iterator[ScriptStatement]:
    ends, at = ";\n," if language is MATLAB else ";\n", 0
    while first := _VISIBLE.search(code, at):
        statement = _statement(code, first.start(), ends)
        yield statement
        at = statement.end


def _statement(code: str, start: int, ends: str) -> ScriptStatement:
    opened: list[int] = []
    assignments: list[int] = []
    signs: dict[int, set[str]] = {}
    end = len(code)
    for found in _STRUCTURE.finditer(code, start):
        sign, at = found[0][0], found.start()
        if sign in "([{":
            opened.append(at)
        elif sign in ")]}":
            del opened[-1:]
        elif opened:
            if sign not in "'\n":
                signs.setdefault(opened[-1], set()).add(sign)
        elif sign == "=":
            assignments += [at] if _ASSIGNMENT.match(code, at) else []
        elif sign in ends and not (sign == "\n" and _goes_on(code, start, at)):
            end = at
            break
    return ScriptStatement(start, code[start:end].rstrip(), assignments, signs)


def _goes_on(code: str, start: int, newline: int) -> bool:
    """Whether an operator is the last thing before this line break."""
    last = newline - 1
    while code[last].isspace():
        last -= 1
    return code[last] in "+-*/^=,&" and not code.startswith("from ", start)
