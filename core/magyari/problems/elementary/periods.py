"""Which of the values that differ by periods are listed: one, or all in the range that conditions leave."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from math import prod
from typing import NamedTuple

from flint import arb, fmpq

from magyari.numbers.balls import precision
from magyari.problems.elementary.coefficients import Requirement
from magyari.problems.elementary.enclosures import FIRST_BITS, enclosure, first_clear, is_plainly_real
from magyari.problems.elementary.expressions import Atom, Expression, linear_parts, name, number
from magyari.problems.elementary.functions import Functions
from magyari.problems.elementary.signs import is_zero, sign_of
from magyari.problems.elementary.values import parts_of
from magyari.runtime.context import Context
from magyari.runtime.errors import LimitError

_HALF = fmpq(1, 2)
_SIDES = (-1, 1)
Ends = dict[tuple[str, int], arb]  # for an unknown and a side, a bound on the side times the unknown


class Progression(NamedTuple):
    """The numbers `start` + k `period`, for every whole k."""

    start: Expression
    period: Expression

    def at(self, index: int) -> Expression:
        return self.start + self.period * index

    def central_index(self) -> int:
        """The k of the one that is within half a period of 0, with the upper end."""
        with precision(FIRST_BITS):
            position = enclosure(self.start, FIRST_BITS) / enclosure(self.period, FIRST_BITS)
            index = (0.5 - position.real).floor().unique_fmpz()
        return floor(_HALF - parts_of(self.start / self.period)[0]) if index is None else int(index)


class Choice(NamedTuple):
    """The values to try for one unknown. `repeats` is the sides, -1 and 1, to which each of them goes on."""

    values: list[Expression]
    repeats: tuple[int, ...]


def floor(constant: Expression) -> int:
    """The exact floor of a real constant."""
    ball = first_clear(
        lambda bits: enclosure(constant, bits), lambda ball: ball.is_finite() and ball.rad() < 0.25
    ).real
    nearest = int((ball.mid().fmpq() + _HALF).floor())
    return nearest - (sign_of(constant - nearest) == -1)


def choices(
    progressions: Mapping[str, Progression],
    conditions: Sequence[Requirement],
    dependent: frozenset[str],
    context: Context,
) -> dict[str, Choice]:
    """The conditions hold no other names. Each `dependent` unknown has another defined by it."""
    ends = _ends(
        [each.expression for each in conditions if each.sign in (">", ">=")], frozenset(progressions)
    )
    found, counts = {}, {}
    for x, progression in progressions.items():
        own = [each for each in conditions if x in each.expression.names]
        bounds = [
            each for each in own if each.sign in (">", ">=", "real") and _is_a_bound(each.expression, x)
        ]
        sides = tuple(side for side in _SIDES if (x, side) not in ends)
        if bounds and not is_plainly_real(progression.period):
            found[x] = Choice([progression.at(progression.central_index())], ())
        elif not sides and is_plainly_real(progression.period):
            counts[x] = _indices(progression, -ends[x, -1], ends[x, 1])
        elif len(bounds) < len(own) or x in dependent:
            raise LimitError(
                f"{x} has infinitely many values, and what else is asked of it does not repeat with them; "
                + (
                    f"bound it on both sides, as in 0 <= {x} < 10"
                    if is_plainly_real(progression.period)
                    else "leave out --complex"
                )
            )
        else:
            index = (
                _first_index(progression, x, bounds, *sides)
                if len(sides) == 1
                else progression.central_index()
            )
            found[x] = Choice([progression.at(index)], sides)
    context.check_size(
        prod(max(1, each.stop - each.start - 2) for each in counts.values()), "solutions in this range"
    )
    return found | {x: Choice(list(map(progressions[x].at, indices)), ()) for x, indices in counts.items()}


def _is_a_bound(expression: Expression, unknown: str) -> bool:
    parts = linear_parts(expression, expression.names)
    return (
        expression.names == {unknown}
        and parts is not None
        and all(map(is_plainly_real, (*parts[0].values(), parts[1])))
    )


def _indices(progression: Progression, low: arb, high: arb) -> range:
    """The indices of all members between two bounds, and perhaps one more at each end."""
    bits = 2 * FIRST_BITS
    start, period = (enclosure(each, bits).real for each in progression)
    with precision(bits):
        first, last = ((low - start) / period).lower().fmpq(), ((high - start) / period).upper().fmpq()
    return range(int(first.ceil()), int(last.floor()) + 1)


def _first_index(progression: Progression, unknown: str, bounds: Sequence[Requirement], side: int) -> int:
    """The index of the first member that meets linear bounds, which all let it go on to this side."""
    indices = []
    for expression, sign, _ in bounds:
        parts = linear_parts(expression, expression.names)
        assert parts
        if sign != "real":
            edge = parts_of((-parts[1] / parts[0][unknown] - progression.start) / progression.period * side)[
                0
            ]
            indices.append(floor(edge) + 1 if sign == ">" else -floor(-edge))
    return side * max(indices)


def _ends(positive: Sequence[Expression], names: frozenset[str]) -> Ends:
    """Bounds on the names wherever no expression is negative. Linear ones pass bounds on to each other."""
    ends: Ends = {}
    for _ in names:
        for expression in positive:
            for key, bound in list(_bounds_from(expression, names, ends)):
                if bound.is_finite():
                    ends[key] = min(bound, ends.get(key, bound))
    return ends


def _bounds_from(
    expression: Expression, names: frozenset[str], ends: Ends
) -> Iterator[tuple[tuple[str, int], arb]]:
    bits = 2 * FIRST_BITS
    if (parts := linear_parts(expression, names)) is None:
        for x in expression.names if len(expression.names) == 1 else ():
            reaches = ((side, _reach(expression, x, side)) for side in _SIDES)
            yield from (((x, side), reach[1]) for side, reach in reaches if reach and reach[0] < 0)
        return
    signs = {x: sign_of(coefficient) for x, coefficient in parts[0].items()}
    if not all(signs.values()):
        return
    sizes = {x: enclosure(coefficient * (signs[x] or 0), bits).real for x, coefficient in parts[0].items()}
    rest = enclosure(parts[1], bits).real
    for x, sign in signs.items():
        others = [(y, signs[y] or 0) for y in signs if y != x]
        if all(map(ends.__contains__, others)):
            with precision(bits):
                bound = (sum((sizes[y] * ends[y, side] for y, side in others), rest) / sizes[x]).upper()
            yield (x, -(sign or 0)), bound


def _reach(expression: Expression, unknown: str, side: int) -> tuple[int, arb] | None:
    """The sign far out on one side of a polynomial in an unknown and absolute values, and from where on."""
    reach, images = arb(), dict[Atom, Expression]()
    functions, variable = Functions(True), name(unknown).atoms[0]
    for atom in expression.all_atoms():
        if atom.kind == "abs" and atom.names:
            inner = functions.replaced(atom.argument, images)
            if (found := _reach(inner, unknown, side)) is None:
                return None
            reach, images[atom] = max(reach, found[1]), inner * found[0]
    parts = functions.replaced(expression, images).collected(lambda atom: bool(atom.names))
    if any(atom != variable or power < 0 for monomial in parts for atom, power in monomial):
        return None
    powers = {sum(power for _, power in monomial): c for monomial, c in parts.items() if not is_zero(c)}
    degree = max(powers, default=0)
    if not (sign := sign_of(powers.get(degree, number(0)))):
        return None
    for power in powers.keys() - {degree}:  # Fujiwara's bound on the roots
        ball = enclosure(powers[power] / powers[degree], FIRST_BITS)
        with precision(FIRST_BITS):
            reach = max(reach, (2 * ball.abs_upper().root(degree - power)).upper())
    return sign * side**degree, reach
