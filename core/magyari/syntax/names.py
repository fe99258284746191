"""What may be a variable, and which names probably mean something else."""

import re
from collections.abc import Collection, Iterable, Set
from itertools import chain, count

from magyari.algebra.symbols import SymbolName
from magyari.runtime.errors import InputError, LimitError
from magyari.syntax.limits import MAX_NAME_LENGTH
from magyari.syntax.scanner import NAME
from magyari.syntax.source import Place, excerpt

_SUBSCRIPTS = "₀₁₂₃₄₅₆₇₈₉"


def checked_name(spelling: str, place: Place) -> str:
    """The name that a name token stands for."""
    if len(spelling) > MAX_NAME_LENGTH:
        raise place.error(f"a name passes the limit of {MAX_NAME_LENGTH} characters", LimitError)
    if not spelling.isascii():
        for offset, letter in enumerate(spelling):
            if not _may_be_in_name(letter):
                cause = f"'{excerpt(letter)}' is neither part of a name nor a number that can be read"
                raise place.source.error(place.at + offset, cause)
    return spelling.replace(" ", "")


def is_name(text: str) -> bool:
    """Whether the text format reads this as a variable of the same name."""
    is_token = re.fullmatch(NAME, text) and " " not in text and len(text) <= MAX_NAME_LENGTH
    return bool(is_token) and all(map(_may_be_in_name, text))


def _may_be_in_name(letter: str) -> bool:
    """Regular expressions count ½, ⁿ and the digits of other scripts as parts of a word."""
    if letter.isascii() or letter in _SUBSCRIPTS:
        return True
    from unicodedata import decomposition

    return f"x{letter}".isidentifier() and not letter.isdecimal() and "<super>" not in decomposition(letter)


def as_product(name: str, variables: Collection[str]) -> str | None:
    """The product that a name spells, such as x*y for xy when x and y are variables."""
    products = {0: ""}
    for start in range(len(name)):
        if start in products:
            for end in range(start + 1, len(name) + (start > 0)):
                if name[start:end] in variables:
                    products.setdefault(end, f"{products[start]}*{name[start:end]}")
    return products[len(name)][1:] if name and len(name) in products else None


def look_alikes(names: Collection[str]) -> tuple[str, str] | None:
    """Two names that differ only in typography, such as x1 and x₁."""
    if all(map(str.isascii, names)):
        return None
    from unicodedata import normalize

    seen: dict[str, str] = {}
    for name in names:
        if (first := seen.setdefault(normalize("NFKC", name), name)) != name:
            return first, name
    return None


class Symbols:
    """Names the symbols of one problem. Different dummies may share a name in SymPy, but not here."""

    def __init__(self) -> None:
        self._dummies: dict[object, str] = {}

    def name_of(self, symbol: object) -> str:
        name = name_of_symbol(symbol)
        if not getattr(symbol, "is_Dummy", False):
            return name
        if symbol not in self._dummies:
            spellings = chain([str(name)], (f"{name}_{number}" for number in count(2)))
            taken = set(self._dummies.values())
            self._dummies[symbol] = SymbolName.of(next(s for s in spellings if s not in taken), symbol)
        return self._dummies[symbol]


def variable_names(variables: str | Iterable[object] | None, symbols: Symbols | None = None) -> list[str]:
    """The names in "x, y", in "x y", or of strings and symbols. None gives no names."""
    if variables is None:
        return []
    name_of = (symbols or Symbols()).name_of
    if isinstance(variables, str):  # the comma of an index, as in a[1,2], does not separate
        names = [name.replace(" ", "") for name in re.findall(r"(?:\[[^\[\]]*+\]|[^\s,])++", variables)]
        if wrong := [name for name in names if not is_name(name)]:
            raise InputError(f"'{excerpt(wrong[0])}' cannot be the name of a variable")
    elif isinstance(variables, Set):  # a set has no order of its own
        names = sorted(map(name_of, variables), key=natural_key)
    else:
        names = list(map(name_of, variables if isinstance(variables, Iterable) else [variables]))
    if not names:
        raise InputError("the list of variables is empty")
    return names


def name_of_symbol(symbol: object) -> str:
    """The name of a string, a SymPy symbol or a python-flint generator."""
    if isinstance(symbol, SymbolName):
        return symbol
    name = str(symbol)
    is_symbol = isinstance(symbol, str) or getattr(symbol, "is_symbol", False) or name.isidentifier()
    if (
        not (is_symbol and name.strip() and name.isprintable())
        or symbol is None
        or getattr(symbol, "is_number", False)
    ):
        raise InputError(f"'{excerpt(name)}' cannot be a variable")
    name = name.replace(" ", "") if re.fullmatch(NAME, name) else name
    return SymbolName.of(name, symbol) if getattr(symbol, "is_symbol", False) else name


def natural_key(name: str) -> list[tuple[int, str]]:
    """Sorts x2 before x10."""
    return [(len(part) if index % 2 else 0, part) for index, part in enumerate(re.split("([0-9]+)", name))]
