"""A channel is an equation with one pair of boundary conditions. Its level k has k nodes in its own range."""

from __future__ import annotations

import math
from dataclasses import dataclass, field
from typing import Literal

from flint import arb, fmpq

from magyari.numbers.balls import precision
from magyari.physics.levels.shooting.ends import Cut, FarEnd
from magyari.physics.levels.shooting.floquet import Floquet
from magyari.physics.levels.shooting.layouts import Span, depth_for
from magyari.physics.levels.shooting.meshes import Mesh, SturmLiouville
from magyari.physics.levels.shooting.pruefer import DIRICHLET, Wall
from magyari.physics.levels.shooting.tracks import Track
from magyari.physics.potentials.enclosures.evaluation import ball_of, value_at
from magyari.physics.potentials.enclosures.expressions import Expression, is_constant, nodes_of
from magyari.physics.potentials.waves import Wave
from magyari.runtime.context import Context
from magyari.runtime.locks import cached_property


@dataclass(frozen=True)
class Range:
    """What the channels of one equation share. Its potential is V less the `offset`, so that a limit is 0.

    `far` has the left end and the right one, each if it is infinite.
    """

    equation: SturmLiouville
    context: Context
    far: tuple[FarEnd | None, FarEnd | None] = (None, None)
    offset: Expression = field(default_factory=fmpq)
    _meshes: dict[int, Mesh] = field(default_factory=dict)

    def mesh(self, bits: int) -> Mesh:
        if bits not in self._meshes:
            self._meshes[bits] = Mesh(self.equation, bits, self.context)
        return self._meshes[bits]

    @cached_property
    def is_rigorous(self) -> bool:
        """A Python function has only estimates."""
        return all(node.name != "function" for node in nodes_of(self.equation.potential))

    @property
    def ends(self) -> tuple[float, float]:
        with precision(128):
            low, high = (float(self.equation.anchors[k].point.ball()) for k in (0, -1))
        return -math.inf if self.far[0] else low, math.inf if self.far[1] else high

    @cached_property
    def threshold(self) -> arb | None:
        return min((end.threshold for end in self.far if end and end.threshold is not None), default=None)

    def is_below(self, energy: arb) -> bool:
        """Whether the energy is below the threshold."""
        return self.threshold is None or bool(energy < self.threshold)

    @property
    def is_lattice(self) -> bool:
        return any(end and end.is_lattice and end.threshold == self.threshold for end in self.far)

    @property
    def binds_without_end(self) -> bool:
        ends = (end for end in self.far if end and end.tail.limit == 0)
        return self.threshold == 0 and any(end.tail.binds_without_end(end.kinetic) for end in ends)

    def some_height(self, bits: int) -> arb:
        """An energy at which a search for the levels may start."""
        mesh, threshold = self.mesh(bits), self.threshold
        side = 1 if self.far[1] else -1
        piece = mesh.inner[0] if mesh.inner else mesh.shells(side, self.far[side > 0].start, 0)[0]  # type: ignore[union-attr]
        height = value_at(mesh.height, (piece.low + piece.width * 0.618).mid()).mid()
        height = height if height.is_finite() else arb()
        return height if threshold is None else min(height, (threshold - 1 - abs(threshold) / 2).mid())


@dataclass(frozen=True)
class Channel:
    """A range and its boundary conditions.

    At a finite end psi' = slope psi, or psi = 0 without a slope. At a singular end the slope 0 means the
    larger solution, and none the smaller. With a `period`, psi repeats instead: up to a sign for "edges".
    Level k has `first` + k `step` nodes. If there is a `mirror`, the range is the half right of x = 0.
    """

    range: Range
    wave: Wave
    slopes: tuple[Expression | None, Expression | None] = (None, None)
    first: int = 0
    step: int = 1
    mirror: bool = False
    is_band_edge: bool = False  # of an even potential, over half its period
    period: Literal["edges", "periodic"] | None = None

    @property
    def is_flat(self) -> bool:
        """Whether V is constant and binds nothing. A shot cannot show that: it may find a threshold state."""
        return is_constant(self.range.equation.potential) and all(slope in (None, 0) for slope in self.slopes)

    def nodes(self, index: int) -> int:
        if self.period:
            return (index + 1) // 2 * (1 if self.period == "edges" else 2)
        return self.first + index * self.step

    def span(self, energy: arb, bits: int, depth: float) -> Span:
        return self._span(bits, [end.cut(energy, depth) if end else None for end in self.range.far])

    def track(self, top: arb, bits: int, bottom: arb | None = None) -> Track:
        if self.period:
            return Floquet(self.range.mesh(bits), top, bottom, self.period == "edges")
        return Track(self.range.mesh(bits), self.span(top, bits, depth_for(bits)), top, bottom)

    def track_at_the_threshold(self, accuracy: float, bits: int) -> Track | None:
        """The track for a shot at the energy 0, if that is the threshold and each end allows one."""
        if not any(end and end.tail.limit == 0 for end in self.range.far):
            return None
        cuts = []
        for end in self.range.far:
            if end and end.tail.limit == 0:
                cuts.append(end.cut_at_the_limit(accuracy))
            else:
                cuts.append(end.cut(arb(), depth_for(bits)) if end and end.is_above(arb()) else None)
            if end and cuts[-1] is None:
                return None
        return Track(self.range.mesh(bits), self._span(bits, cuts), arb(), is_single=True)

    def _span(self, bits: int, cuts: list[Cut | None]) -> Span:
        mesh, walls, rows = self.range.mesh(bits), [], []
        for side, end, cut in zip((-1, 1), self.range.far, cuts):
            walls.append(cut.wall if cut else self._wall(side))
            rows.append(mesh.shells(side, end.start, cut.doublings) if end and cut else [])
        return Span(walls[0], [*rows[0][::-1], *mesh.inner, *rows[1]], walls[1])

    def _wall(self, side: int) -> Wall:
        slope, equation = self.slopes[side > 0], self.range.equation
        if slope is None:
            return DIRICHLET
        point, is_singular = equation.anchors[-(side > 0)]
        ratio = arb() if slope == 0 else -side * ball_of(slope) * value_at(equation.kinetic, point.ball())
        return Wall(ratio, ratio, is_singular)
