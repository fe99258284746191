"""A combination of values as a Laurent polynomial in atoms, in which equal terms cancel."""

from __future__ import annotations

from collections import Counter
from collections.abc import Hashable
from typing import TypeAlias

from flint import fmpq

from magyari.numbers.value import Value

# The numbers of atoms, with their exponents.
Term: TypeAlias = frozenset[tuple[int, int]]
NormalForm: TypeAlias = dict[Term, fmpq]
CONSTANT: Term = frozenset()
_MOST_BITS = 200_000  # of a coefficient


def constant_in(form: NormalForm) -> fmpq | None:
    return form.get(CONSTANT, fmpq(0)) if form.keys() <= {CONSTANT} else None


class NormalForms:
    """Each leaf, root and bracketed sum is an atom. Brackets are multiplied out for `budget` terms in all."""

    def __init__(self, budget: int = 0) -> None:
        self._budget = budget
        self._atoms: dict[Hashable, int] = {}

    def leaf(self, value: Value) -> NormalForm:
        if (rational := value.rational) is not None:
            return {CONSTANT: rational} if rational else {}
        return self._variable(value)

    def add(self, left: NormalForm, right: NormalForm) -> NormalForm:
        short, long = sorted((left, right), key=len)
        total = dict(long)
        for term, coefficient in short.items():
            _accumulate(total, term, coefficient)
        return total

    def multiply(self, left: NormalForm, right: NormalForm) -> NormalForm:
        if constant_in(left) is None and constant_in(right) is None:
            self._budget -= len(left) * len(right)
            if self._budget < 0:
                left, right = self._bracketed(left), self._bracketed(right)
        left, right, product = (
            self._with_short_numbers(left, 1),
            self._with_short_numbers(right, 1),
            NormalForm(),
        )
        for first, a in left.items():
            for second, b in right.items():
                exponents = Counter(dict(first))
                exponents.update(dict(second))
                _accumulate(product, frozenset(pair for pair in exponents.items() if pair[1]), a * b)
        return product

    def power(self, base: NormalForm, order: int) -> NormalForm:
        if not base:
            return base
        if len(base) > 1 and order > 0 and (order * len(base)) ** 2 < self._budget:
            result = base
            for _ in range(order - 1):
                result = self.multiply(result, base)
            return result
        ((term, coefficient),) = self._with_short_numbers(self._bracketed(base), order).items()
        scale = coefficient ** (order % 2 if abs(coefficient) == 1 else order)
        return {frozenset((atom, exponent * order) for atom, exponent in term): scale}

    def root(self, radicand: NormalForm, order: int) -> NormalForm:
        return {frozenset([(self._enclosing(radicand, order), 1)]): fmpq(1)}

    def _variable(self, value: Value) -> NormalForm:
        return {frozenset([(self._atom(id(value)), 1)]): fmpq(1)}

    def _bracketed(self, form: NormalForm) -> NormalForm:
        """The same as one term. Sums that differ by a rational factor share an atom."""
        if len(form) <= 1:
            return form
        scale = form[min(form, key=sorted)]
        atom = self._enclosing({term: coefficient / scale for term, coefficient in form.items()}, 1)
        return {frozenset([(atom, 1)]): scale}

    def _with_short_numbers(self, form: NormalForm, order: int) -> NormalForm:
        """The same as an atom, if this power of it would have too long a coefficient."""
        bits = max((coefficient.height_bits() - 1 for coefficient in form.values()), default=0)
        return form if bits * abs(order) <= _MOST_BITS else self.root(form, 1)

    def _enclosing(self, form: NormalForm, order: int) -> int:
        """The atom for the form's root of this order."""
        return self._atom((order, frozenset(form.items())))

    def _atom(self, key: Hashable) -> int:
        return self._atoms.setdefault(key, len(self._atoms))


def _accumulate(form: NormalForm, term: Term, coefficient: fmpq) -> None:
    if total := form.pop(term, 0) + coefficient:
        form[term] = total
