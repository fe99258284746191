"""Elimination, saturation, prime components and isolated solutions."""

import shutil
import subprocess
from math import prod

import pytest
import sympy
from hypothesis import given, settings
from hypothesis import strategies as st

import magyari

x, y, z = sympy.symbols("x y z")
PIECES = [x, y, z, x - 1, y - z, x + y - 2, x**2 - 2, y**2 - 2, x * y - 1, z**2 - x, x**2 + y**2, y * z - x]
factored = st.lists(st.sampled_from(PIECES), min_size=1, max_size=3).map(prod)
# Adding one equation to another hides the factors.
systems = st.lists(factored, min_size=2, max_size=3).map(lambda f: [f[0] + z * f[1], *f[1:]])


def singular(script, equations):
    given = ",".join(str(sympy.expand(each)).replace("**", "^") for each in equations)
    start = f'LIB "primdec.lib"; ring r = 0,(x,y,z),dp; short = 0; option(redSB); ideal i = {given};'
    done = subprocess.run(["Singular", "-q"], input=f"{start} {script} quit;", capture_output=True, text=True)
    return done.stdout.split()


@pytest.mark.skipif(not shutil.which("Singular"), reason="needs Singular")
@settings(max_examples=25)
@given(systems)
def test_components_are_those_of_singular(equations):
    primes = singular(
        "list l = minAssGTZ(i); for (int k = 1; k <= size(l); k++) {print(string(l[k]));}", equations
    )
    theirs = {tuple(magyari.groebner(text.split(","), "x,y,z").texts()) for text in primes} - {("1",)}
    ours = magyari.solve(equations, [x, y, z], components=True)
    assert sorted(tuple(component.basis.texts()) for component in ours) == sorted(theirs)
    assert all(component.branch.degree <= component.degree for component in ours)


@given(systems, st.sampled_from([None, "janet", "buchberger", "janet-exact", "sympy"]), st.booleans())
def test_elimination_is_the_end_of_a_lex_basis(equations, engine, certify):
    lex = [each for each in sympy.groebner(equations, x, y, z, order="lex").exprs if not each.has(x)]
    found = magyari.groebner(equations, [x, y, z], eliminate=[x], order="lex", engine=engine, certify=certify)
    assert found == magyari.groebner(lex or [0], [y, z], order="lex")
    assert found.proved or not certify


@pytest.mark.parametrize("modulus", [None, 7, 2**89 - 1])
def test_a_curve_from_its_parametrization(modulus):
    found = magyari.groebner("x = t^3, y = t^4, z = t^5", "x,y,z", eliminate="t", modulus=modulus)
    assert found == magyari.groebner("y^2 = x*z, x^3 = y*z, z^2 = x^2*y", "x,y,z", modulus=modulus)


def test_denominators_saturate():
    circle = magyari.groebner("x = (1 - t^2)/(1 + t^2), y = 2*t/(1 + t^2)", eliminate="t")
    assert circle.texts() == ["x^2 + y^2 - 1"]
    assert magyari.groebner([x**3 * y * (y - 1), x**3 * z], saturate=[x, y]).texts() == ["z", "y - 1"]


@pytest.mark.parametrize(
    "call", ["GroebnerBasis[{x == t^2, y == t^3}, {x, y}, {t}]", "Eliminate[{x == t^2, y == t^3}, t]"]
)
def test_the_elimination_argument_of_mathematica(call):
    assert magyari.groebner(call).texts() == ["x^3 - y^2"]


def test_isolated_points_keep_their_multiplicities():
    """The origin is an embedded point of the line x = 0, and so not isolated."""
    found = magyari.solve("x^2*(x - 1)^2*(x - 2) = 0, x*y = 0", isolated=True, certify=True)
    assert [(s["x"], s["y"], s.multiplicity) for s in found] == [(1, 0, 2), (2, 0, 1)]
    assert (found.degree, found.guarantee) == (3, "proved")
    assert magyari.solve("x*y = 0", isolated=True).dimension == -1


def test_a_free_variable_leaves_no_point_isolated():
    assert magyari.solve("x^2 = 1", "x,y", isolated=True).dimension == -1


def test_the_plain_answer_points_to_both(cli):
    outcome = cli("solve", "x*y = 0")
    assert outcome.status == 3
    assert "--components" in outcome.out
    assert "--isolated" in outcome.out


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["x = t", "--eliminate", "s"], "s cannot be eliminated"),
        (["x = t", "--eliminate", "x,t"], "no variable would be left"),
        (["x = t", "--saturate", "s"], "s does not occur"),
        (["x = t", "--saturate", "x > 0"], "a polynomial"),
        (["x = sqrt(t)"], "sqrt(t) has no one meaning"),
        (["x = t", "--parameters", "t", "--involutive"], "leave out"),
    ],
)
def test_refusals(cli, arguments, cause):
    outcome = cli("basis", *arguments)
    assert outcome.status == 2
    assert cause in outcome.err


@pytest.mark.parametrize(
    "equations",
    [
        ["x^3 + 123456789123456789*x*y - 987654321987654321", "y^3 - 192837465564738291*x + y^2 + 5"],
        ["x^13 - 2", "y - x^2 - 1"],
        ["x - y^3", "y^14 - y - 1"],
        ["(y - 1)*x", "(y - 1)*(y + 2)"],
    ],
)
@pytest.mark.parametrize("certify", [False, True])
def test_eliminating_all_but_one_variable(equations, certify):
    found = magyari.groebner(equations, "x y", eliminate="x", certify=certify)
    expected = sympy.groebner([sympy.sympify(each) for each in equations], x, y, order="lex").exprs[-1]
    assert found.to_sympy() == [sympy.monic(expected).expand()]
    assert found.proved or not certify
