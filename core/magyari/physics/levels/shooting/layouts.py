"""The wells of a mesh at some energy. They are cut off in each barrier where a state has died away."""

from __future__ import annotations

import math
from collections import deque
from collections.abc import Iterator
from typing import NamedTuple

from flint import arb

from magyari.physics.levels.shooting.meshes import MeshSegment
from magyari.physics.levels.shooting.pruefer import BARRIER, Wall

# A piece is split while the decay across it may pass this.
_COARSE = 6.0
_STRONG = 4.0  # a series from a singular end is no stronger, unless it is exact


class Span(NamedTuple):
    """A finite range as pieces in order, and the condition at each end."""

    left: Wall
    pieces: list[MeshSegment]
    right: Wall


def depth_for(bits: int) -> float:
    """A wall where psi has decayed by exp(-depth) moves a level by 2^-bits."""
    return (bits + 2) * math.log(2) / 2


class Layout:
    """The `wells` of a span at an energy, and about the `phase` across them, which is pi for each level."""

    def __init__(self, span: Span, energy: arb, depth: float) -> None:
        self._span, self._energy, self._depth = span, energy, depth
        self._coarse, self.phase = max(_COARSE, depth / 4), 0.0
        self._leaves = [leaf for piece in span.pieces for leaf in self._classified(piece)]

    @property
    def floor(self) -> arb:
        return min(piece.heights.low for piece, _ in self._leaves)

    def wells(self) -> list[Span]:
        """The wells. Between two of them V > E, so their levels below E enclose those of the span."""
        wells: list[Span] = []
        row: list[MeshSegment] | None = [] if self._span.left.attracts else None
        left, barrier = self._span.left, deque[MeshSegment]()
        for piece, is_allowed in [*self._leaves, (None, self._span.right.attracts)]:
            if piece and not is_allowed:
                barrier.append(piece)
                continue
            after = self._margin(barrier, 1) if row is not None else []
            before = self._margin(barrier, -1) if is_allowed else []
            if barrier:
                wells += [] if row is None else [Span(left, row + after, BARRIER)]
                left, row, after = BARRIER, None, []
                barrier.clear()
            if row is not None or is_allowed:
                row = row or []
                row += [*after, *before[::-1], *filter(None, [piece])]
        return wells + ([] if row is None else [Span(left, row, self._span.right)])

    def _classified(self, piece: MeshSegment) -> Iterator[tuple[MeshSegment, bool]]:
        """The parts of a segment, each with whether V may be below the energy there."""
        if piece.heights.low > self._energy:
            yield piece, False
            return
        if piece.touches:
            is_fine, most = self._is_mild(piece), self._turning(piece, arb())
        else:
            most, least = self._turning(piece, piece.heights.low), self._turning(piece, piece.heights.high)
            is_fine = least > -self._coarse and most - max(least, 0) < max(2, least)
            most = (most + max(least, 0)) / 2
        if is_fine:
            self.phase += max(most, 0)
            yield piece, True
        else:
            yield from (leaf for part in piece.parts for leaf in self._classified(part))

    def _margin(self, barrier: deque[MeshSegment], way: int) -> list[MeshSegment]:
        """Takes from one end of the barrier as much as a state needs to die away."""
        taken, decay = [], 0.0
        while barrier and decay < self._depth:
            piece = barrier.popleft() if way > 0 else barrier.pop()
            steepest = -self._turning(piece, piece.heights.high)
            if self._is_mild(piece) if piece.touches else steepest < self._coarse:
                taken.append(piece)
                decay -= min(self._turning(piece, piece.heights.low), 0)
            elif way > 0:
                barrier.extendleft(piece.parts[::-1])
            else:
                barrier.extend(piece.parts)
        return taken

    def _turning(self, piece: MeshSegment, height: arb) -> float:
        """The phase across the piece if V had this height, or minus the decay."""
        excess = float(self._energy - height) if height.is_finite() else -float(height)
        return math.copysign(math.sqrt(abs(excess)), excess) * piece.length

    def _is_mild(self, piece: MeshSegment) -> bool:
        """Whether a series can start in a segment at a singular point, or will in one of its parts."""
        start = piece.start(False)
        return start is not None and start.strength() < _STRONG
