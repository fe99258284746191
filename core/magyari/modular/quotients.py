"""A `Quotient` in the form that the kernel takes."""

from __future__ import annotations

from dataclasses import dataclass
from itertools import chain

from magyari.algebra.quotient import Quotient
from magyari.modular.images import Primes
from magyari.modular.native import kernel
from magyari.modular.primes import digest_of


@dataclass(frozen=True)
class PackedQuotient:
    recipes: kernel.Recipes
    digest: str

    @classmethod
    def of(cls, quotient: Quotient) -> PackedQuotient:
        products = [list(numbers) for numbers in quotient.products]
        columns = [list(row.columns) for row in quotient.given]
        values = kernel.Integers(
            chain.from_iterable((row.denominator, *row.numerators) for row in quotient.given)
        )
        derived = [(variable, source) for variable, source in quotient.derived]
        recipes = kernel.Recipes(quotient.degree, products, columns, values, derived)
        return cls(recipes, digest_of(products, columns, values.__getstate__(), derived))

    def modulo(self, primes: Primes) -> kernel.Matrices:
        return kernel.Matrices(self.recipes, primes)
