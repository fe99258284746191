"""Rounding, realness and equality are decided, however close the call."""

from decimal import Decimal
from fractions import Fraction

import pytest
from flint import fmpq, fmpz_poly
from hypothesis import given
from hypothesis import strategies as st

import magyari
from magyari.numbers import minimal_polynomials as minimal
from magyari.plugin import Quadratic, at_root_of_unity


@pytest.mark.parametrize(("sign", "digit"), [("", "0.2"), ("-", "0.1")])
def test_a_value_beside_a_tie(sign, digit):
    assert magyari.solve(f"(x - 15/100)^3 = {sign}2/10^1500")[0]["x"].decimal(1) == digit


def test_parts_that_lie_exactly_on_a_tie_round_to_even():
    on_axis = [s["x"] for s in magyari.solve("(x - 35/100)^4 = 2", complex=True) if not s.real]
    assert [value.decimal(1) for value in on_axis] == ["0.4", "0.4"]
    level = magyari.solve(["x = y + 35/100*i", "y^3 = 2", "i^2 = -1"], complex=True)
    assert {s["x"].imaginary(1) for s in level if s["y"].is_real} == {"0.4", "-0.4"}


def test_a_tiny_imaginary_part_is_not_zero(monkeypatch):
    monkeypatch.setattr(minimal, "_CHEAP_PROOF", 0)
    found = magyari.solve(["x = y^2 + y/10^90", "y^28 = 2"], complex=True)
    assert sum(solution["x"].is_real for solution in found) == 2
    exact = magyari.solve(["x = y^2", "y^28 = 2"], complex=True)
    assert sum(solution["x"].is_real for solution in exact) == 4


@given(st.integers(2, 40), st.integers(1, 9))
def test_equal_values_from_different_systems(number, shift):
    direct = [s["x"] for s in magyari.solve(f"x^3 + x = {number}", complex=True)]
    derived = [
        s["x"] for s in magyari.solve([f"x = y - {shift}", f"x^3 + x = {number}", "z^2 = y"], complex=True)
    ]
    assert set(direct) == set(derived)
    assert len({*direct, *derived}) == 3


def test_equality_across_kinds():
    cosine = at_root_of_unity(fmpz_poly([0, 1, 0, 0, 0, 0, 1]), 7)
    assert {cosine} == {magyari.solve("x^3 + x^2 - 2x - 1")[2]["x"]}
    assert cosine != magyari.solve("x^3 + x^2 - 2x - 1 - 1/10^200")[2]["x"]
    half = Quadratic(fmpq(1, 2))
    assert len({half, 0.5, Fraction(1, 2), Decimal("0.5")}) == 1
    # Too long to be guessed, in a polynomial too large to be factored.
    long = Fraction(3**4000 + 1, 3**4000)
    hidden = magyari.solve("(x - 1 - 1/3^4000)*(x^30 + x + 3)")[0]["x"]
    assert hidden.rational is None
    assert {hidden} == {long}
