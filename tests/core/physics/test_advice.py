"""Each message of `states` and `ode` that names an option or a rewrite, followed to the right answer."""

import pytest
import sympy

import magyari
from magyari import InputError

HERMITE = "y'' - 2z y' + E y = 0"


def energies(document):
    return [state["energy"]["exact"] for state in document["states"]]


def values(document):
    return [{name: v["exact"] for name, v in each["values"].items()} for each in document["solutions"]]


# What is asked, what it is told, what is asked then, and the energies that this gives.
STATES = [
    (["r^2 + 2/r", "--max-n", 1], "--max-n searches further", ["r^2 + 2/r", "--max-n", 2], ["5"]),
    (["-6/cosh(x)^2", "-N", 4], "None has one of the N asked for", ["-6/cosh(x)^2"], ["-4", "-1"]),
    (["x^2", "-L", 1], "--levels gives more", ["x^2", "-L", 1, "--levels", 7], [*map(str, range(3, 28, 4))]),
    (
        ["x^2 + g", "--where", "g = 0", "-L", 0],
        "-N chooses others",
        ["x^2 + g", "--where", "g = 0", "-L", 0, "-N", 5],
        ["17"],
    ),
    (["x^6/2 - 3x^2/2"], "in atomic units: --kinetic 1/2", ["x^6/2 - 3x^2/2", "--kinetic", "1/2"], ["0"]),
    (["x^6 - 3x^2", "--kinetic", 3], "--kinetic 1.", ["x^6 - 3x^2", "--kinetic", 1], ["0"]),
    (["x^6 - 3.4x^2"], "is -3 for x^2", ["x^6 - 3x^2"], ["0"]),
    (["r^2 + 1.9/r", "--max-n", 2], "is 2 for r^(-1)", ["r^2 + 2/r", "--max-n", 2], ["5"]),
    (["x^4 + x^2/7"], "only beside odd powers of Abs(x)", ["x^4 - 4Abs(x)"], ["0"]),
    (["(cosh(2x) - 1/2)^2"], "Write a symbol", ["(cosh(2x) - g)^2", "-N", 1, "-L", 0], ["2", "2"]),
    (["-2/cosh(x)^2", "-L", 1], "does not bind with this L", ["-2/cosh(x)^2", "-L", 0], ["-1"]),
    (
        ["-2/(x - 1)"],
        "--interval that ends at the pole",
        ["-2/(x - 1)", "--interval", "1..inf", "-N", 1],
        ["-1"],
    ),
    (
        ["x^2", "--interval", "0..inf", "-L", 1],
        "leave out -L",
        ["x^2", "--interval", "0..inf", "-N", 1],
        ["3"],
    ),
    (
        ["a x^2", "-N", 1, "--normalize"],
        "give the free symbols values",
        ["4x^2", "-N", 1, "--normalize"],
        ["2", "6"],
    ),
    (
        ["h/(2 + cos(x)) + g/(2 + cos(x))^2", "-N", 14, "-L", 0],
        "N can be 13 at most",
        ["h/(2 + cos(x)) + g/(2 + cos(x))^2", "-N", 1, "-L", 0, "--where", "g = 0, h = 2"],
        ["1"],
    ),
]


@pytest.mark.parametrize(("first", "advice", "second", "expected"), STATES)
def test_advice_on_states(cli, first, advice, second, expected):
    outcome = cli("states", *first)
    assert advice in " ".join((outcome.out + outcome.err).split())
    assert energies(cli("states", *second, "--json").json) == expected


def test_levels_are_where_the_reason_points(cli):
    assert "The command levels gives its bound states" in magyari.states("x^4").reason
    assert float(magyari.levels("x^4", 1, count=1)[0].energy) == pytest.approx(1.0603620904841829)


