"""A Groebner or Janet basis."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import Any

from magyari.algebra.cones import Cones, Prolongations
from magyari.algebra.hilbert import HilbertSeries, free_variables, hilbert_series
from magyari.algebra.janet_tree import janet_prolongations
from magyari.algebra.monomials import Monomial
from magyari.algebra.ring import Polynomial, Ring, leading_monomial, monic
from magyari.algebra.symbols import symbol_of
from magyari.algebra.terms import DeferredTable, TermTable
from magyari.runtime.context import Record
from magyari.runtime.locks import cached_property
from magyari.runtime.results import Result


@dataclass(frozen=True, eq=False, repr=False)
class Basis(Result):
    """The reduced Groebner basis of an ideal, or its minimal involutive basis.

    Iterating gives python-flint polynomials.

    Parameters
    ----------
    ring : Ring
        The variables, the order and the field.
    polynomials : sequence of Polynomial
        They are made monic and sorted by rising leading monomial. A `TermTable` must come so.
    proved : bool
        Whether no step was left to chance. Only a built-in plugin is taken at its word.
    involutive : bool
        Whether it is the minimal involutive basis.
    record : Record
        What ran.
    division : str
        The name of the involutive division.
    prolongations : mapping, optional
        For a division other than Janet's, the non-multiplicative prolongations of each leading monomial.

    Examples
    --------
    >>> basis = magyari.groebner("x^2 - y, x*y - 1")
    >>> basis
    Basis([y^2 - x, x*y - 1, x^2 - y], in degrevlex order; proved)
    >>> basis.leading_monomials, basis.hilbert_series.degree
    (((0, 2), (1, 1), (2, 0)), 3)
    """

    ring: Ring
    polynomials: Sequence[Polynomial]
    proved: bool = False
    involutive: bool = False
    record: Record = field(default_factory=Record, repr=False)
    division: str = "janet"
    prolongations: Prolongations | None = field(default=None, repr=False)

    def __post_init__(self) -> None:
        if not isinstance(self.polynomials, TermTable):
            adopted = map(self.ring.adopt, self.polynomials)
            polynomials = [monic(p) for p in adopted if not p.is_zero()]
            polynomials.sort(key=lambda p: self.ring.key(leading_monomial(p)))
            object.__setattr__(self, "polynomials", tuple(polynomials))

    @property
    def variables(self) -> tuple[str, ...]:
        """The names of the variables, largest first."""
        return self.ring.variables

    @cached_property
    def table(self) -> TermTable:
        """The polynomials as integer coefficients and positions in one list of monomials."""
        if isinstance(self.polynomials, TermTable):
            return self.polynomials
        return TermTable.of(self.ring, self.polynomials)

    @cached_property
    def leading_monomials(self) -> tuple[Monomial, ...]:
        """The exponents of each polynomial's largest monomial."""
        if isinstance(self.polynomials, TermTable):
            return self.polynomials.leading_monomials()
        return tuple(map(leading_monomial, self.polynomials))

    @property
    def is_inconsistent(self) -> bool:
        """Whether the ideal holds 1, so that there is no solution."""
        if isinstance(self.polynomials, DeferredTable):
            return False
        return any(not any(monomial) for monomial in self.leading_monomials[:1])

    @property
    def is_zero_dimensional(self) -> bool:
        """Whether there are solutions, and finitely many."""
        if isinstance(self.polynomials, DeferredTable):
            return False
        powers = {m.index(max(m)) for m in self.leading_monomials if 0 < max(m) == sum(m)}
        return len(powers) == len(self.variables)

    @cached_property
    def free_variables(self) -> tuple[str, ...]:
        """Variables that are independent on the solution set, as many as its dimension."""
        if isinstance(self.polynomials, DeferredTable):
            positions = self.polynomials.free
        else:
            positions = free_variables(self.leading_monomials, len(self.variables))
        return tuple(self.variables[position] for position in positions)

    @cached_property
    def hilbert_series(self) -> HilbertSeries:
        """The Hilbert series of the leading ideal, with the dimension and degree that follow from it."""
        return hilbert_series(self.leading_monomials, len(self.variables))

    @cached_property
    def cones(self) -> Cones:
        """Those of the leading monomials, under the basis's division."""
        return Cones(self.prolongations or janet_prolongations(self.leading_monomials))

    @property
    def multiplicative_variables(self) -> list[list[str]]:
        """For each element, the variables that the division lets it be multiplied by without end."""
        return [
            [self.variables[v] for v in self.cones.multiplicative(lead)] for lead in self.leading_monomials
        ]

    def texts(self) -> list[str]:
        """The polynomials in the text format."""
        return list(self.table.texts())

    def to_sympy(self) -> list[Any]:
        """The polynomials as SymPy expressions."""
        import sympy

        symbols = list(map(symbol_of, self.variables))
        rows = ((self.table.monomials, *row) for row in self.table.rows)
        return [
            sympy.Poly.from_dict(
                {monomials[index]: sympy.Rational(value, values[0]) for index, value in zip(indices, values)},
                symbols,
            ).as_expr()
            for monomials, indices, values in rows
        ]

    def __len__(self) -> int:
        return len(self.polynomials)

    def __iter__(self) -> Iterator[Polynomial]:
        return iter(self.polynomials)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Basis) and self.ring == other.ring and list(self) == list(other)

    def __hash__(self) -> int:
        return hash((self.ring, self.leading_monomials))
