"""From a tree as it was typed to its normal form, which has fewer functions."""

from __future__ import annotations

from collections.abc import Callable
from functools import reduce

from flint import arb, fmpq

from magyari.physics.potentials.enclosures.evaluation import ball_of
from magyari.physics.potentials.enclosures.expressions import (
    PI,
    Expression,
    Node,
    X,
    add,
    call,
    is_constant,
    multiply,
    power,
)
from magyari.physics.potentials.enclosures.sampling import Sampled
from magyari.runtime.errors import InputError
from magyari.syntax.calculus import Opaque, Tree, Typed
from magyari.syntax.functions import JACOBI
from magyari.syntax.tree import Absolute, Call, Power, Product, Reciprocal, Relations, Sum, Variable

_ONE, _HALF = fmpq(1), fmpq(1, 2)
_RECIPROCALS = {"sec": "cos", "csc": "sin", "cot": "tan", "sech": "cosh", "csch": "sinh", "coth": "tanh"}


def normal_form(tree: Tree, variable: str = "x") -> Expression:
    """The normal form of a tree.

    Any name but the variable and pi is a variable node of its own. A leaf may be a ball.
    """

    def inner(part: Tree) -> Expression:
        return normal_form(part, variable)

    match tree:
        case Typed(value):
            return inner(value)
        case Variable(name, exponent):
            base = X if name == variable else PI if name == "pi" else symbol(name)
            return base if exponent == 1 else power(base, exponent)
        case Sum(terms):
            return add(*map(inner, terms))
        case Product(factors):
            return multiply(*map(inner, factors))
        case Reciprocal(divisor):
            return power(inner(divisor), -1)
        case Power(base, exponent):
            return power(inner(base), inner(exponent))
        case Absolute(argument):
            return call("abs", inner(argument))
        case Relations(pairs):
            return multiply(*(_step(inner(part), fmpq(sign == ">=")) for part, sign in pairs))
        case Call(function, argument, _, more):
            return _function(function, *map(inner, (argument, *more)))
        case Opaque(function):
            return Node("function", X, data=Sampled(function))
        case arb():
            return Node("ball", data=tree)
    return tree


def symbol(name: str) -> Node:
    return Node("variable", Node(name))


def _function(name: str, u: Expression, *more: Expression) -> Expression:
    """A condition is 1 where it holds, and 0 elsewhere."""
    if name in _RECIPROCALS:
        return power(_function(_RECIPROCALS[name], u), -1)
    if name in JACOBI:
        return _jacobi(name, u, *more)
    rules: dict[str, Callable[[], Expression]] = {
        "tan": lambda: call("sin", u) * power(call("cos", u), -1),
        "cosh": lambda: (call("exp", u) + call("exp", -u)) * _HALF,
        "sinh": lambda: (call("exp", u) + -call("exp", -u)) * _HALF,
        "erfc": lambda: _ONE + -call("erf", u),
        "LambertW": lambda: call("lambertw", u),
        "Heaviside": lambda: _step(u, *more),
        "Min": lambda: reduce(lambda a, b: call("min", a, b), more, u),
        "Max": lambda: -_function("Min", -u, *(-part for part in more)),
        "And": lambda: multiply(u, *more),
        "Or": lambda: _ONE + -multiply(*(_ONE + -part for part in (u, *more))),
        "Piecewise": lambda: call("switch", u + -_HALF, *more),
    }
    return rules[name]() if name in rules else call(name, u)


def _step(u: Expression, at_zero: Expression = _HALF) -> Expression:
    sign = call("sign", u)
    return add(at_zero, sign * _HALF, power(sign, 2) * (_HALF + -at_zero))


def _jacobi(name: str, u: Expression, m: Expression) -> Expression:
    if m == 0:
        return {"sn": call("sin", u), "cn": call("cos", u), "dn": _ONE}[name]
    if m == 1:
        return _function("tanh" if name == "sn" else "sech", u)
    if (is_constant(m) and not 0 < ball_of(m) < 1) or m == X:
        raise InputError(f"in {name}(u, m) the parameter m = k^2 is a number from 0 to 1")
    return call(name, u, m)
