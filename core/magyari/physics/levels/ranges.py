"""Surveys a potential over a range: its singular points, and what it does at each end."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager

from flint import arb, fmpq

from magyari.physics.levels.results import FALLS, UNBOUNDED, NoLevelsError
from magyari.physics.levels.shooting.channels import Range
from magyari.physics.levels.shooting.ends import FarEnd
from magyari.physics.levels.shooting.lattices import Lattice
from magyari.physics.levels.shooting.meshes import Anchor, SturmLiouville
from magyari.physics.potentials.enclosures.asymptotics import enclosed
from magyari.physics.potentials.enclosures.evaluation import ball_of
from magyari.physics.potentials.enclosures.expressions import Expression, call, is_constant, power
from magyari.physics.potentials.enclosures.points import ORIGIN, RealPoint
from magyari.physics.potentials.enclosures.scales import power_scale
from magyari.physics.potentials.enclosures.segments import NotRealError
from magyari.physics.potentials.enclosures.singularities import (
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
from magyari.physics.potentials.enclosures.symmetries import mirrored, oscillates
from magyari.physics.potentials.enclosures.tails import Tail
from magyari.runtime.context import Context
from magyari.runtime.errors import InputError


class RangeFinder:
    """Finds ranges for one variable, kinetic factor and weight.

    It `is_uniform` if those are a constant and 1.
    """

    def __init__(self, variable: str, kinetic: Expression, weight: Expression, context: Context) -> None:
        self._x, self.kinetic, self._weight, self._context = variable, kinetic, weight, context
        self.is_uniform = is_constant(kinetic) and weight == 1
        self._coefficients = {"kinetic factor": kinetic, "weight": weight}
        for name, function in self._coefficients.items():
            if is_constant(function) and not ball_of(function) > 0:
                raise InputError(f"the {name} must be positive")

    @contextmanager
    def refusing(self) -> Iterator[None]:
        """Turns what a survey runs into into a refusal."""
        try:
            yield
        except NotRealError as error:
            raise InputError(
                f"the potential is not real at {self._at(*error.args)}; "
                "--interval chooses a range where it is"
            ) from None
        except UnboundedError as error:
            raise InputError(
                f"no bound on the potential was found near {self._at(*error.args)}, "
                "where it may have a pole; --interval chooses a range without that point"
            ) from None

    def wall(self, V: Expression, side: int, period: Expression | None) -> RealPoint | None:
        """The nearest pole of a trigonometric potential on that side of 0."""
        if not oscillates(V):
            return None
        if period is None:
            tail = Tail(V if side > 0 else mirrored(V), arb(1))
            found = singularities_beyond(V, ORIGIN, side, tail, self._context)
        else:
            found = singularities(V, ORIGIN, RealPoint(period * fmpq(9 * side, 7)), self._context)
        return next((each.point for each in found if not each.is_integrable), None)

    def range(
        self,
        U: Expression,
        low: RealPoint | None,
        high: RealPoint | None,
        slopes: tuple[Expression, ...] = (None, None),
    ) -> Range:
        """The range from `low` to `high`, where None is infinite."""
        context, tails = self._context, list[Tail | None]()
        start = max([arb(1), *((2 * abs(point.ball())).upper().ceil() for point in (low, high) if point)])
        first, last = (
            point and self._end(U, point, side, slope)
            for point, side, slope in zip((low, high), (1, -1), slopes)
        )
        rows = []
        for side, end, other in (-1, low, high), (1, high, low):
            tails.append(tail := None if end else Tail(U if side > 0 else mirrored(U), start))
            found = singularities_beyond(U, other or ORIGIN, side, tail, context) if tail else ()
            rows.append(list(map(self._inner, found)))
        if low and high:
            self._check_coefficients(low, high)
            middle = list(map(self._inner, singularities(U, low, high, context)))
        elif low or high:
            middle = []
        else:
            middle = [self._origin(U)]
        anchors = [anchor for anchor in (first, *rows[0][::-1], *middle, *rows[1], last) if anchor]
        if not self.is_uniform and (singular := [anchor for anchor in anchors if anchor.is_singular]):
            raise InputError(
                f"with a weight, or a kinetic factor that depends on {self._x}, V must be bounded, "
                f"and it is not at {self._at(singular[0].point.ball())}"
            )
        return self._with_far_ends(SturmLiouville(U, anchors, self.kinetic, self._weight), tails)

    def _with_far_ends(self, equation: SturmLiouville, tails: list[Tail | None]) -> Range:
        if any(tail and tail.falls for tail in tails):
            raise NoLevelsError(UNBOUNDED)
        limits = [tail.limit for tail in tails if tail and tail.limit is not None]
        offset = min(limits, key=lambda limit: ball_of(limit).mid(), default=fmpq(0))
        if offset != 0:
            tails = [tail and Tail(tail.function + -offset, tail.start) for tail in tails]
        left, right = (self._far_end(tail) if tail else None for tail in tails)
        return Range(
            equation._replace(potential=equation.potential + -offset), self._context, (left, right), offset
        )

    def _far_end(self, tail: Tail) -> FarEnd:
        end = FarEnd(tail, self.kinetic)
        if end.threshold is not None and not end.threshold.is_finite():
            raise InputError(
                f"no lower bound on the potential was found for large |{self._x}|, "
                "where it may fall without bound; --interval chooses a finite range"
            )
        is_open = end.threshold is not None and tail.limit is None and tail.germ is not None
        return (is_open and Lattice.of(tail, self.kinetic, self._context)) or end

    def _end(self, U: Expression, point: RealPoint, side: int, slope: Expression | None) -> Anchor:
        """A finite end, with the range on that side of it."""
        is_bounded = is_bounded_beside(U, point, side)
        if is_bounded and (not self.is_uniform or is_analytic_beside(U, point, side)):
            return Anchor(point)
        if (germ := point.first_germ(U, side)) is None:
            if is_bounded:
                return Anchor(point)
            raise UnboundedError(point.ball())
        scaled = germ.scaled(power_scale(-2), power(self.kinetic, -1)) + fmpq(1, 4)
        excess = enclosed(scaled.constant if has_frobenius(germ) else scaled.lead[1])
        if excess.high < 0 and (has_frobenius(germ) or order_of(germ) > 2):
            raise NoLevelsError(FALLS)
        if not excess.low >= 0 or not (has_frobenius(germ) or excess.low > 0):
            raise UnboundedError(point.ball())
        if slope is not None and not order_of(germ) < 1:
            raise InputError(
                f"the equation is singular at {self._at(point.ball())}, "
                "so psi can only be the regular solution there: give dirichlet for that end"
            )
        return Anchor(point, is_singular=True)

    def _origin(self, U: Expression) -> Anchor:
        """Inside the range."""
        if all(is_bounded_beside(U, ORIGIN, side) for side in (1, -1)):
            return Anchor(ORIGIN)
        return self._inner(singularity_at(U, arb()))

    def _inner(self, singularity: Singularity) -> Anchor:
        if not singularity.is_integrable:
            raise self.pole_at(singularity.point)
        return Anchor(singularity.point, is_singular=True)

    def pole_at(self, point: RealPoint) -> InputError:
        return InputError(
            f"the potential has a pole at {_shown(point.ball())}, and that cuts its range in two; "
            "--interval chooses one side"
        )

    def _check_coefficients(self, low: RealPoint, high: RealPoint) -> None:
        for name, function in self._coefficients.items():
            if not is_constant(function) and (place := self._flaw(function, low, high)) is not None:
                raise InputError(
                    f"the {name} must be positive and bounded on the interval and at its ends, "
                    f"unlike at {self._at(place)}"
                )

    def _flaw(self, function: Expression, low: RealPoint, high: RealPoint) -> arb | None:
        """A function is positive and bounded where its logarithm is real and bounded."""
        logarithm = call("log", function)
        try:
            points = [
                end for end, side in ((low, 1), (high, -1)) if not is_bounded_beside(logarithm, end, side)
            ]
            points = points or [each.point for each in singularities(logarithm, low, high, self._context)]
        except (NotRealError, UnboundedError) as error:
            return arb(*error.args)
        return points[0].ball() if points else None

    def _at(self, place: arb) -> str:
        return f"{self._x} = {_shown(place)}"


def _shown(place: arb) -> str:
    return f"{0 if abs(place.mid()) < 2**-36 else float(place):.6g}"
