"""The answers of `solve`, `spectrum` and `secular`."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any

from flint import fmpz_poly

from magyari.algebra.symbols import symbol_of
from magyari.numbers.mappings import ValueMapping, ValuesField
from magyari.numbers.point import Point
from magyari.numbers.value import Value
from magyari.runtime.context import Record
from magyari.runtime.errors import InfinitelyManySolutionsError
from magyari.runtime.locks import cached_property
from magyari.runtime.results import Result

if TYPE_CHECKING:
    from magyari.numbers.chains import SolutionChain


@dataclass(frozen=True, eq=False)
class Solution(ValueMapping[Value]):
    """One solution: a mapping from the names of the unknowns, or their SymPy symbols, to values.

    Parameters
    ----------
    values : mapping of str to Value
        The value of each unknown. The attribute is a dict, and `values()` works as on any mapping.
    multiplicity : int
        How many times the solution counts.
    real : bool
        Whether all values are real.
    point : Point, optional
        Gives exact values of polynomials in the unknowns.
    occupation : tuple of int, optional
        The label of a solution of the large-D Magyari system.

    Examples
    --------
    >>> import magyari, sympy
    >>> x, y = sympy.symbols("x y", positive=True)
    >>> (solution,) = magyari.solve([x**2 - 2, x * y - 4], assumptions=True)
    >>> solution["x"], solution[y], "z" in solution
    (sqrt(2), 2*sqrt(2), False)
    >>> dict(solution)
    {'x': sqrt(2), 'y': 2*sqrt(2)}
    >>> (x + y).subs(solution)
    3*sqrt(2)
    """

    values: ValuesField[Value] = ValuesField()  # noqa: RUF009
    multiplicity: int = 1
    real: bool = True
    point: Point | None = None
    occupation: tuple[int, ...] | None = None

    @property
    def _by_name(self) -> Mapping[str, Value]:
        return self.values

    def to_sympy(self) -> dict[Any, Any]:
        """SymPy symbol to exact number, ready for `subs`."""
        return {symbol_of(name): value.to_sympy() for name, value in self.values.items()}

    def __repr__(self) -> str:
        values = ", ".join(f"{name} = {value}" for name, value in self.values.items())
        return f"Solution({values}{f', multiplicity {self.multiplicity}' * (self.multiplicity > 1)})"


@dataclass(frozen=True, eq=False, repr=False)
class Solutions(Result):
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
    _find_chains: Callable[..., Any] | None = field(default=None, repr=False, kw_only=True)

    @cached_property
    def chains(self) -> tuple[SolutionChain, ...] | None:
        """Formulas for all points of an infinite set. None for a finite one, or past a budget of work."""
        return self._find_chains() if self._find_chains else None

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
            options = "components=True or " * self.has_components + "isolated=True"
            advice = (
                "see its .chains, or " * bool(self._find_chains) + f"solve with {options} to look inside it"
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


@dataclass(frozen=True, repr=False)
class Secular(Result):
    """The generator of the elimination ideal of one unknown, with its irreducible factors."""

    unknown: str
    polynomial: fmpz_poly
    factors: tuple[tuple[fmpz_poly, int], ...]
    proved: bool = False
    record: Record = field(default_factory=Record, repr=False, compare=False)
    model: str = field(default="", compare=False, kw_only=True)

    def __post_init__(self) -> None:
        factors = sorted(self.factors, key=lambda pair: (pair[0].degree(), pair[0].coeffs()[::-1]))
        object.__setattr__(self, "factors", tuple(factors))

    def to_sympy(self) -> Any:
        """The polynomial as a SymPy expression."""
        from sympy import Poly

        return Poly([int(c) for c in reversed(self.polynomial.coeffs())], symbol_of(self.unknown)).as_expr()
