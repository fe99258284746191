"""The ends of an interval, as values of z."""

from __future__ import annotations

from dataclasses import dataclass, replace
from typing import NamedTuple

from flint import fmpq

from magyari.physics.states.algebraic.field import RealField
from magyari.physics.states.algebraic.scalar import Scalar
from magyari.physics.states.kovacic.charts import Chart, OutOfReachError
from magyari.physics.states.kovacic.expansion import Constant
from magyari.physics.states.kovacic.singular_points import SingularPoint

_MOST_HALF_PERIODS = 16


class End(NamedTuple):
    """An end at `x`, typed as `text`. There psi' = `slope` psi, or without a slope psi = 0."""

    x: Constant
    slope: Scalar | None
    text: str
    is_mirror: bool = False

    @property
    def is_origin(self) -> bool:
        return not self.x.factor


@dataclass(frozen=True)
class ChartInterval:
    """An interval, with no `high` end if it is unbounded. x is positive in it unless it `is_crossing` 0."""

    low: End
    high: End | None
    is_crossing: bool
    scalars: RealField

    @property
    def is_symmetric(self) -> bool:
        """Whether its ends and their conditions are mirror images about 0."""
        low, high = self.low, self.high
        if high is None or low.x.unit != high.x.unit or low.x.factor + high.x.factor:
            return False
        return low.slope is high.slope if None in (low.slope, high.slope) else not low.slope + high.slope  # type: ignore[operator]

    @property
    def right_half(self) -> ChartInterval:
        origin = End(Constant(self.scalars.scalar(0)), None, "0", is_mirror=True)
        return replace(self, low=origin, is_crossing=False)

    def fitted(self, chart: Chart) -> Chart:
        """A chart whose z is monotonic here, and has no parity that the conditions would break."""
        if not chart.V.has_z and self.high and "pi" in (self.low.x.unit, self.high.x.unit):
            chart = replace(chart, kind="cos", k=fmpq(1), rate=chart.z**0, offset=chart.z * 0)
            start, end = self._half_periods(chart)
            return replace(chart, k=1 / (end - start), phase=start / (end - start))
        if chart.is_circular:
            chart = replace(chart, kind="cos", phase=fmpq(chart.kind == "sin", 2))
            start, end = self._half_periods(chart)
            if (count := int(end.ceil() - start.floor())) > _MOST_HALF_PERIODS:
                raise OutOfReachError(f"the interval has more than {_MOST_HALF_PERIODS // 2} periods of V")
            V = chart.V.at(-chart.z) if start.floor() % 2 else chart.V
            return replace(chart, V=V, phase=chart.phase + start.floor()).divided(count)
        if chart.kind == "exp" or (self.low.is_origin and not self.low.slope):
            return chart
        if chart.kind == "cosh":
            return replace(chart, kind="exp", V=chart.V.at((chart.z + 1 / chart.z) / 2))
        return chart.divided(int(chart.k.p))

    def places(self, chart: Chart) -> list[SingularPoint]:
        """One for each finite end, the low one first."""
        found = []
        for end, side in (self.low, 1), (self.high, -1):
            if end is not None:
                u = (chart.z - self._z_at(end, chart)) * (-side if chart.is_circular else side)
                kind = "mirror" if end.is_mirror else "wall" if end.slope is None else "edge"
                found.append(SingularPoint(u, kind, end.slope))
        return found

    def _half_periods(self, chart: Chart) -> tuple[fmpq, fmpq]:
        """The angle of a cosine at each end, over pi."""
        if self.high is None:
            raise OutOfReachError("V is periodic, and the interval has one end only")
        return self._angle(self.low, chart), self._angle(self.high, chart)

    def _angle(self, end: End, chart: Chart) -> fmpq:
        angle = (end.x.factor * chart.rate * chart.k).rational
        if angle is None or (angle and end.x.unit != "pi"):
            raise _not_algebraic(end, chart)
        return fmpq(angle - chart.phase)

    def _z_at(self, end: End, chart: Chart) -> Scalar:
        (factor, unit), z = end.x, None
        if chart.is_circular:
            z = self._cosine(self._angle(end, chart))
        elif chart.kind == "power":
            z = None if unit else self._power(factor, chart.k)
        elif unit is None:
            z = None if factor * chart.rate + chart.offset else factor**0
        elif chart.kind == "exp" and unit != "pi" and not chart.offset:
            exponent = (factor * chart.rate * chart.k).rational
            z = None if exponent is None else self._power(self.scalars.scalar(unit), exponent)
        elif chart.kind == "cosh":
            rising = self._z_at(end, replace(chart, kind="exp"))
            z = (rising + 1 / rising) / 2
        if z is None:
            raise _not_algebraic(end, chart)
        return z

    def _power(self, base: Scalar, exponent: fmpq) -> Scalar | None:
        if exponent.height_bits() > 8:
            return None
        return (base if exponent.q == 1 else self.scalars.root(base, int(exponent.q))) ** int(exponent.p)

    def _cosine(self, angle: fmpq) -> Scalar | None:
        """The cosine of pi times an angle from 0 to 1, by halving the angles whose cosines are rational."""
        if angle.q <= 3:
            return self.scalars.scalar(fmpq({0: 2, 2: 1, 3: 0, 4: -1, 6: -2}[int(6 * angle)], 2))
        if angle.q % 2 or angle.q > 16 or (double := self._cosine(2 * min(angle, 1 - angle))) is None:
            return None
        return self.scalars.root((1 + double) / 2) * (1 if 2 * angle < 1 else -1)


def _not_algebraic(end: End, chart: Chart) -> OutOfReachError:
    x = chart.variable
    function = f"a power of {x}" if chart.kind == "power" else f"`{chart.kind}(k*{x})`"
    return OutOfReachError(
        f"V is rational in {function}, of which no value in radicals is known at the end `{x} = {end.text}`"
    )
