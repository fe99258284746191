"""The polynomial that one unknown satisfies."""

from __future__ import annotations

from flint import fmpq_poly, fmpz_poly

from magyari.algebra.basis import Basis
from magyari.algebra.quotient import Quotient
from magyari.algebra.system import System
from magyari.algebra.univariate import primitive
from magyari.extensions import registry
from magyari.extensions.interfaces import EliminatingConverter
from magyari.numbers.solutions import Secular
from magyari.pipeline.bases import basis_or_quotient, groebner_basis, quotient_of
from magyari.pipeline.factoring import factors_of
from magyari.runtime.context import Context
from magyari.runtime.errors import CheckFailedError, InfinitelyManySolutionsError


def secular_of(source: System | Quotient, unknown: str, context: Context) -> Secular:
    if isinstance(source, System):
        reach = groebner_basis if context.settings.certify else basis_or_quotient
        ideal = reach(source.ordered("degrevlex"), context)
        if isinstance(ideal, Basis) and not ideal.is_zero_dimensional:
            raise InfinitelyManySolutionsError("the system does not have finitely many solutions")
        source = quotient_of(ideal, context)
    context.check_size(source.degree)
    variable = source.variables.index(unknown)
    converter = registry.choose("converter", context)
    proved = not isinstance(converter, EliminatingConverter)
    with context.stage("conversion"):
        polynomial = primitive(
            _exact(source, variable) if proved else converter.eliminant(source, variable, context)
        )
    if context.settings.certify and not proved:
        with context.stage("proof"):
            proved = polynomial == _exact(source, variable)
        if not proved:
            raise CheckFailedError(f"the converter {converter.name} gave a wrong eliminant")
    if context.settings.certify and not source.proved:
        raise CheckFailedError("the shortcut's matrices are not proved, so neither is their eliminant")
    factors = tuple(factors_of(polynomial, context))
    return Secular(unknown, polynomial, factors, proved and source.proved, context.record)


def _exact(quotient: Quotient, variable: int) -> fmpz_poly:
    return primitive(fmpq_poly(quotient.matrix(variable).minpoly()))
