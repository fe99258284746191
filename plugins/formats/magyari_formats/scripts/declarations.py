"""Symbols with their assumptions, and polynomial rings."""

import re
from collections.abc import Iterable, Iterator
from itertools import islice, product

from flint import fmpq

from magyari.formats import WORD, Draft, Place, Source, Usage, Variable, comparison, excerpt, limits
from magyari.plugin import LimitError
from magyari_formats.scripts.languages import (
    FRACTION_FIELDS,
    HARMLESS_OPTION,
    NUMBER_FIELDS,
    PRIME_FIELDS,
    RINGS,
    SIGNS,
    Language,
)
from magyari_formats.scripts.values import Expressions, Group, Item, Ring

_HARMLESS_PROPERTIES = ("real", "complex", "finite", "commutative")
_MATLAB_PROPERTIES = ("real", "positive", "integer", "rational", "clear", "matrix")
_N = "([0-9]{1,9})"


class Declarations(Expressions):
    def __init__(self, source: Source, language: Language, draft: Draft) -> None:
        super().__init__(source, language, draft)
        self.symbols: dict[str, Item] = {}
        self.parameters: list[str] = []
        self.conditions: list[Item] = []
        self.ring: Ring | None = None
        self.generator_names: list[str] = []  # x and y of R.<x,y> = ...

    def symbol(self, name: str, place: Place) -> Item:
        if name not in self.symbols:
            if len(self.symbols) == limits.MAX_VARIABLES:
                raise place.error(limits.TOO_MANY_VARIABLES, LimitError)
            usage = Usage()
            usage.names[name] = place
            self.symbols[name] = Item(Variable(name), place, usage)
        return self.symbols[name]

    def bind_symbols(self, names: Iterable[str], place: Place) -> Group:
        group = Group([self.symbol(name, place) for name in names], place)
        self.values.update({item.name: item for item in group.items})
        return group

    def add_property(self, items: list[Item], word: str, place: Place) -> None:
        if word in SIGNS:
            for item in items:
                node = comparison(item.node, SIGNS[word], fmpq(0), place.at)
                self.conditions.append(Item(node, place, item.usage, is_relation=True))
        elif word not in _HARMLESS_PROPERTIES:
            raise place.error(
                f"the assumption '{excerpt(word)}' is not read; remove it, and check it on the solutions"
            )

    def refuse_earlier_conditions(self, names: Iterable[str], place: Place) -> None:
        """Declaring or assuming anew drops the earlier assumptions in some languages and versions only."""
        constrained = {name for condition in self.conditions for name in condition.usage.names}
        for name in filter(constrained.__contains__, names):
            raise place.error(f"this may replace the earlier assumption on {name}; state them together")

    def symbols_call(self) -> Item | Group:
        """symbols('x y', positive=True), Symbol('x'), var('x1:4') and sym('x', 'real')."""
        place, function = self.place, self.advance()
        self.expect("(")
        names = self._quoted_names()
        self.refuse_earlier_conditions(names, place)
        is_repeated = any(name in self.symbols for name in names)
        items = (
            self.bind_symbols(names, place).items
            if function == "var"
            else [self.symbol(n, place) for n in names]
        )
        while self.accept(",") and self.kind != ")":
            option = self.match(r"latex_name *= *r?'[^']*'|(?:domain *= *)?'(\w++)'|(\w++) *= *True")
            if not option:
                raise self.error(f"the option {excerpt(self.text)} of {function} is not read")
            if is_repeated and (option[1] or option[2]) in SIGNS:
                raise self.error(
                    "a symbol is declared a second time, with another assumption; declare it once"
                )
            self.add_property(items, option[1] or option[2] or "complex", self.place)
            self.rewind(option.end())
        self.expect(")", "',' or ')'")
        return items[0] if len(items) == 1 else Group(items, place)

    def _quoted_names(self) -> list[str]:
        """The names in 'x, y', ['x', 'y'] or [:x, :y], with SymPy's ranges: x1:4, x:3 and a:c."""
        place, found = self.place, self.match(r"r?'[^']*+'|[\[(](?:\s*+(?:'[^']*+'|:\w++)\s*+,?)++\s*+[\])]")
        if not found:
            raise self.unexpected("names in quotes")
        self.rewind(found.end())
        words = re.findall(
            r"[^\s,']++", re.sub(r"\A[r\[(]|[\])]\Z|[\\{}]|(?<=[\[(,\s]):(?=[^\W\d])", "", found[0])
        )
        names = self._bounded((name for word in words for name in _spelled_out(word)), place)
        if not names or not all(re.fullmatch(WORD, name) for name in names):
            raise place.error(f"{excerpt(found[0])} is not read as names; write them out, as in 'x1 x2'")
        return [self.name_of(name) for name in names]

    def _bounded(self, names: Iterable[str], place: Place) -> list[str]:
        if len(first := list(islice(names, limits.MAX_VARIABLES + 1))) > limits.MAX_VARIABLES:
            raise place.error(limits.TOO_MANY_VARIABLES, LimitError)
        return first

    def symbols_command(self) -> Group:
        """MATLAB's `syms x y positive`, and Julia's `@var x y[1:3]`."""
        place, is_macro = self.place, self.accept("@")
        command = self.advance()
        bracketed = self.accept("(")
        items: list[Item] = []
        while self.kind == "name" and (bracketed or not self.starts_line):
            if not is_macro and self.text in _MATLAB_PROPERTIES:
                self.add_property(items, self.text, self.place)
                self.advance()
                continue
            self.refuse_earlier_conditions([self.text], self.place)
            items += self._family().items
            if is_macro:
                self.accept(",")
        if bracketed:
            self.expect(")")
        if self.kind in ("(", "[") and not self.starts_line:
            raise self.error("symbolic functions and matrices are not read; declare plain names")
        if command == "parameters":
            self.parameters += [item.name for item in items]
        return Group(items, place)

    def _family(self) -> Group:
        """Declare x, x[1:3] or x[1:2, 1:2]."""
        place, stem = self.place, self.read_name()
        if not (self.touches_previous and self.accept("[")):
            return self.bind_symbols([stem], place)
        ranges: list[range] = []
        while not ranges or self.accept(","):
            first = self._whole_number()
            self.expect(":")
            ranges.append(range(first, self._whole_number() + 1)[: limits.MAX_VARIABLES + 1])
        self.expect("]")
        names = (f"{stem}[{','.join(map(str, indices))}]" for indices in product(*ranges))
        group = self.bind_symbols(self._bounded(names, place), place)
        self.values[stem] = group if len(ranges) == 1 else group._replace(kind="matrix")
        return group

    def _whole_number(self) -> int:
        place = self.place
        with self.apart() as usage:
            node = self.expression()
        if usage.names or (number := self.draft.value_of(node, place)).q != 1 or not 0 <= number < 2**63:
            raise place.error("expected a whole number below 2^63")
        return int(number.p)

    def starts_ring(self) -> bool:
        if self.text in self.values:
            return isinstance(self.values[self.text], Ring)
        if self.looking_at(r"QQ\((?!\))"):  # a number
            return False
        first = self.peek() if self.kind == "(" else self.text
        return first in RINGS | FRACTION_FIELDS | PRIME_FIELDS | NUMBER_FIELDS and first not in self.values

    def read_ring(self) -> Ring:
        """A field or a ring. The variables of a ring of coefficients become parameters."""
        place, word = self.place, self.text
        if not self.starts_ring():
            raise self.error(
                f"the coefficients {excerpt(word)} are not read; use the rationals or a prime field"
            )
        self.advance()
        if isinstance(known := self.values.get(word), Ring):
            ring = known
        elif word == "(":
            ring = self.read_ring()
            self.expect(")")
        elif word in NUMBER_FIELDS:
            ring = Ring(self.expect("number") if word == "ZZ" and self.accept("/") else "0")
            if self.accept("("):
                self.expect(")")
        else:
            bracketed = self.accept("(")
            ring = Ring(str(self._whole_number())) if word in PRIME_FIELDS else self.read_ring()
            if word in RINGS:
                ring = self._extended(ring, self._ring_arguments(), place)
            if bracketed:
                self.expect(")")
        while self.kind == "[" and not self.starts_line:
            ring = self._extended(ring, self._bracketed_names(), place)
        if self.kind == "/":
            raise self.error("a quotient ring is not read; add its relations to the ideal")
        return ring

    def _extended(self, base: Ring, names: list[str], place: Place) -> Ring:
        if not names:
            raise place.error("the ring does not name its variables")
        ring = Ring(base.characteristic, tuple(names), base.parameters + base.variables)
        if self.ring not in (None, base, ring):
            raise place.error("a second ring; a file holds one system")
        if len({*names, *ring.parameters}) < len(names) + len(ring.parameters):
            raise place.error("this ring has a name twice")
        self.ring = ring
        self.bind_symbols(names, place)
        return ring

    def _ring_arguments(self) -> list[str]:
        place, names, count = self.place, self.generator_names, None
        while self.accept(",") or self.accept(";"):
            if self.skip_option():
                continue
            if keyword := self.match(r"names *= *"):
                self.rewind(keyword.end())
            if self.kind == "number" or self.text in self.values:
                count = self._whole_number()
            elif self.kind == "name":
                raise self.error(f"this option of the ring, {excerpt(self.text)}, is not read")
            else:
                names = self._quoted_names()
        if count not in (None, len(names)) and count and len(names) == 1 and not self.generator_names:
            indices = range(self.language.first_index, self.language.first_index + count)
            return self._bounded((f"{names[0]}{index}" for index in indices), place)
        if names and count not in (None, len(names)):
            raise place.error(f"the ring has {count} variables, but {len(names)} are named")
        return names

    def _bracketed_names(self) -> list[str]:
        """[], ['x,y'] or [x, y_1..y_3, a..c]."""
        if self.peek() == "'":
            return self._quoted_names()
        self.advance()
        names: list[str] = []
        while not self.accept("]"):
            if not self.skip_option():
                if self.peek() == "=":
                    raise self.error(f"this option of the ring, {excerpt(self.text)}, is not read")
                place, first = self.place, self.read_name()
                run = _run(first, self.read_name(), place) if self.accept("..") else [first]
                names = self._bounded([*names, *self._bounded(run, place)], place)
            if self.kind != "]":
                self.expect(",", "',' or ']'")
        return names or self.generator_names

    def skip_option(self) -> bool:
        if option := self.match(HARMLESS_OPTION):
            self.rewind(option.end())
        return option is not None

    def name_of(self, spelling: str) -> str:
        """Macaulay2's x_(1,2) is called x[1,2], and its x_(1) is x_1."""
        return re.sub(r"_\((.*)\)", r"[\1]", re.sub(r"_\(([0-9]+)\)", r"_\1", super().name_of(spelling)))


def _letters(first: str, last: str) -> Iterator[str]:
    return map(chr, range(ord(first), ord(last) + 1))


def _spelled_out(word: str) -> Iterable[str]:
    if numbers := re.fullmatch(rf"(\w{{0,99}}?[^\W\d]){_N}?:{_N}", word):
        return (f"{numbers[1]}{index}" for index in range(int(numbers[2] or 0), int(numbers[3])))
    return _letters(word[0], word[2]) if re.fullmatch("[a-z]:[a-z]|[A-Z]:[A-Z]", word) else [word]


def _run(first: str, last: str, place: Place) -> Iterable[str]:
    if ends := re.fullmatch(rf"(\D++){_N} \1{_N}", f"{first} {last}"):
        return (f"{ends[1]}{index}" for index in range(int(ends[2]), int(ends[3]) + 1))
    if re.fullmatch("[a-z]{2}|[A-Z]{2}", first + last):
        return _letters(first, last)
    raise place.error(f"the range {first}..{last} is not read; list its names")
