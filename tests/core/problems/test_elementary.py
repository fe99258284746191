"""Angles, exponentials and constants, against closed forms, planted solutions and a dense search."""

import json
import math
import pickle
from random import Random

import mpmath
import numpy
import pytest
import sympy
from hypothesis import given, settings
from hypothesis import strategies as st

from magyari import CheckFailedError, InputError, LimitError, solve
from magyari.cli.main import run
from magyari.problems.elementary import solving
from support import DATA

CASES = json.loads((DATA / "reference/transcendental.json").read_text())


def solved(text, **keywords):
    return solve(text.split("; "), **keywords)


def exact_forms(answer):
    return " | ".join(", ".join(value.exact for value in solution.values()) for solution in answer)


@pytest.mark.parametrize("case", CASES.values(), ids=CASES)
def test_the_reference_cases(case, capsys):
    assert run([*case["command"], "--json", "--digits", "25"]) == 0
    document = json.loads(capsys.readouterr().out)
    values = [solution["values"] for solution in document["solutions"]]
    assert len(values) == len(case["real"])
    with mpmath.workdps(30):
        for found, expected in zip(values, case["real"]):
            assert all(
                abs(mpmath.mpf(found[x]["decimal"]) - mpmath.mpf(expected[x])) < 1e-23 for x in expected
            )
    assert case.get("periods", {}).items() <= document.get("periods", {}).items()
    assert "exact" not in case or [each["x"]["exact"] for each in values] == case["exact"]


