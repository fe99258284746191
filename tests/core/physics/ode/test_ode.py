import json
from decimal import Decimal
from pathlib import Path

import pytest
import sympy
from hypothesis import given, settings
from hypothesis import strategies as st
from sympy.parsing.sympy_parser import parse_expr

import magyari

CASES = json.loads((Path(__file__).parents[3] / "data/reference/physics.json").read_text())
z = sympy.Symbol("z")
HEUN = "y'' + (1/z + 1/(z - 1) + 1/(z - a)) y' + (k z - q)/(z*(z - 1)*(z - a))*y"


def residual(equation, polynomial, values):
    P = sympy.sympify(polynomial, values)
    names = values | {"u": P, "v": P.diff(z), "w": P.diff(z, 2)}
    text = equation.removesuffix("= 0").replace("y''", "w").replace("y'", "v").replace("y", "u")
    return parse_expr(text, names, "all")


@pytest.mark.parametrize("name", [name for name, case in CASES.items() if case["command"][0] == "ode"])
def test_the_literature(cli, name):
    command, expected = CASES[name]["command"], CASES[name]["all"]
    solutions = cli(*command, "--digits", 30, "--zeros", "--json").json["solutions"]
    assert len(solutions) == len(expected)
    for own, known in zip(solutions, sorted(expected, key=lambda each: list(map(Decimal, each.values())))):
        assert all(abs(Decimal(own["values"][k]["decimal"]) - Decimal(v)) < 1e-17 for k, v in known.items())
        values = {name: sympy.Float(value["decimal"], 40) for name, value in own["values"].items()}
        assert abs(residual(command[1], own["polynomial"], values).subs(z, 3).evalf(40)) < 1e-24
        zeros = (
            sympy.Float(zero["decimal"], 40) + sympy.I * sympy.Float(zero.get("imaginary", 0), 40)
            for zero in own["zeros"]
        )
        assert (
            abs(
                (sympy.prod(3 - zero for zero in zeros) - sympy.sympify(own["polynomial"]).subs(z, 3)).evalf(
                    40
                )
            )
            < 1e-24
        )


small = st.integers(-3, 3)


@settings(max_examples=25)
@given(st.integers(1, 2), st.integers(0, 3), st.data())
def test_the_shortcut_agrees_with_the_ansatz(q, n, data):
    """Small integers make solutions collide, and lower degrees resonate."""
    a, b = (data.draw(st.lists(small, min_size=q + size, max_size=q + size)) for size in (3, 2))
    top = -n * (n - 1) * a[-1] - n * b[-1]
    X = [f"(c0 + {data.draw(small)}*c{q - 1}*{q - 1} + 1)", *(f"c{k}" for k in range(1, q)), top]
    names = [f"c{k}" for k in range(q)]
    if data.draw(st.booleans()):
        X[-1], names = "3*top - 1", ["top", *names]
    parts = (" + ".join(f"({c})*z^{k}" for k, c in enumerate(part)) for part in (a, b, X))
    equation = "({}) y'' + ({}) y' + ({}) y".format(*parts)
    quick, slow = (magyari.ode(equation, n, names, complex=True, engine=engine) for engine in (None, "f4"))
    assert (quick.dimension, quick.degree, quick.distinct) == (slow.dimension, slow.degree, slow.distinct)
    for first, second in zip(quick.solutions, slow.solutions):
        assert (first.values, first.multiplicity) == (second.values, second.multiplicity)
        assert first.polynomial.text(12) == second.polynomial.text(12)


def test_a_whole_van_vleck_polynomial_goes_to_the_shortcut():
    found = magyari.ode(
        "z*(z-1)*(z-2)*(z+3) y'' + (4z^3 - 7z + 2) y' + (a z^2 + b z + c) y", 4, shortcut="bethe"
    )
    assert (found.variables, len(found), found.guarantee) == (("a", "b", "c"), 15, "proved")
    assert all(solution["a"] == -4 * 3 - 4 * 4 for solution in found)


def test_two_electrons_on_a_sphere():
    (solution,) = magyari.ode("(u^2/(4R^2) - 1) y'' + (3u/(4R^2) - 1/u) y' + y/u = E y", 1, where="R > 0")
    assert (solution["R"].exact, solution["E"], str(solution.polynomial)) == ("sqrt(3)/2", 1, "u + 1")


def test_the_first_juddian_point_of_the_rabi_model():
    """At E = 1 - g^2 it needs d^2 + 4 g^2 = 1."""
    equation = "(z^2 - g^2) y'' - (2g*(z^2 - g^2) + z + g) y' + (2g z + 1 - d^2 - 2g^2) y"
    (solution,) = magyari.ode(equation.replace("d^2", "9/25"), 1, where="g > 0")
    assert solution["g"].exact == "2/5"


def test_a_sympy_equation_is_answered_in_its_own_symbols():
    t, k = sympy.symbols("t k", real=True)
    f = sympy.Function("f")(t)
    (solution,) = magyari.ode(sympy.Eq(((1 - t**2) * f.diff(t)).diff(t), -k * f), 3)
    assert (solution[k], solution.polynomial.to_sympy()) == (12, (sympy.legendre(3, t) * 2 / 5).expand())


