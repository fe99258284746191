"""Lists, ideals and the calls that take them: all that can stand on the right of an assignment."""

from collections.abc import Iterator
from typing import NamedTuple

from magyari.formats import Draft, Place, Source, excerpt
from magyari.plugin import LimitError
from magyari_formats.scripts.declarations import Declarations
from magyari_formats.scripts.languages import (
    CONTAINERS,
    IDEALS,
    JULIA,
    MACAULAY2,
    MATLAB,
    SYMBOL_MAKERS,
    Language,
)
from magyari_formats.scripts.values import CLOSING, Answer, Group, Item, Ring, Value

_MAX_ENTRIES = 100_000  # of a list, which could otherwise double with every line


class Request(NamedTuple):
    """What a solver is asked."""

    equations: list[Item]
    unknowns: list[str]
    place: Place


class Calls(Declarations):
    def __init__(self, source: Source, language: Language, draft: Draft) -> None:
        super().__init__(source, language, draft)
        self.requests: list[Request] = []

    def value(self) -> Value:
        value = self._primary()
        while not isinstance(value, Answer):
            if self.looking_at(r"\.[A-Za-z]"):
                value = self._method(value)
            elif isinstance(value, Group) and self.kind == "+" and not self.starts_next():
                value = self._joined(value)
            elif (
                isinstance(value, Group)
                and self.kind == "*"
                and isinstance(self.values.get(self.peek()), Ring)
            ):
                self.advance()
                self.advance()
                value = value._replace(kind="ideal")  # Sage's (f, g)*R
            elif isinstance(value, Group) and self.looking_at(r"== *+0\b"):
                self.advance()
                self.advance()
            else:
                break
        return value

    def _primary(self) -> Value:
        place, word = self.place, self.text
        if self.starts_ring():
            return self.read_ring()
        if self.kind in ("[", "{") or (self.kind == "(" and self.bracket_holds(",=<>≠≤≥")):
            return self._group()
        if self.kind == "'" and self.language is MATLAB:
            self.refuse_values_in_string()
            self.advance()
            item = self.item()
            self.expect("'", "the closing quote")
            return item
        if named := self.look_up():
            if not isinstance(named, Item) or named.is_relation:
                return named
            self.rewind(place.at)
        elif self.looking_at(r"@(?:var|polyvar|variables|parameters)\b|syms "):
            return self.symbols_command()
        elif word in SYMBOL_MAKERS and self.looking_at(r"(?!sym\((?!'[A-Za-z]\w*+'))\w++\s*+\("):
            return self.symbols_call()
        elif self.peek() in CLOSING or self.language is MACAULAY2:
            if word in self.language.solvers:
                return self._solver(self.advance(), [], place)
            if word in IDEALS or word in CONTAINERS:
                return self._container(self.advance(), place)
            if word == "Poly":
                return self._polynomial()
            if word == "gens":
                self.advance()
                return self._generators((self._arguments() or [Group([], place)])[0], place)
        return self.item()

    def _entries(self) -> Iterator[None]:
        """Stops at each entry of the bracket that opens here, for the caller to read it."""
        opening, outer = self.place, self.layout
        has_rows = self.kind == "[" and self.language.has_rows
        self.layout = (
            "spaces" if has_rows and not (self.language is JULIA and self.bracket_holds(",")) else "nothing"
        )
        closing = CLOSING[self.advance()]
        while not self.accept(closing):
            if self.kind == "end":
                raise opening.error("this bracket is never closed")
            if self.kind != ";":
                yield
            if self.kind in (",", ";") or self.kind == {">": "|", ")": "&"}.get(closing):
                self.advance()
            elif self.kind not in (closing, "end") and (self.layout != "spaces" or self.touches_previous):
                raise self.unexpected(f"an operator, ',' or '{closing}'")
        self.layout = outer

    def _arguments(self) -> list[Value]:
        if self.kind not in CLOSING:  # Macaulay2 needs no brackets
            return [self._primary()]
        return [self.value() for _ in self._entries()]

    def items_of(self, values: list[Value], place: Place) -> list[Item]:
        items: list[Item] = []
        for value in values:
            if not isinstance(value, Item | Group):
                raise place.error("a ring or a solver's answer cannot be among the equations")
            items += value.items if isinstance(value, Group) else [value]
            if len(items) > _MAX_ENTRIES:
                raise place.error(f"a list passes the limit of {_MAX_ENTRIES:,} entries", LimitError)
        return items

    def _group(self) -> Value:
        place, is_round = self.place, self.kind == "(" and not self.bracket_holds(",")
        is_table = self.bracket_holds(";\n") and self.language.has_rows
        values = self._arguments()
        if is_round and len(values) == 1:
            return values[0]
        is_nested = any(isinstance(value, Group) for value in values)
        rows = self.code[place.at : self.previous_end].count(";") + 1
        is_matrix = is_nested or (
            is_table and rows != len(values) and not (self.language is JULIA and rows == 1)
        )
        return Group(self.items_of(values, place), place, "matrix" if is_matrix else "list")

    def _container(self, word: str, place: Place) -> Group:
        values = self._arguments()
        if word in IDEALS:
            values = [value for value in values if not isinstance(value, Ring)]
        elif len(values) > 1 and word != "Tuple":
            raise place.error(f"{word}(...) is read only with one list as its argument")
        kind = "ideal" if word in IDEALS else "matrix" if word not in ("list", "tuple") else "list"
        return Group(self.items_of(values, place), place, kind)

    def _polynomial(self) -> Value:
        """SymPy's Poly(f, x, y) stands for f."""
        place = self.place
        self.advance()
        values = [self.value() for _ in self._entries() if not self.skip_option()]
        if not values or not Group(self.items_of(values[1:], place), place).only_names:
            raise place.error("Poly is read only with an expression and its variables")
        return values[0]

    def _generators(self, owner: Value, place: Place) -> Value:
        return self.bind_symbols(owner.variables, place) if isinstance(owner, Ring) else owner

    def _joined(self, left: Group) -> Group:
        """+ joins ideals and Python's lists. Other lists it adds entry by entry."""
        place = self.place
        self.advance()
        right = self._primary()
        joins_lists = left.kind == "list" and self.language.name in ("SymPy", "Sage")
        if not (
            isinstance(right, Group) and right.kind == left.kind and (joins_lists or left.kind == "ideal")
        ):
            raise place.error("this sum of lists is not read; write one list")
        return left._replace(items=self.items_of([left, right], place))

    def _method(self, owner: Value) -> Value:
        self.advance()
        place, method = self.place, self.advance()
        if self.kind == "(":
            if method in self.language.solvers and isinstance(owner, Group):
                return self._solver(method, [owner], place)
            if method in IDEALS and isinstance(owner, Ring):
                return self._container(method, place)
            if method in ("gens", "gen", "inject_variables") and not self._arguments():
                return self._generators(owner, place)
            if method in ("append", "extend") and isinstance(owner, Group):
                owner.items[:] = self.items_of([owner, *self._arguments()], place)
                return owner
        raise place.error(f".{excerpt(method)} is not read, and nothing is executed; write out what it gives")

    def _solver(self, solver: str, values: list[Value], place: Place) -> Answer:
        unknowns: list[Item] = []
        for _ in self._entries() if self.kind == "(" else [None]:
            here = self.place
            if self.skip_option():
                continue
            if self.kind == "name" and self.peek() in ("=", ":="):
                unknowns += self._keyword(solver)
                continue
            if values and self.looking_at(r"'\w\w++'"):
                raise self.error(f"the option {excerpt(self.peek())} of {solver} is not read")
            self.accept("*")
            value = self.value()
            if isinstance(value, Answer) and not values and self.kind != "+":
                return value
            group = Group(self.items_of([value], here), here)
            if not values:
                values.append(group)
            elif group.only_names and solver == "NonlinearSystem" and unknowns:
                self.parameters += [item.name for item in group.items]
            elif group.only_names:
                unknowns += group.items
            elif solver in ("nsolve", "vpasolve") and not any(item.usage.names for item in group.items):
                self.draft.assume(
                    here, "the starting point or range is passed over, and all solutions are sought"
                )
            elif self.language is MATLAB and not unknowns:
                values.append(group)
            else:
                raise here.error(
                    f"this argument of {solver} is not read; give one list of equations, then the unknowns"
                )
        self.requests.append(Request(self.items_of(values, place), [item.name for item in unknowns], place))
        return Answer()

    def _keyword(self, solver: str) -> list[Item]:
        """Read `keyword = value`, and return the unknowns that it lists."""
        place, keyword = self.place, self.advance()
        self.advance()
        if keyword == "modulus":
            self.draft.set_characteristic(self.expect("number"), place)
            return []
        if keyword in ("variables", "parameters"):
            items = self.items_of([self.value()], place)
            if not all(item.name for item in items):
                raise place.error(f"{keyword} may only list names")
            self.parameters += [item.name for item in items if keyword == "parameters"]
            return items if keyword == "variables" else []
        raise place.error(f"the option {excerpt(keyword)} of {solver} is not read")

    def assumption(self) -> None:
        """assume(x > 0) and assume(x, 'positive')."""
        place, function = self.place, self.advance()
        items: list[Item] = []
        words = []
        for _ in self._entries():
            if word := self.match(r"'(\w++)'"):
                words.append(word[1])
                self.rewind(word.end())
            else:
                items += self.items_of([self.value()], place)
        if self.language is MATLAB and function == "assume":
            self.refuse_earlier_conditions([name for item in items for name in item.usage.names], place)
        if any(item.is_relation == bool(words) for item in items):
            raise place.error(f"{function} is read with a comparison, or with names and a property in quotes")
        self.conditions += [item for item in items if item.is_relation]
        for property_name in words:
            self.add_property(items, property_name, place)
