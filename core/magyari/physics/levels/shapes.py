"""The wave function of a level, from the cells that enclosed it. Its errors are estimates."""

from __future__ import annotations

import math
from bisect import bisect
from collections.abc import Callable, Iterator
from functools import partial
from itertools import accumulate, pairwise
from typing import Any, NamedTuple

import numpy
from flint import arb, arb_mat, arb_poly, fmpq

from magyari.numbers.approximations import Approximation
from magyari.numbers.balls import precision
from magyari.physics.levels.shooting.channels import Channel
from magyari.physics.levels.shooting.floquet import Floquet
from magyari.physics.levels.shooting.frobenius import Frobenius
from magyari.physics.levels.shooting.ladders import FIRST_BITS, Ladder
from magyari.physics.levels.shooting.meshes import geometry_bits
from magyari.physics.levels.shooting.pruefer import Wall, Well
from magyari.physics.levels.shooting.steps import TaylorStep, steps
from magyari.runtime.errors import LimitError
from magyari.runtime.locks import cached_property

_MOST_BITS, _APART = 500, 2**32
_SAMPLES_A_PART, _LEAST_SAMPLES = 24, 1200
_ROUNDING = 2e-13


class _Part(NamedTuple):
    """A stretch of a wave function. From `low` on, `values` gives psi and the weight."""

    low: float
    values: Callable[[float], tuple[arb, arb]]


