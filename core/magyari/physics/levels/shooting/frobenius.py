"""The solution that starts at a singular end, as a power of the distance times a series."""

from __future__ import annotations

import math
from fractions import Fraction
from itertools import count
from typing import Any

from flint import arb, arb_poly, fmpq

from magyari.physics.levels.shooting.cells import Polynomial
from magyari.physics.levels.shooting.native import native
from magyari.physics.potentials.enclosures.asymptotics import Germ, enclosed
from magyari.physics.potentials.enclosures.evaluation import ball_of
from magyari.physics.potentials.enclosures.expressions import Expression, power
from magyari.physics.potentials.enclosures.intervals import Interval
from magyari.physics.potentials.enclosures.scales import FLAT, exponent_of, power_scale
from magyari.physics.potentials.enclosures.singularities import order_of

_MOST_ROOT = 200
# Up to this strength the series stays positive.
MILD = 0.4


class Frobenius:
    """psi = x^s y(t) at a distance x <= `width` from the end, with t = (x/width)^(1/m).

    If x^2 (V - E)/K = s (s - 1) + f(t), then k (k + sigma) y_k is term k of m^2 f y.
    What the germ's powers leave of f is within a multiple of t^n, and becomes a ball in that coefficient: by
    Sturm's comparison, the true direction of (psi, psi') lies between those for the ends of this ball.
    """

    def __init__(self, germ: Germ, kinetic: Expression, width: arb, is_larger: bool) -> None:
        """Take the solution that is the smaller at the end, unless it `is_larger`."""
        scaled = germ.scaled(power_scale(-2), power(kinetic, -1))
        rho = enclosed((scaled + fmpq(1, 4)).constant).ball.nonnegative_part().sqrt() * (-1) ** is_larger
        powers = {
            scale: (Fraction(-exponent), enclosed(c).ball)
            for scale, c in scaled.terms.items()
            if (exponent := exponent_of(scale))
            and not isinstance(c, Interval)
            and exponent.denominator <= _MOST_ROOT
        }
        rest, m = scaled.without(FLAT, *powers), math.lcm(*(e.denominator for e, _ in powers.values()))
        least = max(0, -2 * float(rho) + 2**-30)
        while Fraction(n := math.floor(least * m) + 1, m) > -order_of(rest):
            m *= 2
        self.width, self.exponent, self._m, self._sigma = width, rho + 0.5, m, 2 * m * rho
        self._kinetic, self.order = ball_of(kinetic), -float(order_of(rest))
        self._native: tuple[float, Any] = (0, None)
        self._terms = {
            int(e * m): c * width ** (arb(e.numerator) / e.denominator) for e, c in powers.values()
        }
        size = abs(rest.scaled(power_scale(Fraction(n, m))).bounds((1 / width).lower())).high
        if not size.is_zero():
            self._terms[n] = self._terms.get(n, 0) + arb(0, size * width ** (arb(n) / m))
        self.error = size * width ** (arb(n) / m) * self._gain(n)

    def strength(self, energy: Any = 0) -> float:
        """A bound on how far one step of Picard's iteration moves y from 1, for energies up to this size."""
        terms = [*self._terms.items(), (2 * self._m, energy * self.width**2 / self._kinetic)]
        return float(sum((abs(c) * self._gain(j) for j, c in terms), arb()).upper()) * (1 + 2**-40)

    def cancellation(self, energy: arb) -> int:
        """An estimate of the bits that cancel in the sum of the series."""
        return math.ceil(3 * math.sqrt(min(self.strength(energy), 1e18)))

    def series(self, energy: Any, bits: int) -> tuple[list[Any], arb]:
        """The terms of y, and a bound on the rest of the sum of k |y_k|. The energy may be a polynomial."""
        terms = {j: c * self._m**2 for j, c in self._with(energy).items()}
        depth, norm = max(terms), sum(map(_size, terms.values()))
        y: list[Any] = [energy * 0 + 1]
        for k in count(1):
            parts = [c * y[k - j] for j, c in terms.items() if j <= k and y[k - j] is not None]
            y.append(sum(parts[1:], parts[0]) * (1 / (k * (k + self._sigma))) if parts else None)
            # From here on, each term is at most a quarter of the largest of the `depth` before it.
            if k % depth == 0 and k * (k + self._sigma) > 4 * norm:
                last = sum((_size(term) for term in y[-depth:] if term is not None), arb())
                if (tail := (last * depth * (k + 2 * depth)).upper()) < arb(
                    2
                ) ** -bits or not tail.is_finite():
                    return [energy * 0 if term is None else term for term in y], tail
        raise AssertionError

    def direction(self, y: list[Any]) -> tuple[Any, Any]:
        """(psi, phi) at t = 1, without the rest of the series."""
        value, slope = sum(y[1:], y[0]), sum((term * k for k, term in enumerate(y)), y[0] * 0)
        return value, (value * self.exponent + slope * (1 / arb(self._m))) * (self._kinetic / self.width)

    def slacks(self, tail: arb) -> tuple[arb, arb]:
        """What the rest of the series adds to that direction."""
        return tail, tail * (abs(self.exponent) + 1) * self._kinetic / self.width

    def native(self, reach: float, bits: int) -> Any:
        """The direction as a function of the energy, for the kernel. It serves for lower tracks too."""
        if self._native[0] < reach:
            unit = 2.0 ** math.frexp(reach)[1]
            unit *= 256 if self.strength(256 * unit) < 1 else 1
            y, tail = self.series(arb_poly([0, unit]), bits)
            psi, phi = (
                Polynomial.trimmed(part.coeffs() or [arb()], slack, slack).in_doubles(True)
                for part, slack in zip(self.direction(y), self.slacks(tail))
            )
            self._native = unit, native.End(psi, phi, unit)
        return self._native[1]

    def checkpoints(self, energy: arb) -> list[arb]:
        """Rising values of t < 1. Before the first, y has no zero, and between two at most one.

        In log(t), sqrt(t)^-m psi solves an equation whose frequency is at most m sqrt(-f).
        """
        terms, t, step, found = self._with(energy), arb(1), 0.25, []
        while not sum(abs(c) * t**j * self._gain(j) for j, c in terms.items()) < MILD:
            step = min(2 * step, 0.5)
            while True:
                below = arb(float(t) * math.exp(-step))
                floor = sum((c * below**j).lower().min((c * t**j).lower()) for j, c in terms.items())
                if -floor * (self._m * (t / below).log()) ** 2 < 9:
                    break
                step /= 2
            found.append(t := below)
        return found[::-1]

    def value(self, series: arb_poly, distance: arb) -> arb:
        """psi there, on the scale of `direction`."""
        share = distance / self.width
        return arb(share**self.exponent * series(share ** (1 / arb(self._m))))

    def _with(self, energy: Any) -> dict[int, Any]:
        own = energy * (-(self.width**2) / self._kinetic)
        return self._terms | {2 * self._m: own + self._terms.get(2 * self._m, 0)}

    def _gain(self, j: int) -> arb:
        return arb(self._m**2 / (j * (j + self._sigma)))


def _size(term: arb | arb_poly) -> arb:
    return sum(map(abs, term.coeffs()), arb()) if isinstance(term, arb_poly) else abs(term)
