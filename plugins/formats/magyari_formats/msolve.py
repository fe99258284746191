"""msolve's format: the variables, the characteristic, then polynomials between commas."""

from magyari.formats import Dialect, Draft, Parser, Source


def read(source: Source, draft: Draft) -> None:
    parser = Parser(source, Dialect(), draft)
    parser.declare_variable()
    while parser.accept(",") and parser.kind != "number":
        parser.declare_variable()
    place = parser.place
    draft.set_characteristic(parser.expect("number", "',' or the characteristic"), place)
    while parser.kind != "end":
        parser.add_equation()
        parser.refuse_decimal_comma()
        if not parser.accept(","):
            parser.accept(";")
            parser.expect("end", "an operator or ','")
