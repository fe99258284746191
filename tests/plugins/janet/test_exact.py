import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from magyari import Oscillator, TimeLimitError, groebner
from magyari.algebra.involutive import janet_basis_of
from magyari.plugin import ORDERS, Context, Ring, System
from magyari.runtime.settings import Settings
from magyari_janet.exact import ExactCompletion, groebner_basis, janet_basis
from support.ideals import cyclic, exponents, sparse_systems, sympy_basis
from support.involutive import is_involutive


def check(system):
    expected = sympy_basis(system)
    basis = janet_basis(system, Context())
    assert is_involutive(basis)
    assert basis == janet_basis_of(expected, Context())
    assert (basis.proved, basis.involutive) == (True, True)
    assert groebner_basis(system, Context()) == expected


@settings(max_examples=80)
@given(sparse_systems())
def test_against_sympy_and_the_definition(system):
    check(system)


@settings(max_examples=60)
@given(st.lists(st.tuples(exponents(4, 2), exponents(4, 2)), max_size=4), st.sampled_from(ORDERS))
def test_binomials_which_displace_often(binomials, order):
    ring = Ring(tuple("wxyz"), order, 5)
    check(System(ring, [ring.polynomial({left: 1, right: -1}) for left, right in binomials]))


@pytest.mark.parametrize("order", ORDERS)
@pytest.mark.parametrize("modulus", [None, 2])
def test_cyclic_four_which_is_a_curve(order, modulus):
    check(cyclic(4, order, modulus))


def test_zero_and_unit_ideals():
    ring = Ring(("x", "y"))
    x, y = ring.gens
    assert janet_basis(System(ring, [x - x]), Context()).texts() == []
    assert janet_basis(System(ring, [x * y - 1, x**2]), Context()).texts() == ["1"]
    assert groebner_basis(System(ring, [x, x - x + 7]), Context()).texts() == ["1"]


def test_statistics():
    ring = Ring(("x", "y"))
    x, y = ring.gens
    context = Context()
    janet_basis(System(ring, [x**2 - 1, y**2 - 1]), context)
    # x*y^2 joins the basis, and x^2*y^2 is the product of two ancestors.
    expected = {"prolongations": 2, "criterion_1": 1, "criterion_2": 0, "zero_reductions": 0}
    expected |= {"basis_size": 3, "largest_coefficient_bits": 1}
    assert context.record.statistics == expected
    context = Context()
    assert janet_basis(cyclic(5), context).hilbert_series.degree == 70
    assert all(context.record.statistics.values())


def test_time_out():
    with pytest.raises(TimeLimitError):
        janet_basis(cyclic(8), Context(Settings(timeout=0.05)))


def test_the_papers_systems_do_not_send_the_basis_back_and_forth(monkeypatch):
    inserted, insert = [], ExactCompletion.insert
    monkeypatch.setattr(ExactCompletion, "insert", lambda self, triple: inserted.append(insert(self, triple)))
    system = Oscillator(5, 5).system()
    basis = groebner_basis(system, Context())
    assert basis == groebner(system)
    assert len(inserted) < 2 * len(basis)
