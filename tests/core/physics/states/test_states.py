import numpy
import pytest
import sympy
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy.linalg import eigh_tridiagonal

import magyari
from magyari import InputError, Oscillator
from support.schroedinger import Hamiltonian, expression, x

DECADIC = "x^10 - x^8 + x^6 - (43/8)x^4 + (105/64)x^2"

# The potential, D, L, and each state's energy and nodes.
KNOWN = [
    ("x^6 - 4x^4 + x^2", 1, 0, {"-2": 0}),
    ("x^6 - 6x^4 + 4x^2", 1, 1, {"-9": 1}),
    ("x^6 - 7x^2", 1, 0, {"-2*sqrt(2)": 0, "2*sqrt(2)": 2}),
    ("x^6 - 11x^2", 1, 0, {"-8": 0, "0": 2, "8": 4}),
    (DECADIC, 1, 0, {"3/8": 0}),
    ("r^2 + 2/r", 3, 0, {"5": 0}),
    ("r^2 - 2/r", 3, None, {"5": 1}),
    ("x^2 + 2/x", 1, None, {"5": 0}),
    ("x^6 - 9x^2", 1, None, {"-2*sqrt(6)": 1, "2*sqrt(6)": 3}),
    ("V(x) = -7x^2 + x^6 + 1/3", 1, None, {"1/3 - 2*sqrt(2)": 0, "1/3 + 2*sqrt(2)": 2}),
    ("(x - 1)^6 - 7(x - 1)^2", 1, None, {"-2*sqrt(2)": 0, "2*sqrt(2)": 2}),
    ("(x + 1/2)^6 - 9(x + 1/2)^2", 1, None, {"-2*sqrt(6)": 1, "2*sqrt(6)": 3}),
    ("4x^6 - 14x^2", 1, None, {"-4": 0, "4": 2}),
    ("r^6 - 7r^2 + 2/r^2", 3, 0, {"0": 0}),
    ("r^4 - 4r", 3, 0, {"0": 0}),
    ("r^4 + 2r^3 + 3r^2 - 2r - 2/r", 3, 0, {"2": 0}),
    ("r^2 + 2r - 2/r", 3, 0, {"2": 0, "8": 1}),
    ("r^2 + sqrt(20)/r", 3, 0, {"7": 0}),
    ("x^6 + sqrt(8)*x^4 - x^2", 1, None, {"sqrt(2)": 0}),
    ("x^2 + sqrt(2)^3*x + 1/sqrt(4)", 1, None, {f"{4 * n - 1}/2": n for n in range(6)}),
    ("x^2", 1, None, {str(2 * n + 1): n for n in range(6)}),
    ("x^2", 1, 1, {str(4 * n + 3): 2 * n + 1 for n in range(6)}),
    ("2x^2", 1, None, {f"{2 * n + 1}*sqrt(2)".replace("1*sqrt", "sqrt", n == 0): n for n in range(6)}),
    ("x^2 + x", 1, None, {f"{8 * n + 3}/4": n for n in range(6)}),
    ("4r^2 - 1", 2, 3, {str(8 * n + 15): n for n in range(6)}),
    ("-2/r", 3, 1, {f"-1/{n * n}": n - 2 for n in range(2, 8)}),
]


def check_by_substitution(potential, D, state):
    Hamiltonian(potential, D, state["L"]).check_equation(
        expression(state["wave_function"]), state["energy"]["decimal"]
    )


def run(cli, potential, D, L=None, *more):
    wave = [] if L is None else ["-L", L]
    return cli("states", potential, "--dimension", D, *wave, "--digits", 40, "--json", *more).json


@pytest.mark.parametrize(("potential", "D", "L", "expected"), KNOWN)
def test_known_states(cli, potential, D, L, expected):
    document = run(cli, potential, D, L)
    assert [(s["energy"]["exact"], s["nodes"]) for s in document["states"]] == list(expected.items())
    assert "reason" not in document
    for state in document["states"]:
        check_by_substitution(potential, D, state)


@pytest.mark.parametrize(
    ("potential", "D", "count"),
    [
        ("3r^2 + 1/r^2", 3, 3),
        ("5r^2 + 1/r^2", 3, 3),
        ("3r^2 + sqrt(2) + 1/r^2", 3, 3),
        ("1/r^2 - 3/r + 1", 3, 3),
        ("x^6 + 2x^4 - 18x^2", 1, 5),
        ("2x^6 - 7sqrt(2)*x^2", 1, 2),
        ("2x^6 - 13sqrt(2)*x^2", 1, 3),
        ("2x^6 - 3sqrt(2)*x^2", 1, 1),
    ],
)
def test_irrational_states_solve_the_equation(cli, potential, D, count):
    states = run(cli, potential, D, None, "--levels", 3)["states"]
    assert len(states) == count
    for state in states:
        check_by_substitution(potential, D, state)


