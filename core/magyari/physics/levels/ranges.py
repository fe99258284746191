"""From a question to its channels: the range of x, its singular points and ends, and the symmetries."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import product

from flint import arb, fmpq

from magyari.numbers.balls import precision
from magyari.physics.enclosures.evaluation import ball_of
from magyari.physics.enclosures.expressions import Expression, X, add, call, is_constant, multiply, power
from magyari.physics.enclosures.germs import enclosed
from magyari.physics.enclosures.normal_forms import normal_form
from magyari.physics.enclosures.points import ORIGIN, Point
from magyari.physics.enclosures.scales import power_scale
from magyari.physics.enclosures.segments import NotRealError
from magyari.physics.enclosures.singularities import (
    Singularity,
    UnboundedError,
    has_frobenius,
    is_analytic_beside,
    is_bounded_beside,
    order_of,
    singularities,
    singularities_beyond,
    singularity_at,
)
from magyari.physics.enclosures.symmetries import mirrored, oscillates, period_of
from magyari.physics.enclosures.tails import Tail
from magyari.physics.levels.results import FALLS, UNBOUNDED, NoLevelsError
from magyari.physics.potentials.domains import Domain
from magyari.physics.potentials.question import Question
from magyari.physics.potentials.waves import Wave, barrier, origin_of, waves_in
from magyari.physics.shooting.channels import Channel, Range
from magyari.physics.shooting.ends import FarEnd
from magyari.physics.shooting.lattices import Lattice
from magyari.physics.shooting.meshes import Anchor, Equation
from magyari.runtime.context import Context
from magyari.runtime.errors import InputError

_BITS = 192
_ZERO, _ONE = fmpq(0), fmpq(1)


def channels_of(question: Question, context: Context, known: Wave | None = None) -> list[Channel]:
    """The channels are of the kind of the `known` wave: one that is shown to have a parity, or that of other couplings."""
    x = question.potential.variable
    with precision(_BITS):
        try:
            return list(_Ranges(question, context).channels(known))
        except NotRealError as error:
            raise InputError(
                f"the potential is not real at {x} = {_shown(*error.args)}; --interval chooses a range where it is"
            ) from None
        except UnboundedError as error:
            raise InputError(
                f"no bound on the potential was found near {x} = {_shown(*error.args)}, where it may have a pole; "
                "--interval chooses a range without that point"
            ) from None


class _Ranges:
    def __init__(self, question: Question, context: Context) -> None:
        self._question, self._context, self._x = question, context, question.potential.variable
        self._V = normal_form(question.potential.tree, self._x)
        trees = question.coefficients or (question.kinetic, _ONE)
        self._kinetic, self._weight = (normal_form(tree, self._x) for tree in trees)
        self._is_uniform = is_constant(self._kinetic) and self._weight == 1
        for name, function in ("kinetic factor", self._kinetic), ("weight", self._weight):
            if is_constant(function) and not ball_of(function) > 0:
                raise InputError(f"the {name} must be positive")

    def channels(self, known: Wave | None) -> Iterator[Channel]:
        question = self._question
        ends = [None if end.place is None else normal_form(end.place) for end in (question.domain or ())[:2]]
        if not self._is_uniform and (len(ends) < 2 or None in ends or question.dimension != 1):
            raise InputError(
                f"a weight, or a kinetic factor that depends on {self._x}, needs a finite --interval and --dimension 1"
            )
        waves = waves_in(question, self._V, known)
        if question.dimension != 1:
            yield from (self._radial(wave, ends) for wave in waves)
        elif question.domain:
            yield from self._on_an_interval(question.domain, ends, waves)
        else:
            yield from self._on_the_line(waves)

    def _radial(self, wave: Wave, ends: list[Expression | None]) -> Channel:
        question, D = self._question, self._question.dimension
        U = add(self._V, multiply(self._kinetic, barrier(wave, D), power(X, -2)))
        low, high = (None if end is None else Point(end) for end in ends or (_ZERO, None))
        slopes = _slopes(question.domain)
        own = self._range(U, low, high, slopes)
        if low == ORIGIN and wave.L == 0 and D < 2 and slopes[0] is None:  # R is flat at 0, if V allows that
            germ = ORIGIN.first_germ(self._V, 1)
            slopes = (_ZERO if germ and order_of(germ) < float(D) else None, slopes[1])
        return Channel(own, wave, slopes)

    def _on_an_interval(
        self, domain: Domain, ends: list[Expression | None], waves: list[Wave]
    ) -> Iterator[Channel]:
        V, slopes, (low, high) = (
            self._V,
            _slopes(domain),
            (None if end is None else Point(end) for end in ends),
        )
        if domain.is_periodic:
            yield Channel(self._range(V, low, high, (_ZERO, _ZERO)), waves[0], period="periodic")
        elif waves[0].domain == "line":
            yield Channel(self._range(V, low, high, slopes), waves[0], slopes)
        elif origin_of(V)[1]:
            raise self._pole_at(ORIGIN)
        else:
            half = self._range(V, ORIGIN, high, (_ZERO, slopes[1]))
            yield from (_with_parity(half, wave, slopes[1]) for wave in waves)

    def _on_the_line(self, waves: list[Wave]) -> Iterator[Channel]:
        """A trigonometric potential is solved between two poles if it has some, or else for its band edges."""
        V, domain, period = self._V, waves[0].domain, period_of(self._V)
        low, high = None if domain == "line" else ORIGIN, self._wall(1, period)
        if high and domain == "line" and not (low := self._wall(-1, period)):
            raise self._pole_at(high)
        if period is not None and high is None and domain != "radial":
            yield from self._band_edges(waves, period)
        elif domain in ("even", "odd"):
            half = self._range(V, low, high, (_ZERO, None))
            yield from (_with_parity(half, wave, None) for wave in waves)
        else:
            yield Channel(self._range(V, low, high), waves[0])

    def _band_edges(self, waves: list[Wave], period: Expression) -> Iterator[Channel]:
        """Those of an even potential are even or odd about 0, and about half the period."""
        if waves[0].domain == "line":
            yield Channel(
                self._range(self._V, ORIGIN, Point(period), (_ZERO, _ZERO)), waves[0], period="edges"
            )
            return
        half = self._range(self._V, ORIGIN, Point(period * fmpq(1, 2)), (_ZERO, _ZERO))
        for wave, is_odd in product(waves, (0, 1)):
            slopes = (None if wave.L else _ZERO, None if is_odd else _ZERO)
            yield Channel(half, wave, slopes, (wave.L or 0) + is_odd, 2, mirror=True, is_band_edge=True)

    def _wall(self, side: int, period: Expression | None) -> Point | None:
        """The nearest pole of a trigonometric potential on that side of 0."""
        if not oscillates(self._V):
            return None
        if period is None:
            tail = Tail(self._V if side > 0 else mirrored(self._V), arb(1))
            found = singularities_beyond(self._V, ORIGIN, side, tail, self._context)
        else:
            found = singularities(self._V, ORIGIN, Point(period * fmpq(9 * side, 7)), self._context)
        return next((each.point for each in found if not each.is_integrable), None)

    def _range(
        self,
        U: Expression,
        low: Point | None,
        high: Point | None,
        slopes: tuple[Expression, ...] = (None, None),
    ) -> Range:
        """From `low` to `high`, where None is infinite."""
        context, tails = self._context, list[Tail | None]()
        start = max([arb(1), *((2 * abs(point.ball())).upper().ceil() for point in (low, high) if point)])
        first, last = (
            point and self._end(U, point, side, slope)
            for point, side, slope in zip((low, high), (1, -1), slopes)
        )
        rows = []
        for side, end, other in (-1, low, high), (1, high, low):
            tails.append(None if end else Tail(U if side > 0 else mirrored(U), start))
            found = singularities_beyond(U, other or ORIGIN, side, tails[-1], context) if tails[-1] else ()
            rows.append(list(map(self._inner, found)))
        if low and high:
            self._check_coefficients(low, high)
            middle = list(map(self._inner, singularities(U, low, high, context)))
        elif low or high:
            middle = []
        else:
            middle = [self._origin(U)]
        anchors = [anchor for anchor in (first, *rows[0][::-1], *middle, *rows[1], last) if anchor]
        if not self._is_uniform and (singular := [anchor for anchor in anchors if anchor.is_singular]):
            raise InputError(
                f"with a weight, or a kinetic factor that depends on {self._x}, V must be bounded, "
                f"and it is not at {self._x} = {_shown(singular[0].point.ball())}"
            )
        return self._with_far_ends(Equation(U, anchors, self._kinetic, self._weight), tails)

    def _with_far_ends(self, equation: Equation, tails: list[Tail | None]) -> Range:
        if any(tail and tail.falls for tail in tails):
            raise NoLevelsError(UNBOUNDED)
        limits = [tail.limit for tail in tails if tail and tail.limit is not None]
        offset = min(limits, key=lambda limit: ball_of(limit).mid(), default=_ZERO)
        if offset != 0:
            tails = [tail and Tail(tail.function + -offset, tail.start) for tail in tails]
        left, right = (tail and self._far_end(tail) for tail in tails)
        return Range(
            equation._replace(potential=equation.potential + -offset), self._context, (left, right), offset
        )

    def _far_end(self, tail: Tail) -> FarEnd:
        end = FarEnd(tail, self._kinetic)
        if end.threshold is not None and not end.threshold.is_finite():
            raise InputError(
                f"no lower bound on the potential was found for large |{self._x}|, where it may fall without bound; "
                "--interval chooses a finite range"
            )
        is_open = end.threshold is not None and tail.limit is None and tail.germ is not None
        return (is_open and Lattice.of(tail, self._kinetic, self._context)) or end

    def _end(self, U: Expression, point: Point, side: int, slope: Expression | None) -> Anchor:
        """A finite end, with the range on that side of it."""
        is_bounded = is_bounded_beside(U, point, side)
        if is_bounded and (not self._is_uniform or is_analytic_beside(U, point, side)):
            return Anchor(point)
        if (germ := point.first_germ(U, side)) is None:
            if is_bounded:
                return Anchor(point)
            raise UnboundedError(point.ball())
        scaled = germ.scaled(power_scale(-2), power(self._kinetic, -1)) + fmpq(1, 4)
        excess = enclosed(scaled.constant if has_frobenius(germ) else scaled.lead[1])
        if excess.high < 0 and (has_frobenius(germ) or order_of(germ) > 2):
            raise NoLevelsError(FALLS)
        if not excess.low >= 0 or not (has_frobenius(germ) or excess.low > 0):
            raise UnboundedError(point.ball())
        if slope is not None and not order_of(germ) < 1:
            raise InputError(
                f"the equation is singular at {self._x} = {_shown(point.ball())}, so psi can only be the regular "
                "solution there: give dirichlet for that end"
            )
        return Anchor(point, is_singular=True)

    def _origin(self, U: Expression) -> Anchor:
        """Inside the range."""
        if all(is_bounded_beside(U, ORIGIN, side) for side in (1, -1)):
            return Anchor(ORIGIN)
        return self._inner(singularity_at(U, arb()))

    def _inner(self, singularity: Singularity) -> Anchor:
        if not singularity.is_integrable:
            raise self._pole_at(singularity.point)
        return Anchor(singularity.point, is_singular=True)

    def _pole_at(self, point: Point) -> InputError:
        return InputError(
            f"the potential has a pole at {_shown(point.ball())}, and that cuts its range in two; "
            "--interval chooses one side"
        )

    def _check_coefficients(self, low: Point, high: Point) -> None:
        """A function is positive and bounded where its logarithm is bounded."""
        for name, function in ("kinetic factor", self._kinetic), ("weight", self._weight):
            if is_constant(function):
                continue
            logarithm = call("log", function)
            try:
                places = [
                    p.ball()
                    for p, side in ((low, 1), (high, -1))
                    if not is_bounded_beside(logarithm, p, side)
                ]
                places = places or [
                    each.point.ball() for each in singularities(logarithm, low, high, self._context)
                ]
            except (NotRealError, UnboundedError) as error:
                places = list(error.args)
            if places:
                raise InputError(
                    f"the {name} must be positive and bounded on the interval and at its ends, "
                    f"unlike at {self._x} = {_shown(places[0])}"
                )


def _with_parity(half: Range, wave: Wave, slope: Expression | None) -> Channel:
    return Channel(half, wave, (None if wave.L else _ZERO, slope), wave.L or 0, 2, mirror=True)


def _slopes(domain: Domain | None) -> tuple[Expression | None, Expression | None]:
    low, high = (
        (None if end.slope is None else normal_form(end.slope) for end in domain[:2])
        if domain
        else (None, None)
    )
    return low, high


def _shown(place: arb) -> str:
    return f"{0 if abs(place.mid()) < 2**-36 else float(place):.6g}"
