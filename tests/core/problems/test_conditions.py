"""Quotients, roots, absolute values and inequalities."""

import cmath
import pickle
from fractions import Fraction
from itertools import product
from math import prod

import pytest
import sympy
from hypothesis import given, settings
from hypothesis import strategies as st
from sympy import Abs, I, Rational, sqrt

import magyari
from magyari import InputError, LimitError

x, y = sympy.symbols("x y")


def shown(solutions):
    return "; ".join(", ".join(map(str, solution.values.values())) for solution in solutions)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("1/x = 0", ""),
        ("(x^2 - 1)/(x - 1) = 2", ""),
        ("x + 0/(x - 1) = 1", ""),
        ("1/(1 + 1/x) = 0", ""),
        ("x^-2 = 4", "-1/2; 1/2"),
        ("x^2 = x, x != 0", "1"),
        ("x = 1, 0 != 0", ""),
        ("sqrt(x) = -1", ""),
        ("sqrt(x) = sqrt(2x + 1)", "-1"),
        ("x^(2/3) = 4", "8"),
        ("x^-0.5 = 2", "1/4"),
        ("sqrt(x) = 0", "0"),
        ("x = 2√3", "2*sqrt(3)"),
        ("x = sqrt(3 + 2sqrt(2)) - sqrt(2)", "1"),
        ("x = (-8)^(1/3) + (-8)^(-1/3)*4", "2"),
        ("x = sqrt(-2)*sqrt(-8)", "-4"),
        ("x = 1/(sqrt(2) - 1)", "1 + sqrt(2)"),
        ("(sqrt(8) - 2sqrt(2))*x = 1", ""),
        ("(sqrt(8) + 2sqrt(2))*x = 0", "0"),
        ("(sqrt(6) + sqrt(2)*sqrt(3))*x = 0", "0"),
        ("x = 1/(sqrt(8) - 2sqrt(2))", ""),
        ("x = abs(1 - sqrt(2))", "-1 + sqrt(2)"),
        ("x = abs(1 + sqrt(-1))", "sqrt(2)"),
        ("|x - 1| + |x + 2| = 5", "-3; 2"),
        ("||x| - 1| = 1/2", "-3/2; -1/2; 1/2; 3/2"),
        ("|x| = 0", "0"),
        ("x^2 = 2, x >= sqrt(2)", "sqrt(2)"),
        ("x^2 = 2, x > sqrt(2)", ""),
        ("x^2 = 2 and x < -1.414213562373095048801688724209698", "-sqrt(2)"),
        ("0 < x <= 1, x^3 = x", "1"),
        ("x^2 = 4, sqrt(2) > 2", ""),
        ("x > 0, x = 1, y^2 = -1", ""),
        # The equations of these have infinitely many complex solutions.
        ("x*y = 0, x*(x - 1) = 0, x > 0", "1, 0"),
        ("x^2 + y^2 = 1, x >= 1", "1, 0"),
        ("x^2 + y^2 = 1, x > 1", ""),
        ("x^2 + y^2 <= 0", "0, 0"),
        ("x^2 + y^2 = 2, x + y >= 2", "1, 1"),
        ("y^2 = x^2*(x - 1), x < 1", "0, 0"),
        ("sqrt(x) + sqrt(y) = 0", "0, 0"),
        ("x*y = 1, x >= 0, y <= 0", ""),
    ],
)
@pytest.mark.parametrize("certify", [False, True])
def test_finite(text, expected, certify):
    solutions = magyari.solve(text, certify=certify)
    assert shown(solutions) == expected
    assert solutions.proved or not certify


@pytest.mark.parametrize(
    ("text", "dimension"),
    [
        ("x/x = 1", 1),
        ("y = sqrt(x^3)", 1),
        ("(sqrt(8) - 2sqrt(2))*x = 0", 1),
        ("|x - 1| + |x + 2| = 3", 1),
        ("x^2 + y^2 = 1, x > 0.9999", 1),
        ("(x - 1000)^2 + (y - 1000)^2 < 1/1000", 2),
        ("x^2 + y^2 <= 0, z > 0", 1),
        ("sqrt(x + 3 - 4sqrt(x - 1)) + sqrt(x + 8 - 6sqrt(x - 1)) = 1", 1),
    ],
)
def test_infinite(text, dimension):
    solutions = magyari.solve(text)
    assert solutions.dimension == len(solutions.free_variables) == dimension
    assert set(solutions.free_variables) <= set(solutions.variables)


