"""A piece of input, and errors that point into it."""

from typing import NamedTuple

from magyari.runtime.errors import InputError, MagyariError


class Source(NamedTuple):
    """A text, what to call it in messages, and the line and column at which it starts."""

    text: str
    name: str = ""
    line: int = 1
    column: int = 1

    def error(self, at: int, cause: str, kind: type[MagyariError] = InputError) -> MagyariError:
        """The error for a fault at this offset."""
        return kind(self.located(at, cause))

    def located(self, at: int, remark: str) -> str:
        """The remark, after the name, line and column. A source without text has no lines to name."""
        place = [self.name] if self.name else []
        if self.text:
            newline = self.text.rfind("\n", 0, at)
            line = self.line + self.text.count("\n", 0, at)
            place.append(f"line {line}, column {at - newline if newline >= 0 else at + self.column}")
        return f"{', '.join(place)}: {remark}" if place else remark


class Place(NamedTuple):
    """An offset in a source, for an error to point to."""

    source: Source
    at: int = 0

    def error(self, cause: str, kind: type[MagyariError] = InputError) -> MagyariError:
        return self.source.error(self.at, cause, kind)


def excerpt(text: str, length: int = 40) -> str:
    """A user's text made short, and safe to print on one line."""
    shown = text if len(text) <= length else text[: length - 3] + "..."
    return "".join(letter if letter.isprintable() else ascii(letter)[1:-1] for letter in shown)
