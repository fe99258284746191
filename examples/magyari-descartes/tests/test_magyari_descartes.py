import pytest

import magyari
from magyari.testing import checks


@pytest.mark.parametrize("check", checks("descartes"), ids=str)
def test_conformance(check):
    check()


def test_it_serves_a_whole_solve():
    solutions = magyari.solve(["x^3 = 2", "y = x^2"], rooter="descartes")
    assert solutions.record.plugins["rooter"] == "descartes"
    assert [float(solution["y"]) for solution in solutions] == [pytest.approx(4 ** (1 / 3))]
