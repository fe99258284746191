"""Shows that the number of bound states only rises, or only falls, with a coupling."""

from __future__ import annotations

from typing import NamedTuple

from flint import arb, fmpq

from magyari.physics.potentials.enclosures.expressions import (
    Expression,
    Node,
    add,
    call,
    is_constant,
    multiply,
    nodes_of,
    power,
)
from magyari.physics.potentials.enclosures.intervals import INFINITY, Interval
from magyari.physics.potentials.enclosures.normal_forms import normal_form, symbol
from magyari.physics.potentials.enclosures.segments import NotRealError, Segment
from magyari.physics.potentials.question import Question


class Facts(NamedTuple):
    """What the counts have shown, for couplings of this `sign`."""

    sign: arb
    has_one_limit: bool  # whatever the coupling
    is_free: bool  # of bound states, at the coupling 0
    is_flat: bool  # at the coupling 0


def is_monotonic(question: Question, ends: tuple[float, float], facts: Facts) -> bool:
    """Whether the number of bound states between the ends is shown to move one way with the coupling.

    It is so if V moves one way while its limit stays. It is so too if V less its limit is linear in the
    coupling and binds nothing at 0: an energy that is negative at one coupling then is at each larger one.
    """
    potential = question.potential
    coupling = symbol(potential.symbols[0])
    try:
        slope = _derivative(normal_form(potential.tree, potential.variable), coupling)
        is_linear = coupling not in nodes_of(slope) and (facts.has_one_limit or facts.is_flat)
        if facts.is_free and is_linear:
            return True
        segment = _Plainly(arb(ends[0]), arb(ends[1]))
        segment.known[coupling.key] = Interval(arb(), INFINITY) * facts.sign
        values = segment.bounds(slope)
    except (KeyError, NotRealError):
        return False
    return facts.has_one_limit and bool(values.low >= 0 or values.high <= 0)


class _Plainly(Segment):
    """Plain interval arithmetic, which allows a second variable."""

    def sign(self, guard: Node) -> int | None:
        return self.bounds(guard).sign or None

    def _tightened(self, part: Node) -> Interval:
        return self.bounds(part)


def _derivative(function: Expression, variable: Node) -> Expression:
    """The derivative. It raises KeyError for a function that it has no rule for."""
    if is_constant(function) or function == variable or variable not in nodes_of(function):
        return fmpq(function == variable)
    parts = function.parts
    if function.name == "sum":
        return add(*(_derivative(part, variable) for part in parts))
    if function.name == "product":
        return add(
            *(
                multiply(_derivative(part, variable), *parts[:k], *parts[k + 1 :])
                for k, part in enumerate(parts)
            )
        )
    if function.name in ("power", "root"):
        outer = multiply(parts[1], function, power(parts[0], -1))
    else:
        outer = {
            "exp": function,
            "log": power(parts[0], -1),
            "tanh": fmpq(1) + -power(call("tanh", parts[0]), 2),
        }[function.name]
    return multiply(outer, _derivative(parts[0], variable))
