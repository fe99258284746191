"""What is known of the number of bound states, in words."""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence

from magyari.physics.levels.shooting.ladders import Ladder, Total
from magyari.physics.potentials.enclosures.evaluation import ball_of
from magyari.runtime.errors import require


def total_text(ladders: Sequence[Ladder], exact: Mapping[int | None, int], is_whole: bool) -> str | None:
    """Sentences on the number of bound states. None if all wanted levels were found, and no more is known.

    `exact` has the numbers that the exact states show, by L. The ladders are `is_whole` if they have all L.
    """
    totals = {ladder: _total(ladder, exact.get(ladder.channel.wave.L)) for ladder in ladders}
    short = [ladder for ladder in ladders if len(ladder.enclosures) < ladder.wanted]
    if all(total.at_least == math.inf for total in totals.values()):
        sentences = ["The potential has infinitely many bound states."]
    elif not short:
        return None
    elif ladders[0].channel.wave.domain == "radial" and len(ladders) > 1:
        parts = (f"{_amount(totals[ladder])} with L = {ladder.channel.wave.L}" for ladder in short)
        sentences = [f"The potential has {', '.join(parts)}.", *_doubts(short, totals)]
    else:
        whole, which = _together(list(totals.values())), "" if is_whole else " with this L"
        found = f"The potential has {_amount(whole)}" if whole.at_least or not whole.at_most else None
        sentences = [f"{found or 'No bound state was found'}{which}."]
        sentences += _doubts(short, totals) or [_AT_THE_THRESHOLD] * (whole.at_least < whole.at_most)
    if any(totals[ladder].at_least > len(ladder.enclosures) for ladder in short):
        sentences.append("The higher ones lie too close to the threshold to be listed.")
    return " ".join(sentences)


_AT_THE_THRESHOLD = "Any other lies at the threshold, or barely below it."


def _total(ladder: Ladder, exact: int | None) -> Total:
    if exact is None:
        return ladder.total
    require(ladder.total.at_least <= exact <= ladder.total.at_most, "two counts of the bound states differ")
    return Total(exact, exact)


def _together(totals: list[Total]) -> Total:
    """Even and odd levels take turns, so the even ones are as many as the odd ones, or one more."""
    if len(totals) == 1:
        return totals[0]
    even, odd = totals
    return Total(
        even.at_least + odd.at_least, min(even.at_most + odd.at_most, 2 * even.at_most, 2 * odd.at_most + 1)
    )


def _amount(total: Total) -> str:
    if total.at_least == math.inf:
        return "infinitely many bound states"
    states = f"{total.at_least} bound state{'s' * (total.at_least != 1)}"
    if total.at_least < total.at_most:
        return f"at least {states}"
    return f"only {states}" if total.at_least else "no bound state"


def _doubts(short: Sequence[Ladder], totals: Mapping[Ladder, Total]) -> list[str]:
    """Why there may be more, if there may."""
    ladder = next((each for each in short if totals[each].at_least < totals[each].at_most), None)
    if ladder is None:
        return []
    if totals[ladder].at_most < math.inf:
        return [_AT_THE_THRESHOLD]
    own = ladder.channel.range
    end = next(end for end in own.far if end and end.threshold == own.threshold)
    sought = f"They were sought below `E = {float(ladder.top + ball_of(own.offset)):.6g}`"
    if end.is_lattice and end.threshold is not None:
        return [f"{sought}; the lowest band starts at {float(end.threshold + ball_of(own.offset)):.6g}."]
    if own.is_rigorous and end.tail.limit is None:
        return [f"{sought}, the floor of a tail in which neither a limit nor a period was found."]
    return [f"{sought}."]
