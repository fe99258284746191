"""Ranks contestants by the problems they solved, and then by a mean that charges for the rest."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from statistics import geometric_mean
from typing import NamedTuple

from magyari.compare.contestants import Contestant
from magyari.compare.runs import Measurement, Timing

# An unsolved problem costs this many time limits, as in the PAR-2 score of solver competitions.
PENALTY = 2


class Standing(NamedTuple):
    """A contestant's place in the ranking.

    `mean` has the geometric means of the median, fastest and slowest repeats, with the charges. `score` is
    that mean over the winner's. `failures` counts the unsolved problems by their outcome.
    """

    contestant: Contestant
    solved: int
    failures: dict[str, int]
    mean: Timing
    is_charged: bool
    score: float = 1.0


def ranked(runs: Sequence[Measurement], measure: str, timeout: float) -> list[Standing]:
    """Best first. Problems that nobody solved would only pull all means together, and are left out."""
    counted = {run.problem for run in runs if run.is_solved} or {run.problem for run in runs}
    charge = Timing(PENALTY * timeout, PENALTY * timeout, PENALTY * timeout)
    standings = []
    for contestant in dict.fromkeys(run.contestant for run in runs):
        own = [run for run in runs if run.contestant is contestant]
        timings = [run.timing(measure) if run.is_solved else None for run in own if run.problem in counted]
        medians, lows, highs, bounds = zip(*(timing or charge for timing in timings))
        mean = Timing(geometric_mean(medians), geometric_mean(lows), geometric_mean(highs), any(bounds))
        failures = Counter(run.outcome for run in own if not run.is_solved)
        standings.append(Standing(contestant, len(own) - failures.total(), failures, mean, None in timings))
    standings.sort(key=lambda standing: (-standing.solved, standing.mean.median))
    return [each._replace(score=each.mean.median / standings[0].mean.median) for each in standings]
