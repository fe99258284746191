from decimal import Context, Decimal
from fractions import Fraction

import mpmath
import pytest
from flint import fmpq
from hypothesis import example, given, settings
from hypothesis import strategies as st

import magyari
from magyari.numbers.approximations import Approximation
from magyari.plugin import Quadratic

FLOATS = st.floats(-1e30, 1e30) | st.integers(-4000, 4000).map(lambda k: k / 16)


def specifications(*choices):
    return st.tuples(*map(st.sampled_from, choices)).map("".join)


def exactly(number):
    return Quadratic(fmpq(*number.as_integer_ratio()))


@settings(max_examples=150)
@given(
    FLOATS,
    specifications(
        ["", "<", "*^", "=", "0=", "0>"],
        ["", "+", " ", "-"],
        ["", "z"],
        ["", "#"],
        ["", "0"],
        ["", "9", "12", "21"],
        ["", ",", "_"],
        ["", ".0", ".1", ".3", ".25"],
        "eEfFgG",
    ),
)
@example(9.9996, ".3e")
@example(-0.0001, ".2f")
@example(0.0, ".3e")
def test_a_float_is_formatted_as_python_does(number, specification):
    assert format(exactly(number), specification) == format(number + 0.0, specification)


@given(
    FLOATS, FLOATS.filter(bool), specifications(["", ">"], ["", "+"], ["", "30"], ["", ","], [".2"], "efg")
)
def test_a_complex_number_is_formatted_as_python_does(real, imaginary, specification):
    value = exactly(real) + exactly(imaginary) * exactly(-1).sqrt()
    assert format(value, specification) == format(complex(real + 0.0, imaginary), specification)


def test_any_number_of_digits():
    x = magyari.solve("x^3 = 2")[0]["x"]
    with mpmath.workdps(4000):
        expected = Context(3001).plus(Decimal(str(mpmath.cbrt(2))))
    assert f"{x:.3000f}" == f"{x:.3001g}" == str(round(x, 3000)) == str(expected)
    assert f"{x:.5000e}".startswith(str(expected)[:-1])
    assert f"{x:.1%} {x:>10} {x} {x:+} {x:.3}" == "126.0%   2**(1/3) 2**(1/3) +1.2599210498948731648 1.26"
    with pytest.raises(ValueError, match="types are e, E, f"):
        format(x, "d")


@settings(max_examples=50)
@given(st.fractions(-999, 999), st.integers(-12, 2), specifications([".0", ".2", ".9", ".30"], "ef"))
def test_an_approximation_shows_no_digit_that_is_not_known(middle, size, specification):
    ends = [middle + sign * Fraction(10) ** size / 3 for sign in (-1, 1)]
    number = Approximation(*(exactly(end).rational for end in ends))
    try:
        shown = Decimal(format(number, specification))
    except magyari.LimitError:
        assert specification.endswith("f") and round(ends[0]) != round(ends[1])
    else:
        places = -shown.as_tuple().exponent
        assert [round(end, places) for end in ends] == [shown, shown]
        if round(ends[0], 9) == round(ends[1], 9) and specification == ".9f":
            assert places == 9
