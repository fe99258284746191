"""The answers of `regions`, `minimize` and `maximize`."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import Any

from magyari.algebra.symbols import sympy_of
from magyari.numbers.intervals import Interval
from magyari.numbers.solutions import Solution
from magyari.numbers.value import Value
from magyari.runtime.context import Record
from magyari.runtime.results import Result


@dataclass(frozen=True)
class Region:
    """A part of the parameters' space, with a `sample` in it. With one parameter it is an `interval`.

    `count` is the number of distinct real solutions, or None if they are infinitely many.
    With two parameters, `signs` are those of the boundary's polynomials.
    """

    sample: Mapping[str, Value]
    count: int | None
    interval: Interval | None = None
    signs: tuple[int, ...] = ()


@dataclass(frozen=True, eq=False, repr=False)
class Regions(Result):
    """How many real solutions there are, for all values of one or two parameters.

    `plot()` draws the first unknown against one parameter, or the plane of two coloured by the count.

    Attributes
    ----------
    parameters, variables : tuple of str
        The names of the parameters, and of the unknowns.
    regions : tuple
        Each has a `count`, which is None for infinitely many, and a `sample` that maps the parameters to
        values. With one parameter each has an `interval` too, and these cover the line in order. With two,
        there is at least one in each connected part of the plane without the boundary.
    boundary : tuple of str
        With two parameters, polynomials off whose zeros the count does not change.

    Examples
    --------
    >>> [(each.interval, each.count) for each in magyari.regions("x^2 = a", parameters="a").regions]
    [((-oo, 0), 0), ([0, 0], 1), ((0, oo), 2)]
    """

    parameters: tuple[str, ...]
    variables: tuple[str, ...]
    regions: tuple[Region, ...]
    boundary: tuple[str, ...] = ()
    proved: bool = False
    record: Record = field(default_factory=Record)
    _solutions_at: Callable[[Any], Any] | None = field(default=None, kw_only=True)
    _find_plane: Callable[[], Any] | None = field(default=None, kw_only=True)

    def to_sympy(self) -> Any:
        """For one parameter a dict from each count to its set. For two, the boundary's polynomials."""
        from sympy import EmptySet, oo

        if len(self.parameters) > 1:
            return [sympy_of(text, self.parameters) for text in self.boundary]
        sets: dict[Any, Any] = {}
        for region in self.regions:
            count = oo if region.count is None else region.count
            sets[count] = sets.get(count, EmptySet) | (region.interval and region.interval.to_sympy())
        return sets


@dataclass(frozen=True, eq=False, repr=False)
class Optimum(Result):
    """The global minimum or maximum of a function under equations and inequalities.

    `to_numpy()` has a row for each of the `solutions`, and `plot()` draws them.

    Attributes
    ----------
    goal : str
        "minimum" or "maximum".
    variables : tuple of str
        The names of the unknowns.
    optimum : Value or None
        The infimum or supremum. It is None if there is a `reason`.
    reason : str or None
        "unbounded", or "infeasible" if no point meets the constraints.
    attained : bool
        Whether some point has this value.
    solutions : tuple of Solution
        All such points, if they are finitely many.
    witness : Solution or None
        One of them, if they are infinitely many.

    Examples
    --------
    >>> best = magyari.minimize("x + 1/x", "x > 0")
    >>> best.optimum, best.attained, best.solutions
    (2, True, (Solution(x = 1),))
    """

    goal: str
    variables: tuple[str, ...]
    optimum: Value | None
    reason: str | None = None
    solutions: tuple[Solution, ...] = ()
    witness: Solution | None = None
    proved: bool = False
    record: Record = field(default_factory=Record)

    @property
    def attained(self) -> bool:
        """Whether some point has the optimal value."""
        return bool(self.solutions or self.witness)

    def to_sympy(self) -> tuple[Any, list[dict[Any, Any]]]:
        """The optimum, which is infinite if there is a `reason`, and the solutions or witness as dicts."""
        from sympy import oo

        endless = oo if (self.goal == "maximum") == (self.reason == "unbounded") else -oo
        points = [self.witness] if self.witness else self.solutions
        return endless if self.optimum is None else self.optimum.to_sympy(), [p.to_sympy() for p in points]
