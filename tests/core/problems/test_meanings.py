"""What abs, roots, denominators and assumptions mean where a shortcut in translating them would be wrong."""

from itertools import product

import pytest
import sympy
from sympy import I, Matrix, Rational, Symbol, sqrt
from sympy.core.assumptions import _assume_defined

import magyari
from magyari import InputError, LimitError

x, y, a, b = sympy.symbols("x y a b")


def shown(solutions):
    return "; ".join(", ".join(map(str, solution.values.values())) for solution in solutions)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("abs(x + sqrt(-1)) = 2", "-sqrt(3); sqrt(3)"),
        ("abs(x*sqrt(-9)) = 6", "-2; 2"),
        ("abs(x + (-1)^(1/3)) = 1", "-1; 0"),
        ("abs(x + sqrt(-2)*sqrt(-8)) = 1", "3; 5"),
        ("abs((x + sqrt(-1))/(x - sqrt(-4))) = 3/4", "-2*sqrt(35)/7; 2*sqrt(35)/7"),
        ("abs(abs(x + sqrt(-1)) - 3) = 1", "-sqrt(15); -sqrt(3); sqrt(3); sqrt(15)"),
        ("abs(x + sqrt(-1)*y) = 5, x - y = 1", "-3, -4; 4, 3"),
        ("abs(x - 1 + sqrt(-1)*y) = 0", "1, 0"),
        ("abs(x + sqrt(-1)) <= 1", "0"),
        ("abs(sqrt(x)) = 2", "-4; 4"),
        ("abs(x^(1/3)) = 2", "-8; 8"),
        ("abs(1/sqrt(x)) = 2", "-1/4; 1/4"),
        ("abs(sqrt(x) - 1) = 2", "-3; 9"),
        ("abs(x) = 2, sqrt(x - 5) = sqrt(2x - 3)", "-2"),
        ("sqrt(x^2) = 2", "-2; 2"),
        ("(x^2)^(1/2) = 2 + x", "-1"),
        ("(x^(1/2))^2 = -4", "-4"),
        ("(x^3)^(1/3) = x, x^2 = 1", "1"),
        ("sqrt(1/x) = 1/sqrt(x), x^2 = 4", "2"),
        ("sqrt(x)*sqrt(x - 3) = sqrt(x*(x - 3)), x^2 = 16", "4"),
        ("x/x = 1, x^2 = x", "1"),
        ("(1/x)^0 = 1, x^2 = x", "1"),
        ("x^0 = 1, x^2 = x", "0; 1"),
    ],
)
def test_real_solutions(text, expected):
    assert shown(magyari.solve(text, certify=True)) == expected


def test_the_modulus_of_other_numbers():
    assert magyari.solve(abs(x + I * y) - 1).dimension == 1
    assert shown(magyari.solve("abs(x + sqrt(-1)) = 2", complex=True)) == "-sqrt(3); sqrt(3)"
    assert magyari.solve("abs(sqrt(x) - 1) = 0").degree == 1
    root = sympy.CRootOf(x**3 - x - 1, 1)
    found = [abs(float(s[x]) - complex(root)) for s in magyari.solve(sympy.Abs(x - root) - 1)]
    assert found == pytest.approx([1, 1])
    (branch,) = magyari.solve("abs(x + sqrt(-1)) = a", parameters="a")
    assert branch.equation == "t^2 - (a^2 - 1)"


def test_an_assumption_speaks_of_its_symbol_alone(capsys):
    for assumed in ({"real": True}, {"negative": True}, {"integer": True}):
        r = Symbol("r", **assumed)
        assert shown(magyari.solve(sqrt(r - 5) - sqrt(2 * r - 3), assumptions=True)) == "-2"
    assert capsys.readouterr().err == ""


NUMBERS = [-2, -sqrt(2), 0, Rational(1, 2), sqrt(2), 2, -2 * I, 2 * I]
HONOURED = {"real", "zero", "positive", "negative", "nonnegative", "nonpositive", "integer", "rational"}


@pytest.mark.parametrize(
    ("kind", "holds"), list(product(sorted(_assume_defined - {"commutative"}), (True, False)))
)
def test_every_assumption_is_honoured_or_refused_by_name(kind, holds):
    n = Symbol("n", **{kind: holds})
    equation = sympy.Mul(n, n**4 - 16, 2 * n - 1, n**2 - 2, evaluate=False)
    try:
        found = [s[n] for s in magyari.solve(equation, assumptions=True, complex=True).to_sympy()]
    except InputError as error:
        found = str(error)
    if isinstance(found, str):
        assert kind not in HONOURED
        assert kind.removeprefix("extended_") in found
    else:
        assert found == [z for z in NUMBERS if getattr(sympy.S(z), f"is_{kind}") is holds]


