"""`solve` and `basis` as a user runs them."""

import csv
import io
import subprocess
import sys

import pytest

from support import DATA
from support.points import EXPECTED, assert_matches


@pytest.fixture
def file(tmp_path):
    def write(text):
        path = tmp_path / "system.txt"
        path.write_text(text, encoding="utf-8")
        return path

    return write


@pytest.mark.parametrize("name", EXPECTED)
def test_exit_status_and_json(cli, name):
    outcome = cli("solve", DATA / "systems" / name, "--json")
    assert outcome.status == (3 if EXPECTED[name]["solution_dimension"] > 0 else 0)
    assert outcome.json["schema"] == 1
    assert_matches(outcome.json, EXPECTED[name])


def test_values_in_json(cli, file):
    solutions = cli(
        "solve", file("(x^2 - x - 1)*(x^2 + 1)*(2*x - 3)"), "--json", "--complex", "--digits", 5
    ).json
    assert [solution["values"]["x"] for solution in solutions["solutions"]][1:4] == [
        {"decimal": "1.5", "exact": "3/2"},
        {"decimal": "1.6180", "exact": "1/2 + sqrt(5)/2", "interval": ["1618033/1000000", "809017/500000"]},
        {
            "decimal": "0",
            "exact": "-I",
            "imaginary": "-1",
            "box": {"real": ["0", "0"], "imaginary": ["-1", "-1"]},
        },
    ]


def test_csv_cells_are_not_formulas(cli, file):
    rows = list(csv.reader(io.StringIO(cli("solve", file("λ^2 = 2"), "--csv", "--digits", 3).out)))
    assert rows == [["λ", "λ exact", "multiplicity"], ["-1.41", "'-sqrt(2)", "1"], ["1.41", "sqrt(2)", "1"]]


def test_janet_basis_with_hilbert_data(cli, file, tmp_path):
    graph = tmp_path / "graph.dot"
    found = cli("basis", file("vars: x, y, z\nx^2\ny^2"), "--involutive", "--graph", graph, "--json").json
    assert found["basis"] == ["y^2", "x^2", "x*y^2"]
    assert found["multiplicative"] == [["y", "z"], ["x", "y", "z"], ["y", "z"]]
    assert (found["solution_dimension"], found["hilbert_polynomial"]) == (1, "4")
    assert found["plugins"] == {"engine": "janet"}
    assert "->" in graph.read_text()


def test_a_prime_characteristic(cli, file):
    path = file("x,y\n7\nx^2+8*y,\n2*y-1\n")
    assert cli("basis", path, "--json").json["basis"] == ["y + 3", "x^2 + 4"]
    assert cli("solve", path, "--json").json["solutions"] == []
    assert cli("solve", path, "--modulus", 5).status == cli("basis", path, "--modulus", 5).status == 2


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["solve", "--engine", "nope"], "unknown engine 'nope'"),
        (["solve", "--rooter", "nope"], "unknown rooter 'nope'"),
        (["solve", "--digits", "0"], "--digits"),
        (["solve", "--jobs", "0"], "jobs"),
        (["solve", "--json", "--csv"], "choose one"),
        (["basis", "--order", "random"], "unknown order"),
        (["basis", "--modulus", "91"], "must be a prime, not 91"),
        (["basis", "--modulus", str(2**67 - 1)], "must be a prime"),
        (["basis", "--modulus", "2"], "1/2 has no value modulo 2"),
        (["basis", "--graph", "g.dot"], "--involutive"),
    ],
)
def test_bad_requests_get_one_line(cli, file, arguments, cause):
    outcome = cli(*arguments, file("x/2 - 1"))
    assert (outcome.status, outcome.out, outcome.err.count("\n")) == (2, "", 1)
    assert cause in outcome.err


def test_help_loads_nothing_heavy():
    script = "import sys; from magyari.cli.main import run; run(['--help']); print(*sys.modules)"
    loaded = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True, check=True).stdout
    assert "spectrum" in loaded
    assert not {"flint", "sympy", "rich", "networkx", "pluggy"} & set(loaded.split())
