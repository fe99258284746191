"""The proof modulo many primes, against FLINT's division over Q."""

from itertools import chain, islice
from math import prod
from random import Random

import pytest

import magyari
from magyari.algebra import reduction
from magyari.compare.families import family_system
from magyari.modular import lifting, membership, primes
from magyari.modular.lifting import Fractions, Lifted
from magyari.plugin import Basis, Context

pytestmark = pytest.mark.kernel

FIRST = list(islice(primes.prime_batches(Random(1)), 3))


@pytest.fixture(autouse=True)
def in_the_kernel(monkeypatch):
    monkeypatch.setattr(membership, "FEW_TERMS", 0)


@pytest.fixture
def known_primes(monkeypatch):
    """The product of the primes that the proof meets first."""
    for module in (membership, lifting):
        monkeypatch.setattr(
            module, "prime_batches", lambda source: chain(FIRST, primes.prime_batches(source))
        )
    return prod(chain(*FIRST))


def exact_basis(family, size, order="degrevlex"):
    return magyari.groebner(family_system(family, size), order=order, engine="buchberger")


@pytest.mark.parametrize("case", [("katsura", 4), ("noon", 3), ("cyclic", 4, "lex"), ("eco", 5, "deglex")])
def test_it_agrees_with_division(case):
    basis, context = exact_basis(*case), Context()
    x, y = basis.ring.gens[:2]
    assert membership.is_groebner(basis, context)
    for k, own in enumerate(basis):
        others = [p for p in basis if p is not own]
        for changed in (others, [*others, own + 1], [*basis, own * (x + y / 3)]):
            spoilt = Basis(basis.ring, changed)
            assert membership.is_groebner(spoilt, context) == reduction.is_groebner(spoilt, context)
        member = own * (x**2 - y / 7) + basis.polynomials[k - 1] * 3**90
        assert membership.contains(basis, [member, 0 * x], context)
        assert not membership.contains(basis, [member, member + y], context)


def test_a_remainder_that_vanishes_at_many_primes(known_primes):
    basis = magyari.groebner("x^2 - 3*y, y^2 - 5", engine="buchberger")
    x, y = basis.ring.gens
    assert not membership.contains(basis, [x**2 - 3 * y + y * known_primes], Context())
    assert membership.contains(basis, [(x**2 - 3 * y) * (prod(FIRST[0][:3]) * x + known_primes)], Context())


def test_a_remainder_that_only_the_multipliers_make_long(known_primes):
    root = known_primes.bit_length() // 40
    step = 2**root
    basis = magyari.groebner([f"x - {step}*y"], engine="buchberger")
    x, y = basis.ring.gens
    digits = [known_primes // step**k % step for k in range(42)]
    remains = sum(digit * x**k * y ** (41 - k) for k, digit in enumerate(digits))
    assert remains % (x - step * y) == known_primes * y**41
    assert not membership.contains(basis, [remains], Context())


def test_a_wrong_denominator_decides_nothing(monkeypatch):
    guesses = [Lifted((), [Fractions(1, [1])])]
    monkeypatch.setattr(membership, "lift", lambda *given: guesses.pop() if guesses else lifting.lift(*given))
    basis = magyari.groebner("6*x - 2*y - 1, 5*y - 1", "x y", engine="buchberger")
    x, y = basis.ring.gens
    assert membership.contains(basis, [(x + y) * (15 * x - 15 * y) - (x + y) / 2], Context())
    assert not guesses


def test_too_few_primes_decide_nothing(monkeypatch, known_primes):
    guesses = [Lifted((), [Fractions(1, [1])])]
    monkeypatch.setattr(membership, "lift", lambda *given: guesses.pop() if guesses else lifting.lift(*given))
    step = 2 ** (known_primes.bit_length() // 40)
    basis = magyari.groebner([f"x - {step}*y"], engine="buchberger")
    x, y = basis.ring.gens
    remains = sum(known_primes // step**k % step * x**k * y ** (41 - k) for k in range(42))
    assert not membership.contains(basis, [remains], Context())


def test_short_bases_are_left_to_division(monkeypatch):
    monkeypatch.undo()
    basis = magyari.groebner("x^2 - y, x*y - 1", engine="buchberger")
    x, y = basis.ring.gens
    assert [membership.contains(basis, [p], Context()) for p in (x**3 - 1, x**3)] == [True, False]
    assert not membership.is_groebner(Basis(basis.ring, [x**2 - y, x * y - 1]), Context())
