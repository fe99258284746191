"""Formulas in parameters, against the numbers at values of them."""

import pickle
import subprocess
import sys
from math import prod

import pytest
import sympy
from hypothesis import given, settings
from hypothesis import strategies as st

import magyari
from magyari import InputError, LimitError

x, y, a, b, c = sympy.symbols("x y a b c")


def points(rows):
    return sorted([(round(z.real, 6), round(z.imag, 6)) for z in map(complex, row)] for row in rows)


def from_branches(answer, values):
    rows = []
    for branch in answer:
        root = sympy.Symbol(branch.root)
        equation = sympy.Poly(sympy.sympify(branch.equation).subs(values), root)
        formulas = [sympy.sympify(text).subs(values) for text in branch.values.values()]
        for each in equation.nroots(30, maxsteps=500):
            rows += [[formula.subs(root, each).n(20) for formula in formulas]] * branch.multiplicity
    return points(rows)


def from_numbers(solutions):
    return points(s.values.values() for s in solutions for _ in range(s.multiplicity))


coefficients = st.sampled_from([0, 0, 1, -1, 2, a, b, a + 1, a - b, a * b])
MONOMIALS = [x**2, x * y, y**2, x, y, 1]
conics = st.lists(coefficients, min_size=6, max_size=6).map(lambda c: sum(map(prod, zip(c, MONOMIALS))))


@settings(max_examples=25)
@given(conics, conics, st.integers(-2, 2), st.integers(-2, 2), st.booleans())
def test_where_the_conditions_hold_the_formulas_give_the_numbers(first, second, at_a, at_b, certify):
    """Small values often are special, so unsound conditions would show."""
    answer = magyari.solve([first, second], [x, y], parameters=[a, b], complex=True, certify=certify)
    for values in {a: at_a, b: at_b}, {a: 37, b: sympy.Rational(-11, 7)}:
        if all(sympy.sympify(condition).subs(values) != 0 for condition in answer.conditions):
            numeric = answer.subs(values)
            assert (answer.dimension, answer.degree, answer.distinct) == (
                numeric.dimension,
                numeric.degree,
                numeric.distinct,
            )
            assert answer.dimension > 0 or from_branches(answer, values) == from_numbers(numeric)


@settings(max_examples=25)
@given(conics, conics, st.sampled_from(["degrevlex", "deglex", "lex"]))
def test_a_basis_is_that_of_sympy_over_the_field_of_fractions(first, second, order):
    ours = magyari.groebner([first, second], [x, y], parameters=[a, b], order=order, certify=True)
    options = {
        "order": order.replace("deg", "gr").replace("grrev", "grev"),
        "domain": sympy.QQ.frac_field(a, b),
    }
    theirs = sympy.groebner([first, second], x, y, **options).polys
    monic = {sympy.Poly(each, x, y, domain=options["domain"]).monic() for each in ours.to_sympy()}
    assert monic == {each.monic() for each in theirs}


@pytest.mark.parametrize(
    "equations",
    [
        [a * x**2 + b * x + c, y - 1 / x],
        [x**3 - a, y - x**2 - b],
        [x**2 + y**2 - a, x * y - b],
        [x**6 - a * b, y * c - x],
        [x**3 + a * x + b, y - x],
        [(x - a) ** 2, (y - b) ** 2 * (y - c)],
        [sympy.sqrt(2) * x - a, y**2 - sympy.sqrt(b) * x],
        [x**2 + a**2, y - sympy.I * x],
        [10**40 * x - 3**90 * a * y + 1, y * (a + 7**50 * b) - c**30],
    ],
)
def test_radicals_give_the_numbers(equations):
    answer, values = magyari.solve(equations, [x, y], complex=True), {a: -3, b: 5, c: 2}
    values = {symbol: value for symbol, value in values.items() if str(symbol) in answer.parameters}
    formulas = [[each[x].subs(values).n(30), each[y].subs(values).n(30)] for each in answer.to_sympy()]
    assert points(formulas) == points(s.values.values() for s in answer.subs(values))


def test_symbols_that_are_not_solved_for_are_parameters():
    odd = sympy.Symbol("__import__('os')", positive=True)
    assert magyari.solve([odd * x - 1], [x]).to_sympy() == [{x: 1 / odd}]
    with pytest.raises(InputError, match="--parameters"):
        magyari.solve("a*x = 1", "x")


def test_subs_is_right_where_the_formulas_fail():
    answer = pickle.loads(pickle.dumps(magyari.solve("params: a, b; x + a*y = 0; x + y = b", timeout=60)))
    assert answer.subs(a=1, b=0).dimension == 1
    assert answer.subs(a=1).dimension == -1
    assert answer.subs({a: "1/2"}, b=0.25)[0]["y"] == sympy.Rational(1, 2)
    with pytest.raises(InputError, match="x is no parameter"):
        answer.subs(x=1)


