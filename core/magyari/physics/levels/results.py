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
    """An exact level has a `state`, and a `Value` for its energy. Any other has an `Approximation`.

    As a mapping it has the energy under "E".
    `digits` show it apart from its neighbours. `expectations` has those of the powers that were asked for.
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
    """The lowest levels of a potential, lowest first. `exact` holds its exact `States` and its conventions.

    If there are fewer than were asked for, the `note` says why.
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
    """The levels at evenly spaced `points` of the `symbol`. `exact` has the exact states among them."""

    symbol: str
    points: tuple[ScanPoint, ...]
    exact: States
    note: str | None = None
    digits: int = DEFAULT_SCAN_DIGITS

    @property
    def proved(self) -> bool:
        """Whether all levels and exact states are proved."""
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
    """The values of the `symbol` at which levels appear, in that order. `problem` has the conventions."""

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
