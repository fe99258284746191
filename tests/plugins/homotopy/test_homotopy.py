from itertools import product

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import magyari
from magyari.compare.families import family_system
from magyari.plugin import Ring, System
from magyari_homotopy import costs, solving
from support.answers import printed, route

RING = Ring(("x", "y", "z"))
QUADRATIC = [monomial for monomial in product(range(3), repeat=3) if sum(monomial) <= 2]
quadrics = st.dictionaries(st.sampled_from(QUADRATIC), st.integers(-9, 9), min_size=4).map(RING.polynomial)


def assert_agrees(system, expected="homotopy", **keywords):
    found = magyari.solve(system, shortcut="homotopy", **keywords)
    assert printed(found) == printed(magyari.solve(system, converter="rur", **keywords))
    assert expected == "any" or route(found) == expected
    return found


def test_any_quadrics():
    routes = []

    @settings(max_examples=25)
    @given(st.lists(quadrics, min_size=3, max_size=3), st.booleans())
    def agrees(polynomials, with_complex):
        routes.append(route(assert_agrees(System(RING, polynomials), "any", complex=with_complex)))

    agrees()
    assert routes.count("homotopy") >= 5


@pytest.mark.parametrize(
    ("family", "size", "with_complex", "guarantee"),
    [
        ("katsura", 5, True, "proved"),  # zero coordinates
        ("noon", 3, True, "probable"),  # real coordinates of solutions that are not real
        ("eco", 7, False, "probable"),  # few of Bezout's paths arrive
        ("reimer", 4, False, "probable"),
    ],
)
def test_families(family, size, with_complex, guarantee):
    assert assert_agrees(family_system(family, size), complex=with_complex).guarantee == guarantee


def test_certifying_proves_the_count():
    assert assert_agrees(family_system("noon", 3), certify=True).proved


@pytest.mark.parametrize(
    "equations",
    [
        ["(x/10^15)^3 + 10^20*y - 5", "(10^20*y)^2 - x/10^15 - 1"],
        ["x^3 - y - 1", "y^3 - x*y - 2", "z = 1/10^30"],  # a short form with many digits
        ["x^3 - y - 1", "y^3 - x*y - 2", "z = 1 + x/10^70"],  # and one that only seems short
        ["(x - 1)*(x + 2)*(x/10^18 - 1) + y", "y^2 - 3"],  # too large for the kernel's long numbers
    ],
)
def test_bad_scales(equations):
    assert_agrees(equations)


@pytest.mark.parametrize(
    ("equations", "reason"),
    [
        (["(x - y)^2", "y^3 - x - 1"], "told 0 solutions apart, and the count is 6"),
        (["(x - y)^2 - 1/10^60", "y^3 - x - 1"], "the count is 6"),
        (["x*(x^2 - y)", "x*(y^2 - 3)"], "infinitely many"),
        (["x*y - 1", "x*y - 2"], "no solution"),
        (["x^2 - 2", "y - x", "y^2 - 2"], "as many equations"),
        (["x^3 - x - 1", "y^3 - x - 5"], "no symmetry"),
        (["x^2 + y + 1/10^400", "y^2 + x - 1"], "differ too much"),
    ],
)
def test_what_it_leaves_to_the_exact_route(cli, equations, reason):
    found = cli("solve", *equations, "--complex", "--json", "--shortcut", "homotopy")
    assert reason in found.err
    assert found.json == cli("solve", *equations, "--complex", "--json").json


@pytest.mark.parametrize(("family", "size"), [("noon", 3), ("eco", 7)])
def test_a_count_that_is_too_low_at_one_prime_loses_nothing(monkeypatch, family, size):
    true_count = solving.solution_count
    monkeypatch.setattr(
        solving,
        "solution_count",
        lambda *arguments, attempt=0: true_count(*arguments) // (1 if attempt else 4),
    )
    assert_agrees(family_system(family, size), None)
    monkeypatch.undo()
    assert_agrees(family_system(family, size))


def test_the_choice_of_route(cli):
    assert route(magyari.solve(family_system("noon", 6))) == "homotopy"
    assert route(magyari.solve(family_system("katsura", 6))) is None
    apart = magyari.solve([f"x{k}^3 = x{k} + 10^{k + 9}" for k in range(6)])
    assert (apart.degree, apart.record.statistics.get("paths")) == (729, None)
    refusal = cli("solve", "x^2 = 2", "--shortcut", "operators")
    assert (refusal.status, "does not take systems" in refusal.err) == (2, True)


def test_it_says_when_a_problem_is_not_for_it(cli):
    done = cli("solve", "x^2 = y", "y^2 = 3", "--components", "--shortcut", "homotopy")
    assert (done.status, "takes no parameters, modulus or --components" in done.err) == (0, True)


def test_quotients_roots_and_inequalities():
    routes = []

    @settings(max_examples=15)
    @given(
        st.lists(quadrics, min_size=3, max_size=3),
        st.sampled_from(["1/(x + 2)", "sqrt(y + 1)", "cbrt(x)", "abs(z - 1)", "sqrt(2)", "sqrt(-1)*x"]),
        st.sampled_from([None, "x > y", "z >= 0", "x != 1"]),
        st.booleans(),
    )
    def agrees(polynomials, right, where, with_complex):
        *others, last = (RING.text(each + variable**2) for each, variable in zip(polynomials, RING.gens))
        found = assert_agrees(
            [*others, f"{last} = {right}"], "any", variables="x y z", where=where, complex=with_complex
        )
        routes.append(route(found))

    agrees()
    assert routes.count("homotopy") >= 3


def test_a_point_of_a_problem_has_only_the_unknowns():
    equations = ["x^3 = y + 1", "y^2 = x*y + 3/(x + 5)"]
    first = assert_agrees(equations, where="x > 0")[0]
    assert first.point.derive(lambda at: [len(at), at[0] * at[0] * at[0] - at[1]]) == (2, 1)
    exact = magyari.solve(equations, where="x > 0", converter="rur")[0]
    assert first["x"].minimal_polynomial() == exact["x"].minimal_polynomial()


def test_a_solution_on_the_edge_of_a_condition_is_left_to_the_exact_route():
    equations = ["x^3 = y + 5", "y^3 = x + 5"]
    assert len(assert_agrees(equations, None, where="x >= y")) == 1
    assert len(assert_agrees(equations, None, where="x > y")) == 0
    assert len(assert_agrees(equations, where="x > y - 1")) == 1


def test_a_small_system_is_not_even_weighed(monkeypatch):
    monkeypatch.setattr(costs, "is_quicker", lambda *_: True)
    assert [route(magyari.solve(family_system("katsura", size))) for size in (5, 6)] == [None, "homotopy"]


def test_it_takes_no_oscillator():
    with pytest.raises(magyari.InputError, match="homotopy does not take large D"):
        magyari.Oscillator(1, 2).spectrum(shortcut="homotopy")
