"""Splits text into tokens, one at a time."""

import re
from collections.abc import Mapping
from functools import cache
from typing import NamedTuple

from magyari.runtime.errors import InputError, MagyariError
from magyari.syntax.source import Place, Source, excerpt
from magyari.syntax.tree import Call, NamedConstant, Product

SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻"
# The regular expression of a name without indices.
WORD = rf"[^\W\d{SUPERSCRIPTS}](?:[^\W{SUPERSCRIPTS}]|[\u0300-\u036f])*+"
# The regular expression of a name, such as x1 or a[1,2].
NAME = rf"{WORD}(?:\[ *+[0-9]++(?: *+, *+[0-9]++)*+ *+\])*+"
# The regular expression of a number without an exponent.
DECIMAL = r"(?:[0-9]++(?:\.(?!\.)[0-9]*+)?|\.[0-9]++)"
UNDECODED = "\ufffd"

# What word processors and web pages put for operators and spaces. One for one, so columns stay true.
_PASTED = {
    ord(pasted): plain
    for plain, spellings in {
        "-": "\u2212\u2010\u2011\u2012\u2013\u2014\ufe63\uff0d",
        "+": "\uff0b",
        "*": "\u00d7\u00b7\u22c5\u2217\u2219\u2022\u2062\u2715\u2a2f\uff0a",
        "/": "\u00f7\u2215\u2044",
        "^": "\u02c6",
        "=": "\uff1d\u2a75\uf431",
        "(": "\uff08",
        ")": "\uff09",
        " ": "\u200b\u2060\ufeff",
    }.items()
    for pasted in spellings
}
_SYNONYMS = {
    "**": "^",
    "==": "=",
    "<>": "!=",
    "~=": "!=",
    "≠": "!=",
    "≤": "<=",
    "⩽": "<=",
    "≥": ">=",
    "⩾": ">=",
}


class Dialect(NamedTuple):
    """What sets one format's expressions apart. The defaults are those of the text format.

    Parameters
    ----------
    comment, number, name : str
        The regular expressions of these tokens.
    line_ends_equation : bool
        Whether a new line ends an equation, outside brackets.
    implicit_products : bool
        Whether 2x is a product.
    product_after_division : bool
        Whether 1/2 x is known to mean x/2.
    constants : mapping
        Names that are no variables unless they are declared, and what they are.
    imaginary_units : tuple of str
        The names of the imaginary unit, unless they are declared.
    functions : tuple of str
        Which of sqrt, Sqrt, cbrt, abs and Abs it has.
    bars : bool
        Whether |x| is an absolute value.
    numbers : mapping
        Names such as Pi with their trees, unless they are declared.
    applications : bool
        Whether f(a) of parameters is a coefficient.
    """

    comment: str = r"\#[^\n]*+"
    number: str = rf"{DECIMAL}(?:[eE][-+]?[0-9]++)?"
    name: str = NAME
    line_ends_equation: bool = False
    implicit_products: bool = True
    product_after_division: bool = False
    constants: Mapping[str, str] = {}
    imaginary_units: tuple[str, ...] = ()
    functions: tuple[str, ...] = ("sqrt", "Sqrt", "cbrt", "abs", "Abs")
    bars: bool = True
    numbers: Mapping[str, Call | NamedConstant | Product] = {}
    applications: bool = False


