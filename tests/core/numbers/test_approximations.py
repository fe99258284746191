import math
import operator
import pickle
from fractions import Fraction

import numpy
import pytest
import sympy
from flint import fmpq
from hypothesis import given
from hypothesis import strategies as st

import magyari
from magyari.numbers.approximations import Approximation

# Hioe and Montroll's levels of x^4.
QUARTIC = Fraction("1.0603620904841828996470"), Fraction("3.7996730298013941687831")
INTERVALS = st.lists(st.fractions(-9, 9, max_denominator=20), min_size=3, max_size=3).map(sorted)


def between(low, high):
    return Approximation(fmpq(*low.as_integer_ratio()), fmpq(*high.as_integer_ratio()), True)


def holds(number, point):
    return number.low <= fmpq(*point.as_integer_ratio()) <= number.high


@given(INTERVALS, INTERVALS, st.integers(1, 5))
def test_each_result_holds_the_true_one(first, second, order):
    (a, p), (b, q) = ((between(low, high), point) for low, point, high in (first, second))
    for operation in (operator.add, operator.sub, operator.mul, lambda s, t: abs(s) ** order - q * -t):
        assert holds(operation(a, b), operation(p, q))
    assert holds(a**order, p**order)
    assert holds(abs(a).sqrt() ** 2, abs(p))
    if holds(b, 0):
        with pytest.raises((magyari.LimitError, ZeroDivisionError)):
            a / b
    else:
        assert holds(a / b, p / q) and holds(b**-order, q**-order)


@given(INTERVALS, INTERVALS, st.sampled_from([operator.lt, operator.le, operator.gt, operator.ge]))
def test_a_comparison_holds_throughout_or_is_refused(first, second, relation):
    answers = {relation(p, q) for p in first for q in second}
    a, b = between(first[0], first[2]), between(second[0], second[2])
    if len(answers) == 1:
        assert relation(a, b) in answers
    else:
        with pytest.raises(magyari.LimitError, match="cannot be told apart"):
            relation(a, b)


def test_levels_are_numbers():
    low, high = (level["E"] for level in magyari.levels("x^4", count=2, digits=12))
    gap = high - low
    assert gap.certified and holds(gap, QUARTIC[1] - QUARTIC[0]) and gap.high - gap.low < fmpq(1, 10**11)
    assert (f"{gap:.5f}", round(gap, 2), math.floor(gap), gap.imag) == ("2.73931", Fraction("2.74"), 2, 0)
    assert len(f"{gap:.50f}") < 20
    assert 1 < low < sympy.sqrt(2) < sympy.pi < high < float("inf")
    assert float(numpy.sqrt(low)) == pytest.approx(float(low.sqrt()))
    assert (low + 0.5, sympy.sympify(low)) == (float(low) + 0.5, low.to_sympy())
    assert {low: 1}[pickle.loads(pickle.dumps(low))] == 1


def test_exact_and_enclosed_levels_mix():
    energies = [level["E"] for level in magyari.levels("x^6 - 7x^2", count=3)]
    assert sorted(energies[k] for k in (1, 2, 0)) == energies
    assert isinstance(energies[2] - energies[1], Approximation)
    assert float(energies[2] - energies[1]) == pytest.approx(8**0.5 + 2.26508, abs=1e-5)
    with pytest.raises(TypeError, match=r"use complex\(\)"):
        energies[1] + energies[0].sqrt()


def test_the_advice_on_levels_that_cannot_be_told_apart():
    def ground(potential, digits):
        return magyari.levels(potential, count=1, digits=digits)[0]["E"]

    a, b = ground("x^4", 5), ground("x^4 + 10^-25", 6)
    for relation in (operator.lt, operator.eq, lambda a, b: bool(a - b), lambda a, b: 1 / (a - b)):
        with pytest.raises(magyari.LimitError, match=r"cannot be told apart.*digits=.*key=float"):
            relation(a, b)
    assert len(sorted([a, b], key=float)) == 2
    assert ground("x^4", 30) < ground("x^4 + 10^-25", 30)
    with pytest.raises(magyari.LimitError, match="more digits"):
        round(a, 25)
    assert round(ground("x^4", 30), 20) == round(QUARTIC[0], 20)


def test_the_levels_of_a_doublet_are_not_taken_for_one():
    even, odd = (level["E"] for level in magyari.levels("(x^2 - 49)^2", count=2, digits=6))
    with pytest.raises(magyari.LimitError, match="cannot be told apart"):
        assert even == odd


def test_stored_values_compute(tmp_path):
    system = tmp_path / "system.txt"
    system.write_text("x^2 = 2, 2y = 1")
    (case,) = magyari.sweep([system], tmp_path / "out")
    (low, half), (high, _) = (solution.values() for solution in case.solutions)
    assert (low < half < high, half == 0.5, hash(half), f"{high - low:.3f}") == (
        True,
        True,
        hash(0.5),
        "2.828",
    )
    assert holds(high**2, 2)
    assert case.solutions == magyari.load(tmp_path / "out")[0].solutions
