"""What an expression of a script can stand for, and the operators on all that is not a scalar."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from typing import NamedTuple, TypeAlias

from magyari.formats import Node, Place, Product, Shared, Sum, Usage, Variable, comparison, difference
from magyari.plugin import LimitError
from magyari_formats.scripts.languages import MATLAB, PYTHON, Language

_MAX_ENTRIES = 100_000  # of a list, which could otherwise double with every line


class Item(NamedTuple):
    """An expression, an equation or a comparison."""

    node: Node
    place: Place
    usage: Usage
    is_relation: bool = False

    @property
    def name(self) -> str:
        """The name, if that is all it is."""
        return self.node.name if isinstance(self.node, Variable) and self.node.exponent == 1 else ""

    @property
    def symbols(self) -> set[str]:
        """The names in the item, without those of numbers such as pi."""
        return self.usage.names.keys() - self.usage.numbers.keys()


class Group(NamedTuple):
    """Items in a "list", an "ideal" or a "matrix". Nested lists count as a matrix, and are flattened."""

    items: list[Item]
    place: Place
    kind: str = "list"
    rows: int = 1
    stem: str = ""  # x, if these are the symbols x[1,1], x[1,2], ...


@dataclass(frozen=True)
class DeclaredRing:
    """A polynomial ring, or a field if it has no variables."""

    place: Place = field(compare=False)
    characteristic: str = "0"
    variables: tuple[str, ...] = ()
    parameters: tuple[str, ...] = ()


class ScriptString(NamedTuple):
    """A string. `formula` reads it as an expression, if it can be one."""

    text: str
    place: Place
    formula: "Callable[[], Value] | None"


class SolverAnswer(NamedTuple):
    """What a solver returns: solutions, or the system again, as a basis is."""

    place: Place
    is_system: bool


Value: TypeAlias = Item | Group | DeclaredRing | ScriptString | SolverAnswer


class Operand(Shared):
    """Holds the place of a value that is not a scalar, in the tree of an expression."""

    def __init__(self, value: Value, place: Place) -> None:
        super().__init__(Sum([]), place.at)
        self.value, self.place = value, place


def described(value: Value) -> str:
    if isinstance(value, Group):
        return "an ideal" if value.kind == "ideal" else f"a {value.kind}"
    if isinstance(value, Item):
        return "an equation or a comparison" if value.is_relation else "an expression"
    return {DeclaredRing: "a ring", ScriptString: "a string", SolverAnswer: "a solver's answer"}[type(value)]


def unquoted(value: Value) -> Value:
    return value.formula() if isinstance(value, ScriptString) and value.formula else value


def scalar(value: Value, place: Place) -> Item:
    value = unquoted(value)
    if not isinstance(value, Item) or value.is_relation:
        raise place.error(f"expected an expression, found {described(value)}")
    return value


def items_of(values: Iterable[Value], place: Place) -> list[Item]:
    items: list[Item] = []
    for value in map(unquoted, values):
        if not isinstance(value, Item | Group):
            raise place.error(f"{described(value)} cannot be among the equations")
        items += value.items if isinstance(value, Group) else [value]
        if len(items) > _MAX_ENTRIES:
            raise place.error(f"a list passes the limit of {_MAX_ENTRIES:,} entries", LimitError)
    return items


def made_of(node: Node, *parts: Item, is_relation: bool = False) -> Item:
    """The item of a tree that holds those of the parts."""
    usage = Usage()
    for part in parts:
        usage.include(part.usage)
    return Item(node, parts[0].place, usage, is_relation)


def shared(value: Value, place: Place) -> Value:
    """The value for a name to have. An expression is then multiplied out once, however often it is used."""
    if not isinstance(value, Item) or value.is_relation or isinstance(value.node, Variable | Shared):
        return value
    return value._replace(node=Shared(value.node, place.at))


def combined(node: Node, operands: list[Operand], language: Language) -> Value:
    """The value of a tree that holds these operands."""
    first = operands[0]
    if node is first:
        return first.value
    values = [operand.value for operand in operands]
    groups = [value for value in values if isinstance(value, Group)]
    kinds = {group.kind for group in groups}
    if isinstance(node, Sum) and len(groups) == len(node.terms) and node.terms == operands:
        # Other languages add lists entry by entry.
        if kinds == {"ideal"} or (kinds == {"list"} and language in PYTHON):
            return groups[0]._replace(items=items_of(groups, first.place))
        source = first.place.source
        plus = source.text.rfind("+", 0, operands[1].at)
        raise source.error(plus, "this sum of lists is not read; write one list")
    is_pair = isinstance(node, Product) and len(operands) == 2 and node.factors == operands
    if is_pair and groups and any(isinstance(value, DeclaredRing) for value in values):
        return groups[0]._replace(items=groups[0].items[:], kind="ideal")  # Sage's (f, g)*R
    raise first.place.error(
        f"this is {described(first.value)}, and arithmetic on it is not read; write out what it gives"
    )


def related(left: Value, sign: str, right: Value, place: Place, language: Language) -> Item | Group:
    """The relation of two values. Lists are compared by entries, with each other or with one expression."""
    groups = [side for side in (left, right) if isinstance(side, Group)]
    if not groups:
        first, second = scalar(left, place), scalar(right, place)
        node = (
            difference(first.node, second.node, place.at)
            if sign == "="
            else comparison(first.node, sign, second.node, place.at)
        )
        return made_of(node, first, second, is_relation=True)._replace(place=place)
    group, other = groups[0], right if groups[0] is left else left
    if isinstance(other, Group):
        is_read = group.kind == other.kind == "list" and language is MATLAB
        is_read &= (group.rows, len(group.items)) == (other.rows, len(other.items))
    else:
        is_zero = sign == "=" and scalar(other, place).node == 0
        is_read = group.kind != "ideal" and (is_zero or language is MATLAB)
    if not is_read:
        raise place.error(f"this comparison with {described(group)} is not read; write one for each entry")
    sides = [side.items if isinstance(side, Group) else [side] * len(group.items) for side in (left, right)]
    entries = [related(a, sign, b, a.place, language) for a, b in zip(*sides)]
    return Group(items_of(entries, place), place, group.kind, group.rows)
