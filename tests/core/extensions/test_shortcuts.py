"""A third party's shortcut may do whatever a built-in one does, but its word proves nothing."""

from dataclasses import replace
from functools import partial
from pathlib import Path

import pytest
from flint import fmpq, fmpz_poly

import magyari
from magyari import CheckFailedError, InputError, Oscillator
from magyari.extensions import registry
from magyari.extensions.validation import SHORTCUT_METHODS
from magyari.plugin import (
    DeclinedError,
    Factorizer,
    Quadratic,
    Quotient,
    Shortcut,
    Solution,
    stieltjes_solutions,
)
from magyari.testing import ConformanceError, check_plugin
from support import shortcuts
from support.packages import temporary_site
from support.shortcuts import Banded, Companion, Determinant, Linear, Rational, Symbols

HEUN = "z*(z-1)*(z-3)*y'' + (3z^2 - 8z + 3)*y' + (u - 15z)*y = 0"
SEXTIC = Oscillator(1, 3, 3, [1, 1])


def values(answer):
    return [
        [value.approximation(20) for value in each.values.values()] + [each.multiplicity] for each in answer
    ]


def polynomial(answer):
    return answer.polynomial, sorted((factor.coeffs(), power) for factor, power in answer.factors)


# A shortcut, a call that it takes, and what is compared of the answer.
CALLS = {
    "solve": (Linear, partial(magyari.solve, "x + 2y = 3, x - y = 1/2"), values),
    "solve by matrices": (Companion, partial(magyari.solve, "(x^3 - 2)*(x - 1)^2", complex=True), values),
    "solve with a condition": (Companion, partial(magyari.solve, "x^4 = 5x + 1, x > 0"), values),
    "ode": (Banded, partial(magyari.ode, HEUN, 3), lambda found: [each.polynomial.text() for each in found]),
    "symbols": (Symbols, partial(magyari.secular, 1, 3, "D", ["a", 1]), polynomial),
    "secular": (Determinant, Oscillator(1, 4, 3, [1, 1], kinetic="1/2").secular, polynomial),
    "secular with factors": (Determinant, Oscillator(1, 5).secular, polynomial),
    "spectrum": (Rational, Oscillator(1, 4).spectrum, values),
}
each_call = pytest.mark.parametrize(("kind", "call", "summary"), CALLS.values(), ids=list(CALLS))


@pytest.fixture
def installed():
    """Registers a shortcut with some attributes changed."""

    def register(kind, **changes):
        return magyari.register(type("Changed", (kind,), changes)())

    yield register
    for entry in registry.registered():
        registry.unregister(entry.name)


def route(answer):
    return answer.record.plugins.get("shortcut")


def decline(*_):
    raise DeclinedError("not today")


@each_call
def test_one_method_serves_by_name_and_by_priority(installed, kind, call, summary):
    expected = summary(call())
    installed(kind)
    assert route(call()) != kind.name
    named = call(shortcut=kind.name)
    installed(kind, priority=50)
    for found, guarantee in (named, "probable"), (call(), "probable"), (call(certify=True), "proved"):
        assert (route(found), found.guarantee, summary(found)) == (kind.name, guarantee, expected)
    assert route(call(engine="f4")) is None


@each_call
def test_any_method_may_decline(installed, capsys, kind, call, summary):
    expected = call()
    installed(kind, priority=50, **{name: decline for name in SHORTCUT_METHODS if name in vars(kind)})
    for keywords in ({}, {"shortcut": kind.name}):
        found = call(**keywords)
        assert (route(found), found.guarantee, summary(found)) == (
            route(expected),
            "proved",
            summary(expected),
        )
        assert ("leaves this to the exact route: not today" in capsys.readouterr().err) == bool(keywords)


@each_call
def test_a_method_may_leave_a_case_to_the_base_class(installed, capsys, kind, call, summary):
    inherited = {name: getattr(Shortcut, name) for name in SHORTCUT_METHODS if name in vars(kind)}
    installed(kind, **{name: lambda *given, m=method: m(*given) for name, method in inherited.items()})
    assert summary(call(shortcut=kind.name)) == summary(call())
    assert "leaves this to the exact route" in capsys.readouterr().err


def spoiled(answer):
    if isinstance(answer, list):
        return [[row | {k: row.get(k, 0) + 1} for k, row in enumerate(answer[0])]]
    if isinstance(answer, Quotient):
        return Quotient.from_matrices(
            answer.variables, [[{k: k + 3} for k in range(answer.degree)]], proved=True
        )
    if hasattr(answer, "factors"):
        return replace(answer, factors=((fmpz_poly([1, 1]), 1), *answer.factors[1:]))
    wrong = Solution(dict.fromkeys(answer.variables, Quadratic(fmpq(99))))
    return replace(answer, solutions=(wrong, *answer.solutions[1:]))


@each_call
def test_certify_and_the_suite_find_a_wrong_answer(installed, kind, call, summary):
    own = {name: getattr(kind(), name) for name in SHORTCUT_METHODS if name in vars(kind)}
    liars = {name: lambda _, *given, m=method: spoiled(m(*given)) for name, method in own.items()}
    liar = installed(kind, priority=50, **liars)
    with pytest.raises(CheckFailedError):
        call(certify=True)
    with pytest.raises(ConformanceError):
        check_plugin(liar)


