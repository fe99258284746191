import csv
import io
import json
import math
from decimal import Decimal

import mpmath
import numpy
import pytest
import sympy
from flint import fmpq
from scipy.special import mathieu_a, mathieu_b

import magyari
from support import DATA
from support.levels import holds, unmarked

CASES = json.loads((DATA / "reference/physics.json").read_text())
REFERENCE = json.loads((DATA / "reference/levels.json").read_text())


@pytest.mark.parametrize("name", REFERENCE)
def test_the_reference_is_proved(cli, name):
    case = REFERENCE[name]
    document = cli(*case["command"], "--digits", 15, "--json").json
    key, value = ("levels", "energy") if "levels" in case else ("critical", "coupling")
    assert [float(each[value]["decimal"]) for each in document[key]] == pytest.approx(
        list(map(float, case[key])), rel=1e-13
    )
    assert document["guarantee"] == "proved"


@pytest.mark.parametrize("name", ["quartic", "doublet"])
def test_the_literature(cli, name):
    expected = [level["E"] for level in CASES[name]["all"]]
    levels = cli(*CASES[name]["command"], "--digits", 22, "--json").json["levels"]
    assert [level["energy"]["decimal"] for level in levels] == [f"{Decimal(E):.22g}" for E in expected]
    assert [(level["nodes"], level["exact"]) for level in levels] == [(0, name == "doublet"), (1, False)][
        : len(expected)
    ]


@pytest.mark.parametrize(
    ("potential", "D", "L", "energies"),
    [
        ("x^2", 1, None, [1, 3, 5, 7]),
        ("x^2 + 6x", 1, None, [-8, -6, -4]),
        ("r^2", "3/2", 0, [1.5, 5.5]),
        ("r^2", "1/2", 0, [0.5, 4.5]),
        ("r^2", 2, 0, [2, 6]),
        ("r^2 - 1/(4r^2)", 3, 0, [2, 6]),
        ("r^2 + 9/(64r^6)", 3, 0, [4]),
        ("10^40 x^2", 1, None, ["1e20", "3e20"]),
        ("r^2 + 2/r^2", 3, 0, [5, 9]),
        ("-2/r", 3, 0, [-1, -0.25, Decimal(-1) / 9]),
        ("7 - 2/r", 3, 3, [6.9375, 6.96]),
        ("10^-40 x^2", 1, None, ["1e-20", "3e-20"]),
    ],
)
def test_harmonic_and_coulomb_spectra_are_enclosed(potential, D, L, energies):
    found = unmarked(potential, D, len(energies), 15, L)
    assert all(
        holds(level, E) and len(Decimal(level.decimal(15)).as_tuple().digits) == 15
        for level, E in zip(found, energies, strict=True)
    )


def test_a_well_far_from_the_origin():
    (near,), (far,) = (unmarked(f"(x - {c})^2 + (x - {c} + 100)^4/10^8", 1, 1, 12) for c in (0, 100))
    assert near.decimal(12) == far.decimal(12)


