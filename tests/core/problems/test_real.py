"""Intervals, witnesses, regions and optima, against closed forms and against Z3."""

import json
import pickle
from fractions import Fraction
from itertools import combinations_with_replacement
from random import Random

import pytest
import sympy
from flint import fmpq
from hypothesis import given
from hypothesis import strategies as st
from sympy import And, Eq, Not, Or, oo
from sympy.abc import x, y

import magyari
from magyari import CheckFailedError, InputError, LimitError, maximize, minimize, regions, solve
from magyari.problems.cad.line import simplest
from magyari.problems.real import asking
from support import DATA

CASES = json.loads((DATA / "reference/real.json").read_text())


def as_reference(interval):
    ends = [end and pytest.approx(float(end["decimal"])) for end in (interval["low"], interval["high"])]
    return [*ends, "(["[interval["low_closed"]] + ")]"[interval["high_closed"]]]


@pytest.mark.parametrize("case", CASES.values(), ids=CASES)
def test_the_reference_cases(case, cli):
    document = json.loads(cli(*case["command"], "--json").out)
    if "intervals" in case:
        expected = [[low and float(low), high and float(high), kind] for low, high, kind in case["intervals"]]
        assert list(map(as_reference, document.get("regions") or document["intervals"])) == expected
    if "counts" in case:
        counts = [region["count"] for region in document["regions"]]
        assert (sorted(set(counts)) if "boundary" in document else counts) == case["counts"]
    if "real" in case:
        found = [[float(value["decimal"]) for value in s["values"].values()] for s in document["solutions"]]
        assert sorted(found) == sorted([float(value) for value in each.values()] for each in case["real"])
    if "value" in case:
        assert float(document["optimum"]["decimal"]) == float(case["value"])
        assert document["attained"] == bool(case["real"])
    assert "witness" in document or "witness" not in case


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("x^2*(x - 1) >= 0", "[0, 0] [1, oo)"),
        ("(x^2 - 1)/(x - 1) > 0", "(-1, 1) (1, oo)"),
        ("abs(x - 1) + abs(x + 1) = 2", "[-1, 1]"),
        ("sqrt(x^2 - 2) <= sqrt(2)", "[-2, -sqrt(2)] [sqrt(2), 2]"),
        ("x^(1/3) < 2; x != 1", "[0, 1) (1, 8)"),
        ("x^2 + 1 > 0", "(-oo, oo)"),
        ("log(x) <= 1", "(0, exp(1)]"),
        ("4^x - 3*2^x + 2 > 0", "(-oo, 0) (1, oo)"),
        ("x^2 < pi; x >= 0", "[0, sqrt(pi))"),
        ("asin(x) > pi/6", "(1/2, 1]"),
        ("cos(x) >= 1/2", "[-pi/3, pi/3] + 2*pi"),
        ("sin(x) > 0", "(0, pi) + 2*pi"),
        ("tan(x) >= 1", "[pi/4, pi/2) + pi"),
        ("sin(x) < 2", "(-oo, oo)"),
        ("sin(x) >= 0; 0 < exp(x) < exp(7); x > 0", "(0, pi] [2*pi, 7)"),
    ],
)
def test_intervals(text, expected):
    answer = solve(text.split("; "))
    periods = [f"+ {period}" for period in answer.periods.values()]
    assert " ".join([*map(str, answer.intervals), *periods]) == expected
    assert answer.periods or any(answer.witness["x"] in each for each in answer.intervals)


def test_inequalities_with_functions_may_leave_a_point_or_nothing():
    assert [s["x"].exact for s in solve(["sin(x) >= 1/2", "0 <= x <= pi/6"])] == ["pi/6"]
    assert solve(["sin(x) > 1/2", "0 <= x <= pi/6"]).dimension == -1
    with pytest.raises(LimitError, match="bound it on both sides"):
        solve(["sin(x) > 1/2", "x > 0"])
    with pytest.raises(InputError, match="inside and outside"):
        solve("x*sin(x) > 0")


