"""The polynomial that one unknown satisfies."""

from __future__ import annotations

from flint import fmpz_poly

from magyari.algebra.basis import Basis
from magyari.algebra.quotient import Quotient
from magyari.algebra.system import System
from magyari.algebra.univariate import primitive
from magyari.extensions import registry
from magyari.extensions.blame import blaming
from magyari.extensions.interfaces import EliminatingConverter
from magyari.numbers.solutions import Secular
from magyari.pipeline.factoring import factors_of
from magyari.pipeline.groebner.bases import basis_or_quotient, groebner_basis, quotient_of
from magyari.pipeline.proofs.unasked import confirming_basis, may_prove
from magyari.pipeline.trust import roots_and_factors_hold
from magyari.runtime.context import Context
from magyari.runtime.errors import InfinitelyManySolutionsError, require

_MOST_UNASKED = 24  # rows of a matrix whose exact minimal polynomial is worked out without `certify`


def secular_of(source: System | Quotient, unknown: str, context: Context) -> Secular:
    if isinstance(source, System):
        ideal = graded_ideal(source, context)
        if isinstance(ideal, Basis) and not ideal.is_zero_dimensional:
            raise InfinitelyManySolutionsError("the system does not have finitely many solutions")
        polynomial, proved = eliminant_of(ideal, unknown, context)
    else:
        polynomial, proved = eliminant_of(source, unknown, context)
    factors = tuple(factors_of(polynomial, context))
    return Secular(unknown, polynomial, factors, proved and roots_and_factors_hold(context), context.record)


def graded_ideal(system: System, context: Context) -> Basis | Quotient:
    """An eliminant needs no lifted basis, whose coefficients are far longer than its own. A proof does."""
    graded = system.ordered("degrevlex")
    if context.settings.certify:
        return groebner_basis(graded, context)
    found = basis_or_quotient(graded, context)
    exact = None if found.proved or not may_prove(context) else confirming_basis(graded, found, context)
    return found if exact is None else exact


def eliminant_of(ideal: Basis | Quotient, unknown: str, context: Context) -> tuple[fmpz_poly, bool]:
    """The least polynomial in one unknown of a zero-dimensional ideal, and whether that is proved."""
    source = quotient_of(ideal, context)
    context.check_size(source.degree)
    variable = source.variables.index(unknown)
    converter = registry.choose("converter", context)
    is_exact = not isinstance(converter, EliminatingConverter)
    with context.stage("conversion"), blaming("converter", converter, context):
        polynomial = (
            _exact(source, variable, context)
            if is_exact
            else primitive(converter.eliminant(source, variable, context))
        )
    is_checked = context.settings.certify or (
        source.proved and source.degree <= _MOST_UNASKED and may_prove(context)
    )
    if is_checked and not is_exact:
        with context.stage("proof"):
            require(
                polynomial == _exact(source, variable, context),
                f"the converter {converter.name} gave a wrong eliminant",
            )
    return polynomial, source.proved and (is_exact or is_checked)


def _exact(quotient: Quotient, variable: int, context: Context) -> fmpz_poly:
    form = [int(other == variable) for other in range(len(quotient.variables))]
    return primitive(quotient.minimal_polynomial(form, context))