def test_what_depends_on_a_region_is_stated_and_not_passed_off_as_solved(capsys):
    answer = magyari.solve("params: a; sqrt(x) = a; x > 1")
    assert (answer[0].values, answer[0].provided) == ({"x": "a^2"}, ("sqrt(x) = a", "x - 1 > 0"))
    assert answer.formulas is None
    assert [len(answer.subs(a=value)) for value in (-2, 1, 2)] == [0, 0, 1]
    answer.to_sympy()
    assert "only where" in capsys.readouterr().err


def test_a_root_that_makes_a_special_case_is_refused_past_the_budget(monkeypatch):
    monkeypatch.setattr("magyari.problems.parametric.WORK", 0)
    with pytest.raises(LimitError, match="special case"):
        magyari.solve("params: a; (sqrt(8) - 2*sqrt(2))*x = a")


def test_a_long_formula_is_refused_with_the_count(cli):
    outcome = cli("solve", "x^3 + (a + b + c + 1)^6*x = 1", "--parameters", "a,b,c", "--max-terms", 20)
    assert outcome.status == 4
    assert "there are 3 solutions" in outcome.err


@pytest.mark.parametrize("engine", ["janet", "buchberger", "janet-exact", "sympy"])
def test_every_engine_serves(engine):
    problem = {"equations": "x^2 + y^2 = a, x*y = b/x", "parameters": "a,b"}
    ours, default = magyari.solve(**problem, engine=engine), magyari.solve(**problem)
    assert (repr(ours.branches), ours.record.plugins["engine"]) == (repr(default.branches), engine)


def test_without_the_kernel():
    script = "import sys; sys.modules['magyari._kernel'] = None; import magyari\n"
    script += "print(magyari.solve('params: a; a*x^2 = 1; y = x + a').formulas, "
    script += "magyari.secular(1, 2, 3, ['a', 1]).guarantee)"
    done = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True)
    assert done.stdout == f"{magyari.solve('params: a; a*x^2 = 1; y = x + a').formulas} proved\n"


@pytest.mark.parametrize("view", [[], ["--csv"], ["--latex"], ["--json"]])
@pytest.mark.parametrize(
    ("arguments", "status", "text"),
    [
        (["solve", "x^2 = a", "y = 7*x"], 0, "7"),
        (["solve", "x + y = a"], 3, "y"),
        (["solve", "x*(x^2 + y^2 - 7*a) = 0", "--components"], 0, "7"),
        (["basis", "x^2 = a", "y = 7*x"], 0, "7"),
    ],
)
def test_views(cli, arguments, status, text, view):
    outcome = cli(*arguments, "--parameters", "a", *view)
    assert (outcome.status, outcome.err) == (status, "")
    assert text in outcome.out


def test_names_stay_text_in_a_notebook():
    html = magyari.solve([sympy.Symbol("<b>") * x**2 - 1], [x])._repr_html_()
    assert "&lt;b&gt;" in html
    assert "<b>" not in html


def test_many_solutions():
    assert magyari.solve([x**100 - a, y - x**99], [x, y])[0].values == {"x": "t", "y": "t^99"}


def test_the_conditions_of_long_branches_wait_until_they_are_asked_for(monkeypatch):
    problem = {"equations": "x^2 + y^2 = a, x*y = b", "parameters": "a,b", "timeout": 60}
    at_once = magyari.solve(**problem | {"timeout": None}).conditions
    monkeypatch.setattr("magyari.problems.generic.solving._MOST_WITH_CONDITIONS", 0)
    answer = magyari.solve(**problem | {"timeout": None})
    assert answer.branches
    assert "conditions" not in answer.record.seconds
    assert at_once == answer.conditions == magyari.solve(**problem).conditions


def test_a_time_out_carries_each_kind_of_answer_back():
    assert magyari.solve("x*(x*y - a) = 0", parameters="a", components=True, timeout=60)[0].branch.values
    assert magyari.groebner("a*x = 1", parameters="a", timeout=60).texts() == ["a*x - 1"]


def test_the_count_comes_first_if_the_formulas_take_long(monkeypatch, capsys):
    monkeypatch.setattr("magyari.problems.generic.families._PATIENCE_SECONDS", -1)
    list(magyari.solve("x^3 = a", parameters="a"))
    assert capsys.readouterr().err.count("there are 3 solutions") == 1


@pytest.mark.parametrize("limit", ["MOST_COLUMNS", "MOST_TERMS"])
def test_conditions_that_cost_too_much_are_left_out(monkeypatch, cli, limit):
    monkeypatch.setattr(f"magyari.problems.generic.conditions.{limit}", 0)
    monkeypatch.setattr(
        "magyari.pipeline.proofs.exact_bases._MOST_TERMS", 0
    )  # or the exact basis would be at hand
    arguments = ("solve", "x^2 + y^2 = a", "x*y = b", "--parameters", "a,b")
    assert cli(*arguments, "--json").json["conditions"] is None
    monkeypatch.setattr("magyari.problems.parametric.WORK", 0)
    assert "no other solutions for generic values" in cli(*arguments).out
