"""Asymptotic expansions with bounds: a function of u >= start as a short sum of coefficients times scales.

u is x in a tail, and one over the distance near a singular point.
"""

from __future__ import annotations

from collections.abc import Iterable
from fractions import Fraction
from typing import Any, NamedTuple

from flint import arb, fmpq

from magyari.physics.potentials.enclosures.evaluation import Evaluator, ball_of, taylor
from magyari.physics.potentials.enclosures.expressions import (
    OSCILLATING,
    PI,
    Expression,
    Node,
    X,
    call,
    power,
)
from magyari.physics.potentials.enclosures.intervals import EVERYTHING, UNIT, Interval
from magyari.physics.potentials.enclosures.scales import (
    FLAT,
    LOGARITHM,
    Scale,
    TooNearError,
    exact,
    exponent_of,
    grows,
    plain,
    power_scale,
    raised,
    rank,
    span,
    times,
)
from magyari.physics.potentials.enclosures.segments import Segment

_ZERO, _ONE = fmpq(0), fmpq(1)
_FRACTION = Interval(arb(0), arb(1))

# A constant that is exact (an expression) or enclosed (a ball), or an Interval in which a function of u lies.
Coefficient = Any


class NoExpansionError(Exception):
    """The function has no expansion in these scales, however large u is."""


class Truncation(NamedTuple):
    """Expansions hold for u >= `start`, and keep so many terms."""

    start: arb
    length: int


class Germ:
    """An asymptotic expansion. `terms` maps scales to coefficients, the fastest growing first."""

    def __init__(self, frame: Truncation, terms: Iterable[tuple[Scale, Coefficient]]) -> None:
        sums: dict[Scale, Coefficient] = {}
        for scale, coefficient in terms:
            sums[scale] = _sum(sums[scale], coefficient) if scale in sums else coefficient
        order = sorted((scale for scale in sums if not _is_zero(sums[scale])), key=rank, reverse=True)
        self.frame, self.terms = frame, {scale: sums[scale] for scale in order[: frame.length]}
        if len(order) > frame.length:
            last = order[frame.length - 1]
            ratios = ((times(scale, raised(last, -1)), sums[scale]) for scale in order[frame.length - 1 :])
            self.terms[last] = _plain_bounds(ratios, frame.start)

    @property
    def lead(self) -> tuple[Scale, Coefficient]:
        return next(iter(self.terms.items()), (FLAT, _ZERO))

    @property
    def constant(self) -> Coefficient:
        return self.terms.get(FLAT, _ZERO)

    @property
    def decays(self) -> bool:
        return not self.terms or rank(self.lead[0])[0] < 0

    def without(self, *scales: Scale) -> Germ:
        return Germ(self.frame, (term for term in self.terms.items() if term[0] not in scales))

    def scaled(self, scale: Scale, factor: Coefficient = _ONE) -> Germ:
        return Germ(self.frame, ((times(own, scale), _product(c, factor)) for own, c in self.terms.items()))

    def bounds(self, start: arb | None = None) -> Interval:
        """Bounds for u >= start, which is not before that of the frame."""
        start, scale = self.frame.start if start is None else start, self.lead[0]
        try:
            found = _plain_bounds(self.terms.items(), start)
            if not scale:
                return found
            relative = _plain_bounds(self.scaled(raised(scale, -1)).terms.items(), start)
            return found.intersection(relative * span(scale, start))
        except TooNearError:
            return EVERYTHING

    def relative(self) -> Interval:
        """Bounds on the ratio to the leading scale."""
        return _plain_bounds(self.scaled(raised(self.lead[0], -1)).terms.items(), self.frame.start)

    def lift(self, value: Any) -> Germ:
        return value if isinstance(value, Germ) else Germ(self.frame, [(FLAT, value)])

    def __add__(self, other: Any) -> Germ:
        return Germ(self.frame, [*self.terms.items(), *self.lift(other).terms.items()])

    def __mul__(self, other: Any) -> Germ:
        pairs = self.lift(other).terms.items()
        return Germ(
            self.frame, ((times(s, t), _product(a, b)) for s, a in self.terms.items() for t, b in pairs)
        )

    __radd__, __rmul__ = __add__, __mul__

    def __abs__(self) -> Germ:
        return Germ(self.frame, [(self.lead[0], abs(self.relative()))])

    def union(self, other: Germ) -> Germ:
        def both(scale: Scale) -> Interval:
            return enclosed(self.terms.get(scale, _ZERO)).union(enclosed(other.terms.get(scale, _ZERO)))

        return Germ(self.frame, ((scale, both(scale)) for scale in self.terms | other.terms))


