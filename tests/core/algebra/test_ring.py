import pytest
from flint import fmpq, fmpq_mpoly_ctx, fmpq_poly, fmpz_poly
from hypothesis import given
from hypothesis import strategies as st

from magyari.algebra.parametrization import Component
from magyari.algebra.ring import Ring, monomials_of

NAMES = tuple(f"x{k}" for k in range(30))
monomials = st.dictionaries(st.integers(0, 29), st.integers(1, 200), max_size=4).map(
    lambda powers: tuple(powers.get(k, 0) for k in range(30))
)
numbers = st.sampled_from([1, -1, 2, -30, fmpq(-1, 3), 10**30])


@given(st.dictionaries(monomials, numbers, max_size=6), st.sampled_from([None, 7, 2**89 - 1]))
def test_monomials_in_many_variables(terms, modulus):
    polynomial = Ring(NAMES, modulus=modulus).polynomial(terms)
    assert monomials_of(polynomial) == polynomial.monoms()


@pytest.mark.parametrize("name", ["x1", "x1*x2", "x1 - x2", "2"])
def test_names_that_a_text_would_confuse(name):
    first, second, third, *_ = fmpq_mpoly_ctx.get((name, *NAMES[1:]), "lex").gens()
    ring = Ring(NAMES)
    assert ring.text(ring.adopt(2 * first + second * third)) == "x1*x2 + 2*x0"


@given(
    st.lists(numbers, max_size=30), st.lists(st.integers(-99, 99), min_size=1, max_size=3), st.integers(1, 99)
)
def test_restricting_to_a_small_factor_takes_remainders(coefficients, lower, lead):
    part, factor = fmpq_poly(coefficients), fmpz_poly([*lower, lead])
    whole = Component(factor * fmpz_poly([1] * 30), (part,), part + 1)
    assert whole.restricted(factor) == Component(factor, (part % factor,), (part + 1) % factor)
