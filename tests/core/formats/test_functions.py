import mpmath
import pytest
import sympy
from flint import acb, arb, fmpq
from hypothesis import given, settings
from hypothesis import strategies as st
from sympy.abc import a, b, t, x, y

import magyari
from magyari import InputError
from magyari.checking.arithmetic import BallEvaluator
from magyari.checking.zeros import is_surely_zero
from magyari.formats import Call, NamedConstant, Power, Variable, read_text
from magyari.numbers.quadratic import Quadratic
from magyari.physics.potentials.potential import Potential
from magyari.syntax.functions import CIRCULAR, HYPERBOLIC, INVERSE
from support.trees import assert_means, read

UNARY = (*CIRCULAR, *HYPERBOLIC, *INVERSE, "exp", "log")
f = sympy.Function("f")


@pytest.mark.parametrize("function", UNARY)
def test_each_function_in_text_and_in_sympy(function):
    for name in "xy":
        assert_means(read(f"{function}({name})"), f"{function}({name})")
        assert_means(read(getattr(sympy, function)(sympy.Symbol(name))), f"{function}({name})")


@pytest.mark.parametrize(
    ("equations", "expected"),
    [
        ("2sin(x)cos(2x)", "2*sin(x)*cos(2*x)"),
        ("sin^2(x) + cos²(y) + tan**3 (x)", "sin(x)**2 + cos(y)**2 + tan(x)**3"),
        ("sin(x)^2 - Sin[x] + COS(y)", "sin(x)**2 - sin(x) + cos(y)"),
        ("arcsin(x) + arsinh(y) + cosec(x) + ln(y)", "asin(x) + asinh(y) + csc(x) + log(y)"),
        ("log(y, b) + 2Log[b, y + 1] + 3Log[2, 8]", "log(y, b) + 2*log(y + 1, b) + 9"),
        ("log10(y) + 2log2(y) + 3log_3(y) + log₅(y)", "log10(y) + 2*log(y, 2) + 3*log(y, 3) + log(y, 5)"),
        ("atan2(y, x) + 2arctan(y, x) + 4ArcTan[x, y]", "7*atan2(y, x)"),
        (
            "sind(y) + cos(30°) + acosd(x) + atan2d(y, x)",
            "sin(y*degree) + sqrt(3)/2 + (acos(x) + atan2(y, x))/degree",
        ),
        ("log1p(x) + expm1(y) + exp2(x) + exp10(x)", "log(1 + x) + exp(y) - 1 + 2**x + 10**x"),
        ("sinpi(x) + cospi(y) + deg2rad(x) + rad2deg(y)", "sin(pi*x) + cos(pi*y) + x*degree + y/degree"),
        ("2^(x + 1) + 2^x + 2^-x + y^b + x^pi", "2**(x + 1) + 2**x + 2**-x + y**b + x**pi"),
        ("e^(2x) + E^-y + exp(1)^x", "exp(2*x) + exp(-y) + exp(x)"),
        ("pi*x^2 + π^2 - 2pi", "pi*x**2 + pi**2 - 2*pi"),
        (
            "x + x^2 + x^3 + y + b + pi + x + y + b + x + 30° + x + y + b + x + sin^2(x)",
            "5*x + x**2 + x**3 + 3*y + 3*b + 7*pi/6 + sin(x)**2",
        ),
        ("y^((1 + 1)/4) + x^(4/2) + y^(2^-1)", "2*sqrt(y) + x**2"),
        (sympy.E * x + sympy.pi + sympy.EulerGamma * y + sympy.Catalan, "e*x + pi + euler*y + catalan"),
        (sympy.atan2(y, x) + 2**x + sympy.log(y, 2), "atan2(y, x) + 2**x + log(y, 2)"),
    ],
)
def test_spellings(equations, expected):
    draft = read(equations)
    assert_means(draft, expected)
    assert not draft.assumptions


def test_a_power_of_eulers_number_is_an_exponential():
    for equations in "e^x", "exp(1)^x", "Exp[1]^x", sympy.Pow(sympy.E, x, evaluate=False):
        assert read(equations).equations[0][0][:2] == ("exp", Variable("x"))


@pytest.mark.parametrize(
    ("text", "variables", "unknowns", "notice"),
    [
        ("pi*x^2 = 10", None, "x", ""),
        ("x + pi = 3, x - pi = 1", None, "x pi", "pi is read as an unknown"),
        ("x + pi = 3, x - pi = 1", "x", "x", ""),
        ("vars: x, pi\nx = pi", None, "x pi", ""),
        ("x = pi", "x pi", "x pi", ""),
        ("params: pi\nx = pi", None, "x", ""),
        ("x = Pi", None, "x", "Pi is read as the number"),
        ("sin(x) = 0, cos(x) = -1, 0 < x < 2pi", None, "x", ""),
        ("sin(x + pi) = 0, cos(x) = 1", None, "x", ""),
        ("e^2 = x", None, "e x", ""),
        ("e^x = 1e-3", None, "x", ""),
        ("e^x = e + 1", None, "x", "Euler's number throughout"),
        ("e^x = e + 1", "e x", "e x", ""),
        ("E*e^x = 1", None, "E x", "for Euler's number write exp(1)"),
        ("sec + gamma = sind", None, "sec gamma sind", ""),
        ("vars: sin, sec, x\nsin + sec(x + 1)", None, "sin sec x", ""),
        ("sinx = 1/2", None, "sinx", "if it is sin(x)"),
        ("cos2θ = 1/2", None, "cos2θ", "if it is cos(2*θ)"),
        ("πr^2 = 10", None, "πr", "if it is π*r"),
        ("asin(x) = 1, a = 2", None, "x a", "write a*sin"),
        ("e^2x = 3", None, "e x", "if it is in the exponent"),
        ("3^2x = 3", None, "x", "if it is in the exponent"),
        ("x = log(8,2)", None, "x", "for a decimal write a point"),
    ],
)
def test_which_names_are_unknowns(text, variables, unknowns, notice):
    draft = read(text, variables)
    assert draft.variables(variables and variables.split()) == unknowns.split()
    assert [notice in each for each in draft.assumptions] == [True] * bool(notice)


