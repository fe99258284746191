"""PHCpack's format: a count, that many polynomials each ended by `;`, then any text."""

from magyari.formats import Dialect, Draft, Parser, Source
from magyari.plugin import InputError, LimitError

DIALECT = Dialect(implicit_products=False, imaginary_units=("i", "I"))


def read(source: Source, draft: Draft) -> None:
    parser = Parser(source, DIALECT, draft)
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
    found = len(draft.usage.names.keys() - draft.usage.imaginary_units)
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
