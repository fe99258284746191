"""Every kind of answer offers the same things, and they agree with the command line and with SymPy."""

import json
import math
import pickle
import shlex
import shutil
import subprocess
from functools import cache

import numpy
import pytest
import sympy
from hypothesis import given
from hypothesis import strategies as st

import magyari
from magyari import Oscillator, groebner, levels, ode, scan, secular, solve, states
from magyari.algebra.terms import DeferredTable
from magyari.output.views import VIEWS
from magyari.plugin import Basis, Ring
from support.runs import run_python

x, y, a, c, g, D, E = sympy.symbols("x y a c g D E")
KINDS = {
    "Basis": ("basis x^2=y x*y=1 --involutive", lambda: groebner(["x^2=y", "x*y=1"], involutive=True)),
    "Components": ("solve x*y=0 --components", lambda: solve("x*y=0", components=True)),
    "CriticalCouplings": (
        "levels -g/cosh(x)^2 --critical g -L 1 --count 1 --digits 4",
        lambda: levels("-g/cosh(x)^2", critical="g", L=1, count=1, digits=4),
    ),
    "FieldPoints": ("solve x^3=1 y=2*x --modulus 7", lambda: solve(["x^3=1", "y=2*x"], modulus=7)),
    "GenericPolynomials": (
        "ode \"y''-2a*x*y'+E*y\" --degree 2 --solve-for E",
        lambda: ode("y''-2a*x*y'+E*y", 2, "E"),
    ),
    "GenericSolutions": ("solve x^2=a --parameters a", lambda: solve("x^2=a", parameters="a")),
    "Levels": ("levels x^6-7x^2 --count 2 --digits 25", lambda: levels("x^6-7x^2", count=2, digits=25)),
    "ParametricBasis": ("basis a*x^2=1 --parameters a", lambda: groebner("a*x^2=1", parameters="a")),
    "PolynomialSolutions": ("ode \"y''-2x*y'+E*y\" --degree 2", lambda: ode("y''-2x*y'+E*y", 2)),
    "Scan": (
        "levels g*x^2 --scan g=0..4 --steps 1 --count 2 --max-n 1",
        lambda: scan("g*x^2", None, "g=0..4", steps=1, count=2, max_n=1),
    ),
    "Optimum": ("minimize x^4-x^2", lambda: magyari.minimize("x^4-x^2")),
    "Regions": ("regions x^2=a --parameters a", lambda: magyari.regions("x^2=a", parameters="a")),
    "Secular": ("secular -q 2 -N 3", lambda: Oscillator(2, 3).secular()),
    "Series": ("series -q 1 -N 2 --alpha 0,1 --order 2", lambda: Oscillator(1, 2, alpha=[0, 1]).series(2)),
    "Solutions": ("solve x^5=x+1 y=x^2 --complex", lambda: solve(["x^5=x+1", "y=x^2"], complex=True)),
    "Spectrum": (
        "spectrum -q 1 -N 2 --dimension 1 --alpha 0,1",
        lambda: Oscillator(1, 2, 1, [0, 1]).spectrum(),
    ),
    "States": ("states x^6-g*x^2 -N 1..2", lambda: states("x^6-g*x^2", N=[1, 2])),
    "SymbolicSecular": ("secular -q 1 -N 2 --dimension D --alpha 0,1", lambda: secular(1, 2, "D", [0, 1])),
}
FORMULAS = "Basis Components GenericPolynomials GenericSolutions ParametricBasis Secular SymbolicSecular"


@cache
def result_of(kind):
    return KINDS[kind][1]()


@pytest.fixture
def axes():
    return pytest.importorskip("matplotlib.figure").Figure().subplots()


def dots(axes):
    return sorted(tuple(point) for each in axes.collections for point in each.get_offsets().tolist())


def test_the_registry_and_the_face_have_the_same_kinds():
    exported = {
        name
        for name in magyari.__all__
        if magyari.Result in getattr(getattr(magyari, name), "__mro__", ())[1:]
    }
    assert exported == set(VIEWS) == {*KINDS, "Sweep"}