class Shape:
    """Two are worked out, at the two ends of the level's enclosure and on different meshes."""

    def __init__(self, channel: Channel, index: int) -> None:
        self._channel, self._index, ladder = channel, index, Ladder(channel, index + 2, FIRST_BITS)
        if index >= len(ladder.enclosures):
            raise LimitError("this state is too weakly bound for its wave function to be found")
        self._bits = FIRST_BITS
        while not (is_apart := channel.period or _is_apart(ladder, index)) and self._bits < _MOST_BITS:
            self._bits *= 2
            ladder.refine(range(max(index - 1, 0), min(index + 2, len(ladder.enclosures))), self._bits)
        self._is_apart, self._energies = is_apart, ladder.enclosures[index]

    def samples(self) -> tuple[Any, Any, tuple[float, float]]:
        """Points, the normalized psi there, and the range of x. psi is positive beside its last node."""
        run, channel = self._runs[0], self._channel
        each = max(_SAMPLES_A_PART, _LEAST_SAMPLES // len(run.edges))
        x = numpy.concatenate(
            [a + (b - a) * (numpy.arange(each) + 0.5) / each for a, b in pairwise(run.edges)]
        )
        psi = run.at(x)[0] / math.sqrt(run.integral(fmpq(0), False) * (1 + channel.mirror))
        psi *= numpy.sign(psi[numpy.flatnonzero(abs(psi) > 1e-3 * abs(psi).max())[-1]])
        low, high = channel.range.ends
        if not channel.mirror:
            return x, psi, (low, high)
        return numpy.r_[-x[::-1], x], numpy.r_[psi[::-1] * (-1 if channel.wave.L else 1), psi], (-high, high)

    def expectation(self, power: fmpq) -> Approximation | None:
        """The expectation value of x^power, or None if it diverges. A broken power is one of |x|."""
        if not self._is_apart:
            raise LimitError("a level is too close to the next for its expectation values to be found")
        is_odd = power.q == 1 and bool(power.p % 2)
        sizes = [run.integral(power, False) / run.integral(fmpq(0), False) for run in self._runs]
        if not all(map(math.isfinite, sizes)):
            return None
        if is_odd and self._channel.mirror:
            return Approximation.around(0, 0)
        first, second = (run.integral(power, is_odd) / run.integral(fmpq(0), False) for run in self._runs)
        return Approximation.around(second, 4 * abs(first - second) + _ROUNDING * sizes[1])

    @cached_property
    def _runs(self) -> list[_Eigenfunction]:
        return [
            _Eigenfunction(self._channel, self._index, self._energies, self._bits, is_fine)
            for is_fine in (False, True)
        ]


class _Eigenfunction:
    """One wave function, up to a factor. `edges` bound its parts."""

    def __init__(self, channel: Channel, index: int, ends: tuple[arb, arb], bits: int, is_fine: bool) -> None:
        self._order, self._halvings, self._bits = 20 + 8 * is_fine, 24 + 4 * is_fine, bits + 24 * is_fine
        with precision(geometry_bits(self._bits)):
            track, energy = channel.track(ends[1], self._bits, ends[0]), ends[is_fine]
            shoot = partial(Well.shoot, bits=2 * self._bits, context=channel.range.context)
            rises = [
                shoot(well, [ends[1]], 1)[0][0] - shoot(well, [ends[0]], -1)[0][0] for well in track.wells
            ]
            own = rises.index(max(rises))
            well, starts = track.wells[own], None
            if isinstance(track, Floquet):
                psi, phi = track.periodic_start(energy, index)
                starts = [(psi, phi), None]
            low, high = (
                track.spans[own].pieces[0].low,
                track.spans[own].pieces[-1].high,
            )
            self._parts = list(_parts(well, energy, self._bits, (low, high), starts))
            self.edges = [*(part.low for part in self._parts), float(high)]
            middles = ((a + b) / 2 for a, b in pairwise(self.edges))
            self._peak = max(abs(part.values(x)[0]).mid() for part, x in zip(self._parts, middles))

    def at(self, points: Any) -> Any:
        """psi and the weight, as two arrays."""
        with precision(geometry_bits(self._bits)):
            parts = (self._parts[min(max(bisect(self.edges, x), 1), len(self._parts)) - 1] for x in points)
            pairs = (part.values(x) for part, x in zip(parts, points.tolist()))
            return numpy.array([(float(psi / self._peak), float(weight)) for psi, weight in pairs]).T

    def integral(self, power: fmpq, is_signed: bool) -> float:
        """The integral of w psi^2 |x|^power, times the sign of x if it `is_signed`.

        Near 0 it is a geometric series.
        """
        x, shares, gap = self._rule
        terms = shares * abs(x) ** float(power) * (numpy.sign(x) if is_signed else 1)
        total = float(terms.sum())
        for side in -1, 1:
            inner, outer = (terms[(side * x > gap * k) & (side * x < 2 * gap * k)].sum() for k in (1, 2))
            if outer:
                total += inner * inner / (outer - inner) if inner / outer < 0.999 else math.inf
        return total

    @cached_property
    def _rule(self) -> tuple[Any, Any, float]:
        """Gauss's points and their shares of w psi^2, outside a gap around 0. Panels shrink towards that."""
        low, high = self.edges[0], self.edges[-1]
        gap = min(abs(edge) for edge in self.edges if edge) * 2.0**-self._halvings
        rings = gap * 2.0 ** numpy.arange(math.ceil(math.log2(max(-low, high) / gap)))
        shares = 2.0 ** -numpy.arange(1, self._halvings)
        near_ends = [low + (self.edges[1] - low) * shares, high - (high - self.edges[-2]) * shares]
        cuts = numpy.unique(
            numpy.concatenate([self.edges, rings, -rings, numpy.linspace(low, high, 32), *near_ends])
        )
        cuts = cuts[(low <= cuts) & (cuts <= high)]
        middles, radii = (cuts[1:] + cuts[:-1]) / 2, (cuts[1:] - cuts[:-1]) / 2
        nodes, weights = numpy.polynomial.legendre.leggauss(self._order)
        middles, radii = middles[abs(middles) > gap, None], radii[abs(middles) > gap, None]
        x = (middles + radii * nodes).ravel()
        psi, weight = self.at(x)
        return x, (radii * weights).ravel() * weight * psi**2, gap


def _is_apart(ladder: Ladder, index: int) -> bool:
    """Whether the level is known far better than its distance from the next ones."""
    row = ladder.enclosures[max(index - 1, 0) : index + 2]
    low, high = ladder.enclosures[index]
    return all(second[0] - first[1] > (high - low) * _APART for first, second in pairwise(row))


def _parts(well: Well, energy: arb, bits: int, ends: tuple[arb, arb], starts: Any) -> Iterator[_Part]:
    """A solution is carried in from each end, and the two are joined where their product is largest."""
    row = [step for cell in well.cells for step in steps(cell, energy, bits)]
    series = [
        None if isinstance(end, Wall) else end.series(energy, bits)[0] for end in (well.left, well.right)
    ]
    left, right = (
        end.direction(-1) if isinstance(end, Wall) else end.direction(y or [])
        for end, y in zip((well.left, well.right), series)
    )
    forward = _carried(row, starts[0] if starts else left, 1)
    backward = _carried(row[::-1], (right[0], -right[1]), -1)[::-1]
    ratio, join = arb(1), len(row)
    if row and not starts:
        join = max(range(len(row)), key=lambda k: abs(forward[k][0, 0] * backward[k][0, 0]).mid())
        (psi, phi), (other_psi, other_phi) = forward[join].entries(), backward[join].entries()
        square = row[join].cell.a.coefficients[0] ** 2
        ratio = (psi * other_psi + square * phi * other_phi) / (
            other_psi * other_psi + square * other_phi * other_phi
        )
    if isinstance(well.left, Frobenius):
        yield _Part(float(ends[0]), partial(_beside, well.left, arb_poly(series[0]), ends[0]))
    for k, step in enumerate(row):
        psi, phi = (forward[k] if k <= join else backward[k] * ratio).mid().entries()
        polynomial = arb_poly(step.series[0]) * psi + arb_poly(step.series[1]) * phi
        yield _Part(float(step.cell.centre - step.cell.radius), partial(_inside, step, polynomial))
    if isinstance(well.right, Frobenius):
        yield _Part(
            float(ends[1] - well.right.width),
            partial(_beside, well.right, arb_poly(series[1]) * ratio, ends[1]),
        )


def _carried(row: list[TaylorStep], start: tuple[arb, arb], way: int) -> list[arb_mat]:
    """(psi, phi) at the middle of each step."""
    transfers = ((step.right if way > 0 else step.left) * step.to_middle(-way) for step in row)
    entries = accumulate(
        transfers, lambda vector, transfer: (transfer * vector).mid(), initial=arb_mat(2, 1, list(start))
    )
    return [(step.to_middle(-way) * vector).mid() for step, vector in zip(row, entries)]


def _inside(step: TaylorStep, polynomial: arb_poly, x: float) -> tuple[arb, arb]:
    cell = step.cell
    t = (x - cell.centre) / cell.radius
    return polynomial(t), arb_poly(cell.w.coefficients)(t) / cell.radius


def _beside(start: Frobenius, series: arb_poly, end: arb, x: float) -> tuple[arb, arb]:
    return start.value(series, abs(x - end).mid()), arb(1)