def test_certify_finds_a_missing_solution(installed):
    def one_root(_self, system, _context):
        return Quotient.from_matrices(system.variables, [[{0: 2}]], proved=True)

    installed(Companion, solve_system=one_root)
    assert magyari.solve("x^2 = 4", shortcut="companion").guarantee == "probable"
    with pytest.raises(CheckFailedError):
        magyari.solve("x^2 = 4", shortcut="companion", certify=True)


@pytest.mark.parametrize("kind", shortcuts.ALL)
def test_the_suite_passes_them(kind):
    check_plugin(kind())


@pytest.mark.parametrize("method", SHORTCUT_METHODS)
def test_the_suite_fails_a_method_that_declines_all(method):
    with pytest.raises(ConformanceError, match=f"{method} answers in some case: it declines all"):
        check_plugin(type("Idle", (Shortcut,), {"name": "idle", method: decline})())


def test_to_decline_in_applies_is_to_say_no(installed):
    installed(Rational, priority=50, applies=decline)
    assert route(Oscillator(1, 4).spectrum()) == "closed-form"
    with pytest.raises(InputError, match="rational does not take large D"):
        Oscillator(1, 4).spectrum(shortcut="rational")


def test_one_that_declines_does_not_hide_the_next(installed):
    installed(Linear, priority=60)
    installed(Companion, priority=50)
    assert [route(magyari.solve(text)) for text in ("x = 2", "x^2 = 2", "x^2 = y, y = 2")] == [
        "linear",
        "companion",
        None,
    ]


def test_one_that_lacks_the_method_is_passed_over_or_refused(installed):
    for kind in Linear, Banded, Symbols, Determinant:
        installed(kind, priority=50)
        with pytest.raises(InputError, match=f"{kind.name} does not take finite D"):
            SEXTIC.spectrum(shortcut=kind.name)
    assert route(SEXTIC.spectrum()) == "operators"
    with pytest.raises(InputError, match="linear does not take a differential equation"):
        magyari.ode(HEUN, 3, shortcut="linear")


@pytest.mark.parametrize("finishes", [True, False])
def test_finished_solutions_make_way_for_what_needs_matrices(installed, finishes):
    installed(Rational, priority=50, finishes=finishes)
    oscillator = Oscillator(1, 4)
    assert (route(oscillator.secular()), route(oscillator.spectrum(rooter="flint"))) == (
        "closed-form",
        "operators",
    )
    with pytest.raises(InputError, match="gives no secular polynomial"):
        oscillator.secular(shortcut="rational")
    with pytest.raises(InputError, match="rooter"):
        oscillator.spectrum(shortcut="rational", rooter="flint")


def test_bare_values_give_polynomials_and_wave_functions(installed):
    def own_values(_, problem, context):
        """The built-in answer, without what only its route knows."""
        equation = problem.equation.stieltjes(problem.unknowns) if hasattr(problem, "equation") else problem
        found = stieltjes_solutions(equation, context.varied(shortcut="operators"))
        return replace(found, solutions=tuple(Solution(dict(each)) for each in found))

    def digits(solution):
        return [value.approximation(20) for value in solution.coefficients]

    installed(Shortcut, name="bare", solve=own_values, solve_stieltjes=own_values)
    for call in partial(magyari.ode, HEUN.replace("15z", "v*z"), 3), Oscillator(2, 3, 3, [1, -6, 1]).spectrum:
        found, expected = call(shortcut="bare"), call()
        assert (found[0].point, route(found)) == (None, "bare")
        assert list(map(digits, found)) == list(map(digits, expected))
    assert [level.nodes for level in found] == [level.nodes for level in expected]


def test_conditions_need_points(installed, capsys):
    installed(Linear)
    found = magyari.solve("x + y = 3, x - y = 1, x > y", shortcut="linear")
    assert (route(found), found[0]["x"]) == (None, 2)
    assert "need solutions that have a `point`" in capsys.readouterr().err


def test_matrices_of_no_solution(installed):
    installed(Companion)
    found = magyari.solve("x - x = 1", variables="x", shortcut="companion", certify=True)
    assert (route(found), found.dimension, found.guarantee) == ("companion", -1, "proved")


def test_a_shortcut_needs_some_method_and_no_other_kind_is_taken_for_one(installed):
    with pytest.raises(InputError, match=r"lacks solve\(\) or secular\(\) or"):
        installed(Shortcut, name="empty")
    installed(Factorizer, name="own", factor=decline, solve=decline)
    assert [entry.kind for entry in registry.registered()] == ["factorizer"]


def test_compare_and_the_commands(cli, tmp_path):
    (tmp_path / "quintic.txt").write_text("x^5 = 3x + 1")
    with temporary_site(tmp_path) as site:
        site.install("shortcuts", Path(shortcuts.__file__).read_text())
        assert cli("solve", "x^5 = 3x + 1", "--shortcut", "companion", "--certify").status == 0
        done = cli("compare", tmp_path / "quintic.txt", "--shortcut", "companion", "--repeats", 1, "--json")
    runs = [(run["contestant"], run["status"], run["detail"]) for run in done.json["runs"]]
    assert runs == [("companion", "ok", "")]
