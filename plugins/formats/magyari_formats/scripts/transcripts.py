"""Tells input from output in a pasted session, where a line without a prompt could be either."""

import re
from bisect import bisect

from magyari.formats import Draft, Place, Source
from magyari_formats.scripts.languages import MATLAB, PRINTING, Language
from magyari_formats.scripts.statements import Statement

_ROUNDED = r"-?[0-9]++\.[0-9]{4,}+(?:e[-+][0-9]++)?|\(sym.*"


class Transcript:
    """It is shown each statement in turn. `may_be_printed` and `may_be_shown` tell of the last."""

    def __init__(self, source: Source, language: Language, draft: Draft) -> None:
        self._source, self._language, self._draft = source, language, draft
        lines = re.finditer(rf"\n[ \t]*+(?:{language.prompt})[^\n]*+", "\n" + source.text)
        self._edges = [edge - 1 for line in lines for edge in (line.start() + 1, line.end())]
        self._edges_passed = 0
        self._echoes: dict[str, str] = {}  # the names that MATLAB is about to show, each with its input
        self._has_printed = self._has_shown = False  # since the last prompt
        self.may_be_printed = self.may_be_shown = False

    def is_echo(self, statement: Statement, targets: list[str]) -> bool:
        """Whether this is MATLAB's `a = 0.3333`, after `>> a = 1/3`."""
        passed = bisect(self._edges, statement.start)
        if not passed:
            return False
        is_prompted, text = passed % 2 == 1, statement.text.replace(" ", "")
        if is_prompted and passed != self._edges_passed:
            self._edges_passed, self._echoes, self._has_printed, self._has_shown = passed, {}, False, False
        if not is_prompted and len(targets) == 1 and self._echoes_value(targets[0], text, statement):
            return True
        self.may_be_printed = self._has_printed and not is_prompted
        self.may_be_shown = self._has_shown and not is_prompted
        self._has_printed |= not PRINTING.isdisjoint(re.findall(r"\w++", statement.text[:20]))
        if self._language is not MATLAB:
            self._has_shown |= not targets
        elif not re.compile(r"[ \t]*+;").match(self._source.text, statement.end):
            self._echoes |= dict.fromkeys(targets or ["ans", statement.text], text)
        return False

    def _echoes_value(self, name: str, text: str, statement: Statement) -> bool:
        value = text.partition("=")[2]
        if name not in self._echoes or ("(sym" not in value and name in re.findall(r"\w++", value)):
            return False
        if self._echoes.pop(name) != text and name != "ans" and not re.fullmatch(_ROUNDED, value):
            self._draft.assume(
                Place(self._source, statement.start),
                "this line is passed over as output; if it is input, put >> before it",
            )
        return True
