"""A user's program passes `mypy --strict`, and gets the types that the answers really have."""

import os
import runpy
import subprocess
import sys
from importlib.resources import files

import pytest

import magyari

PROGRAM = """
from typing import assert_type

import magyari
from magyari import (
    Basis, Components, CriticalCouplings, FieldPoint, FieldPoints, GenericPolynomials, GenericSolutions,
    Level, Levels, ParametricBasis, PolynomialSolutions, Result, Secular, Solutions, State, SymbolicSecular,
    Value, groebner, levels, ode, secular, solve,
)

equations: list[object] = ["x^2 = 2"]
for s in solve(["x^2 + y^2 = 5", "x*y = 2"]):
    print(float(s["x"]), assert_type(s["y"], Value).decimal(30), s.multiplicity)

assert_type(solve("x^2 = 2", "x", certify=True, where="x > 0"), Solutions)
assert_type(solve(["x^2 = 2"]), Solutions)
assert_type(solve(equations, ["x"]), Solutions | GenericSolutions)
assert_type(solve("x^2 = a", solve_for="x"), Solutions | GenericSolutions)
assert_type(solve("x^2 = a", parameters="a"), GenericSolutions)
assert_type(solve("x^2 = a", parameters=["a"]).subs(a=2), Solutions | GenericSolutions)
assert_type(solve("x^2 = 2", modulus=7), FieldPoints)
assert_type(solve("x^2 = 2", modulus=7)[0], FieldPoint)
assert_type(solve("x*y", isolated=True), Solutions)
assert_type(solve("x*y", components=True), Components)
assert_type(solve("x*y", components=len("") > 0), Solutions | GenericSolutions | Components)
assert_type(groebner("x^2 = 2", order="lex"), Basis)
assert_type(groebner(equations, ["x"]), Basis | ParametricBasis)
assert_type(groebner("x^2 = a", parameters="a"), ParametricBasis)
assert_type(groebner("x^2 = 2", modulus=7), Basis)
assert_type(groebner("x^2 = 2", involutive=True), Basis)
assert_type(ode("y'' - 2z y' + E y", 2), PolynomialSolutions)
assert_type(ode("y'' - 2a z y' + E y", 2, "E"), PolynomialSolutions | GenericPolynomials)
assert_type(levels("x^2", count=1), Levels)
assert_type(levels("-g/cosh(x)^2", critical="g", L=1, count=1, digits=3), CriticalCouplings)
assert_type(secular(1, 2, 3, [0, 1]), Secular)
assert_type(secular(1, 2, "D", [0, 1]), Secular | SymbolicSecular)
assert_type(magyari.states("x^2")[0], State)
assert_type(magyari.Oscillator(1, 2).spectrum()[0], Level)

answer: Result = solve("x^2 = 2")
assert_type(answer.guarantee, str)
assert_type(answer.record.plugins["rooter"], str)
"""
# Under --strict, an ignore that hides no error is an error itself.
MISTAKES = """
magyari.slove("x")  # type: ignore[attr-defined]
solve("x", certfy=True)  # type: ignore[call-overload]
solve("x = a", parameters="a").solutions  # type: ignore[attr-defined]
"""
# What is skipped takes most of the time. It becomes Any, so the test fails if a type came from there.
SKIPPED = (
    "matplotlib numpy distributed flint pluggy magyari.checking magyari.extensions magyari.inputs "
    "magyari.modular magyari.output magyari.paths magyari.pipeline magyari.sweeps magyari.syntax "
    "magyari.physics.potentials magyari.physics.levels.shooting magyari.physics.states.survey"
)
SETTINGS = f"""
[mypy]
strict = True
disallow_any_expr = True
cache_dir = {os.devnull}
[mypy-{",".join(f"{name}.*" for name in SKIPPED.split())}]
follow_imports = skip
follow_imports_for_stubs = True
"""


def test_the_package_says_that_it_is_typed():
    assert files(magyari).joinpath("py.typed").is_file()


def test_mypy_accepts_a_users_program(tmp_path):
    pytest.importorskip("mypy")
    (tmp_path / "program.py").write_text(PROGRAM + MISTAKES)
    (tmp_path / "mypy.ini").write_text(SETTINGS)
    run = subprocess.run(
        [sys.executable, "-m", "mypy", "program.py"], cwd=tmp_path, capture_output=True, text=True
    )
    assert run.returncode == 0, run.stdout + run.stderr


def test_the_answers_have_the_types_that_mypy_gives_them(tmp_path, monkeypatch):
    def assert_type(value, kind):
        assert isinstance(value, kind)
        return value

    monkeypatch.setattr("typing.assert_type", assert_type)
    (tmp_path / "program.py").write_text(PROGRAM)
    runpy.run_path(str(tmp_path / "program.py"))


def test_a_branch_says_why_it_is_no_solution():
    answer = magyari.solve(["params: a", "x = 2*a"])
    with pytest.raises(TypeError, match=r"the parameters a, so x is a formula.*`values`.*subs\(\)"):
        answer[0]["x"]
    assert (answer[0].values["x"], answer.subs(a=3)[0]["x"]) == ("2*a", 6)