def test_counts_speak_of_the_problem():
    counted = magyari.solve("(x^2 - sqrt(2))^2 * (x^2 + sqrt(3)) = 0")
    assert (counted.degree, counted.distinct, [s.multiplicity for s in counted]) == (6, 4, [2, 2])
    assert magyari.solve("x^3 = 1, x > 0").distinct == 1
    assert shown(magyari.solve("x^2 = 4, y^2 = -1, x > 0", complex=True)) == "2, -I; 2, I"


def test_added_unknowns_never_show():
    (solution,) = magyari.solve("w1 = sqrt(2)/w, w = 2")
    assert list(solution.values) == ["w1", "w"]
    assert solution.point.derive(lambda values: [prod(values) * prod(values)]) == (2,)


@pytest.mark.parametrize("engine", ["janet", "buchberger", "janet-exact", "sympy"])
def test_every_engine_gains_it(engine):
    assert shown(magyari.solve("sqrt(x + 2) = x, y = 1/x, y > 0", engine=engine)) == "2, 1/2"


def test_a_time_out_carries_it_to_another_process():
    solutions = magyari.solve("x^3 = sqrt(2)/x", where="x > 0", timeout=60)
    assert float(pickle.loads(pickle.dumps(solutions))[0]["x"]) == pytest.approx(2**0.125)


def test_sympy_objects():
    root = sympy.CRootOf(x**5 - x - 1, 3)
    assert shown(magyari.solve([Abs(x) - 2, y - 1 / x], where=x < 0)) == "-2, -1/2"
    assert shown(magyari.solve([sympy.And(sympy.Eq(x**2, 4), sympy.Ne(x, 2))])) == "-2"
    assert complex(magyari.solve(x**2 - 2 * I, complex=True)[1][x]) == 1 + 1j
    assert complex(magyari.solve(x - root, complex=True)[0][x]) == pytest.approx(complex(root))
    assert shown(magyari.solve(x - sympy.GoldenRatio + sqrt(5) / 2)) == "1/2"


def test_assumptions_are_ignored_with_a_notice_or_honoured(capsys):
    p, n = sympy.Symbol("p", positive=True), sympy.Symbol("n", integer=True)
    assert shown(magyari.solve(p**2 - 4)) == "-2; 2"
    assert "assumptions=True" in capsys.readouterr().err
    assert shown(magyari.solve([p**2 - 4, (n - 1) * (2 * n - 1) * (n**2 - 2)], assumptions=True)) == "1, 2"
    assert capsys.readouterr().err == ""
    with pytest.raises(LimitError, match="finitely many"):
        magyari.solve(p - n, assumptions=True)
    with pytest.raises(InputError, match="assumed to be prime"):
        magyari.solve(sympy.Symbol("q", prime=True) - 4, assumptions=True)


@pytest.mark.parametrize(
    ("text", "notice", "advised", "expected"),
    [
        ("x^(1/3) = -2", "add w^3 = x", "w = -2, w^3 = x", "-2, -8"),
        ("x = sqrt2", "write sqrt(2)", "x = sqrt(2)", "sqrt(2)"),
        ("sqrt(x) + sqrt(y) = 0", "all roots are real", "sqrt(x) + sqrt(y) = 0, x >= 0", "0, 0"),
    ],
)
def test_notices(capsys, text, notice, advised, expected):
    magyari.solve(text)
    assert notice in capsys.readouterr().err
    assert shown(magyari.solve(advised)) == expected
    assert capsys.readouterr().err == ""


