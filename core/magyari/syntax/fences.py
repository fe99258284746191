"""Finds the equations in a Markdown post: the text between its code fences."""

import re

from magyari.syntax.source import Source

# A word after the opening marks names a language only if it ends the line.
_FENCE = (
    r"(?ms)^[ \t]*+(?:(?P<ticks>```++)|(?P<tildes>~~~~?+(?!~)))(?:[ \t]*+(?P<language>[A-Za-z][\w+-]*+)"
    r"(?: +\w+=\"[^\"\n]*+\")*+[ \t]*+(?=\n))?(?P<code>.*?)(?:(?P<closing>(?P=ticks)`*+|(?P=tildes)~*+)|\Z)"
)
_OTHER_LANGUAGES = (
    "bash",
    "sh",
    "shell",
    "powershell",
    "output",
    "pytb",
    "traceback",
    "json",
    "toml",
    "yaml",
)
_NO_EQUATIONS = (
    r"\s*+(?:\Z|Traceback \(|\$ (?:pip|python|magyari)|pip3? install|magyari[ :]|\w*Error: |ERROR: )"
)
_EQUATION_IN_PROSE = r"(?m)^(?![^\n]*?[A-Za-z]{3})[^\n\w#]*+\w[^\n=<>]*+[=<>]"


def unfenced(source: Source) -> Source:
    """The one fenced block that holds equations, with its lines and columns. Without fences, the source."""
    text = source.text
    if "```" not in text and "~~~" not in text:
        return source
    fences = [fence for fence in re.finditer(_FENCE, text) if fence["ticks"] or fence["closing"]]
    if not fences:
        return source
    edges = [0, *(edge for fence in fences for edge in fence.span()), len(text)]
    for start, end in zip(edges[::2], edges[1::2]):
        if stray := re.compile(_EQUATION_IN_PROSE).search(text, start, end):
            raise source.error(
                stray.start(), "this equation is outside the code fence; move it in, or remove it"
            )
    first, *others = [fence for fence in fences if _may_hold_equations(fence)] or fences[:1]
    if others:
        raise source.error(
            others[0].start(), "a second code block may hold equations too; join the blocks, or keep one"
        )
    before = text[: first.start("code")]
    indent = len(before) - before.rfind("\n") - 1
    return source._replace(text="\n" * before.count("\n") + " " * indent + first["code"])


def _may_hold_equations(fence: re.Match[str]) -> bool:
    return (fence["language"] or "").lower() not in _OTHER_LANGUAGES and not re.match(
        _NO_EQUATIONS, fence["code"]
    )
