"""The text format: optional `vars:` and `params:` lines, then one equation or comparison a line."""

import re
from collections.abc import Callable

from magyari.syntax.draft import Draft
from magyari.syntax.parser import DECIMAL_COMMA, Parser
from magyari.syntax.scanner import Dialect
from magyari.syntax.source import Place, Source
from magyari.syntax.tree import Variable

DIALECT = Dialect(line_ends_equation=True, applications=True)
_SEPARATORS = (",", ";", "&&", "and")
_KEYWORDS = ("vars", "variables")


def read_equations(source: Source, draft: Draft) -> None:
    """Add the equations of a text in the text format to the draft.

    Parameters
    ----------
    source : Source
        The text.
    draft : Draft
        What to add to.

    Examples
    --------
    >>> source = Source("x = 2y")
    >>> read_equations(source, draft := Draft(source))
    >>> draft.system().texts()
    ['x - 2*y']
    """
    read_further_equations(source, draft, {})


def read_further_equations(source: Source, draft: Draft, factors: dict[str, Variable]) -> None:
    """Add the equations of one text among several, which share the `factors` that they have met."""
    parser = Parser(source, DIALECT, draft)
    parser.factors = factors
    previous: Place | None = None  # the last equation, if only a line break ended it
    doubtful: Place | None = None
    lines_end_in_separators = False
    dashed: list[Place | None] = []  # for each line of equations, its "- " if it starts so
    _refuse_header(parser)
    while parser.kind != "end":
        if parser.text.lower() in _KEYWORDS and parser.text not in draft.declared:
            if draft.declared:
                raise parser.error("the variables are declared a second time")
            _declaration(parser, draft.declare)
            continue
        if parser.peek() == ":" and parser.text.lower() in ("params", "parameters"):
            _declaration(parser, draft.declare_parameter)
            continue
        if parser.kind != "name" and parser.looking_at(r"(?:\([0-9]++\)|[0-9]++\.)[ \t]++[-\w(]"):
            raise parser.error(
                "this looks like the number of an equation; remove it, or write * for a product"
            )
        if previous and parser.kind in ("+", "-"):
            doubtful = doubtful or parser.place
            if parser.kind == "+" or _hangs_under(previous, parser.place):
                raise _continuation_error(parser.place)
        previous = parser.place
        if parser.starts_line or not dashed:
            dashed.append(previous if parser.kind == "-" and parser.looking_at(r"-[^\S\n]") else None)
        parser.add_equation()
        if parser.text in _SEPARATORS:
            _separator(parser)
            previous = None
            lines_end_in_separators |= parser.starts_line or parser.kind == "end"
        elif parser.kind != "end" and not parser.starts_line:
            raise parser.unexpected("an operator or the end of the line")
    if doubtful and lines_end_in_separators:
        raise _continuation_error(doubtful)
    if (dashes := list(filter(None, dashed))) and len(dashes) >= min(2, len(dashed)):
        draft.assume(
            dashes[0],
            "'- ' at the start of a line is read as a minus sign; remove it if it is a bullet, "
            "or write the minus with no space after it",
        )


def _refuse_header(parser: Parser) -> None:
    """A first line that is meant as a heading would make one more equation, and so a wrong answer."""
    if parser.text.lower() in _KEYWORDS:
        return
    if parser.looking_at(r"[\w\[\]]++(?: *+, *+[\w\[\]]++)++[ \t]*+\n\s*+\S"):
        raise parser.error(
            "this looks like a list of variables: start it with 'vars:', or for msolve's format "
            "put the characteristic, 0, alone on the next line"
        )
    if parser.looking_at(r"(?=[^\n]*?[A-Za-z]{3})[^\W\d][\w ]*+\n\s*+\S"):
        raise parser.error("this looks like a title: start it with #, or write '= 0' after an equation")
    if parser.looking_at(r"[1-9][0-9]{0,8}[ \t]*+\n"):
        lines = re.findall(r"(?m)^[ \t]*+[^\s#]", parser.source.text)
        if int(parser.text) == len(lines) - 1:
            raise parser.error(
                "this looks like PHCpack's count of polynomials: end each with ';', or remove it"
            )


def _declaration(parser: Parser, declare: Callable[[str, Place], None]) -> None:
    parser.advance()
    parser.expect(":", "':', as in 'vars: x, y'")
    while True:
        place = parser.place
        declare(parser.read_name(), place)
        if parser.kind == "end" or parser.starts_line or parser.accept(";"):
            return
        parser.accept(",")


def _separator(parser: Parser) -> None:
    if parser.looking_at("(?<=[0-9]),[0-9]"):
        raise parser.error(DECIMAL_COMMA)
    parser.advance()


def _hangs_under(previous: Place, line: Place) -> bool:
    """Whether a line that starts with a minus is laid out as the rest of the one before."""
    text = line.source.text
    indent, previous_indent = (at - text.rfind("\n", 0, at) for at in (line.at, previous.at))
    return indent > previous_indent and text[line.at + 1 : line.at + 2] == " "


def _continuation_error(line: Place) -> Exception:
    return line.error(
        "this line may be a new equation or the rest of the last: end the line before "
        "with the operator to continue it, or with ';' to close it"
    )