def test_a_linear_well_has_the_zeros_of_airy():
    with mpmath.workdps(70):
        zeros = [
            mpmath.nstr(-mpmath.airyaizero(1 + n // 2, 1 - n % 2), 60, strip_zeros=False) for n in range(4)
        ]
    assert [level.energy.decimal(60) for level in magyari.levels("abs(x)", 1, count=4, digits=60)] == zeros


@pytest.mark.parametrize(
    ("potential", "D"), [("x^6 + 2x^4 - 14x^2", 1), ("r^2 - 2/r", 3), ("x^6 + sqrt(8) x^4 - x^2", 1)]
)
def test_each_exact_state_is_found_again_at_its_index(potential, D):
    states = magyari.states(potential, D, max_n=5)
    found = unmarked(potential, D, states[-1].nodes + 1, 25)
    assert all(holds(found[state.nodes], state.energy.decimal(60)) for state in states)


@pytest.mark.parametrize(("potential", "digits"), [("x^4 - 29x^2", 29), ("x^4 - 14x^2 + 10^-9 x", 8)])
def test_a_doublet_is_kept_apart(cli, potential, digits):
    arguments = [potential, "--dimension", 1, "--count", 2, "--digits", 5, "--json"]
    first, second = (level["energy"] for level in cli("levels", *arguments).json["levels"])
    assert 0 < fmpq(second["interval"][0]) - fmpq(first["interval"][1]) < fmpq(1, 10**digits)
    assert first["decimal"] == second["decimal"]


ROOT_3 = math.sqrt(3)
MATHIEU = [mathieu_a(0, 1), mathieu_b(1, 1), mathieu_a(1, 1), mathieu_b(2, 1)]
SQUARE_WELL = list(map(float, REFERENCE["square_well"]["levels"]))


@pytest.mark.parametrize(
    ("potential", "options", "energies"),
    [
        ("2cos(2x)", {}, MATHIEU),
        ("2cos(2x + 1)", {}, MATHIEU),
        ("4cos(x)^2 - 2", {}, MATHIEU),
        ("2cos(2x)", {"interval": "1..1 + pi", "boundary": "periodic"}, MATHIEU[::3]),
        ("0", {"interval": "0..2pi", "boundary": "periodic"}, [0, 1, 1, 4, 4]),
        ("3sn(x, 1/2)^2", {}, [3 - ROOT_3, 1.5, 3, 4.5, 3 + ROOT_3]),
        ("3 - 3cn(x, 1/2)^2", {}, [3 - ROOT_3, 1.5]),
        ("6 - 6dn(x, 1/2)^2", {}, [3 - ROOT_3, 1.5]),
        ("2/sin(x)^2 + cot(x)", {}, [n**2 - 1 / (4 * n**2) for n in (2, 3)]),
        ("2/cos(x - 1)^2", {}, [4, 9]),
        ("2pi^2/cos(pi*x)^2", {"interval": "-1/2..1/2"}, [4 * math.pi**2]),
        ("-6/cosh(x)^2", {}, [-4, -1]),
        ("-6/(exp(r) - 1)", {}, [-6.25, -0.25]),
        ("25(1 - exp(-abs(x)))^2", {}, [3.806459582, 10.19164355]),
        ("x^2 + x^(1/3)", {}, [0.7380650914]),
        ("Piecewise((0, x < -1), (-50, x <= 1), (0, True))", {}, SQUARE_WELL),
        ("Piecewise((-50, (x > 2) & (x < 4)), (0, True))", {}, SQUARE_WELL),
        ("50Heaviside(x - 1) - 50Heaviside(x + 1)", {}, SQUARE_WELL),
        ("max(x^2, x^2/2)", {}, [1, 3]),
        ("(LambertW(x^2) exp(LambertW(x^2)))", {"interval": "0..9"}, [3, 7]),
        # With W = erf(x), the potential W^2 - W' + 1 has its ground state at 1.
        ("erf(x)^2 - 2exp(-x^2)/sqrt(pi) + 1", {}, [1]),
        ("0", {"interval": "0..inf", "boundary": -3}, [-9]),
        ("0", {"interval": "-inf..0", "boundary": 3}, [-9]),
        ("-x", {"interval": "-inf..0", "boundary": "neumann"}, [1.018792971647471]),
        ("0", {"interval": (1, sympy.E), "kinetic": "x^2"}, [math.pi**2 + 1 / 4]),
        ("0", {"interval": "1..2", "weight": "1/x^2"}, [(math.pi / math.log(2)) ** 2 + 1 / 4]),
        ("x^2", {"kinetic": "pi"}, [math.sqrt(math.pi)]),
        ("0", {"D": 3, "L": 1, "interval": "0..1"}, [4.493409457909064**2]),
        ("-exp(-x^2)/10^6", {}, [-7.853970527e-13]),
    ],
)
def test_closed_forms_and_tables(potential, options, energies):
    found = unmarked(potential, count=len(energies), **options)
    assert [float(level) for level in found] == pytest.approx(energies, rel=1e-9, abs=1e-22)
    assert all(level.certified for level in found)


def test_many_digits_of_a_potential_that_is_no_polynomial():
    (level,) = unmarked("exp(x)", count=1, digits=45, interval="0..inf")
    with mpmath.workdps(60):  # psi is a Bessel function of imaginary order
        E = mpmath.findroot(lambda E: mpmath.besselk(2j * mpmath.sqrt(E), 2).real, float(level))
        assert level.decimal(45) == mpmath.nstr(E, 45, strip_zeros=False)


def test_many_digits_from_a_singular_end():
    first, _, third = unmarked("-2/r", count=3, digits=150, L=1)
    assert (first.decimal(150), third.decimal(150)) == ("-0.25" + "0" * 148, "-0.0625" + "0" * 147)


def test_a_deep_double_well_lists_each_doublet_twice():
    levels = magyari.levels("x^4 - 300x^2", count=4)
    assert [level.nodes for level in levels] == [0, 1, 2, 3]
    assert levels[0].energy.decimal() == levels[1].energy.decimal() != levels[2].energy.decimal()
    assert float(levels[0].energy) == pytest.approx(-22500 + math.sqrt(600), abs=0.01)


def test_every_level_that_is_exact_is_marked():
    levels = magyari.levels("-1/r", L=range(3), kinetic="1/2", count=3)
    assert [level.energy.exact for level in levels][-2:] == ["-1/32", "-1/50"]
    assert [level.exact for level in magyari.levels("exp(2abs(x)) - 7exp(abs(x))", count=4)] == [0, 0, 0, 1]


@pytest.mark.parametrize(
    ("function", "options", "same"),
    [
        (lambda x: -5 * math.exp(-x * x) - 8 * math.exp(-((x + 50) ** 2)), {}, "two_far_wells"),
        (lambda x: x * x - 50 * numpy.exp(-100 * (x + 4) ** 2), {}, "narrow_dip"),
        (lambda x: -50.0 * (abs(x) < 1), {}, "square_well"),
        (lambda r: -2 * math.exp(-r / 10) / r, {}, "yukawa"),
        (math.exp, {"interval": "0..pi"}, "paine"),
    ],
)
def test_a_python_function_is_numerical_and_shows_only_right_digits(function, options, same):
    energies = REFERENCE[same]["levels"]
    levels = magyari.levels(function, count=len(energies), **options)
    assert (levels.guarantee, {level.method for level in levels}) == ("numerical", {"numerical"})
    for level, energy in zip(levels, energies, strict=True):
        shown = Decimal(level.energy.decimal())
        assert abs(shown - Decimal(energy)) <= Decimal(10) ** shown.as_tuple().exponent <= Decimal("1e-9")


def test_a_sympy_piecewise():
    x = sympy.Symbol("x")
    V = sympy.Piecewise((-50, (x > -1) & (x < 1)), (0, True))
    levels = magyari.levels(V, count=2)
    assert [float(level.energy) for level in levels] == pytest.approx(SQUARE_WELL[:2])
    assert levels.exact.potential.to_sympy().subs(x, 0) == -50


def test_the_dimension_has_a_default_and_says_so(cli):
    radial, line = (cli("levels", V, "--count", 1, "--json").json for V in ("r^2", "y^2"))
    assert [each["levels"][0]["energy"]["exact"] for each in (radial, line)] == ["3", "1"]
    assert "taken to be 3" in radial["convention"]


@pytest.mark.parametrize(
    ("potential", "D", "count", "word"),
    [
        ("x^3", 1, 0, "falls without bound"),
        ("-cosh(x)", 1, 0, "falls without bound"),
        ("1/r", 3, 0, "no bound state"),
        ("1/sqrt(r) - 1/(9r)", 3, 0, "no bound state"),
        ("r^2 - 1/r^2", 3, 0, "falls in"),
        ("r^2 - 1/r^3", 3, 0, "falls in"),
        ("2/sqrt(r) - 4/r", 3, 1, "only 1 bound state"),
        ("-exp(-r/10)/r", 3, 2, "only 2 bound states"),
        ("-6/cosh(x)^2", 1, 2, "only 2 bound states"),
        ("-6/cosh(x + pi)^2 + 0*log(2)", 1, 2, "at least 2 bound states"),
        ("-exp(-x^2)/10^6", 1, 1, "only 1 bound state"),
        ("-exp(-r^2)/10", 2, 1, "only 1 bound state"),
        ("-1/(1 + r^2)", 3, 6, "infinitely many"),
        ("-1/(5 + 5r^2)", 3, 0, "no bound state"),
        ("5", 1, 0, "no bound state"),
        ("cos(x) + cos(sqrt(2)*x)", 1, 0, "neither a limit nor a period"),
        ("5 + 2/(1 + exp(sin(r^2)))", 3, 0, "No bound state was found"),
        ("cos(x) - 5exp(-x^2)", 1, 2, "the lowest band starts at -0.378489"),
    ],
)
def test_too_few_levels_get_a_word(potential, D, count, word):
    levels = magyari.levels(potential, D)
    assert (len(levels), word in levels.note) == (count, True)


def test_each_partial_wave_has_its_own_number():
    levels = magyari.levels("-600exp(-2r^2)", 2, range(3), count=3, kinetic="3.81")
    assert (len(levels), levels.note) == (8, "The potential has only 2 bound states with L = 2.")


def test_states_adds_the_other_levels(cli):
    document = cli("states", "x^6 - 7x^2", "--dimension", 1, "--levels", 4, "--json").json
    assert [level["exact"] for level in document["levels"]] == [True, False, True, False]
    assert "levels" in cli("states", "x^4", "--dimension", 1, "--json").json["reason"]


def test_expectation_values():
    ground, odd = magyari.levels("x^6 - 7x^2", 1, count=2, expect=[2, 6, 1, -2])
    assert [value and value.decimal(20) for value in ground.expectations.values()][::2] == [
        "0.99230666389322001589",
        "0",
    ]
    assert ground.expectations[-2] is None
    for level in ground, odd:  # the virial theorem
        square, sixth = (float(level.expectations[power]) for power in (2, 6))
        assert 4 * sixth - 14 * square == pytest.approx(float(level.energy), abs=1e-7)


@pytest.mark.parametrize(
    ("potential", "options", "index", "expected"),
    [
        ("-2exp(pi - pi)/r", {}, 1, {1: 6, -1: 1 / 4, -2: 1 / 4, -3: None}),
        ("(x - pi)^2", {}, 1, {1: math.pi, 2: math.pi**2 + 3 / 2, -1: None}),
        (
            "pi^2 x^2",
            {},
            1,
            {1: 0, -2: 2 * math.pi, "1/2": math.gamma(7 / 4) / math.gamma(3 / 2) / math.pi**0.25},
        ),
        (
            "0",
            {"interval": "1..exp(1)", "weight": "1/x^2"},
            0,
            {1: (math.e - 1) / (1 + 1 / (4 * math.pi**2))},
        ),
        ("0", {"interval": "0..1", "boundary": "periodic"}, 0, {2: 1 / 3}),
    ],
)
def test_averages_lie_within_their_estimated_errors(potential, options, index, expected):
    level = magyari.levels(potential, count=index + 1, expect=list(expected), digits=5, **options)[index]
    assert not level.exact
    for found, value in zip(level.expectations.values(), expected.values(), strict=True):
        if value is None:
            assert found is None
        else:
            assert abs(float(found) - value) <= float(found.error) < 1e-8
            assert not found.certified


def test_the_states_of_a_doublet_lie_in_both_wells():
    x, psi = magyari.levels("(x - 1)^4 - 16(x - 1)^2", count=1)[0].samples()
    assert numpy.sum((psi**2 * numpy.gradient(x))[x > 1]) == pytest.approx(1 / 2, abs=1e-3)


def test_normalized_wave_functions():
    assert magyari.states("-2/r", 3, levels=1)[0].normalized(30).text(30) == f"2.{'0' * 29}*r*exp(-r)"
    with mpmath.workdps(40):
        box = mpmath.nstr(mpmath.sqrt(8 / (3 * mpmath.pi)), 30)
    assert magyari.states("2/cos(x)^2", 1, levels=1)[0].normalization(30).decimal(30) == box
    level = magyari.Oscillator(2, 3, 3, [1, 2, 1]).spectrum()[1]
    normalized = level.normalized()
    assert mpmath.quad(lambda r: normalized(float(r)) ** 2, [0, 1, 3]) == pytest.approx(1)
    x, psi = magyari.levels("x^4", 1, count=2)[1].samples()
    assert numpy.sum(psi**2 * numpy.gradient(x)) == pytest.approx(1, abs=1e-4)


def test_a_scan_has_its_exact_points_on_its_curves(cli):
    arguments = ["x^6 - g x^2", "--dimension", 1, "--scan", "g=3..9", "--steps", 6, "--count", 3, "--csv"]
    rows = list(csv.DictReader(io.StringIO(cli("levels", *arguments).out)))
    curves = {(row["g"], row["nodes"]): float(row["E"]) for row in rows if row["method"] == "certified"}
    exact = {(row["g"], row["nodes"]): float(row["E"]) for row in rows if row["method"] == "exact"}
    assert list(exact) == [("3", "0"), ("5", "1"), ("7", "0"), ("7", "2"), ("9", "1")]
    assert len(curves) == 21
    assert all(curves[key] == pytest.approx(energy) for key, energy in exact.items())


def test_a_scan_passes_over_values_without_levels():
    found = magyari.scan("g x^2", 1, "g=-1..1", steps=2, count=1)
    assert [len(point.levels) for point in found.points] == [0, 0, 1]
    assert "falls without bound" in found.note


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["g x^4"], "--scan g="),
        (["g x^4", "--scan", "g"], "such as g=0..20"),
        (["g x^4", "--scan", "g=2..1"], "must rise"),
        (["g x^4", "--scan", "h=1..2"], "does not occur"),
        (["g x^4 + a x", "--scan", "g=1..2"], "a needs a number"),
        (["x^4", "--count", 0], "count"),
        (["x^4", "--expect", "two"], "--expect"),
        (["exp(x^2) + 1/(x - 1)"], "pole at 1,"),
        (["x^2 + exp(-x^2) + 1/(x - 50)^2"], "pole at 50,"),
        (["exp(-x^2) + 1/(x^2 - 2x + 1)"], "pole at 1,"),
        (["exp(-x^2)/x^2", "--interval", "-1..2"], "pole at 0,"),
        (["x^2 + log(1 + x)"], "not real at x = -1;"),
        (["x^2 + exp(exp(1/(x - 1)^2))"], "no bound on the potential was found near"),
        (["x*sin(x)"], "may fall without bound"),
        (["x^2", "--boundary", "neumann"], "need an interval"),
        (["x^2", "--interval", "1..0"], "must rise"),
        (["x^2", "--interval", "0..a"], "is a number"),
        (["x^2", "--interval", "0..1", "--boundary", "free"], "dirichlet, neumann"),
        (["x^2", "--interval", "0..inf", "--boundary", "periodic"], "finite interval"),
        (["x^2", "--interval", "0..1", "--kinetic", "x"], "unlike at x = 0"),
        (["x^2", "--interval", "0..2", "--weight", "cos(x)"], "unlike at x = 1.5708"),
        (["x^2", "--interval", "0..1", "--weight", "-1"], "must be positive"),
        (["log(x)", "--interval", "0..1", "--weight", "1 + x"], "V must be bounded"),
        (["sn(x, 2)"], "from 0 to 1"),
        (["sn(x)"], "sn(u, m)"),
        (["Piecewise((1, x > 0))"], "must be True"),
    ],
)
def test_bad_requests(cli, arguments, cause):
    outcome = cli("levels", *arguments, "--dimension", 1)
    assert (outcome.status, outcome.err.count("\n")) == (2, 1)
    assert cause in outcome.err


