"""A Singular script with one ring and one ideal.

Other commands are not evaluated, so they may neither assign to what the ideal is made of nor give a solver
anything but the ideal or a basis of it.
"""

from typing import NamedTuple

from magyari.formats import Draft, Node, Place, Relations, Source, excerpt
from magyari.plugin import InputError
from magyari_formats.singular.polynomials import Polynomials

_SCALARS = ("poly", "number", "int", "bigint")
_UNREAD = ("ring", "qring", "minpoly", "setring", "execute", "for", "while", "if", "proc", "{", "<")
_BOUNDS = ("degBound", "multBound", "noether")  # they cut a basis short
_MAX_UNREAD = 1000  # statements passed over; locating the error of each takes a pass over the text
_BASES = ("std", "groebner", "slimgb", "stdfglm", "stdhilb", "modStd", "sba", "janet", "interred")
_SOLVERS = (*_BASES, "solve", "lex_solve", "fglm_solve", "triangL", "triangLfak", "triangM", "triangMH")
_CHANGES = ("eliminate", "elim", "elim1", "sat", "quotient", "intersect")  # they ask for another system


class _Token(NamedTuple):
    text: str
    kind: str
    place: Place


def read(source: Source, draft: Draft) -> None:
    _SingularScript(source, draft).read()


