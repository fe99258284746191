"""How solutions repeat, in documents and reports."""

from collections.abc import Mapping

from magyari.output.documents import Document, sympy_text
from magyari.output.layout import Report

_MULTIPLES = {
    None: "add any whole multiple",
    1: "add any positive whole multiple",
    -1: "subtract any positive whole multiple",
}


def periods_document(periods: Mapping[str, object], directions: Mapping[str, int] = {}) -> Document:
    parts = {
        "periods": {x: sympy_text(str(period)) for x, period in periods.items()},
        "directions": dict(directions),
    }
    return {key: part for key, part in parts.items() if part}


def periods_report(periods: Mapping[str, object], directions: Mapping[str, int] = {}) -> Report:
    return [
        f"`{x}` repeats: {_MULTIPLES[directions.get(x)]} of `{str(period).replace('**', '^')}`."
        for x, period in periods.items()
    ]
