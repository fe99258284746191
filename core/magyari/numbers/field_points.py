"""The answer of `solve` over a finite field."""

from __future__ import annotations

import operator
from collections.abc import Iterator
from dataclasses import dataclass
from functools import total_ordering
from typing import Any

from magyari.algebra.finite_field import FiniteField, coordinates
from magyari.algebra.symbols import symbol_of
from magyari.numbers.mappings import ValuesField
from magyari.numbers.numeric import Operator
from magyari.numbers.solutions import Solution, Solutions


def _in_the_field(operation: Operator) -> tuple[Operator, Operator]:
    """The method for an operation with an integer or a value of the same field, and its reflection."""

    def method(self: FieldValue, other: object, order: int = 1) -> Any:
        if isinstance(other, int):
            other = FieldValue(self.field, coordinates(self.field.context(other)))
        if not isinstance(other, FieldValue) or other.field != self.field:
            return NotImplemented
        operands = [self.field.element(each.coordinates) for each in (self, other)[::order]]
        return FieldValue(self.field, coordinates(operation(*operands)))

    return method, lambda self, other: method(self, other, -1)


@total_ordering
@dataclass(frozen=True, eq=False)
class FieldValue:
    """An element of a finite field: `coordinates` are its coefficients of 1, the generator, and so on.

    An element of the prime field equals its least residue, and no other integer. Values are ordered as
    the integers that have their coordinates for digits. + - * / and integer powers stay in the field.
    """

    field: FiniteField
    coordinates: tuple[int, ...]

    @property
    def exact(self) -> str:
        """The text, such as "4" or "z^2 + z"."""
        return self.field.text(self.coordinates)

    def to_sympy(self) -> Any:
        """An integer, or a polynomial in the generator's symbol."""
        import sympy

        generator = symbol_of(self.field.generator or "")
        return sympy.Add(*(value * generator**power for power, value in enumerate(self.coordinates)))

    def _sympy_(self) -> Any:
        return self.to_sympy()

    __add__, __radd__ = _in_the_field(operator.add)
    __sub__, __rsub__ = _in_the_field(operator.sub)
    __mul__, __rmul__ = _in_the_field(operator.mul)
    __truediv__, __rtruediv__ = _in_the_field(operator.truediv)

    def __neg__(self) -> FieldValue:
        return FieldValue(self.field, coordinates(-self.field.element(self.coordinates)))

    def __pow__(self, exponent: int) -> FieldValue:
        base = self if exponent >= 0 else 1 / self
        return FieldValue(self.field, coordinates(self.field.element(base.coordinates) ** abs(exponent)))

    def __int__(self) -> int:
        if any(self.coordinates[1:]):
            raise TypeError(f"{self} is not in the prime field")
        return self.coordinates[0]

    def __bool__(self) -> bool:
        return any(self.coordinates)

    def __eq__(self, other: object) -> bool:
        if isinstance(other, FieldValue):
            return (self.field, self.coordinates) == (other.field, other.coordinates)
        return not any(self.coordinates[1:]) and other == self.coordinates[0]

    def __lt__(self, other: FieldValue) -> bool:
        if not isinstance(other, FieldValue) or self.field != other.field:
            return NotImplemented
        return self.coordinates[::-1] < other.coordinates[::-1]

    def __hash__(self) -> int:
        return hash(self.coordinates if any(self.coordinates[1:]) else self.coordinates[0])

    def __repr__(self) -> str:
        return self.exact


@dataclass(frozen=True, eq=False, repr=False)
class FieldPoint(Solution):
    """One solution in a finite field: a mapping from names or SymPy symbols to elements.

    A point that is not isolated counts once. Where that is not decided, its `multiplicity` is None.

    Attributes
    ----------
    isolated : bool or None
        Whether it is so among the solutions over the algebraic closure, or None if that is not decided.

    Examples
    --------
    >>> point = magyari.solve("x^2 = 2", modulus=7)[0]
    >>> int(point["x"]), point.isolated
    (3, True)
    """

    values: ValuesField[FieldValue] = ValuesField()  # type: ignore[assignment]  # noqa: RUF009
    multiplicity: int | None = 1  # type: ignore[assignment]
    isolated: bool | None = True

    def __getitem__(self, variable: object) -> FieldValue:  # type: ignore[override]
        return super().__getitem__(variable)  # type: ignore[return-value]

    @property
    def multiplicity_text(self) -> str:
        """The multiplicity as a table shows it: a number, "not isolated" or "unknown"."""
        return {True: str(self.multiplicity), False: "not isolated", None: "unknown"}[self.isolated]

    def __repr__(self) -> str:
        parts = [f"{name} = {value}" for name, value in self.values.items()]
        if self.multiplicity != 1:
            parts.append(f"multiplicity {self.multiplicity_text}")
        return f"Solution({', '.join(parts)})"


@dataclass(frozen=True, eq=False, kw_only=True, repr=False)
class FieldPoints(Solutions):
    """The solutions in a finite field, as a sorted sequence of `FieldPoint`s.

    `dimension` is 0, or -1 if there is no point. `distinct` counts the points, and `degree` adds up their
    multiplicities; it is None if one of those is. In a prime field, `to_numpy()` and `plot()` have the
    residues.

    Attributes
    ----------
    field : FiniteField
        The field in which the coordinates lie.

    Examples
    --------
    >>> magyari.solve("x^3 = 1", modulus=7)
    FieldPoints(x = [1, 2, 4]: 3 solutions in GF(7); proved)
    """

    field: FiniteField
    solutions: tuple[FieldPoint, ...] = ()

    @property
    def modulus(self) -> int:
        """The characteristic of the field."""
        return self.field.prime

    @property
    def extension(self) -> str | None:
        """The polynomial whose root extends the prime field, if there is one."""
        return self.field.extension

    def __iter__(self) -> Iterator[FieldPoint]:
        return iter(self.solutions)

    def __getitem__(self, index: int) -> FieldPoint:
        return self.solutions[index]
