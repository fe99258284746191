"""A potential as the user types it: its variable, its symbols, and what is asked of those."""

from __future__ import annotations

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, replace
from numbers import Number
from typing import Any

from flint import fmpq

from magyari.algebra.symbols import SymbolName
from magyari.physics.potentials.formulas import Formula
from magyari.runtime.errors import InputError
from magyari.syntax.calculus import Opaque, Tree, read_function
from magyari.syntax.floats import printed
from magyari.syntax.names import variable_names
from magyari.syntax.source import Place, excerpt
from magyari.syntax.tree import Variable, rebuilt

ENERGY = "E"
_COORDINATES = ("x", "r", "y")
_LIKELY_VARIABLES = (*_COORDINATES, "z", "rho", "theta", "phi", "t", "q", "u", "s")
# SymPy would not read a wave function in these.
_MEAN_SOMETHING_ELSE = ("E", "I", "N", "O", "Q", "S", "psi", "lambda", "gamma", "beta", "zeta")


@dataclass(frozen=True)
class Potential:
    """V, as a `tree` in the `variable` and the `symbols`. Of those, the ones to `solve_for` come first."""

    tree: Tree
    place: Place
    variable: str
    symbols: tuple[str, ...] = ()
    solve_for: tuple[str, ...] = ()
    where: tuple[Any, ...] = ()

    @classmethod
    def read(cls, source: Any, variable: Any = None, solve_for: Any = None, where: Any = None) -> Potential:
        if not isinstance(source, str | Number | Formula) and not hasattr(source, "free_symbols"):
            if not callable(source):
                kinds = "text, a SymPy expression or a Python function"
                raise InputError(f"a potential is {kinds}, not {type(source).__name__}")
            plain = cls.read(variable or _first_parameter(source), variable, solve_for, where)
            return replace(plain, tree=Opaque(source))
        tree, place, places = read_function(printed(source))
        own = {str(each): SymbolName.of(str(each), each) for each in getattr(source, "free_symbols", ())}
        names = [own.get(name, name) for name in places if name != "pi"]
        wanted = [
            own.get(name, name) for name in constants_among(solve_for, [*names, ENERGY]) if name != ENERGY
        ]
        x = variable_among(
            variable, [name for name in names if name not in wanted], places, _LIKELY_VARIABLES
        )
        symbols = (*wanted, *(name for name in names if name != x and name not in wanted))
        _check_symbols([name for name in symbols if name not in wanted and not variable], x, places)
        if ENERGY in symbols:
            raise places[ENERGY].error("E is the energy, so the potential needs another name for this")
        if not isinstance(x, SymbolName) and (x in _MEAN_SOMETHING_ELSE or not x.isidentifier()):
            tree, x = _renamed(tree, x, "x" if "x" not in symbols else x)
        conditions = [] if where is None else where if isinstance(where, list | tuple) else [where]
        return cls(tree, place, x, symbols, tuple(wanted), tuple(conditions))

    @property
    def formula(self) -> Formula:
        return Formula(self.variable, self.tree, self.symbols)

    def at(self, coupling: fmpq) -> Potential:
        """The potential with this value for its only symbol."""
        return Potential(self.formula.at({self.symbols[0]: coupling}).tree, self.place, self.variable)


def constants_among(solve_for: Any, names: Collection[str]) -> list[str]:
    """The names to solve for, each once."""
    wanted = list(dict.fromkeys(variable_names(solve_for or None)))
    for name in wanted:
        if name not in names:
            raise InputError(f"{excerpt(name)} cannot be solved for, since it does not occur")
    return wanted


def variable_among(
    given: Any, names: Sequence[str], places: Mapping[str, Place], likely: Sequence[str]
) -> str:
    """The one that was named, else the only name, else the likeliest. No other name may hide it."""
    if given is not None:
        chosen, *more = variable_names(given)
        if more or (names and chosen not in names):
            raise InputError(f"the variable must be one of {excerpt(', '.join(names)) or 'the names'}")
        return next((name for name in names if name == chosen), chosen)
    spare = [name for name in likely if name not in places]
    found = [own for name in likely for own in names if own == name] or (names or spare)[: 1 + bool(names)]
    if len(found) > 1 and found[0] not in likely:
        raise InputError(
            f"which of {excerpt(', '.join(names))} is the variable? Name it with --variable, "
            "and write a product as a*x or a x, not ax"
        )
    x = found[0]
    for name in names:
        if name != x and name.endswith(x) and name[-len(x) - 1] != "_":
            raise places[name].error(
                f"{name} is ambiguous: write {name[: -len(x)]}*{x} for a product, or give --variable {x}"
            )
    return x


def _check_symbols(symbols: Sequence[str], x: str, places: Mapping[str, Place]) -> None:
    for name in symbols:
        if name in _COORDINATES:
            raise places[name].error(
                f"there may be one variable, but here are {x} and {name}; "
                f"if {name} is a coupling, give --variable {x}"
            )
        if name in ("I", "i"):
            raise places[name].error(
                f"a potential must be real, and complex equations are for ode; if {name} is a coupling, "
                f"give --variable {x}"
            )


def _first_parameter(function: Any) -> str:
    """The variable of a Python function: r if it is called so, since that sets the dimension, and else x."""
    names = getattr(getattr(function, "__code__", None), "co_varnames", ())
    return "r" if names[:1] == ("r",) else "x"


def _renamed(tree: Tree, old: str, new: str) -> tuple[Tree, str]:
    def rename(part: Tree) -> Variable | None:
        return part._replace(name=new) if isinstance(part, Variable) and part.name == old else None

    return rebuilt(tree, rename), new
