"""Exact states between given ends."""

from math import log, pi, sqrt

import mpmath
import numpy
import pytest
import sympy
from hypothesis import given, settings
from hypothesis import strategies as st

import magyari
from magyari import InputError
from support.schroedinger import expression, grid_levels, x

NEUMANN = (0, 0)
# The potential, the interval, the conditions, these as numbers, and each state's energy and nodes.
KNOWN = [
    ("x^2", "0..inf", None, (0, 9), {3: 0, 7: 1, 11: 2}),
    ("x^2", "-inf..0", "neumann", (-9, 0, NEUMANN), {1: 0, 5: 1, 9: 2}),
    ("x^2", "-1..1", None, (-1, 1), {}),
    ("x^2", "-1..1", "neumann", (-1, 1, NEUMANN), {3: 1}),
    ("x^2", "-1..1", "1,-1", (-1, 1, (1, -1)), {1: 0}),
    ("x^2", "-1..1", "-1,1", (-1, 1, (-1, 1)), {-1: 0}),
    ("x^2", "-sqrt(2)/2..sqrt(2)/2", None, (-sqrt(0.5), sqrt(0.5)), {5: 0}),
    ("x^2", "-sqrt(3/2)..inf", None, (-sqrt(1.5), 9), {7: 2}),
    ("x^2", "-inf..-1", "1", (-9, -1, (None, 1)), {1: 0}),
    ("(abs(x) - 1)^2", "-inf..-1", None, (-10, -1), {3: 0, 7: 1, 11: 2}),
    ("0", "0..pi", None, (0, pi), {1: 0, 4: 1, 9: 2}),
    ("0", "-pi/2..pi/2", "neumann", (-pi / 2, pi / 2, NEUMANN), {0: 0, 1: 1, 4: 2}),
    ("3", "pi..2pi", "dirichlet,neumann", (pi, 2 * pi, (None, 0)), {3.25: 0, 5.25: 1, 9.25: 2}),
    ("0", "0..1", "2", (0, 1, (2, 2)), {-4: 0}),
    ("2/sin(x)^2", "0..pi/2", None, (0, pi / 2), {9: 0, 25: 1, 49: 2}),
    ("sin(x)^2 - 3cos(x)", "0..2pi", None, (0, 2 * pi), {1: 1}),
    ("-2/cosh(x)^2", "0..inf", "3/2", (0, 12, (1.5, None)), {-0.25: 0}),
    ("25(1 - exp(-x))^2", "log(5/4)..inf", None, (log(1.25), 12), {12.75: 0}),
    ("-2/(x - 1)", "1..inf", None, (1, 45), {-1: 0, -1 / 4: 1, -1 / 9: 2}),
    ("2/(3 - x)^2", "1..2", "1/2,1", (1, 2, (0.5, 1)), {0: 0}),
]


@pytest.mark.parametrize(("potential", "interval", "boundary", "grid", "expected"), KNOWN)
def test_known_states_are_the_levels_of_a_grid(potential, interval, boundary, grid, expected):
    found = magyari.states(potential, interval=interval, boundary=boundary, max_n=6, certify=True)
    assert {float(state.energy): state.nodes for state in found.states[:3]} == expected
    V = sympy.lambdify(x, expression(potential.replace("abs(x)", "(-x)")))
    levels = grid_levels(lambda points: V(points) + 0 * points, *grid)
    assert list(expected) == pytest.approx([levels[n] for n in expected.values()], rel=2e-3, abs=1e-4)


def test_hydrogen_in_a_sphere(cli):
    arguments = ["-1/r", "--kinetic", "1/2", "--interval", "0..2", "--max-n", 4, "--expect", 1, "--json"]
    (state,) = cli("states", *arguments).json["states"]
    assert (state["energy"]["exact"], state["nodes"]) == ("-1/8", 0)
    norm, mean = (mpmath.quad(lambda r, n=n: r**n * (2 - r) ** 2 * mpmath.exp(-r), [0, 2]) for n in (2, 3))
    assert float(state["expectations"]["1"]["decimal"]) == pytest.approx(float(mean / norm), rel=1e-12)


