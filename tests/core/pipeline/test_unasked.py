"""Small answers are proved without --certify, and a wrong one never is."""

from dataclasses import replace

import pytest
from hypothesis import given, reject

import magyari
from magyari import CheckFailedError, Oscillator
from magyari.algebra.ring import integer_terms
from magyari.algebra.terms import DeferredTable
from magyari.compare.families import family_system
from magyari.extensions import registry
from magyari.formats import as_system
from magyari.modular.runs import TooDearError
from magyari.pipeline.groebner import stepping
from magyari.pipeline.proofs import unasked
from magyari.pipeline.proofs.exact_bases import exact_basis
from magyari.plugin import Basis, Context, Engine, Quotient, System
from magyari.problems.generic import solving as generic_solving
from magyari_f4 import F4
from magyari_rur import Rur
from support.ideals import sparse_systems, sympy_basis

HYPERBOLA = "x*y = 1, x^2 + y = 3"


@pytest.mark.parametrize(
    ("equations", "keywords"),
    [
        ("x^2 = 2", {}),
        ("x^99 = x + 1", {}),
        (HYPERBOLA, {"complex": True}),
        (HYPERBOLA, {"engine": "janet", "converter": "fglm"}),
        ("x^2 = 0, y^2 = x", {}),
        ("x*y = 1, x = 0", {}),
        ("x*y = z, x^2 = y, w = 1", {}),
        (family_system("katsura", 5), {}),
        ("sqrt(x + 2) = x, y = 1/x", {}),
        ("x^2 + y^2 = 2, x + y >= 2", {}),
        ("x*(x - 1), x*(y - 2)", {"isolated": True}),
        ("x*(x^2 + y^2 - a)", {"components": True, "parameters": "a"}),
        ("a*x^2 + b*x + 1/sqrt(2)", {"parameters": "a,b"}),
        ("x + y = a", {"parameters": "a"}),
    ],
    ids=str,
)
def test_solutions(equations, keywords):
    assert magyari.solve(equations, **keywords).proved


@pytest.mark.parametrize(
    "keywords",
    [
        {},
        {"order": "lex"},
        {"involutive": True},
        {"eliminate": "x"},
        {"saturate": "y - 1"},
        {"parameters": "y"},
    ],
    ids=str,
)
def test_bases(keywords):
    assert magyari.groebner(HYPERBOLA, **keywords).proved


def test_oscillators():
    oscillator = Oscillator(2, 3, 3, [1, 2, 1])
    assert oscillator.spectrum().proved
    assert oscillator.spectrum(engine="f4").proved
    assert oscillator.secular().proved


def test_what_is_dear_is_left_probable():
    assert not magyari.solve(family_system("cyclic", 5)).proved
    assert not magyari.groebner(family_system("cyclic", 5)).proved


@given(sparse_systems())
def test_the_exact_basis_is_sympys(system):
    ring = replace(system.ring, modulus=None)
    system = System(ring, [ring.polynomial(integer_terms(each)) for each in system.polynomials])
    try:
        exact = exact_basis(system, Context())
    except TooDearError:
        reject()
    assert exact == sympy_basis(system)


def test_a_reduction_without_end_is_not_begun():
    system = as_system(["a = b + c + d + e + f + g + h + k + m", "a^40 = 1"])
    with pytest.raises(TooDearError):
        exact_basis(system, Context())


def test_a_proof_adds_nothing_to_the_statistics(monkeypatch):
    system = family_system("katsura", 5)
    proved = magyari.solve(system)
    monkeypatch.setattr(unasked, "_MOST_SUBSTITUTED_BITS", 0)
    probable = magyari.solve(system)
    assert (proved.proved, probable.proved) == (True, False)
    assert (proved.record.statistics, proved.record.plugins) == (
        probable.record.statistics,
        probable.record.plugins,
    )


