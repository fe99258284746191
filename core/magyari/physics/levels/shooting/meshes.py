"""An equation's range, cut as finely as is needed. A narrow or distant well refines it by itself."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from flint import arb, fmpq

from magyari.numbers.balls import log2, precision
from magyari.physics.levels.shooting.cells import Cell, Polynomial, beside_a_point, fitted
from magyari.physics.levels.shooting.frobenius import Frobenius
from magyari.physics.potentials.enclosures.asymptotics import Germ
from magyari.physics.potentials.enclosures.evaluation import ball_of, degree_of
from magyari.physics.potentials.enclosures.expressions import Expression, is_constant, multiply, power
from magyari.physics.potentials.enclosures.intervals import EVERYTHING, Interval
from magyari.physics.potentials.enclosures.points import RealPoint
from magyari.physics.potentials.enclosures.segments import Segment
from magyari.physics.potentials.enclosures.singularities import has_frobenius
from magyari.runtime.context import Context
from magyari.runtime.errors import LimitError
from magyari.runtime.locks import cached_property

_MOST_PIECES, _SHORT_DEGREE = 100_000, 12
_ONE = fmpq(1)


class Anchor(NamedTuple):
    """An end of the range, or a point inside it. Beside one that `is_singular`, V is known by its germs."""

    point: RealPoint
    is_singular: bool = False


class SturmLiouville(NamedTuple):
    """-(p psi')' + V psi = E w psi, from the first anchor to the last, and perhaps beyond them."""

    potential: Expression
    anchors: Sequence[Anchor]
    kinetic: Expression
    weight: Expression = _ONE


def geometry_bits(bits: int) -> int:
    """The precision of bounds and break points. A double zero needs twice the bits."""
    return 2 * bits + 64


class Mesh:
    """A range cut into cells that are good for so many `bits` of a level.

    Use it at the precision of `geometry_bits`.
    """

    def __init__(self, equation: SturmLiouville, bits: int, context: Context) -> None:
        self.equation, self.bits, self.context = equation, bits, context
        self.compliance = power(equation.kinetic, -1)
        self.height = multiply(equation.potential, power(equation.weight, -1))
        self.inertia = multiply(equation.weight, self.compliance)
        # 1/p, as a float and as a ball, if it is a constant and the weight is 1.
        is_uniform = is_constant(equation.kinetic) and equation.weight == 1
        self.uniform = (float(ball_of(self.compliance)), ball_of(self.compliance)) if is_uniform else None
        self.is_polynomial = is_uniform and degree_of(equation.potential, {}) <= _SHORT_DEGREE
        self._size, self._germs = 0, dict[tuple[int, int, int], Germ | None]()
        self._shells: dict[tuple[int, int], MeshSegment] = {}
        self._places = [anchor.point.ball() for anchor in equation.anchors]
        self.inner = [
            MeshSegment(self, self._places[k], self._places[k + 1], self._singular(k), self._singular(k + 1))
            for k in range(len(self._places) - 1)
        ]

    def shells(self, side: int, start: arb, doublings: int) -> list[MeshSegment]:
        """The segments beyond the last anchor on a side: to the distance `start`, and its doublings."""
        last = len(self._places) - 1 if side > 0 else 0
        for k in range(doublings + 1):
            if (side, k) not in self._shells:
                near = side * start * arb(2) ** (k - 1) if k else self._places[last]
                far, anchor = side * start * arb(2) ** k, None if k else self._singular(last)
                piece = (
                    MeshSegment(self, near, far, left=anchor)
                    if side > 0
                    else MeshSegment(self, far, near, right=anchor)
                )
                self._shells[side, k] = piece
        return [self._shells[side, k] for k in range(doublings + 1)]

    def germ(self, anchor: int, side: int, width: arb) -> Germ | None:
        """One that holds over this width. It is renewed now and then, since its remainder shrinks."""
        size = math.ceil(log2(width) + 2**-20)
        for exponent in dict.fromkeys((size + -size % 8, size + -size % 2)):
            if (key := (anchor, side, exponent)) not in self._germs:
                point, length = self.equation.anchors[anchor].point, min(5 + self.bits // 14, 24)
                self._germs[key] = point.germ(self.equation.potential, side, arb(2) ** exponent, length)
            if self._germs[key] is not None:
                return self._germs[key]
        return None

    def starts(self, piece: MeshSegment) -> bool:
        """Whether the piece starts at the first anchor."""
        return piece.low is self._places[0]

    def count_piece(self, near: arb) -> None:
        self._size += 1
        self.context.check()
        if self._size > _MOST_PIECES:
            raise LimitError(
                f"the potential cannot be enclosed in {_MOST_PIECES:,} pieces, near {float(near):.6g}"
            )

    def _singular(self, anchor: int) -> int | None:
        return anchor if self.equation.anchors[anchor].is_singular else None


class MeshSegment:
    """A segment of the mesh, on which V/w lies in `heights`. `left` and `right` are singular anchors."""

    def __init__(
        self, mesh: Mesh, low: arb, high: arb, left: int | None = None, right: int | None = None
    ) -> None:
        mesh.count_piece(low)
        self.mesh, self.low, self.high, self.left, self.right = mesh, low, high, left, right
        self.width, self._segment = high - low, Segment(low, high)
        self.touches = left is not None or right is not None
        self._cell: tuple[float, Cell | None] | None = None
        self._starts: dict[bool, Frobenius] = {}
        inertia = mesh.uniform[0] if mesh.uniform else float(self._segment.bounds(mesh.inertia).high)
        # Times the root of an energy, this is the phase or the decay across the piece.
        self.length = float(self.width) * math.sqrt(inertia)

    @cached_property
    def heights(self) -> Interval:
        if not self.touches:
            return self._segment.bounds(self.mesh.height)
        return self.germ.bounds((1 / self.width).lower()) if self.germ else EVERYTHING

    @cached_property
    def germ(self) -> Germ | None:
        """The expansion of V at the singular anchor, if there is just one and an expansion reaches across."""
        if self.left is None:
            return None if self.right is None else self.mesh.germ(self.right, -1, self.width)
        return self.mesh.germ(self.left, 1, self.width) if self.right is None else None

    @cached_property
    def parts(self) -> list[MeshSegment]:
        if not self.touches:
            _ = self.heights  # which finds the break points
        cuts = [self.low, *self._segment.cuts(), self.high]
        return [
            MeshSegment(
                self.mesh, a, b, self.left if a is self.low else None, self.right if b is self.high else None
            )
            for a, b in pairwise(cuts)
        ]

    def start(self, is_larger: bool) -> Frobenius | None:
        """The Frobenius series at an end that the segment touches, if V is at most as singular as 1/x^2."""
        if self.germ and is_larger not in self._starts and has_frobenius(self.germ):
            self._starts[is_larger] = Frobenius(self.germ, self.mesh.equation.kinetic, self.width, is_larger)
        return self._starts.get(is_larger)

    def cells(self, extent: float, reach: arb) -> Iterator[Cell]:
        """The cells for a well of that extent, and energies of at most the size `reach`."""
        if self.touches:
            cell = self._beside_a_point(extent, reach)
        else:
            if self._cell is None or (self._cell[1] and self._cell[0] < extent / 4):
                self._cell = extent, self._fitted(extent)
            cell = self._cell[1]
        if cell:
            yield cell
        else:
            yield from (cell for part in self.parts for cell in part.cells(extent, reach))

    def _fitted(self, extent: float) -> Cell | None:
        mesh, segment, radius = self.mesh, self._segment, self.width / 2
        if not self.heights.is_finite:
            return None
        a: Polynomial | None
        w: Polynomial | None
        centre = self.low + radius
        lost = max(math.frexp(float(centre / radius))[1], 0)
        # The balls of a series widen by about a bit for each term, and there are about as many terms as bits.
        with precision(2 * mesh.bits + max(32, 2 * lost)):
            if mesh.uniform:
                compliance = mesh.uniform[1]
                a, w = Polynomial([radius * compliance]), Polynomial([radius])
            else:
                compliance, weight = segment.bounds(mesh.compliance).high, mesh.equation.weight
                a = fitted(mesh.compliance, segment, mesh.bits, compliance * extent)
                w = fitted(weight, segment, mesh.bits, segment.bounds(weight).high * extent)
            v = a and w and fitted(mesh.equation.potential, segment, mesh.bits, 1 / (compliance * extent))
        return Cell(centre, radius, a, v, w) if a and v and w else None

    def _beside_a_point(self, extent: float, reach: arb) -> Cell | None:
        if self.germ is None:
            return None
        radius, kinetic = self.width / 2, ball_of(self.mesh.equation.kinetic)
        v = beside_a_point(self.germ, self.width, -1 if self.left is None else 1)
        is_one_step = (sum(map(abs, v.coefficients)) + v.slack + reach * radius) * radius / kinetic < 0.25
        if not (is_one_step and v.slack * extent / kinetic < arb(2) ** -self.mesh.bits):
            return None
        return Cell(self.low + radius, radius, Polynomial([radius / kinetic]), v, Polynomial([radius]))
