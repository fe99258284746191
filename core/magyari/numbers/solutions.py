"""The answers of `solve`, `spectrum` and `secular`."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from typing import Any

from flint import fmpz_poly

from magyari.algebra.basis import guarantee_text
from magyari.algebra.symbols import SymbolName, symbol_of
from magyari.numbers.point import Point
from magyari.numbers.value import Value
from magyari.runtime.context import Record
from magyari.runtime.display import Displayed
from magyari.runtime.errors import InfinitelyManySolutionsError


@dataclass(frozen=True, eq=False)
class Solution:
    """One solution. `solution["x"]` is the value of x; a SymPy symbol works as a key too.

    `point`, where there is one, gives exact values of polynomials in the unknowns. `occupation`
    labels a solution of the large-D Magyari system.
    """

    values: Mapping[str, Value]
    multiplicity: int = 1
    real: bool = True
    point: Point | None = None
    occupation: tuple[int, ...] | None = None

    def __getitem__(self, variable: object) -> Value:
        own = (name for name in self.values if isinstance(name, SymbolName) and name.symbol == variable)
        name = variable if isinstance(variable, str) else next(own, str(variable))
        return self.values[name if name in self.values else name.replace(" ", "")]

    def to_sympy(self) -> dict[Any, Any]:
        """SymPy symbol to exact number, ready for `subs`."""
        return {symbol_of(name): value.to_sympy() for name, value in self.values.items()}

    def __repr__(self) -> str:
        values = ", ".join(f"{name} = {value}" for name, value in self.values.items())
        return f"Solution({values}{f', multiplicity {self.multiplicity}' * (self.multiplicity > 1)})"


@dataclass(frozen=True, eq=False)
class Solutions(Displayed):
    """The solution set. It iterates over the real solutions, or all of them if `complex` was set.

    `dimension` is -1 with no solution, 0 with finitely many, else the dimension of the complex
    solution set. Then `free_variables` are independent on it, and iterating raises an error.
    `degree` counts the complex solutions with multiplicity and `distinct` without.
    If `real_only`, because of an inequality or `abs`, all of these speak of the real solutions alone.
    At `separating_digits` digits, the boxes around the listed solutions are disjoint.
    `has_components` tells whether `components=True` takes the same problem.
    """

    variables: tuple[str, ...]
    dimension: int
    degree: int | None
    distinct: int | None
    solutions: tuple[Solution, ...] = ()
    proved: bool = False
    free_variables: tuple[str, ...] = ()
    separating_digits: int = 1
    record: Record = field(default_factory=Record, repr=False)
    real_only: bool = False
    has_components: bool = field(default=True, repr=False, kw_only=True)

    @property
    def guarantee(self) -> str:
        return guarantee_text(self.proved)

    def to_sympy(self) -> list[dict[Any, Any]]:
        return [solution.to_sympy() for solution in self]

    def __iter__(self) -> Iterator[Solution]:
        return iter(self._finite())

    def __len__(self) -> int:
        return len(self._finite())

    def __getitem__(self, index: int) -> Solution:
        return self._finite()[index]

    def __bool__(self) -> bool:
        return self.dimension > 0 or bool(self.solutions)

    def _finite(self) -> tuple[Solution, ...]:
        if self.dimension > 0:
            advice = (
                f"solve with {'components=True or ' * self.has_components}isolated=True to look inside it"
            )
            raise infinitely_many(self.dimension, self.free_variables, advice)
        return self.solutions


def infinitely_many(
    dimension: int, free_variables: tuple[str, ...], advice: str
) -> InfinitelyManySolutionsError:
    return InfinitelyManySolutionsError(
        f"infinitely many solutions: a set of dimension {dimension}, with free variables "
        f"{', '.join(free_variables)}; {advice}"
    )


@dataclass(frozen=True)
class Secular:
    """The generator of the elimination ideal of one unknown, with its irreducible factors."""

    unknown: str
    polynomial: fmpz_poly
    factors: tuple[tuple[fmpz_poly, int], ...]
    proved: bool = False
    record: Record = field(default_factory=Record, repr=False, compare=False)

    def __post_init__(self) -> None:
        factors = sorted(self.factors, key=lambda pair: (pair[0].degree(), pair[0].coeffs()[::-1]))
        object.__setattr__(self, "factors", tuple(factors))

    @property
    def guarantee(self) -> str:
        return guarantee_text(self.proved)
