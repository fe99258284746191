from dataclasses import replace

import pytest
from hypothesis import assume, given

import magyari
from magyari.extensions import registry
from magyari.plugin import ORDERS, Quotient
from magyari.runtime.context import Context
from magyari_fglm import conversion
from support.ideals import cyclic, sparse_systems, sympy_basis

pytestmark = pytest.mark.kernel


def converted(basis, order):
    return registry.named("converter", "fglm").reorder(Quotient.from_basis(basis), order, Context())


@pytest.mark.parametrize("kernel_is_missing", [False, True])
@given(system=sparse_systems())
def test_any_order_to_any_other(kernel_is_missing, system):
    basis = sympy_basis(system)
    assume(basis.is_zero_dimensional)
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(conversion, "kernel_missing", lambda: kernel_is_missing)
        for order in ORDERS:
            assert converted(basis, order) == sympy_basis(system.ordered(order))


def test_a_round_trip_outside_shape_position():
    basis = magyari.groebner(cyclic(5))
    lex = converted(basis, "lex")
    assert len(lex) == 11
    assert converted(lex, "degrevlex") == basis


def test_a_modular_result_is_not_called_proved():
    exact = replace(magyari.groebner(cyclic(3)), proved=True)
    assert not converted(exact, "lex").proved
    assert magyari.groebner(cyclic(3), order="lex", certify=True).proved
