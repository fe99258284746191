"""The checker fails when a translation is sabotaged, and never on a right answer."""

from dataclasses import replace

import pytest
import sympy
from flint import fmpq

import magyari
from magyari import CheckFailedError, api
from magyari.checking import solutions as checker
from magyari.checking.arithmetic import TreeEvaluator
from magyari.formats import as_system
from magyari.problems import asking, finite, stating
from magyari.problems.generic.branches import Branch
from magyari.syntax.expansion import Expander

x, y, a = sympy.symbols("x y a")
QUADRICS = ["x^2 + 2*y*z - x = 3", "y^2 - x*z + 3*y = 5", "z^2 + x*y - 2*z = 1"]


def assert_caught(equations, cause="this does not hold", **keywords):
    with pytest.raises(CheckFailedError, match=f"failed its check: {cause}"):
        magyari.solve(equations, **keywords)


@pytest.fixture
def shifted_equations(monkeypatch):
    expand = Expander.expand

    def shifted(self, node, place):
        return expand(self, node, place) + ("x" in self.ring.variables)

    monkeypatch.setattr(Expander, "expand", shifted)


@pytest.mark.parametrize(
    ("equations", "keywords"),
    [
        ("x^2 = 3", {}),
        ("x^2 = 3", {"certify": True}),
        ("x^2 = -3", {"complex": True}),
        ("x^2 = 3", {"timeout": 60}),
        ([x**5 - x - 3, sympy.Eq(y, x**2)], {}),
        (QUADRICS, {"shortcut": "homotopy", "complex": True}),
        ("x = 2, y^3 = 5", {}),
        ("x*(x - 1) = 1, x*(y - 2) = 1", {"isolated": True}),
        ("x^2 = 2", {"modulus": 7}),
        ("x = z", {"modulus": 2, "extension": "z^2 + z + 1"}),
        ("x^2 = a", {"parameters": "a"}),
        ("x^7 + x = a*sqrt(2)", {"parameters": "a"}),
        ("sqrt(x) + abs(x) = a", {"parameters": "a"}),
    ],
)
def test_a_wrong_expansion_is_caught_on_every_route(shifted_equations, equations, keywords):
    assert_caught(equations, **keywords)


@pytest.mark.parametrize("modulus", [None, 7])
def test_a_system_is_checked_too(monkeypatch, modulus):
    system = as_system("x^2 = 2, y = 3*x").moved("degrevlex", modulus)
    assert len(magyari.solve(system)) == 2
    wrong = magyari.solve("x^2 = 2, y = x", modulus=modulus)
    monkeypatch.setattr(api, "solving", lambda *_: lambda _: wrong)
    assert_caught(system)


def test_the_command_ends_with_status_1_and_names_the_line(shifted_equations, cli):
    outcome = cli("solve", "vars: x\nx^2 = 5")
    assert (outcome.status, outcome.out) == (1, "")
    assert "line 2, column 1: the answer failed its check" in outcome.err


@pytest.mark.parametrize(
    ("equations", "keywords"), [("abs(x) = -2", {}), ("x = abs(a) + abs(a - 9)", {"parameters": "a"})]
)
def test_a_lost_abs_is_caught(monkeypatch, equations, keywords):
    monkeypatch.setattr(stating._Stating, "absolute", lambda self, value, at: value)
    assert_caught(equations, **keywords)


@pytest.mark.parametrize("equation", ["sqrt(x + 2) = x", "x^(1/3) = -2", "sqrt(x) = -sqrt(-4)"])
def test_a_wrong_branch_of_a_root_is_caught(monkeypatch, equation):
    monkeypatch.setattr(finite, "is_as_meant", lambda *_: True)
    assert_caught(equation, complex=True)


@pytest.mark.parametrize(
    ("equations", "keywords", "cause"),
    [
        ("x + 0/(x - 1) = 1", {}, "a denominator is zero"),
        ("3*x + 0/(x - 1/3) = 1", {}, "a denominator is zero"),
        ("x^2 + 0/(x^4 - 4) = 2", {}, "a denominator is zero"),
        ("x^3 - x + 0*(x^3 - x - 1)^-2 = 1", {}, "a denominator is zero"),
        ("x + 0/(abs(x) - sqrt(2)) = -sqrt(2)", {}, "a denominator is zero"),
        ("x + 0/(x + 6) = 1", {"modulus": 7}, "this does not hold"),
        ("x^2 = 2, x^4 != 4", {}, "this does not hold"),
        ("x = 1, x != 8", {"modulus": 7}, "this does not hold"),
    ],
)
def test_a_forgotten_denominator_is_caught(monkeypatch, equations, keywords, cause):
    unknown_for = stating._Stating._unknown_for

    def forgetting(self, added):
        return self.value(fmpq(1)) if added.kind == "inverse" else unknown_for(self, added)

    monkeypatch.setattr(stating._Stating, "_unknown_for", forgetting)
    assert_caught(equations, cause, **keywords)


