"""Approximates all complex roots by the secular method of Bini and Robol (2014).

The kernel improves the approximations in hardware arithmetic, from the polynomial's values at them.
Only those values need long numbers, and they are computed anew once the kernel has used them up.
"""

from __future__ import annotations

import cmath
import math
from itertools import pairwise
from typing import TypeAlias

from flint import acb, acb_poly, arb, fmpz_poly

from magyari.modular import kernel
from magyari.plugin import Context, precision

_BITS = 53
_GOLDEN_ANGLE = 2.39996  # spreads the points of circles that hold only a few
_TWIST = 0.7  # radians; a start that is symmetric about the real line would stay so

Scaled: TypeAlias = tuple[complex, int]  # a mantissa and a power of two


def approximate_roots(polynomial: fmpz_poly, context: Context) -> list[acb] | None:
    """The roots of a squarefree polynomial, or None if the iteration does not get there."""
    zeros = [acb(0)] if polynomial[0] == 0 else []
    polynomial = polynomial.right_shift(len(zeros))
    with precision(polynomial.height_bits() + _BITS):
        exact = acb_poly(polynomial)
    nodes = [_Approximant(exact, point, context) for point in _starting_points(polynomial)]
    # A round gains some bits on a cluster, and the height limits how tight one can be.
    for _ in range(50 + polynomial.degree() + polynomial.height_bits()):
        moves = kernel.secular_moves([n.terms for n in nodes], [n.value for n in nodes], context.check)
        if len(moves) < len(nodes):
            return None
        if not any(mantissa for mantissa, _ in moves):
            return zeros + [node.point for node in nodes]
        for node, move in zip(nodes, moves):
            if move[0]:
                node.move_by(move)
    return None


class _Approximant:
    """An exact `point`, also as a sum of `terms`, and the `value` of the monic polynomial there."""

    def __init__(self, polynomial: acb_poly, point: Scaled, context: Context) -> None:
        self._polynomial, self._context, self._working = polynomial, context, 2 * _BITS
        self.point, self.terms = acb(0), [point]
        self.move_by(point)

    def move_by(self, move: Scaled) -> None:
        count = 2 + max(0, self.terms[0][1] - move[1]) // _BITS  # enough to hold all bits of the move
        with precision((count + 1) * _BITS):
            moved, self.point, self.terms = self.point + _unscaled(move), acb(0), []
            for _ in range(count):
                self.terms.append(_scaled(moved - self.point))
                self.point = (self.point + _unscaled(self.terms[-1])).mid()
        self.value = self._evaluated()

    def _evaluated(self) -> Scaled:
        while True:
            self._context.check()
            with precision(self._working):
                value = self._polynomial(self.point)
                accuracy = value.rel_accuracy_bits()
                if accuracy >= _BITS:
                    # Room for the bits that will cancel nearer to the root.
                    self._working += max(0, 3 * _BITS - accuracy)
                    return _scaled(value / self._polynomial[self._polynomial.degree()])
            self._working += 2 * _BITS if accuracy > 0 else self._working


def _starting_points(polynomial: fmpz_poly) -> list[Scaled]:
    """Starts on circles: each edge of the Newton polygon tells the size of as many roots as it is wide."""
    hull: list[tuple[int, float]] = []
    for corner in ((k, math.log2(abs(int(c)))) for k, c in enumerate(polynomial.coeffs()) if c):
        while len(hull) > 1 and _slope(hull[-2], hull[-1]) <= _slope(hull[-1], corner):
            hull.pop()
        hull.append(corner)
    points = []
    for left, right in pairwise(hull):
        exponent, fraction = divmod(-_slope(left, right), 1)
        for k in range(left[0], right[0]):
            angle = math.tau * k / (right[0] - left[0]) + _GOLDEN_ANGLE * left[0] + _TWIST
            points.append((cmath.rect(2**fraction, angle), int(exponent)))
    return points


def _slope(left: tuple[int, float], right: tuple[int, float]) -> float:
    return (right[1] - left[1]) / (right[0] - left[0])


def _scaled(number: acb) -> Scaled:
    mantissa, exponent = max(number.real.abs_upper(), number.imag.abs_upper()).man_exp()
    shift = int(exponent) + mantissa.bit_length()
    return complex(number * arb((1, -shift))), shift


def _unscaled(number: Scaled) -> acb:
    return acb(number[0]) * arb((1, number[1]))
