"""What must not change a level, and a peer on random wells."""

import math
import re

import pytest
from flint import fmpq
from hypothesis import given, settings
from hypothesis import strategies as st

from magyari.numbers.approximations import Approximation
from support.levels import overlap, unmarked

BUMPS = [
    "exp(-x^2)",
    "1/cosh(x)",
    "tanh(x)",
    "atan(x)",
    "erf(x)",
    "sign(x)",
    "abs(x)",
    "sin(x)",
    "abs(cos(x))",
    "1/(1 + x^2)",
    "1/(1 + exp(x))",
    "log(1 + x^2)",
    "min(x, 1)",
    "sin(x)/x",
    "x^(2/3)",
]
RATIONALS = st.builds(fmpq, st.integers(-12, 12), st.sampled_from([1, 2, 3]))


def at(potential, argument):
    return re.sub(r"\bx\b", f"({argument})", potential)


@st.composite
def wells(draw):
    terms = (
        f"({draw(RATIONALS)})*({at(draw(st.sampled_from(BUMPS)), f'x - ({draw(RATIONALS)})/4')})"
        for _ in "ab"
    )
    return " + ".join(["x^2", *terms])


@settings(max_examples=12)
@given(wells(), RATIONALS)
def test_a_shift_or_a_mirror_changes_nothing(potential, shift):
    levels = unmarked(potential, digits=8)
    assert overlap(levels, unmarked(at(potential, f"x + 10*({shift})"), digits=8))
    assert overlap(levels, unmarked(at(potential, "-x"), digits=8))


@settings(max_examples=12)
@given(wells(), st.sampled_from([fmpq(1, 1000), fmpq(2, 3), fmpq(70)]))
def test_a_rescaling_scales_the_levels(potential, factor):
    scaled = unmarked(f"({factor})^2*({at(potential, f'({factor})*x')})", digits=8)
    back = [Approximation(level.low / factor**2, level.high / factor**2) for level in scaled]
    assert overlap(unmarked(potential, digits=8), back)


@pytest.mark.parametrize(
    "spellings",
    [
        ("abs(x)", "sqrt(x^2)", "x*sign(x)", "max(x, -x)", "Piecewise((x, x >= 0), (-x, True))"),
        ("abs(x - 1)", "sqrt(x^2 - 2x + 1)", "(x - 1)(2Heaviside(x - 1) - 1)"),
        ("-9/cosh(x)^2", "9tanh(x)^2 - 9", "-36exp(2x)/(1 + exp(2x))^2", "-9sech(x)^2"),
        ("x^2 + x^(2/3)", "x^2 + abs(x)^(2/3)", "x^2 + cbrt(x)^2", "x^2 + (x^2)^(1/3)"),
        ("x^2", "x^2 + sqrt(Heaviside(x)*Heaviside(-x))", "x^2 + sign((abs(x) - x)^2*Heaviside(x))"),
        ("2/(1 - cos(x))", "1/sin(x/2)^2", "2/(1 + sin(x))", "1 + cot(x/2)^2"),
        ("sin(x)^4 + cos(x)^4", "3/4 + cos(4x)/4", "1 - 2sin(x)^2 cos(x)^2"),
        ("x^2 - 1/sqrt(abs(x))", "(x - 1)^2 - abs(x - 1)^(-1/2)"),
    ],
)
def test_another_spelling_changes_nothing(spellings):
    first, *others = (unmarked(potential, count=2, digits=8) for potential in spellings)
    assert all(overlap(first, other) for other in others)


@settings(max_examples=15)
@given(
    st.lists(st.tuples(st.integers(-40, 40), st.integers(-3, 3), st.integers(1, 9)), min_size=1, max_size=3)
)
def test_pyslise_agrees_on_random_wells(bumps):
    pyslise = pytest.importorskip("pyslise")
    text = " + ".join(f"({height})*exp(-{rate}*(x - ({centre}))^2)" for height, centre, rate in bumps)

    def V(x):
        return sum(height * math.exp(-rate * (x - centre) ** 2) for height, centre, rate in bumps) + x / 7

    theirs = [E for _, E in pyslise.Pyslise(V, -4, 5, 1e-11).eigenvaluesByIndex(0, 8, (0, 1))]
    ours = unmarked(f"{text} + x/7", count=8, interval="-4..5")
    assert list(map(float, ours)) == pytest.approx(theirs, abs=1e-8)