def test_and_or_not():
    assert solve(Or(x < -1, And(x >= 0, x < 2), x**2 - 5 * x + 6 <= 0)).to_sympy() == (
        sympy.Interval.open(-oo, -1) | sympy.Interval(0, 3)
    )
    assert str(solve(Not(And(x > 0, x < 1))).intervals) == "((-oo, 0], [1, oo))"
    assert str(solve(Or(Eq(x**3, 1), x > 2)).intervals) == "([1, 1], (2, oo))"
    points = solve([Or(Eq(x**3, 1), Eq(x**6, 1), Eq(y, 0)), x - y])
    assert (len(points), points.distinct) == (3, 7)
    assert solve(Or(Eq(x, 1), Eq(y, 1))).dimension == 1
    assert str(solve(Or(sympy.exp(x) < 1, x > sympy.pi)).intervals) == "((-oo, 0), (pi, oo))"
    with pytest.raises(InputError, match="no equation"):
        solve(Or(y, x > 1))


def test_a_family_without_a_real_member_is_dropped():
    assert not magyari.states("x^6 + (a^4 + b^4 - a*b)*x^2", dimension=1, N=1).families
    assert magyari.states("x^6 + (a^4 + b^4 - 9*a*b)*x^2", dimension=1, N=1).families


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("a*x = 1", "(-oo, 0):1 [0, 0]:0 (0, oo):1"),
        ("a*x = 0", "(-oo, 0):1 [0, 0]:None (0, oo):1"),
        ("x^2 + y^2 = a", "(-oo, 0):0 [0, 0]:1 (0, oo):None"),
        ("(x - a)^2*(x - 1) = 0", "(-oo, 1):2 [1, 1]:1 (1, oo):2"),
        ("x^2 = a; x < 1", "(-oo, 0):0 [0, 0]:1 (0, 1):2 [1, oo):1"),
        ("x^2 + y^2 = 1; x + y = a", "(-oo, -sqrt(2)):0 [-sqrt(2), -sqrt(2)]:1 (-sqrt(2), sqrt(2)):2"),
        ("(x^2 - 1)^2 = a", "(-oo, 0):0 [0, 0]:2 (0, 1):4 [1, 1]:3 (1, oo):2"),
        ("x^2 + a^2 = 0", "(-oo, 0):0 [0, 0]:1 (0, oo):0"),
        ("sqrt(x) = x - a", "(-oo, -1/4):0 [-1/4, -1/4]:1 (-1/4, 0]:2 (0, oo):1"),
        ("abs(x) = a", "(-oo, 0):0 [0, 0]:1 (0, oo):2"),
        ("x = a; x^2 = 2", "(-oo, -sqrt(2)):0 [-sqrt(2), -sqrt(2)]:1 (-sqrt(2), sqrt(2)):0"),
        ("x^2 + (y - a)^2 = 0; y >= 1", "(-oo, 1):0 [1, oo):1"),
    ],
)
def test_counts_along_a_line(text, expected):
    found = regions(text.split("; "), parameters="a").regions
    assert " ".join(f"{each.interval}:{each.count}" for each in found).startswith(expected)
    assert all(each.sample["a"] in each.interval for each in found)


def test_counts_in_a_plane_are_those_of_solve():
    found = regions(["x^2 + a*x + b = 0", "x > 0"], parameters="a,b")
    assert set(found.boundary) == {"b", "a^2 - 4*b"}
    for region in found.regions:
        a, b = region.sample.values()
        assert region.count == (1 if b < 0 else 2 if a < 0 and a * a > 4 * b else 0)


def test_an_oscillators_counts_are_those_of_its_spectrum():
    found = regions(q=2, N=3, dimension=3, alpha="1,a,1")
    for region in found.regions:
        if (a := region.sample["a"].rational) is not None:
            assert len(magyari.Oscillator(2, 3, 3, [1, a, 1]).spectrum()) == region.count
    assert len({region.count for region in found.regions}) > 2
    assert [each.count for each in regions(q=1, N=2, dimension=3, alpha="1,a").regions] == [0, 2]


