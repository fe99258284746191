"""Evaluates the names of a script, and the calls, entries and methods that follow them."""

import re

from flint import fmpq

from magyari.formats import EULER, NamedConstant, Node, Power, Source, Usage, excerpt, function_named
from magyari.plugin import InputError
from magyari_formats.scripts import commands
from magyari_formats.scripts.declarations import extended
from magyari_formats.scripts.expressions import Expressions
from magyari_formats.scripts.functions import METHODS, Function, function_of, unread
from magyari_formats.scripts.languages import (
    IDEALS,
    JULIA,
    KEYWORDS,
    MACAULAY2,
    MATLAB,
    NUMBER_FIELDS,
    PRINTING,
    PYTHON,
    RINGS,
)
from magyari_formats.scripts.scope import Scope, ScriptCall
from magyari_formats.scripts.statements import ScriptStatement
from magyari_formats.scripts.values import DeclaredRing, Group, Item, SolverAnswer, Value, items_of

_SINGLETONS: dict[str, Node] = {
    "Half": fmpq(1, 2),
    "One": fmpq(1),
    "Zero": fmpq(0),
    "NegativeOne": fmpq(-1),
    "Pi": NamedConstant("pi"),
    "Exp1": EULER,
}
_KEYWORD = re.compile(r"(\w++)\s*+(:=|=>|=(?!=))")


