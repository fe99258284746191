"""Decides exactly whether a solution of a problem's system solves the problem."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import Any

from flint import acb, arb, fmpq

from magyari.algebra.ring import Polynomial, Ring
from magyari.algebra.ring_maps import generator
from magyari.numbers.balls import precision
from magyari.numbers.point import Point
from magyari.numbers.value import Value
from magyari.problems.problem import Added, Condition, Problem

_BITS = 48  # tells the roots of one number apart


def value_at(point: Point, polynomial: Polynomial) -> Value:
    """The polynomial's value at the point. If it is zero, it is known to be rational."""

    def evaluate(coordinates: Sequence[Any]) -> list[Any]:
        return [coordinates[0] * 0 + evaluated_at(polynomial, coordinates.__getitem__)]

    return point.derive(evaluate, short_forms=False)[0]


def glance_at(point: Point, polynomial: Polynomial) -> acb:
    """A rough ball. It settles most questions before `value_at` is needed."""
    with precision(_BITS):
        return acb(evaluated_at(polynomial, point.glance))


def is_real_at(point: Point, polynomial: Polynomial) -> bool:
    return point.root.is_real or (
        glance_at(point, polynomial).imag.contains(0) and sign_of(value_at(point, polynomial)) is not None
    )


def sign_of(value: Value) -> int | None:
    """The sign, or None if the value is not real."""
    if value.rational == 0:
        return 0
    return (1 if value.ball(8).real > 0 else -1) if value.is_real else None


def holds(condition: Condition, point: Point) -> bool:
    if condition.is_denial:
        return not holds(condition._replace(sign=condition.sign.removeprefix("not ")), point)
    if point.root.is_real and condition.sign[0] == ">":
        rough = glance_at(point, condition.polynomial).real
        if rough > 0 or rough < 0:
            return bool(rough > 0)
    value = value_at(point, condition.polynomial)
    if condition.is_arithmetic:
        minimal = value.minimal_polynomial() if value.is_real else None
        return (
            minimal is not None
            and minimal.degree() == 1
            and (condition.sign == "rational" or minimal[1] == 1)
        )
    return sign_of(value) in {">": (1,), ">=": (0, 1), "real": (-1, 0, 1)}[condition.sign]


def are_as_meant(added: Iterable[Added], ring: Ring, point: Point) -> bool:
    """Whether each has the value that it stands for, and not a conjugate."""
    return all(is_as_meant(each, ring, point) for each in added)


def is_as_meant(added: Added, ring: Ring, point: Point) -> bool:
    if added.kind == "inverse":
        return True
    unknown = generator(ring, added.name)
    if added.kind == "root" and not added.near and not point.root.is_real:
        with precision(_BITS):
            ratio = glance_at(point, unknown) / root_meant(added, glance_at(point, added.argument))
            distance, limit = abs(ratio - 1), arb(fmpq(1, added.order))
        if distance < limit or distance > limit:  # neither, if the ball is too wide
            return bool(distance < limit)
    own = value_at(point, unknown)
    if added.near:
        real, imaginary, radius = added.near
        bits = _BITS + max(radius.height_bits(), real.height_bits(), imaginary.height_bits()) * 2
        with precision(bits):
            return bool(abs(own.ball(bits) - acb(arb(real), arb(imaginary))) < 2 * arb(radius))
    if added.kind == "abs" or own.rational == 0 or point.root.is_real:
        return sign_of(own) in (0, 1)
    # The parts of a ball are exactly zero or clear of it, so a radicand is on the branch cut or off it.
    radicand = value_at(point, added.argument).ball(_BITS)
    with precision(2 * _BITS):
        principal = root_meant(added, radicand)
        return bool(abs(own.ball(_BITS) / principal - 1) < arb(fmpq(1, added.order)))


def root_meant(root: Added, radicand: acb) -> acb:
    return (
        radicand.conjugate().root(root.order).conjugate() if root.is_mirrored else radicand.root(root.order)
    )


def balls_of_added(problem: Problem, known: Mapping[str, acb]) -> dict[str, acb]:
    """The known balls, and those of the added unknowns that depend on nothing else.

    A plainly real one has no imaginary part.
    """
    balls, names = dict(known), problem.ring.variables
    for added in problem.added_over(known):
        if added.near:
            real, imaginary, radius = added.near
            balls[added.name] = acb(arb(real, radius), arb(imaginary, radius) if imaginary else 0)
            continue
        argument = acb(evaluated_at(added.argument, lambda position: balls[names[position]]))
        if added.kind == "root":
            balls[added.name] = root_meant(added, argument)
        else:
            balls[added.name] = acb(abs(argument)) if added.kind == "abs" else 1 / argument
    return balls


def evaluated_at(polynomial: Polynomial, coordinate: Callable[[int], Any]) -> Any:
    total = 0
    for monomial, term in polynomial.terms():
        for variable, exponent in enumerate(monomial):
            if exponent:
                term = _power(coordinate(variable), int(exponent)) * term
        total += term
    return total


def _power(base: Any, exponent: int) -> Any:
    if exponent == 1:
        return base
    half = _power(base, exponent // 2)
    return half * half * base if exponent % 2 else half * half
