"""The functions that declare symbols, assumptions and polynomial rings."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import replace

from flint import fmpq

from magyari.formats import WORD, Place, excerpt, limits
from magyari_formats.scripts.languages import JULIA, MACAULAY2, MATLAB, SAGE
from magyari_formats.scripts.scope import Scope, ScriptCall, bounded
from magyari_formats.scripts.values import DeclaredRing, Group, Item, ScriptString, Value, described, items_of

_N = "([0-9]{1,9})"


def symbols(scope: Scope, call: ScriptCall) -> Value:
    """symbols('x y', positive=True), Symbol('x'), var('x1:4') and sym('x', 'real')."""
    texts = [argument for argument in call.arguments if isinstance(argument, ScriptString)]
    if not texts or len(texts) < len(call.arguments):
        raise call.place.error(f"{call.name} is read only with names in quotes, as in 'x y'")
    count = len(texts) if scope.language is SAGE else 1
    names = [name for text in texts[:count] for name in spelled_names(text)]
    if call.name in ("Symbol", "sym") and len(names) > 1:
        raise call.place.error(f"{call.name} makes one symbol, so its name cannot be a list or a range")
    properties = [(text.place, text.text) for text in texts[count:]]
    call.options.pop("latex_name", None)
    for keyword, (place, value) in list(call.options.items()):
        if keyword == "domain" and isinstance(value, ScriptString):
            properties.append((call.options.pop(keyword)[0], value.text))
        elif isinstance(value, Item) and value.name == "True":
            del call.options[keyword]
            properties.append((place, keyword))
    scope.refuse_earlier_conditions(names, call.place)
    is_repeated, earlier = any(name in scope.symbols for name in names), len(scope.conditions)
    group = (scope.bind_symbols if call.name == "var" else scope.symbols_of)(names, call.place)
    for place, word in properties:
        scope.add_property(group.items, word, place)
        if is_repeated and len(scope.conditions) > earlier:
            raise place.error("a symbol is declared a second time, with another assumption; declare it once")
    return group.items[0] if len(names) == 1 and ":" not in texts[0].text else group


def assume(scope: Scope, call: ScriptCall) -> Value:
    """assume(x > 0) and assume(x, 'positive')."""
    words = [argument for argument in call.arguments if isinstance(argument, ScriptString)]
    items = items_of(
        (argument for argument in call.arguments if not isinstance(argument, ScriptString)), call.place
    )
    if scope.language is MATLAB and call.name == "assume":
        scope.refuse_earlier_conditions([name for item in items for name in item.usage.names], call.place)
    if any(item.is_relation == bool(words) for item in items):
        raise call.place.error(
            f"{call.name} is read with a comparison, or with names and a property in quotes"
        )
    scope.conditions += [item for item in items if item.is_relation]
    for word in words:
        scope.add_property(items, word.text, call.place)
    return Group([], call.place)


def spelled_names(text: ScriptString) -> list[str]:
    """The names in 'x, y', with SymPy's ranges: x1:4, x:3 and a:c."""
    words = re.findall(r"[^\s,]++", re.sub(r"[\\{}]", "", text.text))
    names = bounded((name for word in words for name in _spelled_out(word)), text.place)
    if not names or not all(
        re.fullmatch(WORD, name) and len(name) <= limits.MAX_NAME_LENGTH for name in names
    ):
        raise text.place.error(f"'{excerpt(text.text)}' is not read as names; write them out, as in 'x1 x2'")
    return names


def _spelled_out(word: str) -> Iterable[str]:
    if numbers := re.fullmatch(rf"(\w{{0,99}}?[^\W\d]){_N}?:{_N}", word):
        return (f"{numbers[1]}{index}" for index in range(int(numbers[2] or 0), int(numbers[3])))
    return _letters(word[0], word[2]) if re.fullmatch("[a-z]:[a-z]|[A-Z]:[A-Z]", word) else [word]


def _letters(first: str, last: str) -> Iterator[str]:
    return map(chr, range(ord(first), ord(last) + 1))


