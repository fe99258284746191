"""Formulas are interpolated from random members of a family. These tests pick special ones instead."""

from itertools import islice
from random import Random

import pytest

from magyari.formats import read_text
from magyari.modular.images import LANES, interleaved, lane_of
from magyari.modular.lifting import UnluckyError
from magyari.modular.primes import random_primes
from magyari.plugin import Context, Ring
from magyari.problems.generic import families
from magyari.problems.generic.families import Bases, Family
from magyari.problems.generic.quotients import Quotients
from magyari.runtime.settings import Settings

PRIME, OTHER = islice(random_primes(Random(5)), 2)


def family_of(equation, engine=None):
    return Family(read_text(f"vars: x, a; {equation}"), 1, Context(Settings(engine=engine)))


def in_all_lanes(coefficients, prime=PRIME):
    return interleaved([[each % prime for each in coefficients]] * LANES)


def test_a_second_member_confirms_the_outline(monkeypatch):
    monkeypatch.setattr(families, "random_primes", lambda _: iter([PRIME, OTHER]))
    family = family_of("a*x^2 + x - 1", "buchberger")
    assert Bases(family, family.ring).outline.leading_monomials == ((2,),)
    family.point = [PRIME]
    with pytest.raises(UnluckyError, match="different bases"):
        Bases(family, family.ring)


@pytest.mark.parametrize("engine", ["f4", "buchberger"])
def test_a_member_with_another_basis_gives_no_sample(engine):
    family = family_of("a*x^2 + x - 1", engine)
    tails = Bases(family, family.ring).tails_at(PRIME)
    assert lane_of(tails(in_all_lanes([1, 1, -1])), 0) == [1, PRIME - 1]
    with pytest.raises(UnluckyError, match="not generic"):
        tails(in_all_lanes([0, 1, -1]))


def test_a_member_whose_solutions_merge_gives_no_sample():
    family = family_of("(x - a)^2*(x - 1)")
    generic, ring = Quotients.of(Bases(family, family.ring)), Ring(("t", "a"), "lex")
    t, a = ring.gens
    assert generic.representation([1], 2, [], ring) == [(t - a) * (t - 1)]
    at_one = Quotients(family, generic.pattern, lambda prime: lambda _: in_all_lanes([-3, 3, -1], prime))
    with pytest.raises(UnluckyError, match="not generic"):
        at_one.representation([1], 2, [], ring)
