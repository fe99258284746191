"""PHCpack's format: a count, that many polynomials each ended by `;`, then any text."""

from magyari.formats import Dialect, Draft, Node, Parser, Source
from magyari.plugin import InputError, LimitError

DIALECT = Dialect(implicit_products=False)


class _Parser(Parser):
    def named(self) -> Node:
        if self.text in ("i", "I"):
            raise self.error(
                f"{self.text} is the imaginary unit in PHCpack, so the coefficients are not rational"
            )
        return super().named()


def read(source: Source, draft: Draft) -> None:
    parser = _Parser(source, DIALECT, draft)
    header = parser.place
    count = parser.count()
    unknowns = None if parser.starts_line else parser.count()
    for index in range(count):
        if parser.kind == "end" or (parser.kind == "name" and parser.peek() == ":"):
            raise header.error(f"PHCpack's first line announces {count} polynomials, but there are {index}")
        parser.add_equation()
        if parser.kind != ";":
            raise parser.unexpected("an operator or ';'")
        if index < count - 1:
            parser.advance()
    if _polynomial_follows(source, parser.at + 1):
        draft.assume(
            header,
            f"only the {count} announced polynomials are read, as PHCpack does; "
            "to read the next too, raise that number",
        )
    found = len(draft.usage.names)
    if unknowns not in (None, found):
        raise header.error(f"PHCpack's first line announces {unknowns} variables, but there are {found}")
    draft.certain |= draft.usage.operands


def _polynomial_follows(source: Source, start: int) -> bool:
    try:
        parser = Parser(source, DIALECT, Draft(source), start)
        parser.equation()
    except (InputError, LimitError):
        return False
    return parser.kind == ";"
