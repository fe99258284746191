"""Descartes' rule, which serves exact roots and the nodes of wave functions alike."""

from math import prod

import pytest
from flint import arb, arb_poly, fmpq, fmpz_poly
from hypothesis import given
from hypothesis import strategies as st

from magyari.algebra.univariate import taylor_shift
from magyari.plugin import on_interval, precision, sign_changes

SMALL = st.integers(-6, 6)


@given(st.lists(SMALL, max_size=6), SMALL, st.integers(1, 9))
def test_the_rule_is_exact_where_all_roots_are_real(roots, start, width):
    polynomial = prod((fmpz_poly([-root, 1]) for root in roots), start=fmpz_poly([-3]))
    low, high = fmpq(start, 2), fmpq(start + width, 2)
    between = sum(low < root < high for root in roots)
    assert sign_changes(polynomial.coeffs()) == sum(root > 0 for root in roots)
    assert sign_changes(on_interval(polynomial, low, high)) == between
    with precision(200):
        assert sign_changes(on_interval(arb_poly(polynomial), arb(low), arb(high))) == between


def test_a_ball_around_zero_has_no_sign():
    assert sign_changes([arb(1), arb(0), arb(-1, 0.5)]) == 1
    with pytest.raises(ArithmeticError):
        sign_changes([arb(1), arb(0, 0.5), arb(1)])


@given(st.lists(SMALL, min_size=1, max_size=6), SMALL)
def test_a_taylor_shift_is_a_composition(coefficients, step):
    assert fmpz_poly(taylor_shift(coefficients, step)) == fmpz_poly(coefficients)(fmpz_poly([step, 1]))
