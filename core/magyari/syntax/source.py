"""A piece of input, and errors that point into it."""

from typing import NamedTuple

from magyari.runtime.errors import InputError, MagyariError


class Source(NamedTuple):
    """A text that is read, with what its messages are to name.

    Parameters
    ----------
    text : str
        The input.
    name : str
        What to call it, such as the name of its file.
    line, column : int
        Where it starts.

    Examples
    --------
    >>> Source("x = 1, y").located(7, "y stands alone")
    'line 1, column 8: y stands alone'
    """

    text: str
    name: str = ""
    line: int = 1
    column: int = 1

    def error(self, at: int, cause: str, kind: type[MagyariError] = InputError) -> MagyariError:
        """The error, to be raised, for a fault at an offset.

        Parameters
        ----------
        at : int
            The offset in the text.
        cause : str
            What is wrong.
        kind : type
            The class of the error.
        """
        return kind(self.located(at, cause))

    def located(self, at: int, remark: str) -> str:
        """The remark, after the name, line and column. A source without text has no lines to name.

        Parameters
        ----------
        at : int
            The offset in the text.
        remark : str
            What to say of it.
        """
        place = [self.name] if self.name else []
        if self.text:
            newline = self.text.rfind("\n", 0, at)
            line = self.line + self.text.count("\n", 0, at)
            place.append(f"line {line}, column {at - newline if newline >= 0 else at + self.column}")
        return f"{', '.join(place)}: {remark}" if place else remark


class Place(NamedTuple):
    """An offset in a source, for an error to point to.

    Parameters
    ----------
    source : Source
        The input.
    at : int
        The offset in its text.

    Examples
    --------
    >>> Place(Source("x + ?", "notes.txt"), 4).error("this is no term")
    InputError('notes.txt, line 1, column 5: this is no term')
    """

    source: Source
    at: int = 0

    def error(self, cause: str, kind: type[MagyariError] = InputError) -> MagyariError:
        """The error, to be raised, for a fault at this place.

        Parameters
        ----------
        cause : str
            What is wrong.
        kind : type
            The class of the error.
        """
        return self.source.error(self.at, cause, kind)


def excerpt(text: str, length: int = 40) -> str:
    """A user's text made short, and safe to print on one line.

    Parameters
    ----------
    text : str
        Any text.
    length : int
        How many of its characters may stay.

    Examples
    --------
    >>> excerpt("a long line of input", 9)
    'a long...'
    """
    shown = text if len(text) <= length else text[: length - 3] + "..."
    return "".join(letter if letter.isprintable() else ascii(letter)[1:-1] for letter in shown)
