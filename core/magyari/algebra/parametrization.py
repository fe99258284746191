"""Finitely many solutions as functions of the roots of univariate polynomials."""

from __future__ import annotations

from dataclasses import dataclass

from flint import fmpq_poly, fmpz_poly

from magyari.algebra.univariate import remainder


@dataclass(frozen=True)
class Component:
    """One solution for each root t of a squarefree `polynomial`, all of one multiplicity.

    Variable i is `numerators[i]` over `denominator`, at t. Different roots give different
    solutions, and a solution is real exactly when its root is.
    """

    polynomial: fmpz_poly
    numerators: tuple[fmpq_poly, ...]
    denominator: fmpq_poly
    multiplicity: int = 1

    @property
    def degree(self) -> int:
        return self.polynomial.degree()

    def restricted(self, factor: fmpz_poly, multiplicity: int | None = None) -> Component:
        """The solutions at the roots of a factor of the polynomial."""
        # Reducing modulo a large factor would swell the coefficients for little gain in degree.
        parts = [*self.numerators, self.denominator]
        if factor.degree() <= max(2, self.degree // 8):
            parts = [remainder(part, factor) for part in parts]
        return Component(factor, tuple(parts[:-1]), parts[-1], multiplicity or self.multiplicity)


@dataclass(frozen=True)
class Parametrization:
    """All solutions of a zero-dimensional ideal, each in exactly one component."""

    variables: tuple[str, ...]
    components: tuple[Component, ...]
    proved: bool = False

    @property
    def degree(self) -> int:
        return sum(component.degree * component.multiplicity for component in self.components)

    @property
    def distinct(self) -> int:
        return sum(component.degree for component in self.components)
