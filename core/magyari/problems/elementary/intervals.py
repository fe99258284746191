"""The intervals of one real unknown under inequalities with elementary functions.

Each requirement is continuous where those of the domain hold. So nothing changes between their zeros.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace

from flint import fmpq

from magyari.numbers.intervals import Interval, runs
from magyari.numbers.quadratic import Quadratic
from magyari.numbers.solutions import Solution, Solutions
from magyari.numbers.value import Value
from magyari.problems.cad.line import around
from magyari.problems.elementary.coefficients import Requirement
from magyari.problems.elementary.expressions import (
    PI,
    Atom,
    Expression,
    linear_parts,
    name,
    number,
    ratio,
    rational_gcd,
)
from magyari.problems.elementary.inversion import ElementaryProblem
from magyari.problems.elementary.signs import sign_of
from magyari.problems.elementary.solving import ElementarySolver, still_open
from magyari.problems.elementary.values import expression_of, value_of
from magyari.runtime.context import Context
from magyari.runtime.errors import LimitError

_WHOLE_LINE = Interval(None, None)


class LineSolver:
    """Solves problems in one unknown that share no solution."""

    def __init__(self, problems: Sequence[ElementaryProblem], context: Context) -> None:
        self._problems, self._context, self._functions = problems, context, problems[0].functions
        (self._unknown,), self._proved = problems[0].unknowns, True
        self._place = problems[0].requirements[0].place

    def solutions(self) -> Solutions:
        intervals, period = self._intervals()
        x, points = self._unknown, [each.low for each in intervals if each.low is not None and each.is_point]
        answer = Solutions(
            (x,),
            0 if points else -1,
            len(points),
            len(points),
            tuple(Solution({x: point}) for point in points),
            self._proved,
            record=self._context.record,
            real_only=True,
            has_components=False,
            periods={x: value_of(period)} if period else {},
        )
        if len(points) == len(intervals):
            return answer
        low, high = next((each.low, each.high) for each in intervals if not each.is_point)
        inside = around(end for end in (low, high) if end is not None)[low is not None]
        return replace(
            answer,
            dimension=1,
            degree=None,
            distinct=None,
            solutions=(),
            free_variables=(x,),
            intervals=tuple(intervals),
            witness=Solution({x: Quadratic(inside)}),
        )

    def _intervals(self) -> tuple[list[Interval], Expression | None]:
        """The intervals, or those of one period with its length."""
        cases = [[each for each in problem.requirements if each.sign != "real"] for problem in self._problems]
        for expression, sign, place in (each for case in cases for each in case):
            if sign not in ("=", "!=", ">", ">=") or not self._functions.has_real_values(expression):
                raise place.error("intervals are found for comparisons of real values only", LimitError)
        steady = [[each for each in case if not _waves(each.expression)] for case in cases]
        reach = self._meeting(steady, [])
        if steady == cases or not reach:
            return reach, None
        if (low := reach[0].low) is not None and (high := reach[-1].high) is not None:
            first, *_, last = around({low, high})
            return self._meeting(cases, self._window(number(first), number(last))), None
        period = self._period([each.expression for case in cases for each in case])
        found = self._meeting(cases, self._window(-period, period * fmpq(3, 2)))
        if (
            len(found) == 1
            and found[0].low == value_of(-period)
            and found[0].high == value_of(period * fmpq(3, 2))
        ):
            return [_WHOLE_LINE], None
        end = value_of(period)
        return _shortest([each for each in found if each.high is not None and 0 < each.high <= end], period)

    def _meeting(self, cases: Sequence[Sequence[Requirement]], window: list[Requirement]) -> list[Interval]:
        """Where all requirements of one case hold, within the window."""
        cases = [[*case, *window] for case in cases]
        zeros: dict[Value, set[Expression]] = {}
        for expression in dict.fromkeys(part for case in cases for each in case for part in _breaks(each)):
            for value in self._zeros(expression, window):
                zeros.setdefault(value, set()).add(expression)
        points = sorted(zeros)
        gaps = list(map(number, around(points)))
        labels = [self._holds(cases, gaps[0], set())]
        for point, gap in zip(points, gaps[1:]):
            labels += [self._holds(cases, expression_of(point), zeros[point]), self._holds(cases, gap, set())]
        return [interval for interval, holds, _ in runs(points, labels) if holds]

    def _zeros(self, expression: Expression, window: list[Requirement]) -> Iterator[Value]:
        x, equation = (self._unknown,), Requirement(expression, "=", self._place)
        problem = ElementaryProblem(x, (equation, *window), self._functions)
        found = ElementarySolver(x, True, self._context).solutions([problem])
        if found.dimension > 0 or found.periods:
            cause = "an equation or the edge of an inequality holds on a whole interval; simplify it there"
            raise self._place.error(cause, LimitError)
        self._proved &= found.proved
        return (solution[self._unknown] for solution in found)

    def _holds(
        self, cases: Sequence[Sequence[Requirement]], value: Expression, zero: set[Expression]
    ) -> bool:
        """Whether a case holds at the value, where some expressions are known to be zero."""
        self._context.check()
        images = {name(self._unknown).atoms[0]: value}
        return any(
            all(each.sign in ("=", ">=") for each in case if each.expression in zero)
            and still_open([each for each in case if each.expression not in zero], images, self._functions)
            is not None
            for case in cases
        )

    def _window(self, low: Expression, high: Expression) -> list[Requirement]:
        x = name(self._unknown)
        return [Requirement(x - low, ">=", self._place), Requirement(high - x, ">=", self._place)]

    def _period(self, expressions: Sequence[Expression]) -> Expression:
        """A period of expressions that hold the unknown only in cosines and sines of its multiples."""
        x = self._unknown
        atoms = {atom for each in expressions for atom in each.all_atoms(_is_plain_wave) if atom.names}
        rates = [
            parts[0][x] for a in atoms if _is_plain_wave(a) and (parts := linear_parts(a.argument, a.names))
        ]
        shares = [ratio(rate, rates[0]) for rate in rates]
        if any(atom.kind == "name" for atom in atoms) or None in shares:
            for each in expressions:  # if bounds would not help, this says why
                self._zeros(each, self._window(number(0), number(1)))
            raise LimitError(
                f"the intervals of {x} may go on for ever, and do not simply repeat; "
                f"bound it on both sides, as in 0 <= {x} < 10"
            )
        unit = rates[0] * rational_gcd(abs(share or fmpq()) for share in shares)
        return PI * 2 * (sign_of(unit) or 1) / unit


def _waves(expression: Expression) -> bool:
    return any(atom.kind in ("cos", "sin") and atom.names for atom in expression.all_atoms())


def _is_plain_wave(atom: Atom) -> bool:
    return atom.kind in ("cos", "sin") and linear_parts(atom.argument, atom.names) is not None


def _breaks(requirement: Requirement) -> list[Expression]:
    """The expressions at whose zeros it may start or cease to hold: its own, and the cuts of atan2."""
    cuts = [atom.arguments[0] for atom in requirement.expression.all_atoms() if atom.kind == "atan2"]
    return [each for each in (requirement.expression, *cuts) if each.names]


def _shortest(intervals: list[Interval], period: Expression) -> tuple[list[Interval], Expression | None]:
    """The first few of the intervals in a period, if the others repeat them at even steps."""
    for count in (k for k in range(1, len(intervals) + 1) if len(intervals) % k == 0):
        step = value_of(length := period * fmpq(count, len(intervals)))
        moved = (
            replace(i, low=step + i.low, high=step + i.high)
            for i in intervals
            if i.low is not None and i.high is not None
        )
        if all(map(Interval.__eq__, moved, intervals[count:])):
            return intervals[:count], length
    return [], None
