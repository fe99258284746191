"""What makes a solution, a state and a level mappings from names or SymPy symbols to values."""

from __future__ import annotations

from abc import abstractmethod
from collections import UserString
from collections.abc import ItemsView, Iterator, Mapping, ValuesView
from typing import Any, Generic, Self, TypeVar

from magyari.algebra.symbols import SymbolName

Held = TypeVar("Held")


class ValueMapping(Mapping[str, Held]):
    """Values by name or by SymPy symbol. Unlike a dict, it is hashable, true, and equal only to itself."""

    __eq__, __hash__ = object.__eq__, object.__hash__
    _iterable = False  # so that SymPy's evalf(subs=...) does not take it for a sequence

    @property
    @abstractmethod
    def _by_name(self) -> Mapping[str, Held]: ...

    def items(self) -> ItemsView[str, Held]:
        """The pairs of a name and its value, which `subs` matches with the caller's own symbols."""
        return {_name_for_subs(name): value for name, value in self._by_name.items()}.items()

    def __getitem__(self, variable: object) -> Held:
        return self._by_name[_name_among(self._by_name, variable)]

    def __iter__(self) -> Iterator[str]:
        return iter(self._by_name)

    def __len__(self) -> int:
        return len(self._by_name)

    def __bool__(self) -> bool:
        return True


class NamedValues(dict[str, Held]):
    """A dict in which a SymPy symbol works as a key too. Calling it gives its values, as on a mapping."""

    def __missing__(self, key: object) -> Held:
        return self[_name_among(self, key)]

    def __call__(self) -> ValuesView[Held]:
        return self.values()


class ValuesField(Generic[Held]):
    """A dataclass field that holds `NamedValues`, so that `values` and `values()` both work."""

    def __get__(self, instance: object, owner: object = None) -> NamedValues[Held]:
        if instance is None:
            raise AttributeError("values")  # tells dataclasses that there is no default
        values: NamedValues[Held] = instance.__dict__["values"]
        return values

    def __set__(self, instance: object, values: Mapping[str, Held]) -> None:
        instance.__dict__["values"] = NamedValues(values)


class _NameOfSymbol(UserString):
    """A name that SymPy turns into its symbol. Of a true string, `subs` would make a plain new symbol."""

    symbol: Any

    @classmethod
    def of(cls, name: SymbolName) -> Self:
        named = cls(name)
        named.symbol = name.symbol
        return named

    def _sympy_(self) -> Any:
        return self.symbol

    def __format__(self, specification: str) -> str:
        return format(self.data, specification)


def _name_for_subs(name: str) -> Any:
    if not isinstance(name, SymbolName):
        return name
    from sympy import Symbol

    return name if name.symbol == Symbol(name) else _NameOfSymbol.of(name)


def _name_among(names: Mapping[str, object], key: object) -> str:
    """The name that a key stands for: that of this very symbol, or else the key's own text."""
    if isinstance(key, str | UserString):
        text = str(key)
    else:
        own = (name for name in names if isinstance(name, SymbolName) and name.symbol == key)
        text = next(own, str(key))
    for name in (text, text.replace(" ", "")):
        if name in names:
            return name
    raise KeyError(f"{text} is not among the names: {', '.join(names) or 'there are none'}")
