"""From a question to its channels: the range of x, the boundary conditions and the symmetries."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import product

from flint import fmpq

from magyari.numbers.balls import precision
from magyari.physics.levels.ranges import RangeFinder
from magyari.physics.levels.shooting.channels import Channel, Range
from magyari.physics.potentials.enclosures.expressions import Expression, X, add, multiply, power
from magyari.physics.potentials.enclosures.normal_forms import normal_form
from magyari.physics.potentials.enclosures.points import ORIGIN, RealPoint
from magyari.physics.potentials.enclosures.singularities import order_of
from magyari.physics.potentials.enclosures.symmetries import period_of
from magyari.physics.potentials.question import Question
from magyari.physics.potentials.waves import Wave, barrier, origin_of, waves_in
from magyari.runtime.context import Context
from magyari.runtime.errors import InputError

_BITS = 192
_ZERO, _ONE = fmpq(0), fmpq(1)


def channels_of(question: Question, context: Context, known: Wave | None = None) -> list[Channel]:
    """A wave may be `known`: one that is shown to have a parity, or the one at other couplings."""
    x = question.potential.variable
    with precision(_BITS):
        kinetic, weight = (normal_form(tree, x) for tree in question.coefficients or (question.kinetic, _ONE))
        finder = RangeFinder(x, kinetic, weight, context)
        with finder.refusing():
            return list(_Channeling(question, finder).channels(known))


class _Channeling:
    def __init__(self, question: Question, finder: RangeFinder) -> None:
        self._question, self._finder = question, finder
        self._V = normal_form(question.potential.tree, question.potential.variable)
        self._low: RealPoint | None = None if question.dimension == 1 else ORIGIN
        self._high: RealPoint | None = None
        self._slopes: tuple[Expression | None, Expression | None] = None, None
        if domain := question.domain:
            self._low, self._high = (_point(end.place) for end in (domain.low, domain.high))
            self._slopes = normal_form(domain.low.slope), normal_form(domain.high.slope)

    def channels(self, known: Wave | None) -> Iterator[Channel]:
        question = self._question
        if not self._finder.is_uniform and not (self._low and self._high and question.dimension == 1):
            raise InputError(
                f"a weight, or a kinetic factor that depends on {question.potential.variable}, "
                "needs a finite --interval and --dimension 1"
            )
        waves = waves_in(question, self._V, known)
        if question.dimension != 1:
            return map(self._radial, waves)
        if question.domain and question.domain.is_periodic:
            return iter([Channel(self._closed(self._low, self._high), waves[0], period="periodic")])
        return self._on_an_interval(waves) if question.domain else self._on_the_line(waves)

    def _radial(self, wave: Wave) -> Channel:
        D, (inner, outer) = self._question.dimension, self._slopes
        U = add(self._V, multiply(self._finder.kinetic, barrier(wave, D), power(X, -2)))
        own = self._finder.range(U, self._low, self._high, self._slopes)
        if (
            self._low == ORIGIN and wave.L == 0 and D < 2 and inner is None
        ):  # R is flat at 0, if V allows that
            germ = ORIGIN.first_germ(self._V, 1)
            inner = _ZERO if germ and order_of(germ) < float(D) else None
        return Channel(own, wave, (inner, outer))

    def _on_an_interval(self, waves: list[Wave]) -> Iterator[Channel]:
        if waves[0].domain == "line":
            yield Channel(
                self._finder.range(self._V, self._low, self._high, self._slopes), waves[0], self._slopes
            )
        elif origin_of(self._V)[1]:
            raise self._finder.pole_at(ORIGIN)
        else:
            yield from self._with_parities(waves, self._high)

    def _on_the_line(self, waves: list[Wave]) -> Iterator[Channel]:
        """A trigonometric potential is solved between two poles, or without poles for its band edges."""
        V, domain, period, finder = self._V, waves[0].domain, period_of(self._V), self._finder
        low, high = None if domain == "line" else ORIGIN, finder.wall(V, 1, period)
        if high and domain == "line" and not (low := finder.wall(V, -1, period)):
            raise finder.pole_at(high)
        if period is not None and high is None and domain != "radial":
            yield from self._band_edges(waves, period)
        elif domain in ("even", "odd"):
            yield from self._with_parities(waves, high)
        else:
            yield Channel(finder.range(V, low, high), waves[0])

    def _with_parities(self, waves: list[Wave], high: RealPoint | None) -> Iterator[Channel]:
        outer = self._slopes[1]
        half = self._finder.range(self._V, ORIGIN, high, (_ZERO, outer))
        for wave in waves:
            yield Channel(half, wave, (None if wave.L else _ZERO, outer), wave.L or 0, 2, mirror=True)

    def _band_edges(self, waves: list[Wave], period: Expression) -> Iterator[Channel]:
        """The channels of the band edges. Those of an even V are even or odd about 0 and half the period."""
        if waves[0].domain == "line":
            yield Channel(self._closed(ORIGIN, RealPoint(period)), waves[0], period="edges")
            return
        half = self._closed(ORIGIN, RealPoint(period * fmpq(1, 2)))
        for wave, is_odd in product(waves, (0, 1)):
            slopes = (None if wave.L else _ZERO, None if is_odd else _ZERO)
            yield Channel(half, wave, slopes, (wave.L or 0) + is_odd, 2, mirror=True, is_band_edge=True)

    def _closed(self, low: RealPoint | None, high: RealPoint | None) -> Range:
        """A range across whose ends the solutions go on."""
        return self._finder.range(self._V, low, high, (_ZERO, _ZERO))


def _point(place: Expression | None) -> RealPoint | None:
    return None if place is None else RealPoint(normal_form(place))
