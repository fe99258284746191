"""The maximal minors of a Jacobian matrix."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from magyari.algebra.ring import Polynomial, Ring


class Minors:
    """The nonzero maximal minors, by their columns, of the derivatives by the variables at some positions."""

    def __init__(self, columns: Sequence[int], by_columns: dict[frozenset[int], Polynomial]) -> None:
        self._columns, self._by_columns = columns, by_columns

    @classmethod
    def of(cls, ring: Ring, rows: Iterable[Polynomial], columns: Sequence[int]) -> Minors:
        minors = cls(columns, {frozenset(): ring.context.constant(1)})
        for row in rows:
            minors = minors.with_row(row)
        return minors

    @property
    def polynomials(self) -> list[Polynomial]:
        return list(self._by_columns.values())

    def with_row(self, row: Polynomial) -> Minors:
        """The minors with one more polynomial, by Laplace's expansion along its row."""
        found: dict[frozenset[int], Polynomial] = {}
        slopes = {column: slope for column in self._columns if (slope := row.derivative(column))}
        for columns, minor in self._by_columns.items():
            for column in slopes.keys() - columns:
                sign = (-1) ** sum(other > column for other in columns)
                found[columns | {column}] = found.get(columns | {column}, 0) + sign * slopes[column] * minor
        return Minors(self._columns, {columns: minor for columns, minor in found.items() if minor})
