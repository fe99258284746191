import csv
import io
import json
from decimal import Decimal
from pathlib import Path

import mpmath
import numpy
import pytest
from flint import fmpq
from hypothesis import given, settings
from hypothesis import strategies as st
from magyari.physics.levels.floating import numerical_series
from scipy.special import mathieu_a, mathieu_b

import magyari
from magyari.physics.exact.survey import Survey
from magyari.physics.levels.rungs import lowest_rungs
from magyari.physics.potentials.potential import Potential
from magyari.physics.potentials.question import question_of
from magyari.runtime.context import Context

CASES = json.loads((Path(__file__).parents[2] / "data/reference/physics.json").read_text())


def unmarked(potential, D, count, digits, L=None):
    """The levels as they are found where no exact state is known."""
    survey = Survey(question_of(Potential.read(potential), D, 1, L), None, None, Context())
    rungs, _ = lowest_rungs(survey, count, Context())
    return [rung.series.solver.level(rung.index, digits) for rung in rungs]


def holds(level, number):
    return level.low <= fmpq(*Decimal(str(number)).as_integer_ratio()) <= level.high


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
        ("r^2", 2, 0, [2, 6]),
        ("r^2 + 2/r^2", 3, 0, [5, 9]),
        ("-2/r", 3, 0, [-1, -0.25, Decimal(-1) / 9]),
        ("7 - 2/r", 3, 3, [6.9375, 6.96]),
        ("10^-40 x^2", 1, None, ["1e-20", "3e-20"]),
    ],
)
def test_harmonic_and_coulomb_spectra_are_enclosed(potential, D, L, energies):
    found = unmarked(potential, D, len(energies), 15, L)
    assert all(holds(level, E) and level.is_settled(15) for level, E in zip(found, energies, strict=True))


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


@settings(max_examples=8)
@given(
    st.sampled_from([("x", 1), ("r", 2), ("r", 3), ("r", "5/2")]),
    st.sampled_from([2, 4, 6]),
    st.integers(-4, 4),
    st.sampled_from(["1", "2", "2/3", "-1/2"]),
)
def test_floating_point_lies_within_its_error_of_the_certified_levels(space, top, coupling, exponent):
    x, D = space
    potential = f"2*{x}^{top} + ({coupling}/5)*{x}^({exponent})"
    question = question_of(Potential.read(potential), D, 1, None)
    for wave in Survey(question, None, None, Context()).waves:
        ((_, _, _, solver, _),) = numerical_series(question, wave, None, 2, Context())
        for index, certified in enumerate(unmarked(potential, D, 2, 14, wave.L)):
            assert holds(solver.level(index), certified.decimal(14))


@pytest.mark.parametrize(
    ("potential", "D", "energies"),
    [
        ("2cos(2x)", 1, [mathieu_a(0, 1), mathieu_b(1, 1), mathieu_a(1, 1), mathieu_b(2, 1)]),
        ("2/sin(x)^2 + cot(x)", 1, [n**2 - 1 / (4 * n**2) for n in (2, 3)]),
        ("-6/cosh(pi x/pi)^2", 1, [-4, -1]),
        ("-2 exp(pi - pi)/r", 3, [-1, -1 / 4, -1 / 9]),
    ],
)
def test_numerical_levels_show_only_right_digits(potential, D, energies):
    levels = magyari.levels(potential, D, count=len(energies))
    assert {level.method for level in levels} == {"numerical"}
    for level, energy in zip(levels, energies, strict=True):
        shown = Decimal(level.energy.decimal())
        assert abs(float(shown) - energy) <= 10.0 ** shown.as_tuple().exponent <= 1e-6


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
    ],
)
def test_too_few_levels_get_a_word(potential, D, count, word):
    levels = magyari.levels(potential, D)
    assert (len(levels), word in levels.note) == (count, True)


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
        (["exp(x^2) + 1/(x - 1)"], "pole at 1"),
    ],
)
def test_bad_requests(cli, arguments, cause):
    outcome = cli("levels", *arguments, "--dimension", 1)
    assert (outcome.status, outcome.err.count("\n")) == (2, 1)
    assert cause in outcome.err
