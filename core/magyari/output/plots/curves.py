"""Wave functions as curves to draw."""

from __future__ import annotations

from collections.abc import Sequence
from math import inf
from typing import Any, NamedTuple

import numpy

from magyari.output.plots.figures import drawable, pretty
from magyari.physics.levels.results import BoundLevel
from magyari.physics.wave_functions.supports import FAINT, support

_MIRRORED = {"even": 1, "odd": -1}


class Curve(NamedTuple):
    """A state, exact or not. It is visible from `start` to `end`, and x is confined to the `span`."""

    energy: float
    nodes: int
    start: float
    end: float
    span: tuple[float, float]
    source: Any  # the exact state, or samples of another
    remark: str = ""

    @classmethod
    def of_state(cls, state: Any, remark: str = "") -> Curve:
        energy, is_mirrored = drawable(state.energy), state.domain in _MIRRORED
        start, end, _ = support(state.wave_function, state.span, is_mirrored)
        return cls(energy, state.nodes, -end if is_mirrored else start, end, state.span, state, remark)

    @classmethod
    def of_level(cls, level: BoundLevel, remark: str = "") -> Curve:
        if level.state:
            return cls.of_state(level.state, remark)
        x, psi, span = level.sampled()
        visible = x[abs(psi) > FAINT * abs(psi).max()]
        return cls(drawable(level.energy), level.nodes, visible[0], visible[-1], span, (x, psi), remark)

    @property
    def is_exact(self) -> bool:
        return not isinstance(self.source, tuple)

    def label(self, digits: int = 5) -> str:
        return (
            pretty(f"E = {self.energy:.{digits}g}")
            + f", {self.nodes} node{'s' * (self.nodes != 1)}{self.remark}"
        )

    def shape(self, xs: Any) -> Any:
        """psi, scaled to a peak of 1, and positive beside its last node."""
        if not self.is_exact:
            ys = numpy.interp(xs, self.source[0], self.source[1], left=0, right=0)
        else:
            parity = _MIRRORED.get(self.source.domain)
            values = self.source.wave_function.balls((abs(xs) if parity else xs).tolist())
            peak = max(abs(value).mid() for value in values)
            ys = numpy.array([float(value / peak) for value in values]) * numpy.where(xs < 0, parity or 1, 1)
        ys /= abs(ys).max()
        return ys * numpy.sign(ys[abs(ys) > 0.05][-1])


def window(curves: Sequence[Curve], samples: int, is_geometric: bool = False) -> Any:
    """A grid over the place where the states live. It starts at the origin unless they are far from it."""
    start, end = min(curve.start for curve in curves), max(curve.end for curve in curves)
    (low, high), margin = curves[0].span, (end - start) / 12
    if is_geometric:
        return numpy.geomspace(min(curve.end for curve in curves) / 400, end + margin, samples)
    if high == inf or low == -inf:
        low, high = 0 if low == 0 and start < end / 2 else max(start - margin, low), min(end + margin, high)
    return low + (high - low) * (numpy.arange(samples) + 0.5) / samples
