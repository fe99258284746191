"""What `levels` answers."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from flint import fmpq

from magyari.numbers.approximations import Approximation
from magyari.numbers.mappings import ValueMapping
from magyari.numbers.value import Value
from magyari.physics.potentials.potential import ENERGY
from magyari.physics.states.results import State, States
from magyari.runtime.display import Displayed
from magyari.runtime.errors import InputError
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


@dataclass(frozen=True, eq=False)
class Levels(Displayed):
    """The lowest levels of a potential, lowest first. `exact` holds its exact `States` and its conventions.

    If there are fewer than were asked for, the `note` says why.
    """

    exact: States
    levels: tuple[BoundLevel, ...]
    note: str | None = None

    @property
    def guarantee(self) -> str:
        """A proof covers every level, its index and any stated number of them. Else it is "numerical"."""
        question = self.exact.question
        return "numerical" if question and isinstance(question.potential.tree, Opaque) else "proved"

    def __iter__(self) -> Iterator[BoundLevel]:
        return iter(self.levels)

    def __len__(self) -> int:
        return len(self.levels)

    def __getitem__(self, index: int) -> BoundLevel:
        return self.levels[index]

    def __repr__(self) -> str:
        return f"Levels(V = {self.exact.potential}: {[level.energy for level in self] or self.note})"


class ScanPoint(NamedTuple):
    coupling: fmpq
    levels: tuple[BoundLevel, ...]


@dataclass(frozen=True, eq=False)
class Scan(Displayed):
    """The levels at evenly spaced `points` of the `symbol`. `exact` has the exact states among them."""

    symbol: str
    points: tuple[ScanPoint, ...]
    exact: States
    note: str | None = None


class Critical(NamedTuple):
    """The level with so many `nodes` reaches the threshold at this `coupling`."""

    coupling: Approximation
    nodes: int
    L: int | None


@dataclass(frozen=True, eq=False)
class CriticalCouplings(Displayed):
    """The values of the `symbol` at which levels appear, in that order. `problem` has the conventions."""

    symbol: str
    critical: tuple[Critical, ...]
    problem: States
    proved: bool
    note: str | None = None

    @property
    def guarantee(self) -> str:
        """ "proved" if no level is shown to come or go between these, and else "numerical"."""
        return "proved" if self.proved else "numerical"

    def __iter__(self) -> Iterator[Critical]:
        return iter(self.critical)

    def __len__(self) -> int:
        return len(self.critical)

    def __getitem__(self, index: int) -> Critical:
        return self.critical[index]

    def __repr__(self) -> str:
        found = [each.coupling for each in self] or self.note
        return f"CriticalCouplings(V = {self.problem.potential}: {self.symbol} = {found})"
