import pytest
from hypothesis import given, settings

from magyari import TimeLimitError
from magyari.plugin import Context, Ring, System
from magyari.runtime.settings import Settings
from magyari_buchberger import Buchberger
from support.ideals import cyclic, sparse_systems, sympy_basis


@settings(max_examples=80)
@given(sparse_systems())
def test_against_sympy(system):
    basis = Buchberger().groebner(system, Context())
    assert basis == sympy_basis(system)
    assert basis.proved


@pytest.mark.parametrize("order", ["degrevlex", "deglex", "lex"])
def test_cyclic_five_has_seventy_solutions(order):
    assert Buchberger().groebner(cyclic(5, order), Context()).hilbert_series.degree == 70


def test_coprime_leading_monomials_make_no_pair():
    ring = Ring(("x", "y"))
    x, y = ring.gens
    context = Context()
    assert Buchberger().groebner(System(ring, [x**2 - y, y**2 - x]), context).texts() == [
        "y^2 - x",
        "x^2 - y",
    ]
    assert context.record.statistics["pairs"] == 0


def test_zero_ideal():
    assert Buchberger().groebner(System(Ring(("x",)), []), Context()).texts() == []


def test_time_out():
    with pytest.raises(TimeLimitError):
        Buchberger().groebner(cyclic(8), Context(Settings(timeout=0.05)))
