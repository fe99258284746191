"""Problems as people asked them, with answers from other systems."""

import json
from decimal import Decimal

import pytest
import sympy

from support import ROOT

FOLDER = ROOT / "tests" / "data" / "problems"
CASES = json.loads((FOLDER / "expected.json").read_text())


def is_near(values, expected):
    return all(
        abs(Decimal(values[name]["decimal"]) - Decimal(digits)) <= abs(Decimal(digits)) * Decimal("1e-18")
        for name, digits in expected.items()
    )


@pytest.mark.parametrize("name", CASES)
def test_case(cli, name):
    case = dict(CASES[name])
    command, *options = case.pop("command")
    outcome = cli(command, FOLDER / f"{name}.txt", *options, "--json")
    assert (outcome.status, outcome.err) == (0, "")
    answer = outcome.json
    if "real" in case:
        found, expected = [solution["values"] for solution in answer["solutions"]], case.pop("real")
        assert len(found) == len(expected)
        assert all(any(is_near(values, point) for values in found) for point in expected)
    if "basis" in case:
        for ours, theirs in zip(answer["basis"], case.pop("basis"), strict=True):
            ratio = sympy.cancel(sympy.sympify(ours) / sympy.sympify(theirs))
            assert set(map(str, ratio.free_symbols)) <= set(case.pop("up_to", ()))
    if "fails_at" in case:
        point = case.pop("fails_at")
        assert any(sympy.sympify(condition).subs(point) == 0 for condition in answer["conditions"])
    readings = {
        "distinct": lambda: answer["distinct"],
        "generic_count": lambda: answer["degree"],
        "point_count": lambda: len(answer["solutions"]),
        "basis_size": lambda: len(answer["basis"]),
        "points": lambda: [
            {n: v["exact"] for n, v in each["values"].items()} for each in answer["solutions"]
        ],
        "components": lambda: [[each["dimension"], each["degree"]] for each in answer["components"]],
    }
    assert {key: readings[key]() for key in case} == case
