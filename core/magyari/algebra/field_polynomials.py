"""Polynomials in several variables over a finite field, which python-flint has for prime fields alone."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from typing import Any, TypeAlias

from magyari.algebra.finite_field import Element, FiniteField, coordinates
from magyari.algebra.ring import Polynomial, Ring
from magyari.algebra.system import System

# A monomial, as the pairs of a variable's number and its positive exponent, by rising number.
Powers: TypeAlias = tuple[tuple[int, int], ...]
# Monomial to non-zero coefficient.
FieldPolynomial: TypeAlias = dict[Powers, Element]
# A variable's number to its value.
Assignment: TypeAlias = dict[int, Element]


def collected(terms: Iterable[tuple[Powers, Element]]) -> FieldPolynomial:
    total: FieldPolynomial = {}
    for powers, coefficient in terms:
        total[powers] = total[powers] + coefficient if powers in total else coefficient
    return {powers: coefficient for powers, coefficient in total.items() if not coefficient.is_zero()}


def variables_of(*polynomials: FieldPolynomial) -> list[int]:
    return sorted({variable for polynomial in polynomials for powers in polynomial for variable, _ in powers})


def total_degree(polynomial: FieldPolynomial) -> int:
    return max(sum(exponent for _, exponent in powers) for powers in polynomial)


def substituted(polynomial: FieldPolynomial, values: Mapping[int, Element]) -> FieldPolynomial:
    terms = []
    for powers, coefficient in polynomial.items():
        kept = []
        for variable, exponent in powers:
            if variable not in values:
                kept.append((variable, exponent))
            else:
                coefficient *= values[variable] if exponent == 1 else values[variable] ** exponent
        terms.append((tuple(kept), coefficient))
    return collected(terms)


def derivative(polynomial: FieldPolynomial, variable: int) -> FieldPolynomial:
    return collected(
        (
            tuple((v, e - (v == variable)) for v, e in powers if (v, e) != (variable, 1)),
            coefficient * exponent,
        )
        for powers, coefficient in polynomial.items()
        if (exponent := dict(powers).get(variable))
    )


def as_function(polynomial: FieldPolynomial, field: FiniteField) -> FieldPolynomial:
    """The polynomial with the same values on the field, and with exponents below the field's size."""
    units = field.size - 1
    return collected(
        (tuple((variable, (exponent - 1) % units + 1) for variable, exponent in powers), coefficient)
        for powers, coefficient in polynomial.items()
    )


def to_univariate(polynomial: FieldPolynomial, field: FiniteField) -> Any:
    dense = [field.context.zero()] * (total_degree(polynomial) + 1)
    for powers, coefficient in polynomial.items():
        dense[powers[0][1] if powers else 0] = coefficient
    return field.polynomials(dense)


def from_univariate(polynomial: Any, variable: int) -> FieldPolynomial:
    return collected((((variable, e),) if e else (), c) for e, c in enumerate(polynomial.coeffs()))


def over_field(
    polynomial: Polynomial, variables: Sequence[int | None], field: FiniteField
) -> FieldPolynomial:
    """The polynomial over the prime field, as one over the extension.

    `variables` numbers the ring's variables, with None for the generator.
    """
    scalar, generator = field.context, field.context.gen()
    terms = []
    for monomial, coefficient in polynomial.terms():
        powers = {variable: int(exponent) for variable, exponent in zip(variables, monomial) if exponent}
        value = scalar(int(coefficient)) * generator ** powers.pop(None, 0)
        terms.append((tuple(sorted(powers.items())), value))
    return collected(terms)  # type: ignore[arg-type]  # None was popped


def over_prime_field(
    polynomials: Iterable[FieldPolynomial], variables: Sequence[int], field: FiniteField
) -> System:
    """The same ideal as an engine takes it: a generator becomes a last variable, with its own equation."""
    width = len(variables) + (field.degree > 1)
    ring = Ring(tuple(f"x{position}" for position in range(width)), modulus=field.prime)

    def lifted(terms: Iterable[tuple[Powers, Sequence[int]]]) -> Polynomial:
        expanded: dict[tuple[int, ...], int] = {}
        for powers, values in terms:
            exponents = dict(powers)
            monomial = [exponents.get(variable, 0) for variable in variables]
            expanded |= {(*monomial, power)[:width]: value for power, value in enumerate(values)}
        return ring.polynomial(expanded)

    equations = [lifted(zip(p, map(coordinates, p.values()))) for p in polynomials]
    return System(ring, [*equations, lifted([((), field.coefficients)])] if field.degree > 1 else equations)
