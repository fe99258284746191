"""Primes are drawn from a hash of the input, so these tests hand in the unlucky ones themselves."""

import math
import pickle
from itertools import chain, islice
from random import Random

import pytest

import magyari
from magyari.extensions import registry
from magyari.formats import as_system
from magyari.modular import lifting, primes, traces
from magyari.modular.quotients import UnliftedRows
from magyari.plugin import Quotient
from magyari.runtime.context import Context

pytestmark = pytest.mark.kernel

BAD = list(islice(primes.random_primes(Random(5)), 12))


def systems(number):
    yield [f"x^2 - {number}*x", "y^2 - x*y"]
    yield [f"{number}*x^2 + x - y", "y^2 - x - 1"]
    yield ["x + y - 1", f"x + {number + 1}*y - 2"]
    yield ["x*y - 1", f"x*y - 1 + {number}*(x - 2)"]


@pytest.mark.parametrize("engine", ["f4", "janet"])
@pytest.mark.parametrize("equations", list(systems(BAD[0])))
@pytest.mark.parametrize("first", [BAD[:2], BAD[1::-1]])
def test_either_of_the_two_first_primes_may_be_unlucky(monkeypatch, engine, equations, first):
    monkeypatch.setattr(traces, "random_primes", lambda source: chain(first, primes.random_primes(source)))
    assert magyari.groebner(equations, engine=engine) == magyari.groebner(equations, engine="buchberger")


@pytest.mark.parametrize("equations", list(systems(math.prod(BAD)))[1:])
def test_unlucky_replay_primes_are_dropped(monkeypatch, equations):
    first = [tuple(BAD[:8]), (*BAD[8:], 2**31 - 1, 2**31 - 19, 2**31 - 61, 2**31 - 69)]
    monkeypatch.setattr(lifting, "prime_batches", lambda source: chain(first, primes.prime_batches(source)))
    basis = magyari.groebner(equations, engine="f4")
    assert basis == magyari.groebner(equations, engine="buchberger")
    assert basis.record.statistics["unlucky_primes"] == 12
    solutions = magyari.solve(equations, certify=True)
    assert solutions.degree == basis.hilbert_series.degree


LONG = ["3^400*x^2 + y^2 - 5^300*x - 7", "x*y^2 - 11^200*y + 2^700*x^2 - 1"]


@pytest.mark.parametrize("engine", ["f4", "janet"])
def test_a_basis_with_long_coefficients_is_not_lifted_for_solving(engine):
    system = as_system(LONG)
    quotient = registry.named("engine", engine).quotient(system, Context())
    assert isinstance(quotient.given, UnliftedRows)
    exact = Quotient.from_basis(magyari.groebner(system, engine="buchberger"))
    for copy in (quotient, pickle.loads(pickle.dumps(quotient))):
        assert [copy.matrix(v) for v in range(2)] == [exact.matrix(v) for v in range(2)]


@pytest.mark.parametrize("converter", ["rur", "fglm"])
@pytest.mark.parametrize(
    "equations",
    [
        LONG,
        [LONG[0], f"({LONG[1]})^2"],
        [equation.replace("y", "(y^2)") for equation in LONG],
        [f"({LONG[0]})^2", f"({LONG[0]})*(x - y)", "(x - y)^2"],
        [*LONG, "z^2 - 2"],
    ],
    ids=["simple", "repeated", "symmetric", "not curvilinear", "in blocks"],
)
def test_solving_without_lifting_the_basis(converter, equations):
    quick = magyari.solve(equations, converter=converter)
    exact = magyari.solve(equations, engine="buchberger")
    assert (quick.degree, quick.distinct, repr(quick.solutions)) == (
        exact.degree,
        exact.distinct,
        repr(exact.solutions),
    )
    assert magyari.solve([*equations, "u*v - 1"]).dimension == 1