class Expansions(Evaluator):
    """Evaluates expressions in germs. A node of `given` is known to tend to the exact value there."""

    def __init__(self, x: Germ, given: dict[Node, Expression] | None = None) -> None:
        super().__init__(x)
        self._x, self._given = x, given or {}

    def germ(self, expression: Expression) -> Germ:
        return self.lifted(self(expression))

    def lifted(self, value: Any) -> Germ:
        return self._x.lift(value)

    def constant(self, node: Node) -> Node:
        return node

    def computed(self, node: Node) -> Any:
        germ = self.lifted(super().computed(node))
        return germ.without(FLAT) + self._given[node] if node in self._given else germ

    def sign(self, guard: Node) -> int | None:
        germ = self.germ(guard)
        if not germ.terms:
            return 0
        if not enclosed(germ.lead[1]).sign:
            return None
        if found := germ.relative().sign:
            return found
        raise TooNearError

    def power(self, base: Germ, exponent: int) -> Any:
        swings = exponent % 2 == 0 and not enclosed(base.lead[1]).sign
        return super().power(abs(base) if swings else base, exponent)

    def inverse(self, divisor: Node) -> Germ:
        return _power(self(divisor), fmpq(-1))

    def function(self, node: Node) -> Germ:
        argument, *more = node.parts
        germ = self(argument)
        if node.name == "function":
            return _sampled(node.data, germ)
        if node.name == "root":
            return _power(germ, more[0])
        if node.name in ("exp", "log"):
            return _exp(germ) if node.name == "exp" else _log(germ)
        if not grows(germ.lead[0]):
            return _analytic(node.name, germ, *more)
        sign = germ.relative().sign
        if node.name in OSCILLATING or (node.name != "lambertw" and not enclosed(germ.lead[1]).sign):
            return self.lifted(_image(node.name, EVERYTHING, *more))
        if not sign:
            raise TooNearError
        return _at_infinity(node.name, germ * fmpq(sign)) * fmpq(sign)


def enclosed(coefficient: Coefficient) -> Interval:
    return Interval.of(_numeric(coefficient))


def is_exact(coefficient: Coefficient) -> bool:
    return isinstance(coefficient, fmpq | Node)


def _sampled(function: Any, x: Germ) -> Germ:
    """An estimate for a Python function beside a point. None is made of its tails."""
    if grows(x.lead[0]):
        raise NoExpansionError
    side = float(x.terms[power_scale(-1)])
    estimate = function.near(float(_numeric(x.constant)), side / float(x.frame.start))
    if estimate is None:
        raise TooNearError
    square, order, *ends = estimate
    return Germ(x.frame, [(power_scale(2), arb(square)), (power_scale(order), Interval(*map(arb, ends)))])


def _at_infinity(name: str, germ: Germ) -> Germ:
    """The expansion of an odd function, or of Lambert's, as its argument tends to infinity."""
    if name == "atan":
        return _analytic(name, _power(germ, fmpq(-1))) * fmpq(-1) + germ.lift(PI * fmpq(1, 2))
    if name == "tanh":
        return _power(_exp(germ * fmpq(-2)) + _ONE, fmpq(-1)) * fmpq(2) + fmpq(-1)
    if name == "erf":  # 0 < erfc(z) <= exp(-z^2)
        return _exp(germ * germ * fmpq(-1)) * -_FRACTION + _ONE
    if not germ.bounds().low > 3:
        raise TooNearError
    return _log(germ) * Interval(arb(0.5), arb(1))


def _power(germ: Germ, exponent: fmpq) -> Germ:
    scale, lead = germ.lead
    if not enclosed(lead).sign and exponent > 0 and germ.relative().low >= 0:
        return Germ(germ.frame, [(raised(scale, plain(exponent)), germ.relative().rising("root", exponent))])
    if not enclosed(lead).sign and exponent < 0 and germ.bounds().sign:
        return germ.lift(germ.bounds().inverse())
    name = "root" if exponent > 0 else "power"
    ratio = _over_lead(germ, must_be_positive=exponent > 0)
    return _analytic(name, ratio, exponent).scaled(
        raised(scale, plain(exponent)), _value(name, lead, exponent)
    )


