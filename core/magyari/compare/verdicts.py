"""Finds the odd ones out among the answers to one question."""

from __future__ import annotations

from collections.abc import Sequence

from magyari.compare.answers import CanonicalAnswer
from magyari.compare.runs import Measurement
from magyari.extensions.validation import ALONE


def unanimous(runs: Sequence[Measurement]) -> bool:
    answers = _distinct([answer for run in runs for answer in run.answers])
    return not any(a.difference(b) for place, a in enumerate(answers) for b in answers[:place])


def judge_by(runs: Sequence[Measurement], reference: CanonicalAnswer, source: str) -> None:
    for run in runs:
        if difference := _difference(run, reference):
            run.dissent = f"differs from {source} ({difference})"


def judge_by_vote(runs: Sequence[Measurement]) -> None:
    """Mark the runs that differ from the answer with the most votes. If there is a tie, all are in doubt."""
    runs = [run for run in runs if run.answers]
    # The fullest answer stands for its side, since a bare program states no multiplicities.
    candidates = sorted(_distinct([run.answers[0] for run in runs]), key=lambda answer: -len(answer.facts))
    sides = [[run for run in runs if not _difference(run, candidate)] for candidate in candidates]
    votes = [len({_voter(run) for run in side}) for side in sides]
    winner = votes.index(max(votes))
    rivals = [
        c for c, count in zip(candidates, votes) if count == max(votes) and c.difference(candidates[winner])
    ]
    if sides[winner] and not rivals:
        judge_by(runs, candidates[winner], ", ".join(run.contestant.name for run in sides[winner]))
        return
    for run in runs:
        conflicts = ((other, _difference(run, answer)) for other in runs for answer in other.answers)
        if conflict := next((pair for pair in conflicts if pair[1]), None):
            whom = "its own repeat" if conflict[0] is run else conflict[0].contestant.name
            run.dissent = f"differs from {whom} ({conflict[1]}), and there is no majority"


def _voter(run: Measurement) -> str:
    """An engine and its bare program are not two opinions."""
    return run.contestant.name.replace(ALONE, "")


def _difference(run: Measurement, reference: CanonicalAnswer) -> str | None:
    return next(filter(None, (answer.difference(reference) for answer in _distinct(run.answers))), None)


def _distinct(answers: Sequence[CanonicalAnswer]) -> list[CanonicalAnswer]:
    return [answer for place, answer in enumerate(answers) if answer not in answers[:place]]
