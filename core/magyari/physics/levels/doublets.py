"""Gives neighbouring levels as many more digits as tell them apart."""

from __future__ import annotations

from collections.abc import Sequence
from decimal import Decimal
from itertools import pairwise

from magyari.numbers.balls import precision
from magyari.physics.levels.rungs import Rung, bits_of, settle
from magyari.physics.levels.shooting.layouts import Layout, depth_for
from magyari.physics.levels.shooting.meshes import geometry_bits

# Two levels that agree to so many more digits than were asked for are shown alike.
_MOST_EXTRA_DIGITS = 100


def tell_apart(rungs: Sequence[Rung], digits: int) -> None:
    shown, most = digits, digits + _MOST_EXTRA_DIGITS
    pairs = [pair for pair in pairwise(rungs) if _are_alike(*pair, shown) and not _are_cut_off(*pair, most)]
    while pairs and shown < most:
        shown = min(shown + max(6, shown // 2), most)
        close = list(dict.fromkeys(rung for pair in pairs for rung in pair))
        for rung in close:
            rung.digits = shown
        settle(close)
        pairs = [pair for pair in pairs if _are_alike(*pair, shown)]


def _are_alike(first: Rung, second: Rung, digits: int) -> bool:
    (_, low), (high, _) = first.ends(), second.ends()
    # A wide gap spares most pairs their decimals.
    is_wide = high - low > max(abs(low), abs(high)) * 10.0 ** (2 - min(digits, 14))
    return not is_wide and Decimal(first.energy().decimal(digits)) == Decimal(second.energy().decimal(digits))


def _are_cut_off(first: Rung, second: Rung, digits: int) -> bool:
    """Whether they are an even and an odd level, whose barrier lets less than so many digits through."""
    channel, bits, (_, energy) = first.channel, first.ladder.mesh_bits, second.ladder.enclosures[second.index]
    if not channel.mirror or second.channel is channel:
        return False
    with precision(geometry_bits(bits)):
        span = channel.span(energy, bits, 0)
        return Layout(span, energy, depth_for(bits_of(digits))).wells()[0].left is not span.left
