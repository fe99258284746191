"""The input of `solve` and `basis`: one file, or equations on the command line."""

import os
import re
from typing import TYPE_CHECKING

from magyari.runtime.errors import InputError

if TYPE_CHECKING:
    from magyari.inputs.reading import Reading

_SUFFIX = r"\.[A-Za-z]\w{0,7}\Z"


def is_equation(argument: str) -> bool:
    """A name that is misspelt must still be reported as a missing file."""
    has_operator = re.search(r"[=<>^*+√²³≠≤≥]| - ", argument)
    is_file_name = re.search(_SUFFIX, argument)
    return bool(has_operator) and not is_file_name and not os.path.lexists(argument)


def shielded(arguments: list[str]) -> list[str]:
    """The arguments, with a space before each expression that starts with a minus, like an option."""

    def is_expression(word: str) -> bool:
        if arguments[0] in ("solve", "basis", "regions"):
            return is_equation(word)
        has_formula = arguments[0] in ("states", "levels", "ode", "minimize", "maximize")
        return has_formula and not re.fullmatch(r"-h|-[LN][0-9.,]*", word)

    return [f" {each}" if re.match("-[^-]", each) and is_expression(each) else each for each in arguments]


def read_input(
    arguments: list[str], variables: str | None, encoding: str | None, format: str | None, labels: bool
) -> "Reading":
    from magyari.inputs.objects import read_objects
    from magyari.inputs.reading import file_source, read_source

    if len(arguments) == 1 and not is_equation(arguments[0]):
        return read_source(file_source(arguments[0], encoding), format, variables, labels)
    for argument in arguments:
        if argument == "-" or os.path.lexists(argument) or re.search(_SUFFIX, argument):
            raise InputError("give one file, or equations alone; --where adds to the equations of a file")
    texts = [argument.lstrip() for argument in arguments]
    return read_objects(texts if len(texts) > 1 else texts[0], variables, format, labels)
