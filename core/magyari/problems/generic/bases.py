"""Groebner bases over the field of rational functions of the parameters."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

from magyari.algebra.hilbert import HilbertSeries, hilbert_series
from magyari.algebra.monomials import Monomial
from magyari.algebra.ring import Polynomial, Ring
from magyari.algebra.ring_maps import text_over
from magyari.algebra.symbols import sympy_polynomial
from magyari.algebra.system import System
from magyari.modular.sparse_interpolation import TooManyTermsError
from magyari.pipeline.ideals.elimination import as_system, eliminated, exact_generic_basis
from magyari.pipeline.proofs.exact_bases import is_small
from magyari.problems.generic.families import Bases, Family, too_many_terms
from magyari.problems.generic.proofs import prove_basis
from magyari.problems.generic.quotients import Quotients
from magyari.problems.generic.rational_functions import primitive_part
from magyari.runtime.context import Context, Record
from magyari.runtime.errors import LimitError
from magyari.runtime.results import Result


@dataclass(frozen=True, eq=False, repr=False)
class ParametricBasis(Result):
    """The reduced Groebner basis for generic values of the parameters, without denominators.

    Attributes
    ----------
    ring : Ring
        Its variables are the `variables`, then the parameters. Its order is that of the `variables`.
    parameters : tuple of str
        The names that stay symbols.
    polynomials : tuple of Polynomial
        The elements, which iterating gives too.
    leading_monomials : tuple of Monomial
        Their leading exponents in the `variables`.

    Examples
    --------
    >>> magyari.groebner("a*x = y, x*y = 1", parameters="a", order="lex").texts()
    ['y^2 - a', 'a*x - y']
    """

    ring: Ring
    parameters: tuple[str, ...]
    polynomials: tuple[Polynomial, ...]
    leading_monomials: tuple[Monomial, ...]
    proved: bool = False
    record: Record = field(default_factory=Record, repr=False)

    @property
    def variables(self) -> tuple[str, ...]:
        """The names of the variables, largest first."""
        return self.ring.variables[: -len(self.parameters)]

    @property
    def hilbert_series(self) -> HilbertSeries:
        """The Hilbert series of the leading ideal, with the dimension and degree that follow from it."""
        return hilbert_series(self.leading_monomials, len(self.variables))

    def texts(self) -> list[str]:
        """The polynomials in the text format."""
        return [text_over(self.ring, polynomial, len(self.variables)) for polynomial in self]

    def to_sympy(self) -> list[Any]:
        """The polynomials as SymPy expressions."""
        return [sympy_polynomial(polynomial, self.ring.variables) for polynomial in self]

    def __len__(self) -> int:
        return len(self.polynomials)

    def __iter__(self) -> Iterator[Polynomial]:
        return iter(self.polynomials)


def parametric_basis(
    system: System, kept: Sequence[str], parameters: Sequence[str], context: Context
) -> ParametricBasis:
    """The basis of the ideal's polynomials in the kept variables. The system's last are the parameters."""
    ring = replace(system.ring, variables=(*kept, *parameters))
    try:
        polynomials, leads = _interpolated(
            Family(system, len(parameters), context), Ring(tuple(kept), ring.order), ring
        )
    except TooManyTermsError:
        raise LimitError(too_many_terms(context)) from None
    is_whole = system.variables == ring.variables
    is_cheap = is_whole and ring.order == "degrevlex" and is_small(System(ring, polynomials))
    known = exact_generic_basis(system, kept, context) if is_cheap else None
    if proved := context.settings.certify or known is not None:
        with context.stage("proof"):
            ideal = system if is_whole else as_system(eliminated(system, ring.variables, context))
            prove_basis(ideal, kept, polynomials, leads, context, known)
    return ParametricBasis(ring, tuple(parameters), tuple(polynomials), tuple(leads), proved, context.record)


def _interpolated(family: Family, target: Ring, ring: Ring) -> tuple[list[Polynomial], Sequence[Monomial]]:
    if len(target.variables) == 1 < family.count <= len(family.supports):
        whole = Bases(family, family.ring)
        if whole.outline.is_zero_dimensional:
            eliminant = primitive_part(Quotients.of(whole).eliminant(target.variables[0]))
            return [ring.adopt(eliminant)], [(int(eliminant.degrees()[0]),)]
    bases = Bases(family, target)
    places = [
        target.variables.index(name) if name in target.variables else None for name in family.ring.variables
    ]
    shapes = [[[0 if at is None else m[at] for at in places] for m in row] for row in bases.rows]
    polynomials = []
    for row, coefficients in zip(bases.rows, family.interpolated(bases.tails_at, shapes)):
        lead = coefficients[0]
        sign = 1 if lead[max(lead, key=ring.key)] > 0 else -1
        terms = {
            (*m, *rest): sign * value for m, part in zip(row, coefficients) for rest, value in part.items()
        }
        polynomials.append(ring.polynomial(terms))
    return polynomials, bases.outline.leading_monomials
