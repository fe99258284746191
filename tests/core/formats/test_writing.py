import os
import re
import shutil
import subprocess

import pytest
import sympy
from flint import fmpq
from hypothesis import given
from hypothesis import strategies as st
from sympy.parsing.mathematica import parse_mathematica

from magyari import InputError, System
from magyari.algebra.ring import Ring
from magyari.formats import FORMATS, read_text, write_system

MSOLVE = shutil.which(os.environ.get("MAGYARI_MSOLVE", "msolve"))
AWKWARD = (
    *(
        "E",
        "e",
        "I",
        "i",
        "D",
        "N",
        "g0",
        "s1",
        "vE",
        "x",
        "x[1]",
        "y[1][2]",
        "a[1,2]",
        "x_1",
        "_t",
        "λ",
        "Λ",
    ),
    *(
        "lambda",
        "Pi",
        "ring",
        "std",
        "vars",
        "equations",
        "sin",
        "xy",
        "e3",
        "a b",
        '*)"; quit; #',
        "x" * 101,
    ),
)
# The variable at position k is (k + 2)/3 at the only solution.
VALUES = [fmpq(position + 2, 3) for position in range(len(AWKWARD))]


def triangular(names):
    ring = Ring(names)
    x = ring.gens
    later = (x[k] - VALUES[k] - (x[0] ** 2 - VALUES[0] ** 2) * 10**12 / 7 for k in range(1, len(x)))
    return System(ring, [*later, VALUES[0] - x[0]])


@st.composite
def systems(draw, moduli=(None,)):
    names = draw(st.lists(st.sampled_from(AWKWARD), min_size=1, max_size=4, unique=True))
    ring = Ring(tuple(names), modulus=draw(st.sampled_from(moduli)))
    monomials = st.tuples(*[st.integers(0, 3)] * len(names))
    coefficients = st.builds(fmpq, st.integers(-(10**25), 10**25), st.integers(1, 6))
    terms = draw(st.lists(st.dictionaries(monomials, coefficients, max_size=4), max_size=3))
    return System(ring, [ring.polynomial(polynomial) for polynomial in terms])


@pytest.mark.parametrize("format", [name for name in FORMATS if name != "msolve"])
@given(system=systems())
def test_reads_back(format, system):
    assert read_text(write_system(system, format)) == system


@pytest.mark.parametrize("format", ["msolve", "singular"])
@given(system=systems(moduli=(None, 7, 2**31 - 1)))
def test_reads_back_by_position(format, system):
    again = read_text(write_system(system, format))
    assert again.ring.modulus == system.ring.modulus
    assert System(system.ring, again.polynomials) == system


@pytest.mark.parametrize("format", FORMATS)
def test_usual_names_read_back(format):
    system = triangular(("E", "g0", "s1", "h0", "λ", "x[1]"))
    text = write_system(system, format)
    assert read_text(text) == system
    assert ("vE = E" in text) == (format in ("phcpack", "mathematica"))


def test_refuses_what_it_cannot_write():
    with pytest.raises(InputError, match="unknown format 'fortran'"):
        write_system(read_text("x"), "fortran")
    with pytest.raises(InputError, match="cannot state a modulus"):
        write_system(read_text("x\n7\nx"), "maple")


def run(*command, text=None):
    return subprocess.run(command, input=text, capture_output=True, text=True, check=True, timeout=120).stdout


@pytest.mark.skipif(not shutil.which("Singular"), reason="Singular is not installed")
def test_singular_reads_it():
    query = "ideal G = std(equations); for (int kk = 1; kk <= nvars(basering); kk++) { reduce(var(kk), G); }"
    output = run("Singular", "-q", text=write_system(triangular(AWKWARD), "singular") + query)
    assert output.split() == list(map(str, VALUES))


@pytest.mark.skipif(not MSOLVE, reason="msolve is not installed")
def test_msolve_reads_it(tmp_path):
    text = write_system(triangular(AWKWARD), "msolve")
    (tmp_path / "system").write_text(text, encoding="utf-8")
    basis = re.sub(r"(?m)^#.*", "", run(MSOLVE, "-g", "2", "-f", tmp_path / "system")).strip()
    system = read_text(basis, variables=text.partition("\n")[0])
    assert [polynomial(*VALUES) for polynomial in system.polynomials] == [0] * len(VALUES)


@pytest.mark.skipif(not shutil.which("phc"), reason="PHCpack is not installed")
def test_phcpack_reads_it(tmp_path):
    system = read_text("vars: E, i, λ, x_1\nx_1 - E^2/4\nλ - 5/2*E\ni = -E^3\nE = 3")
    (tmp_path / "system").write_text(write_system(system, "phcpack"), encoding="utf-8")
    run("phc", "-b", "-0", tmp_path / "system", tmp_path / "output", text="")
    solution = (tmp_path / "system").read_text(encoding="utf-8").partition("the solution for t")[2]
    values = dict(re.findall(r"(?m)^ (\w+) : +(\S+)", solution))
    assert list(values) == ["vE", "vI", "vLambda", "x_1"]
    assert list(map(float, values.values())) == pytest.approx([3, -27, 7.5, 2.25])


def test_another_parser_of_mathematica_reads_it():
    names = ("E", "e", "I", "i", "D", "N", "g0", "vE", "x_1", "λ", "Pi", "sin", "a b")
    variables, equations = (
        parse_mathematica(found.replace("\n", ""))
        for found in re.findall(r"(?s)= (\{.*?\});", write_system(triangular(names), "mathematica"))
    )
    assert all(variable.is_Symbol for variable in variables)
    point = {variable: sympy.Rational(str(value)) for variable, value in zip(variables, VALUES)}
    assert [equation.subs(point) for equation in equations] == [True] * len(names)