@pytest.mark.parametrize("kind", KINDS)
def test_python_and_the_command_line_agree(cli, kind):
    result, command = result_of(kind), shlex.split(KINDS[kind][0])
    assert type(result) is getattr(magyari, kind)
    assert result.to_dict() == cli(*command, "--json").json
    assert f"{result}\n" == cli(*command).out
    assert (result.guarantee, result.proved) == (result.to_dict()["guarantee"], True)
    assert result.record.plugins == result.to_dict()["plugins"]
    assert repr(result).startswith(f"{kind}(")
    assert len(repr(result)) < 200
    assert pickle.loads(pickle.dumps(result))._repr_html_() == result._repr_html_()


def test_digits_are_those_of_the_option(cli):
    command = shlex.split(KINDS["Solutions"][0])
    assert result_of("Solutions").to_dict(digits=45) == cli(*command, "--digits", 45, "--json").json


@pytest.mark.parametrize("digits", [0, -3, 2.5, "7"])
def test_bad_digits(digits):
    with pytest.raises(magyari.InputError, match="whole number, 1 or more"):
        result_of("Solutions").to_dict(digits)


def test_a_document_is_the_callers_own():
    basis = groebner("x^2 - y, x*y - 1")
    before = json.dumps(basis.to_dict())
    basis.to_dict()["statistics"]["mine"] = 1
    assert json.dumps(basis.to_dict()) == before


def test_a_sweep_is_a_result(cli, tmp_path, axes):
    command = ["sweep", "-q", 1, "-N", 2, "--dimension", "1..2", "--alpha", "0,1", "--out", tmp_path]
    assert cli(*command).status == 0
    stored = magyari.load(tmp_path)
    assert stored.to_dict() == cli(*command, "--json").json
    assert repr(stored) == "Sweep(2 cases: 0 computed, 2 kept, 0 failed; proved)"
    assert stored.to_sympy()[1] == [{E: -4}, {E: 4}]
    assert abs(stored.to_sympy()[0][1][E] - sympy.sqrt(8)) < 1e-18
    assert stored.plot(ax=axes) is axes
    assert axes.lines[0].get_xydata()[2:].tolist() == [[2, -4], [2, 4]]
    assert str(stored).splitlines()[:4] == cli(*command).out.splitlines()[:4]
    with pytest.raises(magyari.InputError, match="one of path and ax"):
        stored.plot(tmp_path / "both.png", ax=axes)
    two_models = magyari.sweep([Oscillator(1, N, 1, [0, 1]) for N in (1, 2)], tmp_path)
    with pytest.raises(magyari.InputError, match="give plot a file's path"):
        two_models.plot(axes)
    two_models.plot(tmp_path / "two.svg")
    assert (tmp_path / "two.svg").exists()


def test_in_sympy():
    assert result_of("Components").to_sympy() in ([[x], [y]], [[y], [x]])
    assert result_of("Secular").to_sympy() == sympy.sympify("s1**6 - 7*s1**3 - 8")
    assert [sympy.expand(each[E] ** 2) for each in result_of("Series").to_sympy()] == [8 * D] * 2
    assert {g: 7, E: sympy.sqrt(8)} in result_of("States").to_sympy()
    exact, other = (each[E] for each in result_of("Levels").to_sympy())
    assert exact == -sympy.sqrt(8)
    assert float(other) == pytest.approx(-2.2650760329)
    assert [(each[g], round(each[E], 8)) for each in result_of("Scan").to_sympy()] == [(4, 2.0), (4, 6.0)]
    assert float(result_of("CriticalCouplings").to_sympy()[0][g]) == pytest.approx(2, abs=1e-4)


def test_families_are_not_left_out(capsys):
    formulas = states("a x^6 + c x^2", L=0, N=[1, 2]).to_sympy()
    at_one = [{symbol: value.subs(a, 1) for symbol, value in each.items()} for each in formulas]
    assert at_one == [{c: -3, E: 0}, {c: -7, E: -sympy.sqrt(8)}, {c: -7, E: sympy.sqrt(8)}]
    assert "a > 0" in capsys.readouterr().err
    bound = states("x^6 + b x^4 + c x^2", L=0, N=[5])
    with pytest.raises(magyari.InputError, match="read them in `families`"):
        bound.to_sympy()
    with pytest.raises(magyari.InputError, match="give the free symbols values"):
        bound.to_numpy()
    assert bound.families[0].equations


