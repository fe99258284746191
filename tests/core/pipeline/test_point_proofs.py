"""The proof of a parametrization, given wrong ones directly: in a run, later checks would hide its faults."""

import pytest
from flint import fmpq_poly, fmpz_poly

import magyari
from magyari import CheckFailedError
from magyari.formats import as_system
from magyari.pipeline.proofs import points
from magyari.plugin import Component, Context, Parametrization, Quotient

t = fmpz_poly([0, 1])


def component(polynomial, numerator=t, denominator=1, multiplicity=1):
    return Component(polynomial, (fmpq_poly(numerator),), fmpq_poly(denominator), multiplicity)


def proved(equation, *components):
    system = as_system([equation])
    return points.proved_solutions(
        system,
        Parametrization(("x",), components),
        None,
        lambda: Quotient.from_basis(magyari.groebner(system, certify=True)),
        Context(),
    ).proved


@pytest.mark.parametrize(
    ("equation", "right", "wrong"),
    [
        ("x^2 - 1", [component(t**2 - 1)], [component(t**2 - 1, 1)]),
        ("x^2 - 1", [component(t**2 - 1)], [component((t - 1) * (t - 5), t * (t - 5), t - 5)]),
        ("x^130 - 4", [component(t**65 - 2), component(t**65 + 2)], [component(t**65 - 2)] * 2),
    ],
    ids=["two roots give one point", "a point is 0/0", "a long list"],
)
def test_points_must_be_distinct(equation, right, wrong):
    assert proved(equation, *right)
    with pytest.raises(CheckFailedError, match="listed twice"):
        proved(equation, *wrong)


def test_points_must_be_solutions():
    assert proved("x^2 - 1", component(t - 1), component(t + 1))
    with pytest.raises(CheckFailedError, match="no solutions"):
        proved("x^2 - 1", component(t - 1), component(t + 2))


def test_a_prime_in_a_denominator_shows_no_multiplicity(monkeypatch):
    monkeypatch.setattr(points, "random_primes", lambda _: iter([101]))
    claim = component(t), component(101 * t - 1, multiplicity=2)
    assert proved("x*(101*x - 1)^2", *claim)
    with pytest.raises(CheckFailedError, match="a multiplicity is wrong"):
        proved("x^2*(101*x - 1)", *claim)
