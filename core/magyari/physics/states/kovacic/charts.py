"""A variable z in which a potential is a rational function."""

from __future__ import annotations

from dataclasses import dataclass, field, replace
from typing import Literal

from flint import fmpq, fmpz_poly

from magyari.algebra.ring_maps import collected
from magyari.physics.states.algebraic.scalar import Scalar
from magyari.syntax.calculus import Tree, power_of, product_of, sum_of
from magyari.syntax.tree import ONE, Call, Variable

Symmetry = Literal["even", "uneven", "split", "half"]


class OutOfReachError(Exception):
    """No chart fits the potential. The message completes "No class of states could be searched, since"."""


@dataclass(frozen=True)
class Chart:
    """z = x^k, or z = f(k (rate x + offset) - phase pi) for the function f that `kind` names.

    On the line V is "even", or "uneven", or "split" into two functions, or real on the "half" line only.
    If the `direction` is -1, the variable is minus this x.
    """

    kind: Literal["power", "exp", "cosh", "cos", "sin"]
    variable: str
    k: fmpq
    V: Scalar
    symmetry: Symmetry
    rate: Scalar
    offset: Scalar
    phase: fmpq = field(default_factory=fmpq)
    direction: int = 1

    @property
    def z(self) -> Scalar:
        return self.V.field.z

    @property
    def is_circular(self) -> bool:
        return self.kind in ("cos", "sin")

    @property
    def is_analytic(self) -> bool:
        """Whether V is the same function of x on both sides of 0."""
        is_even = self.k == 2 if self.kind == "power" else self.kind != "exp"
        return self.symmetry == "uneven" or (self.symmetry == "even" and is_even)

    @property
    def origin(self) -> Scalar:
        """A function that is zero where x is, and positive beside it.

        For the sine it is the first turning point.
        """
        return self.z if self.kind == "power" else 1 - self.z if self.is_circular else self.z - 1

    @property
    def slope_squared(self) -> Scalar:
        """(dz/dx)^2."""
        z, speed = self.z, self.rate * self.k
        if self.kind == "power":
            return speed**2 * z ** int(2 - 2 / self.k)
        return speed**2 * (z**2 if self.kind == "exp" else 1 - z**2 if self.is_circular else z**2 - 1)

    @property
    def powers(self) -> dict[fmpq, Scalar] | None:
        """The coefficients by falling exponent of x, if V is a sum of powers."""
        if self.kind != "power" or self.direction < 0 or len(collected(self.V.denominator, [0])) > 1:
            return None
        return {self.k * j: coefficient for j, coefficient in laurent(self.V).items()}

    def divided(self, parts: int) -> Chart:
        """The chart with k over this number. Its z has the roots that the old one lacks."""
        old = self.z**parts
        if self.kind not in ("power", "exp"):
            terms = enumerate(fmpz_poly.chebyshev_t(parts).coeffs())
            old = sum((self.z**power * number for power, number in terms), old * 0)
        return replace(self, k=self.k / parts, phase=self.phase / parts, V=self.V.at(old))

    def angle(self, multiple: Scalar | fmpq | int = 1) -> Tree:
        """A multiple of the argument of f."""
        factor = self.z**0 * multiple
        return sum_of(
            product_of(factor * self.k * self.rate * self.direction, Variable(self.variable)),
            factor * self.k * self.offset,
            *([product_of(-factor * self.phase, Variable("pi"))] if self.phase else []),
        )

    def power(self, exponent: int = 1) -> Tree:
        """A power of z, in terms of x."""
        if self.kind == "power":
            x, power = Variable(self.variable), self.k * exponent
            if self.direction > 0:
                return power_of(x, power)
            if power.q == 1:
                return product_of((-ONE) ** int(power), power_of(x, power))
            return power_of(product_of(-ONE, x), power)
        if self.kind == "exp":
            return Call("exp", self.angle(exponent))
        return power_of(Call(self.kind, self.angle()), fmpq(exponent))


def laurent(function: Scalar) -> dict[int, Scalar]:
    """The coefficients of a sum of powers of z that are not zero, by falling exponent."""
    (((lowest,), below),) = collected(function.denominator, [0]).items()
    parts = sorted(collected(function.numerator, [0]).items(), key=lambda pair: pair[0], reverse=True)
    return {power - lowest: function.field.scalar(above, below) for (power,), above in parts}