@pytest.mark.parametrize(
    ("text", "expected", "period"),
    [
        ("tan(x) = 1", "pi/4", "pi"),
        ("sin(x) = 1/3", "asin(1/3) | pi - asin(1/3)", "2*pi"),
        ("cos(x) = -1", "pi", "2*pi"),
        ("sec(x) = 2; csc(x) > 0", "pi/3", "2*pi"),
        ("sin(2x + pi/7) = 1/2", "pi/84 | 29*pi/84", "pi"),
        ("sin(x + 1) = sin(1)", "0 | pi - 2", "2*pi"),
        ("sin(300x) + sin(600x)", "-pi/450 | 0 | pi/450 | pi/300", "pi/150"),
        ("sin(x/2) = 1", "pi", "4*pi"),
        ("sin(x) = cos(12.34°)", "3883*pi/9000 | 5117*pi/9000", "2*pi"),
        ("cos(x) = -sin(200.5°)", "-139*pi/360 | 139*pi/360", "2*pi"),
        ("cos(pi*x) = 1/2", "-1/3 | 1/3", "2"),
        ("abs(sin(x)) = 1/2", "-pi/6 | pi/6", "pi"),
        ("8cos(x)^3 - 4cos(x)^2 - 4cos(x) + 1 = 0; sin(x) > 0", "pi/7 | 3*pi/7 | 5*pi/7", "2*pi"),
        ("asin(sin(x)) = 1/2", "1/2 | pi - 1/2", "2*pi"),
        ("exp(sin(x)) = 2", "asin(log(2)) | pi - asin(log(2))", "2*pi"),
    ],
)
def test_angles_with_their_periods(text, expected, period):
    answer = solved(text)
    assert (exact_forms(answer), answer.periods["x"].exact) == (expected, period)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        # poles, and the ends of ranges
        ("tan(x)*cos(x) = 1", ""),
        ("sin(x)/x = 0; -4 < x < 4", "-pi | pi"),
        ("sin(x) = 0; -pi < x <= pi", "0 | pi"),
        ("sin(x) = 0; abs(x) <= pi", "-pi | 0 | pi"),
        ("cos(x) = 1; x^2 < 50", "-2*pi | 0 | 2*pi"),
        ("cos(x) = 1/3; 0 < x < acos(1/3)", ""),
        ("cos(x) = 1/3; 0 < x <= acos(1/3)", "acos(1/3)"),
        ("tan(x) = 1; 0 < x <= atan(1/2) + atan(1/3)", "pi/4"),
        ("sin(x) = 1/2; cos(y) = 0; 0 < x < y < 3", "pi/6, pi/2"),
        ("sin(x) = 1; y = 2x; 0 < y < 20", "pi/2, pi | 5*pi/2, 5*pi"),
        ("exp(x) = 2; x > log(2)", ""),
        ("2^x = 8; x >= 3", "3"),
        # inverse functions keep to their ranges
        ("asin(x) = 1", "sin(1)"),
        ("asin(x) = 2", ""),
        ("acos(x) = pi", "-1"),
        ("atan(x) = pi/2", ""),
        ("acot(x) = -pi/4", "-1"),
        ("acot(x) = pi/2", "0"),
        ("atan(x) + atan(2x) = pi/4", "-3/4 + sqrt(17)/4"),
        ("asin(x) = acos(x)", "sqrt(2)/2"),
        ("x^2 + y^2 = 4; atan2(y, x) = pi", "-2, 0"),
        ("x^2 + y^2 = 4; atan2(y, x) = -pi", ""),
        ("asin(x)^2 = 1", "-sin(1) | sin(1)"),
        # logarithms keep to their domains
        ("log(x - 3) = log(2x - 1)", ""),
        ("log(x^2) = 2", "-exp(1) | exp(1)"),
        ("exp(log(x)) = -1", ""),
        ("log10(x) + log10(x - 3) = 1", "5"),
        ("log10(x) = log10(5) + 1", "50"),
        ("log(x)^2 - 3log(x) + 2", "exp(1) | exp(2)"),
        ("log(log(x)) = 0", "exp(1)"),
        ("x^log10(x) = 100x", "1/10 | 100"),
        ("log(x) + log(y) = log(6); x + y = 5", "2, 3 | 3, 2"),
        # exponentials
        ("(x - 1)*exp(x) = 0", "1"),
        ("exp(x) = -1", ""),
        ("tanh(x) = 1", ""),
        ("exp(2x^2) - 3exp(x^2) + 2", "-sqrt(log(2)) | 0 | sqrt(log(2))"),
        ("2^x = 3^(x - 1)", "log(3)/log(3/2)"),
        ("2^x*3^y = 12; 2^y*3^x = 18", "2, 1"),
        ("x + y = 3; 2^x + 2^y = 6", "1, 2 | 2, 1"),
        ("10^x = 7", "log(7)/log(10)"),
        ("x^pi = 2", "2**(1/pi)"),
        ("x^pi = 0", "0"),
        # constants, also with relations among them
        ("sqrt(x) = pi - x", "pi + 1/2 - sqrt(4*pi + 1)/2"),
        ("abs(x - pi) = 1", "pi - 1 | pi + 1"),
        ("x^2 = sin(1)^2 + cos(1)^2", "-1 | 1"),
        ("x^2 = log(4) - 2log(2)", "0"),
        ("x^2 = atan(1/2) + atan(1/3) - pi/4", "0"),
        ("(x - sqrt(2)*sqrt(3)*pi)*(x - sqrt(6)*pi)", "sqrt(6)*pi"),
        ("x^2 = 2; y^2 = sin(x); y > 0", "sqrt(2), sqrt(sin(sqrt(2)))"),
    ],
)
def test_finitely_many_solutions(text, expected):
    answer = solved(text)
    assert (exact_forms(answer), answer.periods) == (expected, {})


@pytest.mark.parametrize(
    ("text", "expected", "period"),
    [
        ("exp(x) = -1", "pi*I", "2*pi*I"),
        ("sinh(x) = 0", "0", "pi*I"),
        ("2^x = 4", "2", "2*pi*I/log(2)"),
        ("cos(x) = 5/4", "-log(2)*I | log(2)*I", "2*pi"),
        ("log(x - 3) = log(2x - 1)", "-2", None),
        ("log(x - 3) + log(x + 3) = 0", "sqrt(10)", None),
        ("log(x) = 4*sqrt(-1)", "", None),
        ("x^2 = -pi", "-sqrt(pi)*I | sqrt(pi)*I", None),
    ],
)
def test_complex_solutions_take_principal_branches(text, expected, period):
    answer = solved(text, complex=True)
    assert (exact_forms(answer), [each.exact for each in answer.periods.values()]) == (
        expected,
        [period] * bool(period),
    )


