"""Systems from Python objects: strings, numbers, and SymPy's and python-flint's polynomials."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping, Sequence, Set
from itertools import compress
from numbers import Number, Rational
from os import PathLike
from typing import Any

import flint
from flint import fmpq, fmpz

from magyari.algebra.ring import Polynomial
from magyari.algebra.system import System
from magyari.inputs.reading import Reading, file_source, read_source
from magyari.runtime.errors import InputError, LimitError
from magyari.syntax.decoding import clean, decode
from magyari.syntax.draft import Draft
from magyari.syntax.limits import MAX_DEGREE
from magyari.syntax.names import natural_key
from magyari.syntax.parser import decimal_node
from magyari.syntax.source import Place, Source, excerpt
from magyari.syntax.text import read_further_equations
from magyari.syntax.tree import Node, Product, Sum, Variable

_UNIVARIATE = (flint.fmpz_poly, flint.fmpq_poly, flint.nmod_poly, flint.fmpz_mod_poly)
_MULTIVARIATE = (flint.fmpz_mpoly, flint.fmpq_mpoly, flint.nmod_mpoly, flint.fmpz_mod_mpoly)


def as_system(
    equations: object,
    variables: str | Iterable[object] | None = None,
    *,
    format: str | None = None,
    labels: bool = False,
) -> System:
    """A plain `System` from any input that `solve` takes.

    Parameters
    ----------
    equations : text, path, System or list
        As for `solve`.
    variables : names, optional
        The unknowns in their order.
    format : str, optional
        The format of a text or file, if its content misleads.
    labels : bool
        Read "f1 = ..." as a named polynomial that equals zero.

    Examples
    --------
    >>> as_system(["x*y = 1", "x - 2"], "y,x").texts()
    ['y*x - 1', 'x - 2']
    """
    if isinstance(equations, System) and variables is None:
        return equations
    system = read_objects(equations, variables, format, labels).polynomials()
    return system.ordered(equations.ring.order) if isinstance(equations, System) else system


def read_objects(
    equations: object, variables: str | Iterable[object] | None, format: str | None, labels: bool
) -> Reading:
    if isinstance(equations, System) and variables is None:
        return _SystemReading(equations)
    if isinstance(equations, PathLike):
        return read_source(file_source(equations), format, variables, labels)
    if hasattr(equations, "read"):
        equations = equations.read()
    if isinstance(equations, bytes):
        equations = decode(equations)
    if isinstance(equations, str):
        return read_source(clean(equations), format, variables, labels)
    reading = Reading(Draft(Source(""), labels=labels), variables)
    add_objects(reading, equations, "equation")
    return reading


def alternatives_in(equations: object) -> tuple[Sequence[object], bool]:
    """The inputs that SymPy's `Or` joins, or else the only one; and whether they hold an inequality."""
    items = equations if isinstance(equations, list | tuple) else [equations]
    logical = [item for item in items if getattr(item, "is_Boolean", False) and getattr(item, "args", ())]
    if not logical or not any(map(_is_from_sympy, logical)):
        return [equations], False
    from magyari.inputs.alternatives import alternatives

    return alternatives(items)


def add_objects(reading: Reading, equations: object, called: str) -> None:
    """Add equations or comparisons. Messages name them as `called` and their number."""
    collector = _Collector(reading)
    for number, equation in enumerate([equations] if isinstance(equations, str) else _items(equations), 1):
        collector.add(equation, Place(Source("", f"{called} {number}")))
    collector.note_symbols()


class _SystemReading(Reading):
    """Makes syntax trees of a system only if something is to be done with them."""

    def __init__(self, system: System) -> None:
        super().__init__(Draft(Source("")))
        self._system = system
        self.draft.modulus = system.ring.modulus
        for name in system.variables:
            self.draft.declare(name, self.draft.whole)

    def system(self) -> System:
        draft = self.draft
        if not (draft.equations or draft.parameters):
            return self._system
        self.complete()
        return super().system()

    def complete(self) -> None:
        system, self._system = self._system, System(self._system.ring, [])
        add_objects(self, [system], "equation")

    def statements(self) -> list[tuple[Node, Place]]:
        names, whole = self._system.variables, self.draft.whole
        unread: list[tuple[Node, Place]] = [
            (Sum(_Terms(each, names)), whole) for each in self._system.polynomials
        ]
        return unread + super().statements()


class _Terms(Sequence[Node]):
    """The terms of a polynomial. Their trees are made only if they are asked for."""

    def __init__(self, polynomial: Polynomial, names: Sequence[str]) -> None:
        self._polynomial, self._names = polynomial, names

    def __len__(self) -> int:
        return len(self._polynomial)

    def __getitem__(self, index: Any) -> Any:
        value, exponents = self._polynomial.coefficient(index), self._polynomial.monomial(index)
        powers = map(Variable, compress(self._names, exponents), map(int, filter(None, exponents)))
        return Product([value if isinstance(value, fmpq) else fmpq(int(value)), *powers])


