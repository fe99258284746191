"""Each check of an exact state, a family or a polynomial solution fails on a faulty translation."""

from dataclasses import replace
from random import Random

import pytest
from flint import fmpq

import magyari
from magyari import CheckFailedError
from magyari.checking.states import BoundaryCondition, Schroedinger, StateClaim, check_family, check_state
from magyari.physics.ode import linear
from magyari.physics.states import families
from magyari.physics.states.kovacic import ansatz, frames, pieces, regions
from magyari.syntax.calculus import read_function

GAUSS, NEUMANN = "exp(-x^2/2)", fmpq(0)


def question(V, ends=None, D=1):
    return Schroedinger(read_function(V).tree, "x", fmpq(D), fmpq(1), ends)


def check(V, psi, E, domain, ends=None, D=1, cell=()):
    check_state(question(V, ends, D), StateClaim(psi, {"E": E}, 0, domain, cell), Random(0))


@pytest.mark.parametrize(
    ("right", "wrong", "fault"),
    [
        (("x^2", GAUSS, "1.0000000000", "even"), ("x^2", GAUSS, "1.0000000010", "even"), "does not solve"),
        (("x^2", GAUSS, "1", "even"), ("x^2 + x - abs(x)", GAUSS, "1", "even"), "does not solve"),
        (
            ("x^2 + Heaviside(x^2 + 1)", GAUSS, "2", "line"),
            ("x^2 + Piecewise((1, (x > 5) & (x < 5.01)), (0, True))", GAUSS, "1", "line"),
            "does not solve",
        ),
        (("x^2", f"x*{GAUSS}", "3", "odd"), ("x^2", f"x*{GAUSS}", "3", "even"), "not smooth"),
        (("x^2", GAUSS, "1", "line"), ("x^2", GAUSS, "1", "odd"), "not smooth"),
        (("x^2", f"x*{GAUSS}", "3", "line"), ("x^2", f"Abs(x)*{GAUSS}", "3", "line"), "not smooth"),
        (("x^2", GAUSS, "1", "line"), ("x^2", "exp(x^2/2)", "-1", "line"), "boundary"),
        (("x^2", f"x*{GAUSS}", "3", "radial", None, 3), ("x^2", GAUSS, "1", "radial", None, 3), "boundary"),
        (
            (
                "x^2",
                GAUSS,
                "1",
                "line",
                [BoundaryCondition(fmpq(0), NEUMANN), BoundaryCondition(fmpq(1), fmpq(-1))],
            ),
            (
                "x^2",
                GAUSS,
                "1",
                "line",
                [BoundaryCondition(fmpq(0), NEUMANN), BoundaryCondition(fmpq(1), fmpq(1))],
            ),
            "boundary",
        ),
        (
            ("x^2", f"x*{GAUSS}", "3", "line", [BoundaryCondition(fmpq(0)), BoundaryCondition(None)]),
            ("x^2", f"x*{GAUSS}", "3", "line", [BoundaryCondition(fmpq(0)), BoundaryCondition(fmpq(1))]),
            "boundary",
        ),
        (
            ("0", "cos(x)", "1", "periodic", None, 1, ["-pi", "pi"]),
            ("0", "cos(x/3)", "1/9", "periodic", None, 1, ["-pi", "pi"]),
            "period",
        ),
        (("x^2 + 2/x^2", f"x^2*{GAUSS}", "5", "radial"), ("x^2", f"x*{GAUSS}", "3", "radial"), "no wall"),
        (("x^2", f"x*{GAUSS}", "3", "line"), ("x^2", f"sqrt(x)^2*{GAUSS}", "3", "line"), "not real"),
    ],
)
def test_a_faulty_state_fails(right, wrong, fault):
    check(*right)
    with pytest.raises(CheckFailedError, match=fault):
        check(*wrong)


@pytest.mark.parametrize(
    "potential", ["25(1 - exp(-abs(x)))^2", "exp(2abs(x)) - 7exp(abs(x))", "2x^2 + x*abs(x)"]
)
def test_a_lost_abs_is_caught(monkeypatch, cli, potential):
    monkeypatch.setattr(frames.Frame, "_left", lambda *_: (None, None))
    outcome = cli("states", potential)
    assert outcome.status == 1
    assert "does not solve" in outcome.err


def test_a_wrong_piece_is_caught(monkeypatch):
    monkeypatch.setattr(pieces.Piece, "_holds", lambda *_: True)
    with pytest.raises(CheckFailedError):
        magyari.states("Piecewise((x^2, x < 3), (9, True))")


def test_a_wall_that_is_not_there_is_caught(monkeypatch):
    monkeypatch.setattr(frames, "is_singular", lambda _: True)
    with pytest.raises(CheckFailedError, match="no wall"):
        magyari.states("2x^2 + x*abs(x)")


def test_a_lost_slope_is_caught(monkeypatch):
    monkeypatch.setattr(ansatz.Form, "admixtures", [])
    with pytest.raises(CheckFailedError, match="not smooth"):
        magyari.states("(abs(x) - 2)^2", L=0, max_n=1)
    with pytest.raises(CheckFailedError, match="boundary"):
        magyari.states("x^2", interval="1..inf", boundary="7", max_n=1)


@pytest.mark.parametrize("potential", ["r^6 - 7r^2", "r^6 + g r^2", "a r^2 + b", "r^6 - 7.001r^2/1.00014"])
def test_a_wrong_barrier_is_caught_with_symbols_and_with_rounding(monkeypatch, potential):
    monkeypatch.setattr(regions, "barrier", lambda *_: fmpq(2))
    with pytest.raises(CheckFailedError):
        magyari.states(potential, N=1)


@pytest.mark.parametrize("part", ["values", "equations", "formulas"])
def test_each_part_of_a_family_is_checked(monkeypatch, part):
    def spoiled(*given, family=families._family):
        own = family(*given)
        faults = {
            "values": {name: f"{text} + 1" for name, text in own.values.items()},
            "equations": tuple(f"{text} + 1" for text in own.equations),
            "formulas": tuple({"E": f"{each['E']} + 1"} for each in own.formulas),
        }
        return replace(own, **{part: faults[part]})

    monkeypatch.setattr(families, "_family", spoiled)
    with pytest.raises(CheckFailedError):
        magyari.states("a x^6 + b x^4 + c x^2", L=0, N=2)


def test_a_family_is_tested_where_its_conditions_hold():
    claim = StateClaim("exp(-a*x^2/2)", {"E": "a"}, 0, "even", ())
    assert check_family(question("a^2*x^2"), claim, (), ["a > 0"], Random(0))
    with pytest.raises(CheckFailedError, match="boundary"):
        check_family(question("a^2*x^2"), claim, (), ["a < 0"], Random(0))


@pytest.mark.parametrize("solve_for", [None, "q"])
def test_a_differential_equation_that_was_read_wrongly_is_caught(monkeypatch, solve_for):
    def doubled(*given, factors=linear._factors):
        *lower, top = factors(*given)
        return [*lower, {power: 2 * number for power, number in top.items()}]

    equation = f"z y'' + ({'a' if solve_for else 1} - z^2) y' + (2z + q) y = 0"
    assert magyari.ode(equation, 2, solve_for)
    monkeypatch.setattr(linear, "_factors", doubled)
    with pytest.raises(CheckFailedError, match="does not solve"):
        magyari.ode(equation, 2, solve_for)


@pytest.mark.parametrize("potential", ["10^200*x^2", "x^2/10^200", "-10^-60/r", "-6*10^80/cosh(10^40*x)^2"])
def test_no_scale_raises_a_false_alarm(potential):
    assert magyari.states(potential, certify=True)
