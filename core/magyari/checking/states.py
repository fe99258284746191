"""Tests an exact state, as it is printed, against the Schroedinger equation as it was typed.

All is told from the series of log |psi|, so no scale matters. A check fails only if the balls prove a fault.
"""

from __future__ import annotations

from collections import deque
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from itertools import pairwise
from random import Random
from typing import Any, NamedTuple

from flint import arb, arb_series, fmpq

from magyari.checking.calculus import (
    AtBreakPointError,
    CalculusEvaluator,
    NegativeRadicandError,
    as_printed,
    random_points,
)
from magyari.numbers.balls import precision
from magyari.runtime.errors import require
from magyari.syntax.calculus import Tree
from magyari.syntax.tree import Absolute, Call, Power, Product, Reciprocal, Variable, parts_of

_BITS, _MOST_CELLS = 256, 64
_HALF, _SLACK, _MARGIN = fmpq(1, 2), fmpq(1, 2**20), fmpq(1, 2**12)
_TINY = -(10**6)  # the binary exponent of an x at which even x^(1/256) is nothing


class BoundaryCondition(NamedTuple):
    """The condition at `place`, or at infinity: psi' = `slope` psi, or without a slope psi = 0."""

    place: Tree | None
    slope: Tree | None = None


class Schroedinger(NamedTuple):
    """The question. It has `ends` if an interval was given."""

    V: Tree
    variable: str
    dimension: fmpq
    kinetic: fmpq
    ends: Sequence[BoundaryCondition] | None


class StateClaim(NamedTuple):
    """What is printed of a state. `values` has E and the symbols. The rest is as for a `State`."""

    psi: str
    values: Mapping[str, str]
    L: int | None
    domain: str
    cell: Sequence[str]


def check_state(question: Schroedinger, claim: StateClaim, random: Random) -> None:
    with precision(_BITS):
        trees = [as_printed(text) for text in (claim.psi, *claim.values.values())]
    numbers = (part for tree in trees for part in parts_of(tree) if isinstance(part, fmpq))
    with precision(bits := _BITS + 4 * max((number.height_bits() for number in numbers), default=0)):
        values = dict(zip(claim.values, map(CalculusEvaluator({}), trees[1:])))
        _State(question, claim, trees[0], values, bits, random).check()


def check_family(
    question: Schroedinger,
    claim: StateClaim,
    equations: Sequence[str],
    provided: Sequence[str],
    random: Random,
    unknowns: Sequence[str] = (),
) -> bool:
    """Test a family at a random member. False if none was found by solving the equations one at a time.

    `unknowns` are the names to solve the equations for, if those are known.
    """
    with precision(2 * _BITS):
        psi, values = as_printed(claim.psi), {name: as_printed(text) for name, text in claim.values.items()}
        conditions = [
            (as_printed(left), sign) for left, sign, _ in (text.rsplit(" ", 2) for text in provided)
        ]
        held, steps = dict[str, None](), []
        for equation in map(as_printed, equations):
            held |= _names([part for part in parts_of(equation) if _is_irrational(part)])
            steps.append((next((name for name in _names([equation]) if name not in held), None), equation))
            held |= _names([equation])
        steps = [(name, equation) for name, (_, equation) in zip(unknowns, steps)] or steps
        held |= _names([Variable("E"), question.V, psi, *values.values(), *(left for left, _ in conditions)])
        names = [name for name in held if name not in (*values, question.variable, "pi")]
        for point in random_points(names, steps, random, {}):
            with suppress(NegativeRadicandError, AtBreakPointError):
                point |= {name: CalculusEvaluator(point)(tree) for name, tree in values.items()}
                if all(_holds(arb(CalculusEvaluator(point)(left)), sign) for left, sign in conditions):
                    _State(question, claim, psi, point, 2 * _BITS, random).check(may_have_poles=True)
                    return True
    return False


def _names(trees: Sequence[Tree]) -> dict[str, None]:
    return {part.name: None for tree in trees for part in parts_of(tree) if isinstance(part, Variable)}


def _is_irrational(part: Tree) -> bool:
    return isinstance(part, Absolute) or (
        isinstance(part, Power) and CalculusEvaluator({})(part.exponent).q != 1
    )


def _holds(value: arb, sign: str) -> bool:
    return bool((value > 0 and sign[0] != "<") or (value < 0 and sign[0] != ">"))