def test_in_numpy():
    roots = result_of("Solutions").to_numpy()
    assert numpy.sort_complex(roots[:, 0].round(9)) == pytest.approx(
        numpy.sort_complex(numpy.roots([1, 0, 0, 0, -1, -1]).round(9))
    )
    assert roots[:, 1] == pytest.approx(roots[:, 0] ** 2)
    assert solve("x^2 + y^2 + 1, x = y").to_numpy().shape == (0, 2)
    assert result_of("FieldPoints").to_numpy().tolist() == [[1, 2], [2, 4], [4, 1]]
    assert solve("x + 1", modulus=2**89 - 1).to_numpy().tolist() == [[2**89 - 2]]
    assert result_of("Spectrum").to_numpy()[:, 0] == pytest.approx([-(8**0.5), 8**0.5])
    assert result_of("Series").to_numpy().tolist() == [[[-1, 0, 0]], [[1, 0, 0]]]
    assert [3, 0] in result_of("States").to_numpy().tolist()
    assert states("x^2").to_numpy()[:3].tolist() == [1, 3, 5]
    assert result_of("Levels").to_numpy() == pytest.approx([-(8**0.5), -2.2650760329])
    assert result_of("Scan").to_numpy() == pytest.approx(
        numpy.array([[0, math.nan, math.nan], [4, 2, 6]]), nan_ok=True
    )
    assert result_of("CriticalCouplings").to_numpy() == pytest.approx([2], abs=1e-4)


@given(st.sets(st.integers(-9, 9), min_size=1, max_size=5), st.integers(-9, 9))
def test_an_array_has_the_solutions_in_order(roots, slope):
    array = solve(["*".join(f"(x - ({root}))" for root in roots), f"y = ({slope})*x + 1"]).to_numpy()
    assert (array.dtype, array.tolist()) == (float, [[root, slope * root + 1] for root in sorted(roots)])


@pytest.mark.parametrize("kind", FORMULAS.split())
def test_formulas_have_no_array_and_no_picture(kind, axes):
    advice = "subs" if kind.startswith("Generic") else "to_sympy|print it"
    for call in result_of(kind).to_numpy, lambda: result_of(kind).plot(axes):
        with pytest.raises(magyari.InputError, match=advice):
            call()
    assert not axes.has_data()
    assert result_of(kind).subs(a=4).to_numpy().size if advice == "subs" else result_of(kind).to_sympy()


def test_what_is_no_list_of_numbers_is_refused(axes):
    for call in (line := solve("x*y = 1")).to_numpy, lambda: line.plot(axes):
        with pytest.raises(magyari.InfinitelyManySolutionsError):
            call()
    with pytest.raises(magyari.InputError, match="extension field"):
        solve("x^2 + x + 1", modulus=2, extension="z^2 + z + 1").to_numpy()


@pytest.mark.parametrize("kind", sorted(KINDS.keys() - FORMULAS.split()))
def test_a_picture_goes_into_the_given_axes_alone(kind, axes):
    assert result_of(kind).plot(axes) is axes
    assert axes.has_data()
    assert axes.figure.axes == [axes]


@pytest.mark.parametrize(
    ("equations", "settings", "expected", "labels"),
    [
        ("x^2 = 4", {}, [(-2, 0), (2, 0)], ("x", "")),
        ("x^2 = 4, y = x + 1, z = 0", {}, [(-2, -1), (2, 3)], ("x", "y")),
        ("x^3 = -4*x", {"complex": True}, [(0, -2), (0, 0), (0, 2)], ("Re x", "Im x")),
        ("x^3 = 1, y = 2*x", {"modulus": 7}, [(1, 2), (2, 4), (4, 1)], ("x", "y")),
        ("x^2 = -1", {}, [], ("x", "")),
    ],
)
def test_solutions_are_drawn_where_they_are(axes, equations, settings, expected, labels):
    solve(equations, **settings).plot(axes)
    assert (dots(axes), (axes.get_xlabel(), axes.get_ylabel())) == (expected, labels)


def test_states_of_many_potentials_are_drawn_against_the_coupling(axes):
    assert {(3, 0), (5, 0)} < set(dots(result_of("States").plot(axes)))


def test_levels_of_several_waves_stand_in_columns(axes):
    (rungs,) = levels("r^2", L=range(2), count=2).plot(axes).collections
    assert [segment.mean(axis=0).round(9).tolist() for segment in rungs.get_segments()] == [
        [0, 3],
        [0, 7],
        [1, 5],
        [1, 9],
    ]


def test_a_series_is_drawn_as_its_energies(axes):
    dimensions, energies = result_of("Series").plot(axes).lines[1].get_xydata().T
    assert energies == pytest.approx(numpy.sqrt(8 * dimensions))


