"""What `levels` answers."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from flint import fmpq

from magyari.algebra.symbols import symbol_of
from magyari.numbers.approximations import Approximation
from magyari.numbers.mappings import ValueMapping
from magyari.numbers.value import Value
from magyari.physics import DEFAULT_SCAN_DIGITS
from magyari.physics.potentials.potential import ENERGY
from magyari.physics.states.results import State, States
from magyari.runtime.context import Record
from magyari.runtime.errors import InputError
from magyari.runtime.results import Result
from magyari.runtime.settings import DEFAULT_DIGITS
from magyari.syntax.calculus import Opaque

FALLS = (
    "The potential is so attractive at its singularity that the particle falls in: there is no lowest level."
)
UNBOUNDED = "The potential falls without bound far from the origin, so it has no bound state."


class NoLevelsError(Exception):
    """The message says why."""


@dataclass(frozen=True, eq=False)
class BoundLevel(ValueMapping[Value | Approximation]):
    """One level of a potential: a mapping with the energy under "E".

    Attributes
    ----------
    energy : Value or Approximation
        A `Value` if the level is exact, and else an `Approximation`.
    nodes : int
        The zeros of its wave function.
    L : int or None
        The angular momentum. On the line it is 0 for even, 1 for odd, and None without a parity.
    state : State or None
        The exact state, if the level is one.
    digits : int
        So many show it apart from its neighbours.
    expectations : mapping
        By power, the expectation values that were asked for. None stands for one that diverges.

    Examples
    --------
    >>> level = magyari.levels("x^4", count=1)[0]
    >>> level["E"].decimal(8), level.nodes, level.method
    ('1.0603621', 0, 'certified')
    """

    energy: Value | Approximation
    nodes: int
    L: int | None
    state: State | None = None
    digits: int = 0
    expectations: Mapping[fmpq, Approximation | None] = field(default_factory=dict)
    _sampler: Callable[[], Any] | None = field(default=None, repr=False)

    @property
    def exact(self) -> bool:
        """Whether the level is an exact state."""
        return self.state is not None

    @property
    def method(self) -> str:
        """One of "exact", "certified" and "numerical"."""
        if not isinstance(self.energy, Approximation):
            return "exact"
        return "certified" if self.energy.certified else "numerical"

    def samples(self) -> Any:
        """Two NumPy arrays: points, and the normalized wave function there, to about five digits."""
        return self.sampled()[:2]

    def sampled(self) -> Any:
        """The samples of the wave function, and the range of x."""
        if self._sampler is None:
            raise InputError("a scan keeps no wave functions; ask for the levels at this coupling")
        return self._sampler()

    @property
    def _by_name(self) -> Mapping[str, Value | Approximation]:
        return {ENERGY: self.energy}


@dataclass(frozen=True, eq=False, repr=False)
class Levels(Result):
    """The lowest levels of a potential, as a sequence of `BoundLevel`s, lowest first.

    `to_numpy()` has the energies. `plot()` draws the levels in their potential or, with several L, against L.

    Attributes
    ----------
    exact : States
        The exact states among them, and the conventions.
    levels : tuple of BoundLevel
        The levels that were found.
    note : str or None
        Why there are fewer than were asked for, or that there are infinitely many.
    digits : int
        The significant digits that were asked for.

    Examples
    --------
    >>> magyari.levels("x^4", count=2).to_numpy().round(6).tolist()
    [1.060362, 3.799673]
    """

    exact: States
    levels: tuple[BoundLevel, ...]
    note: str | None = None
    digits: int = DEFAULT_DIGITS

    @property
    def proved(self) -> bool:
        """Whether a proof covers every level, its index and any stated number of them."""
        question = self.exact.question
        return not (question and isinstance(question.potential.tree, Opaque))

    @property
    def guarantee(self) -> str:
        """Either "proved", or "numerical" if the potential is a Python function."""
        return "proved" if self.proved else "numerical"

    @property
    def record(self) -> Record:
        """What ran, and for how long."""
        return self.exact.record

    def to_sympy(self) -> list[dict[Any, Any]]:
        """For each level, its energy under the symbol E: exact, or a `Float` of the known digits."""
        return [{symbol_of(ENERGY): level.energy.to_sympy()} for level in self]

    def __iter__(self) -> Iterator[BoundLevel]:
        return iter(self.levels)

    def __len__(self) -> int:
        return len(self.levels)

    def __getitem__(self, index: int) -> BoundLevel:
        return self.levels[index]


class ScanPoint(NamedTuple):
    coupling: fmpq
    levels: tuple[BoundLevel, ...]


@dataclass(frozen=True, eq=False, repr=False)
class Scan(Result):
    """The lowest levels of a potential at evenly spaced values of one symbol.

    `to_numpy()` has a row for each value: the value, then the energies, with NaN for a level that is missing.
    `plot()` draws them as curves, with a dot for each exact state.

    Attributes
    ----------
    symbol : str
        The name of the coupling.
    points : tuple of ScanPoint
        Each has a `coupling` and its `levels`.
    exact : States
        The exact states on these curves, and the conventions.
    note : str or None
        Why some values have no levels.
    digits : int
        The significant digits that were asked for.

    Examples
    --------
    >>> found = magyari.scan("x^6 - g x^2", 1, "g=2..4", count=1, steps=1, max_n=1)
    >>> [(state["g"], state["E"]) for state in found.exact]
    [(3, 0)]
    """

    symbol: str
    points: tuple[ScanPoint, ...]
    exact: States
    note: str | None = None
    digits: int = DEFAULT_SCAN_DIGITS

    @property
    def proved(self) -> bool:
        """Whether the levels and exact states that it lists are proved."""
        return self.guarantee == "proved"

    @property
    def guarantee(self) -> str:
        """Either "proved", or "numerical" if a level is, or "probable" if the exact states are."""
        if any(level.method == "numerical" for point in self.points for level in point.levels):
            return "numerical"
        return "proved" if self.exact.proved else "probable"

    @property
    def record(self) -> Record:
        """What ran, and for how long."""
        return self.exact.record

    def to_sympy(self) -> list[dict[Any, Any]]:
        """For each level at each point, the rational coupling and the `Float` E, by SymPy symbol."""
        from sympy import Rational

        return [
            {symbol_of(self.symbol): Rational(int(g.p), int(g.q)), symbol_of(ENERGY): level.energy.to_sympy()}
            for g, levels in self.points
            for level in levels
        ]


class Critical(NamedTuple):
    """The level with so many `nodes` reaches the threshold at this `coupling`."""

    coupling: Approximation
    nodes: int
    L: int | None


@dataclass(frozen=True, eq=False, repr=False)
class CriticalCouplings(Result):
    """The values of a symbol at which levels appear, as a sequence in that order.

    `to_numpy()` has the couplings, and `plot()` draws them against the nodes.

    Attributes
    ----------
    symbol : str
        The name of the coupling.
    critical : tuple of Critical
        Each has a `coupling`, and the `nodes` and `L` of its level.
    problem : States
        The potential and the conventions.
    note : str or None
        What is not proved, or why there are fewer than were asked for.
    digits : int
        The significant digits that were asked for.

    Examples
    --------
    >>> magyari.levels("-g/cosh(x)^2", critical="g", L=1, count=1, digits=4)[0].coupling.decimal(4)
    '2.000'
    """

    symbol: str
    critical: tuple[Critical, ...]
    problem: States
    proved: bool
    note: str | None = None
    digits: int = DEFAULT_DIGITS

    @property
    def guarantee(self) -> str:
        """Either "proved", if it is shown that no level comes or goes between these, or "numerical"."""
        return "proved" if self.proved else "numerical"

    @property
    def record(self) -> Record:
        """What ran, and for how long."""
        return self.problem.record

    def to_sympy(self) -> list[dict[Any, Any]]:
        """Each coupling as a `Float` of the known digits, under its SymPy symbol."""
        return [{symbol_of(self.symbol): each.coupling.to_sympy()} for each in self]

    def __iter__(self) -> Iterator[Critical]:
        return iter(self.critical)

    def __len__(self) -> int:
        return len(self.critical)

    def __getitem__(self, index: int) -> Critical:
        return self.critical[index]
