"""The roots of an irreducible polynomial, as values."""

from __future__ import annotations

from functools import lru_cache

from flint import acb, fmpz, fmpz_poly

from magyari.numbers.arithmetic.combinations import RefinedValue
from magyari.numbers.balls import endpoints, root_boxes
from magyari.numbers.identity import Balls, only_one_within
from magyari.numbers.quadratic import Quadratic
from magyari.numbers.root import RealRoot, Root, complex_roots
from magyari.numbers.value import Value


class PolynomialRoot(RefinedValue):
    """A root of an irreducible polynomial of degree 3 or more."""

    def __init__(self, polynomial: fmpz_poly, root: Root) -> None:
        self._polynomial, self._root = polynomial, root

    def enclosure(self, bits: int) -> acb:
        return acb(self._root.ball(bits))

    def minimal_polynomial(self) -> fmpz_poly:
        return self._polynomial


def root_within(polynomial: fmpz_poly, balls: Balls) -> Value:
    """The root that the balls close in on: the same object each time, while the polynomial is recent."""
    root: Value = only_one_within(_roots(tuple(polynomial.coeffs())), balls)
    return root


@lru_cache(maxsize=64)
def _roots(coefficients: tuple[fmpz, ...]) -> list[Value]:
    polynomial = fmpz_poly(list(coefficients))
    if polynomial.degree() <= 2:
        return list(Quadratic.roots(polynomial))
    boxes, derivative = root_boxes(polynomial, 128), polynomial.derivative()
    real = [RealRoot(polynomial, derivative, *endpoints(box.real)) for box in boxes if box.imag.is_zero()]
    return [PolynomialRoot(polynomial, root) for root in (*real, *complex_roots(polynomial, boxes))]
