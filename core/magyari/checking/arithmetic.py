"""The value of a syntax tree at a point: in balls, or exactly in a finite field."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Callable, Mapping
from contextlib import suppress
from functools import reduce
from typing import Any

from flint import acb, arb, ctx, fmpq

from magyari.algebra.finite_field import FiniteField
from magyari.numbers.balls import root_boxes
from magyari.syntax.tree import (
    Absolute,
    Call,
    NamedConstant,
    Node,
    Power,
    Product,
    Reciprocal,
    RootOf,
    Shared,
    Sum,
    Variable,
    names_of,
)

_ANY = acb(arb.nan(), arb.nan())
_CONSTANTS = {"pi": arb.pi, "EulerGamma": arb.const_euler, "Catalan": arb.const_catalan}
_OF_THE_RECIPROCAL = {"acot": "atan", "asec": "acos", "acsc": "asin"}


class TreeEvaluator(ABC):
    """Walks trees. Values add, multiply and take whole powers by themselves; subclasses do the rest."""

    def __init__(self, point: Mapping[str, Any]) -> None:
        self.point = point
        self.work = 0  # the terms and factors met so far
        self._shared: dict[Shared, Any] = {}
        self._rules: dict[type, Callable[[Any], Any]] = {
            fmpq: self.number,
            Variable: self.variable,
            Sum: self._sum,
            Product: self._product,
            Power: self._power,
            Reciprocal: lambda node: self.inverse(self.value(node.divisor), node.divisor),
            Absolute: self.absolute,
            RootOf: self.root_of,
            Call: self.call,
            NamedConstant: self.constant,
            Shared: self._once,
        }

    def value(self, node: Node) -> Any:
        return self._rules[type(node)](node)

    def variable(self, variable: Variable) -> Any:
        value = self.point[variable.name]
        return value if variable.exponent == 1 else value**variable.exponent

    @abstractmethod
    def number(self, number: fmpq) -> Any: ...

    def inverse(self, value: Any, divisor: Node) -> Any:
        return 1 / value

    def root(self, value: Any, order: int) -> Any:
        raise NotImplementedError

    def absolute(self, node: Absolute) -> Any:
        return abs(self.value(node.argument))

    def root_of(self, node: RootOf) -> Any:
        raise NotImplementedError

    def call(self, node: Call) -> Any:
        raise NotImplementedError

    def constant(self, node: NamedConstant) -> Any:
        raise NotImplementedError

    def general_power(self, node: Power) -> Any:
        """A power whose exponent is not written as a rational number."""
        raise NotImplementedError

    def _sum(self, node: Sum) -> Any:
        self.work += len(node.terms)
        total = None
        for term in node.terms:  # a plain loop leaves the most of Python's stack for nesting
            value = self._rules[type(term)](term)
            total = value if total is None else total + value
        return self.number(fmpq(0)) if total is None else total

    def _product(self, node: Product) -> Any:
        self.work += len(node.factors)
        total = None
        for factor in node.factors:
            value = self._rules[type(factor)](factor)
            total = value if total is None else total * value
        return self.number(fmpq(1)) if total is None else total

    def _power(self, node: Power) -> Any:
        exponent = node.exponent if isinstance(node.exponent, fmpq) else _rational(node.exponent)
        if exponent is None:
            return self.general_power(node)
        base = self._rules[type(node.base)](node.base)
        if exponent.q > 1:
            base = self.root(base, int(exponent.q))
        if exponent < 0:
            base = self.inverse(base, node.base)
        return base ** abs(int(exponent.p)) if exponent else self.number(fmpq(1))

    def _once(self, shared: Shared) -> Any:
        if shared not in self._shared:
            self._shared[shared] = self._rules[type(shared.node)](shared.node)
        return self._shared[shared]


class _Rationals(TreeEvaluator):
    def number(self, number: fmpq) -> fmpq:
        return number


def _rational(node: Node) -> fmpq | None:
    """The value of a tree that is arithmetic on rational numbers."""
    with suppress(KeyError, NotImplementedError):
        return fmpq(_Rationals({}).value(node))
    return None


def _constant(node: Node) -> fmpq:
    """The value of a tree that is one rational number, whatever its names stand for."""
    point = {name: fmpq(int.from_bytes(name.encode()), 2**61 - 1) for name in names_of(node)}
    return fmpq(_Rationals(point).value(node))


class BallEvaluator(TreeEvaluator):
    """Values as balls at the precision in force. Across a branch cut a ball holds both sides."""

    def __init__(self, point: Mapping[str, acb]) -> None:
        super().__init__(point)
        self.doubtful: list[Node] = []  # the divisors that may be zero, inner ones first

    def number(self, number: fmpq) -> acb:
        return acb(number)

    def inverse(self, value: acb, divisor: Node) -> acb:
        if value.contains(0):
            self.doubtful.append(divisor)
        return 1 / value

    def root(self, value: acb, order: int) -> acb:
        if not value.is_finite():
            return _ANY
        if value.contains(0) and not value.is_zero():
            reach = arb(0, value.abs_upper().root(order).upper())
            return acb(reach, reach)
        return value if value.is_zero() else value.root(order)

    def absolute(self, node: Absolute) -> acb:
        return acb(abs(self.value(node.argument)))

    def root_of(self, node: RootOf) -> acb:
        near = acb(arb(node.real, node.radius), arb(node.imaginary, node.radius))
        return reduce(acb.union, filter(near.overlaps, root_boxes(node.polynomial, ctx.prec)))

    def call(self, node: Call) -> acb:
        value = self.value(node.argument)
        if node.function == "atan2":
            value = _angle(value, self.value(node.more[0]))
        elif node.function in _OF_THE_RECIPROCAL:
            value = getattr(1 / value, _OF_THE_RECIPROCAL[node.function])()
        else:
            value = getattr(value, node.function)()
        return value if value.is_finite() else _ANY

    def constant(self, node: NamedConstant) -> acb:
        return acb(_CONSTANTS[node.name]())

    def general_power(self, node: Power) -> acb:
        value = self.value(node.base) ** self.value(node.exponent)
        return value if value.is_finite() else _ANY


def _angle(y: acb, x: acb) -> acb:
    """atan2, continued to complex numbers as SymPy does."""
    if y.imag.is_zero() and x.imag.is_zero():
        return _ANY if y.contains(0) and x.contains(0) else acb(arb.atan2(y.real, x.real))
    return -acb(0, 1) * ((x + acb(0, 1) * y) / (x * x + y * y).sqrt()).log()


class Residues(TreeEvaluator):
    """Values in a finite field. A divisor that is zero there raises `ZeroDivisionError`."""

    def __init__(self, point: Mapping[str, Any], field: FiniteField) -> None:
        self._element = field.context
        super().__init__(point)

    def number(self, number: fmpq) -> Any:
        numerator = self._element(number.p)
        return numerator if number.q == 1 else numerator / self._element(number.q)

    def absolute(self, node: Absolute) -> Any:
        """The absolute value of a rational number. No other gets this far."""
        return self.number(_constant(node))

    def general_power(self, node: Power) -> Any:
        """A power in whose exponent the names cancel. No other gets this far."""
        return self.value(node._replace(exponent=_constant(node.exponent)))
