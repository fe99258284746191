import csv
import subprocess
import sys
from itertools import pairwise

import numpy
import pytest
import sympy
from flint import fmpq, fmpz_poly
from hypothesis import given
from hypothesis import strategies as st
from scipy.linalg import eigh_tridiagonal

import magyari
from magyari import InputError, Oscillator, System
from magyari.physics.oscillators.occupations import occupation_of
from magyari.physics.potentials.formulas import Formula
from magyari.physics.wave_functions import nodes
from magyari.physics.wave_functions.nodes import count_roots
from magyari.plugin import Quadratic, Ring, precision

FINITE = ["-q", 2, "-N", 3, "--dimension", 3, "--alpha", "1,2,1"]


@pytest.mark.parametrize(
    ("q", "N", "D", "L", "alpha"),
    [
        (1, 4, 1, 1, "-1,1"),
        (2, 4, 3, 0, "1,2,1"),
        (2, 3, 2, 1, "-1/2,0,1"),
        (3, 3, 1, 0, "0,0,0,2"),
        (2, 1, 4, 2, "1,0,3"),
    ],
)
def test_printed_wave_functions_solve_the_schroedinger_equation(cli, q, N, D, L, alpha):
    model = ["-q", q, "-N", N, "--dimension", D, "-L", L, "--alpha", alpha]
    solutions = cli("spectrum", *model, "--complex", "--digits", 40, "--json").json["solutions"]
    assert len(solutions) == Oscillator(q, N).count
    r, ell = sympy.Symbol("x" if D == 1 else "r"), L + sympy.Rational(D - 3, 2)
    for solution in solutions:
        psi, V, energy = (
            *map(sympy.sympify, (solution["wave_function"], solution["potential"])),
            solution["values"]["E"],
        )
        E = sympy.Float(energy["decimal"], 40) + sympy.I * sympy.Float(energy.get("imaginary", 0), 40)
        error = (-psi.diff(r, 2) + (ell * (ell + 1) / r**2 + V - E) * psi) / psi
        assert abs(error.subs(r, sympy.Float("0.7", 50)).evalf(50)) < 1e-30
        assert (solution["nodes"] is None) != solution["real"]


@pytest.mark.parametrize(
    ("q", "N", "D", "L", "alpha"), [(1, 5, 3, 0, "1,2"), (2, 5, 3, 1, "1,2,1"), (3, 3, 1, 1, "2,-1,1,3")]
)
def test_each_energy_is_the_numerical_level_that_its_nodes_name(q, N, D, L, alpha):
    grid, step = numpy.linspace(-3 if D == 1 else 0, 3, 4001, retstep=True)
    r = grid[1:-1]
    for level in Oscillator(q, N, D, alpha, L).spectrum():
        V = sum(float(g) * r**power for power, g in level.potential.terms.items())
        V += 0 if D == 1 else L * (L + 1) / r**2
        matrix = 2 / step**2 + V, numpy.full(len(r) - 1, -1 / step**2)
        [energy] = eigh_tridiagonal(*matrix, eigvals_only=True, select="i", select_range=(level.nodes,) * 2)
        assert energy == pytest.approx(float(level.energy), abs=0.01)


def test_exact_wave_functions_cancel_exactly():
    r = sympy.Symbol("r")
    for level in Oscillator(1, 2, 3, [1, 1]).spectrum():
        psi, V = level.wave_function.to_sympy(), level.potential.to_sympy()
        assert sympy.expand(-psi.diff(r, 2) + (V - level.energy.to_sympy()) * psi) == 0
        assert level.wave_function(0.5) == pytest.approx(float(psi.subs(r, 0.5)))


def test_coefficients_with_no_short_form_are_exact_values():
    level = Oscillator(2, 3, 3, [1, 2, 1]).spectrum()[0]
    energy, first = level.energy, level.coefficients[1]
    assert first.minimal_polynomial().degree() == 6
    with precision(1000):
        assert (first.to_arb(200) * 6).overlaps(3 - energy.to_arb(200))
    assert first.to_arb(200).rel_accuracy_bits() > 664


