"""The one formula that a potential with abs, sign, Heaviside, Min, Max or Piecewise has on a range."""

from __future__ import annotations

from collections.abc import Callable

from flint import fmpq

from magyari.physics.potentials.formulas import tree_text
from magyari.physics.states.kovacic.charts import OutOfReachError
from magyari.syntax.calculus import Tree, product_of
from magyari.syntax.tree import (
    MINUS_ONE,
    Absolute,
    Call,
    Power,
    Product,
    Reciprocal,
    Relations,
    Sum,
    Variable,
    difference,
    names_of,
    parts_of,
    rebuilt,
)


class Piece:
    """The formula `tree` that V has on a range.

    `sign_of` gives the sign that a tree keeps there, or None if it shows none. Where the `signs` that were
    asked for are the same on two ranges, so is the formula.
    """

    def __init__(self, V: Tree, x: str, sign_of: Callable[[Tree], int | None]) -> None:
        self._x, self._sign_of = x, sign_of
        self.signs: list[int | None] = []
        self.tree = self._resolved(V)

    @property
    def may_branch(self) -> bool:
        """Whether an abs or a root of a function of x is left, so that the formula need not pass x = 0."""
        return any(
            (isinstance(part, Absolute) or (isinstance(part, Power) and not _is_whole(part.exponent)))
            and self._x in names_of(part)
            for part in parts_of(self.tree)
        )

    def _resolved(self, tree: Tree) -> Tree:
        return rebuilt(tree, self._replacement)

    def _replacement(self, part: Tree) -> Tree | None:
        match part:
            case Power(base, exponent, at):
                return self._power(base, exponent, at)
            case Absolute(argument, at) if self._x in names_of(argument):
                inner = self._resolved(argument)
                self.signs.append(sign := self._sign_of(inner))
                return Absolute(inner, at) if sign is None else product_of(fmpq(sign), inner)
            case Call("sign", argument):
                return fmpq(self._sign(argument))
            case Call("Heaviside", argument, _, more):
                sign = self._sign(argument)
                return self._resolved(more[0]) if more and not sign else fmpq(1 + sign, 2)
            case Call("Min" | "Max" as function, best, _, more):
                for other in more:
                    best = other if (self._sign(difference(other, best)) > 0) == (function == "Max") else best
                return self._resolved(best)
            case Call("Piecewise", condition, _, (then, otherwise)):
                return self._resolved(then if self._holds(condition) else otherwise)
        return None

    def _power(self, base: Tree, exponent: Tree, at: int) -> Tree | None:
        """A simpler power, by only those laws that hold for every real base."""
        match base:
            case Absolute(argument) if _is_whole(exponent, 2):
                return self._resolved(Power(argument, exponent, at))
            case Call("exp", argument) if not _is_whole(exponent):
                return self._resolved(base._replace(argument=product_of(exponent, argument)))
            case Variable(name, power) if name == self._x and power % 2 == 0:
                return self._power(Power(Variable(name), fmpq(power)), exponent, at)
            case Power(inner, power) if (
                _is_whole(power, 2) and not _is_whole(exponent) and self._x in names_of(inner)
            ):
                return Power(self._resolved(Absolute(inner, at)), product_of(power, exponent), at)
        return None

    def _holds(self, condition: Tree) -> bool:
        if isinstance(condition, Relations):
            return all(self._sign(part) >= (sign == ">") for part, sign in condition.pairs)
        joint = all if condition.function == "And" else any
        return joint(map(self._holds, (condition.argument, *condition.more)))

    def _sign(self, tree: Tree) -> int:
        if (sign := self._sign_of(self._resolved(tree))) is None:
            raise OutOfReachError(f"V has another formula wherever `{tree_text(tree)}` may change sign")
        self.signs.append(sign)
        return sign


def mirrored(tree: Tree, x: str) -> Tree:
    """The tree with -x for x."""

    def image(part: Tree) -> Tree | None:
        is_odd = isinstance(part, Variable) and part.name == x and part.exponent % 2
        return product_of(MINUS_ONE, part) if is_odd else None

    return rebuilt(tree, image)


def plain_number(tree: Tree) -> fmpq | None:
    """The value of a tree that is written with rational numbers and the four operations alone."""
    match tree:
        case Sum(parts) | Product(parts):
            total = fmpq(isinstance(tree, Product))
            for number in map(plain_number, parts):
                if number is None:
                    return None
                total = total + number if isinstance(tree, Sum) else total * number
            return total
        case Power(base, fmpq() as exponent) if exponent == 1:
            return plain_number(base)
        case Reciprocal(divisor):
            return 1 / number if (number := plain_number(divisor)) else None
    return tree if isinstance(tree, fmpq) else None


def _is_whole(exponent: Tree, unit: int = 1) -> bool:
    return (number := plain_number(exponent)) is not None and (number / unit).q == 1
