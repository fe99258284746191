import pickle
from fractions import Fraction

import pytest
import sympy
from flint import fmpq
from hypothesis import given
from hypothesis import strategies as st

from magyari import InputError, Oscillator
from magyari.formats import FORMATS, read_file
from magyari.models.equation import Equation
from support import SHARED

FINITE = ["--dimension", "3", "--alpha", "1,2,1"]


def test_the_recurrence_leaves_the_papers_conditions_for_q2_n3():
    s, t = sympy.symbols("s1 s2")
    ours = sympy.groebner([sympy.sympify(text) for text in Oscillator(2, 3).system().texts()], s, t)
    assert ours == sympy.groebner([s * t**2 - s**2 - 2 * t, t**3 - 3 * s * t + 4], s, t)


@given(st.integers(1, 3), st.integers(1, 3), st.integers(1, 5), st.lists(st.integers(-3, 3), min_size=3))
def test_the_rows_are_the_schroedinger_equation(q, N, d, lower):
    alpha, r = [*lower[:q], 2], sympy.Symbol("r", positive=True)
    unknowns, h = sympy.symbols(f"u:{q}"), sympy.symbols(f"h:{N}")
    W = sum(a * r ** (2 * k + 1) for k, a in enumerate(alpha))
    upper = sympy.Poly(W**2, r)
    V = sum(upper.nth(2 * k) * r ** (2 * k) for k in range(q, 2 * q + 2))
    V += sum(g * r ** (2 * k) for k, g in enumerate(unknowns) if k) - 2 * (4 * N + 2 * q - 4 + d) * r ** (
        2 * q
    )
    P, slope = sum(c * r ** (2 * n) for n, c in enumerate(h)), sympy.Rational(d - 1, 2) / r - W
    second = P.diff(r, 2) + 2 * slope * P.diff(r) + (slope**2 + slope.diff(r)) * P
    left = second - (sympy.Rational((d - 1) * (d - 3), 4) / r**2 + V - unknowns[0]) * P
    rows = Equation.radial(N, d, alpha).rows(unknowns, h)
    assert sympy.expand(left - sum(row * r ** (2 * n) for n, row in enumerate(rows))) == 0


def test_numbers_of_every_kind_are_exact():
    oscillator = Oscillator(2, 3, 2.5, [Fraction(-1, 2), "0.1", sympy.Rational(2, 3)], L=1)
    assert (oscillator.dimension, *oscillator.alpha) == (fmpq(5, 2), fmpq(-1, 2), fmpq(1, 10), fmpq(2, 3))
    assert oscillator == Oscillator(2, 3, "5/2", "-1/2, 1/10, 2/3", 1)
    assert (oscillator.unknowns, oscillator.count) == (("E", "g0"), 6)


def test_an_oscillator_is_frozen_and_pickles_after_use():
    oscillator = Oscillator(2, 3, 3, [1, 2, 1])
    system = oscillator.system()
    assert pickle.loads(pickle.dumps(oscillator)).system() == system
    with pytest.raises(AttributeError):
        oscillator.N = 4


@pytest.mark.parametrize(
    "arguments", [(1.5, 2), (True, 2), (1, "2"), (1, 2, 3, 5), (1, 2, 3, [1, float("nan")])]
)
def test_wrong_types_are_input_errors(arguments):
    with pytest.raises(InputError):
        Oscillator(*arguments)


@pytest.mark.parametrize("command", ["spectrum", "secular", "export"])
@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ("-q 0 -N 3", "q must be 1 or more"),
        ("-q 1 -N 0", "N must be 1 or more"),
        ("-q 2 -N 3 --dimension 3 --alpha 1,2", "takes 3 alphas"),
        ("-q 1 -N 3 --dimension 3 --alpha 1,0", "alpha_1 must be positive"),
        ("-q 1 -N 3 --alpha 1,-2", "alpha_1 must be positive"),
        ("-q 1 -N 3 --dimension 3 --alpha 1/0,2", "alpha_0"),
        ("-q 1 -N 3 --dimension 3 --alpha ,2", "alpha_0"),
        ("-q 1 -N 3 --dimension 3", "needs the alphas"),
        ("-q 1 -N 3 --dimension 0 --alpha 1,1", "dimension must be positive"),
        ("-q 1 -N 3 --dimension 1 --alpha 1,1 -L 2", "on the line"),
        ("-q 1 -N 3 --dimension 3 --alpha 1,1 -L -1", "L must be 0 or more"),
        ("-q 1 -N 3 --formulation cubic", "unknown formulation"),
    ],
)
def test_bad_models_get_one_line(cli, command, arguments, cause):
    outcome = cli(command, *arguments.split())
    assert (outcome.status, outcome.out, outcome.err.count("\n")) == (2, "", 1)
    assert cause in outcome.err


@pytest.mark.parametrize("format", FORMATS)
@pytest.mark.parametrize("formulation", ["recurrence", "bilinear"])
def test_an_exported_system_reads_back(cli, tmp_path, format, formulation):
    path = tmp_path / "system"
    path.write_text(
        cli("export", "-q", 2, "-N", 3, *FINITE, "--format", format, "--formulation", formulation).out
    )
    read, system = read_file(path), Oscillator(2, 3, 3, [1, 2, 1]).system(formulation)
    assert {sympy.sympify(text.replace("E", "u")) for text in read.texts()} == {
        sympy.sympify(text.replace("E", "u")) for text in system.texts()
    }


@pytest.mark.skipif(not SHARED.exists(), reason="needs the benchmark files")
def test_the_system_is_that_of_the_benchmark():
    theirs = read_file(SHARED / "benchmarks" / "large_q5_N7.ms").polynomials
    ours = Oscillator(5, 7).system().polynomials
    assert [p / p.leading_coefficient() for p in ours] == [p / p.leading_coefficient() for p in theirs]


def test_export_is_limited_by_its_length_alone(cli):
    many = cli("export", "-q", 5, "-N", 25)
    assert (many.status, many.out.count("\n")) == (0, 6)
    assert cli("export", "-q", 5, "-N", 2500).status == 4
