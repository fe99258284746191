"""No solution goes missing: planted ones are found, and rewriting an equation changes none."""

from fractions import Fraction
from functools import cache
from itertools import pairwise, product

import mpmath
import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

import magyari

small = st.integers(-4, 4)
linear = st.builds("({}*x + ({}))".format, small.filter(bool), small)
pieces = st.one_of(
    linear,
    st.builds(
        str.format,
        st.sampled_from(["abs{}", "sqrt{}", "1/{}", "x*{}", "abs({} + sqrt(-1))", "abs(sqrt{} - 1)"]),
        linear,
    ),
)
sides = st.builds("({}) {} ({})".format, pieces, st.sampled_from("+-*"), pieces)


@cache
def compiled(text):
    return compile(text, "side", "eval")


def points(equations, **keywords):
    found = magyari.solve(equations, **keywords)
    assume(found.dimension <= 0)
    return [solution["x"] for solution in found]


def value_of(text, x):
    """By mpmath, whose roots are the principal ones."""
    return eval(compiled(text), {"sqrt": mpmath.sqrt, "x": mpmath.mpf(x)})


@given(sides, small)
def test_a_planted_solution_is_found(side, planted):
    try:
        value_of(side, planted)
    except ZeroDivisionError:
        assume(False)
    assert planted in points(f"{side} = {side.replace('x', f'({planted})')}")


@given(sides, small)
def test_against_changes_of_sign(side, level):
    found = [float(x) for x in points(f"{side} = {level}")]
    assert all(abs(value_of(side, x) - level) < 1e-6 for x in found)
    # No break point is on this grid, or between two neighbours that are kept.
    grid = [
        Fraction(k, 12) + shift for k in range(-60, 60) for shift in (Fraction(1, 997), Fraction(82, 997))
    ]
    for low, high in list(pairwise(map(float, grid)))[::2]:
        before, after = (value_of(side, x) - level for x in (low, high))
        if not before.imag and not after.imag and before.real * after.real < -1e-20:
            assert any(low < x < high for x in found)


@settings(max_examples=30)
@given(
    sides,
    small,
    st.sampled_from(
        [
            "{right} = {left}",
            "({left}) - ({right}) + x^2 = x*x",
            "-7/3*({left}) = ({right})/(-3/7)",
            "sqrt(2)*({left}) = sqrt(2)*({right})",
            "(x^2 + 1)*({left}) = (x^2 + 1)*({right})",
            "({left})/(x^2 + 3) = ({right})/(3 + x^2)",
            "(({left}) - ({right}))^2 = 0",
            "x = x, u = {left}, u = {right}",
        ]
    ),
)
def test_rewriting_changes_no_solution(left, right, form):
    assert points(form.format(left=left, right=right)) == points(f"{left} = {right}")


@given(sides, small, small)
def test_a_shift_and_a_mirror_move_the_solutions(side, level, shift):
    moved = points(f"{side.replace('x', f'({shift} - x)')} = {level}")
    expected = [shift - float(x) for x in points(f"{side} = {level}")]
    assert [float(x) for x in moved] == pytest.approx(expected[::-1])


@given(st.sampled_from([2, 3, 5, 7]), st.lists(small, min_size=5, max_size=5), st.integers(1, 6))
def test_quotients_in_a_field_against_trying_all_points(prime, numbers, unit):
    a, b, c, d, e = numbers
    assume(unit % prime)
    found = magyari.solve(
        f"{unit}*(x^2 + {a}*y + {b})/(x + {c}*y + {d}) = {unit}*y, y != {e}", "x,y", modulus=prime
    )
    expected = [
        (x, y)
        for x, y in product(range(prime), repeat=2)
        if (x + c * y + d) % prime
        and (y - e) % prime
        and (x * x + a * y + b - y * (x + c * y + d)) % prime == 0
    ]
    assert [(int(s["x"]), int(s["y"])) for s in found] == expected
