from fractions import Fraction

import pytest
from flint import fmpq
from hypothesis import given
from hypothesis import strategies as st

from magyari import InputError
from magyari.formats import parse_laurent, parse_number, read_text
from support.spellings import ACCEPTED, REFUSED, RING


@pytest.mark.parametrize(("text", "variables", "polynomials"), ACCEPTED)
def test_reads(text, variables, polynomials):
    system = read_text(text)
    assert system.variables == tuple(variables.split())
    assert system.texts() == polynomials.split("; ")


@pytest.mark.parametrize(("text", "place", "cause"), REFUSED)
def test_refuses_with_line_column_and_cause(text, place, cause):
    with pytest.raises(InputError) as error:
        read_text(text)
    assert str(error.value).startswith("line {}, column {}: ".format(*place.split(":")))
    assert cause in str(error.value)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (" \n", "empty"),
        ("# only this", "no equations"),
        ("vars: x", "no equations"),
        ("vars := [x, y]:", "no list of equations"),
        ("1 = 2", "no variable"),
        ("<html></html>", "not a SymbolicData system"),
        (RING, "needs a ring, and an ideal"),
    ],
)
def test_refuses_input_without_a_system(text, cause):
    with pytest.raises(InputError, match=cause):
        read_text(text)


@pytest.mark.parametrize(
    ("text", "modulus"),
    [("x\n0\nx", None), ("x\n65521\nx", 65521), ("ring r = ZZ/7,x,lp; ideal i = x;", 7)],
)
def test_characteristic(text, modulus):
    ring = read_text(text).ring
    assert (ring.modulus, ring.order) == (modulus, "degrevlex")


@pytest.mark.parametrize("variables", ["y, z, x", "y z x", ["y", "z", "x"]])
@pytest.mark.parametrize("text", ["x - 2y", "vars: x, y\nx - 2y", "x,y\n0\nx-2*y"])
def test_chosen_variables_set_the_order(text, variables):
    system = read_text(text, variables=variables)
    assert (system.variables, system.texts()) == (("y", "z", "x"), ["-2*y + x"])


def test_chosen_variables_settle_doubts():
    assert read_text("{E == I}", variables="I,E").texts() == ["-I + E"]
    assert read_text("a[1,2] - ab - a b", variables="a[1, 2], ab, a, b").texts() == ["-a*b + a[1,2] - ab"]
    assert read_text("1\nvE - x;\nmagyari renamed: vE = E", variables="x,E").texts() == ["-x + E"]


@pytest.mark.parametrize(
    ("variables", "cause"), [("y", "x is not a declared"), ("x,x", "twice"), ("x,2y", "'2y'"), ("", "empty")]
)
def test_wrong_choice_of_variables(variables, cause):
    with pytest.raises(InputError, match=cause):
        read_text("x - 1", variables=variables)


def test_numbers_beyond_what_python_converts():
    [polynomial] = read_text(f"x - {'9' * 5000}.5").polynomials
    assert polynomial(0) == fmpq(1, 2) - 10**5000


def _combined(children):
    pairs = st.tuples(children, children)
    return st.one_of(
        pairs.map(lambda p: (f"({p[0][0]} + {p[1][0]})", p[0][1] + p[1][1])),
        pairs.map(lambda p: (f"({p[0][0]} - {p[1][0]})", p[0][1] - p[1][1])),
        pairs.map(lambda p: (f"{p[0][0]}*{p[1][0]}", p[0][1] * p[1][1])),
        pairs.map(lambda p: (f"({p[0][0]})({p[1][0]})", p[0][1] * p[1][1])),
        children.map(lambda p: (f"(-{p[0]}/6)", -p[1] / 6)),
        st.tuples(children, st.integers(1, 3)).map(lambda p: (f"({p[0][0]})^{p[1]}", p[0][1] ** p[1])),
    )


LEAVES = [
    ("x", Fraction(3, 7)),
    ("y", Fraction(-5, 11)),
    *((n, Fraction(n)) for n in ("0", "2", "0.3", "1e-31")),
]


@given(
    st.lists(st.recursive(st.sampled_from(LEAVES), _combined, max_leaves=12), min_size=1),
    st.sampled_from([1, 60]),
)
def test_expansion_keeps_the_value(terms, copies):
    system = read_text(" + ".join([text for text, _ in terms] * copies), variables="x, y")
    value = copies * sum(value for _, value in terms)
    assert sum(p(fmpq(3, 7), fmpq(-5, 11)) for p in system.polynomials) == fmpq(*value.as_integer_ratio())


@pytest.mark.parametrize("text", ["3", "-1/2", "0.25", "1e-3", "+2.5E2", " 0 ", "-.5"])
def test_number(text):
    assert parse_number(text) == fmpq(*Fraction(text).as_integer_ratio())


@pytest.mark.parametrize("text", ["", "D", "1/0", "1,5", "1 2", "nan", "1=1", "2^(1/2)"])
def test_not_a_number(text):
    with pytest.raises(InputError):
        parse_number(text)


@pytest.mark.parametrize(
    ("text", "variable", "coefficients"),
    [
        ("r^2 + 2/r", "r", {2: 1, -1: 2}),
        ("x^10 - (43/8)x^4", "x", {10: 1, 4: fmpq(-43, 8)}),
        ("(r + 1/r)^2 - 2", "r", {2: 1, -2: 1}),
        ("r^-2 + 3/(2r^3/r) + 1/r^-1", "r", {-2: fmpq(5, 2), 1: 1}),
        ("1/(r/r + 1) + r(r + 1)", "r", {0: fmpq(1, 2), 1: 1, 2: 1}),
        ("x - x", "x", {}),
        ("5", None, {0: 5}),
    ],
)
def test_laurent(text, variable, coefficients):
    assert parse_laurent(text) == (variable, coefficients)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("1/(1 + r)", "not a sum"),
        ("a*x^2", "one variable"),
        ("1/2r", "ambiguous"),
        ("exp(-r)", "function exp"),
        ("1/(r/r - 1)", "division by zero"),
        ("r^0.5", "a root is not polynomial"),
    ],
)
def test_not_laurent(text, cause):
    with pytest.raises(InputError, match=cause):
        parse_laurent(text)
