"""SymPy's Groebner bases as an engine: slow, and independent of everything else here."""

from collections.abc import Callable

from magyari.plugin import Basis, Context, Engine, System, hookimpl, integer_terms

ORDER_NAMES = {"degrevlex": "grevlex", "deglex": "grlex", "lex": "lex"}


class SymPy(Engine):
    name = "sympy"

    def groebner(self, system: System, context: Context) -> Basis:
        from sympy import GF, QQ
        from sympy.polys.groebnertools import groebner
        from sympy.polys.rings import PolyRing

        ring = system.ring
        field = GF(ring.modulus) if ring.modulus else QQ
        theirs = PolyRing(f"x:{len(ring.variables)}", field, ORDER_NAMES[ring.order])
        context.check()
        basis = groebner([theirs.from_dict(integer_terms(p)) for p in system.polynomials], theirs)
        integral = (polynomial.clear_denoms()[1] for polynomial in basis)
        polynomials = [ring.polynomial({m: int(value) for m, value in p.items()}) for p in integral]
        return Basis(ring, polynomials, proved=True)


@hookimpl
def register_engines(register: Callable[[Engine], None]) -> None:
    register(SymPy())
