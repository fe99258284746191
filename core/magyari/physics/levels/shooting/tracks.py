"""The cells and starts that shots need, for a window of energies."""

from __future__ import annotations

import math
from collections import deque
from collections.abc import Sequence
from typing import Any

from flint import arb

from magyari.numbers.balls import log2
from magyari.physics.levels.shooting.frobenius import MILD, Frobenius
from magyari.physics.levels.shooting.layouts import Layout, Span, depth_for
from magyari.physics.levels.shooting.meshes import Mesh, MeshSegment
from magyari.physics.levels.shooting.native import WIDE_BITS
from magyari.physics.levels.shooting.pruefer import BARRIER, Shot, Wall, Well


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
        """Lay the cells out.

        A track that `is_single` serves the top alone; one that `is_whole` runs from end to end.
        """
        self.mesh, self.top, self._span, self._is_whole = mesh, top, span, is_whole
        layout = Layout(span, top, math.inf if is_whole else depth_for(mesh.bits))
        self.spans = layout.wells()
        length = sum(piece.length for well in self.spans for piece in well.pieces) or 1.0
        # The least spacing that the levels of these wells may be expected to have.
        self.unit = arb(length) ** -2
        lowest = (top - self.unit * arb(2 * layout.phase + 4 * depth_for(mesh.bits)) ** 2).lower()
        lowest = max(lowest, (layout.floor - self.unit).lower()) if layout.floor < top else lowest
        self.bottom = top if is_single else lowest if bottom is None else min(bottom, lowest)
        self._reach = abs(top).max(abs(self.bottom)).upper()
        series = self._one_series() if mesh.bits > WIDE_BITS and not is_whole else None
        if series:
            self.spans = [Span(span.left, [span.pieces[0], self.spans[-1].pieces[-1]], self.spans[-1].right)]
            self.wells = [Well(series, [], self.spans[0].right, self._reach, mesh.bits)]
        else:
            self.wells = list(map(self._well, self.spans))

    @property
    def size(self) -> int:
        return sum(len(well.cells) for well in self.wells)

    def shoot(self, energies: Sequence[Any], lean: int, bits: int) -> list[Shot]:
        rows = (well.shoot(energies, lean, bits, self.mesh.context) for well in self.wells)
        shots = next(rows, None) or [(0, E * 0 + 1) for E in energies]
        for own in rows:
            shots = [(count + more, size * factor) for (count, size), (more, factor) in zip(shots, own)]
        return shots

    def _well(self, span: Span) -> Well:
        pieces, extent = deque(span.pieces), sum(float(piece.width) for piece in span.pieces)
        left, right = self._start(span.left, pieces, extent, 1), self._start(span.right, pieces, extent, -1)
        if self.mesh.is_polynomial and len(pieces) > 1:  # one cell is exact, however long
            pieces = deque([MeshSegment(self.mesh, pieces[0].low, pieces[-1].high)])
        cells = [cell for piece in pieces for cell in piece.cells(extent, self._reach)]
        return Well(left, cells, right, self._reach, self.mesh.bits)

    def _start(self, wall: Wall, pieces: deque[MeshSegment], extent: float, way: int) -> Wall | Frobenius:
        """The start of a shot. At a singular end a series replaces the nearest segment, or a part of it."""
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
        """The series from the left end, if V is a sum of powers: it serves all wells, and is far quicker."""
        mesh, first = self.mesh, self._span.pieces[0]
        if not (mesh.uniform and mesh.starts(first) and _has_series(self._span.left) and self.spans):
            return None
        if not (row := self.spans[-1].pieces) or row[-1].right is not None:
            return None
        series = MeshSegment(mesh, first.low, row[-1].high, left=0).start(self._span.left.upper is not None)
        is_cheap = series and series.error == 0 and series.cancellation(self._reach) < 16 * mesh.bits
        return series if is_cheap else None


def _has_series(wall: Wall) -> bool:
    """Dirichlet's condition gives the smaller solution, and Neumann's the larger."""
    return wall is not BARRIER and (wall.upper is None or wall.upper == 0)
