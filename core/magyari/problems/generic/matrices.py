"""The minimal polynomial of an unknown whose multiplication matrix is known, with parameters in it."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from math import lcm
from typing import Any, TypeAlias

from magyari.algebra.quotient import GivenRow, Quotient
from magyari.algebra.ring import Polynomial, Ring
from magyari.algebra.ring_maps import collected
from magyari.algebra.system import System
from magyari.modular.evaluation import Sampler, evaluator
from magyari.modular.primes import random_primes
from magyari.modular.sparse_interpolation import TooManyTermsError
from magyari.problems.generic.families import Family, too_many_terms
from magyari.problems.generic.quotients import Quotients
from magyari.runtime.context import Context
from magyari.runtime.errors import LimitError, require

# Rows that map a column to its entry.
Matrix: TypeAlias = Sequence[Mapping[int, Any]]


def minimal_polynomial(matrix: Matrix, ring: Ring, system: System, context: Context) -> Polynomial:
    """Proved. `ring` has the unknown and the parameters, and `system` shows how they scale.

    The first basis vector must generate the space, under matrices that commute with this one.
    """
    zero, size = ring.context.constant(0), len(matrix)
    entries = [zero + row[column] for row in matrix for column in sorted(row, reverse=True)]
    scale = lcm(*(int(value.q) for entry in entries for value in entry.coeffs()))
    family = Family(system, len(ring.variables) - 1, context)
    family.coefficients = [{tuple(map(int, m[1:])): int(c * scale) for m, c in e.terms()} for e in entries]

    def tails_at(prime: int) -> Sampler:
        return evaluator(prime, len(entries), ({(k,): -pow(scale, -1, prime)} for k in range(len(entries))))

    prime = next(random_primes(family.random))
    values = iter(family.residues(prime))
    given = [GivenRow(sorted(row), [next(values) for _ in row][::-1], scale) for row in matrix]
    pattern = Quotient(Ring(ring.variables[:1], modulus=prime), [range(size, 2 * size)], given)
    try:
        polynomial = Quotients(family, pattern, tails_at).eliminant(ring.variables[0])
    except TooManyTermsError:
        raise LimitError(too_many_terms(context)) from None
    # Its degree is that at one point, and no point has a higher one than the generic matrix.
    with context.stage("proof"):
        require(
            _kills(polynomial, matrix, context), "an interpolated polynomial does not annihilate its matrix"
        )
    return polynomial


def _kills(polynomial: Polynomial, matrix: Matrix, context: Context) -> bool:
    coefficients, vector = collected(polynomial, [0]), dict[int, Any]()
    for power in range(polynomial.degrees()[0], -1, -1):
        context.check()
        product = {0: coefficients.get((power,), 0)}
        for position, factor in vector.items():
            for column, entry in matrix[position].items():
                product[column] = factor * entry + product.get(column, 0)
        vector = product
    return not any(vector.values())
