"""Evaluates a normal form in any arithmetic; here in real balls, complex balls and power series."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from math import inf, prod
from typing import Any

from flint import acb, acb_poly, acb_series, arb, arb_series, ctx, fmpq

from magyari.physics.potentials.enclosures.expressions import (
    Expression,
    Node,
    X,
    add,
    factors_of,
    is_constant,
    name_of,
    terms_of,
)
from magyari.runtime.errors import InputError
from magyari.syntax.functions import JACOBI

MOST_DEGREE = 64
_NO_VALUE = arb.nan()
_BRANCHING = ("abs", "sign", "min", "switch")


class Evaluator:
    """The values of all parts of an expression for one value of x. Each is worked out once.

    A *guard* is a part whose sign chooses a branch, as in abs. `signs` has those that are known, by key.
    """

    def __init__(self, x: Any, signs: Mapping[str, int] | None = None) -> None:
        self.known, self.signs = {X.key: x}, dict(signs or {})

    def __call__(self, node: Expression) -> Any:
        if not isinstance(node, Node):
            return node
        if (value := self.known.get(node.key)) is None:
            value = self.known[node.key] = self.constant(node) if node.is_constant else self.computed(node)
        return value

    def computed(self, node: Node) -> Any:
        name, parts = node.name, node.parts
        if name in ("sum", "product"):
            value = self(parts[0])
            for part in parts[1:]:
                value = value + self(part) if name == "sum" else value * self(part)
            return value
        if name == "power":
            exponent = int(parts[1])
            return self.power(self(parts[0]) if exponent > 0 else self.inverse(parts[0]), abs(exponent))
        if name in _BRANCHING:
            return self._branch(node)
        return self.function(node)

    def _branch(self, node: Node) -> Any:
        guard = guard_of(node)
        if (key := str(guard)) not in self.signs:
            sign = RealBalls(None).sign(guard) if is_constant(guard) else self.sign(guard)
            if sign is None:
                return self.undecided(node)
            self.signs[key] = sign
        sign = self.signs[key]
        return self.lifted(self(branch_of(node, sign))) * fmpq(sign if node.name == "abs" else 1)

    def undecided(self, node: Node) -> Any:
        """A value that holds all the branches."""
        if node.name == "abs":
            return abs(self.lifted(self(node.parts[0])))
        choices = (fmpq(-1), fmpq(1)) if node.name == "sign" else node.parts[-2:]
        first, second = (self.lifted(self(choice)) for choice in choices)
        return first.union(second)

    def constant(self, node: Node) -> Any:
        return ball_of(node)

    def power(self, base: Any, exponent: int) -> Any:
        if exponent == 1:
            return base
        half = self.power(base, exponent // 2)
        return half * half * base if exponent % 2 else half * half

    def inverse(self, divisor: Node) -> Any:
        return 1 / self(divisor)

    def lifted(self, value: Any) -> Any:
        """A constant as a value of this arithmetic."""
        return self.known[X.key] * 0 + value

    def sign(self, guard: Node) -> int | None:
        return None

    def function(self, node: Node) -> Any:
        raise NotImplementedError


class RealBalls(Evaluator):
    """Values in real balls. Where the expression has no real value, the ball is not finite."""

    def constant(self, node: Node) -> Any:
        return self.computed(node)

    def lifted(self, value: Any) -> arb:
        return arb(value)

    def sign(self, guard: Expression) -> int | None:
        value = self(guard)
        return 1 if value > 0 else -1 if value < 0 else 0 if value == 0 else None

    def function(self, node: Node) -> Any:
        if not node.parts:
            return arb.pi() if node.name == "pi" else node.data
        value = arb(self(node.parts[0]))
        if node.name == "function":
            return arb(node.data(float(value)))
        if node.name == "root":
            return value ** arb(node.parts[1])
        if node.name == "K":
            return acb(value).elliptic_k().real
        if node.name in JACOBI:
            return _jacobi(node, acb(value)).real
        return getattr(value, node.name)()


class Discs(Evaluator):
    """Values in complex balls.

    A finite one shows that the expression is analytic there, given its `signs`.
    """

    def undecided(self, node: Node) -> acb:
        return acb(_NO_VALUE)

    def lifted(self, value: Any) -> acb:
        return acb(value)

    def inverse(self, divisor: Node) -> Any:
        """A wide ball of exp(u) holds 0, but one of exp(-u) may be small: 1/(1 + e^u) = e^-u/(e^-u + 1)."""
        value, terms = 1 / self._tight(divisor), terms_of(divisor)
        for term in terms:
            if not value.is_finite() and name_of(own := factors_of(term)[-1]) == "exp":
                small = (-self(own.parts[0])).exp()
                others = sum(self(other) for other in terms if other is not term)
                value = small / (others * small + prod(map(self, factors_of(term)[:-1])))
        return value

    def function(self, node: Node) -> Any:
        if node.name == "function":
            return acb(_NO_VALUE)
        value = self._tight(node.parts[0]) if node.name in ("root", "log") else self(node.parts[0])
        if node.name == "root":
            return value if value == 0 else value.pow(acb(node.parts[1]), analytic=True)
        if node.name == "log":
            return value.log(analytic=True)
        if node.name in JACOBI:
            return _jacobi(node, value)
        is_on_a_cut = (node.name == "atan" and value.real.contains(0) and not abs(value.imag) < 1) or (
            node.name == "lambertw" and value.imag.contains(0) and not value.real > -arb(-1).exp()
        )
        return acb(_NO_VALUE) if is_on_a_cut else getattr(value, node.name)()

    def _tight(self, part: Node) -> Any:
        """A polynomial that seems to reach 0 is written about the disc's middle, as its terms may cancel."""
        value, x = self(part), self(X)
        if not value.real.contains(0) or not (terms := exact_taylor(part, x.real.mid(), 1, self.signs)):
            return value
        return acb_poly(terms)(x - x.real.mid())


