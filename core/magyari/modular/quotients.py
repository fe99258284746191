"""A `Quotient` in the form that the kernel takes."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import chain
from typing import Any

from magyari.algebra.quotient import GivenRow, Quotient
from magyari.modular.images import Job, Poll, Primes
from magyari.modular.lifting import lift
from magyari.modular.native import kernel
from magyari.modular.primes import digest_of
from magyari.runtime.context import Context
from magyari.runtime.locks import cached_property


@dataclass(frozen=True, eq=False)
class UnliftedRows(Sequence[GivenRow]):
    """A quotient's given rows, known only through a job that gives the tails of the basis modulo primes.

    The kernel needs no more than that. They are lifted if anything asks for exact entries.
    """

    columns: Sequence[Sequence[int]]
    job: Job
    context: Context

    @cached_property
    def _rows(self) -> list[GivenRow]:
        groups = lift(self.job, lambda _: list(map(len, self.columns)), self.context).groups
        return [
            GivenRow(columns, [-numerator for numerator in reversed(group.numerators)], group.denominator)
            for columns, group in zip(self.columns, groups)
        ]

    def __len__(self) -> int:
        return len(self.columns)

    def __getitem__(self, index: Any) -> Any:
        return self._rows[index]

    def __reduce__(self) -> tuple[Any, ...]:
        return list, (self._rows,)


@dataclass(frozen=True)
class PackedQuotient:
    """A quotient that can be reduced modulo a batch of primes quickly, and pickled. `of` makes one.

    Attributes
    ----------
    recipes : kernel.Recipes
        Where the matrices have entries, and how the derived rows follow.
    entries : kernel.Integers or Job
        The given rows' entries, or the job that gives their residues.
    digest : str
        Hexadecimal digits that differ whenever the matrices would.
    """

    recipes: kernel.Recipes
    entries: kernel.Integers | Job
    digest: str

    @classmethod
    def of(cls, quotient: Quotient) -> PackedQuotient:
        """Pack a quotient.

        Parameters
        ----------
        quotient : Quotient
            One over Q.
        """
        products = [list(numbers) for numbers in quotient.products]
        columns = list(map(list, quotient.given_columns))
        derived = [(variable, source) for variable, source in quotient.derived]
        recipes = kernel.Recipes(quotient.degree, products, columns, derived)
        if isinstance(quotient.given, UnliftedRows):
            return cls(
                recipes, quotient.given.job, digest_of(products, columns, derived, quotient.given.job.digest)
            )
        entries = kernel.Integers(
            chain.from_iterable((row.denominator, *row.numerators) for row in quotient.given)
        )
        return cls(recipes, entries, digest_of(products, columns, derived, entries.__getstate__()))

    def modulo(self, primes: Primes, poll: Poll | None = None) -> kernel.Matrices:
        """The kernel's matrices modulo a batch of primes.

        Parameters
        ----------
        primes : Primes
            The batch.
        poll : Poll, optional
            Is called during long work, which it may stop by raising.
        """
        if isinstance(self.entries, kernel.Integers):
            return kernel.Matrices(self.recipes, primes, self.entries)
        image = self.entries(primes, poll)
        return kernel.Matrices(self.recipes, primes, image.lucky, image.residues)
