"""Potentials beyond polynomials, and couplings that are solved for."""

import csv
import io
import json
from decimal import Decimal
from pathlib import Path

import pytest
import sympy
from hypothesis import given, settings
from hypothesis import strategies as st

import magyari
from support.schroedinger import Hamiltonian, expression, x

CASES = json.loads((Path(__file__).parents[3] / "data/reference/physics.json").read_text())
EXTENTS = {"hooke_4": 50, "hooke_10": 260, "hooke_typed": 50, "spiked": 7, "soft_core": 60, "rational": 7}


@pytest.mark.parametrize("name", [name for name, case in CASES.items() if case["command"][0] == "states"])
def test_the_literature(cli, name):
    case = CASES[name]
    document = cli(*case["command"], "--digits", 45, "--json").json
    found = [{"E": state["energy"], **state["parameters"]} for state in document["states"]]
    assert "among" in case or len(found) == len(case["all"])
    for expected in case.get("all") or case["among"]:
        assert any(
            all(
                abs(Decimal(own[key]["decimal"]) / Decimal(value) - 1) < 1e-19
                for key, value in expected.items()
            )
            for own in found
        )
    for state in document["states"]:
        extent = EXTENTS.get(name, 3)
        if "w" in state["parameters"]:
            extent = 11 / float(state["parameters"]["w"]["decimal"]) ** 0.5
        low = -extent if document["dimension"] == "1" else 0
        Hamiltonian.of(case["command"][1], document, state).check_state(state, low, extent)


# The potential, D, the energies from its closed form, and where its states live.
CLOSED_FORMS = [
    ("25(1 - e^(-x))^2", 1, [f"25 - (9/2 - {n})^2" for n in range(5)], (-3, 30)),
    ("-6/cosh(x)^2", 1, ["-4", "-1"], (-16, 16)),
    ("-2/cosh(x - 1)^2", 1, ["-1"], (-16, 16)),
    ("-20/cosh(x)^2 + 2 tanh(x)", 1, [f"-{n}^2 - 1/{n}^2" for n in (4, 3, 2)], (-12, 12)),
    ("(7 sinh(x) - 11)/cosh(x)^2", 1, ["-9", "-4", "-1"], (-16, 16)),
    ("-6/(exp(r) - 1)", 3, [f"-((6 - {n}^2)/(2*{n}))^2" for n in (1, 2)], (0, 30)),
    ("2/cos(x)^2", 1, [f"{n}^2" for n in range(2, 8)], (-1.5707963, 1.5707963)),
    ("(4 + 2 sin(x))/cos(x)^2", 1, [f"(5/2 + {n})^2" for n in range(6)], (-1.5707963, 1.5707963)),
    ("2/sin(x)^2 + 6/cos(x)^2", 1, [f"(5 + 2*{n})^2" for n in range(6)], (0, 1.5707963)),
    ("x^2 + 8(2x^2 - 1)/(2x^2 + 1)^2", 1, ["-3", "3", "5", "7", "9", "11"], (-8, 8)),
    ("(6x^2 - 2)/(1 + x^2)^2", 1, ["0"], (-35, 35)),
    ("sqrt(2) x^2 + sqrt(3) x", 1, [f"{2 * n + 1}*2^(1/4) - 3/(4*sqrt(2))" for n in range(6)], (-8, 8)),
    ("-sqrt(8)/(r + sqrt(2))", 3, ["-1/2"], (0, 40)),
    ("r^4 + 2r^2 - 4r - 2/r", 3, ["-1"], (0, 4)),
    ("r^4 - 4r + 1/r^4", 3, ["2"], (0, 4)),
]


@pytest.mark.parametrize(("potential", "D", "energies", "span"), CLOSED_FORMS)
def test_closed_forms(cli, potential, D, energies, span):
    states = cli("states", potential, "--dimension", D, "--max-n", 12, "--digits", 45, "--json").json[
        "states"
    ]
    assert [float(s["energy"]["decimal"]) for s in states] == pytest.approx(
        [float(expression(E)) for E in energies]
    )
    for state in {state["nodes"]: state for state in (states[0], states[-1])}.values():
        Hamiltonian(potential, D).check_state(state, *span)


