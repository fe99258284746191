"""Reading in bulk must give what reading term by term gives: the same system, or the same refusal."""

import pickle
from fractions import Fraction
from math import prod
from random import Random

import pytest
from hypothesis import given
from hypothesis import strategies as st

import magyari
from magyari import InputError, LimitError
from magyari.formats import Source, read_text
from magyari.inputs.reading import read_source
from magyari.syntax import parser

pytestmark = pytest.mark.kernel

WRAPPINGS = {
    "text": "{}",
    "brackets": "vars: x, y, z, e\n({})*y = 1",
    "msolve": "x,y,z\n0\n{}",
    "phcpack": "1 3\n{};",
    "singular": "ring r = 0, (x, y, z), dp;\nint n = 7;\npoly f = x + 1;\nideal I = {};",
    "divisor": "ring r = 0, (x, y, z), dp;\nideal I = x/(1 + 1 + 1 + 1 + 1 + 1 + 1 + 1 + {} + 1);",
    "maple": "f := x + 1:\n[{}]",
    "mathematica": "Solve[{{{} == 0}}]",
    "sympy": "x, y, z = symbols('x y z')\nf = x + 1\nsolve([{}])",
    "matlab": "syms x y z\nsolve([{}])",
    "macaulay2": "R = QQ[x,y,z]\nI = ideal({})",
    "julia": "@var x y z\nSystem([{}])",
    "latex": r"\[ {} = 0 \]",
}
PLAIN = ["x", "12*x^2*y", "3/4*y * z", "x*x/5", "(7*y**3)/2", "2.50*z", "1.5e-3*y", "2.5E+02", "9", "2/3"]
PLAIN += ["(3/4)*x", "(-2)*y*z/3", "(-x*z)/6", "3/4*x/5", "0*x", "007*y", "1.25e+01*x/3"]
ODD = [
    "f*x",
    "n/2",
    "7 / 2*x",
    "x^0",
    "2x",
    "x^12",
    "e",
    "1/0",
    "y[1]",
    "z(2)",
    "z1",
    "I*x",
    "x^2^3",
    "2e-3",
    "xy",
]
ODD += [
    "sqrt(4)",
    "x # + y\n",
    "x -- y\n",
    "(6)/4",
    "x^1000000*y",
    "-y",
    "x2",
    "sp.y",
    "2.*x",
    "x²",
    "(3/4)^2*x",
    "x **2",
    "(x)",
]
SIGNS = [" + ", " - ", "+", "-", " -", " +\n", "\n - ", "\n+", " + -"]


def outcome(text):
    try:
        system = read_text(text)
    except (InputError, LimitError) as error:
        return str(error)
    return system.variables, system.texts()


@pytest.mark.parametrize("name", WRAPPINGS)
def test_bulk_reading_changes_nothing(name, monkeypatch, capsys):
    random, read, in_bulk = Random(name), parser.read_plain_terms, []
    monkeypatch.setattr(
        parser, "read_plain_terms", lambda *given: in_bulk.append(read(*given)) or in_bulk[-1]
    )
    for odd in [*ODD, *PLAIN]:
        plain, signs = random.sample(PLAIN, 3), random.sample(SIGNS[:4], 2)
        pieces = [random.choice(signs) + random.choice(plain) for _ in range(32)]
        pieces[random.randrange(16, 32)] = random.choice(signs) + odd
        pieces[random.randrange(8, 32)] = random.choice(SIGNS) + "y"
        text = WRAPPINGS[name].format("x*y*z" + "".join(pieces))
        quick = outcome(text), capsys.readouterr().err
        with monkeypatch.context() as slowly:
            slowly.setattr(parser, "plain_stretch", lambda *_: None)
            assert (outcome(text), capsys.readouterr().err) == quick, text
    assert any(in_bulk)


def test_a_factor_may_turn_out_to_be_the_imaginary_unit():
    text = "x" + " + 2*j^2" * 20 + " + j^4"
    assert magyari.solve(text, imaginary_unit="j")[0]["x"] == 39


@given(
    st.lists(
        st.tuples(
            st.fractions(max_denominator=6) | st.integers(-(10**40), 10**40).map(Fraction),
            st.lists(st.tuples(st.sampled_from(["x", "x1", "x12", "λ"]), st.integers(1, 3)), max_size=4),
        ),
        min_size=8,
        max_size=40,
    ),
    st.sampled_from(["", "# \N{SNOWMAN}\n", "# \N{ROCKET}\n"]),
)
def test_a_long_sum_has_the_value_of_its_terms(terms, comment):
    point = {"x": 2, "x1": -3, "x12": 5, "λ": 7}
    text = " + ".join("*".join([str(c), *(f"{x}^{n}" for x, n in powers)]) for c, powers in terms)
    (polynomial,) = read_text(f"{comment}vars: {', '.join(point)}\nx^20 + {text}").polynomials
    expected = 2**20 + sum(c * prod(point[x] ** n for x, n in powers) for c, powers in terms)
    assert str(polynomial(*point.values())) == str(expected)


def test_few_terms_in_many_variables_are_read_alike():
    names = [f"x{k}" for k in range(300)]
    text = " + ".join(f"x{k}/{k + 1}" for k in range(60))
    (polynomial,) = read_text(text, variables=names).polynomials
    assert polynomial(*range(1, 301)) == 60


def test_a_draft_with_a_long_sum_can_be_pickled():
    draft = read_source(Source("x" + " + 2*y" * 20), None).draft
    assert pickle.loads(pickle.dumps(draft)).system().texts() == ["x + 40*y"]
