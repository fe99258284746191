"""Linear systems go to linear algebra, and get the answers of an engine."""

from fractions import Fraction
from random import Random

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from magyari import groebner, solve
from magyari.pipeline.groebner import linear


@pytest.fixture(autouse=True, scope="module")
def for_small_systems_too():
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(linear, "FEWEST_VARIABLES", 1)
        yield


def equations_of(rows):
    return [" + ".join(f"({c})*x{j}" for j, c in enumerate(row[:-1])) + f" = {row[-1]}" for row in rows]


entries = st.sampled_from([0, 0, 1, -1, 2, -3, Fraction(1, 2), 10**30])
matrices = st.integers(2, 5).flatmap(
    lambda width: st.lists(st.lists(entries, min_size=width, max_size=width), min_size=1, max_size=5)
)


@settings(max_examples=40)
@given(matrices, st.sampled_from(["lex", "deglex", "degrevlex"]))
def test_the_echelon_form_is_the_basis_of_an_engine(rows, order):
    equations = equations_of(rows)
    ours = groebner(equations, order=order)
    assert ours == groebner(equations, order=order, engine="buchberger")
    assert ours.guarantee == "proved"
    found, known = solve(equations), solve(equations, engine="buchberger")
    assert (found.dimension, found.degree) == (known.dimension, known.degree)
    assert [list(map(str, s.values.values())) for s in found.solutions] == [
        list(map(str, s.values.values())) for s in known.solutions
    ]


@pytest.mark.parametrize("settings", [{}, {"certify": True}, {"converter": "fglm"}])
def test_a_dense_system_is_solved_with_proof_and_without_an_engine(settings):
    random = Random(1)
    planted = [Fraction(random.randint(-99, 99), random.randint(1, 9)) for _ in range(40)]
    rows = [[random.randint(-99, 99) for _ in planted] for _ in planted]
    found = solve(
        equations_of([[*row, sum(c * x for c, x in zip(row, planted))] for row in rows]), **settings
    )
    assert [[solution[f"x{j}"] for j in range(40)] for solution in found] == [planted]
    assert "engine" not in found.record.plugins
    assert found.guarantee == "proved" or "converter" in settings


def test_a_sparse_system_and_a_named_engine_keep_their_engine():
    band = [f"x{j} - x{j + 1} = 1" for j in range(99)] + ["x99 = 0"]
    assert solve(band)[0]["x0"] == 99
    assert solve(band).record.plugins["engine"] == "f4"
    assert solve(["x + y = 1", "x - y = 2"], engine="janet").record.plugins["engine"] == "janet"


def test_an_involutive_basis_follows_from_the_echelon_form():
    equations = ["x + y + z = 1", "x - y = 2"]
    assert groebner(equations, involutive=True) == groebner(equations, involutive=True, engine="janet")