def names_from(first: str, last: str, place: Place) -> list[str]:
    """Macaulay2's x_1..x_3 and a..c."""
    if ends := re.fullmatch(rf"(\D++){_N} \1{_N}", f"{first} {last}"):
        return bounded((f"{ends[1]}{index}" for index in range(int(ends[2]), int(ends[3]) + 1)), place)
    if re.fullmatch("[a-z]{2}|[A-Z]{2}", first + last):
        return list(_letters(first, last))
    raise place.error(f"the range {first}..{last} is not read; list its names")


def rationals(scope: Scope, call: ScriptCall) -> DeclaredRing:
    if call.arguments:
        raise call.place.error(f"{call.name} is read only without arguments")
    return DeclaredRing(call.place)


def prime_field(scope: Scope, call: ScriptCall) -> DeclaredRing:
    order = scope.whole_number(call.only_argument(), call.place)
    return DeclaredRing(call.place, str(fmpq(order)))


def fraction_field(scope: Scope, call: ScriptCall) -> DeclaredRing:
    """The ring itself: as coefficients, its variables are parameters anyway."""
    return _as_ring(call.only_argument(), call.place)


def _as_ring(value: Value, place: Place) -> DeclaredRing:
    if not isinstance(value, DeclaredRing):
        found = excerpt(value.name) if isinstance(value, Item) and value.name else described(value)
        raise place.error(f"{found} is not read as a ring; use the rationals or a prime field")
    return value


def polynomial_ring(scope: Scope, call: ScriptCall) -> DeclaredRing:
    """PolynomialRing(QQ, 2, 'x,y'), and the same without the number or the names."""
    place, names, count = call.place, list[str](), None
    base, *arguments = call.arguments or [Group([], place)]
    for argument in arguments + ([call.options.pop("names")[1]] if "names" in call.options else []):
        if isinstance(argument, ScriptString) and not names:
            names = spelled_names(argument)
        elif isinstance(argument, Item) and not argument.usage.names and count is None:
            count = scope.whole_number(argument, place)
        else:
            raise argument.place.error("this option of the ring is not read")
    if count and count > 1 == len(names) and not scope.generator_names:
        first = scope.language.first_index
        names = bounded((f"{names[0]}{index}" for index in range(first, first + count)), place)
    ring = extended(scope, _as_ring(base, place), names, place)
    if count not in (None, len(ring.variables)):
        raise place.error(f"the ring names {len(ring.variables)} variables, but announces another number")
    return ring


def extended(scope: Scope, base: DeclaredRing, names: list[str], place: Place) -> DeclaredRing:
    """The polynomials in these names, over a ring whose own variables become parameters."""
    is_bound = scope.language is MACAULAY2
    if scope.generator_names and names in ([], scope.generator_names):
        names, scope.generator_names, is_bound = scope.generator_names, [], True
    if not names:
        raise place.error("the ring does not name its variables")
    if scope.language is SAGE and not is_bound and names in (["I"], ["i"]) and names[0] not in scope.values:
        raise place.error(f"{names[0]} may be the imaginary unit; for a variable choose another name")
    ring = replace(base, place=place, variables=tuple(names), parameters=base.parameters + base.variables)
    if scope.ring not in (None, base, ring):
        raise place.error("a second ring; a file holds one system")
    if len({*names, *ring.parameters}) < len(names) + len(ring.parameters):
        raise place.error("this ring has a name twice")
    scope.ring = ring
    # Where the language leaves the names as they were, one that has a value keeps it.
    scope.symbols_of(names, place)
    scope.bind_symbols((name for name in names if is_bound or name not in scope.values), place)
    return ring


def generators(scope: Scope, call: ScriptCall) -> Value:
    """The variables of a ring, or the polynomials of an ideal or a basis."""
    owner = call.only_argument()
    if isinstance(owner, DeclaredRing) and owner.variables:
        bind = scope.bind_symbols if call.name == "inject_variables" else scope.symbols_of
        group = bind(owner.variables, call.place)
        return group.items[0] if call.name == "gen" else group
    if call.name == "gens" and isinstance(owner, Group) and owner.kind == "ideal":
        return owner._replace(items=owner.items[:], kind="list" if scope.language is JULIA else "matrix")
    raise call.place.error(f"{call.name} of {described(owner)} is not read")
