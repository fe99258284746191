"""Tells by balls that the value of a tree is exactly zero.

By Liouville's inequality, a nonzero algebraic number of degree d and logarithmic Weil height h is at least
2^(-d h) in size. Heights add under products, and under sums with one bit more.
"""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass

from flint import acb, arb, fmpq, fmpz_poly

from magyari.checking.arithmetic import BallEvaluator, TreeEvaluator
from magyari.numbers.balls import precision
from magyari.numbers.value import Value
from magyari.runtime.errors import MagyariError
from magyari.syntax.tree import Absolute, Node, RootOf, Variable

_LOOKS = (512, 4096)  # bits. These show nearly every nonzero number as such, with no minimal polynomial
_MOST_BITS = 200_000


def is_surely_zero(node: Node, values: Mapping[str, Value]) -> bool:
    """Whether the tree is shown to be exactly zero. False also if that would take too many bits.

    The bound holds only for algebraic numbers, so it is False for functions, constants and their values.
    """

    def ball(bits: int) -> acb:
        point = {name: value.enclosure(bits) for name, value in values.items()}
        with precision(bits):
            found: acb = BallEvaluator(point).value(node)
        return found

    if not all(ball(bits).contains(0) for bits in _LOOKS):
        return False
    heights = _Heights(values)
    try:
        least = heights.value(node).bits * heights.degree + 1
    except (NotImplementedError, MagyariError):  # the second from a value with no minimal polynomial
        return False
    # A root of a tiny ball is far wider than that ball, so it may take several times as many bits.
    tries = (least * factor + 64 for factor in (2, 16) if least * factor < _MOST_BITS)
    return any(ball(bits).abs_upper() < arb(2) ** -least for bits in tries)


@dataclass(frozen=True)
class _Height:
    bits: int

    def __add__(self, other: _Height) -> _Height:
        return _Height(self.bits + other.bits + 1)

    def __mul__(self, other: _Height) -> _Height:
        return _Height(self.bits + other.bits)

    def __pow__(self, exponent: int) -> _Height:
        return _Height(self.bits * exponent)


class _Heights(TreeEvaluator):
    """Bounds on heights. `degree` bounds that of a field which holds all the values met."""

    def __init__(self, values: Mapping[str, Value]) -> None:
        super().__init__(values)
        self.degree = 1
        self._met: dict[str, _Height] = {}

    def variable(self, variable: Variable) -> _Height:
        if variable.name not in self._met:
            self._met[variable.name] = self._of_a_root(self.point[variable.name].minimal_polynomial())
        return self._met[variable.name] ** variable.exponent

    def number(self, number: fmpq) -> _Height:
        return _Height(number.height_bits())

    def inverse(self, value: _Height, divisor: Node) -> _Height:
        return value

    def root(self, value: _Height, order: int) -> _Height:
        self.degree *= order
        return value

    def absolute(self, node: Absolute) -> _Height:
        """The height of an absolute value, as the root of the product with the conjugate."""
        height: _Height = self.value(node.argument)
        self.degree = min(2 * self.degree**2, _MOST_BITS)
        return height

    def root_of(self, node: RootOf) -> _Height:
        return self._of_a_root(node.polynomial)

    def _of_a_root(self, irreducible: fmpz_poly) -> _Height:
        """The height of a root, by Landau's bound on the Mahler measure."""
        degree = irreducible.degree()
        self.degree *= degree
        return _Height((irreducible.height_bits() + degree.bit_length()) // degree + 1)
