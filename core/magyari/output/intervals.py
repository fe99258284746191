"""Intervals of one name, in documents, rows and reports."""

from __future__ import annotations

from typing import TYPE_CHECKING

from magyari.numbers.value import Value
from magyari.output.documents import Document, value_document

if TYPE_CHECKING:
    from magyari.numbers.intervals import Interval

INTERVAL_HEADERS = ("low", "low exact", "low_closed", "high", "high exact", "high_closed")


def interval_document(interval: Interval, digits: int) -> Document:
    low, high = (
        None if end is None else value_document(end, digits) for end in (interval.low, interval.high)
    )
    return {"low": low, "high": high, "low_closed": interval.low_closed, "high_closed": interval.high_closed}


def interval_cells(interval: Interval, digits: int) -> list[object]:
    """The cells under `INTERVAL_HEADERS`."""
    ends = (interval.low, interval.low_closed, "-inf"), (interval.high, interval.high_closed, "inf")
    return [
        cell
        for end, is_closed, endless in ends
        for cell in (
            *((endless, None) if end is None else (end.decimal(digits), end.exact)),
            str(is_closed).lower(),
        )
    ]


def interval_text(interval: Interval, name: str, digits: int, *, is_exact: bool = True) -> str:
    """The interval as a comparison, such as "1 < x <= 2"."""

    def text(end: Value) -> str:
        return (end.exact if is_exact or end.rational is not None else None) or end.decimal(digits)

    low, high = interval.low, interval.high
    below, above = ("<=" if is_closed else "<" for is_closed in (interval.low_closed, interval.high_closed))
    if low is None:
        return f"-oo < {name} < oo" if high is None else f"{name} {above} {text(high)}"
    if high is None:
        return f"{name} {below.replace('<', '>')} {text(low)}"
    return (
        f"{name} = {text(low)}" if interval.is_point else f"{text(low)} {below} {name} {above} {text(high)}"
    )


def interval_rows(interval: Interval, name: str, rest: list[str], digits: int) -> list[list[str]]:
    """A row with other cells. Under radicals, a second row has their decimals."""
    exact, decimal = (interval_text(interval, name, digits, is_exact=each) for each in (True, False))
    return [[exact, *rest], *[[f"~ {decimal}", *[""] * len(rest)]] * (exact != decimal)]
