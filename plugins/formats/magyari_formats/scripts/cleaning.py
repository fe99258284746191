"""Blanks what is not code: prompts, output, comments and module names. Offsets stay as they are."""

import re

from magyari_formats import ARITHMETIC
from magyari_formats.scripts.languages import KEYWORDS, MAGMA, PYTHON, Language

_STATEMENT = (
    r"\s*+(?!o[0-9])(?:[\w, \[\]().<>#]++[-+*/^:]{0,2}(?<![<>])=(?!=) *+\S|[\w.!]++\(|@"
    rf"|(?:syms|clear|from|use|{'|'.join(sorted(KEYWORDS))})\b)"
)
_NUMERICAL = r"sqrt|pi\b|e\b|array|(?:a|arc)?(?:sin|cos|tan)|exp|log|deg2rad|rad2deg|radians|degrees"
_MODULE = (
    r"(?<![\w.])(?<!from )(?:sympy|sp|sym|{})\.(?=[A-Za-z])"
    rf"|(?<![\w.])(?<!from )(?:c?math|mpmath|np|numpy)\.(?={_NUMERICAL})"
)


def code_of(text: str, language: Language) -> str:
    """The code alone. Every string is in single quotes, and no other single quote is left."""
    # Outside Python, a quote after an operand is a transpose or a prime.
    opens = "" if language in PYTHON else r"(?<![\w)\]}.'])"
    string = rf""""(?:[^"\\\n]|\\.)*+"|{opens}'(?:[^'\\\n]|\\.)*+'"""
    blank = language.comment
    if language in PYTHON:
        blank += "|" + _MODULE.format(*re.findall(r"import sympy as (\w{1,30})", text), "sympy")
    code = re.sub(rf"(?P<terms>{ARITHMETIC})|(?P<blank>{blank})|{string}|'", _plain, _typed(text, language))
    for pattern, replacement in language.respellings:
        code = _replace(pattern, replacement, code)
    return code


def _replace(pattern: str, new: str, text: str) -> str:
    return re.sub(pattern, lambda old: new.ljust(len(old[0])), text)


def _plain(found: re.Match[str]) -> str:
    if found["terms"]:
        return found[0]
    if found["blank"]:
        return " " * len(found[0])
    return "\N{PRIME}" if found[0] == "'" else "'" + found[0][1:-1].replace("'", " ") + "'"


def _typed(text: str, language: Language) -> str:
    """The input alone: after a prompt, a line without one is output unless it continues or could be code."""
    prompted = re.compile(rf"[ \t]*+(?:{language.prompt})")
    if not any(map(prompted.match, text.split("\n"))):
        return text
    lines, in_session, depth, goes_on = [], False, 0, False
    for line in text.split("\n"):
        if found := prompted.match(line):
            line, in_session = " " * found.end() + line[found.end() :], True
        elif in_session and not (goes_on or re.match(_STATEMENT, line)):
            line = " " * len(line)
        if line.strip():
            depth = max(0, depth + sum(map(line.count, "([{")) - sum(map(line.count, ")]}")))
            goes_on = depth > 0 or line.rstrip().endswith(("...", *"+-*/,=\\|"))
            goes_on |= language is MAGMA and ";" not in line
        lines.append(line)
    return "\n".join(lines)