def test_pi_is_a_name_where_only_polynomials_have_a_meaning(capsys):
    assert read_text("x - pi*y").variables == ("x", "pi", "y")
    assert "the number pi has no meaning here" in capsys.readouterr().err
    assert magyari.groebner("x - pi*y").ring.variables == ("x", "pi", "y")
    assert len(magyari.solve("x - pi", modulus=3)) == 3


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("sin x", "in brackets"),
        ("sin^-1(x)", "such as asin"),
        ("sin⁻¹(x)", "such as asin"),
        ("sin^(2)(x)", "ambiguous"),
        ("sin^2(x)^3", "ambiguous"),
        ("sin(x, y)", "written as sin(x)"),
        ("atan2(x)", "written as atan2(y, x)"),
        ("sin(x", "never closed"),
        ("sec + sec(x)", "both a function and a variable"),
        ("x = 20°C", "degree of an angle"),
        ("e^x = e + 2e-3", "2e-3 is ambiguous"),
        ("p + i = pi", "write p*i"),
        ("acoth(x + 1)", "acoth is not read"),
        ("params: a, l\nx = lcos(a)", "write l*cos(...)"),
        ("x = f(a)", "looks like a function"),
        ("params: f, a\nx = f(a)", "looks like a function"),
    ],
)
def test_refusals(text, cause):
    with pytest.raises(InputError, match=r"^line \d, column \d+") as error:
        read(text)
    assert cause in str(error.value)


def test_functions_have_no_meaning_for_a_basis():
    for text in "sin(x)", "2^x", "x - exp(1)":
        with pytest.raises(InputError):
            magyari.groebner(text)


@pytest.mark.parametrize(
    "coefficient",
    [f(a), f(a - b), f(1), sympy.besselj(0, a), f(a).diff(a, 2), sympy.Integral(f(t), (t, 0, a))],
    ids=str,
)
def test_a_function_of_parameters_is_a_coefficient(coefficient):
    [solution] = magyari.solve([coefficient * x - y, y - 2]).to_sympy()
    assert solution == {x: 2 / coefficient, y: 2}


def test_a_typed_function_of_parameters_is_a_coefficient():
    [solution] = magyari.solve("params: a, b\nx*f(a,b) = a + f(a, b)^2").to_sympy()
    assert sympy.cancel(solution[x] - a / f(a, b) - f(a, b)) == 0


@pytest.mark.parametrize(
    ("equations", "variables"), [([x - sympy.gamma(x)], None), ([x - sympy.gamma(y), y - 1], [x, y])]
)
def test_any_other_function_of_an_unknown_is_refused_by_name(equations, variables):
    with pytest.raises(InputError, match=r"gamma\(.\) holds the unknown"):
        magyari.solve(equations, variables)


QUARTERS = st.integers(-12, 12)


@settings(max_examples=150, derandomize=True, deadline=None)
@given(st.sampled_from(UNARY), QUARTERS, st.just(0) | QUARTERS, st.sampled_from([0, 2**-40]))
def test_a_ball_holds_sympys_value_at_poles_and_on_cuts(function, real, imaginary, radius):
    point = acb(arb(real / 4, radius), arb(imaginary / 4, radius))
    ball = BallEvaluator({"x": point}).value(Call(function, Variable("x")))
    exact = getattr(sympy, function)(sympy.Rational(real, 4) + sympy.I * sympy.Rational(imaginary, 4))
    if exact.is_finite is False:
        assert ball.contains(0) and ball.contains(acb(1e9, 1e9))
    else:
        assert (ball - complex(exact.evalf(20)) + acb(arb(0, 1e-13), arb(0, 1e-13))).contains(0)


def test_balls_of_angles_and_powers_where_they_jump():
    near = acb(arb(0, 1e-20), arb(0, 1e-20))
    angle = Call("atan2", Variable("y"), more=(Variable("x"),))
    for height in near, acb(near.real):
        ball = BallEvaluator({"x": acb(-1), "y": height}).value(angle)
        assert ball.contains(acb(arb.pi().lower())) and ball.contains(acb(-arb.pi().lower()))
    assert BallEvaluator({"x": near, "y": acb(0.5)}).value(Power(Variable("x"), Variable("y"))).contains(0)


def test_no_height_bounds_a_function():
    zero = {"x": Quadratic(fmpq(0))}
    assert is_surely_zero(Variable("x"), zero)
    for tree in Call("sin", Variable("x")), Call("sin", NamedConstant("pi")), read("2^x - 1").equations[0][0]:
        assert not is_surely_zero(tree, zero)


@pytest.mark.parametrize(
    ("function", "point"),
    [(name, 1.5 if name in ("asec", "acsc", "acosh") else -0.75) for name in INVERSE] + [("log10", 2)],
)
def test_a_potential_takes_the_same_functions(function, point):
    assert Potential.read(f"{function}(x)").formula(point) == pytest.approx(
        float(getattr(mpmath, function)(point))
    )


def test_a_potential_refuses_the_angle_of_a_point_by_name():
    with pytest.raises(InputError, match="cannot hold atan2"):
        Potential.read("atan2(x, 1)")