def test_one_bound_leaves_one_direction(capsys):
    answer = solved("sin(x) = 1/2; x <= pi/6")
    assert (exact_forms(answer), answer.directions) == ("-7*pi/6 | pi/6", {"x": -1})
    assert "subtract any positive whole multiple of 2*pi" in str(answer)
    assert answer.to_dict()["directions"] == {"x": -1}


def test_roots_without_a_form_have_any_number_of_digits():
    answer = solve("x^5 + pi*x + exp(1) = 0", "x", complex=True)
    with mpmath.workdps(220):
        roots = mpmath.polyroots([1, 0, 0, 0, mpmath.pi, mpmath.e], maxsteps=200, extraprec=900)
        for solution in answer:
            value = mpmath.mpc(solution["x"].decimal(200), solution["x"].imaginary(200))
            assert min(abs(value - root) for root in roots) < mpmath.mpf(10) ** -199
    assert [solution.real for solution in answer] == [True, False, False, False, False]


def test_a_cosine_of_a_fraction_of_pi_is_algebraic():
    assert str(solve("x = cos(2*pi/7)")[0]["x"].minimal_polynomial()) == "8*x^3 + 4*x^2 - 4*x - 1"


def test_the_values_are_numbers():
    first, second = (solution["x"] for solution in pickle.loads(pickle.dumps(solve("sin(x) = 1/2"))))
    assert (
        first < 1 < second and first != second and len({first, second, solve("tan(x)^2 = 1/3")[1]["x"]}) == 2
    )
    assert (first.to_sympy(), round(first + second, 5), f"{second:.3f}") == (sympy.pi / 6, 3.14159, "2.618")
    assert (second - first * 5 == 0, first == sympy.pi / 6) == (True, True)
    with pytest.raises(LimitError, match="not known to be algebraic"):
        first.minimal_polynomial()


@pytest.mark.parametrize(
    ("text", "kind", "reason"),
    [
        ("cos(x) = x", InputError, "both inside and outside.*numerical root finder"),
        ("x*exp(x) = 1", InputError, "both inside and outside"),
        ("sin(x) = exp(x)", InputError, "as an angle and in an exponent"),
        ("sin(x) = sin(sqrt(2)*x)", InputError, "no rational ratio"),
        ("sin(x^2) = 1/2", InputError, "cannot be inverted"),
        ("(-2)^x = 4", InputError, "positive base"),
        ("x^2 = exp((-1)^(1/3))", LimitError, r"not real: write it as a \+ b"),
        ("exp((-1)^(1/3)*x) = 2", LimitError, "not real"),
        ("x = tan(pi/2)", InputError, "pole"),
        ("sin(x) + sin(1000x)", LimitError, "passes the limit of 100"),
        ("sin(x) = 0; 0 < x < 10^9", LimitError, "--max-solutions"),
        ("sin(x) = 0; x != 0", LimitError, "bound it on both sides"),
        ("log(x) + log(y) = 1", LimitError, "--solve-for"),
        ("x^2 = 1; x*exp(atan(1/2) + atan(1/3)) >= exp(pi/4)", LimitError, "relation among their constants"),
    ],
)
def test_refusals_name_their_reason(text, kind, reason):
    with pytest.raises(kind, match=reason):
        solved(text)


def test_the_advice_of_refusals_can_be_followed():
    assert exact_forms(solved("sin(x) = 0; x != 0; 0 <= x < 10")) == "pi | 2*pi | 3*pi"
    assert solve("log(x) + log(y) = 1", solve_for="y").chains[0].steps[0].formulas == ("exp(1)/x",)
    assert len(solve("x^2 = exp(1/2 + sqrt(3)/2*sqrt(-1))", complex=True)) == 2
    assert len(solved("x^2 = 1; x*exp(0.7854) >= exp(pi/4)")) == 1


