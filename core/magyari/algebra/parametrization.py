"""Finitely many solutions as functions of the roots of univariate polynomials."""

from __future__ import annotations

from dataclasses import dataclass

from flint import fmpq_poly, fmpz_poly

from magyari.algebra.univariate import remainder


@dataclass(frozen=True)
class Component:
    """One solution for each root t of a squarefree polynomial, all of one multiplicity.

    Different roots give different solutions, and a solution is real exactly when its root is.

    Parameters
    ----------
    polynomial : fmpz_poly
        The polynomial in t.
    numerators : tuple of fmpq_poly
        One for each variable, whose value is its numerator over the denominator, at t.
    denominator : fmpq_poly
        Common to all variables.
    multiplicity : int
        That of each solution.
    """

    polynomial: fmpz_poly
    numerators: tuple[fmpq_poly, ...]
    denominator: fmpq_poly
    multiplicity: int = 1

    @property
    def degree(self) -> int:
        """The number of its solutions."""
        return self.polynomial.degree()

    def restricted(self, factor: fmpz_poly, multiplicity: int | None = None) -> Component:
        """The solutions at the roots of a factor of the polynomial.

        Parameters
        ----------
        factor : fmpz_poly
            A divisor of the polynomial.
        multiplicity : int, optional
            That of those solutions, by default this component's.
        """
        # Reducing modulo a large factor would swell the coefficients for little gain in degree.
        parts = [*self.numerators, self.denominator]
        if factor.degree() <= max(2, self.degree // 8):
            parts = [remainder(part, factor) for part in parts]
        return Component(factor, tuple(parts[:-1]), parts[-1], multiplicity or self.multiplicity)


@dataclass(frozen=True)
class Parametrization:
    """All solutions of a zero-dimensional ideal, as functions of the roots of some polynomials.

    Parameters
    ----------
    variables : tuple of str
        The names of the unknowns.
    components : tuple of Component
        Each solution is in exactly one of these.
    proved : bool
        Whether no step was left to chance.

    Examples
    --------
    >>> from flint import fmpq_poly, fmpz_poly
    >>> root_of_two = Component(fmpz_poly([-2, 0, 1]), (fmpq_poly([0, 1]),), fmpq_poly([1]), multiplicity=3)
    >>> found = Parametrization(("x",), (root_of_two,))
    >>> found.distinct, found.degree
    (2, 6)
    """

    variables: tuple[str, ...]
    components: tuple[Component, ...]
    proved: bool = False

    @property
    def degree(self) -> int:
        """The number of complex solutions, with multiplicity."""
        return sum(component.degree * component.multiplicity for component in self.components)

    @property
    def distinct(self) -> int:
        """The number of different complex solutions."""
        return sum(component.degree for component in self.components)
