"""What the charts share: colours, markers and a logarithmic axis of time."""

from __future__ import annotations

import math
from collections.abc import Collection, Iterable, Iterator

from magyari.compare.markup import Markup, element
from magyari.compare.runs import SKIPPED, TIMEOUT

# The first six stay distinct under the common kinds of colour blindness; shapes help with the rest.
COLOURS = (
    "#0072b2",
    "#d55e00",
    "#009e73",
    "#cc79a7",
    "#e69f00",
    "#56b4e9",
    "#7b52c9",
    "#8c6d31",
    "#9bbb2f",
    "#b3164b",
    "#17666b",
)
SHAPES = (
    "M-4 0a4 4 0 1 0 8 0a4 4 0 1 0-8 0",
    "M-4-4h8v8h-8z",
    "M0-5l5 9h-10z",
    "M0-5l5 5l-5 5l-5-5z",
    "M0 5l5-9h-10z",
)
FAILURE_SIGNS = {TIMEOUT: "M-4-4l8 8m0-8l-8 8", SKIPPED: "M-4 0h8"}
OTHER_FAILURE_SIGN = "M0-5v6m0 2v2"


def colour(index: int) -> str:
    return COLOURS[index % len(COLOURS)]


def marker(index: int, x: float, y: float, tip: str = "", *, hollow: bool = False) -> Markup:
    shape, fill = SHAPES[index % len(SHAPES)], "none" if hollow else colour(index)
    return _sign(shape, x, y, tip, fill=fill, stroke=colour(index), class_="point")


def failure_marker(outcome: str, stroke: str, x: float, y: float, tip: str = "") -> Markup:
    return _sign(FAILURE_SIGNS.get(outcome, OTHER_FAILURE_SIGN), x, y, tip, stroke=stroke, class_="failure")


def _sign(shape: str, x: float, y: float, tip: str, **style: str) -> Markup:
    return element("path", element("title", tip), d=shape, transform=f"translate({x:.1f} {y:.1f})", **style)


def label(text: str, x: float, y: float, anchor: str = "middle", style: str = "") -> Markup:
    return element("text", text, x=f"{x:.1f}", y=f"{y:.1f}", text_anchor=anchor, class_=style)


def picture(parts: Iterable[Markup], width: float, height: float, description: str, style: str) -> Markup:
    box = f"0 0 {width} {height}"
    return element("svg", *parts, viewBox=box, role="img", aria_label=description, class_=f"chart {style}")


class TimeAxis:
    """Spreads the whole decades around some times from `start` to `end`."""

    def __init__(self, seconds: Collection[float], start: float, end: float) -> None:
        self._low = math.floor(math.log10(min(seconds)))
        self._high = max(self._low + 1, math.ceil(math.log10(max(seconds))))
        self._start, self._end = start, end

    def __call__(self, seconds: float) -> float:
        share = (math.log10(seconds) - self._low) / (self._high - self._low)
        return round(self._start + (self._end - self._start) * share, 1)

    def ticks(self) -> Iterator[tuple[float, str]]:
        """The place of each grid line, and at a power of ten its label."""
        for power in range(self._low, self._high + 1):
            yield self(10.0**power), f"{10.0**power:g} s" if power >= 0 else f"{10.0 ** (power + 3):g} ms"
            if power < self._high:
                yield from ((self(step * 10.0**power), "") for step in range(2, 10))

    def upright_grid(self, top: float, bottom: float) -> Iterator[Markup]:
        for x, text in self.ticks():
            yield element("path", d=f"M{x} {top}V{bottom}", class_="major" if text else "minor")
            if text:
                yield label(text, x, bottom + 17)

    def level_grid(self, left: float, right: float) -> Iterator[Markup]:
        for y, text in self.ticks():
            yield element("path", d=f"M{left} {y}H{right}", class_="major" if text else "minor")
            if text:
                yield label(text, left - 6, y + 4, "end")