def test_a_coefficient_that_vanishes_is_exactly_zero():
    ring = Ring(("x",))
    [solution] = magyari.solve(System(ring, [ring.gens[0] ** 3 - 2]))
    values = solution.point.derive(lambda at: [at[0] * at[0] * at[0] - 2, at[0]], short_forms=False)
    assert [value.exact for value in values] == ["0", None]


def test_the_sextic_has_one_state_for_each_number_of_nodes():
    spectrum = Oscillator(1, 40, 3, [-3, 1]).spectrum()
    assert [(level.nodes, count_roots(level.coefficients)) for level in spectrum] == [
        (n, n) for n in range(40)
    ]
    assert [level.nodes for level in Oscillator(1, 4, 1, [0, "1e-30"], L=1).spectrum()] == [1, 3, 5, 7]


@pytest.mark.parametrize(("q", "N"), [(2, 5), (3, 4), (4, 4)])
def test_large_dimension_is_the_limit(q, N):
    alpha, D = [1] * (q + 1), 10**30
    finite = Oscillator(q, N, D, alpha).spectrum()
    limits = [
        ([sympy.sympify(text, {"D": sympy.Integer(D)}) for text in level.leading_order.values()], level.nodes)
        for level in Oscillator(q, N, alpha=alpha).spectrum()
    ]
    assert len(finite) == len(limits)
    for level in finite:
        values = [sympy.Float(value.decimal(50), 50) for value in level.values.values()]
        gaps = [D ** ((q - k) / (q + 1)) / 100 for k in range(q)]
        close = [
            n for limit, n in limits if all(abs(a - b).evalf(50) < g for a, b, g in zip(values, limit, gaps))
        ]
        assert close == [level.nodes]


@pytest.mark.parametrize(("q", "N"), [(1, 5), (2, 4), (4, 3), (5, 3), (6, 3), (7, 3)])
def test_large_dimension_polynomials_solve_the_rows(cli, q, N):
    x = sympy.Symbol("x")
    for solution in cli("spectrum", "-q", q, "-N", N, "--complex", "--json").json["solutions"][::3]:
        s, p = (
            [complex(sympy.sympify(v["exact"])) for v in vs]
            for vs in (solution["values"].values(), solution["coefficients"])
        )
        padded = [0] * q + p + [0] * q
        for n in range(N + q - 1):
            row = (n + 1) * padded[n + q + 1] + (N + q - 1 - n) * padded[n]
            assert abs(row + sum(s[k] * padded[n + q - k] for k in range(q))) < 1e-10
        assert complex(sympy.sympify(solution["polynomial"]).subs(x, 2)) == pytest.approx(
            sum(c * 2**n for n, c in enumerate(p))
        )


@given(
    st.sets(st.fractions(-50, 50, max_denominator=9), max_size=7),
    st.lists(st.integers(1, 30), max_size=3),
    st.integers(-40, 40),
)
def test_roots_are_counted_on_each_side(roots, centres, scale):
    polynomial = fmpz_poly([1])
    for root in roots:
        polynomial *= fmpz_poly([-root.numerator, root.denominator])
    for centre in centres:  # a pair of roots that miss the real line by 1e-20
        polynomial *= fmpz_poly([-centre, 1]) ** 2 * 10**40 + 1
    coefficients = [Quadratic(c * fmpq(10) ** (scale * n)) for n, c in enumerate(polynomial.coeffs())]
    assert count_roots(coefficients) == sum(root > 0 for root in roots)
    assert count_roots(coefficients, -1) == sum(root < 0 for root in roots)


def test_a_double_root_gets_no_count(monkeypatch):
    monkeypatch.setattr(nodes, "_DOUBLINGS", 2)
    with pytest.raises(magyari.CheckFailedError, match="told apart"):
        count_roots([Quadratic(fmpq(c)) for c in (1, -2, 1)])


