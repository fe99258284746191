"""Dimensions that are settled early, and matrices that are split by weight, against an exact engine."""

import pickle
from random import Random

import pytest

import magyari
from magyari.extensions import registry
from magyari.formats import as_system
from magyari.modular import dimensions, runs, traces
from magyari.pipeline.ideals.elimination import eliminated
from magyari.plugin import Context, Ring, System

pytestmark = pytest.mark.kernel


def sparse_system(seed, terms):
    random, ring = Random(seed), Ring(tuple("abcd"))

    def polynomial():
        monomials = (tuple(random.choices((0, 0, 1, 1, 2), k=4)) for _ in range(terms))
        return ring.polynomial({monomial: random.choice((-2, -1, 1, 3)) for monomial in monomials})

    return System(ring, [polynomial() for _ in range(random.randint(2, 4))])


@pytest.mark.parametrize("engine", ["f4", "janet"])
def test_free_variables_from_an_unfinished_basis(monkeypatch, engine):
    monkeypatch.setattr(dimensions, "FIRST_LOOK", 1)
    seen, context = set(), Context()
    empty = as_system("x*y - 1, y*z^2 - 1, x^3 - z^6 + 1")
    for system in [empty, *(sparse_system(seed, 2 + seed % 2) for seed in range(16))]:
        dimension = magyari.groebner(system, modulus=2**31 - 1).hilbert_series.dimension
        found = registry.named("engine", engine).quotient(system, context)
        free = getattr(found, "free_variables", ())
        assert len(free) == max(dimension, 0)
        assert not free or not len(eliminated(system, free, Context()))
        seen.add(dimension)
    assert seen >= {-1, 0, 1, 2}
    assert context.record.statistics["fibres"]


def test_the_basis_of_an_infinite_set_waits_until_it_is_asked_for(monkeypatch):
    system = as_system("3^300*x^2 - y*z + 1, x*y - 5^200*z")
    with monkeypatch.context() as unlifted:
        unlifted.setattr(traces, "lift", None)
        basis = registry.named("engine", "f4").quotient(system, Context())
        assert (basis.free_variables, basis.is_zero_dimensional, basis.is_inconsistent) == (
            ("z",),
            False,
            False,
        )
    assert pickle.loads(pickle.dumps(basis)) == basis == magyari.groebner(system, engine="buchberger")


@pytest.mark.parametrize("engine", ["f4", "janet"])
def test_rows_of_different_weight_are_reduced_apart(monkeypatch, engine):
    monkeypatch.setattr(runs, "_SMALL_MATRIX", 0)
    minors = as_system("a*e - 2*b*d, b*f - c*e, d*h - 3*e*g, e*k - f*h")
    for system in [minors, *(sparse_system(seed, 2) for seed in range(15))]:
        assert magyari.groebner(system, engine=engine) == magyari.groebner(system, engine="buchberger")


@pytest.mark.parametrize("count", [22, 70])
def test_more_variables_than_a_word_has_room_for(count):
    names = [f"x{k}" for k in range(count)]
    a, b, c, d = names[:2] + names[-2:]
    system = as_system(f"{a}^3*{d} - {b}^2 + {c}, {b}*{c}^4 - {a}*{d} + 1, {names[5]}*{a} - {d}^2*{c}", names)
    assert magyari.groebner(system, engine="f4") == magyari.groebner(system, engine="buchberger")
