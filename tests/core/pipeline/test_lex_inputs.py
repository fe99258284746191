"""Equations that are a lex basis already must give what an engine gives."""

import pytest

import magyari
from magyari.algebra import powers
from magyari.compare.families import family_system
from magyari.pipeline.groebner import lex_inputs
from magyari_f4 import F4

BASES = [
    "x^3 - 2, y - x^2 - 1",
    "x - y^2, (y^2 - 2)^2*(y - 1)",
    "z - x*y, x^2 - y^3, y^2 - 3*y + 1",
    "y^2 - 1, (x - 1)*(y - 1), x^2 - 1",
    "y^2 - 2, x - y, 3*x^2 - 6",
    "x^2, y^2 - x",
    *(magyari.groebner(family_system(*case), order="lex").texts() for case in [("katsura", 4), ("noon", 3)]),
]
OTHERS = ["y^2 - 1, x^2 - 1, x*y - 1", "y^2 - 1, y - 2, x - y", "x^2 - 1, x*y - 1", "x^2 - 1, y^2 - x, 1"]


@pytest.mark.parametrize("certify", [False, True])
@pytest.mark.parametrize("equations", BASES + OTHERS, ids=range(len(BASES + OTHERS)))
def test_against_an_engine(monkeypatch, equations, certify):
    monkeypatch.setattr(lex_inputs, "LOW_DEGREE", 0)
    found, expected = magyari.solve(equations, certify=certify), magyari.solve(equations, engine="f4")
    assert (found.degree, found.distinct) == (expected.degree, expected.distinct)
    assert repr(found.solutions) == repr(expected.solutions)
    assert ("engine" in found.record.plugins) == (equations in OTHERS)
    assert found.proved or not certify
    for asked in ({"order": "lex"}, {"order": "degrevlex"}, {"modulus": 101}):
        basis = magyari.groebner(equations, certify=certify, **asked)
        assert basis == magyari.groebner(equations, engine="f4", **asked)


def test_a_test_modulo_primes_proves_nothing(monkeypatch):
    monkeypatch.setattr(lex_inputs, "LOW_DEGREE", 0)
    assert [magyari.solve(BASES[k]).guarantee for k in (0, 4)] == ["proved", "probable"]


@pytest.mark.parametrize("step", [1, -1])
def test_a_printed_basis_needs_no_list_of_variables(step):
    texts = magyari.groebner(family_system("cyclic", 5), order="lex").texts()[::step]
    found = magyari.solve(texts)
    assert (found.degree, len(found), "engine" in found.record.plugins) == (70, 10, False)


def test_a_high_power():
    found = magyari.solve("x^5000 - 2, y - x^2 - 1", timeout=30)
    assert (found.degree, [float(point["y"]) for point in found]) == (
        5000,
        pytest.approx([1 + 2**0.0004] * 2),
    )


def test_the_bases_of_a_high_power():
    for order in ("degrevlex", "lex"):
        basis = magyari.groebner("x^2400 - 2, y - x^2 - 1", order=order, timeout=30)
        x, y = basis.ring.gens
        assert sorted(basis, key=len) == [x**2 - y + 1, (y - 1) ** 1200 - 2]


@pytest.mark.parametrize("modulus", [None, 7])
@pytest.mark.parametrize("low", ["2*x^2 - y + 1", "x*y - z, z^2 - x", "x^2 - y, x*y - 1", "x - y - z"])
def test_powers_that_are_reduced_by_squaring(monkeypatch, low, modulus):
    monkeypatch.setattr(powers, "HIGH_DEGREE", 2)
    equations = f"x^7*y^2 - 3*z*y^4 + 2, {low}"
    assert magyari.groebner(equations, modulus=modulus) == magyari.groebner(
        equations, modulus=modulus, engine="buchberger"
    )


def test_lex_finds_the_degrevlex_basis_once(monkeypatch):
    orders, honest = [], F4.groebner
    monkeypatch.setattr(F4, "groebner", lambda *given: orders.append(given[1].ring.order) or honest(*given))
    basis = magyari.groebner("x*y - z^2, x*z - y, y^2 - z^3", order="lex")
    assert orders == ["degrevlex", "deglex"]
    assert basis.texts() == ["y^2 - z^3", "x*z - y", "x*y - z^2"]
