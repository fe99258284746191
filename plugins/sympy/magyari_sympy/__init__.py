"""SymPy's Groebner bases as an engine: slow, and independent of everything else here."""

from collections.abc import Callable
from functools import partial

from magyari.plugin import Basis, Context, Engine, Polynomial, System, hookimpl, integer_terms, isolated

ORDER_NAMES = {"degrevlex": "grevlex", "deglex": "grlex", "lex": "lex"}


class SymPy(Engine):
    name = "sympy"
    prime_bound = None

    def groebner(self, system: System, context: Context) -> Basis:
        import sympy  # noqa: F401 (once here, and not in each process)

        # SymPy never looks at the clock.
        compute = partial(self._polynomials, system)
        polynomials = compute() if context.remaining() is None else isolated(compute, context)
        return Basis(system.ring, polynomials, proved=True)

    @staticmethod
    def _polynomials(system: System) -> list[Polynomial]:
        from sympy import GF, QQ
        from sympy.polys.groebnertools import groebner
        from sympy.polys.rings import PolyRing

        ring = system.ring
        field = GF(ring.modulus) if ring.modulus else QQ
        theirs = PolyRing(f"x:{len(ring.variables)}", field, ORDER_NAMES[ring.order])
        basis = groebner([theirs.from_dict(integer_terms(p)) for p in system.polynomials], theirs)
        integral = (polynomial.clear_denoms()[1] for polynomial in basis)
        return [ring.polynomial({m: int(value) for m, value in p.items()}) for p in integral]


@hookimpl
def register_engines(register: Callable[[Engine], None]) -> None:
    register(SymPy())