class Calls(Expressions):
    def __init__(self, source: Source, scope: Scope) -> None:
        super().__init__(source, scope)
        self.used: set[str] = set()  # the names whose whole value this statement has taken
        self.solvers_left = 0  # how many of its calls to a solver are still to come

    def start(self, statement: ScriptStatement) -> None:
        self.used = set()
        super().start(statement)

    def atom(self) -> Node:
        if self.kind == "name":
            return self.named()
        if self.kind in ("@", "#", "∛", "∜"):
            place = self.place
            if self.looking_at(r"@(?:var|polyvar|variables|parameters)\b"):
                return self.node_of(commands.symbols_command(self), place)
            if self.solvers_left and (wrapper := self.match(r"@show\b|#")):
                self.rewind(wrapper.end())
                self.value()
            raise place.error(unread(self.plain[place.at]))
        return super().atom()

    def named(self) -> Node:
        place, stem = self.place, self.text.partition("[")[0]
        value = self.scope.values.get(stem)
        if value is None or self.source.text[self.at - 1 : self.at] == ".":  # in sp.I the name is SymPy's
            if value := self._built_in():
                return self.node_of(value, place)
            node = super().named()
            if self.accept("."):
                raise self.unread_method()
            return node
        if isinstance(value, Exception):
            raise value
        if isinstance(value, Group) and value.stem and self.text != stem and self.text in self.scope.symbols:
            return self.node_of(self.scope.symbols[self.advance()], place)
        self.rewind(self.at + len(stem))
        if self.kind == "(" and isinstance(value, Item) and not self.starts_next():
            raise place.error(f"{stem}(...) looks like a function; for a product write {stem}*(...)")
        if self.kind not in ("[", "(") or self.starts_next():
            self.used.add(stem)
        return self.node_of(value, place)

    def _built_in(self) -> Value | None:
        """Read a name that the script has not defined, unless it is a free symbol."""
        place, name, language, after = self.place, self.text, self.language, self.peek()
        if re.fullmatch(language.last_result, name):
            raise self.error(f"{name} stands for earlier output, which is not read; give that a name")
        if language is JULIA and name in KEYWORDS:  # or it would be a factor
            raise self.error(f"'{name}' is not read, and nothing is executed; write out what it gives")
        if name == "syms" and language is MATLAB:
            return commands.symbols_command(self)
        if singleton := name == "S" and self.match(rf"S\.({'|'.join(_SINGLETONS)})\b"):
            self.rewind(singleton.end())
            return Item(_SINGLETONS[singleton[1]], place, Usage())
        if name == "e" and self.source.text[self.at - 1 : self.at] == ".":  # math.e
            self.advance()
            return Item(EULER, place, Usage())
        if name in NUMBER_FIELDS and after != "(" and language is not MATLAB:
            return commands.number_field(self)
        is_called = after == "(" and (self.layout != "spaces" or self.looking_at(r"[\w!]++\("))
        is_called |= name in IDEALS and after == "<"
        if language is MACAULAY2 or name in ("print", "printf"):  # they need no brackets
            is_called |= self.looking_at(r"\w++[ \t]*+(?:['{]|(?<=[ \t])[\w#])")
        if not is_called or name in self.dialect.imaginary_units:
            return None
        call = ScriptCall(self.advance(), place, [], {})
        if function := function_of(language, name):
            value = self._call(function, call)
            if (
                language is MACAULAY2
                and self.kind == "^"
                and (function_named(name) or name in self.dialect.functions)
            ):
                raise self.error(f"Macaulay2 reads {name}(x)^2 as {name}(x^2); write ({name}(x))^2")
            return value
        if self.solvers_left or name in PRINTING:  # print(len(solve(...))) only acts on the answer
            self._arguments(call)
        raise place.error(unread(excerpt(name)))

    def _call(self, function: Function, call: ScriptCall) -> Value:
        self._arguments(call)
        value = function(self.scope, call)
        for keyword, (place, _) in call.options.items():
            raise place.error(f"the option {excerpt(keyword)} of {call.name} is not read")
        if call.name in self.language.solvers:
            self.solvers_left = max(0, self.solvers_left - 1)
        return value

    def _arguments(self, call: ScriptCall) -> None:
        if self.kind not in ("(", "<"):
            call.arguments.append(self.value_by(self._juxtaposed))
            return
        takes_options = call.name in self.language.solvers or call.name in RINGS or call.name == "Poly"
        for _ in self.entries():
            place, keyword = self.place, _KEYWORD.match(self.plain, self.at)
            if call.arguments and takes_options and commands.skip_option(self):
                continue
            if keyword and self.source.text[keyword.start(2)] != "~":  # Julia's equation
                self.rewind(keyword.end())
                try:
                    call.options[keyword[1]] = place, self._argument(call)
                except InputError:
                    raise place.error(f"the option {keyword[1]:.40} of {call.name} is not read") from None
            elif self.accept("*"):
                call.arguments.extend(items_of([self.value()], place))
            else:
                call.arguments.append(self._argument(call))

    def _argument(self, call: ScriptCall) -> Value:
        if self.text in ("r", "f") and self.language in PYTHON and self.peek() == "'":
            return self.string()
        takes_names = call.name in RINGS or call.name in ("symbols", "var")
        return (takes_names and commands.quoted_names(self)) or self.value()

    def _juxtaposed(self) -> Node:
        """Macaulay2's `f x^2 + y` is f(x^2) + y."""
        at, node = self.at, self.atom()
        return Power(node, self.atom(), at) if self.accept("^") else node

    def postfixed(self, value: Value) -> Value:
        index = "(" if self.language is MATLAB else "["
        while self.kind in (".", "[", index, "\N{PRIME}") and not self.starts_next():
            if self.looking_at(r"\.?\N{PRIME}"):
                raise self.error("a transpose is not read; write out the list that it gives")
            if self.accept("."):
                value = self._method(value)
            elif isinstance(value, DeclaredRing):
                value = extended(self.scope, value, commands.ring_names(self), value.place)
            else:
                value = self._entry(value)
        if isinstance(value, DeclaredRing) and self.kind == "/":
            raise self.error("a quotient ring is not read; add its relations to the ideal")
        return value

    def _method(self, owner: Value) -> Value:
        place, method = self.place, self.text
        if method in METHODS and self.peek() == "(":
            return self._call(METHODS[method], ScriptCall(self.advance(), place, [owner], {}))
        if method in ("exprs", "polys") and isinstance(owner, SolverAnswer):
            self.advance()
            return owner
        raise self.unread_method()

    def _entry(self, owner: Value) -> Value:
        place, scope = self.place, self.scope
        if isinstance(owner, SolverAnswer) and (part := self.match(r"[\[(][-0-9: ]++[\])]")):
            self.rewind(part.end())
            return owner
        indices = [scope.whole_number(self.value(), place) for _ in self.entries()]
        if isinstance(owner, Group) and owner.stem:
            if symbol := scope.symbols.get(f"{owner.stem}[{','.join(map(str, indices))}]"):
                return symbol
        elif isinstance(owner, Group) and owner.kind == "list" and len(indices) == 1:
            position = indices[0] - self.language.first_index
            if 0 <= position < len(owner.items):
                return owner.items[position]
        raise place.error("this is not an entry of a plain list")
