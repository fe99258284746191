from itertools import combinations, product
from random import Random

import pytest
from flint import fmpq
from hypothesis import given, settings

import magyari
from support import DATA
from support.ideals import cyclic, sparse_systems, sympy_basis
from support.points import EXPECTED, assert_matches, assert_solves, hidden_points, rational_points

ENGINES = ["f4", "janet", "janet-exact", "buchberger"]
CONVERTERS = ["rur", "fglm"]


@pytest.mark.parametrize(("engine", "converter"), [(None, None), *product(ENGINES, CONVERTERS)])
@pytest.mark.parametrize("name", EXPECTED)
def test_systems_that_break_solvers(name, engine, converter):
    found = magyari.solve(DATA / "systems" / name, engine=engine, converter=converter)
    assert_matches(found.to_dict(20), EXPECTED[name])


@pytest.mark.parametrize("name", EXPECTED)
def test_certify_ends_in_proved(name):
    found = magyari.solve(DATA / "systems" / name, certify=True)
    assert_matches(found.to_dict(20), EXPECTED[name])
    assert found.guarantee == "proved"


def test_combinations_of_plugins_agree():
    equations = ["x^2 + y^2 + z^2 - 4", "x*y - z", "(x - y)^2*(x^3 - z - 1)"]
    answers = set()
    later = list(product(CONVERTERS, ["flint", "pari"], ["flint", "pari"]))
    # Every engine gives the same basis, so each meets only some of the later stages.
    for names in ((ENGINES[k % len(ENGINES)], *rest) for k, rest in enumerate(later)):
        plugins = dict(zip(["engine", "converter", "factorizer", "rooter"], names))
        found = magyari.solve(equations, complex=True, **plugins)
        assert found.record.plugins == plugins
        answers.add(repr(found.solutions))
    assert len(answers) == 1
    assert sum(solution.multiplicity for solution in found) == found.degree > found.distinct


@pytest.mark.parametrize("converter", CONVERTERS)
@pytest.mark.parametrize("certify", [False, True])
@given(hidden=hidden_points())
def test_known_points_and_multiplicities(converter, certify, hidden):
    system, points = hidden
    assert rational_points(magyari.solve(system, converter=converter, certify=certify)) == points


@settings(max_examples=80)
@given(sparse_systems())
def test_all_complex_solutions_of_random_systems(drawn):
    system = magyari.formats.as_system(drawn.texts(), drawn.variables)
    found, series = magyari.solve(system, complex=True), sympy_basis(system).hilbert_series
    assert found.dimension == series.dimension
    if found.dimension == 0:
        assert sum(solution.multiplicity for solution in found) == series.degree
        for solution in found:
            assert_solves(system, solution)
        assert repr(magyari.solve(system, complex=True, converter="fglm").solutions) == repr(found.solutions)


@pytest.mark.parametrize("name", ["close_roots.txt", "tiny_gap.txt"])
def test_the_boxes_of_close_solutions_are_disjoint(name):
    def box(solution):
        sides = [
            v["box"].values() if "box" in v else [v.get("interval", [v["exact"]] * 2), ["0", "0"]]
            for v in solution.values()
        ]
        return [tuple(map(fmpq, side)) for pair in sides for side in pair]

    document = magyari.solve(DATA / "systems" / name, complex=True).to_dict(5)
    for first, second in combinations([box(s["values"]) for s in document["solutions"]], 2):
        assert any(a[1] < b[0] or b[1] < a[0] for a, b in zip(first, second))


def test_huge_coefficients():
    (solution,) = magyari.solve(["7^9000*x - y - 3^9000", "x + 5^9000*y - 1"])
    a, b, c = (fmpq(n) ** 9000 for n in (7, 3, 5))
    assert solution["x"].rational == (b * c + 1) / (a * c + 1)


def test_independent_blocks_are_solved_apart():
    found = magyari.solve([f"x{k}^4 - {k + 2}" for k in range(9)])
    assert (found.degree, len(found)) == (4**9, 2**9)
    assert "converter" not in found.record.plugins
    assert magyari.solve(["x*y", "z^2 + 1", "z"]).dimension == -1


def test_infinitely_many_solutions_cannot_pass_for_none():
    found = magyari.solve(["x*y - 1", "z - 2"], "x, y, z, w")
    assert (found.dimension, found.free_variables[-1]) == (2, "w")
    with pytest.raises(magyari.InfinitelyManySolutionsError, match="dimension 2"):
        list(found)


def test_limits():
    with pytest.raises(magyari.LimitError, match=r"4000000 solutions.*--max-solutions"):
        magyari.solve(["x^2000 - y - 1", "y^2000 - x"])
    with pytest.raises(magyari.LimitError, match=str(2**40)):
        magyari.solve([f"x{k}^2 - 1" for k in range(40)])
    with pytest.raises(magyari.TimeLimitError):
        magyari.groebner(cyclic(9), timeout=0.2)


def test_the_result_does_not_depend_on_jobs_or_seed():
    runs = [{}, {"jobs": 3}, {"seed": 9}]
    documents = [magyari.solve(cyclic(5), **keywords).to_dict(30) for keywords in runs]
    assert documents[0] == documents[1] == documents[2]


@given(sparse_systems())
def test_right_bases_are_proved(system):
    basis = magyari.groebner(system, order=system.ring.order, certify=True)
    assert basis == sympy_basis(system)
    assert basis.proved


def test_many_long_rational_solutions_are_exact():
    random = Random(0)
    left, right = ([[random.getrandbits(200) for _ in "abc"] for _ in range(5)] for _ in "xy")
    equations = ["*".join(f"({a}*x + {b}*y - {c})" for a, b, c in lines) for lines in (left, right)]
    crossings = {
        (fmpq(c * e - b * f, a * e - b * d), fmpq(a * f - c * d, a * e - b * d))
        for (a, b, c), (d, e, f) in product(left, right)
    }
    assert {(s["x"].rational, s["y"].rational) for s in magyari.solve(equations)} == crossings
