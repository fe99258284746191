"""The paper's results and the finite-D reference values."""

import json
from decimal import Decimal

import pytest

from magyari import Oscillator
from support import DATA

PUBLISHED = json.loads((DATA / "reference" / "published.json").read_text())["polynomials"]
FINITE = json.loads((DATA / "reference" / "finite_dimension.json").read_text())
PAPERS_ROUTE = ["--engine", "janet", "--converter", "fglm"]


def name(case):
    return f"q{case['q']}-N{case['N']}"


def real_solutions(cli, q, N):
    document = cli("spectrum", "-q", q, "-N", N, *PAPERS_ROUTE, "--json").json
    assert document["plugins"].items() >= {("engine", "janet"), ("converter", "fglm")}
    assert document["degree"] == Oscillator(q, N).count
    return [tuple(value["exact"] for value in s["values"].values()) for s in document["solutions"]]


def integers(solutions):
    return [tuple(map(int, solution)) for solution in solutions]


@pytest.mark.parametrize("case", PUBLISHED, ids=name)
def test_janet_gives_the_published_polynomials(cli, case):
    arguments = ["secular", "-q", case["q"], "-N", case["N"], "--unknown", f"s{case['q']}", "--json"]
    found, closed = cli(*arguments, "--engine", "janet").json, cli(*arguments).json
    assert (found["plugins"]["engine"], closed["plugins"]) == ("janet", {"shortcut": "closed-form"})
    terms = {str(power): c for power, c in enumerate(found["coefficients"]) if c != "0"}
    assert len(found["coefficients"]) == case["degree"] + 1
    assert (
        terms == case["coefficients"]
        if case["printed_in_full"]
        else terms.items() > case["coefficients"].items()
    )
    assert (found["coefficients"], found["factors"]) == (closed["coefficients"], closed["factors"])


@pytest.mark.parametrize("N", range(1, 7))
def test_the_papers_real_solutions_up_to_q3(cli, N):
    half = range(1, (N + 1) // 2 + 1)
    assert integers(real_solutions(cli, 1, N)) == [(-N - 1 + 2 * j,) for j in range(1, N + 1)]
    assert integers(real_solutions(cli, 2, N)) == sorted((N + 2 - 3 * j,) * 2 for j in half)
    pairs = [(-N - 3 + 2 * j + 2 * k, N + 3 - 4 * j) for j in half for k in range(1, N + 3 - 2 * j)]
    assert integers(real_solutions(cli, 3, N)) == sorted((r, s, r) for r, s in pairs)


def test_the_papers_real_solutions_for_q4(cli):
    low, high = "1/2 - sqrt(5)/2", "1/2 + sqrt(5)/2"
    assert real_solutions(cli, 4, 4) == [(low, high, high, low), (high, low, low, high), ("3",) * 4]
    for N in (5, 6):
        assert real_solutions(cli, 4, N) == [
            tuple(map(str, s.values.values())) for s in Oscillator(4, N).spectrum()
        ]


@pytest.mark.parametrize("N", [3, 6, 7])
def test_the_papers_real_solutions_for_q5(cli, N):
    found = real_solutions(cli, 5, N)
    assert {s[4] for s in integers(found)} == set(range(1 - N, N))
    assert all(s == s[::-1] for s in found)
    assert found == [tuple(map(str, s.values.values())) for s in Oscillator(5, N).spectrum()]


@pytest.mark.parametrize(
    ("case", "route"),
    [pytest.param(case, [], id=name(case)) for case in FINITE]
    + [
        pytest.param(case, PAPERS_ROUTE, id=f"{name(case)}-janet") for case in FINITE if case["degree"] <= 220
    ],
)
def test_finite_dimension(cli, case, route):
    model = [
        "-q",
        case["q"],
        "-N",
        case["N"],
        "--dimension",
        case["D"],
        "-L",
        case["L"],
        "--alpha",
        case["alpha"],
    ]
    document = cli("spectrum", *model, *route, "--digits", 25, "--json").json
    assert (document["degree"], len(document["solutions"])) == (case["degree"], len(case["real"]))
    for solution, expected in zip(document["solutions"], case["real"]):
        for unknown, text in expected.items():
            assert abs(Decimal(solution["values"][unknown]["decimal"]) / Decimal(text) - 1) < Decimal("1e-19")
    if "secular" in case:
        assert cli("secular", *model, *route, "--json").json["coefficients"] == case["secular"]