def test_a_name_is_no_formula_in_a_picture(axes):
    solve([sympy.Symbol(r"$\nonsense$") - 1]).plot(axes).figure.draw_without_rendering()
    assert axes.get_xlabel() == r"$\nonsense$"


def test_a_new_figure_needs_no_display_and_a_failed_one_is_closed(monkeypatch):
    pyplot = pytest.importorskip("matplotlib.pyplot")
    monkeypatch.delenv("DISPLAY", raising=False)
    figure = solve("x^2 = 2").plot().figure
    with pytest.raises(magyari.InputError, match="too large to draw"):
        solve("x = 10^400").plot()
    with pytest.raises(magyari.InputError, match=r"plot\(\).figure.savefig"):
        solve("x^2 = 2").plot("roots.png")
    assert pyplot.get_fignums() == [figure.number]
    pyplot.close(figure)


def test_without_matplotlib(monkeypatch):
    monkeypatch.setattr("magyari.output.plots.figures.find_spec", lambda name: None)
    with pytest.raises(magyari.InputError, match="pip install matplotlib"):
        solve("x^2 = 2").plot()
    with pytest.raises(magyari.InputError, match="has no picture"):
        result_of("Basis").plot()


def test_the_repr_of_a_large_answer_works_nothing_out(monkeypatch):
    many = solve([f"x{i}^2 = {i + 2}" for i in range(10)])
    ring = Ring(("x", "y"))
    long, deferred = (
        Basis(ring, [(sum(ring.gens) + 1) ** 30]),
        Basis(ring, DeferredTable(ring, (0,), pytest.fail)),
    )
    monkeypatch.setattr(type(many[0]["x0"]), "exact", property(pytest.fail))
    assert repr(many) == "Solutions((x0, x1, ..., x9): 1024 real solutions of 1024 complex; proved)"
    assert repr(long) == "Basis(1 polynomial, in degrevlex order; probable)"
    assert repr(deferred) == "Basis(not computed yet, in degrevlex order; probable)"


def test_the_repr_of_long_numbers_is_short():
    assert len(repr(solve("x^2 = 10^3000 + 1"))) < 250
    assert len(repr(groebner("3^2000*x = 5^2000"))) < 250


def test_a_repr_claims_no_more_than_the_report():
    assert repr(states("x^4")) == "States(V = x^4: no exact state of the form searched; proved)"
    assert repr(states("x^2")).endswith("11], see its note; proved)")
    assert repr(scan("-g x^2", 1, "g=1..2", steps=1, max_n=1)).endswith("in 1..2, see its note; proved)")


def test_residues_beyond_floats_are_not_drawn(axes):
    with pytest.raises(magyari.InputError, match="too large to draw"):
        solve("x = 1", modulus=2**1279 - 1).plot(axes)


def test_a_subclass_is_shown_as_its_base():
    class Series(magyari.Solutions):
        pass

    assert str(Series(("x",), -1, 0, 0)).startswith("No solution (probable).")


def test_only_the_view_in_hand_is_loaded():
    run_python("""
        import sys, magyari
        answer = magyari.solve("x^2 = 2")
        repr(answer), str(answer), answer.to_dict(), answer._repr_html_(), answer._repr_latex_()
        others = ("magyari.physics", "magyari.output.plots", "magyari.problems.generic", "numpy", "sympy")
        assert not [name for name in sys.modules if name.startswith(others)]
    """)


@pytest.mark.skipif(not shutil.which("pdflatex"), reason="needs pdflatex")
def test_the_latex_for_notebooks_compiles(tmp_path):
    odd = solve([sympy.Symbol("$a_b%#&") ** 2 - 2])
    formulas = [each._repr_latex_() for each in (*map(result_of, KINDS), odd, solve("x*y = 1"))]
    assert all(text[0] == text[-1] == "$" and text.replace(r"\$", "").count("$") == 2 for text in formulas)
    assert r"{-\sqrt{2}}" in formulas[-2].replace(" ", "")
    opening = r"\documentclass{article}\usepackage{amsmath}\begin{document}"
    (tmp_path / "all.tex").write_text("\n\n".join([opening, *formulas, r"\end{document}"]))
    command = ["pdflatex", "-interaction=nonstopmode", "-halt-on-error", "-no-shell-escape", "all.tex"]
    run = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, check=False)
    assert run.returncode == 0, run.stdout[-2000:]
