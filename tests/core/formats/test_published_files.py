"""Real files of msolve, PHCpack and SymbolicData, against answers from Singular and msolve."""

import json
from decimal import Decimal

import pytest

from support import SHARED

FOLDER = SHARED / "formats"
if not FOLDER.is_dir():
    pytest.skip("the published files are absent", allow_module_level=True)
EXPECTED = json.loads((FOLDER / "expected.json").read_text())
# Its coefficients are complex, which Singular and msolve do not read. A Gaussian rule with two knots
# is unique up to their order.
EXPECTED["phcpack/gaukwa2"] = {"solution_dimension": 0, "degree": 2, "distinct": 2, "real": []}


@pytest.mark.parametrize("name", EXPECTED)
def test_solve(cli, name):
    expected, outcome = EXPECTED[name], cli("solve", FOLDER / name, "--json")
    answer = outcome.json
    assert answer["solution_dimension"] == expected["solution_dimension"]
    assert outcome.status == (3 if expected["solution_dimension"] > 0 else 0)
    if "real" in expected:
        assert (answer["degree"], answer["distinct"]) == (expected["degree"], expected["distinct"])
        assert len(answer["solutions"]) == len(expected["real"])
        for solution, point in zip(answer["solutions"], expected["real"]):
            assert answer["variables"] == list(point)
            for variable, decimal in point.items():
                error = Decimal(solution["values"][variable]["decimal"]) - Decimal(decimal)
                assert abs(error) <= abs(Decimal(decimal)) / 10**18
