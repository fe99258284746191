from math import comb

import pytest
from hypothesis import given
from hypothesis import strategies as st

from magyari import Oscillator
from magyari_closed_form.spectrum import real_count
from support.answers import route


@given(st.integers(1, 7), st.integers(1, 5))
def test_the_real_solutions_are_those_among_all(q, N):
    everything, real = Oscillator(q, N).spectrum(complex=True), Oscillator(q, N).spectrum()
    assert route(everything) == route(real) == "closed-form"
    assert len({level.occupation for level in everything}) == comb(N + q - 1, q)
    assert all(level.real == all(value.is_real for value in level.values.values()) for level in everything)
    assert [level.occupation for level in real] == [level.occupation for level in everything if level.real]
    assert real_count(q + 1, N - 1) == len(real)


@pytest.mark.parametrize(("q", "N"), [(3, 4), (5, 4), (7, 3), (8, 3)])
def test_the_secular_polynomial_has_each_value_once(q, N):
    oscillator = Oscillator(q, N)
    spectrum = oscillator.spectrum(complex=True)
    for unknown in oscillator.unknowns:
        minimal = {str(level[unknown].minimal_polynomial()) for level in spectrum}
        secular = oscillator.secular(unknown)
        assert route(secular) == "closed-form"
        assert sorted(str(factor) for factor, _ in secular.factors) == sorted(minimal)
        assert secular.polynomial.degree() == len({level[unknown] for level in spectrum})


def test_it_goes_far_beyond_the_paper_without_visiting_complex_solutions():
    oscillator = Oscillator(5, 40)
    assert oscillator.count > 1_000_000
    assert {level.energy.rational for level in oscillator.spectrum()} == set(range(-39, 40))
    assert oscillator.secular().polynomial.degree() == 3 * 40**2 - 3 * 40 + 1


def test_the_papers_rule_for_q5_starts_at_n3():
    assert [level.energy for level in Oscillator(5, 2).spectrum()] == [-1, 1]
    assert route(Oscillator(5, 2).spectrum()) == "closed-form"
    assert Oscillator(5, 2).secular().polynomial.degree() == 6
