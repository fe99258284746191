import pytest

from magyari import InputError
from support.trees import assert_means, read

SYMPY = "from sympy import *\nx, y, b = symbols('x y b')\n"
NUMPY = "import sympy as sp, numpy as np, math\nx, y, b = sp.symbols('x y b')\n"
SAGE, MATLAB, JULIA = "var('x y b')\n", "syms x y b\n", "@var x y b\n"
MACAULAY2 = "R = RR[x,y]\n"

READ = [
    ("{Sin[x]^2 + 2 ArcCos[x] Sech[y] == Pi}", "sin(x)**2 + 2*acos(x)*sech(y) - pi"),
    ("Solve[Log[b, y] + 2 Log[2, 8] + Log10[y] + Log[3] == x, x]", "log(y, b) + 6 + log10(y) + log(3) - x"),
    ("{ArcTan[x, y] + ArcCot[x] + Sin[y Degree] + Cos[60 °]}", "atan2(y, x) + acot(x) + sin(y*degree) + 0.5"),
    (r"{E^x + E^2 + E + Exp[1] + EulerGamma + Catalan \[Pi]}", "exp(x) + e**2 + 2*e + euler + catalan*pi"),
    ("f = Sin[x]\nSolve[f^2 + f == Pi, x]", "sin(x)**2 + sin(x) - pi"),
    ("solve({arctan(y, x) + ln(y) + exp(1)*Pi = 0}, {x});", "atan2(y, x) + log(y) + e*pi"),
    ("[log[2](y) + 2*log[b](y) + log10(y)]", "log(y, 2) + 2*log(y, b) + log10(y)"),
    ("a := Pi/3: [arccot(x) + sin(a) + arcsinh(x)]", "pi/2 - atan(x) + sin(pi/3) + asinh(x)"),
    (
        SYMPY + "solve(sin(x)**2 + log(y, b) + E**x + atan2(y, x) - pi, x)",
        "sin(x)**2 + log(y, b) + exp(x) + atan2(y, x) - pi",
    ),
    (SYMPY + "solve(S.Pi*x + S.Exp1**y + 2**x + EulerGamma, x)", "pi*x + exp(y) + 2**x + euler"),
    (SYMPY + "solve('cos(x) - pi', x)", "cos(x) - pi"),
    (
        NUMPY + "sp.solve(sp.cos(x) + np.arcsin(0.5) + np.arctan2(1, 2) + math.e*sp.pi, x)",
        "cos(x) + pi/6 + atan2(1, 2) + e*pi",
    ),
    (
        NUMPY + "t = np.deg2rad(30)\nsp.solve(x*math.cos(t) + np.log10(2) + math.log(8, 2) + np.e**x, x)",
        "x*cos(pi/6) + log10(2) + 3 + exp(x)",
    ),
    (
        SYMPY + "from math import e, pi, radians\nsolve(e**x + e + radians(x) + pi, x)",
        "exp(x) + e + x*degree + pi",
    ),
    (
        SAGE + "solve(e^x + arccos(x) + log(y, b) + euler_gamma == pi, x)",
        "exp(x) + acos(x) + log(y, b) + euler - pi",
    ),
    (
        MATLAB + "solve(sind(y) + atand(x) + log2(y) + atan(y, x) == pi, x)",
        "sin(y*degree) + atan(x)/degree + log(y, 2) + atan2(y, x) - pi",
    ),
    (MATLAB + "e = exp(sym(1)); solve([e^x + sin(x).^2 + sym('pi'), y], [x y])", "exp(x) + sin(x)**2 + pi"),
    (
        JULIA + "F = System([2sin(x) + log(b, y) + atan(y, x) + \N{SCRIPT SMALL E}^x + 2π])",
        "2*sin(x) + log(y, b) + atan2(y, x) + exp(x) + 2*pi",
    ),
    (MACAULAY2 + "I = ideal(x*sin(1) + log(2, 8)*y + pi + (cos 2)^2)", "x*sin(1) + 3*y + pi + cos(2)**2"),
    (r"\sin x + \sin 2x \cos y + y\tan\theta_1", "sin(x) + sin(2*x)*cos(y) + y*tan(θ_1)"),
    (r"\sin^2 x + \cos^{3}(y) + \sin^22x + \sin x^2", "sin(x)**2 + cos(y)**3 + sin(2*x)**2 + sin(x**2)"),
    (r"\cos(\theta_1+\theta_2) x + \sin\left(x\right)^2", "cos(θ_1 + θ_2)*x + sin(x)**2"),
    (r"\sin{\left(x \right)} y + \cos^{2}{\left(2 y \right)} + \tan{x}", "sin(x)*y + cos(2*y)**2 + tan(x)"),
    (r"\ln 2y + \ln|x| + \ln\left|x\right| + \ln\ln y", "log(2*y) + 2*log(-x) + log(log(y))"),
    (r"\log_2 y + \log_{10}(y) + \log_b(y) + \log_2^2 y", "log(y, 2) + log10(y) + log(y, b) + log(y, 2)**2"),
    (
        r"e^{2x} + e^x y + \mathrm{e}^{2} + \exp(x) + 2^{x+1}",
        "exp(2*x) + exp(x)*y + e**2 + exp(x) + 2**(x + 1)",
    ),
    (r"\arctan x + \sin^{-1} x + \tanh^{-1}(x)", "atan(x) + asin(x) + atanh(x)"),
    (
        r"\operatorname{sech} x + \operatorname{atan2}(y, x) + \mathrm{arsinh}\,y",
        "sech(x) + atan2(y, x) + asinh(y)",
    ),
    (r"\pi x^2 + \sin 2\pi x + \cos\frac{\pi}{3} \cdot y", "pi*x**2 + sin(2*pi*x) + y/2"),
    (r"x\sin 30^\circ + \cos 60^{\circ} + \tan(45^\circ)", "x/2 + 1.5"),
    (
        r"\sin x / \cos x + \sin x \cdot y + \frac{\sin x}{2} + \sqrt{\cos x}",
        "tan(x) + sin(x)*y + sin(x)/2 + sqrt(cos(x))",
    ),
]


