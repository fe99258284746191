"""Systems whose solutions are known because they were built from them."""

import json
import math
from decimal import Decimal

from flint import fmpq, fmpq_mat
from hypothesis import strategies as st

from magyari.plugin import Ring, System
from support import DATA

EXPECTED = json.loads((DATA / "systems" / "expected.json").read_text())

# Generators of an ideal at the origin of the plane, and its multiplicity.
LOCAL_SHAPES = [
    (lambda x, y: [x, y], 1),
    (lambda x, y: [x, y], 1),
    (lambda x, y: [x**2, y], 2),
    (lambda x, y: [x**3, y - x**2], 3),
    (lambda x, y: [x**2, x * y, y**2], 3),
    (lambda x, y: [x**2, y**2], 4),
    (lambda x, y: [x * y, x**2 - y**3], 5),
]


@st.composite
def hidden_points(draw):
    """A system in three variables and its {point: multiplicity}, after a linear change of coordinates."""
    small = st.integers(-3, 3)
    places = draw(st.lists(st.tuples(small, small), min_size=1, max_size=3, unique=True))
    shapes = [draw(st.sampled_from(LOCAL_SHAPES)) for _ in places]
    change = draw(
        st.lists(small, min_size=9, max_size=9).map(lambda e: fmpq_mat(3, 3, e)).filter(fmpq_mat.det)
    )
    ring = Ring(("x", "y", "z"))
    u, v, w = (sum(change[i, j] * ring.gens[j] for j in range(3)) for i in range(3))
    generators = [u**0]
    for (a, b), (shape, _) in zip(places, shapes):
        generators = [g * h for g in generators for h in shape(u - a, v - b)]
    points = {
        tuple(change.solve(fmpq_mat(3, 1, [a, b, a * b + 1])).entries()): multiplicity
        for (a, b), (_, multiplicity) in zip(places, shapes)
    }
    return System(ring, [*generators, w - u * v - 1]), points


def rational_points(solutions):
    return {tuple(value.rational for value in s.values.values()): s.multiplicity for s in solutions}


def assert_matches(document, expected):
    assert document["solution_dimension"] == expected["solution_dimension"]
    if expected["solution_dimension"] > 0:
        return
    assert (document["degree"], document["distinct"]) == (expected["degree"], expected["distinct"])
    found = [{name: Decimal(v["decimal"]) for name, v in s["values"].items()} for s in document["solutions"]]
    assert found == [{name: Decimal(text) for name, text in point.items()} for point in expected["real"]]


def assert_solves(system, solution, bits=200):
    """Substitution in ball arithmetic."""
    from magyari.plugin import precision

    with precision(bits):
        balls = [value.ball(bits) for value in solution.values.values()]
        for polynomial in system.polynomials:
            terms = [
                fmpq(c) * math.prod(b ** int(e) for b, e in zip(balls, m)) for m, c in polynomial.terms()
            ]
            assert sum(terms).contains(0)
            assert sum(terms).rad() <= sum(abs(term) for term in terms).upper() / 2 ** (bits - 40)
