"""Factoring and root finding with FLINT."""

from collections.abc import Callable
from typing import TypeVar

from flint import acb, fmpq, fmpz_poly

from magyari import plugin
from magyari.plugin import Context, Factorizer, Rooter, hookimpl, root_boxes

Result = TypeVar("Result")

# FLINT cannot be interrupted. From this degree on a call may take long, so it gets a process that can.
_LONG_CALL_DEGREE = 200


class Flint(Factorizer, Rooter):
    name = "flint"
    priority = 10

    def factor(self, polynomial: fmpz_poly, context: Context) -> list[tuple[fmpz_poly, int]]:
        return _stoppable(polynomial.factor, polynomial, context)[1]

    def real_roots(self, polynomial: fmpz_poly, context: Context) -> list[tuple[fmpq, fmpq]]:
        from magyari_flint.descartes import real_roots

        return real_roots(polynomial, context)

    def complex_roots(self, polynomial: fmpz_poly, context: Context) -> list[acb]:
        return _stoppable(lambda: root_boxes(polynomial, 64), polynomial, context)


def _stoppable(call: Callable[[], Result], polynomial: fmpz_poly, context: Context) -> Result:
    return call() if polynomial.degree() < _LONG_CALL_DEGREE else plugin.isolated(call, context)


@hookimpl
def register_factorizers(register: Callable[[Factorizer], None]) -> None:
    register(Flint())


@hookimpl
def register_rooters(register: Callable[[Rooter], None]) -> None:
    register(Flint())
