"""Factoring and root finding with FLINT."""

from collections.abc import Callable

from flint import acb, fmpq, fmpz_poly

from magyari.plugin import Context, Factorizer, Rooter, hookimpl, precision


class Flint(Factorizer, Rooter):
    name = "flint"
    priority = 10

    def factor(self, polynomial: fmpz_poly, context: Context) -> list[tuple[fmpz_poly, int]]:
        return polynomial.factor()[1]

    def real_roots(self, polynomial: fmpz_poly, context: Context) -> list[tuple[fmpq, fmpq]]:
        from magyari_flint.descartes import real_roots

        return real_roots(polynomial, context)

    def complex_roots(self, polynomial: fmpz_poly, context: Context) -> list[acb]:
        with precision(64):
            return [box for box, _ in polynomial.complex_roots()]


@hookimpl
def register_factorizers(register: Callable[[Factorizer], None]) -> None:
    register(Flint())


@hookimpl
def register_rooters(register: Callable[[Rooter], None]) -> None:
    register(Flint())
