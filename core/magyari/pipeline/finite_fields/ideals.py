"""Ideals over a finite field, by engines that know only its prime field."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from magyari.algebra.basis import Basis
from magyari.algebra.field_polynomials import FieldPolynomial, over_field, over_prime_field, variables_of
from magyari.algebra.finite_field import FiniteField
from magyari.algebra.system import System
from magyari.extensions import registry
from magyari.pipeline.groebner.bases import groebner_basis
from magyari.runtime.context import Context
from magyari.runtime.settings import DEFAULT_MAX_SOLUTIONS

# Up to this size of field, the equations x^q = x make a basis cheaper. Beyond, their degree makes it dearer.
TINY_FIELD = 5


class Ideal(NamedTuple):
    """An ideal over a finite field.

    `variables` numbers those of the basis's ring, but for a generator, which comes last.
    """

    field: FiniteField
    variables: list[int]
    basis: Basis

    @property
    def degree(self) -> int:
        """The degree: in dimension 0, the solutions over the algebraic closure, with multiplicity."""
        return self.basis.hilbert_series.degree // self.field.degree

    def polynomials(self) -> list[FieldPolynomial]:
        return [over_field(polynomial, [*self.variables, None], self.field) for polynomial in self.basis]


class FieldEngine:
    """Every basis of a run over a finite field comes from here, so `proved` speaks for all of them."""

    def __init__(self, field: FiniteField, context: Context) -> None:
        self.field = field
        self.context = context
        self.proved = True

    @property
    def takes_lex(self) -> bool:
        name = self.context.settings.engine
        return name is None or "lex" in registry.named("engine", name).orders

    def basis(self, system: System) -> Basis:
        # The limit is on the points that are listed. A basis also counts their conjugates, and more.
        most = max(self.context.settings.max_solutions, DEFAULT_MAX_SOLUTIONS)
        basis = groebner_basis(system, self.context.varied(max_solutions=most))
        self.proved &= basis.proved
        return basis

    def ideal(self, polynomials: Sequence[FieldPolynomial]) -> Ideal:
        """The ideal of the polynomials, in degrevlex order and in the variables that occur."""
        variables = variables_of(*polynomials)
        return Ideal(self.field, variables, self.basis(over_prime_field(polynomials, variables, self.field)))

    def in_lex_order(self, ideal: Ideal) -> Ideal:
        if len(ideal.basis.variables) == 1:
            return ideal
        return ideal._replace(basis=self.basis(System(ideal.basis.ring, list(ideal.basis)).ordered("lex")))
