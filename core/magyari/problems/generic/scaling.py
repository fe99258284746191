"""Finds the scalings that keep a system, so that as many parameters can be set to 1 and put back later."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from math import lcm
from operator import mul, sub
from typing import TypeAlias

from flint import fmpq, fmpq_mat, fmpz_mat

from magyari.algebra.ring import Polynomial
from magyari.modular.sparse_interpolation import Sparse

# Exponents of the unknowns, of any sign.
Powers: TypeAlias = Sequence[int]


class Scaling:
    """The scalings of polynomials whose last variables are `parameters`. The `free` ones are not set to 1."""

    def __init__(self, polynomials: Iterable[Polynomial], unknowns: int, parameters: int) -> None:
        size, differences = unknowns + parameters, set()
        for polynomial in polynomials:
            first, *others = ((*m[unknowns:], *m[:unknowns]) for m in polynomial.monoms())
            differences |= {tuple(map(sub, other, first)) for other in others}
        matrix = fmpz_mat([[0] * size, *map(list, differences)])
        kernel, nullity = (matrix.transpose() * matrix).nullspace()
        gradings = fmpq_mat(kernel.transpose()).rref()[0].table()[:nullity]
        # In echelon form, each grading gives one of the fixed parameters weight 1, and the others of them 0.
        pivots = (next(column for column, weight in enumerate(row) if weight) for row in gradings)
        self._gradings = {pivot: row for pivot, row in zip(pivots, gradings) if pivot < parameters}
        self._parameters = parameters
        self.free = [position for position in range(parameters) if position not in self._gradings]

    def reduced(self, terms: Sparse) -> Sparse:
        """A polynomial in the parameters, in the free ones."""
        result: Sparse = {}
        for monomial, value in terms.items():
            short = tuple(monomial[position] for position in self.free)
            result[short] = result.get(short, 0) + value
        return result

    def restored(self, coefficients: Sequence[Sparse], powers: Sequence[Powers]) -> list[Sparse]:
        """The coefficients of a homogeneous polynomial, from those in the free parameters."""
        if not self._gradings:
            return list(coefficients)
        columns = {
            position: [[monomial[place] for monomial in terms] for terms in coefficients]
            for place, position in enumerate(self.free)
        }
        for pivot, grading in self._gradings.items():
            columns[pivot] = self._exponents(grading, coefficients, powers)
        return [
            dict(zip(zip(*(columns[position][k] for position in range(self._parameters))), terms.values()))
            for k, terms in enumerate(coefficients)
        ]

    def _exponents(
        self, grading: list[fmpq], coefficients: Sequence[Sparse], powers: Sequence[Powers]
    ) -> list[list[int]]:
        """The exponents of a fixed parameter: what each term's weight falls short of the greatest."""
        scale = lcm(*(int(weight.q) for weight in grading))
        whole = [int(weight * scale) for weight in grading]
        of_free, of_unknowns = [whole[position] for position in self.free], whole[self._parameters :]
        weights = [
            [offset + sum(map(mul, monomial, of_free)) for monomial in terms]
            for terms, offset in zip(coefficients, (sum(map(mul, own, of_unknowns)) for own in powers))
        ]
        top = max(weight for row in weights for weight in row)
        return [[(top - weight) // scale for weight in row] for row in weights]
