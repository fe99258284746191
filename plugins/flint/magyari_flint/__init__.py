"""Factoring and root finding with FLINT."""

from collections.abc import Callable

from flint import acb, fmpq, fmpz_poly

from magyari.modular import kernel_missing
from magyari.plugin import Context, Factorizer, Rooter, factored, hookimpl, root_boxes

# Up to this degree, and this product of degree and height, FLINT's own iteration is as quick.
_SMALL_DEGREE, _SMALL_SIZE = 40, 400


class Flint(Factorizer, Rooter):
    name = "flint"
    priority = 10

    def factor(self, polynomial: fmpz_poly, context: Context) -> list[tuple[fmpz_poly, int]]:
        return factored(polynomial, context)

    def real_roots(self, polynomial: fmpz_poly, context: Context) -> list[tuple[fmpq, fmpq]]:
        from magyari_flint.descartes import real_roots

        return real_roots(polynomial, context)

    def complex_roots(self, polynomial: fmpz_poly, context: Context) -> list[acb]:
        from magyari.plugin import isolate_complex
        from magyari_flint.aberth import approximate_roots

        degree = polynomial.degree()
        is_small = degree <= _SMALL_DEGREE and degree * polynomial.height_bits() <= _SMALL_SIZE
        roots = None if is_small or kernel_missing() else approximate_roots(polynomial, context)
        return (roots and isolate_complex(polynomial, roots, context)) or root_boxes(polynomial, 64, context)


@hookimpl
def register_factorizers(register: Callable[[Factorizer], None]) -> None:
    register(Flint())


@hookimpl
def register_rooters(register: Callable[[Rooter], None]) -> None:
    register(Flint())
