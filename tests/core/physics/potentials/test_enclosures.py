"""Every kind of enclosure holds the values that mpmath gives."""

import re

import mpmath
import pytest
import sympy
from flint import arb
from hypothesis import given, settings
from hypothesis import strategies as st

from magyari.numbers.balls import precision
from magyari.physics.levels.shooting.cells import fitted
from magyari.physics.potentials.enclosures.evaluation import ball_of, taylor, value_at
from magyari.physics.potentials.enclosures.normal_forms import normal_form
from magyari.physics.potentials.enclosures.points import ORIGIN
from magyari.physics.potentials.enclosures.scales import exponent_of
from magyari.physics.potentials.enclosures.segments import Segment
from magyari.physics.potentials.enclosures.symmetries import is_even, period_of
from magyari.physics.potentials.enclosures.tails import Tail
from magyari.syntax.calculus import read_function

FORMS = """exp(-(A)^2)|sin(A)|cos(A + pi/2)|tanh(A)|atan(A)|erf(A)|Abs(A)|1/(1 + (A)^2)|1/cosh(A)
log(1 + (A)^2)|(A)*(B)|A - (B)|Min(A, B)|Max(A, 1/3)|sqrt(Abs(A))|1/(1 + exp(A))|(A)^3|(A)/(2 + Abs(B))
-pi*(A)|sqrt(1 + (A)^2)|LambertW((A)^2)|exp(-Abs(A))"""
LEAVES = st.sampled_from(["x", "3*x/7", "x - 5/2", "1/3 - sqrt(2)*x"])


def compose(parts):
    return st.builds(
        lambda form, a, b: re.sub(r"\b[AB]\b", lambda name: f"({a if name[0] == 'A' else b})", form),
        st.sampled_from(re.split(r"[|\n]", FORMS)),
        parts,
        parts,
    )


FUNCTIONS = compose(st.one_of(LEAVES, compose(LEAVES)))


def read(text):
    return normal_form(read_function(text).tree)


def truth(text):
    function = sympy.lambdify(sympy.Symbol("x"), sympy.sympify(text), "mpmath")

    def ball(x):
        with mpmath.workdps(80):
            value = mpmath.re(function(mpmath.mpf(x)))
            return arb(mpmath.nstr(value, 80)) * arb(1, 1e-60) + arb(0, 1e-70)

    return ball


def meets(interval, ball):
    return not (ball < interval.low or ball > interval.high)


@pytest.fixture(autouse=True, scope="module")
def _bits():
    with precision(150):
        yield


@settings(max_examples=60)
@given(FUNCTIONS, st.integers(-40, 40), st.sampled_from([1 / 64, 1 / 2, 5.0]))
def test_segments_and_cells(text, start, width):
    function, exact, low = read(text), truth(text), start / 8
    segment = Segment(arb(low), arb(low + width))
    bounds, cell = segment.bounds(function), fitted(function, segment, 30, arb(1))
    for t in -1, -0.625, 0.125, 1:
        x = low + width * (1 + t) / 2
        assert value_at(function, arb(x)).overlaps(exact(x))
        assert meets(bounds, exact(x))
        if cell:
            value = sum(c * t**k for k, c in enumerate(cell.coefficients)) + arb(0, cell.slack)
            assert value.overlaps(exact(x) * width / 2)


@settings(max_examples=60)
@given(FUNCTIONS)
def test_tails_and_germs(text):
    function, exact = read(text), truth(text)
    tail = Tail(function, arb(1))
    for factor in 1, 1.25, 3, 17:
        assert meets(tail.bounds(tail.start), exact(float(tail.start) * factor))
    germ = ORIGIN.germ(function, -1, arb(1 / 16), 4)
    for x in (1 / 16, 1 / 50, 1e-5) if germ else ():
        assert meets(germ.bounds(), exact(-x))
        if None not in (exponents := list(map(exponent_of, germ.terms))):
            from_terms = (_ball(c) * arb(x) ** -float(e) for e, c in zip(exponents, germ.terms.values()))
            assert sum(from_terms, arb(0, 1e-12)).overlaps(exact(-x))


def _ball(coefficient):
    return getattr(coefficient, "ball", None) or ball_of(coefficient)


def test_a_series_that_has_no_first_term_has_no_other():
    assert not any(term.is_finite() for term in taylor(read("1/x"), arb(0, 1), 6))


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("min((x + 1)^2, (x - 1)^2) + x*tanh(x) + x^(2/3)", True),
        ("exp(-(x - 2)^2) + exp(-(x + 2)^2) + Heaviside(x + 1) - Heaviside(x - 1)", True),
        ("cos(x + 1)*cos(x - 1) + sin(x + pi/2) + sinh(x)^2", True),
        ("x^2 + x*abs(x)", False),
        ("x^2 + x^(1/3)", False),
        ("x^2 + exp(-10^6 (x - 30)^2)", False),
    ],
)
def test_symmetry_is_shown_from_the_expression(text, expected):
    assert is_even(read(text)) == expected


@pytest.mark.parametrize(
    ("text", "period"),
    [
        ("cos(pi*x)", "2"),
        ("abs(sin(3x + 1))", "pi/3"),
        ("sin(x/2) + cos(x/3)", "12pi"),
        ("sin(x)^4 + cos(x)^4", "pi/2"),
        ("cos(x) + cos(sqrt(2)*x)", None),
        ("cos(x^2)", None),
        ("cos(x) + exp(-x^2)", None),
    ],
)
def test_periods(text, period):
    assert period_of(read(text)) == (period and read(period))
