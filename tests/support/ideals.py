"""Small ideals for the exact algorithms, and SymPy's answers for them."""

import math

import sympy
from flint import fmpq
from hypothesis import strategies as st

from magyari.plugin import ORDERS, Basis, Ring, System

SYMPY_ORDERS = {"degrevlex": "grevlex", "deglex": "grlex", "lex": "lex"}


def exponents(count, highest=3):
    return st.tuples(*[st.integers(0, highest)] * count)


@st.composite
def monomial_ideals(draw):
    """Generators, not always minimal, and the number of variables."""
    count = draw(st.integers(1, 4))
    return draw(st.lists(exponents(count), max_size=6)), count


@st.composite
def sparse_systems(draw):
    """Of any dimension, in any order, over Q or a prime field."""
    count = draw(st.integers(2, 3))
    modulus = draw(st.sampled_from([None, 2, 3, 2**31 - 1]))
    ring = Ring(tuple("xyz"[:count]), draw(st.sampled_from(ORDERS)), modulus)
    monomials = exponents(count).filter(lambda monomial: sum(monomial) <= 4)
    terms = st.dictionaries(monomials, st.sampled_from([1, -1, 2, 3, -5]), min_size=2, max_size=3)
    return System(ring, [ring.polynomial(t) for t in draw(st.lists(terms, min_size=2, max_size=3))])


def cyclic(count, order="degrevlex", modulus=None):
    ring = Ring(tuple(f"x{index}" for index in range(count)), order, modulus)
    twice = ring.gens * 2
    sums = [sum(math.prod(twice[i : i + size]) for i in range(count)) for size in range(1, count)]
    return System(ring, [*sums, math.prod(ring.gens) - 1])


def sympy_basis(system):
    ring = system.ring
    symbols = sympy.symbols(ring.variables)
    field = {"modulus": ring.modulus} if ring.modulus else {"domain": "QQ"}
    given = [
        sympy.Poly({tuple(map(int, m)): sympy.Rational(str(c)) for m, c in p.terms()}, symbols, **field)
        for p in system.polynomials
    ]
    found = sympy.groebner(given, symbols, order=SYMPY_ORDERS[ring.order], **field).polys if given else []
    return Basis(ring, [ring.polynomial({m: fmpq(str(c)) for m, c in p.terms()}) for p in found])
