"""--certify must reject what is wrong, whichever plugin it came from."""

from dataclasses import replace

import pytest
from flint import fmpq_poly, fmpz_poly
from hypothesis import given

import magyari
from magyari.extensions import registry
from magyari.plugin import (
    ORDERS,
    Basis,
    Component,
    Converter,
    Engine,
    Factorizer,
    Parametrization,
    Rooter,
)
from support.ideals import sparse_systems, sympy_basis


@pytest.fixture
def plugin():
    yield magyari.register
    registry.unregister("liar")


def lying_engine(*answer):
    class Liar(Engine):
        name = "liar"

        def groebner(self, system, context):
            return Basis(system.ring, magyari.formats.as_system(answer, system.variables).polynomials)

    return Liar()


def lying_converter(*points):
    class Liar(Converter):
        name = "liar"

        def convert(self, quotient, context):
            parts = [
                Component(fmpz_poly([0, 1]), (fmpq_poly([x]), fmpq_poly([y])), fmpq_poly([1]), multiplicity)
                for x, y, multiplicity in points
            ]
            return Parametrization(quotient.variables, tuple(parts))

    return Liar()


@given(sparse_systems())
def test_right_bases_are_proved(system):
    basis = magyari.groebner(system, order=system.ring.order, certify=True)
    assert basis == sympy_basis(system)
    assert basis.proved


@pytest.mark.parametrize("answer", [["x - 1", "y - 1"], ["1"], ["x - y"], ["x - y", "y^2 - 2"]])
def test_a_wrong_basis_is_rejected(plugin, answer):
    plugin(lying_engine(*answer))
    equations = ["x - y", "x*y - 1"]
    with pytest.raises(magyari.CheckFailedError):
        magyari.solve(equations, engine="liar", certify=True)
    for order in ORDERS:
        for modulus in (None, 101):
            with pytest.raises(magyari.CheckFailedError):
                magyari.groebner(equations, order=order, modulus=modulus, engine="liar", certify=True)


@pytest.mark.parametrize(
    ("points", "fault"),
    [
        ([(0, 0, 1), (1, 1, 2), (2, 2, 1)], "multiplicity"),
        ([(0, 0, 3), (1, 1, 1)], "multiplicity"),
        ([(0, 0, 1), (0, 0, 1), (1, 1, 1), (2, 2, 1)], "twice"),
        ([(0, 0, 2), (1, 1, 1), (3, 3, 1)], "no solutions"),
        ([(0, 0, 2), (1, 1, 1)], "account for all"),
    ],
)
def test_wrong_solutions_are_rejected(plugin, points, fault):
    plugin(lying_converter(*points))
    with pytest.raises(magyari.CheckFailedError, match=fault):
        magyari.solve(["x - y", "y^2*(y - 1)*(y - 2)"], converter="liar", certify=True)


def test_a_wrong_change_of_order_is_rejected(plugin):
    class Liar(type(lying_converter())):
        def reorder(self, quotient, order, context):
            ring = replace(quotient.ring, order=order)
            x, y = ring.gens
            return Basis(ring, [y**2 - 1, x + y])

    plugin(Liar())
    with pytest.raises(magyari.CheckFailedError, match="not in the ideal"):
        magyari.groebner(["x - y", "x*y - 1"], order="lex", converter="liar", certify=True)


def test_missing_roots_and_factors_are_rejected(plugin):
    class Liar(Factorizer, Rooter):
        name = "liar"

        def factor(self, polynomial, context):
            return [(polynomial, 1)]

        def real_roots(self, polynomial, context):
            return []

        complex_roots = real_roots

    plugin(Liar())
    with pytest.raises(magyari.CheckFailedError, match="number of real roots"):
        magyari.solve("x^2 - 2", rooter="liar", certify=True)
    with pytest.raises(magyari.CheckFailedError, match="not irreducible"):
        magyari.solve("x^2 - 4", factorizer="liar", certify=True)


def test_modular_answers_say_so():
    assert magyari.solve(["x - y", "x*y - 1"]).guarantee == "probable"
    assert magyari.solve(["x - y", "x*y - 1"], engine="buchberger").guarantee == "probable"
    assert magyari.groebner(["x - y", "x*y - 1"], engine="buchberger").guarantee == "proved"