@pytest.mark.parametrize(
    "equations", ["x^2 = 2, x > 0", "x^2 = 2, x >= -1", "x^2 = 2, x^2 > 2", "x^2 = -1, x >= 0"]
)
def test_a_forgotten_inequality_is_caught(monkeypatch, equations):
    monkeypatch.setattr(finite, "holds", lambda *_: True)
    assert_caught(equations, complex=True)


@pytest.mark.parametrize("kind", ["real", "positive", "nonnegative", "negative", "integer", "rational"])
@pytest.mark.parametrize("holds", [True, False])
def test_a_forgotten_assumption_is_caught(monkeypatch, kind, holds):
    monkeypatch.setattr(finite, "holds", lambda *_: True)
    n = sympy.Symbol("n", **{kind: holds})
    assert_caught(n**4 - 16, assumptions=True, complex=True)


def test_values_put_into_formulas_are_checked(monkeypatch):
    answer = magyari.solve("sqrt(x + a) = x*b", parameters="a,b")
    monkeypatch.setattr(finite, "is_as_meant", lambda *_: True)
    with pytest.raises(CheckFailedError, match="failed its check"):
        answer.subs(a=2).subs(b=1)


def test_each_branch_is_checked(monkeypatch):
    init = Branch.__init__

    def spoiling(self, ring, polynomial, *rest):
        init(self, ring, polynomial + (len(rest) > 2 and polynomial.degrees()[0] == 3), *rest)

    monkeypatch.setattr(Branch, "__init__", spoiling)
    with pytest.raises(CheckFailedError, match="failed its check: this does not hold"):
        list(magyari.solve("(x - a)*(x^3 - x - a) = 0", parameters="a"))
    monkeypatch.setattr("magyari.problems.parametric.WORK", 0)
    monkeypatch.setattr("magyari.checking.chains._MOST_TERMS", 0)
    assert_caught("(x - a)*(x^3 - x - a) = 0", parameters="a")


def test_a_long_list_is_sampled_unless_it_is_certified(monkeypatch):
    equations = [f"x{k}^2 + {' + '.join(['0'] * 4)} = {k + 2}" for k in range(6)]
    checked, point = [], checker._ComplexPoint
    monkeypatch.setattr(
        checker, "_ComplexPoint", lambda q, solution: checked.append(str(solution)) or point(q, solution)
    )

    def sample(**keywords):
        checked.clear()
        assert len(magyari.solve(equations, **keywords)) == 64
        return list(checked)

    assert 1 < len(sample()) < 32
    assert sample() == sample() != sample(seed=1)
    assert len(set(sample(certify=True))) == 64


def test_certifying_finds_the_one_wrong_solution_of_many(monkeypatch):
    solutions = asking.system_solutions

    def spoiled(system, context):
        found = solutions(system, context)
        wrong = replace(found[40], values={**found[40].values, "x0": found[40]["x1"]})
        return replace(found, solutions=(*found.solutions[:40], wrong, *found.solutions[41:]))

    monkeypatch.setattr(asking, "system_solutions", spoiled)
    assert_caught([f"x{k}^2 = {k + 2}" for k in range(6)], certify=True)


@pytest.mark.parametrize(
    ("equations", "count"),
    [
        ("sqrt(x*y) = sqrt(-2), x^2 - 2*x + 2 = 0, y = x - 2", 2),  # on the cut, by way of non-real numbers
        ("(x^3)^(1/3) = (-2)^(1/3), x^3 = -2", 3),
        ("x^3 = x + 1, y = (x^3 - x - 1)^(1/7)", 3),  # a root of a ball around zero
        ("x^2 = 2, y = 1/(x^2 - 2 + 1e-3000)", 2),  # a divisor that the first looks cannot tell from zero
        ("x^2 = 2, y = sqrt(1/(2 - x^2 - 1e-50)), x^2 + 1e-2000 > 2", 2),
        ("x^2 = 2, x != 1.41421356237309504880168872420969807856967187537694807317667973799", 2),
        ("(x + 10^300)^2 - 10^600 - 2*10^300*x = 2", 2),
        ("x^(y - y + 4/2) = 4, y^abs(-1) = 1", 2),
        ("x^0 + x = 1", 1),
        ("(" * 190 + "x" + " + 1)*1" * 190, 1),
        ([x**2 - sympy.CRootOf(y**3 - y - 1, 1), sympy.Ne(x, 0)], 2),
    ],
    ids=range(11),
)
def test_no_false_alarm(monkeypatch, equations, count):
    walked, value = [], TreeEvaluator.value
    monkeypatch.setattr(
        TreeEvaluator, "value", lambda *arguments: walked.append(value(*arguments)) or walked[-1]
    )
    assert len(magyari.solve(equations, complex=True, certify=True)) == count
    assert len(walked) >= count


@pytest.mark.parametrize("seed", range(4))
@pytest.mark.parametrize(
    "equations",
    [
        "x*(sqrt(a^2) + a) = 1",
        "x^2 = a^(1/3)/abs(a)",
        "abs(x - a) = sqrt(x)",
        "abs(x + sqrt(-1)) = a",
        "x^9 = a*x - 1",
    ],
)
def test_no_false_alarm_on_formulas(equations, seed):
    assert magyari.solve(equations, parameters="a", seed=seed).branches
