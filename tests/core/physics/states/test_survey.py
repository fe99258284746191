"""The search for exact states among levels that are known, and what it proves of their number."""

import pytest
from flint import fmpq

import magyari
from magyari.physics.potentials.potential import Potential
from magyari.physics.potentials.question import question_of
from magyari.physics.states.search import StateSearch
from magyari.physics.states.survey import Survey
from magyari.runtime.context import Context
from magyari.runtime.settings import Settings


def survey_of(potential, L=None, kinetic=1, levels=None, **domain):
    question = question_of(Potential.read(potential), None, kinetic, L, **domain)
    return Survey(question, levels, None, Context(Settings()))


def around(*energies):
    return [(fmpq(*(E - 1e-9).as_integer_ratio()), fmpq(*(E + 1e-9).as_integer_ratio())) for E in energies]


@pytest.fixture
def sizes(monkeypatch):
    """Each N for which a system is built."""
    tried, add = [], StateSearch.add
    monkeypatch.setattr(
        StateSearch, "add", lambda *given, **more: (tried.append(given[3]), add(*given, **more))
    )
    return tried


@pytest.mark.parametrize(
    ("potential", "more"),
    [
        ("r^2 + 2/r", {}),
        ("r^2 + 2r - 2/r", {}),
        ("x^6 - 11x^2", {}),
        ("x^2 + 8(2x^2 - 1)/(2x^2 + 1)^2", {}),
        ("(6x^2 - 2)/(1 + x^2)^2", {}),
        ("(7 sinh(x) - 11)/cosh(x)^2", {}),
        ("-sqrt(8)/(r + sqrt(2))", {}),
        ("exp(2abs(x)) - 7exp(abs(x))", {}),
        ("sin(x)^2 - 3cos(x)", {}),
        ("2/cos(x)^2", {}),
        ("25(1 - exp(-x))^2", {"interval": "log(5/4)..inf"}),
        ("0", {"interval": "0..pi/2", "boundary": "neumann"}),
        ("2/cos(x)^2", {"interval": "0..pi/4", "boundary": "dirichlet,2"}),
        ("-1/r", {"kinetic": "1/2", "interval": "0..2"}),
    ],
)
def test_every_state_is_found_again_from_its_energy(potential, more):
    every = magyari.states(potential, max_n=8, **more)
    among = {wave.L: around(*(float(s.energy) for s in every if s.L == wave.L)) for wave in every.waves}
    found = [(state.energy, state.nodes) for state in survey_of(potential, **more).states(among=among)]
    assert [(state.energy, state.nodes) for state in every] == found[: len(every)] != []


def test_each_partial_wave_gets_all_its_levels():
    among = {L: around(*(-0.5 / n**2 for n in range(L + 1, L + 4))) for L in range(3)}
    found = survey_of("-1/r", range(3), "1/2", 3).states(among=among)
    assert {(state.L, state.nodes) for state in found} >= {(L, n) for L in range(3) for n in range(3)}
    listed = magyari.states("-1/r", L=range(3), kinetic="1/2", levels=3)
    assert (len(listed), listed[-1].energy.exact) == (9, "-1/50")


@pytest.mark.parametrize(
    ("potential", "more", "energies", "expected"),
    [
        ("r^2 + 1/r", {}, [4.0578770079711929, 7.9096727911], []),
        ("r^2 + 2/r", {}, [5.0, 8.77], [2]),
        ("400sin(2x)^2 - 40cos(2x) + 1", {"interval": "-pi/2..pi/2"}, [1.0, 78.9161956771], []),
    ],
)
def test_no_system_is_built_for_an_energy_that_is_no_level(sizes, potential, more, energies, expected):
    survey_of(potential, **more).states(among={None: around(*energies)})
    assert sizes == expected


@pytest.mark.parametrize(
    ("potential", "totals"),
    [
        ("-6/cosh(x)^2", {0: 1, 1: 1}),
        ("-2/cosh(x)^2", {0: 1, 1: 0}),
        ("25(1 - exp(-x))^2", {None: 5}),
        ("exp(2x) - 6exp(x)", {None: 3}),
        ("-6/(exp(r) - 1)", {0: 2}),
        ("1/r", {0: 0}),
        ("-2/r", {}),
        ("x^2", {}),
        ("x^6 - 7x^2", {}),
        ("exp(2abs(x)) - 7exp(abs(x))", {}),
    ],
)
def test_totals_are_given_only_where_all_bound_states_were_found(potential, totals):
    survey = survey_of(potential, levels=6)
    survey.last_N = 8
    states = survey.states()
    assert survey.totals == totals
    among = {wave.L: around(*(float(s.energy) for s in states if s.L == wave.L)) for wave in survey.waves}
    survey.states(among=among)
    assert survey.totals == totals


def test_a_short_list_of_levels_proves_no_total():
    survey = survey_of("25(1 - exp(-x))^2")
    survey.states(among={None: around(4.75, 12.75)})
    assert survey.totals == {}
