"""Lex bases by way of the homogenized system."""

from collections.abc import Callable

from magyari.algebra.basis import Basis
from magyari.algebra.reduction import reduced_basis
from magyari.algebra.ring import Ring
from magyari.algebra.system import System
from magyari.context import Context


def lex_by_degrees(system: System, groebner: Callable[[System, Context], Basis], context: Context) -> Basis:
    """The reduced basis of a system in lex order, from a `groebner` that need only know deglex.

    Completion in lex itself wanders through huge degrees and coefficients even on tiny systems. With
    a further, last variable that makes the input homogeneous, deglex orders each degree as lex does.
    """
    ring = system.ring
    extended = Ring((*ring.variables, max(ring.variables, key=len) + "_"), "deglex", ring.modulus)
    homogeneous = []
    for polynomial in system.polynomials:
        degree = polynomial.total_degree()
        homogeneous.append(extended.polynomial({(*m, degree - sum(m)): c for m, c in polynomial.terms()}))
    basis = groebner(System(extended, homogeneous), context)
    affine = [ring.polynomial({m[:-1]: c for m, c in polynomial.terms()}) for polynomial in basis]
    return Basis(ring, reduced_basis(ring, affine, context), proved=basis.proved)