def test_a_third_party_is_left_alone():
    class Borrowing(Engine):
        name, priority = "borrowing", 1000

        def groebner(self, system, context):
            return replace(F4().groebner(system, context), proved=True)

    magyari.register(Borrowing())
    try:
        answers = [
            magyari.solve(HYPERBOLA),
            magyari.groebner(HYPERBOLA),
        ]
        with_branches = magyari.solve("x^2 = a", parameters="a").to_dict()
    finally:
        registry.unregister("borrowing")
    assert not any(answer.proved for answer in answers)
    assert with_branches["guarantee"] == "probable"


@pytest.mark.parametrize("wrong", [["x - 1", "y - 1"], ["1"], ["x - y"]])
@pytest.mark.parametrize("ask", [magyari.solve, magyari.groebner])
def test_a_wrong_basis_fails(monkeypatch, ask, wrong):
    def answer(self, system, context):
        return Basis(system.ring, as_system(wrong, system.variables).polynomials)

    monkeypatch.setattr(F4, "groebner", answer)
    monkeypatch.setattr(F4, "quotient", answer)
    with pytest.raises(CheckFailedError, match="wrong basis"):
        ask("x = y, x*y = 1")


@pytest.mark.parametrize(
    ("equations", "wrong"),
    [("x*y = 1", "x = y, y^2 = 1"), ("x = y, x*y = 1", "x = 1, y = 1")],
    ids=["two points of a conic", "one point of two"],
)
def test_matrices_that_hold_only_some_solutions_fail(monkeypatch, equations, wrong):
    quotient = Quotient.from_basis(replace(magyari.groebner(wrong), proved=False))
    monkeypatch.setattr(F4, "quotient", lambda *_: quotient)
    with pytest.raises(CheckFailedError, match="wrong basis"):
        magyari.solve(equations)


def test_a_wrong_dimension_fails_before_the_basis_is_lifted(monkeypatch):
    def curve(self, system, context):
        return Basis(system.ring, DeferredTable(system.ring, (1,), lambda: pytest.fail("it was lifted")))

    monkeypatch.setattr(F4, "quotient", curve)
    with pytest.raises(CheckFailedError, match="wrong basis"):
        magyari.solve(HYPERBOLA)


def test_a_janet_basis_is_proved_as_a_whole(monkeypatch):
    right = magyari.groebner("x^2 = 1, y^2 = 2", involutive=True)
    wrong = replace(right, polynomials=list(right)[:-1], proved=False)
    monkeypatch.setattr(type(registry.named("engine", "janet")), "janet", lambda *_: wrong)
    with pytest.raises(CheckFailedError, match="wrong basis"):
        magyari.groebner("x^2 = 1, y^2 = 2", involutive=True)


def test_a_wrong_parametrization_fails(monkeypatch):
    convert = Rur.convert

    def repeating(*arguments):
        found = convert(*arguments)
        (whole,) = found.components
        return replace(found, components=(whole.restricted(whole.polynomial.factor()[1][0][0]),) * 2)

    monkeypatch.setattr(Rur, "convert", repeating)
    with pytest.raises(CheckFailedError, match="listed twice"):
        magyari.solve("x = y, x*y = 1")


def test_a_wrong_elimination_fails(monkeypatch):
    lifted = stepping.lifted_rows
    monkeypatch.setattr(stepping, "lifted_rows", lambda *arguments: lifted(*arguments)[:-1])
    with pytest.raises(CheckFailedError, match="block order"):
        magyari.groebner("x = t^2, y = t^3", eliminate="t")


def test_a_missing_branch_fails(monkeypatch):
    branches = generic_solving._Solver._branches

    def fewer(*arguments):
        form, found = branches(*arguments)
        return form, found[1:]

    monkeypatch.setattr(generic_solving._Solver, "_branches", fewer)
    with pytest.raises(CheckFailedError, match="formulas failed"):
        list(magyari.solve("x^2 = a^2", parameters="a"))
