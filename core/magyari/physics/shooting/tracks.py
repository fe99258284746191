"""The wells of a mesh at some energy. They are cut off in each barrier where a state has died away."""

from __future__ import annotations

import math
from collections import deque
from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

from flint import arb

from magyari.numbers.balls import log2
from magyari.physics.shooting.frobenius import MILD, Frobenius
from magyari.physics.shooting.meshes import Mesh, Piece
from magyari.physics.shooting.native import WIDE_BITS
from magyari.physics.shooting.wells import BARRIER, Shot, Wall, Well

# A piece is split while the decay across it may pass this.
_COARSE = 6.0
_STRONG = 4.0  # a series from a singular end is no stronger, unless it is exact


class Span(NamedTuple):
    """A finite range as pieces in order, and the condition at each end."""

    left: Wall
    pieces: list[Piece]
    right: Wall


def depth_for(bits: int) -> float:
    """A wall where psi has decayed by exp(-depth) moves a level by 2^-bits."""
    return (bits + 2) * math.log(2) / 2


class Layout:
    """The `wells` of a span at an energy, and about the `phase` of a solution across them, which is pi a level."""

    def __init__(self, span: Span, energy: arb, depth: float) -> None:
        self._span, self._energy, self._depth = span, energy, depth
        self._coarse, self.phase = max(_COARSE, depth / 4), 0.0
        self._leaves = [leaf for piece in span.pieces for leaf in self._classified(piece)]

    @property
    def floor(self) -> arb:
        return min(piece.heights.low for piece, _ in self._leaves)

    def wells(self) -> list[Span]:
        """Between two of them V > E, so their levels below E enclose those of the span."""
        wells: list[Span] = []
        left, row = self._span.left, [] if self._span.left.attracts else None
        barrier = deque[Piece]()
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

    def _classified(self, piece: Piece) -> Iterator[tuple[Piece, bool]]:
        """Its parts, each with whether V may be below the energy there."""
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

    def _margin(self, barrier: deque[Piece], way: int) -> list[Piece]:
        """Takes from one end of the barrier as much as a state needs to die away."""
        taken, decay = [], 0.0
        while barrier and decay < self._depth:
            piece = barrier.popleft() if way > 0 else barrier.pop()
            if (
                self._is_mild(piece)
                if piece.touches
                else -self._turning(piece, piece.heights.high) < self._coarse
            ):
                taken.append(piece)
                decay -= min(self._turning(piece, piece.heights.low), 0)
            elif way > 0:
                barrier.extendleft(piece.parts[::-1])
            else:
                barrier.extend(piece.parts)
        return taken

    def _turning(self, piece: Piece, height: arb) -> float:
        """The phase across the piece if V had this height, or minus the decay."""
        excess = float(self._energy - height) if height.is_finite() else -float(height)
        return math.copysign(math.sqrt(abs(excess)), excess) * piece.length

    def _is_mild(self, piece: Piece) -> bool:
        """Of a piece at a singular point: whether a series can start there, or will in one of its parts."""
        start = piece.start(False)
        return start is not None and start.strength() < _STRONG


class Track:
    """The cells of a span's wells, for shots from the energy `bottom` up to `top`.

    Unless it is given, the bottom is where shots start to cost several times as much as at the top.
    """

    def __init__(
        self,
        mesh: Mesh,
        span: Span,
        top: arb,
        bottom: arb | None = None,
        *,
        is_single: bool = False,
        is_whole: bool = False,
    ) -> None:
        """If it `is_single` it serves the top alone. If it `is_whole` it has one row of cells from end to end."""
        self.mesh, self.top, self._span, self._is_whole = mesh, top, span, is_whole
        layout = Layout(span, top, math.inf if is_whole else depth_for(mesh.bits))
        self.spans = layout.wells()
        length = sum(piece.length for well in self.spans for piece in well.pieces) or 1.0
        # The least spacing that the levels of these wells may be expected to have.
        self.unit = arb(length) ** -2
        lowest = (top - self.unit * arb(2 * layout.phase + 4 * depth_for(mesh.bits)) ** 2).lower()
        lowest = max(lowest, layout.floor) if layout.floor < top else lowest
        self.bottom = top if is_single else lowest if bottom is None else min(bottom, lowest)
        self._reach = abs(top).max(abs(self.bottom)).upper()
        series = self._one_series() if mesh.bits > WIDE_BITS and not is_whole else None
        if series:
            self.spans = [Span(span.left, [span.pieces[0], self.spans[-1].pieces[-1]], self.spans[-1].right)]
            self.wells = [Well(series, [], self.spans[0].right, self._reach, mesh.bits)]
        else:
            self.wells = list(map(self._well, self.spans))

    def shoot(self, energies: Sequence[Any], lean: int, bits: int) -> list[Shot]:
        rows = (well.shoot(energies, lean, bits, self.mesh.context) for well in self.wells)
        shots = next(rows, None) or [(0, E * 0 + 1) for E in energies]
        for own in rows:
            shots = [(count + more, size * factor) for (count, size), (more, factor) in zip(shots, own)]
        return shots

    def _well(self, span: Span) -> Well:
        pieces, extent = deque(span.pieces), sum(float(piece.width) for piece in span.pieces)
        left, right = self._start(span.left, pieces, extent, 1), self._start(span.right, pieces, extent, -1)
        cells = [cell for piece in pieces for cell in piece.cells(extent, self._reach)]
        return Well(left, cells, right, self._reach, self.mesh.bits)

    def _start(self, wall: Wall, pieces: deque[Piece], extent: float, way: int) -> Wall | Frobenius:
        """At a singular end a series takes the place of the nearest piece, or of a part of that."""
        is_singular = pieces and (pieces[0].left if way > 0 else pieces[-1].right) is not None
        if not is_singular or self._is_whole or not _has_series(wall):
            return wall
        piece = pieces.popleft() if way > 0 else pieces.pop()
        spared = 0.0
        while True:
            start = piece.start(wall.upper is not None) if spared < 1 else None
            if start and start.strength(self._reach) < MILD:
                # The error counts for less where psi is small.
                weight = (piece.width / extent) ** min(2 * start.exponent.mid() - 1, arb(0.5)).mid()
                if (excess := log2(start.error * weight) + self.mesh.bits) < 0:
                    return start
                spared = min(excess / (start.order + 0.5), 64) + 1  # halvings that are sure to be needed
            piece, *others = piece.parts[::way]
            (pieces.extendleft if way > 0 else pieces.extend)(others[::-1])
            spared -= 1

    def _one_series(self) -> Frobenius | None:
        """For a sum of powers, the series from the left end serves for all wells, and is far quicker than cells."""
        mesh, first = self.mesh, self._span.pieces[0]
        if not (mesh.uniform and mesh.starts(first) and _has_series(self._span.left) and self.spans):
            return None
        if not (row := self.spans[-1].pieces) or row[-1].right is not None:
            return None
        series = Piece(mesh, first.low, row[-1].high, left=0).start(self._span.left.upper is not None)
        is_cheap = series and series.error == 0 and series.cancellation(self._reach) < 16 * mesh.bits
        return series if is_cheap else None


def _has_series(wall: Wall) -> bool:
    """Dirichlet's condition gives the smaller solution, and Neumann's the larger."""
    return wall is not BARRIER and (wall.upper is None or wall.upper == 0)