class Scanner:
    """The current token: its `text`, its offset `at`, and its `kind`.

    The kind is "number", "name", "superscript", "string" or "end", and for any other sign the sign itself.
    """

    def __init__(self, source: Source, dialect: Dialect, start: int = 0) -> None:
        self.source = source
        self.dialect = dialect
        text = self.prepared(source.text)
        self.plain = text if text.isascii() else text.translate(_PASTED)
        self._pattern = _token_pattern(dialect.comment, dialect.number, dialect.name)
        self.kind = self.text = ""
        self.at = self.previous_end = self._end = start
        self.advance()

    def prepared(self, text: str) -> str:
        """The text to scan. A format may respell it, if all that it keeps stays at the same offset.

        Parameters
        ----------
        text : str
            The source's own text.
        """
        return text

    def advance(self) -> str:
        """Move on, and return the text of the token left behind."""
        self.previous_text = self.text
        match = self._pattern.match(self.plain, self._end)
        assert match and match.lastgroup  # the pattern takes any character, and the end
        kind = match.lastgroup
        self.previous_end = self._end
        self.at, self._end = match.span(kind)
        self.text = text = match[kind]
        self.kind = _SYNONYMS.get(text, text) if kind == "sign" else kind
        if kind == "unclosed":
            is_known = re.escape(text) in self.dialect.comment
            raise self.error(
                "this comment is never closed" if is_known else f"'{text}' has no meaning in this format"
            )
        return self.previous_text

    def rewind(self, at: int) -> None:
        """Go on from an offset.

        Parameters
        ----------
        at : int
            Where the next current token starts.
        """
        self._end = at
        self.advance()

    def peek(self) -> str:
        """The text of the token after this one."""
        match = self._pattern.match(self.plain, self._end)
        assert match and match.lastgroup
        return match[match.lastgroup]

    def looking_at(self, pattern: str) -> bool:
        """Whether the text from this token on starts with a match of the pattern.

        Parameters
        ----------
        pattern : str
            A regular expression.
        """
        return self.match(pattern) is not None

    def match(self, pattern: str) -> re.Match[str] | None:
        """The match of a pattern from this token on, or None.

        Parameters
        ----------
        pattern : str
            A regular expression.
        """
        return re.compile(pattern).match(self.plain, self.at)

    def accept(self, kind: str) -> bool:
        """Move on if the current token is of a kind, and say whether it was.

        Parameters
        ----------
        kind : str
            Such as "name" or ",".
        """
        found = self.kind == kind
        if found:
            self.advance()
        return found

    def expect(self, kind: str, wanted: str = "") -> str:
        """Move on and return the token's text if it is of a kind, and else raise an error.

        Parameters
        ----------
        kind : str
            Such as "name" or ",".
        wanted : str
            What the message says was expected, by default the kind.
        """
        if self.kind != kind:
            raise self.unexpected(wanted or f"'{kind}'")
        return self.advance()

    @property
    def starts_line(self) -> bool:
        """Whether the current token is the first on its line."""
        return self.plain.find("\n", self.previous_end, self.at) >= 0

    @property
    def touches_previous(self) -> bool:
        """Whether no space stands before the current token."""
        return self.at == self.previous_end

    @property
    def place(self) -> Place:
        """Where the current token stands."""
        return Place(self.source, self.at)

    def error(self, cause: str, kind: type[MagyariError] = InputError) -> MagyariError:
        """The error, to be raised, for a fault at the current token.

        Parameters
        ----------
        cause : str
            What is wrong.
        kind : type
            The class of the error.
        """
        return self.source.error(self.previous_end if self.kind == "end" else self.at, cause, kind)

    def unexpected(self, wanted: str) -> MagyariError:
        """The error, to be raised, for a token that does not belong here.

        Parameters
        ----------
        wanted : str
            What was expected, such as "a name".
        """
        if self.kind == "end":
            return self.error(f"expected {wanted}, but the input ends")
        if self.kind == ")" and "operator" in wanted and "')'" not in wanted:
            return self.error("this ')' closes nothing")
        if self.kind == UNDECODED:
            return self.error(
                "this character is not UTF-8; name the file's code page, as in --encoding cp1253"
            )
        if self.text == "or" or self.looking_at(r"\|\|"):
            return self.error(
                "alternatives are not read: solve each apart, or write a*b = 0 for a = 0 or b = 0"
            )
        return self.error(f"expected {wanted}, found '{excerpt(self.text)}'")


@cache
def _token_pattern(comment: str, number: str, name: str) -> re.Pattern[str]:
    return re.compile(
        rf"(?:\s++|{comment})*+(?:(?P<number>{number})|(?P<name>{name})|(?P<superscript>[{SUPERSCRIPTS}]++)"
        r'|(?P<string>"(?:[^"\\]|\\.)*+"?)|(?P<unclosed>\(\*(?!\*)|/\*)|(?P<sign>\*\*|[=:!<>~]=|<>|&&|\.\.|.)|(?P<end>\Z))',
        re.DOTALL,
    )
