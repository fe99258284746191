"""Primes are drawn from a hash of the input, so these tests hand in the unlucky ones themselves."""

import math
from itertools import chain, islice
from random import Random

import pytest

import magyari
from magyari.modular import lifting, primes, tracing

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
    monkeypatch.setattr(tracing, "random_primes", lambda source: chain(first, primes.random_primes(source)))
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
