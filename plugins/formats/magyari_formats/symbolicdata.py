"""SymbolicData's XML: `<vars>`, and `<poly>` elements in a `<basis>`."""

import re
from xml.parsers import expat

from magyari.formats import Dialect, Draft, Parser, Place, Source, excerpt, limits
from magyari.plugin import LimitError

_FIELDS = (["vars"], ["basis", "poly"], ["basedomain"], ["parameters"])
_NOT_COMMUTATIVE = ("galgebra", "freealgebra", "commutators")


def read(source: Source, draft: Draft) -> None:
    _Reader(source, draft).read()
    if not draft.equations:
        raise draft.whole.error("this XML has no <poly> in a <basis>, so it is not a SymbolicData system")


class _Reader:
    def __init__(self, source: Source, draft: Draft) -> None:
        self._draft = draft
        self._name = source.name
        self._xml = source.text.lstrip()  # expat wants the declaration first
        self._skipped_lines = source.text.count("\n", 0, len(source.text) - len(self._xml))
        self._path: list[str] = []
        self._pieces: list[str] = []
        self._start = source
        self._has_basis = False
        self._expat = expat.ParserCreate()
        self._expat.StartDoctypeDeclHandler = self._doctype
        self._expat.StartElementHandler = self._open
        self._expat.CharacterDataHandler = self._characters
        self._expat.EndElementHandler = self._close

    def read(self) -> None:
        try:
            self._expat.Parse(self._xml, True)
        except expat.ExpatError as error:
            raise self._here().error(0, f"the XML is malformed: {expat.ErrorString(error.code)}") from None

    def _here(self) -> Source:
        line = self._expat.CurrentLineNumber + self._skipped_lines
        return Source(" ", self._name, line, self._expat.CurrentColumnNumber + 1)

    def _doctype(self, *_: object) -> None:
        # Entities can blow up or name other files, and only a DOCTYPE can declare them.
        raise self._here().error(0, "XML with a DOCTYPE or entities is not read; remove the declaration")

    def _open(self, tag: str, _: object) -> None:
        if self._path[1:] in _FIELDS or (self._path[1:] == ["basis"] and tag != "poly"):
            raise self._here().error(0, f"<{excerpt(tag)}> cannot be inside <{self._path[-1]}>")
        if tag.lower() in _NOT_COMMUTATIVE or (tag == "poly" and self._path[1:] != ["basis"]):
            raise self._here().error(0, f"<{excerpt(tag)}> is not read here, and may change the system")
        if len(self._path) == limits.MAX_NESTING:
            raise self._here().error(
                0, f"the nesting of elements passes the limit of {limits.MAX_NESTING}", LimitError
            )
        self._path.append(tag)
        if self._path[1:] == ["basis"]:
            if self._has_basis:
                raise self._here().error(0, "a second <basis>; a file holds one system")
            self._has_basis = True
        self._pieces, self._start = [], self._here()

    def _characters(self, text: str) -> None:
        if self._path[1:] == ["basis"] and text.strip():
            raise self._here().error(0, "text in <basis> must be inside a <poly>")
        if not self._pieces:
            self._start = self._here()
        self._pieces.append(text)

    def _close(self, tag: str) -> None:
        if self._path[1:] in _FIELDS:
            self._field(tag, self._start._replace(text="".join(self._pieces) or " "))
        self._path.pop()

    def _field(self, tag: str, source: Source) -> None:
        content = source.text.strip()
        if tag == "basedomain":
            field = re.fullmatch(r"GF\(([0-9]+)\)|Q|Z|QQ|ZZ", content)
            if not field:
                raise source.error(0, f"the base domain {excerpt(content)} is neither Q nor a prime field")
            self._draft.set_characteristic(field[1] or "0", Place(source))
        elif tag == "parameters":
            parser = Parser(source, Dialect(), self._draft)
            while parser.kind != "end":
                place = parser.place
                self._draft.declare_parameter(parser.read_name(), place)
                parser.accept(",")
        else:
            parser = Parser(source, Dialect(), self._draft)
            if tag == "vars":
                parser.declare_variables()
            else:
                parser.add_equation()
            parser.expect("end", f"</{tag}>")