@pytest.mark.parametrize(
    ("arguments", "status", "cause"),
    [
        (["x^0.3333 = 2"], 4, "a fraction such as 1/3"),
        (["x = 2^(1/17) + 3^(1/17)"], 4, "write decimals"),
        (["√2x = 1"], 2, "how far"),
        (["|2|x|-1| = 1"], 2, "paired in two ways"),
        (["x = 1 or x = 2"], 2, "alternatives"),
        (["0 < x = y"], 2, "form chains"),
        (["x = 1", "--where", "z > 0"], 2, "z does not occur"),
        (["x = I", "--imaginary-unit", "I", "--variables", "x,I"], 2, "not the imaginary unit"),
        (["x = sqrt(2)", "--modulus", "7"], 2, "sqrt(2) has no one meaning"),
        (["x > 1", "--modulus", "7"], 2, "an inequality has no meaning"),
        (["x = 1/7", "--modulus", "7"], 2, "no value modulo 7"),
        (["x = 1", "--modulus", "8"], 2, "must be a prime"),
        (["x = z", "--extension", "z^2 + 1"], 2, "--modulus"),
        (["x = z", "--modulus", "5", "--extension", "z^2 + 1"], 2, "not irreducible"),
        (["sqrt(x) + sqrt(y) = 0", "--complex"], 4, "leave out --complex"),
        (["x = 1", "--isolated", "--components"], 2, "ask one"),
        (["x > 1", "--components"], 2, "leave out the inequalities"),
        (["one.txt", "x > 0"], 2, "--where"),
        (["a+b.txt"], 2, "cannot read a+b.txt"),
    ],
)
def test_refusals(cli, arguments, status, cause):
    outcome = cli("solve", *arguments)
    assert (outcome.status, outcome.out) == (status, "")
    assert cause in outcome.err


def test_poles_in_a_finite_field():
    assert shown(magyari.solve("(x^3 - 1)/(x - 2) = 0, x != 4", modulus=7)) == "1"
    assert shown(magyari.solve("x = 1, 7*x != 0", modulus=7)) == ""
    assert shown(magyari.solve("z/x = z + 1", modulus=2, extension="z^2 + z + 1")) == "z + 1"


small = st.integers(-4, 4)
planted = st.lists(small, min_size=1, max_size=3, unique=True)
COMPARISONS = {"<": Fraction.__lt__, "<=": Fraction.__le__, ">": Fraction.__gt__, ">=": Fraction.__ge__}


@given(planted, planted, small, small, small, st.sampled_from(sorted(COMPARISONS)), st.booleans())
def test_planted_points_poles_and_signs(xs, ys, pole, slope, bound, sign, absolute):
    """The points are a sheared grid, so that poles and boundaries pass through many of them."""
    first, second = "*".join(f"(x - ({a}))" for a in xs), "*".join(f"(y - x - ({b}))" for b in ys)
    side = f"abs(y + ({slope})*x)" if absolute else f"y + ({slope})*x"
    found = magyari.solve(
        [f"{first}/(x + y - ({pole})) = 0", f"{second} = 0", f"{side} {sign} {bound}"], "x,y"
    )
    expected = [
        (a, a + b)
        for a, b in product(xs, ys)
        if 2 * a + b != pole
        and COMPARISONS[sign](Fraction((abs if absolute else int)(a + b + slope * a)), Fraction(bound))
    ]
    assert [(s["x"], s["y"]) for s in found] == sorted(expected)
    assert found.distinct == len(expected)


@settings(max_examples=20)
@given(st.integers(2, 4), small, small, st.sampled_from([1, 2, 3, -1, 8]), st.integers(1, 3))
def test_roots_by_substitution(order, shift, slope, constant, degree):
    """Of all solutions for any branch, just those are kept that solve the equation as written."""
    right = f"x^{degree} + ({slope})*x + sqrt({constant})"
    found = magyari.solve(f"(x + ({shift}))^(1/{order}) = {right}", complex=True)
    candidates = magyari.solve([f"x + ({shift}) = ({right})^{order}"], complex=True)

    def solves(value):
        z = complex(value)
        radicand = 0j if value == -shift else complex((z + shift).real, z.imag or 0.0)
        return abs(radicand ** (1 / order) - (z**degree + slope * z + cmath.sqrt(constant))) < 1e-7

    assert [complex(s["x"]) for s in found] == [complex(s["x"]) for s in candidates if solves(s["x"])]
    assert found.distinct == len(found)


@settings(max_examples=20)
@given(small, small, st.integers(0, 5), st.sampled_from(sorted(COMPARISONS)))
def test_a_disc_against_a_half_plane(centre, wall, radius, sign):
    found = magyari.solve(
        [(x - centre) ** 2 + (y - Rational(1, 3)) ** 2 <= radius**2, f"x {sign} {wall}"], "x,y"
    )
    room = (wall - (centre - radius)) if sign[0] == "<" else (centre + radius - wall)
    touches = room == 0 and sign[-1] == "="
    assert found.dimension == (-1 if room <= 0 and not touches else 0 if touches or not radius else 2)
