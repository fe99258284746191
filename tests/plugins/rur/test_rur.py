import pytest
from flint import fmpq, fmpq_poly
from hypothesis import assume, given

import magyari
from magyari.extensions import registry
from magyari.plugin import Quotient, primitive
from magyari.runtime.context import Context
from support.ideals import cyclic, sparse_systems

pytestmark = pytest.mark.kernel


def rational_solutions(parametrization):
    found = {}
    for part in parametrization.components:
        for root, _ in fmpq_poly(part.polynomial).roots():
            found[tuple(n(root) / part.denominator(root) for n in part.numerators)] = part.multiplicity
    return found


@pytest.mark.parametrize("name", ["rur", "fglm"])
@given(system=sparse_systems())
def test_eliminants_are_minimal_polynomials(name, system):
    basis = magyari.groebner(system.texts(), system.variables)
    assume(basis.is_zero_dimensional)
    quotient = Quotient.from_basis(basis)
    for variable in range(len(system.variables)):
        found = registry.named("converter", name).eliminant(quotient, variable, Context())
        assert found == primitive(quotient.matrix(variable).minpoly())


def test_matrices_with_no_cyclic_vector():
    def diagonal(*entries):
        return [{k: entry} for k, entry in enumerate(entries)]

    quotient = Quotient.from_matrices("xy", [diagonal(1, 1, 1, 2), diagonal(5, 5, fmpq(1, 3), 5)])
    found = registry.named("converter", "rur").convert(quotient, Context())
    assert rational_solutions(found) == {(1, 5): 2, (1, fmpq(1, 3)): 1, (2, 5): 1}


def test_a_symmetric_system_is_lifted_in_parts():
    context = Context()
    found = registry.named("converter", "rur").convert(
        Quotient.from_basis(magyari.groebner(cyclic(6))), context
    )
    assert found.degree == found.distinct == 156
    assert len(found.components) == context.record.statistics["parts"] > 1
