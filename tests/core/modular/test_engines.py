"""One test body for both engines on the kernel."""

import pytest
from hypothesis import given, settings

import magyari
from magyari.algebra.involutive import janet_completion
from magyari.compare.families import family_system
from magyari.plugin import ORDERS
from support.ideals import cyclic, sparse_systems, sympy_basis
from support.involutive import is_involutive

pytestmark = pytest.mark.kernel


def basis_of(system, engine, **keywords):
    return magyari.groebner(system, order=system.ring.order, engine=engine, **keywords)


@pytest.mark.parametrize("engine", ["f4", "janet"])
@settings(max_examples=80)
@given(system=sparse_systems())
def test_agrees_with_sympy(engine, system):
    assert basis_of(system, engine) == sympy_basis(system)


@settings(max_examples=80)
@given(sparse_systems())
def test_janet_basis_meets_the_definition(system):
    basis = basis_of(system, "janet", involutive=True)
    assert is_involutive(basis)
    assert sorted(basis.leading_monomials) == janet_completion(sympy_basis(system).leading_monomials)
    assert basis == basis_of(system, "janet-exact", involutive=True)


@pytest.mark.parametrize("engine", ["f4", "janet"])
@pytest.mark.parametrize("modulus", [None, 2, 7, 32003])
@pytest.mark.parametrize(
    ("family", "size"), [("katsura", 6), ("eco", 7), ("noon", 4), ("reimer", 4), ("cyclic", 4)]
)
def test_classic_families(engine, modulus, family, size):
    system = family_system(family, size).moved("degrevlex", modulus)
    assert basis_of(system, engine) == basis_of(system, "buchberger")


@pytest.mark.parametrize("engine", ["f4", "janet"])
@pytest.mark.parametrize("modulus", [2, 3, 2**31 - 1])
def test_skipping_rows_at_random_changes_only_the_guarantee(engine, modulus):
    system = cyclic(7, modulus=modulus)
    quick, exact = basis_of(system, engine), basis_of(system, engine, certify=True)
    assert quick == exact
    assert (quick.guarantee, exact.guarantee) == ("probable", "proved")


@pytest.mark.parametrize("engine", ["f4", "janet"])
@pytest.mark.parametrize("order", ORDERS)
def test_degenerate_ideals(engine, order):
    def texts(*equations):
        return magyari.groebner(equations, "x, y", order=order, engine=engine).texts()

    assert texts("0") == []
    assert texts("7", "x") == texts("x", "x + 1") == ["1"]
    assert texts("2*x", "3*x", "x^2") == ["x"]
    assert texts("x^100000 - y^2") == ["x^100000 - y^2"]


def test_janet_crosses_a_gap_in_the_exponents_at_once():
    basis = magyari.groebner(["x^30000 - y^2 - 1", "y^3 - x"], engine="janet")
    assert basis.texts() == ["y^3 - x", "x^30000 - y^2 - 1"]
    assert basis.record.statistics["prolongations"] == 1


def test_many_variables():
    chain = [f"x{k} - x{k + 1} - 1" for k in range(99)] + ["x99^2 - 2"]
    assert magyari.groebner(chain, engine="f4").texts()[-2:] == ["x0 - x99 - 99", "x99^2 - 2"]
