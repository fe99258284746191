"""Bases by way of the homogenized system."""

from collections.abc import Callable

from magyari.algebra.basis import Basis
from magyari.algebra.monomials import minimal_generators
from magyari.algebra.reduction import reduced_basis
from magyari.algebra.ring import Ring
from magyari.algebra.system import System
from magyari.algebra.terms import TermTable
from magyari.runtime.context import Context


def homogenized(system: System, order: str) -> System:
    """The equations made homogeneous by a further, last variable."""
    ring = system.ring
    extended = Ring((*ring.variables, max(ring.variables, key=len) + "_"), order, ring.modulus)
    forms = []
    for polynomial in system.polynomials:
        degree = polynomial.total_degree()
        forms.append(extended.polynomial({(*m, degree - sum(m)): c for m, c in polynomial.terms()}))
    return System(extended, forms)


def affine_part(basis: Basis, ring: Ring) -> Basis:
    """A minimal basis in `ring`, from setting the last variable to 1. The two orders must agree there."""
    by_lead = dict(zip((lead[:-1] for lead in basis.leading_monomials), basis.table.rows))
    rows = [by_lead[lead] for lead in sorted(minimal_generators(by_lead), key=ring.key)]
    return Basis(ring, TermTable(ring, [monomial[:-1] for monomial in basis.table.monomials], rows))


def dehomogenized(basis: Basis, ring: Ring, context: Context) -> Basis:
    """The same with its tails reduced."""
    return Basis(ring, reduced_basis(ring, affine_part(basis, ring), context), proved=basis.proved)


def lex_by_degrees(system: System, groebner: Callable[[System, Context], Basis], context: Context) -> Basis:
    """The reduced basis of a system in lex order, from a routine that need only know deglex.

    Completion in lex itself wanders through huge degrees and coefficients even on tiny systems. With a
    further, last variable that makes the input homogeneous, deglex orders each degree as lex does.

    Parameters
    ----------
    system : System
        The equations, in lex order.
    groebner : callable
        Gives the reduced basis of a system in deglex order, as `Engine.groebner` does.
    context : Context
        The run, with its settings and its time-out.
    """
    return dehomogenized(groebner(homogenized(system, "deglex"), context), system.ring, context)