def test_band_edges_of_whittaker_and_hill():
    found = magyari.states("sin(x)^2 - 3cos(x)", 1)
    assert [(state.energy.exact, state.nodes) for state in found] == [
        ("1/2 - sqrt(17)/2", 0),
        ("1", 2),
        ("1/2 + sqrt(17)/2", 2),
    ]
    for state in found:
        psi = state.wave_function.to_sympy().subs("x", x)
        Hamiltonian("sin(x)^2 - 3cos(x)").check_equation(psi, state.energy.decimal(50))


@settings(max_examples=12)
@given(
    st.sampled_from([x, x**2, x ** sympy.Rational(2, 3), sympy.exp(x), sympy.cosh(x)]),
    st.integers(1, 3),
    st.integers(1, 3),
    st.sampled_from([0, -1, sympy.Rational(1, 3)]),
    st.booleans(),
)
def test_no_planted_ground_state_is_missed(z, strength, pole, exponent, is_spiked):
    is_radial = not z.has(sympy.exp, sympy.cosh)
    essential = -strength * z**2 - (is_spiked or z.has(sympy.exp)) * (not z.has(sympy.cosh)) / z
    slope = essential.diff(x) + exponent * z.diff(x) / (z + pole + 1) + sympy.Integer(is_radial) / x
    found = magyari.states(slope.diff(x) + slope**2 + 7, 3 if is_radial else 1, max_n=4)
    assert [state.nodes for state in found if state.energy == 7] == [0]


@pytest.mark.parametrize("D", ["1/2", "3/2", "5/2"])
def test_a_fractional_dimension_agrees_with_the_spectrum(D):
    spectrum = magyari.Oscillator(1, 3, D, [1, 2]).spectrum()
    assert [s.energy for s in magyari.states(spectrum[0].potential, D)] == [s.energy for s in spectrum]


def test_an_even_state_with_a_cusp_is_flat_at_the_origin():
    found = magyari.states("x^4 - 4abs(x) + g x^2", 1)
    assert [(s.parameters["g"], s.energy, s.nodes) for s in found] == [(0, 0, 1), (-2, 1, 2)]
    assert found[1].wave_function.to_sympy().diff().subs("x", 0) == 0


def test_a_free_coupling_is_tabulated():
    found = magyari.states("x^6 - g x^2", 1)
    assert list(dict.fromkeys(state.parameters["g"] for state in found)) == list(range(3, 18, 2))
    for g in (7, 13):
        own = [state.energy for state in found if state.parameters["g"] == g]
        assert own == [state.energy for state in magyari.states(f"x^6 - {g}x^2", 1)]


def test_sympy_symbols_keep_their_signs_and_serve_as_keys():
    w = sympy.Symbol("omega", positive=True)
    assert [state.parameters[w].exact for state in magyari.states(w**2 * x**2 / 4 + 1 / x, 3, N=2)] == ["1/2"]


def test_a_range_of_partial_waves(cli):
    arguments = [
        "w^2 r^2/4 + 1/r",
        "--dimension",
        3,
        "--solve-for",
        "w",
        "--where",
        "w > 0",
        "-N",
        2,
        "-L",
        "0..3",
    ]
    rows = list(csv.DictReader(io.StringIO(cli("states", *arguments, "--csv").out)))
    assert [(row["L"], row["w exact"]) for row in rows] == [(str(L), f"1/{2 * L + 2}") for L in range(4)]


