"""Numbers as every form of a report writes them."""

from __future__ import annotations

import math
from collections.abc import Mapping
from typing import NamedTuple

from magyari.compare.report import Comparison
from magyari.compare.runs import Timing

BELOW = "<"
_MILLISECONDS_BELOW = 0.01


def figure(number: float | None) -> str:
    """Three significant digits, with no exponent."""
    if not number:
        return "" if number is None else "0"
    return f"{number:.{max(0, 2 - math.floor(math.log10(abs(float(f'{number:.3g}')))))}f}"


def duration(seconds: float) -> str:
    return f"{figure(seconds)} s" if seconds >= 1 else f"{figure(1000 * seconds)} ms"


def spread_text(timing: Timing) -> str:
    """The spread: half the distance from the fastest repeat to the slowest, as a share of the median."""
    if timing.is_bound or timing.high == timing.low:
        return ""
    return f"±{max(1, round(50 * (timing.high - timing.low) / timing.median))}%"


def pairs_text(pairs: Mapping[str, object]) -> str:
    return "; ".join(f"{name} {value}" for name, value in pairs.items())


def failures_text(failures: Mapping[str, int]) -> str:
    return ", ".join(f"{count} {outcome}" for outcome, count in failures.items())


class Unit(NamedTuple):
    """One unit serves a whole table, so that its figures compare at a glance."""

    name: str
    seconds: float

    @classmethod
    def of(cls, report: Comparison) -> Unit:
        times = [timing.median for run in report.runs if (timing := report.timing(run))]
        return cls("ms", 0.001) if min(times, default=1) < _MILLISECONDS_BELOW else cls("s", 1)

    def text(self, timing: Timing | None) -> str:
        return BELOW * timing.is_bound + figure(timing.median / self.seconds) if timing else ""