def _log(germ: Germ) -> Germ:
    if not enclosed(germ.lead[1]).sign and (values := germ.bounds()).low > 0:  # it swings between these two
        highest = Germ(germ.frame, [(germ.lead[0], germ.relative().high)])
        return germ.lift(values.low.log()).union(_log(highest))
    (scale, lead), ratio = germ.lead, _over_lead(germ, must_be_positive=True)
    if scale and scale[-1][0] < 0:
        raise NoExpansionError
    terms = [(power_scale(order) if order else LOGARITHM, exact(k)) for order, k in scale]
    return _analytic("log", ratio) + Germ(germ.frame, [*terms, (FLAT, _value("log", lead))])


def _over_lead(germ: Germ, must_be_positive: bool) -> Germ:
    """1 plus something small."""
    scale, lead = germ.lead
    if enclosed(lead).sign not in ((1,) if must_be_positive else (1, -1)):
        raise TooNearError
    return germ.without(scale).scaled(raised(scale, -1), _value("power", lead, fmpq(-1))) + _ONE


def _exp(germ: Germ) -> Germ:
    large = {scale: c for scale, c in germ.terms.items() if grows(scale)}
    orders = [0 if scale == LOGARITHM else exponent_of(scale) for scale in large]
    if None not in orders and all(map(is_exact, large.values())):
        return _analytic("exp", germ.without(*large)).scaled(tuple(zip(orders, map(plain, large.values()))))
    if enclosed(germ.lead[1]).sign >= 0:
        raise NoExpansionError
    for order in 1, Fraction(1, 8), 0:  # a slower decay that can be stated
        rate = germ.scaled(raised(power_scale(order) if order else LOGARITHM, -1)).bounds().high
        if rate < 0:
            return Germ(germ.frame, [(((order, plain(rate.fmpq())),), _FRACTION)])
    raise TooNearError


def _analytic(name: str, germ: Germ, *more: Expression) -> Germ:
    """A function of a bounded germ, by Taylor's theorem with Lagrange's remainder."""
    centre, small = germ.constant, germ.without(FLAT)
    value = _value(name, centre, *more)
    if not small.terms:
        return germ.lift(value)
    if name in ("sin", "cos") and is_exact(centre) and centre != 0:
        other = _value("cos", centre) if name == "sin" else -_value("sin", centre)
        if isinstance(value, fmpq) and isinstance(other, fmpq):
            return _analytic("cos", small) * value + _analytic("sin", small) * other
    function, length = Node(name, X, *more), 1 if isinstance(centre, Interval) else germ.frame.length
    *_, remainder = taylor(function, germ.bounds().ball, length + 1)
    if not remainder.is_finite():
        raise TooNearError
    inner = taylor(function, enclosed(centre).ball if not is_exact(centre) else ball_of(centre), length)[1:]
    coefficients = [c.fmpq() if c.is_exact() else c for c in inner]
    terms, product = [(FLAT, value)], None
    for coefficient in *coefficients, Interval.of(remainder):
        product = small if product is None else product * small
        terms += [(scale, _product(c, coefficient)) for scale, c in product.terms.items()]
    return Germ(germ.frame, terms)


def _value(name: str, argument: Coefficient, *more: Expression) -> Coefficient:
    if is_exact(argument):
        return power(argument, *more) if name in ("power", "root") else call(name, argument, *more)
    image = _image(name, enclosed(argument), *more)
    return image if isinstance(argument, Interval) else image.ball


def _image(name: str, values: Interval, *more: Expression) -> Interval:
    if name in OSCILLATING and not values.is_finite:
        return UNIT
    return Segment(values.low, values.high).bounds(Node(name, X, *more))


def _plain_bounds(terms: Iterable[tuple[Scale, Coefficient]], start: arb) -> Interval:
    return sum((span(scale, start) * _numeric(c) for scale, c in terms), Interval.of(0))


def _numeric(coefficient: Coefficient) -> Any:
    return ball_of(coefficient) if isinstance(coefficient, Node) else coefficient


def _sum(first: Coefficient, second: Coefficient) -> Coefficient:
    return first + second if is_exact(first) and is_exact(second) else _numeric(first) + _numeric(second)


def _product(first: Coefficient, second: Coefficient) -> Coefficient:
    if is_exact(first) and is_exact(second):
        return first if second is _ONE else first * second
    return _numeric(first) * _numeric(second)


def _is_zero(coefficient: Coefficient) -> bool:
    if isinstance(coefficient, Interval):
        return bool(coefficient.low == 0 and coefficient.high == 0)
    return bool(coefficient == 0)