@pytest.mark.parametrize(
    ("text", "value", "where"),
    [
        ("x; y^2 = x^3", "0", "0 0"),
        ("x + y; x >= 0; y >= 0; x + 2y >= 2", "1", "0 1"),
        ("x + y; x >= 0; y >= 0; x + y >= 1", "1", "many"),
        ("x; x > 0", "0", ""),
        ("1/(1 + x^2)", "0", ""),
        ("x; x*y = 1; y > 0", "0", ""),
        ("x^2*y^2*(x^2 + y^2 - 3) + 1", "0", "-1 -1 | -1 1 | 1 -1 | 1 1"),
        ("(x^2 + y^2 - 1)^2", "0", "many"),
        ("x^2 + y^2*(1 + x)^3", "unbounded", ""),
        ("x^3 + y", "unbounded", ""),
        ("x; x^2 + y^2 < 0", "infeasible", ""),
        ("abs(x - 1) + abs(x - 2) + abs(x - 5)", "4", "2"),
        ("x - sqrt(x)", "-1/4", "1/4"),
        ("x^2 - sqrt(2)*x", "-1/2", "sqrt(2)/2"),
        ("x + y + z; x*y*z = 8; x > 0; y > 0; z > 0", "6", "2 2 2"),
        ("-x*y; x + y < 2; x > 0; y > 0", "-1", ""),
        ("x + z; x^2 + y^2 = 0; z^2 <= 1", "-1", "0 -1 0"),
        ("x; (x^2 + y^2 - 1)^2 = 0", "-1", "-1 0"),
        ("100(y - x^2)^2 + (1 - x)^2", "0", "1 1"),
    ],
)
def test_minima(text, value, where):
    objective, *constraints = text.split("; ")
    found = minimize(objective, *constraints)
    points = " | ".join(" ".join(each.exact for each in solution.values()) for solution in found.solutions)
    assert (found.reason or found.optimum.exact, "many" if found.witness else points) == (value, where)
    assert found.attained == bool(where)


def test_a_maximum_in_sympys_terms_survives_a_process_of_its_own():
    found = maximize(x * y, [Eq(x + y, 2)], timeout=60)
    assert pickle.loads(pickle.dumps(found)).to_sympy() == (1, [{x: 1, y: 1}])
    assert maximize(x, x > 0).to_sympy() == (oo, [])


def test_a_wrong_optimum_fails_its_check(monkeypatch):
    infimum = asking.infimum
    monkeypatch.setattr(asking, "infimum", lambda *a: (f := infimum(*a))._replace(value=f.value + 1))
    with pytest.raises(CheckFailedError):
        minimize("x^2 - x")


@pytest.mark.parametrize(
    ("arguments", "status", "message"),
    [
        (["regions", "x^2 = a"], 2, "--parameters"),
        (["regions", "x^2 = a + b + c", "--parameters", "a,b,c"], 2, "all but two"),
        (["regions", "-q", 1, "-N", 2, "--alpha", "a,1"], 2, "--dimension"),
        (["minimize", "x = 1"], 2, "one expression"),
        (["minimize", "sin(x)"], 2, "takes polynomials"),
        (["minimize", "sqrt(-1)*x"], 2, "not real"),
        (["solve", "x^2 = 1", "--real", "--complex"], 2, "two questions"),
        (["minimize", "x^2 + (x*y - 1)^2*y^2", "--max-cells", 8], 4, "best critical point has the value 0"),
        (["solve", "x^2 + y^2 < 1", "x*y > 1", "--max-cells", 2], 4, "dimension 2 or less"),
    ],
)
def test_refusals(arguments, status, message, cli):
    outcome = cli(*arguments)
    assert outcome.status == status
    assert message in outcome.err


@pytest.mark.parametrize(
    "arguments",
    [
        ["solve", "x^3 > x"],
        ["solve", "x^2 + y^2 < 1", "x >= 0"],
        ["regions", "x^2 = a", "--parameters", "a"],
        ["regions", "a*x^2 = b", "--parameters", "a,b"],
    ],
)
def test_pictures_and_formats(arguments, cli, tmp_path):
    pytest.importorskip("matplotlib")
    assert "\\" in cli(*arguments, "--latex", "--plot", tmp_path / "set.svg").out
    assert "real solutions" in (tmp_path / "set.svg").read_text()
    assert len(cli(*arguments, "--csv").out.splitlines()) > 1


