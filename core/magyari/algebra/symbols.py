"""Names that remember the SymPy symbol they stand for, so that answers come back in the caller's own."""

from typing import Any, Self


class SymbolName(str):
    """In all else it is the plain name."""

    symbol: Any

    @classmethod
    def of(cls, name: str, symbol: Any) -> Self:
        named = cls(name)
        named.symbol = symbol
        return named


def symbol_of(name: str) -> Any:
    import sympy

    return name.symbol if isinstance(name, SymbolName) else sympy.Symbol(name)
