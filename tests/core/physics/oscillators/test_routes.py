import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import magyari
from magyari import CheckFailedError, InputError, Oscillator
from magyari.extensions.registry import unregister
from magyari.plugin import Quotient, Shortcut


def summary(spectrum):
    return [
        (
            [
                value.approximation(25) if value.rational is None else value.exact
                for value in level.values.values()
            ],
            level.multiplicity,
            level.nodes,
            level.occupation,
        )
        for level in spectrum
    ]


@pytest.mark.parametrize(
    ("q", "N"), [(1, 1), (3, 1), (1, 4), (2, 4), (3, 3), (4, 3), (5, 3), (6, 2), (6, 3), (7, 2)]
)
def test_all_routes_agree_at_large_dimension(q, N):
    oscillator = Oscillator(q, N)
    expected = oscillator.spectrum(complex=True)
    assert expected.record.plugins == {"shortcut": "closed-form"}
    for route in ({"shortcut": "operators"}, {"engine": "janet"}, {"formulation": "bilinear"}):
        found = oscillator.spectrum(complex=True, **route)
        assert [level.occupation for level in found] == [level.occupation for level in expected]
        for ours, theirs in zip(found, expected):
            assert all(ours[s].ball(100).overlaps(theirs[s].ball(100)) for s in oscillator.unknowns)
        for unknown in {"s1", oscillator.unknowns[q // 2]}:
            assert oscillator.secular(unknown, **route).factors == oscillator.secular(unknown).factors


@settings(max_examples=15)
@given(st.integers(1, 3), st.integers(1, 3), st.integers(1, 4), st.lists(st.integers(-2, 2), min_size=3))
def test_all_routes_agree_at_finite_dimension(q, N, D, lower):
    oscillator = Oscillator(q, N, D, [*lower[:q], "1/2"], L=N % 2)
    expected = summary(oscillator.spectrum())
    assert expected == summary(oscillator.spectrum(engine="janet", converter="fglm"))
    assert expected == summary(oscillator.spectrum(engine="janet", formulation="bilinear"))
    assert oscillator.secular().polynomial == oscillator.secular(engine="janet").polynomial


def test_colliding_solutions_keep_their_multiplicity():
    # For N = 2 the zero of P solves 2d = 4z W(z), here (z - 1)^3 = 0.
    oscillator = Oscillator(2, 2, 2, [3, -3, 1])
    for route in ({}, {"engine": "janet"}, {"certify": True}):
        spectrum = oscillator.spectrum(**route)
        assert (spectrum.degree, spectrum.distinct) == (3, 1)
        assert [(level.multiplicity, level.coefficients, level.nodes) for level in spectrum] == [
            (3, (1, -1), 1)
        ]
        assert [power for _, power in oscillator.secular(**route).factors] == [3]


@pytest.mark.parametrize("kind", [{"converter": "fglm"}, {"factorizer": "flint"}, {"rooter": "flint"}])
def test_a_named_plugin_really_runs(kind):
    plugins = Oscillator(4, 4).spectrum(**kind).record.plugins
    assert plugins.items() >= kind.items()
    assert plugins["shortcut"] == "operators"
    with pytest.raises(InputError, match="closed-form does not take"):
        Oscillator(4, 4).spectrum(shortcut="closed-form", **kind)


def test_an_engine_consults_no_shortcut():
    for result in (Oscillator(2, 3).spectrum(engine="janet"), Oscillator(2, 3).secular(engine="janet")):
        assert "shortcut" not in result.record.plugins
        assert result.record.plugins["engine"] == "janet"


@pytest.mark.parametrize(
    "route", [{}, {"shortcut": "operators"}, {"engine": "janet"}, {"formulation": "bilinear"}]
)
def test_certify_ends_in_a_proof(route):
    for oscillator in (Oscillator(3, 3), Oscillator(2, 3, 3, [1, 2, 1])):
        assert oscillator.spectrum(certify=True, **route).guarantee == "proved"
        assert oscillator.secular(certify=True, **route).guarantee == "proved"


def test_a_shortcut_that_loses_solutions_is_caught():
    class Short(Shortcut):
        name = "short"

        def applies(self, oscillator):
            return True

        def solve(self, oscillator, context):
            return Quotient.from_matrices(oscillator.unknowns, [[{0: 1}]])

    magyari.register(Short)
    try:
        for method in (Oscillator(1, 2).spectrum, Oscillator(1, 2).secular):
            with pytest.raises(CheckFailedError, match="has 2 solutions"):
                method(shortcut="short")
    finally:
        unregister("short")


def test_a_shortcut_that_ignores_the_kinetic_factor_is_passed_over():
    class Old(Shortcut):
        name, priority = "old", 1000

        def applies(self, oscillator):
            return True

        def solve(self, oscillator, context):
            return Quotient.from_matrices(oscillator.unknowns, [[{0: 3}]])

    halved = Oscillator(1, 1, 3, [1, 1], kinetic="1/2")
    magyari.register(Old)
    try:
        assert [str(level.energy) for level in halved.spectrum()] == ["3/2"]
        with pytest.raises(InputError, match="only the kinetic factor 1"):
            halved.spectrum(shortcut="old")
    finally:
        unregister("old")


@pytest.mark.parametrize("command", ["spectrum", "secular"])
@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ("--engine nope", "unknown engine"),
        ("--rooter nope", "unknown rooter"),
        ("--shortcut nope", "unknown shortcut"),
        ("--shortcut closed-form --dimension 3 --alpha 1,1", "does not take finite D"),
        ("--shortcut operators --formulation bilinear", "needs an engine"),
        ("--json --csv", "choose one"),
    ],
)
def test_a_wrong_route_gets_one_line(cli, command, arguments, cause):
    outcome = cli(command, "-q", 1, "-N", 2, *arguments.split())
    assert (outcome.status, outcome.err.count("\n")) == (2, 1)
    assert cause in outcome.err


@pytest.mark.parametrize(
    "command",
    [
        "spectrum",
        "spectrum --complex",
        "spectrum --engine janet",
        "secular",
        "secular --shortcut operators",
    ],
)
def test_a_huge_request_is_refused_with_its_count(cli, command):
    outcome = cli(*command.split(), "-q", 40, "-N", 500)
    assert outcome.status == 4
    assert str(Oscillator(40, 500).count) in outcome.err
    assert "--max-solutions" in outcome.err


@pytest.mark.parametrize("command", ["spectrum", "secular", "export", "spectrum --engine janet"])
@pytest.mark.parametrize(("q", "N"), [(10**9, 1), (10**9, 10**9), (1, 10**30), (1, 10**8), (15000, 3)])
def test_absurd_sizes_are_refused_although_the_count_may_be_small(cli, command, q, N):
    outcome = cli(*command.split(), "-q", q, "-N", N)
    assert outcome.status == 4
    assert "--max-solutions" in outcome.err


def test_the_limit_counts_what_is_listed(cli):
    assert cli("spectrum", "-q", 5, "-N", 7, "--max-solutions", 30).status == 0
    assert "30 real solutions" in cli("spectrum", "-q", 5, "-N", 7, "--max-solutions", 29).err
    assert "462 solutions" in cli("spectrum", "-q", 5, "-N", 7, "--max-solutions", 461, "--complex").err
