"""How far a statement that is not evaluated could reach, judged by the words in it."""

import re

from magyari_formats.scripts.languages import (
    DECOMPOSITIONS,
    EFFECTS,
    JULIA,
    KEYWORDS,
    MACAULAY2,
    NUMBER_FIELDS,
    PRINTING,
    PYTHON,
    QUERIES,
)
from magyari_formats.scripts.scope import Scope
from magyari_formats.scripts.statements import ScriptStatement
from magyari_formats.scripts.values import DeclaredRing, Group, Item

_HARMLESS = PRINTING | QUERIES | DECOMPOSITIONS | {"gens"}
_ACTS_BY_SIGN = r":=|<-|~\s*+\w++\s*+,|@(?!show\b|\()"  # assignments, Magma's ~L and Julia's macros


class Reach:
    """The reach of one statement, given its targets and what stands right of them."""

    def __init__(self, scope: Scope, statement: ScriptStatement, targets: list[str]) -> None:
        self._scope, self._statement, self._targets = scope, statement, targets
        self._code = statement.without_prose()
        self._words = set(re.findall(r"\b[^\W\d]\w*+", self._code))
        self.calls = self._words - scope.values.keys()  # in Macaulay2 any of them may be applied
        if scope.language is not MACAULAY2:
            found = re.findall(r"(\.?)\b([^\W\d]\w*+)(?=!?\s*+\()", self._code)
            self.calls = {word for dot, word in found if dot or not isinstance(scope.values.get(word), Group)}
        self._prints = not targets and statement.first_word in PRINTING
        self._only_asks = bool(self.calls) and self.calls <= _HARMLESS

    @property
    def is_idle(self) -> bool:
        """Whether it makes nothing that could be meant as the system."""
        return self._prints or (self._only_asks and not re.search(r"[-+*/^:]", self._code))

    @property
    def is_bounded(self) -> bool:
        """Whether it can change nothing but what it assigns to and the lists that it names."""
        values = self._scope.values
        if self._scope.language is MACAULAY2 and self._targets:  # to name a ring is to take up its variables
            names_ring = any(isinstance(values.get(word), DeclaredRing) for word in self._words)
            if (names_ring and not self.is_idle) or not self.calls <= _HARMLESS:
                return False
        return bool(self._targets or self._prints or self._only_asks) and not (
            (self._words - values.keys()) & (EFFECTS | NUMBER_FIELDS)
            or self._statement.first_word in KEYWORDS
            or (self._scope.language is JULIA and self._words & KEYWORDS - {"for"})  # a = if ... goes on
            or self._statement.assignments
            or re.search(_ACTS_BY_SIGN, self._code)
        )

    def changed(self) -> list[str]:
        """The names that it could change, if it is bounded."""
        inner = re.findall(r"\b(\w++)\s*+[-+*/^]?=(?![=>])", self._code)
        return self._targets + self._changed_lists() + (inner if self._scope.language.assigns_inside else [])

    def _changed_lists(self) -> list[str]:
        """Every name of each list that it could change, or keep for a later statement to change."""
        values = self._scope.values
        found = re.findall(r"\b(\w++)\s*+\.(\w++)\(", self._code)
        methods = {method for owner, method in found if not isinstance(values.get(owner), Item)} - _HARMLESS
        is_unknown = "!(" in self._code or any(isinstance(values.get(f), Exception) for f in self.calls)
        if self._scope.language not in (*PYTHON, JULIA) or (self.is_idle and not (methods or is_unknown)):
            return []
        groups = {name: v for name, v in values.items() if isinstance(v, Group) and v.kind != "ideal"}
        lists = {id(groups[word].items) for word in self._words & groups.keys()}
        return [name for name, group in groups.items() if id(group.items) in lists]
