"""What is known of the number of bound states, in words."""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence

from magyari.physics.enclosures.evaluation import ball_of
from magyari.physics.shooting.ladders import Ladder, Total


def total_text(ladders: Sequence[Ladder], exact: Mapping[int | None, int], is_whole: bool) -> str | None:
    """None if all levels were found that were asked for, and no more is known.

    `exact` has the numbers that the exact states show, by L. The ladders are `is_whole` if no L was left out.
    """
    totals = {
        ladder: Total(exact[L], exact[L])
        if (L := ladder.channel.wave.L) in exact and ladder.total
        else ladder.total
        for ladder in ladders
    }
    if all(total and total.at_least == math.inf for total in totals.values()):
        reach = " The higher ones lie too close to the threshold to be listed." * any(map(_is_short, ladders))
        return f"The potential has infinitely many bound states.{reach}"
    if not (short := list(filter(_is_short, ladders))):
        return None
    if ladders[0].channel.wave.domain == "radial" and len(ladders) > 1:
        parts = (
            f"{_amount(totals[ladder] or Total(0))} with L = {ladder.channel.wave.L}" for ladder in short
        )
        text, known = f"The potential has {', '.join(parts)}.", [totals[ladder] for ladder in short]
    else:
        known = [totals[ladder] or _from_its_twin(ladder, totals[short[0]]) for ladder in ladders]
        whole = Total(*(sum(ends) for ends in zip(*known)))
        text = f"The potential has {_amount(whole)}{'' if is_whole else ' with this L'}."
        text = text.replace("The potential has at least 0 bound states", "No bound state was found")
    is_open = any(not total or total.at_least < total.at_most for total in known)
    unlisted = any(totals[ladder].at_least > len(ladder.enclosures) for ladder in short if totals[ladder])  # type: ignore[union-attr]
    return " ".join([text, *[_doubt(short[0], known)] * is_open, *["Not all could be listed."] * unlisted])


def _is_short(ladder: Ladder) -> bool:
    return len(ladder.enclosures) < ladder.wanted


def _from_its_twin(ladder: Ladder, twin: Total | None) -> Total:
    """Even and odd levels take turns, so the even ones are as many as the odd ones, or one more."""
    return Total(len(ladder.enclosures), twin.at_most + (not ladder.channel.wave.L) if twin else math.inf)


def _amount(total: Total) -> str:
    if total.at_least == math.inf:
        return "infinitely many bound states"
    states = f"{total.at_least} bound state{'s' * (total.at_least != 1)}"
    if total.at_least < total.at_most:
        return f"at least {states}"
    return f"only {states}" if total.at_least else "no bound state"


def _doubt(ladder: Ladder, totals: Sequence[Total | None]) -> str:
    own = ladder.channel.range
    if all(total and total.at_most < math.inf for total in totals):
        return "Any other lies at the threshold, or barely below it."
    end = next(end for end in own.far if end and end.threshold == own.threshold)
    top, threshold = (f"{float(energy + ball_of(own.offset)):.6g}" for energy in (ladder.top, own.threshold))
    if end.is_lattice:
        return f"They were sought below `E = {top}`; the lowest band starts at {threshold}."
    if not own.is_rigorous or end.tail.limit is not None:
        return f"They were sought below `E = {top}`."
    return f"They were sought below `E = {top}`, under the floor of a tail that has neither a limit nor a period that could be shown."
