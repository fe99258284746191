"""The chains of families of states."""

from dataclasses import replace
from random import Random

import pytest

import magyari
from magyari.physics.states import chains
from support.chains import holds, points_of

DECATIC = ("x^10 + a*x^6 + b*x^4 + c*x^2", "--dimension", 1, "-N", 3, "-L", 0, "--solve-for", "b")


def test_a_quadratic_for_the_energy_is_written_as_in_a_textbook(cli):
    assert (
        "E = 3*b +- 2*sqrt(b^2 + 2)" in cli("states", "x^6 + 2b*x^4 + c*x^2", "--dimension", 1, "-N", 2).out
    )


def test_two_equations_become_a_chain_with_as_many_solutions_as_their_resultant(cli):
    (family,) = cli("states", *DECATIC, "--json").json["families"]
    (chain,) = family["chains"]
    chain["steps"] = [{"unknown": "c", "equation": family["constraint"]}] * bool(chain["provided"]) + chain[
        "steps"
    ]
    points = points_of(chain | {"provided": []}, {"a": Random(0).random()})
    assert len(points) == 6
    assert all(holds(f"({text})/10^5", point) for text in family["equations"] for point in points)


def test_past_the_budget_a_family_shows_its_equations(monkeypatch, cli):
    monkeypatch.setattr(chains, "_WORK", 0)
    assert cli("states", *DECATIC, "--json").json["families"][0]["chains"] is None
    assert cli("states", *DECATIC).out.count(" = 0\n") == 3


def test_a_wrong_chain_fails_the_check(monkeypatch):
    ordered = chains._with_values
    monkeypatch.setattr(
        chains,
        "_with_values",
        lambda steps, values: ordered((replace(steps[0], equation=f"{steps[0].equation} - 1"),), values),
    )
    with pytest.raises(magyari.CheckFailedError):
        magyari.states("x^6 + 2b*x^4 + c*x^2", 1, N=2, L=0)
