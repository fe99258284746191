"""Each guess modulo a prime is confirmed. These tests make the guess wrong, which chance hardly ever does."""

from functools import partial
from itertools import chain, islice
from random import Random

import pytest
from flint import fmpq, fmpq_poly, fmpz_poly

import magyari
from magyari import CheckFailedError
from magyari.modular import primes, traces
from magyari.modular.images import LANES, Image, interleaved, lane_of
from magyari.modular.interpolation import interpolated
from magyari.modular.lifting import UnluckyError, lift
from magyari.modular.lines import Degrees, Lines
from magyari.modular.multiplicities import with_multiplicities
from magyari.modular.sparse_interpolation import Interpolation
from magyari.plugin import Component, Context, Quotient
from magyari.runtime.settings import Settings
from magyari_rur.search import FormSearch

PRIME, OTHER = islice(primes.random_primes(Random(5)), 2)
# Modulo PRIME their basis has other leading monomials.
UNLUCKY = ["t + x - z^2 - z", f"t + {PRIME + 1}*x - y - z^2 - z"]


def never_lucky(*_, **__):
    raise UnluckyError("as the test wishes")


@pytest.mark.parametrize("first", [[PRIME, OTHER], [OTHER, PRIME]])
def test_a_second_prime_confirms_an_elimination(monkeypatch, first):
    monkeypatch.setattr(traces, "random_primes", lambda source: chain(first, primes.random_primes(source)))
    assert magyari.groebner(UNLUCKY, eliminate="t").texts() == [f"x - 1/{PRIME}*y"]


@pytest.mark.parametrize("keywords", [{}, {"eliminate": "t"}])
@pytest.mark.parametrize("fault", ["two primes", "lifting"])
def test_primes_that_never_agree_end_in_an_error(monkeypatch, keywords, fault):
    if fault == "lifting":
        monkeypatch.setattr(traces, "lift", never_lucky)
    else:
        monkeypatch.setattr(traces, "random_primes", lambda _: iter([PRIME, OTHER] * traces.ATTEMPTS))
    with pytest.raises(CheckFailedError, match="did not agree"):
        magyari.groebner(UNLUCKY, engine="f4", **keywords)


def sampler(function, prime=PRIME):
    return lambda points: interleaved([[function(*lane_of(points, lane)) % prime] for lane in range(LANES)])


def interpolation(function, variables=1):
    return Interpolation(sampler(function), variables, PRIME, Random(1), Context())


def test_a_term_of_too_high_a_degree_is_not_read_as_another():
    assert interpolation(lambda x: x**7 + 2).discovered(1, 7, 100) == [{(7,): 1, (0,): 2}]
    with pytest.raises(UnluckyError, match="one value"):
        interpolation(lambda x: x**7 + 2).discovered(1, 6, 100)


def test_values_of_no_polynomial_are_refused():
    """0, 1, 1, 0, -1, -1, ... has the roots of t^2 - t + 1, of which there are none modulo 3k + 2."""
    prime, values = 1_000_000_007, iter([0, 1, 1, 0, -1, -1] * 99)
    search = Interpolation(sampler(lambda _: next(values), prime), 1, prime, Random(1), Context())
    with pytest.raises(UnluckyError, match="not those of a polynomial"):
        search.discovered(1, 5, 100)


def test_monomials_from_another_prime_must_fit():
    assert interpolation(lambda x: x**3 + 2).with_monomials([[(3,), (0,)]]) == [{(3,): 1, (0,): 2}]
    with pytest.raises(UnluckyError, match="do not fit"):
        interpolation(lambda x: x**3 + x + 2).with_monomials([[(3,), (0,)]])
    with pytest.raises(UnluckyError, match="do not fit"):  # x^(p - 1) and 1 have the same values
        interpolation(lambda x: 5).with_monomials([[(PRIME - 1,), (0,)]])


def test_a_denominator_that_is_lost_on_a_line():
    lines = Lines(sampler(lambda x: pow(x + 1, -1, PRIME)), 1, [1], PRIME, Random(1))
    ends = interleaved([[lane + 5] for lane in range(LANES)])
    with pytest.raises(UnluckyError, match="a line met"):  # as if (x + 2)/((x + 1)(x + 2)) had cancelled
        lines.denominators([Degrees(1, 2, 0)], [0])(ends)


def test_a_denominator_that_is_zero_where_the_lines_start():
    start = Random(1).randrange(PRIME)
    lines = Lines(sampler(lambda x: pow(x - start, -1, PRIME)), 1, [1], PRIME, Random(1))
    with pytest.raises(UnluckyError, match="a line met"):
        lines.denominators(lines.degrees(), [0])(interleaved([[lane + 5] for lane in range(LANES)]))


def point(x):
    return Component(fmpz_poly([-x, 1]), (fmpq_poly([fmpq(x)]),), fmpq_poly([1]))


@pytest.mark.parametrize(
    ("equation", "claimed"),
    [
        ("(x - 1)^2*(x - 2)^2*(x - 3)", [1, 2]),  # one is missing
        ("(x - 1)^2*(x - 2)*(x - 3)", [1, 1, 9]),  # the count is met, and yet one is no solution
    ],
)
def test_multiplicities_are_given_only_to_all_the_solutions(equation, claimed):
    quotient = Quotient.from_basis(magyari.groebner(equation))
    right = with_multiplicities(list(map(point, [1, 2, 3])), quotient, Context())
    assert [part.multiplicity for part in right] == [2, quotient.degree - 3, 1]
    with pytest.raises(CheckFailedError, match="not the eigenvalues"):
        with_multiplicities(list(map(point, claimed)), quotient, Context())


def test_a_search_in_which_no_form_separates_ends_in_an_error(monkeypatch):
    monkeypatch.setattr(FormSearch, "_lifted", never_lucky)
    with pytest.raises(CheckFailedError, match="no linear form separates"):
        magyari.solve("x^2 + y^2 = 5, x*y = 2", converter="rur")


def test_another_seed_avoids_the_primes_that_were_unlucky():
    class Job:
        """It computes 5, but at none of the primes that the first seed meets."""

        digest = "job"
        unlucky = tuple(islice(primes.prime_batches(Context().random(digest)), 9))

        def __call__(self, batch, poll=None):
            return Image(batch, 0 if batch in self.unlucky else 255, (), interleaved([[5]] * LANES))

    with pytest.raises(UnluckyError, match="another --seed"):
        lift(Job(), lambda _: [1], Context())
    assert lift(Job(), lambda _: [1], Context(Settings(seed=1))).groups == [(1, [5])]


def test_a_fresh_prime_confirms_an_interpolation():
    looks_small = 3 + next(primes.random_primes(Random(1)))
    found = interpolated(partial(sampler, lambda x: looks_small * x + 1), 1, [1], Random(1), Context())
    assert found == [[{(0,): 1}, {(1,): looks_small, (0,): 1}]]
