"""Expressions of calculus in balls, straight from their trees."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from math import prod
from random import Random
from typing import Any

from flint import acb, acb_poly, arb, arb_series, fmpq

from magyari.runtime.context import Context
from magyari.syntax.calculus import Tree, Typed, read_function, sum_of
from magyari.syntax.tree import Absolute, Call, Power, Product, Reciprocal, Relations, Sum, Variable, rebuilt

_FEW, _ONE_IN, _DRAWS = 8, 50, 24


class NegativeRadicandError(Exception):
    """An even root of a negative number was asked for."""


class AtBreakPointError(Exception):
    """A ball does not show on which side of a break point it lies."""


class CalculusEvaluator:
    """Values of expressions with functions.

    Each name has one of the `values`: a ball, or a series or polynomial of balls. Rational numbers stay
    exact. If it `is_real` an odd root is the real one, and else every root is the principal one. `signs`
    gathers the side of each break point that was met.
    """

    def __init__(self, values: Mapping[str, Any], is_real: bool = True) -> None:
        self.values, self._ball = values, arb if is_real else acb
        self.signs: list[int] = []

    def __call__(self, tree: Tree) -> Any:
        match tree:
            case Variable(name, exponent):
                return (self.values[name] if name in self.values else arb.pi()) ** exponent
            case Sum(terms):
                return sum(map(self, terms), fmpq(0))
            case Product(factors):
                return prod(map(self, factors), start=fmpq(1))
            case Reciprocal(divisor):
                return _inverse(self(divisor))
            case Power(base, exponent):
                return self._power(self(base), self(exponent))
            case Typed(value):
                return self(value)
            case Absolute(argument):
                value = self(argument)
                return abs(value) if isinstance(value, acb) else value * self._sign(value)
            case Call(function, argument, _, more):
                return self._call(function, self(argument), more)
            case Relations(pairs):
                return all(self._sign(self(part)) >= (sign == ">") for part, sign in pairs)
        return tree

    def _power(self, base: Any, exponent: Any) -> Any:
        if isinstance(exponent, fmpq) and exponent.q == 1:
            return (base if exponent >= 0 else _inverse(base)) ** abs(int(exponent))
        base = self._ball(base) if isinstance(base, fmpq) else base
        if self._ball is acb:
            return acb(base) ** exponent
        if constant_of(base) < 0:
            if not isinstance(exponent, fmpq) or exponent.q % 2 == 0:
                raise NegativeRadicandError
            return self._power(-base, exponent) * (-1) ** int(exponent.p % 2)
        return (base.log() * exponent).exp() if isinstance(base, arb_series) else base**exponent

    def _call(self, function: str, value: Any, more: Sequence[Tree]) -> Any:
        match function:
            case "Piecewise":
                return self(more[0] if value else more[1])
            case "And" | "Or":
                return (all if function == "And" else any)([value, *map(self, more)])
            case "sign":
                return fmpq(self._sign(value))
            case "Heaviside":
                return fmpq(1 + sign, 2) if (sign := self._sign(value)) or not more else self(more[0])
            case "Min" | "Max":
                for other in map(self, more):
                    value = other if (self._sign(other - value) > 0) == (function == "Max") else value
                return value
            case "cosh" | "sinh" if isinstance(value, arb_series):
                return (value.exp() + (-value).exp() * (1 if function == "cosh" else -1)) / 2
        value = arb(value) if isinstance(value, fmpq) else value
        return getattr(value, function)() if hasattr(value, function) else arb.nan()

    def _sign(self, value: Any) -> int:
        number = constant_of(value)
        if not (number > 0 or number < 0 or number == 0):
            raise AtBreakPointError
        self.signs.append(int(number > 0) - int(number < 0))
        return self.signs[-1]


def constant_of(value: Any) -> Any:
    return value[0] if isinstance(value, arb_series) else value


def _inverse(value: Any) -> Any:
    """The reciprocal, or not-a-number where the value may be zero."""
    value = arb(value) if isinstance(value, fmpq) and not value else value
    return 1 / value if not isinstance(value, arb_series) or value[0] != 0 else value * 0 + arb.nan()


def as_printed(text: str) -> Tree:
    """The tree of a printed formula, in which each decimal is a ball that holds whatever rounds to it."""

    def ball(part: Tree) -> Tree | None:
        if not isinstance(part, Typed):
            return None
        digits, _, exponent = part.text.upper().partition("E")
        last_place = arb(10) ** (int(exponent or 0) - len(digits.partition(".")[2]))
        return sum_of(part.value, arb(0, last_place.upper()))

    return rebuilt(read_function(text).tree, ball)


def sample_of(answers: Sequence[Any], context: Context) -> Sequence[Any]:
    """The answers to check: all if they are few or to be certified, and else a seeded one in fifty."""
    if context.settings.certify or len(answers) <= _FEW:
        return answers
    return context.random(f"sample of {len(answers)}").sample(answers, 1 + len(answers) // _ONE_IN)


def random_points(
    names: Sequence[str],
    equations: Sequence[tuple[str | None, Tree]],
    random: Random,
    known: Mapping[str, Any],
) -> Iterator[dict[str, Any]]:
    """Values of the names at which the equations hold, a few for each draw.

    Each equation comes with the name to solve it for, in which it is a polynomial, or else is only tested.
    They are real unless a `known` value is not.
    """
    is_real = not any(isinstance(value, acb) for value in known.values())
    free = [name for name in names if name not in dict(equations)]
    for draw in range(_DRAWS):
        point = {name: arb(fmpq(random.randrange(16, 2**12), 2 ** random.randrange(7, 12))) for name in free}
        signs = {name: random.choice((1, -1)) if draw else 1 for name in free}
        start = {**known, **{name: value * signs[name] for name, value in point.items()}}
        yield from _completed(start, equations, is_real)


def _completed(
    point: dict[str, Any], equations: Sequence[tuple[str | None, Tree]], is_real: bool
) -> Iterator[dict[str, Any]]:
    if not equations:
        yield point
        return
    (name, equation), further = equations[0], []
    with suppress(
        NegativeRadicandError, AtBreakPointError, ValueError
    ):  # the last for roots that cannot be told apart
        if name is None:
            further = [point] * acb(CalculusEvaluator(point, is_real)(equation)).contains(0)
        else:
            polynomial = CalculusEvaluator({**point, name: acb_poly([0, 1])}, is_real)(equation)
            roots = polynomial.roots(arb(2) ** -100)
            further = [
                {**point, name: r.real if is_real else r} for r in roots if not is_real or r.imag.contains(0)
            ]
    for each in further:
        yield from _completed(each, equations[1:], is_real)