@settings(max_examples=25)
@given(st.integers(1, 4), st.data())
def test_no_planted_state_is_missed(q, data):
    """Builds a potential from a wave function with one zero in z, for any k up to q + 1."""
    k, D = data.draw(st.integers(1, q + 1)), data.draw(st.integers(2, 4))
    zero, z = data.draw(st.sampled_from([-2, -1, 1, 2])), sympy.Symbol("z")
    upper = [
        *data.draw(st.lists(st.integers(-2, 2), min_size=q - 1, max_size=q - 1)),
        data.draw(st.integers(1, 2)),
    ]
    d = 2 + k * (D - 2)
    first = sympy.Rational(d, 2 * zero) - sum(a * zero**i for i, a in enumerate(upper, 1))
    decay = sum(sympy.Rational(a) / (2 * i + 2) * z ** (i + 1) for i, a in enumerate([first, *upper]))
    slope = (D - 1) * sympy.Rational(k, 4) + z / (z - zero) - z * decay.diff(z)  # of log psi, against log z
    curvature = sympy.cancel(4 * (z * slope.diff(z) + slope**2) / k**2 - 2 * slope / k)
    V = sympy.expand(
        (curvature - sympy.Rational((D - 1) * (D - 3), 4)).subs(z, x ** sympy.Rational(2, k)) / x**2
    )
    states = magyari.states(V + 7, D, max_n=6)
    assert [state.nodes for state in states if state.energy == 7] == [zero > 0]


def test_the_states_of_a_sextic_are_its_spectrum():
    spectrum = Oscillator(1, 9, 4, ["-3/2", 2], L=1).spectrum()
    states = magyari.states(spectrum[0].potential, 4, 1)
    assert [(s.energy.decimal(), s.nodes) for s in states] == [
        (s.energy.decimal(), s.nodes) for s in spectrum
    ]
    assert states.complete


def test_states_on_the_line_are_the_numerical_levels():
    grid, step = numpy.linspace(-4, 4, 4001, retstep=True)
    V = grid**6 + 2 * grid**4 - 18 * grid**2
    levels = eigh_tridiagonal(2 / step**2 + V, numpy.full(4000, -1 / step**2), True, "i", (0, 10))
    states = magyari.states("x^6 + 2x^4 - 18x^2", 1)
    assert [float(s.energy) for s in states] == pytest.approx([levels[s.nodes] for s in states], abs=2e-3)


@pytest.mark.parametrize(
    ("potential", "D", "L", "cause", "nearest"),
    [
        ("x^6 - 7.4x^2", 1, None, "last-row condition fails", {"2": "-7"}),
        ("x^6 - 8.4x^2", 1, None, "odd states", {"2": "-9"}),
        ("x^6 - 7x^2", 1, 1, "N = 3/2", {"2": "-5"}),
        ("x^6 + x^2", 3, 0, "last-row condition fails", {"2": "-5"}),
        ("2x^6 - 10x^2", 1, None, "last-row condition fails", {"2": "-7*sqrt(2)"}),
        ("x^10 + x^2", 1, 0, "1 more condition", {"4": "-5"}),
        (DECADIC.replace("105", "100"), 1, None, "holds with N = 1", {"2": "105/64"}),
        ("r^2 + 1.9/r", 3, 0, "No N up to 12", {"-1": "2"}),
        ("2r^2 + 0.1/r", 3, 0, "No N up to 12", {"-1": "0"}),
        ("r^4 - 4r + 1/r", 3, 0, "holds with N = 1", {"-1": "0"}),
        ("x^6 - 3x^2 + x", 1, None, "holds with N = 1", {"1": "0"}),
        ("x^4", 1, None, "degree of the potential is 4", None),
        ("x^4 - 2x", 1, None, "degree of the potential is 4", None),
        ("r - 1/r", 3, 0, "an even one", None),
        ("-x^6", 1, None, "does not confine", None),
        ("x^3", 1, None, "does not confine", None),
        ("1/r", 3, 0, "does not bind", None),
        ("5", 1, None, "does not bind", None),
        ("r^2 - 1/r^4", 3, 0, "falls to the centre", None),
        ("r^4 + 2r^2", 3, 0, "only beside odd powers of r", None),
        ("x^6 + x^2/(1 + sqrt(2))", 1, None, "N = 1/2 - sqrt(2)/4", {"2": "-3"}),
        ("x^6/2 - 7x^2/2", 1, None, "There is one in atomic units: --kinetic 1/2", {"2": "-5*sqrt(2)/2"}),
        ("-1/(1 + x^2)", 1, None, "not whole", None),
        ("(cosh(2x) - 1/2)^2", 1, None, "N = 3/4", None),
        ("-exp(-r)/r", 3, 0, "No class of states could be searched", None),
        ("cosh(r)", 3, 1, "nothing else fits the barrier", None),
        ("r^2 - 1/r^2", 3, 0, "falls to the centre", None),
    ],
)
def test_a_failure_names_its_condition_and_the_nearest_coupling(cli, potential, D, L, cause, nearest):
    document = run(cli, potential, D, L, "--max-n", 12)
    assert "searched" not in document or document["searched"] in document["reason"]
    assert document["states"] == []
    assert cause in document["reason"]
    couplings = document.get("nearest", {}).get("couplings")
    assert nearest == (couplings and {c["power"]: c["value"]["exact"] for c in couplings})


