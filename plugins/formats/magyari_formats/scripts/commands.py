"""The declarations that have a syntax of their own: `syms x y`, `@var x[1:3]`, `ZZ/7` and `QQ[x_1..x_3]`."""

import re
from itertools import product

from flint import fmpq

from magyari.formats import excerpt, limits
from magyari_formats.scripts.declarations import names_from, spelled_names
from magyari_formats.scripts.expressions import Expressions
from magyari_formats.scripts.languages import HARMLESS_OPTION
from magyari_formats.scripts.scope import bounded
from magyari_formats.scripts.values import DeclaredRing, Group, Item, ScriptString

_MATLAB_PROPERTIES = ("real", "positive", "integer", "rational", "clear", "matrix")


def symbols_command(parser: Expressions) -> Group:
    """MATLAB's `syms x y positive`, and Julia's `@var x y[1:3]`."""
    place, is_macro, scope = parser.place, parser.accept("@"), parser.scope
    command = parser.advance()
    bracketed = parser.accept("(")
    items: list[Item] = []
    while parser.kind == "name" and (bracketed or not parser.starts_line):
        if not is_macro and parser.text in _MATLAB_PROPERTIES:
            scope.add_property(items, parser.text, parser.place)
            parser.advance()
            continue
        scope.refuse_earlier_conditions([parser.text], parser.place)
        items += _family(parser, starts_anywhere=command == "variables").items
        if is_macro:
            parser.accept(",")
    if bracketed:
        parser.expect(")")
    if parser.kind in ("(", "[") and not parser.starts_line:
        raise parser.error("symbolic functions and matrices are not read; declare plain names")
    if command == "parameters":
        scope.parameters += [item.name for item in items]
    return Group(items, place)


def _family(parser: Expressions, *, starts_anywhere: bool) -> Group:
    """Declare x, x[1:3] or x[1:2, 1:2]."""
    place, stem, scope = parser.place, parser.read_name(), parser.scope
    if not (parser.touches_previous and parser.accept("[")):
        return scope.bind_symbols([stem], place)
    ranges: list[range] = []
    while not ranges or parser.accept(","):
        first = scope.whole_number(parser.value(), place)
        if first != 1 and not starts_anywhere:
            raise place.error(f"{stem}[1] would be the first of these symbols; number them from 1")
        parser.expect(":")
        ranges.append(range(first, scope.whole_number(parser.value(), place) + 1)[: limits.MAX_VARIABLES + 1])
    parser.expect("]")
    names = (f"{stem}[{','.join(map(str, indices))}]" for indices in product(*ranges))
    scope.values[stem] = group = scope.symbols_of(bounded(names, place), place)._replace(stem=stem)
    return group


def number_field(parser: Expressions) -> DeclaredRing:
    place = parser.place
    if parser.advance() != "ZZ":
        return DeclaredRing(place)
    if not parser.accept("/"):
        parser.draft.assume(place, "the coefficients are taken as rational; write QQ to say so")
        return DeclaredRing(place)
    if isinstance(known := parser.scope.values.get(parser.text), Item):
        parser.advance()
        return DeclaredRing(place, str(fmpq(parser.scope.whole_number(known, place))))
    return DeclaredRing(place, parser.expect("number", "a prime"))


def ring_names(parser: Expressions) -> list[str]:
    """[], ['x,y'] or [x, y_1..y_3, a..c]."""
    if quoted := quoted_names(parser):
        return spelled_names(quoted)
    names: list[str] = []
    for _ in parser.entries():
        if not skip_option(parser):
            if parser.peek() == "=":
                raise parser.error(f"this option of the ring, {excerpt(parser.text)}, is not read")
            place, first = parser.place, parser.read_name()
            run = names_from(first, parser.read_name(), place) if parser.accept("..") else [first]
            names = bounded([*names, *run], place)
    return names


def quoted_names(parser: Expressions) -> ScriptString | None:
    """['x', 'y'], [:x, :y] and :x, as one string."""
    place, found = parser.place, parser.match(r"[\[(](?:\s*+(?:'[^']*+'|:\w++)\s*+,?)++\s*+[\])]|:\w++")
    if not found:
        return None
    parser.rewind(found.end())
    return ScriptString(" ".join(map("".join, re.findall(r"'([^']*+)'|:(\w++)", found[0]))), place, None)


def skip_option(parser: Expressions) -> bool:
    """Pass over an argument that cannot change the equations, if one starts here."""
    option = parser.match(HARMLESS_OPTION)
    if option and option[0] not in parser.scope.values:
        parser.rewind(option.end())
        return True
    return False