def test_charges_that_fit_a_sphere():
    found = magyari.states("-Z/r", kinetic="1/2", interval="0..2", N=[1, 2], certify=True)
    assert len(found) == 3
    for state in found:
        Z = float(state.parameters["Z"])
        levels = grid_levels(lambda r, Z=Z: -Z / r, 0, 2, kinetic=0.5)
        assert float(state.energy) == pytest.approx(levels[state.nodes], abs=1e-4)


@pytest.mark.parametrize(
    ("interval", "boundary", "span", "domain"),
    [
        ("-1..1", "1,-1", (-1, 1), "even"),
        ("-1..2", "1,-2", (-1, 2), "line"),
        ("1..inf", "-1", (1, numpy.inf), "line"),
        ("-inf..-1", "1", (-numpy.inf, -1), "line"),
    ],
)
def test_integrals_keep_to_the_interval(interval, boundary, span, domain):
    state = magyari.states("x^2", interval=interval, boundary=boundary, max_n=1)[0]
    assert (state.span, state.domain, state.wave_function.text()) == (span, domain, "exp(-1/2*x^2)")
    norm, square = (mpmath.quad(lambda t, n=n: t**n * mpmath.exp(-t * t), span) for n in (0, 2))
    assert float(state.normalization(8)) == pytest.approx(float(norm) ** -0.5)
    assert float(state.expectation(2, 8)) == pytest.approx(float(square / norm))


@settings(max_examples=15)
@given(
    st.sampled_from(
        [(x, [-1, 0, 2]), (sympy.sqrt(x), [0, 1, 4]), (sympy.cos(x), [0, sympy.pi / 3, sympy.pi])]
    ),
    st.integers(0, 2),
    st.sampled_from([-2, 1]),
    st.sampled_from([0, -1, 1]),
    st.sampled_from([1, -1]),
)
def test_no_planted_state_is_missed_on_either_side(chart, left_out, strength, power, side):
    z, places = chart
    t = sympy.Symbol("x")
    slope = ((2 * strength * z + power * z / (z**2 + 4) * 2) * z.diff(x)).expand().subs(x, t)
    ends = [place for index, place in enumerate(places) if index != left_out]
    V = (slope.diff(t) + slope**2 + 5).subs(t, side * t)
    interval, boundary = [side * e for e in ends][::side], [side * slope.subs(t, e) for e in ends][::side]
    found = magyari.states(V, interval=interval, boundary=boundary, max_n=3, certify=True)
    assert [state.nodes for state in found if state.energy == 5] == [0]


@pytest.mark.parametrize(
    ("potential", "interval", "boundary", "cause"),
    [
        ("25(1 - exp(-x))^2", "0..15", None, "exp(-x), which is not algebraic at the end x = 15"),
        ("25(1 - exp(-x))^2", "-inf..3", None, "exp(-x), which is not algebraic at the end x = 3"),
        ("x^2", "0..pi", None, "no value in radicals is known at the end x = pi"),
        ("cos(x)", "0..1", None, "no value in radicals is known at the end x = 1"),
        ("x^2", "0..1", "pi", "boundary condition is not algebraic"),
        ("x^2", "0..1 + pi", None, "1 + pi is not written as an algebraic number"),
        ("2/x^2", "0..1", "neumann", "where the equation is singular"),
        ("cos(x)", "0..pi", "1", "where z turns back"),
        ("cos(x)", "0..2pi", "periodic", "periodic ends"),
        ("x^4 - 4abs(x)", "-1..2", None, "not symmetric"),
        ("0", "0..1", None, "No N up to 2|not whole"),
    ],
)
def test_what_is_not_searched_says_why(potential, interval, boundary, cause):
    answer = magyari.states(potential, interval=interval, boundary=boundary, max_n=2)
    assert any(text in answer.reason for text in cause.split("|"))
    assert "does not bind" not in answer.reason


@pytest.mark.parametrize(
    ("potential", "interval", "more", "cause"),
    [
        ("1/x^2", "-1..1", {}, "pole at x = 0"),
        ("1/(x - 1)", "0..2", {}, "pole inside"),
        ("2/sin(x)^2", "0..2pi", {}, "pole inside"),
        ("sqrt(x)", "-1..1", {}, "not real"),
        ("sqrt(x)", "-2..-1", {}, "not real"),
        ("x^2", "0..1", {"L": 0}, "no parity"),
    ],
)
def test_bad_intervals(potential, interval, more, cause):
    with pytest.raises(InputError, match=cause):
        magyari.states(potential, interval=interval, **more)
