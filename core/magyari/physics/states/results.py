"""What `states` answers."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from flint import fmpq

from magyari.algebra.symbols import symbol_of, sympy_of
from magyari.numbers.mappings import ValueMapping
from magyari.numbers.value import Value
from magyari.physics.potentials.formulas import Formula
from magyari.physics.potentials.potential import ENERGY
from magyari.physics.potentials.question import Question
from magyari.physics.potentials.waves import Wave
from magyari.physics.wave_functions.moments import Extent, Integrable
from magyari.physics.wave_functions.wave_function import WaveFunction
from magyari.physics.wave_functions.zeros import Zero, zeros_of
from magyari.runtime.context import Record
from magyari.runtime.errors import InputError
from magyari.runtime.results import Result
from magyari.runtime.terminal import notice


@dataclass(frozen=True, eq=False)
class State(ValueMapping[Value], Integrable):
    """An exact state of its `potential`, in which the symbols have the values of `parameters`.

    As a mapping it has the energy under "E", and each symbol's value.
    `domain` is "radial" (x > 0); on the line "even", "odd" or "line" (no parity); for a trigonometric
    potential "periodic", or "cell" between two walls. `cell` has the ends of that, or of the interval.
    P has the N `coefficients`, the constant first.
    """

    energy: Value
    wave_function: WaveFunction
    nodes: int
    N: int
    L: int | None
    domain: str
    potential: Formula
    coefficients: tuple[Value, ...]
    parameters: Mapping[str, Value] = field(default_factory=dict)
    cell: Extent | None = field(default=None, repr=False)

    @property
    def zeros(self) -> list[Zero]:
        """Those of P, as values of z."""
        return zeros_of(self.coefficients)

    @property
    def _by_name(self) -> Mapping[str, Value]:
        return {ENERGY: self.energy, **self.parameters}


@dataclass(frozen=True)
class StateFamily:
    """The states of one N and L, as formulas in the symbols that stay free.

    `values` has what could be solved for. The other symbols and E must make the `equations` zero, and meet
    the inequalities in `provided`. If one quadratic is left, `formulas` has the values at its two roots.
    If two equations hold E, they have a common root exactly where `constraint` is zero.
    """

    N: int
    L: int | None
    domain: str
    values: Mapping[str, str]
    equations: tuple[str, ...]
    provided: tuple[str, ...]
    wave_function: str
    formulas: tuple[Mapping[str, str], ...] = ()
    constraint: str | None = None
    cell: Extent | None = field(default=None, repr=False, compare=False)


class Nearest(NamedTuple):
    """New coefficients for some powers of x, which meet the failed condition at this N and L."""

    couplings: dict[fmpq, Value]
    N: int
    L: int | None


class Failure(NamedTuple):
    """Why there is no exact state; it `is_final` if there is no bound one.

    In the reason, formulas stand between backquotes.
    """

    reason: str
    nearest: Nearest | None = None
    is_final: bool = False


@dataclass(frozen=True, eq=False, repr=False)
class States(Result):
    """The exact states of a potential, lowest first. With `symbols` they go by N, and `families` may follow.

    `searched` names their class. In it, the list is `complete` unless a `note` says what may lie beyond.
    An empty one has a `reason`. If `rounded` maps decimals to values, the states are those of the potential
    with these values, which round to the decimals that were typed. `levels` has the `Levels` around them,
    if those were asked for.
    """

    potential: Formula
    dimension: fmpq
    waves: tuple[Wave, ...]
    states: tuple[State, ...] = ()
    note: str | None = None
    failure: Failure | None = None
    record: Record = field(default_factory=Record, repr=False)
    kinetic: fmpq = field(default_factory=lambda: fmpq(1))
    searched: str | None = None
    symbols: tuple[str, ...] = ()
    families: tuple[StateFamily, ...] = ()
    rounded: Mapping[str, Value] = field(default_factory=dict)
    proved: bool = True
    remarks: tuple[str, ...] = ()
    levels: Any = None
    question: Question | None = field(default=None, repr=False)

    @property
    def complete(self) -> bool:
        return self.note is None

    @property
    def guarantee(self) -> str:
        """Either "proved" or "probable" for the class that was `searched`, or "none" if none was."""
        return super().guarantee if self.searched else "none"

    @property
    def reason(self) -> str | None:
        return self.failure.reason.replace("`", "") if self.failure else None

    def to_sympy(self) -> list[dict[Any, Any]]:
        """For each state, E and the couplings by SymPy symbol. The families follow, as formulas.

        A family that is bound by an equation without a short solution raises `InputError`.
        """
        if any(family.equations and not family.formulas for family in self.families):
            raise InputError("a family is given by equations and not by formulas: read them in `families`")
        if provided := dict.fromkeys(text for family in self.families for text in family.provided):
            notice(f"each family exists only where its `provided` holds: {', '.join(provided)}")
        listed = [{symbol_of(name): state[name].to_sympy() for name in state} for state in self]
        names = [*self.symbols, ENERGY]
        return listed + [
            {symbol_of(name): sympy_of(text, names) for name, text in {**family.values, **at_root}.items()}
            for family in self.families
            for at_root in family.formulas or [{}]
        ]

    def __iter__(self) -> Iterator[State]:
        return iter(self.states)

    def __len__(self) -> int:
        return len(self.states)

    def __getitem__(self, index: int) -> State:
        return self.states[index]