def _is_from_sympy(value: object) -> bool:
    return any(kind.__module__.startswith("sympy.") for kind in type(value).__mro__)


def _items(equations: Any) -> Iterable[object]:
    if isinstance(equations, _UNIVARIATE + _MULTIVARIATE):
        return [equations]
    if _is_from_sympy(equations):
        from magyari.inputs.from_sympy import sympy_items

        return sympy_items(equations)
    if isinstance(equations, Mapping):
        raise InputError("equations cannot be a dictionary; pass a list")
    if isinstance(equations, Set):  # a set has no order of its own
        return sorted(equations, key=str)
    return equations if isinstance(equations, Iterable) else [equations]


class _Collector:
    def __init__(self, reading: Reading) -> None:
        self._naming, self._symbols = reading.naming, reading.symbols
        self._chosen, self._draft = reading.chosen, reading.draft
        self._factors: dict[str, Variable] = {}

    def add(self, equation: Any, place: Place) -> None:
        if isinstance(equation, str):
            source = clean(equation, place.source.name)
            self._draft.characters += len(source.text)
            read_further_equations(source, self._draft, self._factors)
        elif isinstance(equation, System):
            self._use(equation.variables, place, equation.ring.modulus)
            for polynomial in equation.polynomials:
                self._add_terms(equation.variables, polynomial.terms(), place)
        elif isinstance(equation, _MULTIVARIATE):
            context = equation.context()
            self._use(context.names(), place, context.modulus() if hasattr(context, "modulus") else None)
            self._add_terms(context.names(), equation.terms(), place)
        elif isinstance(equation, _UNIVARIATE):
            names = self._chosen if len(self._chosen) == 1 else ["x"]
            self._use(names, place, equation.modulus() if hasattr(equation, "modulus") else None)
            self._add_terms(names, (((n,), c) for n, c in enumerate(equation.coeffs()) if c), place)
        elif _is_from_sympy(equation):
            for item in _items(equation):
                self._add_sympy(item, place)
        else:
            self._draft.equations.append((_number(equation, place), place))

    def note_symbols(self) -> None:
        for name in sorted(self._symbols, key=natural_key):
            self._note(name, self._symbols[name][1])

    def _use(self, names: Iterable[str], place: Place, modulus: object) -> None:
        """The generators of a polynomial's ring are variables, unless the caller chose others."""
        if modulus:
            self._draft.set_characteristic(str(modulus), place)
        for name in () if self._chosen else names:
            self._note(name, place)

    def _note(self, name: str, place: Place) -> None:
        self._draft.usage.names.setdefault(name, place)
        self._draft.usage.operands.add(name)
        self._draft.certain.add(name)

    def _add_terms(self, names: Sequence[str], terms: Iterable[tuple[Any, Any]], place: Place) -> None:
        products: list[Node] = []
        for exponents, value in terms:
            coefficient = value if isinstance(value, fmpq) else fmpq(int(value))
            products.append(Product([coefficient, *self._powers(names, exponents, place)]))
            # Terms that already exist earn the allowance that their text would.
            self._draft.characters += 8 + coefficient.height_bits() // 3
        self._draft.equations.append((Sum(products), place))

    def _powers(self, names: Sequence[str], exponents: Iterable[Any], place: Place) -> Iterator[Variable]:
        for name, exponent in zip(names, exponents):
            if exponent > MAX_DEGREE:
                raise place.error(f"the exponent passes the limit of {MAX_DEGREE:,}", LimitError)
            if exponent:
                self._note(name, place)
                yield Variable(name, int(exponent))

    def _add_sympy(self, equation: object, place: Place) -> None:
        from magyari.inputs.from_sympy import Translator

        translator = Translator(place, self._symbols, self._naming)
        generators, modulus = translator.ring_of(equation)
        self._use(generators, place, modulus)
        self._draft.equations.append((translator.statement(equation), place))
        self._draft.characters += translator.characters
        self._draft.usage.applications |= translator.applications


def _number(value: Any, place: Place) -> Node:
    if type(value).__name__ in ("bool", "bool_"):
        raise place.error(
            f"{value} is not an equation: Python's == compares at once, so write Eq(a, b) or a - b"
        )
    if isinstance(value, fmpq | fmpz):
        return fmpq(value)
    if isinstance(value, Rational):
        return fmpq(int(value.numerator), int(value.denominator))
    if not isinstance(value, Number):
        raise place.error(f"a value of type {type(value).__name__} is not a polynomial equation")
    if str(value).strip("-+.0123456789eE"):
        raise place.error(f"{excerpt(str(value))} is not a rational number")
    return decimal_node(str(value))
