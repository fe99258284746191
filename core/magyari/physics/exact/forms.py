"""The forms that an exact state can take: a known factor, times a polynomial P that solves an equation."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import product
from math import prod

from flint import fmpq

from magyari.physics.exact.charts import Chart, laurent
from magyari.physics.exact.places import Behaviour
from magyari.physics.exact.regions import Region
from magyari.physics.potentials.waves import Wave
from magyari.physics.recurrence import Recurrence
from magyari.problems.algebraic.constraints import Bound
from magyari.problems.algebraic.scalar import Scalar
from magyari.runtime.errors import require
from magyari.runtime.locks import cached_property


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
        """Of a P'' + b P' + X P = 0, with a monic a."""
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
        """Those that do not depend on the degree of P."""
        field, bounds = self.w.field, [bound for each in self.behaviours for bound in each.bounds]
        divisors = [
            *self.recurrence.numbers,
            *(part for b in self.behaviours for part in (b.exponent, b.essential)),
        ]
        bounds += [Bound(field.scalar(each.denominator).lead, "!=") for each in divisors]
        return [*self.region.bounds, *bounds]

    @cached_property
    def highest_degree(self) -> Scalar | None:
        """Where psi falls like a power of z, P must have a lower degree than this to be normalizable."""
        infinity = self.behaviours[-1].place
        if not self.is_regular_at_infinity or not infinity.end:
            return None
        threshold = -1 / (2 * self.chart.k) if self.chart.kind == "power" else fmpq(0)
        return threshold - infinity.lead(self.w * self.chart.z, 0)

    @cached_property
    def admixture(self) -> list[Scalar]:
        """Weights for the lowest coefficients of P. Their sum is zero if psi is free of the other solution.

        It matters where the larger solution at the origin is asked for, and the smaller is a multiple of it
        by a whole power of z.
        """
        origin = self.behaviours[0]
        gap = origin.gap.rational if origin.gap is not None and origin.place.end else None
        if gap is None or gap.q != 1:
            return []
        regular, derivative, series = self.w - origin.w, self.w**0, []
        for order in range(int(gap) + 1):
            series.append(origin.place.lead(derivative, 0))
            derivative = (derivative.derivative() + derivative * regular) / (order + 1)
        return series[::-1]

    @property
    def has_no_rows(self) -> bool:
        """Then the equation is hypergeometric, and every bound state has a form."""
        return self.recurrence.shift <= 0 and not self.admixture

    def nodes(self, zeros: int) -> int:
        """From the number of zeros that P has in the region."""
        mirrors = [behaviour for behaviour in self.behaviours if behaviour.place.end == "mirror"]
        return zeros * (2 if mirrors else 1) + sum(bool(mirror.exponent) for mirror in mirrors)


def forms_of(region: Region) -> list[Form]:
    return [Form(region, behaviours) for behaviours in product(*region.behaviours)]
