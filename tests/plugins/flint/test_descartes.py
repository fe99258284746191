import math
from functools import cache
from itertools import pairwise

import pytest
from flint import arb, fmpq, fmpz_poly
from hypothesis import given
from hypothesis import strategies as st

from magyari.numbers.root import RealRoot
from magyari.plugin import precision
from magyari.runtime.context import Context
from magyari_flint import descartes

pytestmark = pytest.mark.kernel

X = fmpz_poly([0, 1])


@cache
def flints_roots(*coefficients):
    """By FLINT's own complex root finder, which works in another way."""
    with precision(300):
        return [box.real for box, _ in fmpz_poly(list(coefficients)).complex_roots() if box.imag.is_zero()]


def check(polynomial):
    intervals, expected = descartes.real_roots(polynomial, Context()), flints_roots(*polynomial.coeffs())
    assert len(intervals) == len(expected)
    assert all(left[1] <= right[0] for left, right in pairwise(intervals))
    for (low, high), root in zip(intervals, expected):
        ball = RealRoot(polynomial, polynomial.derivative(), low, high).ball(250)
        assert ball.overlaps(root)
        assert ball.rel_accuracy_bits() >= 248


factors = st.lists(st.integers(-40, 40) | st.integers(-(10**12), 10**12), min_size=2, max_size=6).map(
    fmpz_poly
)


@given(st.lists(factors.filter(lambda f: f.degree() > 0), min_size=1, max_size=14))
def test_random_products(parts):
    check(math.prod(factor for factor, _ in math.prod(parts).factor_squarefree()[1]))


@pytest.mark.parametrize("kernel_is_missing", [False, True])
@pytest.mark.parametrize(
    "polynomial",
    [
        math.prod(X - k for k in range(-20, 21)),
        math.prod(2**k * X - 1 for k in range(40)) * (X**2 - 2),
        X**40 - 2 * (2**20 * X - 1) ** 2,
        X**40 + 2 * (2**20 * X - 1) ** 2,
        fmpz_poly.chebyshev_t(101),
        fmpz_poly.swinnerton_dyer(5),
        (X**2 - 10**300) * (10**300 * X**2 - 3) * (X**17 - X - 1),
        X**2 - 2 * 10**40 * X + 10**80 - 8 * 10**40,
        X**300 - 2,
        X,
    ],
    ids=lambda polynomial: f"degree {polynomial.degree()}",
)
def test_hard_cases(monkeypatch, kernel_is_missing, polynomial):
    monkeypatch.setattr(descartes, "kernel_missing", lambda: kernel_is_missing)
    check(polynomial)


def test_refining_between_two_other_roots_and_across_zero():
    polynomial = (X**2 - 1) * (3 * X - 1)
    ball = RealRoot(polynomial, polynomial.derivative(), fmpq(-1), fmpq(1)).ball(100)
    with precision(200):
        assert ball.contains(arb(1) / 3)
