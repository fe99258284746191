"""A solution that is known by an enclosure, and finds its exact twin only when it must."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from typing import Any

from flint import acb, fmpq, fmpz_poly
from flint.utils.flint_exceptions import DomainError

from magyari.algebra.ring import Ring
from magyari.numbers.evaluation import Evaluation, Function
from magyari.numbers.guessing import GUESS_BITS
from magyari.numbers.locus import Locus, Ratio
from magyari.numbers.point import Point
from magyari.numbers.position import FIRST_BITS, GLANCE_BITS
from magyari.numbers.solutions import Solutions
from magyari.numbers.value import Value
from magyari.paths.enclosures import Enclosure
from magyari.runtime.context import Context
from magyari.runtime.errors import DeclinedError, require
from magyari.runtime.locks import cached_property
from magyari.runtime.settings import Settings


@dataclass(frozen=True, eq=False)
class ExactRoute:
    """Runs once for all points of an answer, if any of them asks."""

    ring: Ring
    solve: Callable[[Context], Solutions]
    settings: Settings

    @cached_property
    def solutions(self) -> Solutions:
        return self.solve(Context(self.settings))


class EnclosedPoint(Point):
    """A solution in an enclosure, none of whose coordinates has a short form.

    `zero_parts` names each "real" or "imag" part of one that is zero.
    """

    def __init__(
        self,
        enclosure: Enclosure,
        exact: ExactRoute,
        zero_parts: Mapping[int, str],
        mirrored: bool = False,
        count: int | None = None,
    ) -> None:
        self.root = enclosure  # type: ignore[assignment]  # callers ask it only whether it is real
        self.enclosure, self.exact = enclosure, exact
        self._zero_parts, self._mirrored = zero_parts, mirrored
        self.count = count or len(exact.ring.variables)  # of its coordinates

    @property
    def pair(self) -> object:
        return self.enclosure

    @property
    def unaided(self) -> Point:
        exact = replace(self.exact, solve=_decline)
        return EnclosedPoint(self.enclosure, exact, self._zero_parts, self._mirrored, self.count)

    def projected(self, count: int) -> Point:
        return EnclosedPoint(self.enclosure, self.exact, self._zero_parts, self._mirrored, count)

    def glance(self, variable: int) -> Any:
        return self.balls(GLANCE_BITS)[variable]

    def balls(self, bits: int) -> list[Any]:
        balls = self.enclosure.balls(bits)
        if self.enclosure.is_real:
            return [ball.real for ball in balls[: self.count]]
        balls = self._reflected(balls)
        for index, part in self._zero_parts.items():
            balls[index] = acb(balls[index].real) if part == "imag" else acb(0, balls[index].imag)
        return balls[: self.count]

    def values(self) -> tuple[Value, ...]:
        return _Evaluation(self, None).values()

    def derive(self, function: Function, *, short_forms: bool = True) -> tuple[Value, ...]:
        return _Evaluation(self, function, short_forms).values()

    def is_at(self, solution: Point) -> bool:
        return self.enclosure.holds(lambda bits: self._reflected(solution.balls(bits)))

    @cached_property
    def twin(self) -> Point:
        twins = [each.point for each in self.exact.solutions if each.point and self.is_at(each.point)]
        require(len(twins) == 1, "the exact route does not find a solution that was enclosed")
        return twins[0].projected(self.count)

    @property
    def locus(self) -> Locus:  # type: ignore[override]
        return self.twin.locus

    def generator(self, bits: int) -> acb:
        return self.twin.generator(bits)

    def satisfies(self, ratio: Ratio, relation: fmpz_poly) -> bool:
        return self.twin.satisfies(ratio, relation)

    def is_root_of(self, factor: fmpz_poly) -> bool:
        return self.twin.is_root_of(factor)

    def _reflected(self, balls: list[Any]) -> list[acb]:
        return [acb(ball).conjugate(exact=True) for ball in balls] if self._mirrored else list(balls)


def _decline(_: Context) -> Solutions:
    raise DeclinedError("balls do not settle it")


class _Evaluation(Evaluation):
    """Leaves to the twin only a value that looks short, and is not plainly so."""

    point: EnclosedPoint

    def _count(self) -> int:
        return len(self.balls(FIRST_BITS))

    def _short_polynomial(self, index: int) -> fmpz_poly | None:
        if self._function is None:
            return None
        if self.balls(FIRST_BITS)[index].is_zero():
            return fmpz_poly([0, 1])
        return self._guess(index, GUESS_BITS)

    def radical_polynomial(self, index: int) -> None:
        return None

    def _satisfies(self, index: int, relation: fmpz_poly) -> bool:
        if index in self._constants:
            return bool(relation(self._constants[index]) == 0)
        return super()._satisfies(index, relation)

    @cached_property
    def _constants(self) -> dict[int, fmpq]:
        """The results that are the same at every point."""
        assert self._function
        ring = self.point.exact.ring
        try:
            formulas = [
                ring.polynomial({}) + result for result in self._function(ring.gens[: self.point.count])
            ]
        except (DomainError, ZeroDivisionError):  # it divides by an unknown
            return {}
        return {k: fmpq(each.leading_coefficient()) for k, each in enumerate(formulas) if each.is_constant()}
