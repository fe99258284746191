"""The roots of equations of degree 2 to 4 with symbols in them, by the formulas of Cardano and Ferrari.

Those divide by numbers that may be zero where the roots are in no way special, so such cases are set apart.
"""

from __future__ import annotations

from typing import Any

from sympy import Eq, I, Piecewise, Poly, Rational, cbrt, factor, sqrt

from magyari.algebra.univariate import taylor_shift

_TURNS = (1, (-1 + sqrt(3) * I) / 2, (-1 - sqrt(3) * I) / 2)


def roots_in_radicals(equation: Any, unknown: Any) -> list[Any]:
    """The equation's roots in the unknown.

    They are all of them wherever the leading coefficient is not zero.
    """
    coefficients = Poly(equation, unknown).all_coeffs()
    degree = len(coefficients) - 1
    monic = [coefficient / coefficients[0] for coefficient in coefficients]
    shift = -monic[1] / degree
    solve: Any = {2: _quadratic, 3: _cubic, 4: _quartic}[degree]
    return [shift + root for root in solve(*_depressed(monic, shift))]


def _depressed(monic: list[Any], shift: Any) -> list[Any]:
    """The coefficients of f(t + shift) below the two highest, which are 1 and 0. The highest come first."""
    return list(map(factor, taylor_shift(monic[::-1], shift)[-3::-1]))


def _quadratic(p: Any) -> list[Any]:
    """The roots of t^2 + p."""
    return [-sqrt(-p), sqrt(-p)]


def _cubic(p: Any, q: Any) -> list[Any]:
    """The roots of t^3 + p t + q. The cube root u is zero only if p is."""
    u = cbrt(-q / 2 + sqrt(q**2 / 4 + p**3 / 27))
    return [_cases(p, turn * cbrt(-q), turn * u - p / (3 * turn * u)) for turn in _TURNS]


def _quartic(p: Any, q: Any, r: Any) -> list[Any]:
    """The roots of t^4 + p t^2 + q t + r, a difference of squares for any root s^2 of the resolvent cubic."""
    shift = -Rational(2, 3) * p
    resolvent = _depressed([1, 2 * p, p**2 - 4 * r, -(q**2)], shift)
    s = sqrt(shift + _cubic(*resolvent)[0])  # zero only if q is
    return [
        _cases(
            q,
            second * sqrt((-p + first * sqrt(p**2 - 4 * r)) / 2),
            (first * s + second * sqrt(-(s**2) - 2 * p - first * 2 * q / s)) / 2,
        )
        for first in (-1, 1)
        for second in (-1, 1)
    ]


def _cases(divisor: Any, if_zero: Any, otherwise: Any) -> Any:
    return Piecewise((if_zero, Eq(divisor.as_numer_denom()[0], 0)), (otherwise, True))