def test_a_bounded_search_says_so(cli):
    assert run(cli, "r^2 + 2/r", 3, 0, "--max-n", 1)["states"] == []
    document = run(cli, "r^2 + 2/r", 3, 0, "--max-n", 2)
    assert (len(document["states"]), document["complete"]) == (1, False)
    assert "up to 2" in document["note"]


def test_the_table_states_the_convention(cli):
    out = cli("states", "x^6 - 7x^2", "--dimension", 1).out
    assert "-psi'' + V*psi = E*psi" in out
    assert "psi_2 = (x^2 - sqrt(2)/2)*exp(-1/4*x^4)" in out


@pytest.mark.parametrize(
    ("arguments", "status", "cause"),
    [
        (["x^2 + y^2", "--dimension", 1], 2, "one variable"),
        (["__import__('os')", "--dimension", 1], 2, ""),
        (["--bogus", "--dimension", 1], 2, "No such option"),
        (["", "--dimension", 1], 2, ""),
        (["x^2 + x", "--dimension", 1, "-L", 0], 2, "no parity"),
        (["x^2 + 1/x", "--dimension", 1, "-L", 0], 2, "singular"),
        (["x^2", "--dimension", 1, "-L", 2], 2, "on the line"),
        (["x^2", "--dimension", "-1"], 2, "must be positive"),
        (["x^2", "--dimension", 1, "--kinetic", 0], 2, "must be positive"),
        (["x^2", "--dimension", 1, "--levels", 0], 2, "levels"),
        (["x^6 - gx^2", "--dimension", 1], 2, "write g*x"),
        (["ax^6 + bx^2", "--dimension", 1], 2, "not ax"),
        (["x^2 + E", "--dimension", 1], 2, "E is the energy"),
        (["I x^3", "--dimension", 1], 2, "must be real"),
        (["sqrt(-2) x^2", "--dimension", 1], 2, "must be real"),
        (["x^2", "--dimension", 1, "--solve-for", "g"], 2, "does not occur"),
        (["g x^2", "--dimension", 1, "--where", "h > 0"], 2, "does not occur"),
        (["g x^2", "--dimension", 1, "--where", "x > 0"], 2, "not x"),
        (["g x^2", "--dimension", 1, "--levels", 2], 2, "--scan"),
        (["x^2 + 1/(x^2 - 2)", "--dimension", 1], 2, "pole"),
        (["x^2 + 1/(x - 2)", "--dimension", 1], 2, "pole"),
        (["x^2 + 1/(sqrt(8) - 2sqrt(2))", "--dimension", 1], 2, "division by zero"),
        (["gamma(2x)", "--dimension", 1], 2, "gamma is not read"),
        (["cosh x", "--dimension", 1], 2, "in brackets"),
        (["x^6 - 4000000003x^2", "--dimension", 1], 4, "--max-solutions"),
        (["x^900002", "--dimension", 1], 4, "--max-solutions"),
    ],
)
def test_bad_requests(cli, arguments, status, cause):
    outcome = cli("states", *arguments)
    assert (outcome.status, outcome.err.count("\n")) == (status, 1)
    assert cause in outcome.err


def test_there_are_no_complex_states():
    with pytest.raises(InputError):
        magyari.states("x^2", 1, complex=True)