class TaylorSeries(Evaluator):
    """Values in power series. Use it through `taylor`."""

    def undecided(self, node: Node) -> arb_series:
        return arb_series([_NO_VALUE] * ctx.cap, prec=ctx.cap)

    def inverse(self, divisor: Node) -> Any:
        value = self(divisor)
        return self.undecided(divisor) if value[0].contains(0) or not value[0].is_finite() else 1 / value

    def function(self, node: Node) -> Any:
        if node.name == "function":
            return self.undecided(node)
        value = self(node.parts[0])
        if node.name == "root":
            is_zero = not value.length() and degree_of(node.parts[0], self.signs) == 0
            return value if is_zero else value ** arb(node.parts[1])
        if node.name == "tanh":
            return 1 - 2 / (1 + (2 * value).exp()) if value[0].rad() < 1 else self.undecided(node)
        if node.name in JACOBI:
            series = _jacobi(node, acb_series(value.coeffs(), prec=ctx.cap))
            return arb_series([coefficient.real for coefficient in series.coeffs()], prec=ctx.cap)
        return getattr(value, node.name)()


def guard_of(node: Node) -> Expression:
    """The expression whose sign picks the branch of abs, sign, min or switch."""
    return add(node.parts[0], -node.parts[1]) if node.name == "min" else node.parts[0]


def branch_of(node: Node, sign: int) -> Expression:
    """What it is where its guard has this sign. For abs, that times the sign."""
    if node.name in ("abs", "sign"):
        return node.parts[0] if node.name == "abs" else fmpq(sign)
    return node.parts[1] if sign > 0 else node.parts[0 if node.name == "min" else 2]


def degree_of(function: Expression, signs: Mapping[str, int]) -> float:
    """The degree of a polynomial where the guards have these signs. For anything else it is infinite."""
    if is_constant(function) or function.name == "variable":
        return not is_constant(function)
    if function.name in _BRANCHING:
        sign = signs.get(str(guard_of(function)))
        return inf if sign is None else degree_of(branch_of(function, sign), signs)
    degrees = [degree_of(part, signs) for part in function.parts]
    if function.name in ("sum", "product"):
        return max(degrees) if function.name == "sum" else sum(degrees)
    if function.name == "power" and function.parts[1] > 0:
        return degrees[0] * int(function.parts[1])
    return inf if any(degrees) else 0


def ball_of(constant: Expression) -> arb:
    return arb(RealBalls(None)(constant))


def value_at(expression: Expression, x: arb, signs: Mapping[str, int] | None = None) -> arb:
    return arb(RealBalls(x, signs)(expression))


def taylor(
    expression: Expression, centre: arb, length: int, step: Any = 1, signs: Mapping[str, int] | None = None
) -> list[arb]:
    """The first Taylor coefficients of f(centre + step t). The caller holds the lock on the precision."""
    with _cap(length):
        arithmetic = TaylorSeries(arb_series([centre, step], prec=length), signs)
        found: list[arb] = arithmetic.lifted(arithmetic(expression)).coeffs()
    if not all(map(arb.is_finite, found[:1])):  # then no term is known, however few were made
        return [_NO_VALUE] * length
    return found + [arb()] * (length - len(found))


def exact_taylor(
    expression: Expression, centre: arb, step: Any, signs: Mapping[str, int]
) -> list[arb] | None:
    """All the Taylor coefficients, if it is a polynomial of moderate degree."""
    degree = degree_of(expression, signs)
    return taylor(expression, centre, int(degree) + 1, step, signs) if degree <= MOST_DEGREE else None


@contextmanager
def _cap(length: int) -> Iterator[None]:
    before, ctx.cap = ctx.cap, length
    try:
        yield
    finally:
        ctx.cap = before


def _jacobi(node: Node, u: Any) -> Any:
    """A Jacobi function as a quotient of theta functions, at a complex ball or series."""
    if not is_constant(node.parts[1]):
        raise InputError(f"in {node.name}(u, m) the parameter m = k^2 is a number from 0 to 1")
    m = acb(ball_of(node.parts[1]))
    quarter = m.elliptic_k()
    tau = acb(0, 1) * (1 - m).elliptic_k() / quarter
    zero: Any = acb(0)
    at_zero, thetas = zero.modular_theta(tau), (u * (1 / (2 * quarter))).modular_theta(tau)
    own = JACOBI.index(node.name)
    factor = at_zero[2] / at_zero[1] if node.name == "sn" else at_zero[3] / at_zero[own]
    try:
        return thetas[own] * factor / thetas[3]
    except ValueError:  # a series whose first term is too wide
        return u * acb(_NO_VALUE)
