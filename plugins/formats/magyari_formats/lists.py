"""Maple and Mathematica: a list of equations, bare, assigned to a name or inside a call to a solver."""

import re
from typing import NamedTuple

from flint import fmpq

from magyari.formats import (
    DEGREE,
    EULER,
    NAME,
    Call,
    Dialect,
    Draft,
    NamedConstant,
    Node,
    Place,
    Product,
    Relations,
    ScriptParser,
    Shared,
    Source,
    Usage,
    Variable,
    difference,
    excerpt,
)

_OTHER_DOMAINS = ("Integers", "Rationals", "Primes")
_OTHER_DOMAIN = "a domain that is not read; only Reals and Complexes are"
_DIGITS = r"[0-9]++(?:\\\n *+[0-9]++)*+"  # both programs break long numbers with a backslash
_GREEK = r"\\\[([A-Za-z]++)\]"

MAPLE = Dialect(
    comment=r"\#[^\n]*+|\(\*.*?\*\)|\\\n|In\[[0-9]++\]:=|Out\[[0-9]++\]=[^\n]*+",
    number=rf"(?:{_DIGITS}(?:\.(?!\.)(?:{_DIGITS})?)?|\.{_DIGITS})(?:`[`0-9.]*+)?(?:(?:[eE]|\*\^)[-+]?[0-9]++)?",
    name=rf"{NAME}|\\\[[A-Za-z]++\][0-9]*+",
    constants=dict.fromkeys(("infinity", "Infinity"), "not a number"),
    numbers={"Pi": NamedConstant("pi"), "π": NamedConstant("pi"), "Catalan": NamedConstant("Catalan")},
    imaginary_units=("I",),
)
MATHEMATICA = MAPLE._replace(
    product_after_division=True,
    imaginary_units=("I", "\N{DOUBLE-STRUCK ITALIC SMALL I}"),
    numbers={**MAPLE.numbers, "EulerGamma": NamedConstant("EulerGamma"), "Degree": DEGREE}
    | dict.fromkeys(("E", "\N{DOUBLE-STRUCK ITALIC SMALL E}"), EULER),
    constants={**MAPLE.constants}
    | {"GoldenRatio": "not read; write (1 + Sqrt[5])/2", "GoldenAngle": "not read; write (3 - Sqrt[5]) Pi"}
    | dict.fromkeys(_OTHER_DOMAINS, _OTHER_DOMAIN)
    | dict.fromkeys(("True", "False"), "a truth value in Mathematica"),
)

_CLOSING = {"[": "]", "{": "}", "(": ")"}
_SOLVERS = (
    "solve",
    "fsolve",
    "Solve",
    "NSolve",
    "Reduce",
    "GroebnerBasis",
    "Basis",
    "gbasis",
    "Isolate",
    "Eliminate",
)
_ELIMINATING = {"Eliminate": 1, "GroebnerBasis": 2}  # how many lists come before the names to eliminate
_PACKAGES = ("Groebner", "RootFinding")
_OPERATORS = ("mod", "assuming", "union", "intersect", "minus", "subset", "in", "not", "xor", "implies")
_ORDERS = ("plex", "tdeg", "grlex")
_DOMAINS = ("Reals", "Complexes")


class _List(NamedTuple):
    items: list[tuple[Node, Place]]
    usage: Usage
    place: Place

    @property
    def names(self) -> list[tuple[str, Place]]:
        """The items if all are bare names, else nothing."""
        names = [
            (node.name, place)
            for node, place in self.items
            if isinstance(node, Variable) and node.exponent == 1
        ]
        return names if len(names) == len(self.items) else []


def read_maple(source: Source, draft: Draft) -> None:
    _ListScript(source, MAPLE, draft).read()


def read_mathematica(source: Source, draft: Draft) -> None:
    _ListScript(source, MATHEMATICA, draft).read()


def _unnamed(node: Node) -> Node:
    """A comparison is known by its tree, so a name must not hide that."""
    return node.node if isinstance(node, Shared) and isinstance(node.node, Relations) else node


def _is_row(text: str) -> bool:
    """Whether, outside brackets, a space stands where it would end an entry of a MATLAB row."""
    depth = 0
    for sign in re.findall(r"[()]|(?<=[\w)])\s++(?=[\w(.]|[-+]\S)", text):
        depth += (sign == "(") - (sign == ")")
        if sign.isspace() and not depth:
            return True
    return False


