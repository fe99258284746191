"""Text that is easily read as another system gets a word on standard error, whose advice works."""

import re

import pytest

import magyari
from magyari.formats import read_text

CIRCLE = ["x^2 + y^2 - 1", "x - y"]


@pytest.mark.parametrize(
    ("text", "variables", "said"),
    [
        ("x^2 + xy = 3\nx - 2xy = 0", "x xy", "x*y"),
        ("xy = 1, yz = 2, xz = 3", "xy yz xz", "x*y"),
        ("ab = 1, bc = 2, ca = 3", "ab bc ca", "a*b"),
        ("ax^2 + x = 1", "ax x", "a*x"),
        ("x_1x_2 + x_2x_3 = 1\nx_1^2 = 4", "x_1x_2 x_2x_3 x_1", "x_1*x_2"),
        ("x1x2 = 1", "x1x2", "x1*x2"),
        ("- x^2 + y^2 = 1\n- x - y = 0", "x y", "bullet"),
        ("# Solve\n\N{EN DASH} x = 1", "x", "bullet"),
        ("f1 = x**2 + y**2 - 1\nf2 = x - y", "f1 x y f2", "--labels"),
        ("u = x^2 + y^2 - 1\nv = x - y", "u x y v", "--labels"),
        ("eq1 = x^2 + y^2 - 1; x - y", "eq1 x y", "--labels"),
        ("[x^2+y^2-1 x-y]", "x y", "commas"),
        ("[x^2+y^2-1 -x+y]", "x y", "commas"),
        ("1\nx - 1;\ny - 2;\nTITLE : more", "x", "raise that number"),
    ],
)
def test_the_reading_stays_and_is_told(text, variables, said, capsys):
    assert read_text(text).variables == tuple(variables.split())
    told = capsys.readouterr().err
    assert said in told
    assert told.count("\n") == 1


@pytest.mark.parametrize(
    "text",
    [
        "vars: x, xy\nx^2 + xy = 3",
        "alpha + beta = 1, mu = rho, phi1 + p = h",
        "x = t, y = t^2",
        "p = x*y, x = 1, y = 2",
        "-x + y = 1\n-x - y = 0",
        "[x^2 + 2 x y, x - y]",
        "[x^2 - (2 x)]",
        "H*OH = 1e-14, H = OH",
    ],
)
def test_plain_input_gets_no_word(text, capsys):
    read_text(text)
    assert capsys.readouterr().err == ""


@pytest.mark.parametrize(
    "text",
    [
        "f1 = x**2 + y**2 - 1\nf2 = x - y",
        "f(x, y) = x^2 + y^2 - 1; x = y",
        "circle: x^2 + y^2 = 1\nline: x = y",
    ],
)
def test_labels(text, cli, tmp_path):
    assert read_text(text, labels=True).texts() == CIRCLE
    (tmp_path / "system").write_text(text)
    outcome = cli("solve", tmp_path / "system", "--labels", "--json")
    assert (outcome.json["distinct"], outcome.err) == (2, "")


def test_a_label_is_no_variable():
    with pytest.raises(magyari.InputError, match="x is a label"):
        magyari.solve(["x = y", "f = x^2 - 1"], labels=True)


@pytest.mark.parametrize(
    ("value", "as_singular_has_it", "is_told"),
    [
        *[(text, "3", True) for text in ("n/2", "7 / 2", "(7)/2", "2*n/4", "(0 - n)/(-2)")],
        *[(text, "7/2", False) for text in ("7/2", "c/2", "b/2", "n*1/2")],
        ("(n + 1)/2", "4", False),
    ],
)
def test_singulars_division_of_ints(value, as_singular_has_it, is_told, capsys):
    script = f"ring r = 0, (x), dp; int n = 7; number c = 7; bigint b = 7; ideal i = x - {value};"
    assert read_text(script).texts() == [f"x - {as_singular_has_it}"]
    assert ("without a remainder" in capsys.readouterr().err) == is_told


@pytest.mark.parametrize(
    "text", ["alpha*beta = 1", "alpha = 1, alpha = beta, beta = 2", "alpha^2 = -1, beta = 0"]
)
def test_every_table_names_its_unknowns(text, cli, tmp_path):
    (tmp_path / "system").write_text(text)
    assert "alpha, beta" in cli("basis", tmp_path / "system").out
    assert {"alpha", "beta"} <= set(re.findall(r"\w+", cli("solve", tmp_path / "system").out))
    assert all(name in cli("solve", tmp_path / "system", "--csv").out for name in ("alpha", "beta"))
