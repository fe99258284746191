"""An infinite end at which the potential tends to a periodic one. Its threshold is the lowest band edge."""

from __future__ import annotations

import math
from collections.abc import Callable
from contextlib import suppress

from flint import arb

from magyari.physics.levels.shooting.channels import Channel, Range
from magyari.physics.levels.shooting.ends import Cut, FarEnd, TooCloseError
from magyari.physics.levels.shooting.floquet import Floquet
from magyari.physics.levels.shooting.ladders import FIRST_BITS, Ladder
from magyari.physics.levels.shooting.layouts import Span
from magyari.physics.levels.shooting.meshes import Anchor, SturmLiouville
from magyari.physics.levels.shooting.native import WIDE_BITS
from magyari.physics.levels.shooting.pruefer import LostShotError, Wall
from magyari.physics.levels.shooting.tracks import Track
from magyari.physics.potentials.enclosures.evaluation import ball_of
from magyari.physics.potentials.enclosures.expressions import OSCILLATING, Expression, Node, rebuilt
from magyari.physics.potentials.enclosures.points import ORIGIN, RealPoint
from magyari.physics.potentials.enclosures.segments import NotRealError
from magyari.physics.potentials.enclosures.symmetries import oscillates, period_of, slope_of
from magyari.physics.potentials.enclosures.tails import Tail
from magyari.physics.potentials.waves import Wave
from magyari.runtime.context import Context
from magyari.runtime.errors import confirmed

# A cut is so many periods out at most before a state starts to decay, and that takes no more than these.
_MOST_PERIODS, _SLOWEST_DECAY = 128, 1 / 24


class Lattice(FarEnd):
    """Let every period beyond R have no level below E under the condition psi' = h psi at both its ends.

    The ends' terms cancel in the sum of their energies, so that condition at R lowers each level below E.
    """

    is_lattice = True

    def __init__(self, tail: Tail, kinetic: Expression, limit: Expression, context: Context) -> None:
        super().__init__(tail, kinetic)
        self._period, self._context, self._cuts = (
            period_of(limit),
            context,
            dict[arb, tuple[int, float, Wall]](),
        )
        self._periods = 2 ** max(0, math.ceil(math.log2(float(tail.start / ball_of(self._period)))))
        self._limit = self._one_period(limit)
        edge = Ladder(Channel(self._limit, Wave("line", None), period="edges"), 1, FIRST_BITS)
        self.threshold = edge.enclosures[0][0]

    @classmethod
    def of(cls, tail: Tail, kinetic: Expression, context: Context) -> Lattice | None:
        """The lattice of a tail, or None unless each part of the function either repeats or has a limit."""
        limits: list[Expression | None] = []

        def limit_of(part: Node) -> Expression:
            limits.append(Tail(part, tail.start).limit)
            return part if limits[-1] is None else limits[-1]

        limit = _with_tails(tail.function, limit_of)
        return None if None in limits or period_of(limit) is None else cls(tail, kinetic, limit, context)

    @property
    def start(self) -> arb:
        return arb(ball_of(self._period) * self._periods)

    def cut(self, energy: arb, depth: float) -> Cut:
        if energy not in self._cuts:
            self._cuts[energy] = self._first_cut(energy)
        doublings, rate, wall = self._cuts[energy]
        more = math.ceil(math.log2(1 + depth / (rate * self._periods * 2**doublings)))
        return Cut(doublings + more, wall)

    def _first_cut(self, energy: arb) -> tuple[int, float, Wall]:
        """The doublings from which on the wall holds, and about the decay over one period."""
        assert self.threshold is not None
        between = (self.threshold - (self.threshold - energy) * 0.75).mid()
        multiplier, (psi, phi) = Floquet(self._limit.mesh(FIRST_BITS), between, None, True).decaying(between)
        ratio, rate = (phi / psi).mid(), -float(multiplier.log())
        for doublings in range(_MOST_PERIODS.bit_length() if rate > _SLOWEST_DECAY else 0):
            mesh = self._one_period(self._beyond(self.start * 2**doublings)).mesh(FIRST_BITS)
            span = Span(Wall(ratio, ratio), mesh.inner, Wall(-ratio, -ratio))
            with suppress(NotRealError, LostShotError):  # the balls are still too wide
                if mesh.inner[0].heights.is_finite:
                    ((count, _),) = Track(mesh, span, energy, is_single=True).shoot([energy], 1, WIDE_BITS)
                    if confirmed(count == 0):
                        return doublings, rate, Wall(-ratio, None)
        raise TooCloseError("the potential tends too slowly to a periodic one")

    def _beyond(self, distance: arb) -> Expression:
        """A periodic function with balls for constants, which holds all values from that distance on."""

        def values(part: Node) -> Node:
            own = Tail(part, self.tail.start)
            return Node(
                "ball",
                data=own.bounds(distance.lower().max(own.start)).ball
                if own.start <= distance.upper()
                else arb.nan(),
            )

        return _with_tails(self.tail.function, values)

    def _one_period(self, function: Expression) -> Range:
        return Range(
            SturmLiouville(function, [Anchor(ORIGIN), Anchor(RealPoint(self._period))], self.kinetic),
            self._context,
        )


def _with_tails(function: Expression, replacement: Callable[[Node], Expression]) -> Expression:
    """The function with each largest part replaced that does not oscillate."""

    def replaced(node: Node) -> Expression | None:
        if node.name in OSCILLATING and slope_of(node.parts[0]) is not None:
            return node
        return None if oscillates(node) else replacement(node)

    return rebuilt(function, replaced)