def test_complex_is_refused():
    with pytest.raises(InputError, match="real points"):
        minimize("x^2", complex=True)


@given(st.fractions(-9, 9, max_denominator=30), st.fractions(-9, 9, max_denominator=30))
def test_no_rational_between_is_simpler(first, second):
    low, high = min(first, second), max(first, second) + Fraction(1, 50)
    found = simplest(*(fmpq(each.numerator, each.denominator) for each in (low, high)))
    assert low < Fraction(int(found.p), int(found.q)) < high
    assert not any(Fraction(low * q // 1 + 1, q) < high for q in range(1, int(found.q)))


def polynomial(random, names, degree=2):
    monomials = list(combinations_with_replacement([*names, "1"], degree))
    chosen = random.sample(monomials, random.randint(2, min(4, len(monomials))))
    return " + ".join(f"({random.choice([-3, -2, -1, -1, 1, 1, 2])})*{'*'.join(each)}" for each in chosen)


def statements(random, names, count):
    signs = ["=", "=", ">", ">=", ">=", "!="]
    return [f"{polynomial(random, names)} {random.choice(signs)} 0" for _ in range(count)]


def is_satisfiable(texts):
    z3 = pytest.importorskip("z3")
    names = {name: z3.Real(name) for name in ("x", "y", "z", "a")}
    solver = z3.SolverFor("QF_NRA")
    solver.add(*(eval(text.replace(" = ", " == "), names) for text in texts))
    return {"sat": True, "unsat": False}[str(solver.check())]


def beside(text, sign, number):
    number = Fraction(number).limit_denominator(10**9)
    return f"({text})*{number.denominator} {sign} {number.numerator}"


def agrees_on_a_witness(seed):
    texts = statements(random := Random(seed), "xyz", random.randint(3, 5))
    answer = solve(texts, "x,y,z", real=True)
    assert bool(answer) == is_satisfiable(texts)
    assert (answer.witness is not None) == (answer.dimension > 0)


def agrees_on_regions(seed):
    texts = statements(random := Random(seed), "xya", random.randint(2, 3))
    for region in regions(texts, "x,y", parameters="a").regions:
        low, high = region.interval.low, region.interval.high
        inside = [
            beside("a", s, float(end) + gap)
            for end, s, gap in ((low, ">", 1e-6), (high, "<", -1e-6))
            if end is not None
        ]
        assert is_satisfiable(texts + inside) == (region.count != 0) or region.interval.is_point
        for value in (Fraction(k, 2) for k in range(-2, 3) if Fraction(k, 2) in region.interval):
            answer = solve([*texts, f"a = {value}"], "x,y,a", real=True)
            assert region.count == (None if answer.dimension > 0 else len(answer))


def agrees_on_a_minimum(seed):
    texts = statements(random := Random(seed), "xy", random.randint(0, 3))
    found = minimize(objective := polynomial(random, "xy", random.randint(2, 3)), texts, variables="x,y")
    if found.reason:
        assert is_satisfiable(texts + [f"{objective} < -10**6"] * (found.reason == "unbounded")) == (
            found.reason == "unbounded"
        )
        return
    assert not is_satisfiable([*texts, beside(objective, "<", float(found.optimum) - 1e-6)])
    assert is_satisfiable([*texts, beside(objective, "<", float(found.optimum) + 1e-6)])
    if (exact := found.optimum.rational) is not None:
        assert found.attained == is_satisfiable([*texts, beside(objective, "=", str(exact))])


@pytest.mark.parametrize("seed", range(6))
@pytest.mark.parametrize("agrees", [agrees_on_a_witness, agrees_on_regions, agrees_on_a_minimum])
def test_against_z3(agrees, seed):
    agrees(seed)
