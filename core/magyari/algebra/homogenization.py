"""Bases by way of the homogenized system."""

from collections.abc import Callable

from magyari.algebra.basis import Basis
from magyari.algebra.reduction import reduced_basis
from magyari.algebra.ring import Ring
from magyari.algebra.system import System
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


def dehomogenized(basis: Basis, ring: Ring, context: Context) -> Basis:
    """The reduced basis in `ring`, from setting the last variable to 1. The two orders must agree there."""
    affine = [ring.polynomial({m[:-1]: c for m, c in polynomial.terms()}) for polynomial in basis]
    return Basis(ring, reduced_basis(ring, affine, context), proved=basis.proved)


def lex_by_degrees(system: System, groebner: Callable[[System, Context], Basis], context: Context) -> Basis:
    """The reduced basis of a system in lex order, from a `groebner` that need only know deglex.

    Completion in lex itself wanders through huge degrees and coefficients even on tiny systems. With
    a further, last variable that makes the input homogeneous, deglex orders each degree as lex does.
    """
    return dehomogenized(groebner(homogenized(system, "deglex"), context), system.ring, context)
