"""Tells input from output in a pasted session, where a line without a prompt could be either."""

import re
from bisect import bisect

from magyari.formats import Draft, Place, Source
from magyari_formats.scripts.languages import MATLAB, PRINTING, Language
from magyari_formats.scripts.statements import ScriptStatement

_ROUNDED = r"-?[0-9]++\.[0-9]{4,}+(?:e[-+][0-9]++)?|\(sym.*"
_SILENCED = re.compile(r"[ \t]*+;")


class Transcript:
    """A pasted session, shown each statement in turn.

    `may_be_printed` and `may_be_shown` tell of the last.
    """

    def __init__(self, source: Source, language: Language, draft: Draft) -> None:
        self._source, self._language, self._draft = source, language, draft
        lines = re.finditer(rf"\n[ \t]*+(?:{language.prompt})[^\n]*+", "\n" + source.text)
        self._edges = [edge for line in lines for edge in (line.start(), line.end() - 1)]
        self._edges_passed = 0  # of the lines with a prompt, so it is odd within one
        self._echoes: dict[str, str] = {}  # the names that MATLAB is about to show, each with its input
        self._has_printed = self._has_shown = False  # since the last prompt
        self.may_be_printed = self.may_be_shown = False

    def is_echo(self, statement: ScriptStatement, targets: list[str]) -> bool:
        """Whether this is MATLAB's `a = 0.3333`, after `a = 1/3`."""
        passed = bisect(self._edges, statement.start)
        if not passed and self._language is not MATLAB:
            return False
        is_prompted, text = passed % 2 == 1, "".join(statement.text[:200].split())
        if not is_prompted and len(targets) == 1 and self._repeats(targets[0], text, statement):
            return True
        if not passed or (is_prompted and passed != self._edges_passed):
            self._edges_passed, self._echoes, self._has_printed, self._has_shown = passed, {}, False, False
        self.may_be_printed = self._has_printed and not is_prompted
        self.may_be_shown = self._has_shown and not is_prompted
        self._has_printed |= statement.first_word in PRINTING
        if self._language is not MATLAB:
            self._has_shown |= not targets
        elif not _SILENCED.match(self._source.text, statement.end):
            self._echoes |= dict.fromkeys(targets or ["ans", text], text)
        return False

    def _repeats(self, name: str, text: str, statement: ScriptStatement) -> bool:
        """Whether a line is an echo. Without prompts only a rounded value right after its input is."""
        value = text.partition("=")[2]
        is_rounded, has_prompts = bool(re.fullmatch(_ROUNDED, value)), self._edges_passed > 0
        could_be_value = is_rounded or (has_prompts and name not in re.findall(r"\w++", value))
        if name not in self._echoes or not could_be_value:
            return False
        if self._echoes.pop(name) != text and name != "ans" and not (is_rounded and has_prompts):
            self._draft.assume(
                Place(self._source, statement.start),
                "this line is passed over as output; if it is input, put >> before it",
            )
        return True
