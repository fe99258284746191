"""Checks of factorizers, on products of polynomials that are known to be irreducible."""

from __future__ import annotations

from functools import partial
from math import prod
from typing import Any

from flint import fmpz_poly

from magyari.algebra.univariate import primitive
from magyari.runtime.context import Context
from magyari.testing.verdict import Cases, require, require_type

x = fmpz_poly([0, 1])

# A constant, and the factors with their multiplicities.
PRODUCTS: dict[str, tuple[int, list[tuple[fmpz_poly, int]]]] = {
    "constant": (6, []),
    "linear": (1, [(2 * x - 3, 1)]),
    "a power of x": (1, [(x, 5)]),
    "content and sign": (-12, [(x - 1, 1), (3 * x + 2, 1)]),
    "multiplicities": (1, [(x, 2), (x + 1, 3), (x**2 - 2, 2), (x**2 + 1, 1)]),
    "no rational root": (1, [(x**2 + 2 * x + 2, 1), (x**2 - 2 * x + 2, 1)]),
    "x^12 - 1": (1, [(fmpz_poly.cyclotomic(n), 1) for n in (1, 2, 3, 4, 6, 12)]),
    "reducible modulo every prime": (1, [(fmpz_poly.swinnerton_dyer(3), 1), (x**4 + 1, 1)]),
    "long coefficients": (1, [(3**90 * x - 10**40 - 1, 2), (x**3 - 2 * 7**60, 1)]),
    "high degree": (1, [(x**31 - 2, 1), (x**20 + 6 * x + 3, 1)]),
}


def cases(factorizer: Any) -> Cases:
    for name, (constant, factors) in PRODUCTS.items():
        yield name, partial(_check, factorizer, constant, factors)


def _check(factorizer: Any, constant: int, factors: list[tuple[fmpz_poly, int]], context: Context) -> None:
    polynomial = prod((factor**power for factor, power in factors), start=fmpz_poly([constant]))
    answer = factorizer.factor(polynomial, context)
    require_type(answer, list, tuple)
    found = {}
    for factor, power in answer:
        require_type(factor, fmpz_poly)
        require(factor.degree() > 0, "it lists a constant factor")
        require(str(primitive(factor)) not in found, f"it lists {factor} twice")
        found[str(primitive(factor))] = power
    expected = {str(factor): power for factor, power in factors}
    for text in found:
        require(text in expected, f"{text} is not an irreducible factor")
    for text, power in expected.items():
        require(text in found, f"the factor {text} is missing")
        require(found[text] == power, f"the multiplicity of {text} is {power}, not {found[text]}")
