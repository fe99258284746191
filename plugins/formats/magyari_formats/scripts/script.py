"""Takes a script's statements in turn, up to the system that its solver is given.

A statement is evaluated in full or not at all. If it is not, every name that it could change has the
refusal as its value, which is raised if the solver's call depends on that name. One that could change
anything is refused at once, unless the solver has been called.
"""

import re

from magyari.formats import Draft, Place, Source, excerpt
from magyari.plugin import InputError, LimitError
from magyari_formats.scripts import system
from magyari_formats.scripts.calls import Calls
from magyari_formats.scripts.imports import read_import
from magyari_formats.scripts.languages import (
    ARGUMENTS,
    CHANGES,
    DECOMPOSITIONS,
    IDEALS,
    JULIA,
    KEYWORDS,
    MACAULAY2,
    MATLAB,
    Language,
)
from magyari_formats.scripts.reach import Reach
from magyari_formats.scripts.scope import Scope, SolverRequest
from magyari_formats.scripts.statements import ScriptStatement, statements_of
from magyari_formats.scripts.transcripts import Transcript
from magyari_formats.scripts.values import DeclaredRing, Group, Item, SolverAnswer, Value, items_of, shared

_NAME = r"[\s(\[]*+(?:[^\W\d]\w*+|~)[\s)\]]*+"
_TARGETS = re.compile(  # f =, (x, y) =, [x y] = and R.<x,y> =
    rf"(?:const ++)?(?P<names>{_NAME}(?:,{_NAME})*+,?[\s)]*+|\[[\w\s~]++\]\s*+)"
    r"(?:\.?<(?P<generators>[\w\s,]++)>\s*+)?:?=(?![=>])"
)
_NEXT_ENTRY = re.compile(r"(?P<names>\w++)\((?P<index>[0-9]{1,9})\)\s*+=(?!=)")  # MATLAB's F(2) =
_UPDATE = re.compile(r"(?s)\s*+[^\W\d][\w.#]*+\s*+(?:[(\[].*[)\]]\s*+)?[-+*/^:.|&]*+")  # F += and f(x) =
_BEFORE_ANSWER = re.compile(r"(?:for [\w, ()]+? in|if|assert) ")  # for s in solve(...)
_LONG_WORD = re.compile(r"(\.?)\b([A-Za-z]{2}\w*+)")  # it could name a function
_SHOWING = re.compile(r"(?s)(\w++)(?:\[[0-9]++\]|\([0-9]++\)|\.(?:append|extend|gens)\(.*)?")
_MAX_UNREAD = 1000  # statements passed over; locating the error of each takes a pass over the text


