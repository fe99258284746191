"""What SymPy's symbols assume of themselves, as comparisons. Each is honoured, or refused by name."""

from collections.abc import Iterable
from functools import lru_cache
from typing import Any, TypeAlias

from magyari.inputs.reading import Reading
from magyari.runtime.errors import InputError
from magyari.syntax.source import excerpt
from magyari.syntax.tree import MINUS_ONE, Node, Product, Relations, Variable

Fact: TypeAlias = tuple[str, bool]  # such as ("real", False)

_OF_NO_SOLUTION = (("transcendental", True), ("infinite", True), ("complex", False), ("algebraic", False))
# Each with the sign of the symbol and how that compares with 0. The stronger comes before the weaker.
_HONOURED = {
    "zero": (1, "="),
    "positive": (1, ">"),
    "negative": (-1, ">"),
    "nonnegative": (1, ">="),
    "nonpositive": (-1, ">="),
    "integer": (1, "integer"),
    "rational": (1, "rational"),
    "real": (1, "real"),
}
_DENIED = {"=": "!=", ">": "<=", ">=": "<"}  # of a real number


def honour_assumptions(reading: Reading) -> None:
    for name, (symbol, place) in _assuming(reading).items():
        for kind, holds in _independent(symbol):
            if kind not in _HONOURED:
                raise place.error(
                    f"{excerpt(name)} is assumed {'to be' if holds else 'not to be'} {excerpt(kind)}, which "
                    "is not honoured; solve with a symbol that does not assume it, and filter the solutions"
                )
            reading.draft.equations.append((_statement(Variable(name), kind, holds), place))


def note_ignored_assumptions(reading: Reading, complex: bool) -> None:
    """Remark on assumptions that are not honoured.

    A real symbol matters only if complex solutions are listed.
    """
    for name, (symbol, place) in _assuming(reading).items():
        facts = [fact for fact in _independent(symbol) if complex or fact != ("real", True)]
        if facts and name in (reading.chosen or [name]):
            kind, holds = facts[0]
            remark = f"that {excerpt(name)} is {'not ' * (not holds)}{excerpt(kind)} is ignored"
            advice = "; assumptions=True honours them" * all(kind in _HONOURED for kind, _ in facts)
            reading.draft.assume(place, f"{remark}, as are all assumptions on symbols{advice}")
            return


def facts_beyond_real(name: str) -> list[Fact]:
    """What the symbol behind a name assumes, where it is known to be real. A plain name assumes nothing."""
    if not (facts := getattr(getattr(name, "symbol", None), "assumptions0", None)):
        return []
    beyond = frozenset(facts.items() - _consequences([("real", True)]))
    return [fact for fact in _independent_of(beyond) if fact != ("real", True)]


def assumed_signs(names: Iterable[str]) -> list[str]:
    """The conditions on the symbols of a potential, which are real and may assume no more than a sign."""
    conditions = []
    for name in names:
        for kind, holds in facts_beyond_real(name):
            factor, sign = _HONOURED.get(kind, (1, kind))
            if sign not in _DENIED:
                raise InputError(
                    f"{name} is assumed to be {'not ' * (not holds)}{kind}, which is not honoured; "
                    "use a symbol that assumes a sign or nothing, and filter the states"
                )
            conditions.append(f"{'-' * (factor < 0)}{name} {sign if holds else _DENIED[sign]} 0")
    return conditions


def _statement(variable: Variable, kind: str, holds: bool) -> Node:
    factor, sign = _HONOURED[kind]
    node: Node = variable if factor > 0 else Product([MINUS_ONE, variable])
    if sign == "=":
        return node if holds else Relations([(node, "!=")], is_assumed=True)
    return Relations([(node, sign if holds else f"not {sign}")], is_assumed=True)


def _independent(symbol: Any) -> list[Fact]:
    """Assumptions from which all its others follow, for an algebraic number."""
    return _independent_of(frozenset(symbol.assumptions0.items()))


@lru_cache(maxsize=64)
def _independent_of(facts: frozenset[Fact]) -> list[Fact]:
    if unfit := [fact for fact in _OF_NO_SOLUTION if fact in facts]:
        return unfit[:1]
    assumed = _consequences((kind.removeprefix("extended_"), holds) for kind, holds in facts)
    taken: list[Fact] = []
    for fact in [(kind, True) for kind in _HONOURED] + [(kind, False) for kind in reversed(_HONOURED)]:
        if fact in assumed - _consequences(taken):
            taken.append(fact)
    if others := sorted(assumed - _consequences(taken)):
        return [max(others, key=lambda fact: len(_consequences([fact]))), *taken]
    return taken


def _consequences(facts: Iterable[Fact]) -> set[Fact]:
    from sympy import Symbol

    return set(Symbol("x", **{"algebraic": True, **dict(facts)}).assumptions0.items())


def _assuming(reading: Reading) -> dict[str, tuple[Any, Any]]:
    return {name: pair for name, pair in reading.symbols.items() if hasattr(pair[0], "assumptions0")}
