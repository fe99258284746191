"""The factorizer and the root finder `pari`, through cypari."""

from __future__ import annotations

from collections.abc import Callable
from importlib.util import find_spec
from typing import TYPE_CHECKING

from magyari.plugin import Context, Factorizer, Rooter, hookimpl

if TYPE_CHECKING:
    from flint import acb, fmpq, fmpz_poly


class Pari(Factorizer, Rooter):
    name = "pari"

    def missing(self) -> str | None:
        return None if find_spec("cypari") else "cypari is not installed: pip install 'magyari[pari]'"

    def factor(self, polynomial: fmpz_poly, context: Context) -> list[tuple[fmpz_poly, int]]:
        from magyari_pari import calls

        return calls.run(calls.factor, polynomial, context)

    def real_roots(self, polynomial: fmpz_poly, context: Context) -> list[tuple[fmpq, fmpq]]:
        from magyari_pari import roots

        return roots.real_roots(polynomial, context)

    def complex_roots(self, polynomial: fmpz_poly, context: Context) -> list[acb]:
        from magyari_pari import roots

        return roots.complex_roots(polynomial, context)


@hookimpl
def register_factorizers(register: Callable[[Factorizer], None]) -> None:
    register(Pari())


@hookimpl
def register_rooters(register: Callable[[Rooter], None]) -> None:
    register(Pari())