class _ListScript(ScriptParser):
    def __init__(self, source: Source, dialect: Dialect, draft: Draft) -> None:
        super().__init__(source, dialect, draft)
        self._lists: list[_List] = []
        self._assigned: dict[str, _List] = {}
        self._arguments: list[_List] = []
        self._eliminated: _List | None = None
        self._is_maple = dialect is MAPLE
        self._assigns_by_colon = ":=" in source.text and "==" not in source.text

    def read(self) -> None:
        while self.kind != "end":
            self._statement()
            if not (self.accept(";") or self.accept(":") or self.accept(",") or self.starts_line):
                self.expect("end", "the end of the statement")
        equations, variables = self._roles()
        for name, place in equations.usage.names.items():
            if name in self.definitions or name in self._assigned:
                raise place.error(f"{name} is used as a variable here, but is assigned a value elsewhere")
            if self._has_value(name):
                raise place.error(f"{name} is an entry of what has a value, and is not read; write it out")
        if not self._arguments:
            self._tell_left_out(equations)
        for node, place in equations.items:
            self.draft.equations.append((_unnamed(node), place))
        self.draft.usage.include(equations.usage)
        self.draft.others_are_parameters = True
        if self._eliminated:
            self._eliminate(self._eliminated, variables, equations)
        elif variables:
            if not variables.names:
                raise variables.place.error(
                    "a second list may only name the variables; a file holds one system"
                )
            if self._arguments and equations.usage.names:
                self._refuse_option(variables, equations)
            self._declare(variables)

    def _has_value(self, name: str) -> bool:
        """Whether the name has been assigned, or the f of f[1]."""
        return any(key in self.definitions or key in self._assigned for key in (name, name.partition("[")[0]))

    def _tell_left_out(self, equations: _List) -> None:
        listed = {node for node, _ in equations.items if isinstance(node, Shared)}
        for name, definition in self.definitions.items():
            if (
                not isinstance(definition, Exception)
                and definition.is_equation
                and definition.node not in listed
            ):
                self.draft.assume(
                    Place(self.source, definition.node.at),
                    f"{name} is left out, since it is not in the list; add it if it belongs there",
                )

    def _refuse_option(self, variables: _List, equations: _List) -> None:
        """An option or a domain, as in fsolve(f, complex), looks like the name of an unknown."""
        (name, place), *others = variables.names
        if not others and len(name) > 3 and name not in (*equations.usage.names, *_OTHER_DOMAINS):
            raise place.error(f"{excerpt(name)} is in no equation, and is not read as an option or a domain")

    def _declare(self, variables: _List) -> None:
        for name, place in variables.names:
            if name in _OTHER_DOMAINS:
                raise place.error(f"{name} is {_OTHER_DOMAIN}")
            self.draft.declare(name, place)

    def _eliminate(self, eliminated: _List, kept: _List | None, equations: _List) -> None:
        """The eliminated names are variables too. If no others are listed, all the rest are."""
        for names in filter(None, (eliminated, kept)):
            if names.items and not names.names:
                raise names.place.error("this list may only name variables")
        self.draft.eliminated = [name for name, _ in eliminated.names]
        self._declare(eliminated)
        usage = equations.usage
        numbers = {
            *usage.constants,
            *usage.numbers,
            *usage.imaginary_units,
            *(usage.calls.keys() - usage.operands),
        }
        for name, place in kept.names if kept else usage.names.items():
            if name not in self.draft.eliminated and (kept or name not in numbers):
                self.draft.declare(name, place)

    def _roles(self) -> tuple[_List, _List | None]:
        """The list of equations, and the list of variables if there is one."""
        lists = self._arguments or sorted(self._lists, key=lambda found: bool(found.names))
        if not lists or (len(lists) == 1 and lists[0] is self._assigned.get("vars")):
            raise self.draft.whole.error("there is no list of equations, such as [x^2 - 1, x - y]")
        if len(lists) > 2:
            raise lists[2].place.error(
                "one list too many: a file holds the equations, and may list the variables"
            )
        if len(lists) == 2 and not self._arguments and lists[0].names:
            # Both hold bare names, so only what they are called can tell them apart.
            variables = self._assigned.get("vars")
            lists.sort(key=lambda found: found is variables)
        return lists[0], lists[1] if len(lists) == 2 else None

    def _statement(self) -> None:
        name = assignment = ""
        if self.kind == "name" and self.peek() in (":=", "="):
            name = self.text
            if self._has_value(name):
                raise self.error(f"{excerpt(name)} is assigned a second time")
            self.advance()
            assignment = self.advance()
        if self.kind in ("[", "{"):
            self._lists.append(self._list())
            self._assigned[name] = self._lists[-1]
        elif self.text in _SOLVERS or self.text in _PACKAGES:
            self._call()
        elif name:
            self._definition(name, assignment)
        elif self.text == "restart":
            if self.definitions or self._lists:
                raise self.error("restart is read only before the definitions")
            self.advance()
        elif self.text == "with":
            if self.looking_at(r"(?s)with\s*+\(\s*+RealDomain.*(?:\^|\*\*)\s*+\([^()]*/"):
                raise self.error("RealDomain takes real roots; write a new unknown w, and add w^3 = ...")
            for kind in ("name", "(", "name", ")"):
                self.expect(kind)
        else:
            raise self.unexpected("a list, an assignment or a call to a solver")

    def _definition(self, name: str, assignment: str) -> None:
        # Mathematica ends a complete statement at the end of its line, Maple at ':' or ';'.
        dialect = self.dialect
        if assignment == "=" and self.kind == "name" and self.peek() == "=":
            raise self.error("a chain of assignments is not read; assign one name at a time")
        if assignment == "=" and self._is_maple and self._assigns_by_colon:
            raise self.error(f"in Maple = does not assign; write {excerpt(name)} := ...")
        self.dialect = dialect._replace(line_ends_equation=assignment == "=" or not self._is_maple)
        self.define(name)
        self.dialect = dialect
        if self.kind == ",":
            raise self.error("put brackets around a sequence of equations")

    def _list(self) -> _List:
        place, closing = self.place, _CLOSING[self.advance()]
        items = []
        with self.apart() as usage:
            while not self.accept(closing):
                if self.kind == "end":
                    raise place.error("this list is never closed")
                item_place = self.place
                items.append((self.equation(), item_place))
                self.refuse_decimal_comma()
                if self.kind not in (closing, "end") and not self.accept("&&"):
                    self.expect(",", f"an operator, ',' or '{closing}'")
        if closing == "]" and len(items) == 1 and _is_row(self.source.text[place.at + 1 : self.previous_end]):
            self.draft.assume(
                place,
                "this list is read as one equation; if its spaces part equations, as in MATLAB, write commas",
            )
        return _List(items, usage, place)

    def _call(self) -> None:
        if self._arguments:
            raise self.error("a second call to a solver; a file holds one system")
        solver = self.advance()
        if solver in _PACKAGES:  # Groebner[Basis] or Groebner:-Basis
            for kind in ("[", "name", "]") if self.kind == "[" else (":", "-", "name"):
                if kind == "name" and self.text not in _SOLVERS:
                    raise self.error(f"{solver}'s {excerpt(self.text)} is not read; call Basis or solve")
                self.expect(kind)
        if self.kind not in ("(", "["):
            raise self.unexpected("the arguments of the solver")
        closing = _CLOSING[self.advance()]
        self._arguments.append(self._argument())
        while self.accept(","):
            if self.text in _DOMAINS:
                self.advance()
            elif len(self._arguments) == _ELIMINATING.get(solver) and not (
                self._eliminated or self.peek() == "-"
            ):
                self._eliminated = self._argument()
            elif len(self._arguments) == 1 and not self._eliminated:
                self._arguments.append(self._argument())
            else:
                raise self.error(
                    "a solver's options are not read; remove them if they do not change the question"
                )
        self.expect(closing, f"',' or '{closing}'")

    def _argument(self) -> _List:
        if self.text in _ORDERS and self.peek() == "(":
            self.advance()
            return self._list()
        if self.kind in ("[", "{"):
            return self._list()
        if self.kind == "name" and self.text in self._assigned:
            return self._assigned[self.advance()]
        place = self.place
        with self.apart() as usage:
            items = [(self.equation(), place)]
            while self.accept("&&"):
                items.append((self.equation(), place))
        return _List(items, usage, place)

    def starts_factor(self) -> bool:
        return not (self.text in _OPERATORS and self._is_maple) and super().starts_factor()

    def function_call(self, function: str, spelling: str, place: Place) -> Node:
        """Maple's arccot runs from pi to 0, where that of other programs jumps at 0."""
        node = super().function_call(function, spelling, place)
        if spelling != "arccot" or not isinstance(node, Call):
            return node
        right_angle = Product([fmpq(1, 2), NamedConstant("pi", place.at)], place.at)
        return difference(right_angle, node._replace(function="atan"), place.at)

    def name_of(self, spelling: str) -> str:
        r"""Mathematica's \[Alpha] is called by the letter itself."""
        if escape := re.match(_GREEK, spelling):
            from unicodedata import lookup

            case = "CAPITAL" if escape[1].startswith("Capital") else "SMALL"
            letter = escape[1].removeprefix("Capital").replace("Lambda", "Lamda")  # as Unicode spells it
            try:
                spelling = lookup(f"GREEK {case} LETTER {letter}") + spelling[escape.end() :]
            except KeyError:
                raise self.error(f"{excerpt(spelling)} is not a Greek letter") from None
        name = super().name_of(spelling)
        if not self._is_maple and re.match(r"[A-Z][a-z][A-Za-z]*\[", name):
            self.draft.usage.constants[name] = "a function of Mathematica that is not read"
        return name
