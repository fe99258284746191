"""Names that remember the SymPy symbol they stand for, so that answers come back in the caller's own."""

import re
from collections.abc import Sequence
from typing import Any, Self


class SymbolName(str):
    """A name that remembers its SymPy symbol, and in all else is the plain string."""

    symbol: Any

    @classmethod
    def of(cls, name: str, symbol: Any) -> Self:
        named = cls(name)
        named.symbol = symbol
        return named


def symbol_of(name: str) -> Any:
    import sympy

    return name.symbol if isinstance(name, SymbolName) else sympy.Symbol(name)


def sympy_of(text: str, names: Sequence[str]) -> Any:
    """A formula of our own making. No name reaches SymPy's parser, which would run it."""
    import sympy

    places = {name: f"v{place}" for place, name in enumerate(names)}
    pattern = "|".join(map(re.escape, sorted(names, key=len, reverse=True)))
    plain = re.sub(rf"sqrt\(|(?<!\w)(?:{pattern})(?!\w)", lambda match: places.get(match[0], match[0]), text)
    return sympy.sympify(plain, {places[name]: symbol_of(name) for name in names})


def sympy_polynomial(polynomial: Any, names: Sequence[str]) -> Any:
    """The expression for a python-flint polynomial with integer coefficients."""
    from sympy import Poly

    terms = {tuple(map(int, monomial)): int(value) for monomial, value in polynomial.terms()}
    return Poly.from_dict(terms, list(map(symbol_of, names))).as_expr()
