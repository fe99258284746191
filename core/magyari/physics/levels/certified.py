"""Certified levels of a sum of powers that is no more singular than 1/x^2."""

from __future__ import annotations

from flint import fmpq

from magyari.numbers.balls import magnitude
from magyari.numbers.value import Value
from magyari.physics.approximations import Approximation
from magyari.physics.exact.charts import laurent
from magyari.physics.exact.regions import Region
from magyari.physics.levels.boxes import MOST_BITS, Channel, Counts
from magyari.physics.levels.ladders import Ladder
from magyari.physics.levels.results import FALLS, UNBOUNDED, NoLevelsError
from magyari.physics.potentials.waves import barrier
from magyari.problems.algebraic.constraints import number_value
from magyari.problems.algebraic.scalar import Scalar
from magyari.runtime.context import Context

# A level that seems 0, or between two roundings, is pursued to so many times the digits asked for.
_PATIENCE = 4


def is_certifiable(region: Region) -> bool:
    powers = region.chart.powers
    return powers is not None and all(exponent >= -2 for exponent in powers)


class CertifiedLevels:
    """Those of one wave. `count` is how many there are, or None if infinitely many."""

    def __init__(self, region: Region, context: Context) -> None:
        self._region, self._context, self._kinetic = region, context, region.kinetic
        V, centre = region.chart.V, region.chart.z * 0
        if region.is_whole_line and V.degree > 1:
            centre -= laurent(V).get(V.degree - 1, centre) / (V.lead * V.degree)
        self._constant, channels = self._around(centre)
        if (
            channels and not channels[0].rho_sign
        ):  # the series may converge sooner from the bottom of the well
            bottom = centre + fmpq(*(channels[0].side * channels[0].size).as_integer_ratio())
            choices = (self._constant, channels), self._around(bottom)
            self._constant, channels = min(choices, key=lambda choice: choice[1][0].cost)
        self._ladders = list(map(Ladder, channels))
        self.is_affordable = not channels or channels[0].cost < MOST_BITS
        counts = self._ladders[0].bound_states() if channels and self.is_affordable else Counts(0, 0)
        self.count = counts and counts.at_least
        is_open = counts and counts.at_most > counts.at_least
        self.doubt = "One more may lie at the threshold, or barely below it." if is_open else None

    def rough(self, index: int) -> Approximation:
        """Enough to tell it from the other levels of this wave."""
        return self._scaled(*self._enclosure(index))

    def level(self, index: int, digits: int, guess: Approximation | None = None) -> Approximation:
        """All numbers in it round to the same digits. A good guess spares the search."""
        if guess and (size := min(abs(guess.low), abs(guess.high))) and guess.low < guess.high:
            own, turn = divmod(index, len(self._ladders))
            middle = (guess.low + guess.high) / (2 * self._kinetic) - self._constant.bounds("real", 256)[0]
            width = fmpq(2) ** magnitude(size / self._kinetic / 10 ** (digits + 3))
            ends = self._ladders[turn].near(
                own, middle, (guess.high - guess.low) / self._kinetic + 16 * width, width
            )
            if ends and (found := self._scaled(*ends)).is_settled(digits):
                return found
        found = first = self.rough(index)
        least = (first.high - first.low) / 10 ** (_PATIENCE * digits + 40)
        while not found.is_settled(digits) and found.high - found.low > least:
            wanted = min(
                max(abs(found.low), abs(found.high)) / 10 ** (digits + 3), (found.high - found.low) / 2**8
            )
            found = self._scaled(*self._enclosure(index, fmpq(2) ** magnitude(wanted / self._kinetic)))
        return found

    def _around(self, centre: Scalar) -> tuple[Value, list[Channel]]:
        """With the origin there: the constant term, and the channels whose levels take turns."""
        region = self._region
        scalars, chart, z = region.scalars, region.chart, region.chart.z
        U = chart.V.at(z + centre) / self._kinetic + barrier(region.wave, region.dimension) / z ** int(
            2 / chart.k
        )
        terms = {chart.k * j: coefficient for j, coefficient in laurent(U).items()} if U else {}
        constant, top = number_value(scalars, terms.pop(fmpq(0), U * 0)), max(terms, default=fmpq(-2))
        if scalars.sign(terms.get(fmpq(-2), U * 0) + fmpq(1, 4)) == -1:
            raise NoLevelsError(FALLS)
        if top > 0 and (scalars.sign(terms[top]) == -1 or (region.is_whole_line and top.p % 2)):
            raise NoLevelsError(UNBOUNDED)
        signs = [-1 if region.takes_larger_solution else 1]
        if region.is_whole_line:
            signs = [0] if any(exponent.p % 2 for exponent in terms) else [-1, 1]
        binds = top > 0 or any(scalars.sign(c) == -1 for exponent, c in terms.items() if exponent > -2)
        values = {exponent: number_value(scalars, coefficient) for exponent, coefficient in terms.items()}
        return constant, [Channel(values, sign, self._context) for sign in signs if binds]

    def _enclosure(self, index: int, width: fmpq | None = None) -> tuple[fmpq, fmpq]:
        own, turn = divmod(index, len(self._ladders))
        return self._ladders[turn].enclosure(own, width)

    def _scaled(self, low: fmpq, high: fmpq) -> Approximation:
        rough = self._constant.bounds("real", 64)[1]
        below, above = self._constant.bounds("real", 64 + max(0, magnitude(rough / (high - low))))
        return Approximation((low + below) * self._kinetic, (high + above) * self._kinetic, certified=True)
