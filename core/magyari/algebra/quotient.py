"""The multiplication matrices of a zero-dimensional ideal."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import reduce
from math import lcm, prod
from operator import add, neg
from random import Random
from typing import Any, NamedTuple, TypeAlias

from flint import fmpq, fmpq_mat, fmpz_mod_ctx, fmpz_mod_mat, nmod, nmod_mat

from magyari.algebra.basis import Basis
from magyari.algebra.monomials import Monomial, shifted
from magyari.algebra.ring import WORD_BOUND, Ring
from magyari.runtime.context import Context
from magyari.runtime.errors import CheckFailedError
from magyari.runtime.locks import cached_property
from magyari.runtime.stoppable import stoppable

# Position to non-zero entry: an fmpq; modulo a prime an nmod, or an fmpz_mod beyond a word.
Vector: TypeAlias = dict[int, Any]

_QUICK_DEGREE = 32


class GivenRow(NamedTuple):
    columns: Sequence[int]
    numerators: Sequence[int]
    denominator: int


class DerivedRow(NamedTuple):
    """The row numbered `source`, multiplied by a variable."""

    variable: int
    source: int


@dataclass(frozen=True, eq=False)
class Quotient:
    """Commuting matrices, one for each variable, whose joint eigenvalues are the solutions.

    Row j of matrix i is the row numbered `products[i][j]`. The numbers count the `degree` unit vectors, then
    the given rows, then the derived ones. `from_basis` and `from_matrices` make a quotient.

    Parameters
    ----------
    ring : Ring
        The variables and the field.
    products : sequence
        For each variable, the numbers of its matrix's rows.
    given : sequence of GivenRow
        The rows whose entries are known.
    derived : sequence of DerivedRow
        Recipes for rows, each of which needs only earlier ones. They are dear over Q and cheap modulo a
        prime.
    monomials : sequence of Monomial, optional
        The basis of the vector space, 1 first, if the matrices come from a Groebner basis.
    proved : bool
        Whether no step was left to chance.

    Examples
    --------
    >>> quotient = Quotient.from_basis(magyari.groebner("x^2 = 2"))
    >>> quotient.degree, quotient.matrix(0).tolist()
    (2, [[0, 1], [2, 0]])
    """

    ring: Ring
    products: Sequence[Sequence[int]]
    given: Sequence[GivenRow]
    derived: Sequence[DerivedRow] = ()
    monomials: Sequence[Monomial] | None = None
    proved: bool = False
    _exact_rows: dict[int, Vector] = field(default_factory=dict, init=False, repr=False)

    @classmethod
    def from_matrices(
        cls,
        variables: Sequence[str],
        matrices: Sequence[Sequence[Mapping[int, Any]]],
        *,
        proved: bool = False,
    ) -> Quotient:
        """The quotient that has these matrices.

        Parameters
        ----------
        variables : sequence of str
            Their names.
        matrices : sequence
            One for each variable: a list of rows, each mapping a column to an int or fmpq.
        proved : bool
            Whether no step was left to chance.
        """
        degree = len(matrices[0])
        given = []
        for matrix in matrices:
            for row in matrix:
                columns = sorted(column for column, entry in row.items() if entry)
                entries = [row[column] for column in columns]
                denominator = lcm(*{int(entry.denominator) for entry in entries})
                given.append(GivenRow(columns, [int(entry * denominator) for entry in entries], denominator))
        products = [range(degree * (i + 1), degree * (i + 2)) for i in range(len(matrices))]
        return cls(Ring(tuple(variables)), products, given, proved=proved)

    @classmethod
    def from_basis(cls, basis: Basis, context: Context | None = None) -> Quotient:
        """The quotient by a zero-dimensional ideal.

        Parameters
        ----------
        basis : Basis
            Its reduced Groebner basis.
        context : Context, optional
            A run whose limit on the number of solutions is to hold.
        """
        # The box that the pure powers span bounds the degree, and saves counting for small ideals.
        box = prod(max(monomial) for monomial in basis.leading_monomials if max(monomial) == sum(monomial))
        if context and box > context.settings.max_solutions:
            context.check_size(basis.hilbert_series.degree)
        table, variables = basis.table, range(len(basis.variables))
        staircase, border = _staircase(basis)
        numbers = {monomial: number for number, monomial in enumerate(staircase)}
        column_of = [numbers.get(monomial, -1) for monomial in table.monomials]
        given = []
        for indices, coefficients in table.rows:
            numbers[table.monomials[indices[0]]] = len(numbers)
            columns = list(map(column_of.__getitem__, indices[:0:-1]))
            numerators = list(map(neg, coefficients[:0:-1]))
            if -1 in columns:
                columns, numerators = _without_zeros(columns, numerators)
            given.append(GivenRow(columns, numerators, coefficients[0]))
        derived = []
        for monomial in border:
            # The last variables have the sparsest matrices, so they are tried first.
            below = ((v, numbers.get(shifted(monomial, v, -1), 0)) for v in reversed(variables))
            derived.append(next(DerivedRow(v, source) for v, source in below if source >= len(staircase)))
            numbers[monomial] = len(numbers)
        products = [[numbers[shifted(monomial, v)] for monomial in staircase] for v in variables]
        return cls(basis.ring, products, given, derived, staircase, basis.proved)

    @property
    def variables(self) -> tuple[str, ...]:
        """The names of the variables, one for each matrix."""
        return self.ring.variables

    @property
    def degree(self) -> int:
        """The size of the matrices: the number of complex solutions, with multiplicity."""
        return len(self.products[0])

    @property
    def given_columns(self) -> Sequence[Sequence[int]]:
        """Where the given rows have entries. Rows that are made on demand tell this without being made."""
        return getattr(self.given, "columns", None) or [row.columns for row in self.given]

    def generator(self, random: Random) -> list[int]:
        """The leading entries of a row vector that plays the part of 1: all others are multiples of it.

        Parameters
        ----------
        random : Random
            Matrices without monomials get a random vector, which is as good as any if there is none.
        """
        return [1] if self.monomials else [random.getrandbits(30) for _ in range(self.degree)]

    @cached_property
    def one(self) -> Any:
        """The 1 of the field."""
        if not (modulus := self.ring.modulus):
            return fmpq(1)
        return nmod(1, modulus) if modulus < WORD_BOUND else fmpz_mod_ctx(modulus)(1)

    def multiply(self, vector: Vector, variable: int) -> Vector:
        """The exact product of a sparse row vector and the matrix of a variable.

        Parameters
        ----------
        vector : dict
            From positions to entries.
        variable : int
            Its position.
        """
        self._derive([self.products[variable][position] for position in vector])
        result: Vector = {}
        for position, factor in vector.items():
            for column, entry in self._exact_rows[self.products[variable][position]].items():
                result[column] = result.get(column, 0) + factor * entry
        return {column: entry for column, entry in result.items() if entry}

    def matrix(self, variable: int) -> Any:
        """The exact dense matrix of a variable: an fmpq_mat; modulo a prime an nmod_mat or fmpz_mod_mat.

        Parameters
        ----------
        variable : int
            Its position.
        """
        size, modulus = self.degree, self.ring.modulus
        matrix: Any
        if not modulus:
            matrix = fmpq_mat(size, size)
        elif modulus < WORD_BOUND:
            matrix = nmod_mat(size, size, modulus)
        else:
            matrix = fmpz_mod_mat(size, size, fmpz_mod_ctx(modulus))
        for position in range(size):
            for column, entry in self.multiply({position: self.one}, variable).items():
                matrix[position, column] = entry
        return matrix

    def form_matrix(self, form: Sequence[int]) -> Any:
        """The exact dense matrix of a linear form in the variables.

        Parameters
        ----------
        form : sequence of int
            The coefficient of each variable.
        """
        return reduce(
            add, (self.matrix(v) * weight for v, weight in enumerate(form) if weight or not any(form))
        )

    def minimal_polynomial(self, form: Sequence[int], context: Context) -> Any:
        """The exact minimal polynomial of a linear form in the variables.

        Parameters
        ----------
        form : sequence of int
            The coefficient of each variable.
        context : Context
            The run, with its settings and its time-out.
        """
        matrix = self.form_matrix(form)
        return stoppable(lambda: matrix.minpoly(), context, is_quick=self.degree <= _QUICK_DEGREE)

    def _derive(self, wanted: list[int]) -> None:
        """Fill in exact rows. Recipes can chain deeper than Python's recursion goes, hence the stack."""
        rows, first_derived = self._exact_rows, self.degree + len(self.given)
        while wanted:
            number = wanted[-1]
            if number in rows:
                wanted.pop()
            elif number < self.degree:
                rows[number] = {number: self.one}
            elif number < first_derived:
                columns, numerators, denominator = self.given[number - self.degree]
                scale = self.one / denominator
                rows[number] = {column: scale * value for column, value in zip(columns, numerators) if value}
            else:
                variable, source = self.derived[number - first_derived]
                needed = [self.products[variable][c] for c in rows[source]] if source in rows else [source]
                missing = [other for other in needed if other not in rows]
                wanted += missing
                if not missing:
                    rows[number] = self.multiply(rows[source], variable)


def _without_zeros(columns: list[int], numerators: list[int]) -> tuple[list[int], list[int]]:
    kept = [(column, numerator) for column, numerator in zip(columns, numerators) if numerator]
    if any(column < 0 for column, _ in kept):
        raise CheckFailedError("the engine's basis is not reduced")
    return [column for column, _ in kept], [numerator for _, numerator in kept]


def _staircase(basis: Basis) -> tuple[list[Monomial], list[Monomial]]:
    """The standard monomials, and their multiples by one variable that neither are standard nor lead."""
    count, leading = len(basis.variables), set(basis.leading_monomials)
    level, standard, border = {(0,) * count}, set(), set()
    while level:
        standard |= level
        above = {shifted(monomial, v) for monomial in level for v in range(count)} - leading
        level = {m for m in above if all(shifted(m, v, -1) in standard for v in range(count) if m[v])}
        border |= above - level
    return sorted(standard, key=basis.ring.key), sorted(border, key=basis.ring.key)
