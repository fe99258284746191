"""Potentials with abs, roots and cases, and changes of a potential that must keep its exact states."""

import numpy
import pytest
import sympy
from hypothesis import given, settings
from hypothesis import strategies as st

import magyari
from magyari import InputError
from magyari.physics.potentials.potential import Potential
from magyari.physics.potentials.question import question_of
from magyari.physics.states.kovacic.charts import OutOfReachError
from magyari.physics.states.search import StateSearch
from magyari.runtime.context import Context
from magyari.runtime.settings import Settings
from support.schroedinger import grid_levels


def found(potential, **more):
    return [(s.energy.exact, s.nodes) for s in magyari.states(potential, max_n=6, certify=True, **more)]


@pytest.mark.parametrize(
    ("potential", "function", "expected"),
    [
        ("25(1 - exp(-abs(x)))^2", lambda x: 25 * (1 - numpy.exp(-abs(x))) ** 2, []),
        ("exp(2abs(x)) - 7exp(abs(x))", lambda x: numpy.exp(2 * abs(x)) - 7 * numpy.exp(abs(x)), [("-1", 3)]),
        ("min((x+1)^2, (x-1)^2)", lambda x: (abs(x) - 1) ** 2, [("3", 2)]),
        ("max((x+1)^2, (x-1)^2)", lambda x: (abs(x) + 1) ** 2, [("3", 0)]),
        ("-6/cosh(abs(x))^2", lambda x: -6 / numpy.cosh(x) ** 2, [("-4", 0), ("-1", 1)]),
        ("x^4 - 4(x^2)^(1/2)", lambda x: x**4 - 4 * abs(x), [("0", 1)]),
        ("x^6 - 3x^2 + (-8)^(1/3)", lambda x: x**6 - 3 * x**2 - 2, [("-2", 0)]),
    ],
)
def test_the_states_of_an_even_potential_are_among_its_levels(potential, function, expected):
    assert found(potential) == expected
    levels = grid_levels(function, -9, 9)
    assert [float(E) for E, _ in expected] == pytest.approx([levels[n] for _, n in expected], abs=2e-3)


@pytest.mark.parametrize(
    "potential",
    [
        "2x^2 + x*abs(x)",
        "x^2 + x^(1/3)",
        "x^2 + abs(x - 1)",
        "abs(sin(x))",
        "sin(abs(x))",
        "2abs(tan(x/2))^3",
        "exp(-2x) - 7exp(abs(x))",
        "25(1 - exp(1 - abs(x)))^2",
        "sqrt(tanh(x/2)^2 + 1)",
        "x^2*Heaviside(x)",
        "Piecewise((x^2, x < 3), (9, True))",
        "x^2 + Piecewise((1, (x > 5) & (x < 5.001)), (0, True))",
        "max(x^2, 1)",
        "x^2*sign(a)",
        "x^4 - 4x*sign(sinh(a*x))",
    ],
)
def test_a_potential_of_several_formulas_is_declined(potential):
    with pytest.raises(OutOfReachError):
        StateSearch(question_of(Potential.read(potential), 1, 1, None), Context(Settings()))


@pytest.mark.parametrize(
    ("potential", "domains"),
    [
        ("2x^2 + x*abs(x)", ["line"]),
        ("x^2 + x^(1/3)", ["line"]),
        ("x^4 + (x^2)^(1/3)", ["even", "odd"]),
        ("x^4 + 1/sqrt(abs(x))", ["even", "odd"]),
        ("x^4 + sqrt(x)", ["radial"]),
        ("x^2 + 2/abs(x)", ["radial"]),
        ("x^2 + 2/x + abs(x + 1) - x", ["radial"]),
    ],
)
def test_only_a_wall_cuts_the_line_in_half(potential, domains):
    assert [wave.domain for wave in magyari.states(potential, max_n=1).waves] == domains


def test_nothing_is_proved_where_nothing_was_searched(cli):
    assert cli("states", "-exp(-r)/r", "--certify", "--json").json["guarantee"] == "none"
    assert not magyari.states("-exp(-r)/r").proved
    assert magyari.states("x^4").guarantee == "proved"


