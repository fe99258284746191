import cmath
import subprocess
import sys

import pytest
import sympy
from flint import fmpq, fmpz_poly
from hypothesis import given, settings
from hypothesis import strategies as st

import magyari
from magyari.numbers import evaluation
from magyari.numbers.radicals import forms
from magyari.plugin import Quadratic


def by_python(text):
    return eval(text, {"sqrt": cmath.sqrt, "I": 1j})


@pytest.mark.parametrize(
    ("equations", "text"),
    [
        ("x^3 = 2", "2**(1/3)"),
        ("2x^3 = -1", "-2**(2/3)/2"),
        ("3x^20 = 2", "(2/3)**(1/20)"),
        ("(x - 1)^3 = 2", "1 + 2**(1/3)"),
        ("x^4 = 2", "-2**(1/4)*I"),
        ("x^4 + 1", "sqrt(2)/2 - sqrt(2)*I/2"),
        ("x^4 - 10x^2 + 1", "sqrt(2) + sqrt(3)"),
        ("(x^2 - 2)^2 = 2", "sqrt(2 + sqrt(2))"),
        ("x^3 = 6x + 6", "2**(1/3) + 2**(2/3)"),
        ("x = a + b, a^2 = 2, b^3 = 2", "-sqrt(2) + 2**(1/3)"),
        ("x = a + b + c, a^2 = 2, b^2 = 3, c^2 = 5", "sqrt(2) - sqrt(3) + sqrt(5)"),
        ("x^3 = 2, y^9 + y = x", "2**(1/3)*(-1/2 + sqrt(3)*I/2)"),
    ],
)
def test_short_forms(equations, text):
    values = {solution["x"].exact: solution["x"] for solution in magyari.solve(equations, complex=True)}
    assert values[text].to_sympy() == sympy.sympify(text)
    for exact, value in values.items():
        assert exact is None or by_python(exact) == pytest.approx(complex(value), rel=1e-13)


@settings(max_examples=12)
@given(
    st.integers(-3, 3), st.integers(1, 3), st.sampled_from([2, 3, 4]), st.integers(-9, 9), st.integers(-9, 9)
)
def test_each_form_is_the_number_it_stands_for(shift, scale, order, p, q):
    power = f"({scale}*x + ({shift}))^{order}"
    for solution in magyari.solve(f"({power})^2 + ({p})*{power} + ({q})", complex=True):
        if exact := solution["x"].exact:
            assert by_python(exact) == pytest.approx(complex(solution["x"]), rel=1e-12)
        else:
            assert not solution.real


@pytest.mark.parametrize("equation", ["x^3 - x - 1", "x^4 - x - 1"])
def test_other_numbers_stay_roots_of_their_polynomials(equation):
    value = magyari.solve(equation)[0]["x"]
    assert value.exact is None
    assert value.to_sympy().has(sympy.CRootOf)


def test_a_long_form_is_left_out():
    assert magyari.solve("x^3 = 2^200 + 1")[0]["x"].exact is None


def test_a_wrong_form_is_not_shown(monkeypatch):
    monkeypatch.setattr(forms, "_rational_root", lambda *_: forms.RadicalForm("3", Quadratic(fmpq(3))))
    monkeypatch.setattr(forms, "_as_a_root", lambda *_: [forms._rational_root()])
    assert magyari.solve("x^3 = 29")[0]["x"].exact is None


def test_a_wrong_guess_in_a_large_field_is_not_shown(monkeypatch):
    (solution,) = magyari.solve("x^3 = 2, y^9 + y = x")
    monkeypatch.setattr(
        evaluation, "short_polynomial", lambda *_: fmpz_poly([-(2 * 10**60 + 1), 0, 0, 10**60])
    )
    monkeypatch.setattr(evaluation, "short_form", lambda *_: "wrong")
    assert solution["x"].exact is None


def test_answers_show_them(cli):
    assert "2**(1/3)" in cli("solve", "x^3 = 2").out
    assert cli("solve", "x^3 = 2", "--json").json["solutions"][0]["values"]["x"]["exact"] == "2**(1/3)"
    assert "2^{1/3}" in cli("solve", "x^3 = 2", "--latex").out


@pytest.mark.parametrize(
    ("equation", "unwanted"), [("x^3 = 2", "sympy"), ("x^3 = x + 1", "numbers.arithmetic")]
)
def test_little_is_loaded(equation, unwanted):
    script = (
        f"import sys; from magyari.cli.main import run; run(['solve', {equation!r}]); print(*sys.modules)"
    )
    loaded = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True, check=True).stdout
    assert "numbers.radicals.shapes" in loaded
    assert not [name for name in loaded.split() if name.removeprefix("magyari.") == unwanted]
