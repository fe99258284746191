"""Rational univariate representations by Wiedemann sequences, eight primes at a time."""

from collections.abc import Callable

from flint import fmpz_poly

from magyari import modular
from magyari.plugin import Context, Converter, Parametrization, Quotient, hookimpl


class Rur(Converter):
    name = "rur"
    priority = 20

    def missing(self) -> str | None:
        return modular.kernel_missing()

    def convert(self, quotient: Quotient, context: Context) -> Parametrization:
        from magyari_rur.search import FormSearch

        return FormSearch(quotient, context).parametrization()

    def eliminant(self, quotient: Quotient, variable: int, context: Context) -> fmpz_poly:
        from magyari_rur.search import FormSearch

        return FormSearch(quotient, context).eliminant(variable)


@hookimpl
def register_converters(register: Callable[[Converter], None]) -> None:
    register(Rur())