def test_a_wave_that_cannot_be_searched_leaves_the_others():
    answer = magyari.states("-6/(exp(r) - 1)", L=[0, 1])
    assert [state.energy.exact for state in answer] == ["-25/4", "-1/4"]
    assert "`L = 1` was not searched" in answer.note


def test_the_absolute_value_of_a_symbol():
    answer = magyari.states("x^4 - abs(a*x)", N=1, certify=True)
    assert {(s.parameters["a"].exact, s.nodes) for s in answer} == {("-2", 0), ("2", 0), ("-4", 1), ("4", 1)}


# With X for x, and A for its absolute value.
WELLS = [
    "X^6 - 7X^2",
    "X^2 + X",
    "A^4 - 4A",
    "(A - 1)^2",
    "exp(2A) - 7exp(A)",
    "9(1 - exp(-X))^2",
    "-12/cosh(A)^2 + 2tanh(X)",
    "sin(X)^2 - 3cos(A)",
]
ABSOLUTES = [
    "abs(-X)",
    "sqrt(X^2)",
    "(X^6)^(1/6)",
    "(X*sign(X))",
    "max(X, -X)",
    "(X - 2min(0, X))",
    "(2X*Heaviside(X) - X)",
    "Piecewise((-X, X <= 0), (X, True))",
    "(abs(X^3 + X)/(X^2 + 1))",
]


@settings(max_examples=30)
@given(
    st.sampled_from(WELLS),
    st.sampled_from(ABSOLUTES),
    st.sampled_from(["1", "-1", "2", "-1/3", "sqrt(2)"]),
)
def test_a_mirror_a_scale_and_a_spelling_change_no_state(well, absolute, scale):
    """c^2 V(c x) has the states of V, with c^2 times the energies."""
    plain = magyari.states(well.replace("A", "abs(X)").replace("X", "x"), max_n=4)
    changed = well.replace("A", absolute).replace("X", f"({scale}*x)")
    other = magyari.states(f"({scale})^2*({changed})", max_n=4, certify=True)
    square = float(sympy.sympify(scale) ** 2)
    assert [state.nodes for state in other] == [state.nodes for state in plain] != []
    assert [float(s.energy) for s in other] == pytest.approx([square * float(s.energy) for s in plain])


@pytest.mark.parametrize(
    ("assumed", "values"),
    [
        ({"real": True}, ["-1/2", "1/2"]),
        ({"nonpositive": True}, ["-1/2"]),
        ({"negative": False}, ["1/2"]),
        ({"zero": True}, []),
    ],
)
def test_a_sign_that_a_symbol_assumes_is_honoured(assumed, values):
    w, r = sympy.Symbol("w", **assumed), sympy.Symbol("r")
    assert [state.parameters[w].exact for state in magyari.states(w**2 * r**2 / 4 + 1 / r, N=2)] == values


@pytest.mark.parametrize(
    ("assumed", "name"),
    [
        ({"integer": True}, "integer"),
        ({"even": True}, "even"),
        ({"real": False}, "not real"),
        ({"prime": False}, "not prime"),
    ],
)
def test_any_other_assumption_is_refused_by_name(assumed, name):
    w, r = sympy.Symbol("w", **assumed), sympy.Symbol("r")
    with pytest.raises(InputError, match=f"w is assumed to be {name},"):
        magyari.states(w**2 * r**2 / 4 + 1 / r, N=2)


@pytest.mark.parametrize(
    ("assumed", "count"), [({}, 4), ({"real": True}, 2), ({"positive": True}, 1), ({"integer": True}, 0)]
)
def test_a_differential_equation_honours_assumptions(assumed, count):
    q, z = sympy.Symbol("q", **assumed), sympy.Symbol("z")
    y = sympy.Function("y")(z)
    assert len(magyari.ode(y.diff(z, 2) - z * y.diff(z) + q**4 * y, 2, complex=True)) == count


def test_a_family_names_each_sign_that_was_assumed():
    (family,) = magyari.states("9(1 - exp(-(a + b)*x))^2", N=1).families
    assert "a + b > 0" in family.provided
