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
from magyari.runtime.locks import cached_property

_BOX_BITS = 256


class PolynomialRoot(RefinedValue):
    """The root in one of the `boxes` that isolate those of an irreducible polynomial of degree over 2."""

    def __init__(self, polynomial: fmpz_poly, box: acb, boxes: list[acb]) -> None:
        self._polynomial, self._box, self._boxes = polynomial, box, boxes

    def enclosure(self, bits: int) -> acb:
        return self._box if bits <= _BOX_BITS else acb(self._root.ball(bits))

    @cached_property
    def _root(self) -> Root:
        polynomial, box = self._polynomial, self._box
        if box.imag.is_zero():
            return RealRoot(polynomial, polynomial.derivative(), *endpoints(box.real))
        roots, bits = complex_roots(polynomial, self._boxes), _BOX_BITS
        while len(roots := [root for root in roots if box.overlaps(root.ball(bits))]) > 1:
            bits *= 2
        return roots[0]

    def minimal_polynomial(self) -> fmpz_poly:
        return self._polynomial


def root_within(polynomial: fmpz_poly, balls: Balls) -> Value:
    """The root that the balls close in on: the same object each time, while the polynomial is recent."""
    root: Value = only_one_within(_roots(tuple(polynomial.coeffs())), balls)
    return root


@lru_cache(maxsize=256)
def _roots(coefficients: tuple[fmpz, ...]) -> list[Value]:
    polynomial = fmpz_poly(list(coefficients))
    if polynomial.degree() <= 2:
        return list(Quadratic.roots(polynomial))
    boxes = root_boxes(polynomial, _BOX_BITS)
    return [PolynomialRoot(polynomial, box, boxes) for box in boxes]
