"""What a script has declared, defined and asked so far."""

from collections.abc import Iterable
from itertools import islice
from typing import NamedTuple

from flint import fmpq

from magyari.formats import Draft, Place, Usage, Variable, comparison, excerpt, limits
from magyari.plugin import LimitError
from magyari_formats.scripts.languages import Language
from magyari_formats.scripts.values import DeclaredRing, Group, Item, Value, scalar

_SIGNS = {"positive": ">", "nonnegative": ">=", "negative": "<", "nonpositive": "<=", "nonzero": "!="}
_HARMLESS_PROPERTIES = ("real", "complex", "finite", "commutative")


class ScriptCall(NamedTuple):
    """A function with its arguments. It takes from `options` those that it understands."""

    name: str
    place: Place
    arguments: list[Value]
    options: dict[str, tuple[Place, Value]]

    def only_argument(self) -> Value:
        if len(self.arguments) != 1:
            raise self.place.error(f"{self.name}(...) is not read with {len(self.arguments)} arguments")
        return self.arguments[0]


class SolverRequest(NamedTuple):
    """What a solver is asked, with all that holds at the time."""

    solver: str
    place: Place
    equations: list[Item]
    unknowns: list[str]
    parameters: list[str]
    conditions: list[Item]
    ring: DeclaredRing | None
    modulus: str = "0"  # that of the call, not of a ring


class Scope:
    def __init__(self, language: Language, draft: Draft) -> None:
        self.language, self.draft = language, draft
        self.values: dict[str, Value | Exception] = {}  # a name that is not understood has the reason
        self.symbols: dict[str, Item] = {}
        self.parameters: list[str] = []
        self.coefficients: set[str] = set()  # the names that a Poly does not list
        self.conditions: list[Item] = []
        self.ring: DeclaredRing | None = None
        self.generator_names: list[str] = []  # x and y of R.<x,y> = ..., until a ring takes them
        self.requests: list[SolverRequest] = []

    def ask(self, solver: str, place: Place, equations: list[Item], unknowns: list[str]) -> SolverRequest:
        return SolverRequest(
            solver, place, equations, unknowns, self.parameters[:], self.conditions[:], self.ring
        )

    def symbol(self, name: str, place: Place) -> Item:
        if name not in self.symbols:
            if len(self.symbols) == limits.MAX_VARIABLES:
                raise place.error(limits.TOO_MANY_VARIABLES, LimitError)
            usage = Usage()
            usage.names[name] = place
            self.symbols[name] = Item(Variable(name), place, usage)
        return self.symbols[name]

    def symbols_of(self, names: Iterable[str], place: Place) -> Group:
        return Group([self.symbol(name, place) for name in names], place)

    def bind_symbols(self, names: Iterable[str], place: Place) -> Group:
        group = self.symbols_of(names, place)
        self.values.update({item.name: item for item in group.items})
        return group

    def add_property(self, items: list[Item], word: str, place: Place) -> None:
        if word in _SIGNS:
            for item in items:
                node = comparison(item.node, _SIGNS[word], fmpq(0), place.at)
                self.conditions.append(Item(node, place, item.usage, is_relation=True))
        elif word not in _HARMLESS_PROPERTIES:
            raise place.error(
                f"the assumption '{excerpt(word)}' is not read; remove it, and check it on the solutions"
            )

    def refuse_earlier_conditions(self, names: Iterable[str], place: Place) -> None:
        """Declaring or assuming anew drops the earlier assumptions in some languages and versions only."""
        constrained = {name for condition in self.conditions for name in condition.symbols}
        for name in filter(constrained.__contains__, names):
            raise place.error(f"this may replace the earlier assumption on {name}; state them together")

    def whole_number(self, value: Value, place: Place) -> int:
        item = scalar(value, place)
        number = item.node
        if not (isinstance(number, fmpq) or item.usage.names):
            number = self.draft.value_of(number, place)
        if not isinstance(number, fmpq) or number.q != 1 or number < 0:
            raise place.error("expected a whole number that is not negative")
        return int(number.p)


def bounded(names: Iterable[str], place: Place) -> list[str]:
    if len(first := list(islice(names, limits.MAX_VARIABLES + 1))) > limits.MAX_VARIABLES:
        raise place.error(limits.TOO_MANY_VARIABLES, LimitError)
    return first