def test_a_wrong_angle_fails_the_check(monkeypatch):
    turns = solving._turns
    monkeypatch.setattr(
        solving, "_turns", lambda *given: (found := turns(*given))._replace(start=found.start + 1)
    )
    with pytest.raises(CheckFailedError):
        solve("sin(x) = 1/2")


@pytest.mark.parametrize(
    ("text", "unknowns", "values"),
    [
        (
            "l1*cos(p) + l2*cos(p + q) = x; l1*sin(p) + l2*sin(p + q) = y",
            "p,q",
            {"l1": 3, "l2": 2, "x": -1, "y": 3},
        ),
        ("a*cos(x) + b*sin(x) = c", "x", {"a": -3, "b": 2, "c": 1}),
        ("cos(w*t + phi) = a", "t", {"w": 3, "phi": 1, "a": "1/4"}),
        ("sin(x + a) = cos(x)", "x", {"a": 2}),
        ("x = r*cos(t); y = r*sin(t); r > 0", "r,t", {"x": -3, "y": -4}),
        ("a*x^b = y", "x", {"a": 2, "b": "3/2", "y": 7}),
        ("a*x^b = y", "b", {"a": 2, "x": 3, "y": 7}),
        ("exp(2x) - a*exp(x) + 1 = 0", "x", {"a": 3}),
        ("log(x)^2 = a", "x", {"a": 2}),
        ("asin(x) = a", "x", {"a": 1}),
        ("x*cos(a) + y*sin(a) = 1; y*cos(a) = x*sin(a)", "x,y", {"a": 2}),
        ("pi*r^2 = exp(A)", "r", {"A": 2}),
    ],
)
def test_formulas_agree_with_the_numbers(text, unknowns, values):
    answer = solved(text, solve_for=unknowns)
    numbers, at = answer.subs(values), {sympy.Symbol(x): sympy.Rational(v) for x, v in values.items()}
    periods = {x: float(sympy.sympify(period).subs(at)) for x, period in answer.periods.items()}

    def gap(x, formula, value):
        difference = complex(formula.subs(at)) - float(value)
        return abs(difference.imag) + abs(math.remainder(difference.real, numbers.periods.get(x, math.inf)))

    formulas = [each for chain in answer.chains for each in chain.to_sympy()]
    assert (
        len(formulas) == len(numbers) * math.prod(round(periods[x] / numbers.periods[x]) for x in periods) > 0
    )
    for solution in numbers:
        assert any(all(gap(str(x), each[x], solution[x]) < 1e-9 for x in each) for each in formulas)


def test_formulas_read_as_in_a_robotics_text():
    arm = solved("l1*cos(p) + l2*cos(p + q) = x; l1*sin(p) + l2*sin(p + q) = y", solve_for="p,q")
    elbow, shoulder = arm.chains[0].steps
    assert elbow.text.startswith("q = +-acos(") and shoulder.text.startswith("p = atan2(")
    assert arm.to_dict()["periods"] == {"p": "2*pi", "q": "2*pi"}
    assert "atan2(b, a) +- acos(c/sqrt(a^2 + b^2))" in str(solve("a*cos(x) + b*sin(x) = c", solve_for="x"))
    assert "b" in solve("a*x^b = y", solve_for="x").complete_unless


def test_the_sine_and_cosine_of_a_parameter_are_tied():
    answer = solved("x = cos(a); y = sin(a); x^2 + y^2 = 1", solve_for="x,y")
    assert (answer.dimension, answer.distinct, answer.chains[0].provided) == (0, 1, ())


def test_an_infinite_set_has_chains():
    answer = solve("exp(x) + exp(y) = 1")
    assert (answer.dimension, answer.chains[0].steps[0].formulas) == (1, ("log(1 - exp(y))",))


def test_assumptions_pick_among_the_multiples():
    n = sympy.Symbol("n", integer=True)
    assert solve([sympy.sin(3 * sympy.pi * n / 4), n > 0, n < 9], assumptions=True).to_sympy() == [
        {n: 4},
        {n: 8},
    ]


