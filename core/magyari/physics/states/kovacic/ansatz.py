"""The forms that an exact state can take: a known factor, times a polynomial P that solves an equation."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import product
from math import comb, prod
from typing import Any, NamedTuple

from flint import arb, fmpq

from magyari.models.recurrence import Recurrence
from magyari.numbers.balls import endpoints, precision
from magyari.physics.potentials.potential import ENERGY
from magyari.physics.potentials.waves import Wave
from magyari.physics.states.algebraic.constraints import Bound
from magyari.physics.states.algebraic.scalar import Scalar
from magyari.physics.states.kovacic.charts import Chart, laurent
from magyari.physics.states.kovacic.regions import Region
from magyari.physics.states.kovacic.singular_points import Behaviour, SingularPoint
from magyari.runtime.errors import require
from magyari.runtime.locks import cached_property

_BITS = 128


class Admixture(NamedTuple):
    """Weights for the first Taylor coefficients of P at a point. The sum is 0 if psi has the right slope."""

    point: Any
    weights: list[Any]

    def row(self, coefficients: Sequence[Any]) -> Any:
        """The weighted sum of derivatives, in the arithmetic of the coefficients of P."""
        total = coefficients[-1] * 0
        for order, weight in enumerate(self.weights):
            taylor = total * 0
            for m, coefficient in reversed(list(enumerate(coefficients))[order:]):
                taylor = taylor * self.point + coefficient * comb(m, order)
            total += taylor * weight
        return total


@dataclass(frozen=True, eq=False)
class Form:
    """One behaviour at each place of the region. The last is that at infinity."""

    region: Region
    behaviours: Sequence[Behaviour]

    @property
    def chart(self) -> Chart:
        return self.region.chart

    @property
    def wave(self) -> Wave:
        return self.region.wave

    @cached_property
    def w(self) -> Scalar:
        """The logarithmic derivative of the known factor."""
        return sum((behaviour.w for behaviour in self.behaviours), self.chart.z * 0)

    @cached_property
    def recurrence(self) -> Recurrence:
        """The recurrence of a P'' + b P' + X P = 0, with a monic a."""
        equation, finite = self.region.equation, self.region.places[:-1]
        a = prod((place.u ** (equation.order(place) // 2 + 1) for place in finite), start=self.chart.z**0)
        a /= a.lead
        halves = [(a * part).halves() for part in (equation.residual(self.w), 2 * self.w + equation.p)]
        parts = [divmod(above, below) for above, below in halves]
        require(not any(rest for _, rest in parts), "the known factor of a wave function leaves a pole")
        return Recurrence.of([*(laurent(whole) if whole else {} for whole, _ in parts), laurent(a)])

    @property
    def is_regular_at_infinity(self) -> bool:
        return not self.behaviours[-1].essential

    @cached_property
    def bounds(self) -> list[Bound]:
        """The sign conditions that do not depend on the degree of P."""
        field, bounds = self.w.field, [bound for each in self.behaviours for bound in each.bounds]
        divisors = [
            *self.recurrence.numbers,
            *(weight for each in self.admixtures for weight in each.weights),
            *(part for b in self.behaviours for part in (b.exponent, b.essential)),
        ]
        bounds += [Bound(field.scalar(each.denominator).lead, "!=") for each in divisors]
        return [*self.region.bounds, *bounds]

    @cached_property
    def highest_degree(self) -> Scalar | None:
        """The degree that P must stay below to be normalizable, if psi falls like a power of z."""
        infinity = self.behaviours[-1].place
        if not self.is_regular_at_infinity or not infinity.end:
            return None
        threshold = -1 / (2 * self.chart.k) if self.chart.kind == "power" else fmpq(0)
        return threshold - infinity.lead(self.w * self.chart.z, 0)

    @cached_property
    def admixtures(self) -> list[Admixture]:
        """One for each end that asks for the larger solution, where the smaller is a whole power higher."""
        found = []
        for own in self.behaviours:
            gap = own.gap.rational if own.gap is not None and own.place.end else None
            if gap is None or gap.q != 1:
                continue
            regular, derivative, series = self.w - own.w, self.w**0, []
            for order in range(int(gap) + 1):
                series.append(own.place.lead(derivative, 0))
                derivative = (derivative.derivative() + derivative * regular) / (order + 1)
            weights = series[::-1]
            if own.place.slope:
                weights[0] -= own.place.slope / self._speed(own.place)
            found.append(Admixture(own.place.zero, weights))
        return found

    def _speed(self, edge: SingularPoint) -> Scalar:
        """The derivative by x of the power of z - zero that the smaller solution starts with."""
        if edge.order(self.chart.slope_squared):  # at the origin of a power chart that power is x itself
            return edge.u**0
        speed = self.region.scalars.root(edge.lead(self.chart.slope_squared, 0))
        return -speed if self.chart.is_circular else speed

    @property
    def has_no_rows(self) -> bool:
        """Whether no row is left: the equation is hypergeometric, and every bound state has a form."""
        return self.region.may_be_hypergeometric and not self.admixtures

    def sizes_at(self, energies: Sequence[tuple[fmpq, fmpq]], last_N: int) -> set[int]:
        """The N up to the last that the highest power allows, for some E in one of these ranges."""
        *finite, infinity = self.behaviours
        assert infinity.centre is not None and infinity.square is not None
        middle, z, scalars = 1 - infinity.centre, self.chart.z, self.region.scalars
        for own in finite:
            is_twisted = own.exponent.has_z
            middle -= infinity.place.lead(own.w * z, 0) if is_twisted else own.exponent * own.place.u.degree
        is_fixed = scalars.is_constant(middle) and scalars.is_constant(infinity.square)
        middle_at, square_at = (scalars.in_balls(each, ENERGY) for each in (middle, infinity.square))
        found = set[int]()
        with precision(_BITS):
            for low, high in energies[:1] if is_fixed else energies:
                energy = arb(low).union(arb(high))
                centre, root = middle_at(energy), square_at(energy).nonnegative_part().sqrt()
                for N in centre - root, centre + root:
                    if not N.is_finite():
                        return set(range(1, last_N + 1))
                    if N.contains_integer():
                        least, most = endpoints(N)
                        found.update(range(max(1, int(least.ceil())), min(last_N, int(most.floor())) + 1))
        return found

    def nodes(self, zeros: int) -> int:
        """The nodes of a state whose P has so many zeros in the region."""
        mirrors = [behaviour for behaviour in self.behaviours if behaviour.place.end == "mirror"]
        return zeros * (2 if mirrors else 1) + sum(bool(mirror.exponent) for mirror in mirrors)


def forms_of(region: Region) -> list[Form]:
    return [Form(region, behaviours) for behaviours in product(*region.behaviours)]
