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
    from magyari.numbers.intervals import Interval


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
    """The solution set of a system, as a sequence of `Solution`s.

    The real solutions are listed, or all if `complex` was set. With infinitely many, iterating raises an
    error. `to_numpy()` has a row for each solution and a column for each unknown. `plot()` draws the first
    two unknowns or, if a solution is not real, the first in the complex plane.

    Attributes
    ----------
    variables : tuple of str
        The names of the unknowns.
    dimension : int
        -1 with no solution, 0 with finitely many, and else that of the complex solution set.
    degree, distinct : int or None
        The number of complex solutions with multiplicity and without, or None if it is infinite.
    solutions : tuple of Solution
        The listed solutions, sorted, with the real ones first.
    free_variables : tuple of str
        Unknowns that are independent on an infinite set, as many as its dimension.
    separating_digits : int
        At so many digits, the boxes around the listed solutions are disjoint.
    periods : mapping of str to Value
        The period of each unknown that repeats. The counts and the list are then those of one period.
    directions : mapping of str to int
        1 for an unknown whose period may only be added, because of an inequality, and -1 for the opposite.
    real_only : bool
        Whether the counts and the dimension are those of the real solutions, because of an inequality, `abs`
        or `real=True`.
    witness : Solution or None
        One of infinitely many real solutions.
    intervals : tuple or None
        Infinitely many real values of one unknown, in order. Each interval has a `low` and a `high` end,
        which is None if it is infinite, with `low_closed` and `high_closed`.
    has_components : bool
        Whether `components=True` takes the same problem.

    Examples
    --------
    >>> solutions = magyari.solve("x^3 = 2*x, y = x^2")
    >>> len(solutions), solutions[2]["x"]
    (3, sqrt(2))
    >>> solutions.to_numpy().round(3).tolist()
    [[-1.414, 2.0], [0.0, 0.0], [1.414, 2.0]]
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
    periods: Mapping[str, Value] = field(default_factory=dict, kw_only=True)
    directions: Mapping[str, int] = field(default_factory=dict, kw_only=True)
    witness: Solution | None = field(default=None, kw_only=True)
    intervals: tuple[Interval, ...] | None = field(default=None, kw_only=True)
    _find_plane: Callable[[], Any] | None = field(default=None, repr=False, kw_only=True)
    _find_chains: Callable[..., Any] | None = field(default=None, repr=False, kw_only=True)

    @cached_property
    def chains(self) -> tuple[SolutionChain, ...] | None:
        """Formulas for all points of an infinite set. None for a finite one, or past a budget of work."""
        return self._find_chains() if self._find_chains else None

    def to_sympy(self) -> Any:
        """For each solution, a dict from SymPy's symbols to exact numbers. `intervals` give a SymPy set."""
        if self.intervals:
            from sympy import Dummy, ImageSet, Integers, Lambda, Union

            whole, x, k = Union(*(each.to_sympy() for each in self.intervals)), Dummy("x"), Dummy("k")
            for period in self.periods.values():
                whole = ImageSet(Lambda((x, k), x + k * period.to_sympy()), whole, Integers)
            return whole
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
            seen = (
                "see its .intervals, or "
                if self.intervals
                else "see its .chains, or " * bool(self._find_chains)
            )
            advice = f"{seen}solve with {options} to look inside it"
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
    """The secular polynomial of one unknown: the generator of its elimination ideal.

    Parameters
    ----------
    unknown : str
        The name of the unknown.
    polynomial : fmpz_poly
        Its coefficients are coprime, and the leading one is positive.
    factors : tuple of (fmpz_poly, int)
        The irreducible factors with their multiplicities. They are sorted by degree.
    proved : bool
        Whether no step was left to chance.
    record : Record
        What ran.
    model : str
        The oscillator in words, for the report.

    Examples
    --------
    >>> magyari.Oscillator(2, 3).secular().to_sympy()
    s1**6 - 7*s1**3 - 8
    """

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