def test_sympy_objects():
    x, f, a = sympy.Symbol("x"), sympy.Function("f"), sympy.Symbol("a")
    assert solve(sympy.cos(x) - sympy.sqrt(2) / 2).to_sympy() == [{x: -sympy.pi / 4}, {x: sympy.pi / 4}]
    assert solve(sympy.exp(x) - f(a), [x]).to_sympy() == [{x: sympy.log(f(a))}]


FAMILIES = [
    ("sin cos tan cot sec csc", "x 2*x x/2 -x x+pi/3 3*x"),
    ("exp sinh cosh tanh", "x 2*x -x x/2 x+1"),
    ("log", "x x+1 3-x x**2 1/x x**2-2"),
    ("asin acos atan", "x x/2 -x 1/x"),
]
NUMPY = {
    name: getattr(numpy, name) for name in ["sin", "cos", "tan", "exp", "sinh", "cosh", "tanh", "log", "pi"]
}
NUMPY |= {f"a{name}": getattr(numpy, f"arc{name}") for name in ("sin", "cos", "tan")}
NUMPY |= {
    name: lambda x, f=f: 1 / NUMPY[f](x) for name, f in (("cot", "tan"), ("sec", "cos"), ("csc", "sin"))
}


def random_sum(random):
    functions, arguments = map(str.split, random.choice(FAMILIES))
    terms = (
        f"({random.choice((1, 2, -1))})*{random.choice(functions)}({random.choice(arguments)})" for _ in "ab"
    )
    return " + ".join(terms)


@settings(max_examples=25)
@given(st.integers(0, 10**6))
def test_a_dense_search_finds_no_other_solution(seed):
    random = Random(seed)
    text = f"{random_sum(random)} - {random.choice(['1', '1/2', 'pi/3', '(-2)'])}"
    answer, grid = (
        solve([text, "-7 <= x <= 7"] if "exp" not in text else [text], "x"),
        numpy.linspace(-7, 7, 20001) + 1e-5,
    )
    if answer.dimension > 0:
        return
    found = numpy.array([float(solution["x"]) for solution in answer])
    with numpy.errstate(all="ignore"):
        values, residuals = (eval(text, NUMPY | {"x": points}) for points in (grid, found))
    assert numpy.all(numpy.nan_to_num(abs(residuals)) < 1e-6)
    crossings = grid[:-1][(values[:-1] * values[1:] < 0) & (abs(values[:-1] - values[1:]) < 0.05)]
    assert all(min(abs(found - x), default=1) < 1e-3 for x in crossings)


@settings(max_examples=15)
@given(
    st.lists(st.integers(-11, 12), min_size=2, max_size=2),
    st.lists(st.integers(1, 5), min_size=3, max_size=3),
)
def test_planted_angles_are_found_exactly(twelfths, lengths):
    a, b, c = lengths
    sides = [f"{a}*cos(p) + {b}*cos(p + q)", f"{c}*sin(p) - sin(q)"]
    planted = {name: f"({k}*pi/12)" for name, k in zip("pq", twelfths)}
    at_them = [side.replace("(p", "(" + planted["p"]).replace("q)", planted["q"] + ")") for side in sides]
    answer = solve([f"{side} = {value}" for side, value in zip(sides, at_them)], "p q")
    if answer.dimension == 0:
        turns = [
            [
                sympy.nsimplify((s[x].to_sympy() - k * sympy.pi / 12) / answer.periods[x].to_sympy())
                for x, k in zip("pq", twelfths)
            ]
            for s in answer
            if all(v.exact for v in s.values())
        ]
        assert any(all(each.is_integer for each in pair) for pair in turns)


def test_an_angle_whose_short_form_is_not_proved_keeps_its_long_one():
    (solution,) = solved("sin(x + 12.34°) = cos(x)")
    assert float(solution["x"]) == pytest.approx(math.radians((90 - 12.34) / 2))


def test_what_never_vanishes_is_no_exception():
    answer = solved("atan2(y, x) = a; x^2 + y^2 = r^2; r > 0", solve_for="x,y")
    assert "cos(a)" in answer.complete_unless
    assert not any("^2" in text for text in answer.complete_unless)