def test_constants_left_out_stay_symbols(cli):
    (branch,) = cli("ode", HEUN, "--degree", 1, "--solve-for", "k,q", "--json").json["branches"]
    values = {name: sympy.sympify(text) for name, text in branch["values"].items()}
    numerator = sympy.numer(sympy.together(residual(HEUN, branch["polynomial"], values)))
    assert sympy.rem(numerator.expand(), sympy.sympify(branch["equation"]), sympy.Symbol(branch["root"])) == 0


def test_a_formula_can_be_given_numbers():
    (solution,) = magyari.ode("y'' - 2z y' + (E + a) y", 2, "E").subs(a=1)
    assert (solution.values, str(solution.polynomial)) == ({"E": 3}, "z^2 - 1/2")


@pytest.mark.parametrize(
    ("equation", "degree", "polynomials", "unique"),
    [
        ("y'' - 2z y' + 6y = 0", 3, ["z^3 - 3/2*z"], True),
        ("y'' - 2z y' + 6y = 0", 2, [], True),
        ("y''' = z y'(z) - 4y(z)", 4, ["z^4 - 8*z"], True),
        ("y'' = 0", 1, ["z"], False),
        ("(z - 1)^2 y'' + a*(z - 1) y' + 2y", 2, ["z^2 - 1"], False),
    ],
)
def test_only_that_degree_counts_and_lower_ones_are_told(equation, degree, polynomials, unique):
    found = magyari.ode(equation, degree)
    assert [(str(each.polynomial), each.is_unique) for each in found] == [(p, unique) for p in polynomials]


@pytest.mark.parametrize("solve_for", [[], ["--solve-for", "k,q"], ["--solve-for", "q"]])
def test_each_chain_comes_with_a_polynomial_that_solves_the_equation(cli, solve_for):
    chains = cli("ode", HEUN, "--degree", 1, *solve_for, "--json").json["chains"]
    assert chains
    for chain in chains:
        zeros = [step["equation"] for step in chain["steps"]]
        zeros += [f"{left} - ({right})" for left, right in (text.split(" = ") for text in chain["provided"])]
        numerator = sympy.numer(sympy.together(residual(HEUN, chain["polynomial"], {}))).expand()
        names = sorted(numerator.free_symbols, key=str)
        basis = sympy.groebner(list(map(sympy.sympify, zeros)), *names, order="grevlex")
        poles = sympy.prod(map(sympy.sympify, chain["nonzero"]))
        assert basis.contains((numerator * poles**2).expand())


def test_too_many_constants_past_the_budget_give_advice_that_works(monkeypatch, cli):
    monkeypatch.setattr("magyari.problems.chains.infinite_sets.WORK", 0)
    outcome = cli("ode", HEUN, "--degree", 1)
    assert (outcome.status, "--solve-for" in outcome.out) == (3, True)


def test_a_multiple_zero_is_listed_as_often():
    (solution,) = magyari.ode("(z - sqrt(2)) y' - 3y", 3)
    assert [zero.approximation(15) for zero in solution.zeros] == ["1.41421356237310"] * 3


def test_the_zeros_of_an_oscillator(cli):
    large = cli("spectrum", "-q", 1, "-N", 3, "--zeros", "--json").json["solutions"]
    assert [[float(zero["decimal"]) for zero in each["zeros"]] for each in large] == [
        [-1, -1],
        [-1, 1],
        [1, 1],
    ]
    for level in magyari.Oscillator(2, 5, 3, [1, 2, 1]).spectrum():
        assert sum(zero.is_real and complex(zero).real > 0 for zero in level.zeros) == level.nodes


@pytest.mark.parametrize(
    ("equation", "more", "cause"),
    [
        ("y^2 + y'", [], "just once"),
        ("y' = 1", [], "just once"),
        ("y + z", [], "no derivative"),
        ("y'' + zy'", [], "z*y'"),
        ("y'' + z y' + qy", [], "q*y"),
        ("y' + sin(z) y", [], "not rational"),
        ("y' + sqrt(z) y", [], "rational in z"),
        ("y' + 1/y", [], "linear"),
        ("y' > 0", [], "write an equation"),
        ("y' - y'", [], "cancel"),
        ("y' + I z y", [], "--imaginary-unit I"),
        ("y' + q z y", ["--solve-for", "p"], "does not occur"),
        ("y' + q z y", ["--where", "z > 0"], "not z"),
        ("a y'' + z y' + q y", ["--shortcut", "operators"], "leave out --shortcut"),
        ("a y'' + z y' + q y", ["--solve-for", "q", "--zeros"], "give a a value"),
    ],
)
def test_bad_requests(cli, equation, more, cause):
    outcome = cli("ode", equation, "--degree", 2, *more)
    assert (outcome.status, outcome.err.count("\n")) == (2, 1)
    assert cause in outcome.err
