"""The multiplicities of known solutions, from a characteristic polynomial modulo a prime."""

from __future__ import annotations

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from itertools import islice

from flint import nmod_mat, nmod_poly

from magyari.algebra.parametrization import Component
from magyari.algebra.quotient import Quotient
from magyari.modular.images import LANES
from magyari.modular.native import kernel_missing
from magyari.modular.primes import digest_of, random_primes
from magyari.modular.quotients import PackedQuotient
from magyari.modular.residues import form_modulo
from magyari.runtime.context import Context
from magyari.runtime.errors import CheckFailedError, confirmed
from magyari.runtime.stoppable import stoppable

_ATTEMPTS = 8
_QUICK_SIZE = 450  # of a matrix whose characteristic polynomial takes a few tenths of a second


def with_multiplicities(
    components: Sequence[Component], quotient: Quotient, context: Context
) -> tuple[Component, ...]:
    """Fill in the multiplicities of irreducible components, and check that no solution is left out.

    A solution's multiplicity is that of its value under a random linear form, as an eigenvalue.

    Parameters
    ----------
    components : sequence of Component
        The irreducible components of all solutions.
    quotient : Quotient
        The multiplication matrices of the ideal.
    context : Context
        The run, with its settings and its time-out.
    """
    distinct = sum(component.degree for component in components)
    if distinct == quotient.degree:
        return tuple(replace(component, multiplicity=1) for component in components)
    random = context.random(digest_of([int(c) for part in components for c in part.polynomial.coeffs()]))
    for prime in islice(random_primes(random), _ATTEMPTS):
        context.check()
        form = [random.randrange(prime) for _ in quotient.variables]
        with suppress(ZeroDivisionError):
            layers = _characteristic(quotient, form, prime, context).factor_squarefree()[1]
            found = []
            for component in components:
                value, modulus = form_modulo(component, form, prime)
                found += [
                    replace(component, multiplicity=power)
                    for layer, power in layers
                    if layer.compose_mod(value, modulus).is_zero()
                ]
            total = sum(component.degree * component.multiplicity for component in found)
            eigenvalues = sum(layer.degree() for layer, _ in layers)
            if confirmed(
                len(found) == len(components) and (total, distinct) == (quotient.degree, eigenvalues)
            ):
                return tuple(found)
    raise CheckFailedError("the converter's solutions are not the eigenvalues of the multiplication matrices")


def _characteristic(quotient: Quotient, form: list[int], prime: int, context: Context) -> nmod_poly:
    size, entries = quotient.degree, _entries(quotient, form, prime, context)

    def coefficients() -> list[int]:
        return list(map(int, nmod_mat(size, size, entries, prime).charpoly().coeffs()))

    return nmod_poly(stoppable(coefficients, context, is_quick=size <= _QUICK_SIZE), prime)


def _entries(quotient: Quotient, form: list[int], prime: int, context: Context) -> list[int]:
    if kernel_missing():
        numerators, denominator = quotient.form_matrix(form).numer_denom()
        if denominator % prime == 0:
            raise ZeroDivisionError
        inverse = pow(int(denominator % prime), -1, prime)
        return [int(entry * inverse % prime) for entry in numerators.entries()]
    matrices = PackedQuotient.of(quotient).modulo((prime,) * LANES, context.check)
    if not matrices.lucky:
        raise ZeroDivisionError
    return matrices.dense(form, context.check)
