"""Finds a linear form that separates the solutions, and lifts the representation that it gives.

A form whose minimal polynomial has the degree of the quotient generates it, which proves that the
form separates. If no form does, the quotient is not curvilinear. Then a form serves when its minimal
polynomial has the degree and the number of roots that a random form's has: it separates, and its top
power at each point is killed by all that vanishes there, so the usual formula still gives coordinates.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import replace
from functools import cache, partial
from itertools import chain

from flint import fmpz_poly

from magyari.modular import (
    Image,
    PackedQuotient,
    UnluckyError,
    kernel,
    lift,
    prime_batches,
    with_multiplicities,
)
from magyari.plugin import (
    CheckFailedError,
    Component,
    Context,
    Parametrization,
    Quotient,
    factored,
    primitive,
)
from magyari_rur.sequences import Sequences, Split, components, minimal_polynomial

_RANDOM_FORM_BITS = 60
_SPARSE_ROW = 16  # entries, on average


class FormSearch:
    def __init__(self, quotient: Quotient, context: Context) -> None:
        self.quotient = quotient
        self.context = context
        self.packed = PackedQuotient.of(quotient)
        self.random = context.random(self.packed.digest)
        self.start = tuple(quotient.generator(self.random))

    def eliminant(self, variable: int) -> fmpz_poly:
        job = replace(self._job(self._unit_form(variable)), with_coordinates=False)
        (degree,), (group,) = lift(job, job.group_sizes, self.context)
        return primitive(minimal_polynomial(group, degree))

    def parametrization(self) -> Parametrization:
        variables = self._cheapest_variables()
        for variable in variables:
            job = replace(self._job(self._unit_form(variable)), start=(1,))
            with suppress(UnluckyError):
                found = self._lifted(job, lambda image: image.shape == (self.quotient.degree,))
                break
        else:
            found = self._by_parts(self._split_along(variables[0]))
        return Parametrization(self.quotient.variables, found)

    def _split_along(self, variable: int) -> Split:
        """A variable that does not separate hints at symmetry, and then its eliminant factors.

        Each factor's part has far smaller coefficients than the whole, so it needs fewer primes.
        """
        eliminant = self.eliminant(variable)
        cofactors = [eliminant // factor**power for factor, power in factored(eliminant, self.context)]
        self.context.count("parts", len(cofactors))
        return Split(variable, tuple(kernel.Integers(map(int, cofactor.coeffs())) for cofactor in cofactors))

    def _by_parts(self, split: Split) -> tuple[Component, ...]:
        @cache
        def generic_counts() -> tuple[tuple[int, int], ...]:
            job = replace(self._job(self._random_form(_RANDOM_FORM_BITS), split), with_coordinates=False)
            tries = (job(primes, self.context.check) for primes in prime_batches(self.random))
            return job.root_counts(next(image for image in tries if image.lucky))

        def separates(job: Sequences, attempt: int, image: Image) -> bool:
            if sum(image.shape) == self.quotient.degree:
                return True
            counts = job.root_counts(image)
            # With no repeated root, a clash of values is the likely cause, and another form the quicker test.
            is_suspect = attempt >= 2 or any(degree > distinct for degree, distinct in counts)
            return is_suspect and counts == generic_counts()

        for attempt, form in enumerate(self._small_forms()):
            job = self._job(form, split)
            with suppress(UnluckyError):
                return self._lifted(job, partial(separates, job, attempt))
        raise CheckFailedError("no linear form separates the solutions: the matrices do not commute")

    def _lifted(self, job: Sequences, accept: Callable[[Image], bool]) -> tuple[Component, ...]:
        self.context.count("forms_tried")
        degrees, groups = lift(job, job.group_sizes, self.context, accept)
        found = tuple(chain.from_iterable(map(components, groups, degrees)))
        if sum(degrees) == self.quotient.degree:
            return found
        irreducible = [
            part.restricted(factor) for part in found for factor, _ in factored(part.polynomial, self.context)
        ]
        return with_multiplicities(irreducible, self.quotient, self.context)

    def _small_forms(self) -> Iterator[tuple[int, ...]]:
        """Small weights give small coefficients, and large ones separate more surely."""
        return map(self._random_form, range(4, _RANDOM_FORM_BITS, 2))

    def _random_form(self, bits: int) -> tuple[int, ...]:
        size = len(self.quotient.variables)
        bound = max(2**bits, size)
        return tuple(self.random.sample(range(-bound, bound + 1), size))

    def _unit_form(self, variable: int) -> tuple[int, ...]:
        return tuple(int(other == variable) for other in range(len(self.quotient.variables)))

    def _job(self, form: tuple[int, ...], split: Split | None = None) -> Sequences:
        return Sequences(self.packed, form, self.start, self.random.getrandbits(64), split)

    def _cheapest_variables(self) -> list[int]:
        """The one whose matrix is least work, among equals the last; then a few that cost little to try."""
        quotient = self.quotient
        sizes = [1] * quotient.degree + list(map(len, quotient.given_columns))
        first_derived = len(sizes)
        for _, source in quotient.derived:
            sizes.append(sizes[source])
        entries = [sum(map(sizes.__getitem__, numbers)) for numbers in quotient.products]
        derived = [sum(number >= first_derived for number in numbers) for numbers in quotient.products]
        # A derived row must be worked out at every prime, and tends to fill in.
        best, *others = sorted(
            range(len(entries)), key=lambda v: (entries[v] + 2 * quotient.degree * derived[v], -v)
        )
        return [best, *(v for v in others[:2] if entries[v] <= _SPARSE_ROW * quotient.degree)]
