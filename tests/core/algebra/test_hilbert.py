import math
from itertools import combinations, product

import pytest
from flint import fmpz_poly
from hypothesis import given, settings

from magyari.algebra.hilbert import free_variables, hilbert_series
from magyari.algebra.monomials import divides
from support.ideals import monomial_ideals


def count_outside(generators, variable_count, degree):
    heads = product(range(degree + 1), repeat=variable_count - 1)
    monomials = ((*head, degree - sum(head)) for head in heads if sum(head) <= degree)
    return sum(not any(divides(g, monomial) for g in generators) for monomial in monomials)


def is_independent(generators, variables):
    return all(any(e and v not in variables for v, e in enumerate(g)) for g in generators)


@settings(max_examples=150)
@given(monomial_ideals())
def test_series_and_polynomial_count_the_monomials_outside(ideal):
    generators, count = ideal
    series = hilbert_series(generators, count)
    expansion = series.numerator * fmpz_poly([1] * 14) ** count
    counts = [count_outside(generators, count, degree) for degree in range(14)]
    assert [expansion[degree] for degree in range(14)] == counts
    assert [series.polynomial(degree) for degree in range(10, 14)] == counts[10:]


@settings(max_examples=150)
@given(monomial_ideals())
def test_free_variables_are_a_largest_independent_set(ideal):
    generators, count = ideal
    subsets = (subset for size in range(count + 1) for subset in combinations(range(count), size))
    dimension = max((len(s) for s in subsets if is_independent(generators, s)), default=-1)
    free = free_variables(generators, count)
    assert hilbert_series(generators, count).dimension == dimension
    assert len(free) == max(dimension, 0)
    assert dimension == -1 or is_independent(generators, free)


@pytest.mark.parametrize(
    ("generators", "expected"),
    [
        ([], (3, 1, "1/(1 - t)^3", "1/2*s^2 + 3/2*s + 1")),
        ([(0, 0, 0)], (-1, 0, "0", "0")),
        ([(2, 0, 0)], (2, 2, "(1 + t)/(1 - t)^2", "2*s + 1")),
        ([(2, 0, 0), (1, 1, 0), (0, 2, 0)], (1, 3, "(1 + 2*t)/(1 - t)", "3")),
        ([(1, 1, 0), (1, 0, 1)], (2, 1, "(1 + t - t^2)/(1 - t)^2", "s + 2")),
        ([(2, 0, 0), (0, 2, 0), (0, 0, 1)], (0, 4, "1 + 2*t + t^2", "0")),
    ],
)
def test_known_series(generators, expected):
    series = hilbert_series(generators, 3)
    assert (series.dimension, series.degree, series.text(), series.polynomial_text()) == expected


def test_cones_are_not_listed():
    assert hilbert_series([(1000, 0, 0), (0, 1000, 0), (0, 0, 1000)], 3).degree == 10**9


def test_many_variables():
    pairs = [tuple(int(v // 2 == pair) for v in range(120)) for pair in range(60)]
    assert hilbert_series(pairs, 120).degree == 2**60
    assert free_variables(pairs, 120) == tuple(range(1, 120, 2))


def test_many_generators():
    generators = [tuple(int(v in chosen) for v in range(12)) for chosen in combinations(range(12), 6)]
    series = hilbert_series(generators, 12)
    assert (series.dimension, series.degree) == (5, math.comb(12, 5))