def test_a_denial_is_counted_and_noticed(capsys):
    n = Symbol("n", real=False)
    found = magyari.solve(n**4 - 16, assumptions=True)
    assert (len(found), found.distinct, found.real_only) == (0, 2, False)
    with pytest.raises(LimitError, match="n is not real is tested only among finitely many"):
        magyari.solve(n + y, assumptions=True)
    magyari.solve(n - 1)
    assert "that n is not real is ignored" in capsys.readouterr().err


def test_an_assumption_on_a_parameter_hides_no_infinite_set():
    assert magyari.solve([x + y - Symbol("a", positive=True)], [x, y], assumptions=True).dimension == 1
    answer = magyari.solve("x + y = a, x > 0", parameters="a")
    assert (answer.dimension, answer.chains[0].provided) == (1, ("y < a",))


@pytest.mark.parametrize(
    "equation",
    [
        x**3 + a * x + b,
        a * x**3 + b * x**2 + 1,
        x**3 + 3 * x**2 + a * x + b,
        x**4 + a * x + b,
        x**4 + a * x**2 + b * x + 3,
    ],
    ids=str,
)
def test_radicals_hold_wherever_no_condition_is_zero(equation):
    answer = magyari.solve(equation, x)
    formulas = [solution[x] for solution in answer.to_sympy()]
    for values in ((0, -1), (0, 2), (3, 0), (-1, 2)):
        point = dict(zip((a, b), map(sympy.S, values)))
        if all(sympy.sympify(condition).subs(point) for condition in answer.conditions):
            found = [complex(formula.subs(point).evalf(20)) for formula in formulas]
            for root in sympy.Poly(equation.subs(point), x).nroots():
                assert sum(abs(complex(root) - each) < 1e-9 for each in found) == 1


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("x = sqrt(a/b)", "sqrt(2)"),
        ("x = b/(1 + 1/a)", "2/3"),
        ("x = 1/sqrt(a + 1/b)", "sqrt(3)/3"),
        ("x = abs(-a/b)", "2"),
        ("x = abs(a + b*sqrt(-1))", "sqrt(5)"),
    ],
)
def test_quotients_of_parameters_under_other_functions(text, expected):
    answer = magyari.solve(text, parameters="a,b")
    assert shown(answer.subs(a=2, b=1)) == shown(answer.subs(a=2).subs(b=1)) == expected
    assert answer.to_sympy()[0][x].subs({a: 2, b: 1}) == sympy.sympify(expected)


@pytest.mark.parametrize(
    "text",
    [
        "2*x/2 = 1",
        "x/2 + x/2 = 1",
        "x + 0/4 = 1",
        "2/(2*x + 2) = 1",
        "x*2*2^-1 = 1",
        "x/(1/2) = 0",
        "2*x/(x + 2 - x) = 1",
        "0.5*x + 0.5*x = 1",
        "x + x^2 + x^3 + 2*x^4/2 + x^5 + x^6",
        "x + x^2 + x^3 + 6/2*x^4 + x^5 + x^6",
        "x + x^2 + 0.5*x^3 + 0.5*x^3 + x^5 + x^6",
    ],
)
@pytest.mark.parametrize("ask", [magyari.solve, magyari.groebner])
def test_a_written_denominator_that_is_zero_in_the_field(text, ask):
    with pytest.raises(InputError, match="zero modulo 2"):
        ask(text, modulus=2)
    assert ask(text, modulus=5).proved


@pytest.mark.parametrize("text", ["x^(4/2) = 1", "x + 1.0*x^2 + 1.0*x^3 + 3.0*x^4 + x^5 + 1"])
def test_exponents_and_decimals_are_numbers_first(text):
    assert shown(magyari.solve(text, modulus=2)) == "1"


@pytest.mark.parametrize(
    "equations",
    [
        [Matrix([x - 1, y - 2])],
        [x - 1, Matrix([[y - 2, x + y - 3]])],
        [sympy.Eq(Matrix([x, y]), Matrix([1, 2]))],
        [sympy.Tuple(Matrix([x - 1]), y - 2)],
        [sympy.MatMul(Matrix([[1, 1], [0, 1]]), Matrix([x - 1, y - 2]))],
        [sympy.Array([[x - 1], [y - 2]])],
    ],
)
def test_matrices_in_a_list(equations):
    assert shown(magyari.solve(equations)) == "1, 2"