class _SingularScript(Polynomials):
    def __init__(self, source: Source, draft: Draft) -> None:
        super().__init__(source, draft)
        self._ideal = ""
        self._bases: set[str] = set()  # other names for the same ideal
        self._is_asked = False
        self._derived: list[_Token] = []  # the functions that other ideals are made with
        self._last_index = self._unread = 0
        self._generators: dict[int, tuple[Node, Place]] = {}

    def read(self) -> None:
        while self.kind != "end" and not self.looking_at(r"(?:quit|exit)\s*+;"):
            self._statement()
            if self.kind != "end":
                self.expect(";", "an operator, ',' or ';'")
        if not self._generators or not self.draft.declared:
            raise self.draft.whole.error(
                "this Singular script needs a ring, and an ideal that lists polynomials"
            )
        for function in () if self._is_asked else self._derived:
            self.draft.assume(
                function.place,
                f"{excerpt(function.text)} is passed over: the system is the ideal as it is written",
            )
        self.draft.equations += [self._generators[index] for index in sorted(self._generators)]

    def _statement(self) -> None:
        word = self.text
        if word == "ring" and not self.draft.declared:
            self.ring()
        elif word in _UNREAD or word in _BOUNDS:
            raise self.error(f"'{word}' is not read here: a Singular script may hold one ring and one ideal")
        elif word == "ideal" and self.peek() != "(":
            self._ideal_declaration()
        elif word in _SCALARS:
            self.advance()
            self.types[self.text] = word
            self._scalar()
        elif word in self.types:
            self._scalar()
        elif word and word == self._ideal:
            self._ideal_assignment()
        else:
            self._pass_over()

    def _pass_over(self, error: InputError | None = None) -> None:
        """Go to the end of a command. The names that it assigns to are refused from here on."""
        tokens = self._rest()
        for position, token in enumerate(tokens):
            if token.text in _CHANGES and tokens[position + 1].text == "(":
                raise token.place.error(
                    f"{token.text} asks for another system than the one written, and is not read"
                )
            if token.text in _SOLVERS and tokens[position + 1].text == "(":
                if not self._after_system(tokens, position):
                    raise token.place.error(
                        f"{token.text} is given another ideal than the one written, which is not read; "
                        "write out its polynomials"
                    )
                self._is_asked = True
        equals = next((position for position, token in enumerate(tokens) if token.text == "="), 0)
        targets = [
            token
            for k, token in enumerate(tokens[:equals])
            if token.kind == "name" and tokens[k - 1].text != "["
        ]
        if not (targets or error):
            return
        self._unread += 1
        refusal = error or tokens[0].place.error("this assignment is not read; write out what it gives")
        names = {token.text.partition("(")[0] for token in targets} | {token.text for token in targets}
        if self._unread > _MAX_UNREAD or self._ideal in names:
            raise refusal
        is_basis = 0 < equals < 3 and self._after_system(tokens, equals + 1) == len(tokens) - 1
        self._bases -= names
        self.definitions.update(dict.fromkeys(names, refusal))
        if is_basis:
            self._bases.add(tokens[equals - 1].text)

    def _rest(self) -> list[_Token]:
        """The tokens up to a command's ';'. If that was forgotten, it must not swallow the next."""
        tokens = [_Token(self.text, self.kind, self.place)]
        while self.kind not in (";", "end"):
            self.advance()
            if self.kind == "{" or (self.text in ("ring", "ideal", *_SCALARS) and self.peek() != "("):
                raise self.unexpected("';'")
            tokens.append(_Token(self.text, self.kind, self.place))
        return tokens

    def _after_system(self, tokens: list[_Token], position: int) -> int:
        """Where the ideal that starts here ends, with any solvers around it. It is 0 for another ideal."""
        solvers = []
        while tokens[position].text in _SOLVERS and tokens[position + 1].text == "(":
            solvers.append(tokens[position].text)
            position += 2
        if not self._generators or tokens[position].text not in (self._ideal, *self._bases):
            return 0
        position += 1
        for solver in reversed(solvers):
            options = ("string",) if solver == "std" else ("string", "number")  # std(i, 1) adds 1 to i
            while tokens[position].text == "," and tokens[position + 1].kind in options:
                position += 2
            if tokens[position].text != ")":
                return 0
            position += 1
        return position

    def _scalar(self) -> None:
        start, name = self.at, self.expect("name", "a name")
        if self.kind == ";" and name in self.definitions:
            return  # it only prints the value
        try:
            self.expect("=")
            self.define(name)
            if self.kind not in (";", "end"):
                raise self.unexpected("an operator or ';'")
        except InputError as error:
            self.definitions[name] = error
            self.rewind(start)
            self._pass_over(error)

    def _ideal_declaration(self) -> None:
        self.advance()
        place, name = self.place, self.expect("name", "the name of the ideal")
        has_value = self.accept("=")
        if not self._generators:
            self._ideal = name
            if has_value:
                self._list_generators()
            return
        if has_value and not (self.peek() == "(" and self.text not in (*self.draft.declared, "ideal")):
            raise place.error(f"{excerpt(name)} is a second ideal; a file holds one system")
        self._derived += [_Token(self.text, self.kind, self.place)] if has_value else []
        if name == self._ideal:
            raise place.error(f"{excerpt(name)} is declared a second time; give the new ideal another name")
        self._bases.discard(name)
        self.rewind(place.at)
        self._pass_over()

    def _ideal_assignment(self) -> None:
        place = self.place
        self.advance()
        index = None
        if self.accept("["):
            index = self.count()
            self.expect("]")
        if self.kind == ";":
            return  # it only prints the value
        self.expect("=")
        if index is None and self.text in _BASES:
            tokens = self._rest()
            if self._after_system(tokens, 0) != len(tokens) - 1:
                raise tokens[0].place.error(f"only a basis of {excerpt(self._ideal)} itself is read here")
            self._is_asked = True
        elif self._is_asked:
            raise place.error("this changes the ideal after it was solved; a file holds one system")
        elif index is None:
            self._list_generators()
        else:
            self._generator(index)

    def _list_generators(self) -> None:
        if self.text == self._ideal and self.peek() == ",":
            self.advance()
            self.advance()
        else:
            self._generators, self._last_index = {}, 0
        wrapped = self.text == "ideal"
        if wrapped:
            self.advance()
            self.expect("(")
        index = self._last_index + 1
        self._generator(index)
        while self.accept(","):
            index += 1
            self._generator(index)
        if wrapped:
            self.expect(")", "an operator, ',' or ')'")

    def _generator(self, index: int) -> None:
        place = self.place
        node = self.equation()
        if isinstance(node, Relations):
            raise place.error(
                "in Singular a comparison is 0 or 1, so it cannot be a condition on the solutions"
            )
        self._bases.clear()
        self._generators[index] = node, place
        self._last_index = max(self._last_index, index)