class Script:
    def __init__(self, source: Source, language: Language, draft: Draft) -> None:
        self._source, self._language = source, language
        self._scope = Scope(language, draft)
        self._parser = Calls(source, self._scope)
        self._transcript = Transcript(source, language, draft)
        self._asked: SolverRequest | None = None
        self._assigned: dict[str, Place] = {}
        self._unread = 0
        # These three matter only if no solver is called.
        self._unused: dict[str, Value] = {}
        self._doubts: list[InputError] = []  # statements that could hold the system
        self._decompositions: dict[str, Place] = {}

    def read(self) -> None:
        scope = self._scope
        for statement in statements_of(self._parser.plain, self._language):
            if statement.text in ("quit", "exit", "quit()", "exit()"):
                break
            try:
                self._statement(statement, Place(self._source, statement.start))
            except RecursionError:
                raise self._source.error(statement.start, "this is nested too deeply", LimitError) from None
        if not self._asked:
            if self._doubts:
                raise self._doubts[0]
            for word, place in self._decompositions.items():
                scope.draft.assume(place, f"{word} is passed over: the system is the ideal as it is written")
            self._asked = system.request_without_solver(scope, self._unused)
            system.check_names(scope, self._asked, self._assigned)
        system.conclude(scope, self._asked)

    def _statement(self, whole: ScriptStatement, place: Place) -> None:
        scope, language = self._scope, self._language
        left = _TARGETS.match(whole.text) or (_NEXT_ENTRY.match(whole.text) if language is MATLAB else None)
        if left and self._source.text[whole.start + left.end() - 1] == "~":  # Julia's equation
            left = None
        parts = left.groupdict("") if left else {}
        targets = re.findall(r"\w++|~", parts.get("names", ""))
        if self._transcript.is_echo(whole, targets) or self._is_preamble(whole.text, place):
            return
        statement = whole.after(left.end()) if left else whole
        found = _LONG_WORD.findall(statement.without_prose())
        functions = [word for dot, word in found if dot or word not in scope.values]
        for word in filter(CHANGES.__contains__, functions):
            raise place.error(f"{word} asks for another system than the one written, and is not read")
        self._parser.solvers_left = solvers = sum(word in language.solvers for word in functions)
        if self._asked and not solvers and not IDEALS.isdisjoint(functions):
            raise place.error("a second ideal; a file holds one system")
        scope.generator_names = re.findall(r"\w++", parts.get("generators", ""))
        try:
            values = self._values(statement, targets, place)
            if "index" in parts:
                values = [self._with_entry(targets[0], int(parts["index"]), values[0], place)]
            bindings = self._bindings(statement, targets, values, place)
        except InputError as error:
            if self._parser.solvers_left:
                raise
            if solvers and re.search(r".\b(?:for|where)\b", statement.without_prose(), re.DOTALL):
                raise place.error("this solver may be called in a loop; call it once, on its own") from None
            self._note_requests()
            self._pass_over(whole, Reach(scope, statement, targets), targets, error)
        else:
            self._note_requests()
            self._bind(bindings, targets, place)

    def _is_preamble(self, text: str, place: Place) -> bool:
        if clearing := re.fullmatch(rf"(clear|clearvars|restart)(?: [-\w ]++|{ARGUMENTS})?", text):
            if self._scope.values and not self._asked:
                raise place.error(f"{clearing[1]} is read only before the declarations")
            return True
        return bool(re.fullmatch(self._language.idle, text)) or read_import(self._scope, text, place)

    def _note_requests(self) -> None:
        for request in self._scope.requests:
            if self._asked is None:
                system.check_names(self._scope, request, self._assigned)
                self._asked = request
            elif not system.is_same(self._asked, request):
                raise request.place.error("this asks for a second system; a file holds one")
        self._scope.requests.clear()

    def _values(self, statement: ScriptStatement, targets: list[str], place: Place) -> list[Value]:
        """Evaluate what stands right of the targets, to its end."""
        parser, text = self._parser, statement.text
        if parser.solvers_left and (head := _BEFORE_ANSWER.match(text)):
            parser.start(statement.after(head.end()))
            parser.value()  # the solver is asked; the rest is refused below, like any other block
        equals = [at - statement.start for at in statement.assignments if self._source.text[at] != "~"]
        is_update = bool(equals and _UPDATE.fullmatch(text[: equals[0]].rpartition(",")[2]))
        is_update |= self._language is MACAULAY2 and "<-" in text
        if is_update or (statement.first_word in KEYWORDS and not targets):
            raise place.error(
                f"this statement, from '{excerpt((targets or [statement.first_word])[0])}' on, could change "
                "the equations and is not read; write them out"
            )
        if not targets and text[0] in "+-":
            raise place.error(
                "this line may be a new equation or the rest of the last; put brackets around the whole"
            )
        if targets and self._transcript.may_be_printed:
            raise place.error("this line may be input or output; put a prompt before it, or remove it")
        parser.start(statement)
        values = [parser.value()]
        while parser.at < statement.end and parser.accept(",") and parser.at < statement.end:
            values.append(parser.value())
        if parser.at < statement.end:
            raise parser.unexpected("an operator or the end of the statement")
        if self._scope.generator_names:
            raise place.error("these names are read only as the variables of a polynomial ring")
        return values if len(values) in (1, len(targets)) else [Group(items_of(values, place), place)]

    def _with_entry(self, name: str, index: int, entry: Value, place: Place) -> Group:
        group = self._scope.values.get(name, Group([], place))
        is_next = isinstance(group, Group) and group.kind == "list" and index == len(group.items) + 1
        if not (is_next and isinstance(group, Group) and isinstance(entry, Item)):
            raise place.error(f"{excerpt(name)}({index}) is read only as the next entry of a list")
        return group._replace(items=[*group.items, entry], rows=index if group.rows > 1 else 1)

    def _bindings(
        self, statement: ScriptStatement, targets: list[str], values: list[Value], place: Place
    ) -> dict[str, Value]:
        """The value of each target. A statement without any may state an equation, under a key."""
        first, shown = values[0], _SHOWING.fullmatch(statement.text)
        if not targets:
            if self._transcript.may_be_shown:
                self._parser.used.clear()
            elif shown and shown[1] in self._scope.values:
                self._parser.used.discard(shown[1])
            elif shown and shown[1] == statement.text and self._language is MATLAB:
                raise place.error(
                    f"{shown[1]:.40} may run another script, which is not read; paste its lines"
                )
            else:
                return {f"at {place.at}": first}
            return {}
        if len(values) < len(targets) and isinstance(first, DeclaredRing) and self._language is JULIA:
            names = self._scope.symbols_of(first.variables, place)  # R, (x, y) = polynomial_ring(...)
            is_vector = len(targets) == 2 and len(names.items) > 1
            values = [first, names] if is_vector else [first, *names.items]
        elif len(values) < len(targets) and isinstance(first, Group) and first.kind != "ideal":
            values = list(first.items)
        if len(values) != len(targets):
            raise place.error(f"{len(targets)} names are assigned, but there are not as many values")
        return dict(zip(targets, values))

    def _bind(self, bindings: dict[str, Value], targets: list[str], place: Place) -> None:
        for name in [*self._parser.used, *targets]:
            self._unused.pop(name, None)
        for name, value in bindings.items():
            self._unused[name] = value = shared(value, place)
            if targets:
                self._scope.values[name] = value
                if not (isinstance(value, Item) and value.name):
                    self._assigned[name] = place

    def _pass_over(self, whole: ScriptStatement, reach: Reach, targets: list[str], error: InputError) -> None:
        """Give the error to all that a statement could have changed, or raise it."""
        values = self._scope.values
        self._unread += 1
        is_bounded = reach.is_bounded and not self._scope.generator_names
        if self._unread > _MAX_UNREAD or not (is_bounded or self._asked):
            raise error
        if is_bounded:
            changed = reach.changed()
        else:
            words = re.findall(r"\w++", whole.without_prose())
            changed = targets + [w for w in words if w in values and not isinstance(values[w], SolverAnswer)]
        if not reach.is_idle or any(system.could_be_system(self._unused.get(name)) for name in changed):
            self._doubts.append(error)
        self._decompositions |= dict.fromkeys(reach.calls & DECOMPOSITIONS, Place(self._source, whole.start))
        values.update(dict.fromkeys(changed, error))
