"""Recognises equations that are a lex basis already, as triangular ones are.

A basis in degrevlex would undo what they have achieved, at a cost that grows steeply with their degree.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cache
from itertools import islice

from flint import fmpq_poly, fmpz_poly

from magyari.algebra.basis import Basis
from magyari.algebra.parametrization import Component, Parametrization
from magyari.algebra.quotient import Quotient
from magyari.algebra.reduction import reduced_basis
from magyari.algebra.ring import Ring, integer_terms
from magyari.algebra.ring_maps import in_variables
from magyari.algebra.system import System
from magyari.algebra.univariate import T
from magyari.modular.membership import is_groebner
from magyari.modular.primes import digest_of, random_primes
from magyari.runtime.context import Context

LOW_DEGREE = 12  # up to here any engine is quick


def given_basis(system: System, context: Context) -> Basis | None:
    """The reduced lex basis in some order of the variables, if they are finitely solvable and form one."""
    settings = context.settings
    if settings.engine or settings.division or len(system.variables) == 1:
        return None
    if all(polynomial.total_degree() <= LOW_DEGREE for polynomial in system.polynomials):
        return None
    for names in dict.fromkeys(_triangular_orders(system)):
        ring = Ring(names, "lex", system.ring.modulus)
        given = Basis(ring, in_variables(system, names).polynomials)
        are_coprime = len(given) == len(names)  # the leading monomials, so that there is nothing to test
        is_exact = are_coprime or bool(ring.modulus) or settings.certify
        with context.stage("basis"):
            test = is_groebner if is_exact else _seems_groebner
            if are_coprime or (not given.is_inconsistent and test(given, context)):
                return Basis(ring, reduced_basis(ring, given, context), proved=is_exact)
    return None


def quotient_in(ring: Ring, basis: Basis, context: Context) -> Quotient:
    """The matrices of a basis, for a ring that has its variables in another order."""
    with context.stage("quotient"):
        own = Quotient.from_basis(basis, context)
    sources = list(map(basis.variables.index, ring.variables))
    places = list(map(ring.variables.index, basis.variables))
    return replace(
        own,
        ring=ring,
        products=[own.products[source] for source in sources],
        derived=[row._replace(variable=places[row.variable]) for row in own.derived],
        monomials=[tuple(monomial[source] for source in sources) for monomial in own.monomials or ()],
    )


def is_in_shape_position(basis: Basis) -> bool:
    """Whether a zero-dimensional basis is f(z), y - g(z), ... in lex order."""
    first, *others = map(sum, basis.leading_monomials)
    is_lex = basis.ring.order == "lex" or len(basis.variables) == 1 or first == 1
    return is_lex and all(degree == 1 for degree in others)


def shape_points(basis: Basis, variables: tuple[str, ...]) -> Parametrization:
    monomials, (first, *others) = basis.table.monomials, basis.table.rows

    def in_last_variable(indices: Sequence[int], coefficients: Sequence[int]) -> fmpq_poly:
        by_degree = {monomials[index][-1]: value for index, value in zip(indices, coefficients)}
        return fmpq_poly([by_degree.get(power, 0) for power in range(max(by_degree, default=-1) + 1)])

    tails = (in_last_variable(indices[1:], row[1:]) / -row[0] for indices, row in others)
    values = dict(zip(reversed(basis.variables), (T, *tails)))
    components = (
        _component(factor, [values[name] for name in variables], power)
        for factor, power in in_last_variable(*first).numer().factor_squarefree()[1]
    )
    return Parametrization(variables, tuple(components), basis.proved)


def _component(polynomial: fmpz_poly, values: list[fmpq_poly], multiplicity: int) -> Component:
    """Long coefficients mostly come from dividing by the derivative, and go when that is undone."""
    if all(value.denom().bit_length() <= 2 * polynomial.height_bits() for value in values):
        return Component(polynomial, tuple(values), T**0, multiplicity)
    modulus = fmpq_poly(polynomial)
    slope = modulus.derivative()
    return Component(polynomial, tuple(value * slope % modulus for value in values), slope, multiplicity)


def _triangular_orders(system: System) -> Iterator[tuple[str, ...]]:
    """Orders in which a power of each variable leads some equation.

    Where there is a choice, they follow the system's variables, then its equations upwards and downwards.
    """
    degrees = [polynomial.degrees() for polynomial in system.polynomials]

    @cache
    def leads(index: int, variable: int) -> bool:
        top = degrees[index][variable]
        return all(sum(m) == top for m in system.polynomials[index].monoms() if m[variable] == top)

    for by_variable, by_equation in ((-1, 0), (0, 1), (0, -1)):
        unplaced = [{v for v, degree in enumerate(own) if degree > 0} for own in degrees]
        order: list[int] = []
        while len(order) < len(system.variables):
            candidates = [(index, min(rest)) for index, rest in enumerate(unplaced) if len(rest) == 1]
            candidates.sort(key=lambda pair: by_equation * pair[0] + by_variable * pair[1])
            if (found := next((pair for pair in candidates if leads(*pair)), None)) is None:
                return  # no choice closes off another, so there is no such order
            order.append(found[1])
            unplaced = [rest - {found[1]} for rest in unplaced]
        yield tuple(system.variables[variable] for variable in reversed(order))


def _seems_groebner(basis: Basis, context: Context) -> bool:
    """Buchberger's test at two random primes."""
    rows = list(map(integer_terms, basis))
    primes = random_primes(context.random(digest_of([list(terms.items()) for terms in rows])))
    rings = (replace(basis.ring, modulus=prime) for prime in islice(primes, 2))
    images = (Basis(ring, list(map(ring.polynomial, rows))) for ring in rings)
    return all(
        image.leading_monomials == basis.leading_monomials and is_groebner(image, context) for image in images
    )
