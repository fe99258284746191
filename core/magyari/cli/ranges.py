"""Ranges and lists on the command line."""

import re

from magyari.runtime.errors import InputError

MAX_VALUES = 10_000
_PART = re.compile(r"\s*([0-9]{1,18})\s*(?:\.\.\s*([0-9]{1,18})\s*)?")


def parse_range(text: str, option: str = "a range") -> list[int]:
    """The whole numbers of "7", "2..9" or "2,5..7", each once, in the order given.

    `option`, such as "-N", names the culprit in an error.
    """
    values: dict[int, None] = {}
    for part in text.split(","):
        match = _PART.fullmatch(part)
        if not match:
            raise InputError(f"{option} takes whole numbers such as 7, 2..9 or 2,5..7, not {text!r}")
        first, last = int(match[1]), int(match[2] or match[1])
        if first > last:
            raise InputError(f"{option}: {first}..{last} is empty; did you mean {last}..{first}?")
        if len(values) + last - first >= MAX_VALUES:
            raise InputError(f"{option}: {text} has more than {MAX_VALUES} values")
        values.update(dict.fromkeys(range(first, last + 1)))
    return list(values)


def parse_names(text: str | None, option: str) -> list[str]:
    """The names of a comma-separated list, each once."""
    names = [] if text is None else [name.strip() for name in text.split(",")]
    if "" in names:
        raise InputError(f"{option} has an empty name in {text!r}")
    return list(dict.fromkeys(names))
