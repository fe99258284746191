from itertools import combinations

import pytest
from flint import fmpq
from hypothesis import given, settings

from magyari import TimeLimitError
from magyari.algebra.monomials import divides
from magyari.algebra.reduction import is_groebner, normal_form, reduced_basis, s_polynomial
from magyari.plugin import Basis, Context, Ring
from magyari.runtime.settings import Settings
from support.ideals import cyclic, sparse_systems, sympy_basis


def test_textbook_division_and_s_polynomial():
    """Cox, Little and O'Shea, chapter 2, sections 3 and 6."""
    ring = Ring(("x", "y"), "lex")
    x, y = ring.gens
    assert normal_form(x**2 * y + x * y**2 + y**2, [2 * x * y - 2, 0 * x, y**2 - 1], ring) == x + y + 1
    x, y = Ring(("x", "y"), "deglex").gens
    found = s_polynomial(x**3 * y**2 - x**2 * y**3 + x, 3 * x**4 * y + y**2)
    assert found == -(x**3) * y**3 + x**2 - fmpq(1, 3) * y**3


@given(sparse_systems())
def test_normal_form_drops_exactly_the_part_in_the_ideal(system):
    basis = sympy_basis(system)
    x, y, *_ = system.ring.gens
    terms = ((x + 2 * y + 1) ** 4).to_dict()
    outside = {m: c for m, c in terms.items() if not any(divides(d, m) for d in basis.leading_monomials)}
    rest = system.ring.polynomial(outside)
    member = sum((x - y + index) * p for index, p in enumerate(system.polynomials))
    assert normal_form(rest + member, basis, system.ring) == rest


@given(sparse_systems())
def test_reduced_basis_undoes_redundancy_and_unreduced_tails(system):
    basis = list(sympy_basis(system))
    spoiled = [-sum(basis[: index + 1]) for index in range(len(basis))]
    assert reduced_basis(system.ring, [*system.polynomials, *spoiled]) == basis


@settings(max_examples=100)
@given(sparse_systems())
def test_is_groebner_agrees_with_the_test_of_all_pairs(system):
    ring, basis = system.ring, list(sympy_basis(system))
    assert is_groebner(Basis(ring, basis), Context())
    for part in (system.polynomials, basis[1:], basis[:-1], [*basis[::2], *system.polynomials]):
        expected = all(normal_form(s_polynomial(*pair), part, ring) == 0 for pair in combinations(part, 2))
        assert is_groebner(Basis(ring, part), Context()) == expected


@pytest.mark.parametrize("modulus", [None, 32003])
def test_one_wrong_coefficient_is_noticed(modulus):
    basis = sympy_basis(cyclic(4, modulus=modulus))
    for index in range(1, len(basis)):
        wrong = [p + int(position == index) for position, p in enumerate(basis)]
        assert not is_groebner(Basis(basis.ring, wrong), Context())


def test_is_groebner_minds_the_time_out():
    with pytest.raises(TimeLimitError):
        is_groebner(sympy_basis(cyclic(4)), Context(Settings(timeout=1e-9)))
