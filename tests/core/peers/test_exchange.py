import pytest
from flint import fmpq
from hypothesis import given
from hypothesis import strategies as st

from magyari.plugin import ORDERS, Basis, Ring, System, parse_basis, renamed

RING = Ring(("a", "b"))
TERMS = st.dictionaries(st.tuples(*[st.integers(0, 12)] * 2), st.integers(-(10**30), 10**30), max_size=6)


def test_only_neutral_names_and_integers_leave():
    ring = Ring(("system", "x1"))
    a, b = ring.gens
    assert renamed(System(ring, [a**2 * fmpq(2, 3) - 4 * b])).texts() == ["x1^2 - 6*x2"]


@given(TERMS, st.sampled_from(ORDERS), st.sampled_from([None, 2, 7, 2**31 - 1]))
def test_a_polynomial_survives_the_round_trip_in_any_order_of_terms(terms, order, modulus):
    ring = Ring(("a", "b"), order, modulus)
    texts = renamed(System(RING, [RING.polynomial(terms)])).texts()
    integral = renamed(System(RING, [RING.polynomial(terms)])).polynomials
    assert parse_basis(ring, texts).texts() == Basis(ring, integral).texts()


def test_spellings_and_long_numbers():
    basis = parse_basis(RING, ["0", f"-1*x1^1*x2^2 +\n{'7' * 5000}", "-x2+x1"])
    assert basis.texts() == ["a - b", f"a*b^2 - {'7' * 5000}"]


@pytest.mark.parametrize("text", ["", "x1+", "y", "x3", "x0", "x1*2", "1/2*x1", "x1+x1", "x1^-1", "(x1)"])
def test_anything_else_is_refused(text):
    with pytest.raises(ValueError):
        parse_basis(RING, [text])
