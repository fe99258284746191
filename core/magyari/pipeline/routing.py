"""Chooses between the shortcuts and an engine, by one rule for every kind of request.

The shortcuts that take a request are asked by falling priority, a named one first, until one does not
decline. With `certify`, an answer whose word does not count is compared with that of the built-in route.
"""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from typing import Any, Generic, TypeVar

from magyari.extensions import registry
from magyari.extensions.blame import blaming
from magyari.extensions.validation import declares
from magyari.pipeline.trust import is_believed
from magyari.runtime.context import Context
from magyari.runtime.errors import DeclinedError, InputError, require
from magyari.runtime.terminal import notice

_MANY_PATHS = 5000  # after so many the exact route will be slow, and the user is told why it runs

Answer = TypeVar("Answer", bound=Any)


class RoutedRequest(ABC, Generic[Answer]):
    """Something that shortcuts and engines can both answer. The answer says whether it is `proved`."""

    subject: str  # as in "the shortcut does not take ..."
    fault: str  # as in "the shortcut gave ..."
    # The kinds of plugin that come after a shortcut's matrices. One that is named must get its turn.
    later_stages: tuple[str, ...] = ("converter", "factorizer", "rooter")

    def __init__(self, context: Context) -> None:
        self.context = context

    @abstractmethod
    def suits(self, shortcut: Any) -> bool:
        """Whether the shortcut has a method for this request, and applies."""

    @abstractmethod
    def by_shortcut(self, shortcut: Any, believed: bool) -> Answer:
        """The shortcut's answer, which is proved by its word only if that is `believed`."""

    @abstractmethod
    def by_engine(self) -> Answer: ...

    @abstractmethod
    def fingerprint(self, answer: Answer) -> object:
        """What suffices to tell a wrong answer from the proved one, which then takes its place."""

    def answer(self) -> Answer:
        found = self.by_any_shortcut()
        return self.by_engine() if found is None else found

    def by_any_shortcut(self) -> Answer | None:
        """The first answer of a shortcut, or None if all decline."""
        return self._first_answer(self._in_turn())

    @contextmanager
    def calling(self, shortcut: Any) -> Iterator[None]:
        """The place for a call to a shortcut, and for the unpacking of what it returns."""
        with self.context.stage("shortcut"), blaming("shortcut", shortcut, self.context):
            yield
        self.context.record.plugins["shortcut"] = shortcut.name  # only now, since it may have called another

    def named(self, *kinds: str) -> list[str]:
        """The kinds, by default the later stages, for which the settings name a plugin."""
        return [kind for kind in kinds or self.later_stages if getattr(self.context.settings, kind)]

    def refusal(self, shortcut: Any, cause: str) -> Exception:
        """What an answer of no use raises: an error if its shortcut was named, and else a decline."""
        is_named = self.context.settings.shortcut == shortcut.name
        return (
            InputError(f"the shortcut {shortcut.name} {cause}") if is_named else DeclinedError(f"it {cause}")
        )

    def _first_answer(self, shortcuts: Iterable[Any]) -> Answer | None:
        context, record = self.context, self.context.record
        for shortcut in shortcuts:
            earlier = record.plugins.get("shortcut")
            try:
                found = self.by_shortcut(shortcut, self._is_believed(shortcut))
            except DeclinedError as reason:
                record.plugins.pop("shortcut", None)
                record.plugins.update({"shortcut": earlier} if earlier else {})
                if (
                    context.settings.shortcut == shortcut.name
                    or record.statistics.get("paths", 0) > _MANY_PATHS
                ):
                    notice(f"the shortcut {shortcut.name} leaves this to the exact route: {reason}")
                continue
            return self._checked(found, shortcut) if context.settings.certify and not found.proved else found
        return None

    def _checked(self, found: Answer, shortcut: Any) -> Answer:
        references = (each for each in self._offered() if registry.is_built_in(each) and each is not shortcut)
        with self.context.stage("proof"):
            known = self._first_answer(references)
            known = self.by_engine() if known is None else known
            require(
                self.fingerprint(found) == self.fingerprint(known),
                f"the shortcut {shortcut.name} gave {self.fault}",
            )
        self.context.record.plugins["shortcut"] = shortcut.name
        return known

    def _in_turn(self) -> Iterator[Any]:
        """The shortcuts to ask. After a named one come only those that are sure to answer."""
        if not (name := self.context.settings.shortcut):
            yield from self._offered()
            return
        shortcut = registry.named("shortcut", name)
        if not self.suits(shortcut):
            raise self.refusal(shortcut, f"does not take {self.subject}")
        if declares(shortcut, "may_decline") and (
            unused := self.named("engine", *self.later_stages, "division")
        ):
            raise self.refusal(shortcut, f"uses no {unused[0]}")
        if not self._takes(shortcut):
            raise self.refusal(shortcut, f"does not take {self.subject} with a {self.named()[0]}")
        yield shortcut
        yield from (each for each in self._offered() if each is not shortcut and self._is_sure(each))

    def _offered(self) -> Iterator[Any]:
        entries = () if self.named("engine", "division") else registry.offered("shortcut")
        return filter(self._takes, (entry.plugin for entry in entries))

    def _takes(self, shortcut: Any) -> bool:
        return not (self.named() and gives_no_matrices(shortcut)) and self.suits(shortcut)

    def _is_sure(self, shortcut: Any) -> bool:
        return not declares(shortcut, "may_decline") and self._takes(shortcut)

    def _is_believed(self, shortcut: Any) -> bool:
        """A built-in shortcut that may decline proves its own answers. No other stands in for it."""
        if declares(shortcut, "may_decline"):
            return registry.is_built_in(shortcut)
        return is_believed("shortcut", shortcut, self.context, self._is_sure)


def gives_no_matrices(shortcut: Any) -> bool:
    return declares(shortcut, "finishes") or declares(shortcut, "may_decline")