def test_a_scan_is_advised_only_for_one_symbol(cli):
    assert "--scan draws the levels against g" in magyari.states("g x^4").reason
    assert "--scan draws them" in cli("states", "g x^4", "--levels", 1).err
    points = cli("states", "g x^4", "--scan", "g=1..8", "--steps", 1, "--levels", 1, "--json").json["points"]
    lowest = [float(point["levels"][0]["energy"]["decimal"]) for point in points]
    assert lowest == pytest.approx([1.06036209, 2 * 1.06036209], rel=1e-5)
    assert "--scan" not in magyari.states("g exp(-x^2) + h").reason
    assert "--scan" not in cli("states", "g x^4 + h", "--levels", 1).err


def test_more_terms_give_the_formulas(cli):
    arguments = ["states", "a x^6 + b x^4 + c x^2", "-N", 2, "-L", 0, "--json", "--max-terms"]
    assert "--max-terms lifts the limit" in cli(*arguments, 2).err
    assert cli(*arguments, 99).json["families"][0]["values"] == {"c": "-7*sqrt(a) + b**2/(4*a)"}


def test_a_symbol_without_the_assumption_serves():
    x, n, g = sympy.Symbol("x"), sympy.Symbol("g", integer=True), sympy.Symbol("g", positive=True)
    with pytest.raises(InputError, match="use a symbol that assumes a sign or nothing"):
        magyari.states(x**6 - n * x**2, N=1)
    assert [state.parameters[g] for state in magyari.states(x**6 - g * x**2, N=1)] == [3, 5]


def test_a_complex_potential_goes_to_ode(cli):
    """With psi = y exp(-x^2/2 - i x), the levels of x^2 + 2i x are 2n + 2."""
    assert "complex equations are for ode" in cli("states", "x^2 + 2sqrt(-1)*x").err
    equation = "y'' - 2(x + sqrt(-1))*y' + (E - 2)*y = 0"
    assert values(cli("ode", equation, "--degree", 1, "--json").json) == [{"E": "4"}]


EQUATIONS = [
    (["y'' - 2zy' + E y = 0"], "write a product as z*y'", ["y'' - 2z*y' + E y = 0"], {"E": "4"}),
    (["z*y'' - z y' + Ey = 0"], "write E*y for a product", ["z*y'' - z y' + E*y = 0"], {"E": "2"}),
    (["diff - y"], "write them as y' and y''", [HERMITE], {"E": "4"}),
    (["y'' + exp(z)*y'"], "change the variable", ["u*y'' + (1 + u)*y' + E y"], {"E": "-2"}),
    (
        ["y'' - I z y' + I E y"],
        "give --imaginary-unit I",
        ["y'' - I z y' + I E y", "--imaginary-unit", "I"],
        {"E": "2"},
    ),
    (["y'' - z y' + I y"], "give --variable", ["y'' - z y' + I y", "--variable", "z"], {"I": "2"}),
    (
        ["y''' - z y' + E y", "--shortcut", "operators"],
        "leave out --shortcut",
        ["y''' - z y' + E y"],
        {"E": "2"},
    ),
    (
        ["y'' - z y' + abs(E)*y"],
        "solve for each sign apart",
        ["y'' - z y' - E*y", "--where", "E < 0"],
        {"E": "-2"},
    ),
    (
        ["y'' - a z y' + E y", "--solve-for", "E", "--zeros"],
        "give a a value",
        [HERMITE, "--zeros"],
        {"E": "4"},
    ),
]


@pytest.mark.parametrize(("first", "advice", "second", "expected"), EQUATIONS)
def test_advice_on_differential_equations(cli, first, advice, second, expected):
    assert advice in cli("ode", *first, "--degree", 2).err
    assert values(cli("ode", *second, "--degree", 2, "--json").json) == [expected]


def test_fewer_unknowns_give_formulas(monkeypatch, cli):
    monkeypatch.setattr("magyari.problems.chains.infinite_sets.WORK", 0)
    arguments = ["ode", "y'' - a z y' + E y", "--degree", 2]
    assert "Name only the others in --solve-for" in cli(*arguments).out
    assert magyari.ode(arguments[1], 2, "E").formulas == [{"E": "2*a"}]
