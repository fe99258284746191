import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

import magyari
from magyari.algebra.involutive import reduced_part
from magyari.extensions import registry
from magyari.plugin import Division, monomials
from magyari.testing import ConformanceError, check_plugin
from support.ideals import cyclic, sparse_systems, sympy_basis
from support.involutive import is_involutive

DIVISIONS = ("janet", "janet-like", "pommaret", "thomas")
TEXTBOOK = "vars: x, y, z; x^2; x*y; z"


@pytest.mark.parametrize("engine", [None, "f4"])
@pytest.mark.parametrize(("division", "size"), [("janet", 4), ("janet-like", 4), ("thomas", 9)])
def test_the_textbook_example(division, size, engine):
    basis = magyari.groebner(TEXTBOOK, involutive=True, division=division, engine=engine)
    assert (len(basis), basis.division, basis.record.plugins["division"]) == (size, division, division)


def test_janet_like_division_jumps():
    basis = magyari.groebner("x^50 - 1, y^50 - 1", involutive=True, division="janet-like")
    assert (len(basis), len(magyari.groebner("x^50 - 1, y^50 - 1", involutive=True))) == (2, 51)


@pytest.mark.parametrize("order", ["degrevlex", "lex"])
@pytest.mark.parametrize("equations", [TEXTBOOK, "x*y - 1", "vars: x, y; y"])
def test_an_infinite_pommaret_basis_is_refused(equations, order):
    with pytest.raises(magyari.InputError, match="infinite"):
        magyari.groebner(equations, order=order, involutive=True, division="pommaret")


@settings(max_examples=70)
@given(sparse_systems(), st.sampled_from(DIVISIONS))
def test_against_sympy_and_the_definition(system, division):
    expected = sympy_basis(system)
    assume(registry.named("division", division).is_finite(expected.leading_monomials))
    basis = magyari.groebner(system, order=system.ring.order, involutive=True, division=division)
    assert is_involutive(basis)
    assert reduced_part(basis) == expected
    if division in ("janet", "pommaret"):  # a finite Pommaret basis is the minimal Janet basis
        assert basis == magyari.groebner(system, order=system.ring.order, involutive=True)


@pytest.mark.parametrize("division", DIVISIONS)
def test_every_task_takes_a_division(division):
    found = magyari.Oscillator(2, 3).spectrum(division=division, certify=True)
    assert ([level.energy for level in found], found.record.plugins["engine"]) == ([-1, 2], "janet-exact")
    assert magyari.groebner(cyclic(3), division=division) == magyari.groebner(cyclic(3))


def test_the_command_line(cli, tmp_path):
    (tmp_path / "system").write_text("x^3 - 1, y^2 - 1")
    arguments = ["basis", tmp_path / "system", "--involutive", "--division", "janet-like"]
    answer = cli(*arguments, "--json", "--graph", tmp_path / "graph.dot").json
    assert (answer["nonmultiplicative"], answer["multiplicative"]) == ([["x^3"], []], [["y"], ["x", "y"]])
    assert 'label="x^3"' in (tmp_path / "graph.dot").read_text()
    assert "Minimal Janet-like basis" in cli(*arguments).out
    # An element of a Thomas basis may have no multiplicative variable.
    assert cli("basis", tmp_path / "system", "--involutive", "--division", "thomas").out.count(" - ") >= 6
    assert (
        "does not take a division"
        in cli("solve", tmp_path / "system", "--division", "thomas", "--engine", "f4").err
    )
    ranking = cli(
        "compare",
        tmp_path / "system",
        "--division",
        "janet,thomas",
        "--repeats",
        1,
        "--measure",
        "process",
        "--json",
    ).json
    assert ([each["solved"] for each in ranking["ranking"]], ranking["agree"]) == ([1, 1], True)


def division_by(rule, **more):
    """`rule(member, variable, members)` says whether the variable is non-multiplicative."""

    def prolongations(self, members):
        return {m: [monomials.shifted(m, v) for v in range(len(m)) if rule(m, v, members)] for m in members}

    return type("Mine", (Division,), {"name": "mine", "prolongations": prolongations, **more})()


@pytest.mark.parametrize(
    ("division", "fault"),
    [
        (division_by(lambda *_: False), "neither holds the other's apex"),
        (division_by(lambda *_: True), "completion does not end"),
        (
            division_by(lambda m, v, members: len(members) == 1 or m[v] < max(n[v] for n in members)),
            "shrinks",
        ),
        (division_by(lambda m, v, members: m != members[0]), "order of the members"),
        (division_by(lambda m, v, _: any(m[v + 1 :])), "say so from is_finite"),
        (division_by(lambda m, v, _: any(m[v + 1 :]), is_finite=lambda *_: False), "is_finite denies"),
        (
            division_by(None, prolongations=lambda self, members: {m: [m] for m in members}),
            "power of one variable",
        ),
    ],
)
def test_the_suite_finds_a_faulty_division(division, fault):
    with pytest.raises(ConformanceError, match=fault):
        check_plugin(division)


def test_a_third_party_division_earns_no_proof_and_is_blamed_for_its_faults():
    magyari.register(division_by(lambda m, v, members: m[v] < max(n[v] for n in members)))
    try:
        assert not magyari.groebner(TEXTBOOK, division="mine").proved
        assert magyari.groebner(TEXTBOOK, division="mine", involutive=True, certify=True).proved
        magyari.register(division_by(lambda *_: False))
        with pytest.raises(magyari.CheckFailedError):
            magyari.groebner("x^2 - y, x*y - 1", division="mine", certify=True)
        magyari.register(division_by(lambda *_: 1 / 0))
        with pytest.raises(magyari.CheckFailedError, match="the division mine failed"):
            magyari.groebner(TEXTBOOK, division="mine")
    finally:
        registry.unregister("mine")
