"""Polynomials modulo one prime, evaluated at a batch of points at once."""

from __future__ import annotations

from array import array
from collections.abc import Callable, Iterable, Mapping, Sequence
from itertools import chain, repeat
from typing import TypeAlias

from magyari.algebra.monomials import Monomial
from magyari.modular.images import LANES, interleaved, lane_of, split_residues
from magyari.modular.native import kernel

# From `LANES` points to the values there, both laid out as `Image.residues` is.
Sampler: TypeAlias = Callable[[bytes], bytes]
# A monomial as the numbers of its variables, each as often as its exponent says.
Word: TypeAlias = tuple[int, ...]


def evaluator(prime: int, variables: int, polynomials: Iterable[Mapping[Word, int]]) -> Sampler:
    numbers: dict[Word, int] = {(variable,): variable for variable in range(variables)} | {(): variables}
    products: list[tuple[int, int]] = []

    def number_of(word: Word) -> int:
        if word not in numbers:
            middle = len(word) // 2
            products.append((number_of(word[:middle]), number_of(word[middle:])))
            numbers[word] = len(numbers)
        return numbers[word]

    columns, rows = [], []
    for polynomial in polynomials:
        columns.append(list(map(number_of, polynomial)))
        rows.append([value % prime for value in polynomial.values()])
    if kernel is not None:
        return kernel.Evaluator(prime, variables, products, columns, rows).at

    def at(point: list[int]) -> list[int]:
        values = [*point, 1]
        for left, right in products:
            values.append(values[left] * values[right] % prime)
        return [sum(values[at] * c for at, c in zip(*row)) % prime for row in zip(columns, rows)]

    return lambda points: interleaved([at(lane_of(points, lane)) for lane in range(LANES)])


def in_words(terms: Mapping[Monomial, int]) -> dict[Word, int]:
    return {tuple(chain.from_iterable(map(repeat, range(len(m)), m))): value for m, value in terms.items()}


def columns_of(batches: Sequence[bytes]) -> list[list[int]]:
    """The values of each number of a batch, in all lanes of all batches."""
    return [array("I", b"".join(parts)).tolist() for parts in zip(*map(split_residues, batches))]
