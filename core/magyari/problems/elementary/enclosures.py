"""Balls around constant expressions."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from math import prod

from flint import acb, arb

from magyari.numbers.balls import precision
from magyari.problems.elementary.expressions import Atom, Expression
from magyari.runtime.errors import LimitError

FIRST_BITS, MOST_BITS = 64, 16_384
_CONSTANTS = {"pi": arb.pi, "EulerGamma": arb.const_euler, "Catalan": arb.const_catalan}


class IndependenceError(LimitError):
    """A decision would need to know that there is no relation among some constants."""

    def __init__(self, *_: object) -> None:
        super().__init__(
            "two numbers agree to thousands of digits, but to prove them equal or different would take a "
            "relation among their constants, or its absence, which is not known here; "
            "write the constants in terms of fewer of them, or as decimals"
        )


def enclosure(expression: Expression, bits: int) -> acb:
    """A ball from so many bits of work. What is plainly real has an imaginary part of exactly zero."""
    known: dict[int, acb] = vars(expression).setdefault("_balls", {})
    if bits not in known:
        with precision(bits + 16):
            balls = {atom: _enclosure_of_atom(atom, bits) for atom in expression.atoms}
            terms = expression.terms.items()
            known[bits] = sum((prod((balls[a] ** k for a, k in m), start=acb(c)) for m, c in terms), acb())
    return known[bits]


def is_plainly_real(constant: Expression) -> bool:
    return bool(first_clear(lambda bits: enclosure(constant, bits), acb.is_finite).imag.is_zero())


def rising_bits(first: int = FIRST_BITS) -> Iterator[int]:
    """Ever more bits. Where the last of them have not settled a question, it raises."""
    bits = first
    while bits <= 4 * first + MOST_BITS:
        yield bits
        bits *= 2
    raise IndependenceError


def first_clear(
    balls: Callable[[int], acb], is_clear: Callable[[acb], object], first: int = FIRST_BITS
) -> acb:
    return next(filter(is_clear, map(balls, rising_bits(first))))


def nonzero_sign(constant: Expression) -> int:
    """The sign of a real constant that is not zero."""
    ball = first_clear(lambda bits: enclosure(constant, bits), lambda ball: not ball.real.contains(0))
    return 1 if ball.real > 0 else -1


def _enclosure_of_atom(atom: Atom, bits: int) -> acb:
    known: dict[int, acb] = vars(atom).setdefault("_balls", {})
    if bits not in known:
        known[bits] = _evaluated(atom, [enclosure(each, bits) for each in atom.arguments], bits)
    return known[bits]


def _evaluated(atom: Atom, arguments: list[acb], bits: int) -> acb:
    match atom.kind:
        case "constant":
            return acb(_CONSTANTS[atom.label]())
        case "value" | "opaque":
            ball: acb = atom.label.enclosure(bits)
            return acb(ball.real) if atom.label.is_real else ball
        case "sum":
            return arguments[0]
        case "abs":
            return acb(abs(arguments[0]))
        case "root":
            return arguments[0].sqrt() if atom.label == 2 else arguments[0].root(atom.label)
        case "atan2":
            return acb(arb.atan2(*(each.real for each in arguments)))
    function: Callable[[], acb] = getattr(arguments[0], atom.kind)
    return function()
