"""Names that remember the SymPy symbol they stand for, so that answers come back in the caller's own."""

import re
from collections.abc import Iterable, Sequence
from functools import lru_cache
from typing import Any, Protocol, Self, TypeAlias


class Named(Protocol):
    """A SymPy symbol, for type checkers, to which SymPy's own classes are unknown."""

    @property
    def name(self) -> str: ...


# Text such as "a,b", a symbol, or a list of names and symbols.
Names: TypeAlias = str | Named | Iterable[str | Named]


class SymbolName(str):
    """A name that remembers its SymPy symbol or application, and in all else is the plain string."""

    symbol: Any

    @classmethod
    def of(cls, name: str, symbol: Any) -> Self:
        named = cls(name)
        named.symbol = symbol
        return named


def symbol_of(name: str) -> Any:
    import sympy

    if isinstance(name, SymbolName):
        return name.symbol
    if application := re.fullmatch(r"(\w+)\((.+)\)", name):  # a coefficient that was typed as f(a, b)
        return sympy.Function(application[1])(*map(sympy.Symbol, application[2].split(", ")))
    return sympy.Symbol(name)


def in_plain_names(text: str, names: Sequence[str]) -> str:
    """A formula of our own making, with v0, v1 and so on for the names, which may hold any character."""
    places, pattern = _places_and_pattern(tuple(map(str, names)))
    return pattern.sub(lambda match: places.get(match[0], match[0]), text)


@lru_cache(maxsize=8)
def _places_and_pattern(names: tuple[str, ...]) -> tuple[dict[str, str], re.Pattern[str]]:
    odd = sorted((name for name in names if not re.fullmatch(r"\w+", name)), key=len, reverse=True)
    pattern = "|".join([*(rf"(?<!\w){re.escape(name)}(?!\w)" for name in odd), r" is [a-z ]+$|\w+\(?"])
    return {name: f"v{place}" for place, name in enumerate(names)}, re.compile(pattern)


def sympy_of(text: str, names: Sequence[str]) -> Any:
    """A formula of our own making. No name reaches SymPy's parser, which would run it."""
    import sympy

    symbols = {f"v{place}": symbol_of(name) for place, name in enumerate(names)}
    return sympy.sympify(in_plain_names(text, names), symbols)


def sympy_polynomial(polynomial: Any, names: Sequence[str]) -> Any:
    """The expression for a python-flint polynomial with integer coefficients."""
    from sympy import Poly

    terms = {tuple(map(int, monomial)): int(value) for monomial, value in polynomial.terms()}
    return Poly.from_dict(terms, list(map(symbol_of, names))).as_expr()