@pytest.mark.parametrize(("text", "expected"), READ)
def test_each_language_in_its_own_spelling(text, expected):
    draft = read(text)
    assert_means(draft, expected)
    assert not draft.assumptions


@pytest.mark.parametrize(
    ("text", "expected", "notice"),
    [
        (r"\log y = 0", "log(y)", "natural logarithm"),
        (r"\cot^{-1} x = 0", "acot(x)", "arctan(1/x)"),
        (r"\log_e y = 0", "log(y)", "Euler's number"),
        (SYMPY + "nsolve(sin(x), x, pi)", "sin(x)", "starting point"),
    ],
)
def test_a_doubtful_reading_gets_a_notice(text, expected, notice):
    draft = read(text)
    assert_means(draft, expected)
    assert [notice in each for each in draft.assumptions] == [True]


@pytest.mark.parametrize(
    ("text", "variables"),
    [
        ("{x + Pi == 3, x - Pi == 1}", "x"),
        ("Solve[{E == x, x == 1}, {E, x}]", "E x"),
        (r"x + \pi = 3, x - \pi = 1", "x"),
        ("x, pi, e = symbols('x pi e')\nsolve([e**x - pi])", "x pi e"),
        (MATLAB + "a = pi/3;\nassume(y < pi)\nassume(x < pi)\neq = sin(x) == pi/4", "x"),
        ("2\nx - pi;\nx*pi - 1;", "x pi"),
    ],
)
def test_a_constant_of_a_language_is_the_number_unless_it_is_declared(text, variables):
    draft = read(text)
    assert (draft.roles(), draft.assumptions) == ((variables.split(), [], []), [])


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (r"\cos\theta x = 1", "how far the argument reaches"),
        (r"\sin x/2 = 1", "how far the argument reaches"),
        (r"\sin 2 \cdot x = 1", "how far the argument reaches"),
        (r"\sin x (1 + y) = 1", "how far the argument reaches"),
        (r"\sin{2}x = 1", "how far the argument reaches"),
        (r"\ln 2 \, x = 1", "how far the argument reaches"),
        (r"\ln(x + 1)^2 = 1", "function or to its argument"),
        (r"\sin{x}^2 = 1", "function or to its argument"),
        (r"\sin^{(2)} x = 1", "whole power"),
        (r"\ln^{-1} x = 1", "inverse or a reciprocal"),
        (r"\log_10 x = 1", "base in braces"),
        (r"\lg x = 1", r"\lg is not read"),
        (r"\operatorname{erf} x = 1", "function erf is not read"),
        (r"$sin x = 1$", r"write \sin"),
        ("{Gamma[x] == 1}", "Gamma"),
        (MATLAB + "solve(log(2, x) == 1, x)", "write log(x)/log(b)"),
        (MATLAB + "solve(x == eps, x)", "2^-52"),
        (SYMPY + "solve(sin(x, y), x)", "written as sin(x)"),
        (SYMPY + "solve(gamma(x), x)", "gamma(...) is not read"),
        (SYMPY + "from mine import sin\nsolve(sin(x), x)", "comes from mine"),
        (SAGE + "solve(log(x, base=2), x)", "option base"),
        (MACAULAY2 + "I = ideal(x - sin(2)^2)", "write (sin(x))^2"),
        ("P<x> := PolynomialRing(Rationals());\nI := ideal<P | x - Sin(1)>;", "Sin(...) is not read"),
    ],
)
def test_refusals(text, cause):
    with pytest.raises(InputError) as error:
        read(text)
    assert cause in str(error.value)
