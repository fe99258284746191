import cmath

import pytest
import sympy
from flint import acb_poly, fmpz_poly
from hypothesis import given
from hypothesis import strategies as st

from magyari.plugin import Quadratic, at_root_of_unity, precision


@given(st.integers(1, 16), st.lists(st.integers(-3, 3), max_size=18), st.sampled_from([0, 1, -1]))
def test_every_form_is_the_same_number(order, weights, mirror):
    terms = [(n, c) for n, c in enumerate(weights)] + [
        (-n % order, mirror * c) for n, c in enumerate(weights)
    ]
    value = at_root_of_unity(sum((fmpz_poly([0] * n + [c]) for n, c in terms), fmpz_poly()), order)
    expected = pytest.approx(sum(c * cmath.exp(2j * cmath.pi * n / order) for n, c in terms), abs=1e-9)
    assert complex(value) == expected
    assert complex(sympy.sympify(value.exact)) == expected
    assert complex(value.to_sympy()) == expected
    assert value.is_real == (abs(expected.expected.imag) < 1e-9)
    minimal = value.minimal_polynomial()
    assert minimal.factor()[1] == [(minimal, 1)]
    assert isinstance(value, Quadratic) == (minimal.degree() <= 2)
    with precision(200):
        assert 0 in acb_poly(minimal)(value.ball(200))


def test_equal_numbers_are_equal_however_written():
    seventh = at_root_of_unity(fmpz_poly([0, 1]), 7)
    others = [
        at_root_of_unity(fmpz_poly([0, 0, 1]), 14),
        at_root_of_unity(-fmpz_poly([1, 0, 1, 1, 1, 1, 1]), 7),
    ]
    assert {seventh, *others} == {seventh}
    assert seventh != at_root_of_unity(fmpz_poly([0, 1]), 14)
