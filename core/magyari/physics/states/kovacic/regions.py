"""The Schroedinger equation in a chart: the range of z, and the places at which it is singular."""

from __future__ import annotations

from copy import copy

from flint import fmpq

from magyari.physics.potentials.waves import Wave, barrier
from magyari.physics.states.algebraic.constraints import Bound
from magyari.physics.states.algebraic.field import RealField
from magyari.physics.states.algebraic.scalar import Scalar
from magyari.physics.states.kovacic.charts import Chart, OutOfReachError
from magyari.physics.states.kovacic.intervals import ChartInterval
from magyari.physics.states.kovacic.singular_points import (
    Behaviour,
    Behaviours,
    Riccati,
    SingularPoint,
    squarefree_factors,
)
from magyari.runtime.locks import cached_property


class Region:
    """z runs from `low` to `high`, where None is infinite. Of the `places`, infinity is the last.

    The first are the `ends` at which z is finite. `poles` are those of V that the chart does not single out.
    None of them may lie in the range.
    """

    def __init__(
        self,
        chart: Chart,
        interval: ChartInterval | None,
        wave: Wave,
        dimension: fmpq,
        kinetic: fmpq,
        energy: Scalar,
        scalars: RealField,
    ) -> None:
        self.chart, self.interval, self.wave = chart, interval, wave
        self.dimension, self.kinetic, self.energy, self.scalars = dimension, kinetic, energy, scalars
        z, S, effective = chart.z, chart.slope_squared, chart.V
        if chart.kind == "power" and barrier(wave, dimension):
            effective += kinetic * barrier(wave, dimension) / z ** int(2 / chart.k)
        elif barrier(wave, dimension) or (dimension != 1 and chart.is_circular and not interval):
            raise OutOfReachError(
                f"V is not rational in a power of {chart.variable}, and in D = {dimension} with L = {wave.L} "
                "nothing else fits the barrier and the wall at 0"
            )
        self.ends = self._ends()
        self.equation = Riccati(S.derivative() / (2 * S), (effective - energy) / (kinetic * S))
        for edge in (end for end in self.ends if end.end == "edge"):
            self._check_edge(edge, effective)
        zeros = {scalars.sign(end.u.lead): end.zero for end in self.ends}
        self.low, self.high = zeros.get(1), zeros.get(-1)
        own = [
            *self.ends,
            *(SingularPoint(u) for u in self._branch_points() if all(u - end.u for end in self.ends)),
        ]
        self.poles = list(map(self._oriented, squarefree_factors(self._other_poles(own))))
        self.places = [*own, *self.poles, SingularPoint(1 / z, "far" if self.high is None else None)]
        self._behaviours = Behaviours(self.equation, scalars)

    def with_wave(self, wave: Wave) -> Region:
        """The region for the other parity. It shares all that does not depend on that."""
        other = copy(self)
        other.wave = wave
        return other

    @cached_property
    def odd_places(self) -> list[SingularPoint]:
        """The points at which log psi branches, so that psi has no form in this chart."""
        return [place for place in self.places if self.equation.order(place) % 2]

    @property
    def is_whole_line(self) -> bool:
        """Whether the range is the whole line, so that infinity is both ends."""
        return self.low is None

    @property
    def has_forms(self) -> bool:
        """Whether a form fits. On the whole line, the exponential of an odd power grows on one side."""
        return not self.odd_places and not (self.is_whole_line and self.rank % 2)

    @cached_property
    def may_be_hypergeometric(self) -> bool:
        """Whether the recurrence has two terms, for any E, and z runs between two singular points."""
        is_bounded = self.high is not None and not self.chart.is_circular
        weight = sum(place.u.degree * (self.equation.order(place) // 2 + 1) for place in self.places[:-1])
        return weight + self.rank <= 2 and not is_bounded and not self.scalars.is_constant(self.energy)

    @cached_property
    def rank(self) -> int:
        """The degree of log psi in z."""
        return self.equation.order(self.places[-1]) // 2

    @property
    def bounds(self) -> list[Bound]:
        """The conditions that no pole meets another, or passes an end."""
        ends = [end.zero for end in self.ends]
        bounds = [Bound(pole.u.at(end), ">") for pole in self.poles for end in ends]
        discriminants = (pole.u.numerator.discriminant(0) for pole in self.poles if pole.u.degree > 1)
        return [*bounds, *(Bound(self.scalars.scalar(each), "!=") for each in discriminants)]

    @property
    def behaviours(self) -> list[list[Behaviour]]:
        """The behaviours at each singular point that the boundary conditions allow."""
        return list(map(self.behaviours_at, self.places))

    def behaviours_at(self, place: SingularPoint) -> list[Behaviour]:
        return self._behaviours.at(place, self._signs(place))

    @property
    def doubtful(self) -> list[SingularPoint]:
        return self._behaviours.doubtful

    @property
    def takes_larger_solution(self) -> bool:
        """Whether the origin takes the larger solution: for even states, and below D = 2 for a flat R(r)."""
        if self.wave.domain != "radial" or (self.interval and not self.interval.low.is_origin):
            return self.wave.domain == "even"
        singularity = SingularPoint(self.chart.z).order(self.chart.V) * self.chart.k
        return bool(self.wave.L == 0 and singularity < self.dimension < 2)

    def _signs(self, place: SingularPoint) -> tuple[int, ...]:
        if place is self.places[0] and place.end in ("wall", "mirror") and self.chart.kind != "sin":
            return (-1,) if self.takes_larger_solution else (1,)
        return {"wall": (1,), "far": (1,), "edge": (-1,)}.get(place.end or "", (1, -1))

    def _ends(self) -> list[SingularPoint]:
        """The ends at which z is finite."""
        chart, z, domain = self.chart, self.chart.z, self.wave.domain
        if self.interval:
            return self.interval.places(chart)
        if chart.is_circular:
            return [
                SingularPoint(u, "wall" if SingularPoint(u).order(chart.V) > 0 else "mirror")
                for u in (1 - z, 1 + z)
            ]
        if domain == "line":
            return [] if chart.kind == "power" else [SingularPoint(z, "far")]
        if chart.offset:
            raise OutOfReachError(
                f"V is rational in an exponential that is not algebraic at {chart.variable} = 0"
            )
        return [SingularPoint(chart.origin, "wall" if domain == "radial" else "mirror")]

    def _branch_points(self) -> list[Scalar]:
        """The points where x is no regular function of z, or the barrier has its pole."""
        chart, z = self.chart, self.chart.z
        if chart.kind in ("power", "exp"):
            return [z] if chart.kind == "exp" or chart.k != 1 or self.dimension != 1 else []
        return [1 - z, 1 + z] if chart.is_circular else [z - 1, z + 1]

    def _check_edge(self, edge: SingularPoint, potential: Scalar) -> None:
        # u goes like this power of the distance from the edge.
        power = fmpq(2, 2 + edge.order(self.chart.slope_squared))
        if edge.order(potential) * power >= 1:
            raise OutOfReachError("a slope is given at an end where the equation is singular")
        if edge.slope and power.p != 1:
            raise OutOfReachError("a slope other than 0 is given at an end where z turns back")

    def _other_poles(self, own: list[SingularPoint]) -> Scalar:
        denominator = self.chart.V.halves()[1]
        for place in own:
            if order := place.order(denominator):
                denominator //= place.u**-order
        return denominator

    def _oriented(self, u: Scalar) -> SingularPoint:
        """Positive in the range, if it has no zero there."""
        if self.low is None or self.high is None or not (middle := u.at((self.low + self.high) / 2)):
            return SingularPoint(u)
        sign = None if self.chart.is_circular else self.scalars.sign(middle)
        return SingularPoint(u * sign if sign else u / middle)


def is_singular(chart: Chart) -> bool:
    """Whether V cannot be integrated across x = 0."""
    if chart.kind == "sin" or chart.offset:
        return False
    order = SingularPoint(chart.origin).order(chart.V)
    return bool(order * chart.k >= 1 if chart.kind == "power" else order > 0)
