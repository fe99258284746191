"""What `states` answers."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from flint import fmpq

from magyari.algebra.symbols import symbol_of, sympy_of
from magyari.numbers.chains import SolutionChain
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
    """An exact state of a potential: a mapping with the energy under "E", and each symbol's value.

    Attributes
    ----------
    energy : Value
        The exact energy.
    wave_function : WaveFunction
        psi, with `text()` and `to_sympy()`. A call gives its value at a point.
    nodes : int
        The zeros of psi inside the domain.
    N, coefficients : int, tuple of Value
        The polynomial P in psi has N coefficients, the constant first.
    L : int or None
        The angular momentum. On the line it is 0 for even, 1 for odd, and None without a parity.
    domain : str
        "radial" (x > 0); on the line "even", "odd" or "line" (no parity); for a trigonometric potential
        "periodic", or "cell" between two walls.
    cell : Extent or None
        The ends of that period or cell, or of the interval.
    potential : Formula
        V, in which the symbols have their values.
    parameters : mapping
        Those values, by name or SymPy symbol.

    Examples
    --------
    >>> state = magyari.states("x^2")[1]
    >>> state["E"], state.nodes, state.wave_function
    (3, 1, x*exp(-1/2*x^2))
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
    `chains` give the same one symbol at a time, and are None if that takes too much work.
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
    chains: tuple[SolutionChain, ...] | None = field(default=None, repr=False, compare=False)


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
    """The exact states of a potential, as a sequence of `State`s: lowest first, or with symbols by N.

    `to_numpy()` has the energies; with symbols it has a row for each state, with their values and then E.
    `plot()` draws the states in their potential or, if that differs among them, E against the first symbol or
    L.

    Attributes
    ----------
    potential : Formula
        V, with `text()` and `to_sympy()`.
    dimension, kinetic : fmpq
        D, and the factor of -d^2/dx^2.
    waves : tuple
        The parities or angular momenta that were searched.
    states : tuple of State
        The states that were found.
    searched : str or None
        The class of wave functions in which they were looked for.
    note : str or None
        What may lie beyond the list in that class. Without a note the list is `complete`.
    failure : Failure or None
        If nothing was found: the `reason`, and the `nearest` potential that has a state.
    symbols : tuple of str
        The symbols of V.
    families : tuple of StateFamily
        The states in which symbols stay free, as formulas.
    rounded : mapping
        If V looks rounded, the exact value of each decimal that was typed. The states are those of the
        potential with these values.
    remarks : tuple of str
        Sentences on how the question was taken.
    levels : Levels or None
        The lowest levels, exact or not, if they were asked for.
    question : Question or None
        The question as it was read.

    Examples
    --------
    >>> found = magyari.states("x^6 - 7x^2")
    >>> found
    States(V = x^6 - 7*x^2: 2 exact states, at E = [-2*sqrt(2), 2*sqrt(2)]; proved)
    >>> found.complete, found[1].nodes
    (True, 2)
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
        """Whether the list has every state of the class that was `searched`."""
        return self.note is None

    @property
    def guarantee(self) -> str:
        """Either "proved" or "probable" for the class that was `searched`, or "none" if none was."""
        return super().guarantee if self.searched else "none"

    @property
    def reason(self) -> str | None:
        """Why there is no exact state, if there is none."""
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
