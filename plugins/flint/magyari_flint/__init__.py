"""Factoring and root finding with FLINT."""

from collections.abc import Callable

from flint import acb, fmpq, fmpz_poly

from magyari.plugin import Context, Factorizer, Rooter, factored, hookimpl, root_boxes


class Flint(Factorizer, Rooter):
    name = "flint"
    priority = 10

    def factor(self, polynomial: fmpz_poly, context: Context) -> list[tuple[fmpz_poly, int]]:
        return factored(polynomial, context)

    def real_roots(self, polynomial: fmpz_poly, context: Context) -> list[tuple[fmpq, fmpq]]:
        from magyari_flint.descartes import real_roots

        return real_roots(polynomial, context)

    def complex_roots(self, polynomial: fmpz_poly, context: Context) -> list[acb]:
        return root_boxes(polynomial, 64, context)


@hookimpl
def register_factorizers(register: Callable[[Factorizer], None]) -> None:
    register(Flint())


@hookimpl
def register_rooters(register: Callable[[Rooter], None]) -> None:
    register(Flint())