class _State:
    def __init__(
        self,
        question: Schroedinger,
        claim: StateClaim,
        psi: Tree,
        values: dict[str, Any],
        bits: int,
        random: Random,
    ) -> None:
        self._question, self._claim, self._psi, self._values = question, claim, psi, values
        self._step, self._random = arb(2) ** -(bits // 2), random
        if question.ends:
            self._ends = question.ends
        elif claim.domain == "cell":
            self._ends = [BoundaryCondition(as_printed(text)) for text in claim.cell]
        else:
            self._ends = [
                BoundaryCondition(fmpq(0) if question.dimension != 1 or claim.domain == "radial" else None),
                BoundaryCondition(None),
            ]

    def check(self, may_have_poles: bool = False) -> None:
        """A member of a family `may_have_poles` in its range, beyond which psi need not be real."""
        claim, (low, high) = self._claim, (self._number(end.place) for end in self._ends)
        is_crossing = (low is None or low < 0) and (high is None or high > 0)
        is_real = True
        try:
            for piece in pairwise([low, *[arb(0)] * is_crossing, high]):
                for x, V in self._samples(*piece):
                    require(_may_be_zero(self._residual(x, V)), "an exact state does not solve its equation")
            if is_crossing:
                require(self._joins(), "an exact state is not smooth at 0")
            if claim.domain == "periodic":
                require(self._is_periodic(), "a band edge does not have the period of its potential")
            else:
                holds = all(map(self._meets, self._ends, (1, -1)))
                require(holds, "an exact state does not meet its boundary conditions")
        except NegativeRadicandError:
            is_real = False
        require(is_real or may_have_poles, "an exact state is not real in all of its range")
        # With symbols, the wall stays at values that remove it.
        if claim.domain == "radial" and self._question.dimension == 1 and len(self._values) == 1:
            require(self._has_wall(), "a state is given on half the line, though its potential has no wall")

    def _samples(self, low: arb | None, high: arb | None) -> list[tuple[arb, Any]]:
        """A point of each piece of V, with V there. A cell is cut in two while it may hold a break point."""

        def at(t: arb) -> arb:
            if low is None or high is None:
                return high - t / (1 - t) if low is None else low + t / (1 - t)  # type: ignore[operator]
            return low + (high - low) * t

        found, cells = {}, deque([(arb(_MARGIN), arb(1 - _MARGIN))])
        for _ in range(_MOST_CELLS):
            start, end = cells.popleft()
            middle = start + (end - start) * (0.25 + self._random.random() / 2)
            with suppress(NegativeRadicandError, AtBreakPointError):
                V = (balls := self._balls(x := at(middle).mid()))(self._question.V)
                found[tuple(balls.signs)] = x, V
            if () not in found and self._may_break(at(start).union(at(end))):
                cells += [(start, middle), (middle, end)]
            if not cells:
                break
        return list(found.values())

    def _may_break(self, x: arb) -> bool:
        try:
            self._balls(x)(self._question.V)
        except (NegativeRadicandError, AtBreakPointError) as error:
            return isinstance(error, AtBreakPointError)
        return False

    def _residual(self, x: arb, V: Any) -> arb:
        D, (slope, curvature) = self._question.dimension, self._derivatives(x)
        ell = (self._claim.L or 0) + (D - 3) / 2
        barrier = ell * (ell + 1) / x**2 if D != 1 else 0
        return arb(self._question.kinetic * (barrier - curvature - slope**2) + V - self._values["E"])

    def _joins(self) -> bool:
        """Whether psi is smooth at 0: either psi'/psi is continuous, or psi has a simple zero."""
        x = arb(2) ** _TINY
        jump = self._derivatives(x)[0] - self._derivatives(-x)[0]
        is_flat, has_node = not abs(jump) > self._step, not abs(x * jump - 2) > self._step
        if self._claim.domain in ("even", "odd"):
            return is_flat if self._claim.domain == "even" else has_node
        right, left = (self._balls(side * x)(self._psi) for side in (1, -1))
        return (is_flat and not right * left < 0) or (has_node and not right * left > 0)

    def _is_periodic(self) -> bool:
        x, (low, high) = (
            arb(self._random.random()),
            map(CalculusEvaluator(self._values), map(as_printed, self._claim.cell)),
        )
        return _may_be_zero(self._derivatives(x)[0] - self._derivatives(x + high - low)[0])

    def _meets(self, end: BoundaryCondition, inward: int) -> bool:
        """Whether psi meets a boundary condition.

        Without a slope, the power of the distance that psi goes like tells the solution that is meant.
        """
        if (place := self._number(end.place)) is None:
            x = -inward / self._step
            return not x * self._derivatives(x)[0] >= -_HALF
        if end.slope is not None:
            slope = self._derivatives(place + inward * arb(2) ** _TINY)[0]
            return not abs(slope - CalculusEvaluator({})(end.slope)) > self._step
        D, distance = self._question.dimension, inward * self._step
        least = (D - 1) / 2 if D != 1 and D < 2 and not self._claim.L and place.is_zero() else _HALF
        return not distance * self._derivatives(place + distance)[0] < least - _SLACK

    def _has_wall(self) -> bool:
        x = arb(2) ** _TINY
        try:
            return not all(abs(x * self._balls(side * x)(self._question.V)) < _SLACK for side in (1, -1))
        except (NegativeRadicandError, AtBreakPointError):
            return True

    def _derivatives(self, x: arb) -> tuple[arb, arb]:
        """The first two of log |psi|. A state with a parity is printed for x > 0."""
        side = -1 if self._claim.domain in ("even", "odd") and x < 0 else 1
        balls = self._balls(arb_series([x * side, side], prec=3))
        try:
            total = sum(_logarithms(self._psi, balls), arb_series([], prec=3))
        except AtBreakPointError:
            return arb.nan(), arb.nan()
        return total[1], 2 * total[2]

    def _balls(self, x: Any) -> CalculusEvaluator:
        return CalculusEvaluator({**self._values, self._question.variable: x})

    def _number(self, tree: Tree | None) -> arb | None:
        return None if tree is None else arb(CalculusEvaluator(self._values)(tree))


def _logarithms(tree: Tree, balls: CalculusEvaluator) -> Iterator[Any]:
    """Series that add up to log |tree|, but for a constant. No exponential is formed, as it may overflow."""
    match tree:
        case Product(factors):
            yield from (term for factor in factors for term in _logarithms(factor, balls))
        case Reciprocal(divisor):
            yield from (-term for term in _logarithms(divisor, balls))
        case Call("exp", argument):
            yield balls(argument)
        case Power(base, exponent):
            balls(tree)  # which tells if it is not real
            yield from (term * balls(exponent) for term in _logarithms(base, balls))
        case _ if isinstance(series := balls(tree), arb_series):
            yield (series * (-1 if series[0] < 0 else 1)).log()


def _may_be_zero(ball: arb) -> bool:
    return bool(ball.contains(0) or not ball.is_finite())
