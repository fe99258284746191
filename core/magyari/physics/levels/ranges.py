"""The ranges of x over which a potential's levels are sought in floating point, with their ends."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from itertools import product
from math import inf, sqrt

import numpy
from flint import fmpq
from scipy.optimize import brentq

from magyari.physics import landscapes
from magyari.physics.formulas import Formula
from magyari.physics.levels.grids import Array, Operator, Stretch, in_floats
from magyari.physics.levels.results import FALLS, UNBOUNDED, NoLevelsError
from magyari.physics.potentials.waves import Wave
from magyari.runtime.errors import InputError
from magyari.syntax.calculus import CIRCULAR, Call, parts_of

# In units of the potential's own scale. Rounding spoils a grid that comes closer to a flat origin.
_FAR, _NEAR, _NEAR_IF_FLAT, _NEAR_A_WALL = 1e7, 1e-13, 1e-6, 1e-10


@dataclass(frozen=True)
class Range:
    """Level k has `nodes[0]` + k `nodes[1]` nodes. It is on the right of a `mirror`, if there is one.

    `box(extent)` gives the widest ends, the wider the larger the extent. A `fixed` end cannot move in.
    """

    wave: Wave
    operator: Operator
    stretch: Stretch
    box: Callable[[float], tuple[float, float]]
    fixed: tuple[bool, bool]
    threshold: float
    energy_unit: float
    nodes: tuple[int, int]
    span: tuple[float, float]
    mirror: float | None = None

    @property
    def is_radial(self) -> bool:
        return self.wave.domain in ("radial", "cell")

    def centred(self, low: float, high: float) -> Stretch:
        """A stretch that suits a ground state between these two."""
        if self.wave.domain == "line":
            return Stretch.around((low + high) / 2, min((high - low) / 2, self._widest))
        return (
            Stretch.around(0, min(high, self._widest))
            if self.wave.domain in ("even", "odd")
            else self.stretch
        )

    @property
    def _widest(self) -> float:
        """A state that is barely bound is far wider than its well, which must still be resolved."""
        return 8 * sqrt(self.operator.kinetic / self.energy_unit)


class Terrain:
    def __init__(self, V: Formula, dimension: fmpq, kinetic: fmpq) -> None:
        self._V, self._dimension, self._kinetic = V, float(dimension), float(kinetic)
        self._values, self._scale = in_floats(V), landscapes.scale_of(V, float(kinetic))
        self._unit = self._kinetic / self._scale**2

    def ranges(self, wave: Wave, period: tuple[float, float] | None) -> list[Range]:
        """`period` is the stretch between two neighbouring mirrors of a periodic potential."""
        if period:
            return list(self._bands(wave, period))
        if poles := self._poles(wave):
            return [self._cell(wave, poles)]
        sides = (1, -1) if wave.domain == "line" else (1,)
        threshold = min(landscapes.threshold(self._V, side) for side in sides)
        if threshold == -inf:
            raise NoLevelsError(UNBOUNDED)
        return [self._radial(wave, threshold) if wave.domain == "radial" else self._line(wave, threshold)]

    def _line(self, wave: Wave, threshold: float) -> Range:
        is_whole, far = wave.domain == "line", _FAR * self._scale
        operator = Operator(self._values, self._kinetic, 0, (wave.domain != "even", True))
        return Range(
            wave,
            operator,
            Stretch.around(0, self._scale),
            lambda extent: (-far * extent * is_whole, far * extent),
            (not is_whole, False),
            threshold,
            self._unit,
            (0, 1) if is_whole else (wave.L or 0, 2),
            (-inf, inf),
            None if is_whole else 0,
        )

    def _radial(self, wave: Wave, threshold: float) -> Range:
        """The weight x^d is such that R is flat at the origin, unless psi is small there anyway."""
        D, K, scale = self._dimension, self._kinetic, self._scale
        free = (wave.L or 0) + D / 2 - 1
        square = free**2 + round(landscapes.strength(self._V, 2) / K, 13)
        if square < 0:
            raise NoLevelsError(FALLS)
        rho = free if free < 0 and not landscapes.is_singular(self._V, D) else min(sqrt(square), 0.5)
        near = scale * (_NEAR_IF_FLAT if rho < 0 else _NEAR)

        def U(x: Array) -> Array:
            return self._values(x) + K * (free**2 - rho**2) / x**2

        return Range(
            wave,
            Operator(U, K, 1 + 2 * rho, (False, True)),
            Stretch.geometric(),
            lambda extent: (near / extent, _FAR * scale * extent),
            (False, False),
            threshold,
            self._unit,
            (0, 1),
            (0, inf),
        )

    def _cell(self, wave: Wave, poles: list[float]) -> Range:
        """Between the two walls around the origin, or to the right of it."""
        low = 0.0 if wave.domain == "radial" else max((x for x in poles if x < 0), default=-poles[0])
        high = min((x for x in poles if x > 0), default=inf)
        is_circular = any(
            isinstance(part, Call) and part.function in CIRCULAR for part in parts_of(self._V.tree)
        )
        if not is_circular or self._dimension != 1 or high == inf:
            raise InputError(
                f"the potential has a pole at {min(poles, key=abs):.6g}, and that cuts its range in two"
            )
        gap, is_half = (high - low) * _NEAR_A_WALL, wave.domain in ("even", "odd")
        if min(self._values(numpy.array([low + gap, high - gap]))) * gap**2 < -self._kinetic / 3.99:
            raise NoLevelsError(FALLS)
        return Range(
            Wave("cell", wave.L),
            Operator(self._values, self._kinetic, 0, (wave.domain != "even", True)),
            Stretch.between(low, high),
            lambda extent: (0 if is_half else low + gap / extent, high - gap / extent),
            (is_half, False),
            inf,
            self._kinetic / (high - low) ** 2,
            (wave.L or 0, 2) if is_half else (0, 1),
            (low, high),
            0 if is_half else None,
        )

    def _bands(self, wave: Wave, period: tuple[float, float]) -> Iterator[Range]:
        """The band edges are even or odd about each mirror."""
        start, end = period
        for first, second in product((0, 1) if wave.L is None else (wave.L,), (0, 1)):
            yield Range(
                Wave("periodic", wave.L),
                Operator(self._values, self._kinetic, 0, (bool(first), bool(second))),
                Stretch.even(),
                lambda _: period,
                (True, True),
                inf,
                self._kinetic / (end - start) ** 2,
                (first + second, 2),
                (2 * start - end, end),
                start,
            )

    def _poles(self, wave: Wave) -> list[float]:
        """The nearest zero of each divisor, on each side."""
        right, poles = self._scale * numpy.geomspace(1e-9, _FAR, 20_000), []
        for divisor in landscapes.divisors(self._V):
            for x in (right, -right) if wave.domain == "line" else (right,):
                signs = numpy.sign(in_floats(divisor)(x))
                for index in numpy.flatnonzero(signs[:-1] * signs[1:] < 0)[:1]:
                    poles.append(brentq(divisor, x[index], x[index + 1], xtol=1e-300))
        return poles