@pytest.mark.parametrize("wrong", [2, 5], ids=["no whole numbers", "a negative number"])
def test_only_a_solution_has_an_occupation(wrong):
    """At q = 1, m_0 + m_1 is the number of quanta, and m_0 - m_1 = s_1."""
    assert occupation_of([Quadratic(fmpq(1))], 3) == (2, 1)
    with pytest.raises(magyari.CheckFailedError, match="does not solve"):
        occupation_of([Quadratic(fmpq(wrong))], 3)


def test_the_table_says_whose_potential_it_is(cli):
    out = " ".join(cli("spectrum", *FINITE).out.split())
    assert "each solution is a state of its own potential" in out
    assert "V = -11.736879544486822731*r^2 - 11*r^4 + 6*r^6 + 4*r^8 + r^10" in out
    sextic = cli("spectrum", "-q", 1, "-N", 3, "--dimension", 1, "--alpha", "0,1").out
    assert sextic.count("V = -11*x^2 + x^6") == 1
    assert "psi = (1 - 2/3*x^4)*exp(-1/4*x^4)" in sextic


def test_a_narrow_terminal_keeps_decimals_beside_their_exact_values(cli, monkeypatch):
    monkeypatch.setenv("COLUMNS", "60")
    monkeypatch.setattr(sys.stdout, "isatty", lambda: True)
    assert "1/2 + sqrt(5)/2 ~ 1.6180339887498948482" in cli("spectrum", "-q", 4, "-N", 4).out


def test_alphas_alone_give_formulas_in_d(cli):
    out = cli("spectrum", "-q", 1, "-N", 2, "--alpha", "3,2").out
    assert "E ~ 3*D - 8*(D/4)^(1/2)" in out
    assert "g0 = -2*D - 3" in out


@pytest.mark.parametrize(
    "arguments", [FINITE, [*FINITE, "--complex"], ["-q", 4, "-N", 4, "--alpha", "1,1,1,1,1"]]
)
def test_csv_holds_what_json_holds(cli, arguments):
    rows = list(csv.DictReader(cli("spectrum", *arguments, "--csv").out.splitlines()))
    solutions = cli("spectrum", *arguments, "--json").json["solutions"]
    assert len(rows) == len(solutions)
    for row, solution in zip(rows, solutions):
        assert all(row[name] == value["decimal"] for name, value in solution["values"].items())
        assert row.get("h2", row.get("p2")) == solution["coefficients"][2]["decimal"]


def test_long_integer_coefficients_are_rounded_like_any_value(cli):
    [*_, last] = cli("spectrum", "-q", 1, "-N", 31, "--digits", 3, "--json").json["solutions"]
    assert last["coefficients"][15] == {"decimal": "-1.55E+8", "exact": "-155117520"}


def test_levels_rise_and_a_potential_needs_a_dimension():
    spectrum = Oscillator(6, 5).spectrum()
    assert all(float(low.energy) < float(high.energy) for low, high in pairwise(spectrum))
    with pytest.raises(InputError, match="finite dimension"):
        _ = spectrum[0].potential


def test_the_usual_run_loads_no_heavy_library():
    script = (
        f"import sys; from magyari.cli.main import run; assert run({['spectrum', *map(str, FINITE)]}) == 0; "
        "assert not {'sympy', 'numpy', 'matplotlib', 'networkx'} & set(sys.modules)"
    )
    subprocess.run([sys.executable, "-c", script], check=True, capture_output=True)


def test_a_sum_of_powers_is_a_formula_like_any_other():
    psi = magyari.states("r^2 + 2/r^2", 3, N=2)[0].wave_function
    for own in (psi.polynomial, psi.exponent, magyari.states("2/r^2 - 1/r + r^2/16", 3, N=2).potential):
        plain = Formula(own.variable, own.tree)
        assert own.terms
        assert own.balls([1.5])[0].overlaps(plain.balls([1.5])[0])
        assert sympy.sympify(own.text()) == sympy.sympify(plain.text()) == own.to_sympy()
