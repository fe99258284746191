"""The number field of a problem's algebraic constants.

With w^2 = 2 and v^2 = 8 alone, v could be -2 w, and such a false case can have infinitely many solutions.
So each constant gets its minimal polynomial over those before it. All cases that are left are conjugate.
"""

from __future__ import annotations

from dataclasses import replace
from itertools import product
from math import prod
from typing import NamedTuple

from flint import fmpq_mat, fmpq_poly

from magyari.algebra.parametrization import Component
from magyari.algebra.primitive_elements import extensions
from magyari.algebra.ring import Polynomial, monic
from magyari.algebra.ring_maps import generator
from magyari.algebra.univariate import T, composed, coordinates, dense, factored, primitive
from magyari.numbers.point import Point
from magyari.pipeline.rooting import points_of
from magyari.problems.checks import are_as_meant, sign_of, value_at
from magyari.problems.problem import Added, Problem
from magyari.runtime.context import Context
from magyari.runtime.errors import InputError, LimitError

MAX_FIELD_DEGREE = 256


class Field(NamedTuple):
    """What is known of the constants: their degree over Q together, and whether all are real."""

    degree: int = 1
    is_real: bool = True


def settled(problem: Problem, context: Context) -> tuple[Problem, Field]:
    """The problem with `constants` in place of the added unknowns that stand for numbers."""
    numbers = problem.added_over(())
    if all(added.kind == "inverse" and added.argument.is_constant() for added in numbers):
        return problem, Field()
    tower = Tower(problem, context)
    relations = []
    with context.stage("constants"):
        for added in numbers:
            relations.append(tower.adjoin(added))
            if relations[-1].is_constant():  # a divisor is zero
                return replace(problem, equations=(relations[-1],), added=(), conditions=()), Field()
    field = Field(tower.modulus.degree(), tower.point.root.is_real)
    names = {added.name for added in numbers}
    return replace(
        problem,
        equations=(*problem.equations, *relations),
        added=tuple(added for added in problem.added if added.name not in names),
        constants=tuple(numbers),
    ), field


class Tower:
    """Q[t]/(modulus), with each constant as a polynomial in t, and the `point` at which they are as meant."""

    def __init__(self, problem: Problem, context: Context) -> None:
        self._problem, self._ring = problem, problem.ring
        self._context = context.varied(complex=True, rooter=None, certify=False)
        self._constants: list[Added] = []
        self._degrees: list[int] = []  # of each over those before it
        self.modulus, self._values = T, dict[str, fmpq_poly]()
        (self.point,) = self._points(self.modulus, self._values)

    def adjoin(self, added: Added) -> Polynomial:
        """Returns its minimal polynomial over the field so far, or 1 if it has no value."""
        own, below = generator(self._ring, added.name), self.modulus.degree()
        if added.kind == "zero":
            tail = [fmpq_poly([-value]) for value in dense(monic(added.argument)).coeffs()[:-1]]
        elif not (argument := self._element(added.argument)):
            if added.kind == "inverse":
                return own**0
            tail = [argument]
        elif added.kind == "root":
            tail = [argument, *[fmpq_poly()] * (added.order - 1)]
        elif added.kind == "inverse":
            tail = [argument.xgcd(self.modulus)[1]]
        elif (sign := sign_of(value_at(self.point, added.argument))) is None:
            number = self._problem.text_of(added.argument)
            raise InputError(f"abs takes real values, not {number}; write sqrt(u^2 + v^2) for abs(u + I*v)")
        else:
            tail = [sign * argument]
        self._constants.append(added)
        self._extend(added, tail)
        self._degrees.append(self.modulus.degree() // below)
        return added.relation(self._ring) if self._degrees[-1] == len(tail) > 1 else self._relation()

    def _extend(self, added: Added, tail: list[fmpq_poly]) -> None:
        if self.modulus.degree() * len(tail) > MAX_FIELD_DEGREE:
            raise LimitError(
                f"the roots among the coefficients pass degree {MAX_FIELD_DEGREE} over the rationals "
                "together; write decimals for some of them"
            )
        if len(tail) == 1:
            fields = [(self.modulus, T, tail[0])]
        else:
            fields = list(
                extensions(self.modulus, tail, lambda f: [g for g, _ in factored(f, self._context)])
            )
        for modulus, old, new in fields:
            values = {name: composed(value, old, modulus) for name, value in self._values.items()}
            values[added.name] = new
            for point in self._points(modulus, values):
                if are_as_meant(self._constants, self._ring, point):
                    self.modulus, self._values, self.point = modulus, values, point
                    return
        raise AssertionError("one of the conjugates is the principal one")

    def _points(self, modulus: fmpq_poly, values: dict[str, fmpq_poly]) -> list[Point]:
        numerators = tuple(values.get(name, fmpq_poly()) for name in self._ring.variables)
        return points_of(
            Component(primitive(modulus), numerators, fmpq_poly([1])), self._context, irreducible=True
        )

    def inverse(self, number: Polynomial) -> Polynomial:
        """The inverse of a polynomial in the constants that is not zero."""
        return self._in_constants(self._element(number).xgcd(self.modulus)[1])

    def _relation(self) -> Polynomial:
        """The first power of the newest constant that the lower monomials span, minus that combination."""
        top = generator(self._ring, self._constants[-1].name) ** self._degrees[-1]
        return top - self._in_constants(self._element(top))

    def _in_constants(self, element: fmpq_poly) -> Polynomial:
        gens, size = [generator(self._ring, c.name) for c in self._constants], self.modulus.degree()
        monomials = [
            prod(g**e for g, e in zip(gens, powers)) for powers in product(*map(range, self._degrees))
        ]
        span = fmpq_mat([coordinates(self._element(monomial), size) for monomial in monomials]).transpose()
        weights = span.solve(fmpq_mat([coordinates(element, size)]).transpose()).entries()
        return sum(monomial * weight for monomial, weight in zip(monomials, weights))

    def _element(self, polynomial: Polynomial) -> fmpq_poly:
        total = fmpq_poly()
        for monomial, coefficient in polynomial.terms():
            term = fmpq_poly([coefficient])
            for name, exponent in zip(self._ring.variables, monomial):
                if exponent:
                    term = term * self._values[name] ** int(exponent) % self.modulus
            total += term
        return total