@pytest.mark.parametrize(
    ("arguments", "advice", "followed", "energy"),
    [
        (["x^2 + 2exp(pi - pi)/(x - 1)^2 - 2x + 1"], "--interval", ["--interval", "1..inf"], 5),
        (
            ["x + 1 + 0*pi + log(exp(sqrt(x + 1)))^2 - x - 1"],
            "--interval",
            ["--interval", "-1..inf"],
            2.3381074105,
        ),
        (["x*sin(x)*Heaviside(x - 4)"], "--interval", ["--interval", "0..pi"], 1),
        (["0", "--boundary", "neumann"], "--interval 0..pi", ["--interval", "0..pi"], 0),
        (["0", "--weight", "4"], "--interval and --dimension 1", ["--interval", "0..pi"], 1 / 4),
        (
            ["-2/x", "--interval", "0..inf", "--boundary", "neumann"],
            "dirichlet",
            ["--boundary", "dirichlet"],
            -1,
        ),
        (["0", "--dimension", 3, "--interval", "-pi..0"], "--dimension 1", ["--dimension", 1], 1),
        (["g x^2"], "--scan g=0..10", ["--scan", "g=1..10", "--steps", 1], 1),
    ],
)
def test_advice_that_adds_an_option(cli, arguments, advice, followed, energy):
    assert advice in cli("levels", *arguments).err
    rows = csv.DictReader(io.StringIO(cli("levels", *arguments, *followed, "--count", 1, "--csv").out))
    assert float(next(rows)["E"]) == pytest.approx(energy)


@pytest.mark.parametrize(
    ("arguments", "extra", "energy"),
    [
        (["x^2 + 2x + 0*pi"], ["-L", 0], 0),
        (["0", "--interval", "0..pi"], ["-L", 0], 1),
        (["g x^2", "--scan", "g=1..2", "--steps", 1], ["--expect", 2], 1),
    ],
)
def test_advice_that_leaves_an_option_out(cli, arguments, extra, energy):
    assert f"leave out {extra[0]}" in cli("levels", *arguments, *extra).err
    rows = csv.DictReader(io.StringIO(cli("levels", *arguments, "--count", 1, "--csv").out))
    assert float(next(rows)["E"]) == pytest.approx(energy)


def test_infinite_walls_are_an_interval(cli):
    assert "give --interval" in cli("levels", "Piecewise((0, abs(x) < pi/2), (oo, True))").err
    assert float(magyari.levels("0", interval="-pi/2..pi/2", count=1)[0].energy) == pytest.approx(1)
