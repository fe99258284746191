"""Tells from a minimal polynomial alone, and quickly, which ways to radicals are worth a try."""

from __future__ import annotations

from functools import lru_cache
from itertools import combinations
from typing import NamedTuple

from flint import acb, acb_poly, fmpq, fmpq_poly, fmpz, fmpz_poly

from magyari.algebra.univariate import primitive
from magyari.numbers.balls import precision, root_boxes
from magyari.numbers.locus import RADICAL_DEGREE

# Beyond these, hardly a form would be short. The height is in bits.
_MOST_DEGREE, _MOST_HEIGHT, _MOST_DEPTH = 128, 256, 3


class Half(NamedTuple):
    """The centred roots of one factor over a quadratic field. Their `mean` is a root of the `square`."""

    roots: tuple[acb, ...]
    mean: acb
    square: fmpq


def may_have_radicals(polynomial: fmpz_poly, depth: int = _MOST_DEPTH) -> bool:
    """Whether an irreducible polynomial is worth a try, with a square root under `depth` others."""
    if polynomial.degree() <= 2:
        return True
    if not depth or polynomial.degree() > _MOST_DEGREE or polynomial.height_bits() > _MOST_HEIGHT:
        return False
    _, centred = centred_on_zero(polynomial)
    if centred.height_bits() > _MOST_HEIGHT:
        return False
    inner, order = centred.deflation()
    return (order > 1 and may_have_radicals(inner, depth - 1)) or bool(
        cardano_cubes(centred) or halves(centred)
    )


def centred_on_zero(polynomial: fmpz_poly) -> tuple[fmpq, fmpz_poly]:
    """The mean of the roots, and the polynomial of their distances from it."""
    degree = polynomial.degree()
    mean = fmpq(-polynomial[degree - 1], degree * polynomial[degree])
    return mean, primitive(fmpq_poly(polynomial)(fmpq_poly([mean, 1])))


def cardano_cubes(centred: fmpz_poly) -> list[fmpq]:
    """The two numbers whose cube roots add up to the real root of a cubic, if they are rational."""
    if centred.degree() != 3:
        return []
    q, p = (fmpq(centred[power], centred[3]) for power in (0, 1))
    return [cube for cube, _ in fmpq_poly([-(p**3) / 27, q, 1]).roots()]


def halves(centred: fmpz_poly) -> list[Half]:
    """One pair for each square root in the field, as far as balls tell: they only propose."""
    degree = centred.degree()
    return _halves(tuple(centred.coeffs())) if degree % 2 == 0 and degree <= RADICAL_DEGREE else []


@lru_cache(maxsize=256)
def _halves(coefficients: tuple[fmpz, ...]) -> list[Half]:
    centred, size = fmpz_poly(list(coefficients)), len(coefficients) // 2
    bits, leading, found = 2 * centred.height_bits() + 64, coefficients[-1], []
    boxes = root_boxes(centred, bits)
    with precision(bits):
        for roots in combinations(boxes, size):
            total = sum(roots, acb())
            # A product of distinct roots and the leading coefficient is an algebraic integer.
            if square := ((total * leading) ** 2).unique_fmpz():
                others = [box for box in boxes if not any(box is root for root in roots)]
                if ((acb_poly.from_roots(roots) + acb_poly.from_roots(others)) * leading).unique_fmpz_poly():
                    found.append(Half(roots, total / size, fmpq(square, (leading * size) ** 2)))
    return found