@pytest.mark.parametrize(
    ("potential", "D", "more", "values"),
    [
        ("a x^6 + b x^4 + c x^2", 1, ["-N", "1..3", "-L", 0], {"a": 2, "b": 3}),
        ("w^2 r^2 + Z/r", 3, ["--solve-for", "w", "-N", "2,4"], {"Z": 3}),
        ("D*(1 - exp(-a x))^2", 1, ["-N", "1..2"], {"D": 30, "a": 2}),
        ("x^2 + l x^2/(1 + g x^2)", 1, ["--solve-for", "l", "-N", 3, "-L", 1], {"g": 2}),
        ("(z cosh(2x) - 3)^2", 1, ["-N", 2, "-L", 0], {"z": 2}),
        ("r^2 + g/r^2", 3, ["-N", 2], {"g": 5}),
        ("x^10 + a x^6 + b x^4 + c x^2", 1, ["-N", 2, "-L", 0], {"a": 1}),
    ],
)
def test_a_family_holds_at_values_of_its_symbols(cli, potential, D, more, values):
    families = cli("states", potential, "--dimension", D, *more, "--json").json["families"]
    assert families
    for family in families:
        known = {name: sympy.Integer(value) for name, value in values.items()}
        for equation in (expression(text, **known) for text in family["equations"]):
            (unknown,) = equation.free_symbols
            roots = sympy.Poly(equation, unknown).nroots(60, 200)
            known[unknown.name] = max(root for root in roots if root.is_real)
        known |= {name: expression(text, **known) for name, text in family["values"].items()}
        psi = expression(family["wave_function"], **known)
        Hamiltonian(potential, D, family["L"], **known).check_equation(psi, known["E"].evalf(60))


def test_the_relation_of_the_general_sextic():
    (family,) = magyari.states("a x^6 + b x^4 + c x^2", 1, 0, N=2).families
    assert (family.values, family.provided) == ({"c": "-7*sqrt(a) + b^2/(4*a)"}, ("a > 0",))


def test_conditions_that_cannot_hold_leave_no_family():
    assert "No real value" in magyari.states("a x^2 + b x", 1, where="a + b^2 < 0", N=1).reason


def test_a_rounded_coupling_is_recognised_and_marked(cli):
    document = cli("states", "x^10 - 9x^4 - 3.17480210394x^2", "--dimension", 1, "--json").json
    assert [(s["energy"]["decimal"], s["rounded"]) for s in document["states"]] == [
        ("2.5198420997897463295", True)
    ]
    assert document["rounded"][0]["value"]["decimal"] == "3.1748021039363989495"
    assert not magyari.states("x^10 - 9x^4 - 3.17480210395x^2", 1)


@pytest.mark.parametrize(("q", "digits"), [(2, 5), (3, 20)])
def test_a_printed_potential_can_be_typed_back_in(q, digits):
    level = magyari.Oscillator(q, 3, 3, [1] * (q + 1)).spectrum()[0]
    (state,) = magyari.states(level.potential.text(digits), 3)
    assert state.energy == level.energy


def test_the_search_for_a_fit_goes_as_far_as_asked():
    nearest = magyari.states("r^2 + 73/10*(1/r)", 3, max_n=22).failure.nearest
    assert nearest.N == 21
    assert [
        state.N for state in magyari.states(f"r^2 + {nearest.couplings[-1].decimal(12)}/r", 3, max_n=22)
    ] == [21]


def test_the_kinetic_factor_scales_energies_and_couplings():
    plain, halved = (magyari.Oscillator(2, 3, 3, [1, 2, 1], kinetic=K) for K in (1, "1/2"))
    assert [2 * float(s.energy) for s in halved.spectrum()] == pytest.approx(
        [float(s.energy) for s in plain.spectrum()]
    )
    level = halved.spectrum()[0]
    psi = expression(level.wave_function.text(45))
    Hamiltonian(level.potential.text(45), 3, 0, "1/2").check_equation(psi, level.energy.decimal(45))
    assert 2 * halved.series(3)[0].energy(50) == pytest.approx(plain.series(3)[0].energy(50))
    assert halved.secular().polynomial(level.energy.ball(50)).contains(0)
