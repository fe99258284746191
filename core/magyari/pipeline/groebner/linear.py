"""The basis of a linear system, which in every order is its reduced row echelon form."""

from __future__ import annotations

from functools import reduce
from itertools import compress

from flint import fmpq, fmpq_mat, fmpz, fmpz_mat, fmpz_poly

from magyari.algebra.basis import Basis
from magyari.algebra.ring import Polynomial
from magyari.algebra.system import System
from magyari.algebra.terms import Terms, TermTable
from magyari.runtime.context import Context
from magyari.runtime.stoppable import stoppable

FEWEST_VARIABLES = 12  # below, an engine is as quick
_MOST_ENTRIES_PER_TERM = 20  # a sparser matrix is left to the engine, which keeps it sparse
_QUICK_WORK = 10**8


def echelon_basis(system: System, context: Context) -> Basis | None:
    """The proved basis of many dense linear equations over Q. None for others, and if an engine is named."""
    ring, polynomials, settings = system.ring, system.polynomials, context.settings
    if settings.engine or settings.division or ring.modulus or len(ring.variables) < FEWEST_VARIABLES:
        return None
    width = len(ring.variables) + 1
    if max((polynomial.total_degree() for polynomial in polynomials), default=0) != 1:
        return None
    if len(polynomials) * width > _MOST_ENTRIES_PER_TERM * sum(map(len, polynomials)):
        return None
    with context.stage("basis"):
        matrix = fmpq_mat([_row(polynomial, width) for polynomial in polynomials]).numer_denom()[0]
        bits = fmpz_poly(matrix.entries()).height_bits() + width.bit_length()
        is_quick = len(polynomials) * width**2 * bits <= _QUICK_WORK
        rows = stoppable(lambda: _echelon_rows(matrix), context, is_quick=is_quick)
    monomials = [tuple(int(v == column) for v in range(width - 1)) for column in range(width)]
    return Basis(ring, TermTable(ring, monomials, rows), proved=True)


def _row(polynomial: Polynomial, width: int) -> list[fmpq | int]:
    """The coefficient of each variable, and then the constant."""
    row: list[fmpq | int] = [0] * width
    columns = compress(range(width), [*polynomial.degrees(), 1])
    for column, coefficient in zip(columns, polynomial.coeffs()):
        row[column] = coefficient
    return row


def _echelon_rows(matrix: fmpz_mat) -> list[Terms]:
    """The nonzero rows of the reduced echelon form, the last first, each without a common factor."""
    echelon, _, rank = matrix.rref()
    rows = []
    for entries in reversed(echelon.table()[:rank]):
        values = list(filter(None, entries))
        content = reduce(fmpz.gcd, values, fmpz(0)) * (1 if values[0] > 0 else -1)
        rows.append(Terms(list(compress(range(len(entries)), entries)), [int(v // content) for v in values]))
    is_inconsistent = rows[0].monomials == [matrix.ncols() - 1]
    return rows[:1] if is_inconsistent else rows
