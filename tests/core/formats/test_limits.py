from math import comb

import pytest

from magyari import LimitError
from magyari.formats import read_text
from magyari.syntax.limits import MAX_NESTING, MAX_VARIABLES

TOO_LARGE = {
    "power": ("(x+y+z)^100000", "expansion limit"),
    "brackets": ("(" * 100_000, "nesting"),
    "elements": ("<a>" * 100_000, "nesting"),
    "exponent": ("x^1000001", "exponent"),
    "superscript": ("x" + "⁹" * 5000, "exponent"),
    "degree": ("(x^1000)^1001", "degree"),
    "product degree": ("x^1000000*y", "degree"),
    "large decimal": ("x - 1e999999999", "exponent"),
    "small decimal": ("x - 1e-" + "9" * 5000, "exponent"),
    "tower": ("x - 9^(9^9)", "exponent"),
    "power of a power": ("x - (9^99999)^99999", "digits"),
    "literal": ("x - " + "9" * 1_000_001, "digits"),
    "many long numbers": ("x - 1e999999\n" * 1000, "expansion limit"),
    "many gcds": ("3^999999*x - 7^999999\n" * 100, "expansion limit"),
    "many powers": ("(x+y+z)^400\n" * 1000, "expansion limit"),
    "many factors": ("*".join(f"(x{i}+1)" for i in range(100)), "expansion limit"),
    "many denominators": ("+".join(f"x^{i}/{10**9 + i}" for i in range(20_000)), "expansion limit"),
    "copies of a polynomial": ("f := (x+y+z)^300: [" + "f," * 1000 + "f]", "expansion limit"),
    "copies of a number": ("f := 9^999999: [x" + "-f" * 10_000 + "]", "expansion limit"),
    "chain of definitions": ("ring r=0,x,dp; poly f=x;" + "f=f*f+1;" * 1000 + "ideal i=f;", "nested"),
    "variables": ("+".join(f"x{i}" for i in range(MAX_VARIABLES + 1)), "variables"),
    "terms": ("+".join([f"x{i}" for i in range(MAX_VARIABLES)] + ["1"] * 250_000), "terms times variables"),
    "family": ("ring r=0,x(1..999999999),dp;", "variables"),
    "name": ("x" * 101, "name"),
}


@pytest.mark.parametrize("case", TOO_LARGE)
def test_refused(case):
    text, cause = TOO_LARGE[case]
    with pytest.raises(LimitError, match=rf"line \d+, column \d+: .*{cause}"):
        read_text(text)


@pytest.mark.parametrize(
    ("text", "terms"),
    [
        pytest.param("(x+y+z)^400", comb(402, 2), id="power"),
        pytest.param("(x+1)^10000", 10_001, id="binomial"),
        pytest.param("(1+x+y+z+t)^15*((1+x+y+z+t)^15+1)", comb(34, 4), id="product"),
        pytest.param("*".join(f"(x-{i})" for i in range(1, 1001)), 1001, id="Wilkinson"),
        pytest.param("1+x*(" * MAX_NESTING + "1" + ")" * MAX_NESTING, MAX_NESTING + 1, id="Horner"),
        pytest.param("x^1000000 - 1e999999", 2, id="degree"),
        pytest.param("+".join(f"x{i}" for i in range(MAX_VARIABLES)), MAX_VARIABLES, id="variables"),
        pytest.param("+".join(f"x^{i}/{i}" for i in range(1, 3001)), 3000, id="denominators"),
        pytest.param("-" * 10_000 + "x", 1, id="signs"),
    ],
)
def test_allowed(text, terms):
    assert len(read_text(text).polynomials[0]) == terms
