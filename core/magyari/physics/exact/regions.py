"""The Schroedinger equation in a chart: the range of z, and the places at which it is singular."""

from __future__ import annotations

from flint import fmpq

from magyari.physics.exact.charts import Chart, OutOfReachError
from magyari.physics.exact.places import Behaviour, Behaviours, Place, Riccati, squarefree_factors
from magyari.physics.potentials.waves import Wave, barrier
from magyari.problems.algebraic.constraints import Bound
from magyari.problems.algebraic.field import RealField
from magyari.problems.algebraic.scalar import Scalar
from magyari.runtime.locks import cached_property


class Region:
    """z runs from `low` to `high`, where None is infinite. Of the `places`, infinity is the last.

    `poles` are those of V that the chart does not single out. None of them may lie in the range.
    """

    def __init__(
        self, chart: Chart, wave: Wave, dimension: fmpq, kinetic: fmpq, energy: Scalar, scalars: RealField
    ) -> None:
        self.chart, self.wave, self.energy, self.scalars = chart, wave, energy, scalars
        self.dimension, self.kinetic = dimension, kinetic
        z, S, effective = chart.z, chart.slope_squared, chart.V
        if chart.kind == "power":
            effective += kinetic * barrier(wave, dimension) / z ** int(2 / chart.k)
        elif dimension != 1 and (barrier(wave, dimension) or chart.is_circular or chart.offset):
            raise OutOfReachError(
                f"V is not rational in a power of {chart.variable}, and in D = {dimension} with L = {wave.L} "
                "nothing else fits the barrier and the wall at 0"
            )
        self.equation = Riccati(S.derivative() / (2 * S), (effective - energy) / (kinetic * S))
        self.low, self.high, own = self._ends()
        self.poles = list(map(self._oriented, squarefree_factors(self._other_poles(own))))
        self.places = [*own, *self.poles, Place(1 / z, None if chart.is_circular else "far")]
        self._behaviours = Behaviours(self.equation, scalars)

    @property
    def odd_places(self) -> list[Place]:
        """Those at which log psi has a branch point, so that psi has no form in this chart."""
        return [place for place in self.places if self.equation.order(place) % 2]

    @property
    def is_whole_line(self) -> bool:
        """Then infinity is both ends."""
        return self.low is None

    @property
    def has_forms(self) -> bool:
        """On the whole line, the exponential of an odd power grows on one side."""
        return not self.odd_places and not (self.is_whole_line and self.rank % 2)

    @property
    def rank(self) -> int:
        """The degree of log psi in z."""
        return self.equation.order(self.places[-1]) // 2

    @property
    def bounds(self) -> list[Bound]:
        """No pole meets another, or passes an end."""
        ends = [self.chart.z * 0 + end for end in (self.low, self.high) if end is not None]
        bounds = [Bound(pole.u.at(end), ">") for pole in self.poles for end in ends]
        discriminants = (pole.u.numerator.discriminant(0) for pole in self.poles if pole.u.degree > 1)
        return [*bounds, *(Bound(self.scalars.scalar(each), "!=") for each in discriminants)]

    @cached_property
    def behaviours(self) -> list[list[Behaviour]]:
        """For each place, those that the boundary conditions allow."""
        return list(map(self.behaviours_at, self.places))

    def behaviours_at(self, place: Place) -> list[Behaviour]:
        return self._behaviours.at(place, self._signs(place))

    @property
    def doubtful(self) -> list[Place]:
        return self._behaviours.doubtful

    @property
    def takes_larger_solution(self) -> bool:
        """At the origin: for even states, and below D = 2 for the R(r) that is flat there."""
        if self.wave.domain != "radial":
            return self.wave.domain == "even"
        singularity = Place(self.chart.z).order(self.chart.V) * self.chart.k
        return bool(self.wave.L == 0 and singularity < self.dimension < 2)

    def _signs(self, place: Place) -> tuple[int, ...]:
        if place is self.places[0] and place.end in ("wall", "mirror") and self.chart.kind != "sin":
            return (-1,) if self.takes_larger_solution else (1,)
        return (1,) if place.end in ("wall", "far") else (1, -1)

    def _ends(self) -> tuple[int | None, int | None, list[Place]]:
        chart, z, domain = self.chart, self.chart.z, self.wave.domain
        origin = Place(chart.origin, "wall" if domain == "radial" else "mirror")
        if chart.is_circular:
            return (
                -1,
                1,
                [Place(u, "wall" if Place(u).order(chart.V) > 0 else "mirror") for u in (1 - z, 1 + z)],
            )
        if domain == "line":
            return (None, None, []) if chart.kind == "power" else (0, None, [Place(z, "far")])
        if chart.kind == "power":
            return 0, None, [origin]
        return 1, None, [origin, Place(z if chart.kind == "exp" else z + 1)]

    def _other_poles(self, own: list[Place]) -> Scalar:
        denominator = self.chart.V.halves()[1]
        for place in own:
            denominator //= place.u ** -min(0, place.order(denominator))
        return denominator

    def _oriented(self, u: Scalar) -> Place:
        middle = u.at(u * 0)
        return Place(u / middle if self.chart.is_circular and middle else u)


def is_singular(chart: Chart) -> bool:
    """Whether V cannot be integrated across x = 0."""
    if chart.kind == "sin" or chart.offset:
        return False
    order = Place(chart.origin).order(chart.V)
    return bool(order * chart.k >= 1 if chart.kind == "power" else order > 0)
